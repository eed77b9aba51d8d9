"""Set phrases: those that are a whole message, and those that take an input back."""

from bot.reading.facts import SetPhrase
from bot.reading.text.findings import Findings
from bot.reading.text.words.tagged_message import TaggedMessage
from domain.enquiry import Input

_LONGEST_ANSWER = 12  # tokens

_CLEARED = {
    "shafts": [Input.DRIVER_SHAFT, Input.DRIVEN_SHAFT],
    "family": [Input.FAMILY],
}


def read_answer(message: TaggedMessage, findings: Findings) -> SetPhrase | None:
    """A set phrase that is the whole message: "voltar", or "direto" when asked for the hours."""
    if message.text.strip() in ("-", "–", "—", "--"):
        return SetPhrase.SKIP
    if message.text.strip() == "?":
        return SetPhrase.HELP
    places = [at for at, word in enumerate(message.words) if word.is_word or word.is_digits]
    if not 0 < len(places) <= _LONGEST_ANSWER:
        return None
    words, forms = [message.words[at] for at in places], [message.forms[at] for at in places]
    found: list[dict[str, str]] = []
    at = 0
    while at < len(words):
        end, phrase = message.vocabulary.requests.longest(words, forms, at)
        tags = {t: key for t, key in (phrase.tags if phrase else {}).items() if "answer" in t}
        if not tags:
            return None
        found.append(tags)
        at = end
    meant = [tags.get(f"answer.{message.expecting}") or tags.get("answer.any") for tags in found]
    if None in meant:
        return None
    # In "oi, ajuda" and "não, obrigado" the courtesy is beside the point.
    courtesies = ("padding", SetPhrase.GREETING, SetPhrase.THANKS)
    main = [each for each in meant if each not in courtesies] or [
        m for m in meant if m != "padding"
    ]
    if not main or (answer := main[-1]) is None:
        return None
    if answer in tuple(SetPhrase):
        return SetPhrase(answer)
    findings.state(str(message.expecting), message.text.strip(), [float(answer)])
    return None


def read_cleared(message: TaggedMessage, findings: Findings) -> tuple[Input, ...]:
    """The inputs that the message takes back: "sem redutor", "qualquer linha"."""
    topics = [topic for _, key in message.tagged("cleared") for topic in _CLEARED[key]]
    topics += findings.cleared
    return tuple(topic for topic in dict.fromkeys(topics) if not findings.mentions(topic))
