"""What to tell a user about how their message was read."""

import re

from bot.folding import folded
from bot.reading.facts import Reading
from bot.views.names import load_name, machine_name
from bot.views.result.judgement import condition_name
from bot.views.result.problems import quoted, refusal_text
from bot.views.words import Words
from domain.catalogue import Catalogue
from domain.drive_facts import facts_of
from domain.values import load_class

_MOST_QUOTED = 4


def reading_notices(reading: Reading, catalogue: Catalogue, words: Words) -> list[str]:
    refusals = (
        f"❗ {refusal_text(refusal, words)} "
        + words("notice.example", example=words(f"example.{refusal.topic}"))
        for refusal in reading.refusals[:_MOST_QUOTED]
    )
    inferred = (
        words("notice.circumstance", text=quoted(text), name=condition_name(circumstance, words))
        for circumstance, text in reading.inferred
        if reading.facts.holds(facts_of(circumstance)) and facts_of(circumstance)
    )
    return [*refusals, _machine_taken(reading, catalogue, words), *inferred]


def unused_notices(reading: Reading, words: Words) -> list[str]:
    """Quotes the unused words of a look-up, which has no verdict to list them."""
    return [
        _unknown_parts(reading, words),
        words("notice.unread", texts=_all_quoted(reading.unread, words)) if reading.unread else "",
    ]


def _unknown_parts(reading: Reading, words: Words) -> str:
    names = reading.unknown_parts
    return words("notice.unknown_part", names=_all_quoted(names, words)) if names else ""


def _machine_taken(reading: Reading, catalogue: Catalogue, words: Words) -> str:
    """Said only when the user's word is not the machine's own name."""
    machine, text = catalogue.machines.get(reading.facts.machine or ""), reading.machine_text
    if machine is None or not text:
        return ""
    if any(_bare(name).startswith(_bare(text)) for name in machine.names.values()):
        return ""
    name, load = (
        machine_name(machine, words),
        load_name(load_class(reading.facts, catalogue) or machine.load, words),
    )
    return words("notice.machine", text=quoted(text), machine=name, load=load)


def _bare(text: str) -> str:
    """Without accents, spaces or plural endings."""
    singular = "".join(re.sub("(e?s?|m|ns)$", "", word) for word in folded(text).split())
    return "".join(filter(str.isalpha, singular))


def _all_quoted(texts: tuple[str, ...], words: Words) -> str:
    shown = [quoted(text) for text in texts[:_MOST_QUOTED]]
    return ", ".join([*shown, "…"]) if len(texts) > _MOST_QUOTED else words.all_of(shown)
