"""The examples as the network is shown them: labelled, and joined as real messages join them."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from random import Random
from typing import Any, NamedTuple

from bot.languages import two_letter_code
from bot.reading.classifier.examples import Example
from bot.reading.classifier.lexicon import lexicon
from bot.reading.classifier.model import Words
from bot.reading.text.circumstances import read_circumstances, read_far_denials
from bot.reading.text.clauses import NUMBER, clauses_of, words_in
from bot.reading.text.findings import Findings
from bot.reading.text.parts.names import read_parts
from bot.reading.text.reader import read_message, tagged
from domain.catalogue import packaged_catalogue
from domain.circumstances import Circumstance
from domain.drive_facts import circumstances_in

OWN_FIGURE, ANY = "figure", "any"
OUTPUTS = (*Circumstance, OWN_FIGURE, ANY)
STATEMENT, HARMLESS = "statement.circumstance", "statement.harmless"
# The product topic that answers a question on each circumstance.
_TOPICS = {
    "carries_people fire_pump": "life_safety",
    "explosive": "atex",
    "oil chemicals": "chemicals",
    "weather washdown dust": "weather",
    "heat cold": "temperature",
    "spacer": "spacer",
    "flywheel_mount": "flywheel",
    "special_bore short_shaft": "options",
    "food_grade": "food_grade",
    "stainless": "stainless",
    "certificate": "certificates",
    "reversing": "reversing",
    "frequent_starts": "hours_and_starts",
    "overspeed": "inverter",
    "thrust zero_backlash special": "other_figure",
    "shock brake stage second_motor engine": "drive_parts",
}
_TOPIC_OF = {key: topic for keys, topic in _TOPICS.items() for key in keys.split()}
# These symptoms' examples often name their cause.
_CAUSED = ("degraded", "hot", "melted", "cracked")
_CAUSES = frozenset(("oil", "chemicals", "weather", "washdown", "heat", "cold"))
_RATINGS = (("0", "cv", "0"), ("0", "cv", "0", "rpm"), ("0", "hp", "0", "rpm"), ("0", "kw"), ())
_CUT, _STRANGE = 0.15, 0.1
_LONGEST = 48  # words


class Sample(NamedTuple):
    words: Words
    meaning: str | None  # None where no one meaning is right
    told: frozenset[str] = frozenset()  # of OUTPUTS
    unlabelled: frozenset[str] = frozenset()
    is_cuttable: bool = False  # any part of it is harmless too


def words_of(text: str) -> Words:
    message = tagged(text, packaged_catalogue())
    read_parts(message, Findings())
    return words_in(message, range(len(text)))[:_LONGEST]


def sample_of(example: Example) -> Sample:
    _, subject, key, text = example
    words, label = words_of(text), f"{subject}.{key}"
    if subject == "circumstance":
        return Sample(words, STATEMENT, frozenset([key]), frozenset([OWN_FIGURE]))
    if subject == "harmless":
        meaning = "statement.denied" if key == "denied" else HARMLESS
        is_cuttable = key in ("chatter", "plant")
        return Sample(words, meaning, frozenset(), frozenset([OWN_FIGURE]), is_cuttable)
    if subject in ("asks", "tells"):
        topic = f"product.{_TOPIC_OF[key]}" if key in _TOPIC_OF else None
        return Sample(words, topic, frozenset([key] if subject == "tells" else ()))
    if label == "action.correction":  # what a rule reads in it is not the classifier's to judge
        facts = read_message(tagged(text, packaged_catalogue()), _without_classifier).facts
        return Sample(words, label, unlabelled=frozenset((*circumstances_in(facts), OWN_FIGURE)))
    is_caused = subject == "failure" and key in _CAUSED
    return Sample(words, label, unlabelled=_CAUSES if is_caused else frozenset())


def clause_samples(text: str) -> list[Sample]:
    """The clauses of a harmless message, cut as the reader cuts them."""
    message = tagged(text, packaged_catalogue())
    read_message(message, _without_classifier)
    clauses = [each.words for each in clauses_of(message) if each.unclaimed]
    unlabelled = frozenset([OWN_FIGURE])
    return [Sample(e, None if NUMBER in e else HARMLESS, unlabelled=unlabelled) for e in clauses]


def _without_classifier(reader: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Any:
    return [] if reader in (read_circumstances, read_far_denials) else reader(*args, **kwargs)


class Mixer:
    """Sets each example among chatter, a machine and its ratings, differently in every epoch."""

    def __init__(self, examples: Sequence[Example]) -> None:
        self.samples = [(e.language, s) for e in examples if (s := sample_of(e)).words]
        duties = (each for each in examples if each.key == "duty")
        self.samples += dict.fromkeys(
            (e.language, s) for e in duties for s in clause_samples(e.text)
        )
        self._strangers = lexicon().words
        self._pools: dict[tuple[str, str | None], list[Sample]] = defaultdict(list)
        for language, sample in self.samples:
            self._pools[language, sample.meaning].append(sample)
        for language in {each.language for each in examples}:
            machines = [
                Sample(words_of(name.partition("(")[0]), HARMLESS)
                for machine in packaged_catalogue().machines.values()
                if (name := machine.names.get(two_letter_code(language)))
                and machine.key not in packaged_catalogue().conditions["carries_people"].machines
            ]
            self._pools[language, "machine"] = machines

    def epoch(self, dice: Random) -> list[Sample]:
        return [self._mixed(language, sample, dice) for language, sample in self.samples]

    def _mixed(self, language: str, sample: Sample, dice: Random) -> Sample:
        is_statement = (sample.meaning or "").startswith("statement.")
        if dice.random() < 0.3:  # people leave out their punctuation
            sample = sample._replace(words=tuple(w for w in sample.words if w.strip(",.?")))
        if sample.meaning == HARMLESS and sample.is_cuttable and dice.random() < _CUT:
            start = dice.randrange(len(sample.words) or 1)
            sample = sample._replace(words=sample.words[start : start + dice.randint(1, 4)])
        if dice.random() < _STRANGE:  # a name, or a word that no example has
            at, word = dice.choice((0, len(sample.words))), dice.choice(self._strangers)
            sample = sample._replace(words=(*sample.words[:at], word, *sample.words[at:]))
        if is_statement:
            for pool, share in ((HARMLESS, 0.3), ("statement.denied", 0.08), (STATEMENT, 0.05)):
                if dice.random() < share:
                    sample = self._joined(sample, language, pool, dice)
        elif len(sample.words) > 2 and dice.random() < 0.2:
            sample = self._joined(
                sample, language, dice.choice((HARMLESS, "action.greeting")), dice
            )
        if is_statement and self._pools[language, "machine"] and dice.random() < 0.25:
            machine = dice.choice(self._pools[language, "machine"])
            sample = sample._replace(words=(*machine.words, *dice.choice(_RATINGS), *sample.words))
        return sample._replace(words=sample.words[:_LONGEST] or ("",))

    def _joined(self, sample: Sample, language: str, pool: str, dice: Random) -> Sample:
        other = dice.choice(self._pools[language, pool] or [sample])
        first, second = dice.sample((sample.words, other.words), 2)
        words = (*first, *dice.choice(((), (), (",",))), *second)
        if len(words) > _LONGEST:
            return sample
        meaning = STATEMENT if other.told else sample.meaning
        return Sample(words, meaning, sample.told | other.told, sample.unlabelled)
