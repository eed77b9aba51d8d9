"""The examples as the network is shown them: labelled, and joined as real messages join them."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from pathlib import Path
from random import Random
from typing import Any, NamedTuple

from bot.languages import two_letter_code
from bot.reading.classifier.examples import Example
from bot.reading.classifier.lexicon import NETWORK_FILE, ROLES_FILE, lexicon
from bot.reading.classifier.model import MARKED, STATEMENT, Words
from bot.reading.text.circumstances import read_circumstances, read_far_denials
from bot.reading.text.clauses import NUMBER, clauses_of, words_around, words_in
from bot.reading.text.findings import Findings
from bot.reading.text.parts.names import read_parts
from bot.reading.text.reader import read_message, tagged
from bot.understanding.telling import TOPIC_OF
from domain.catalogue import packaged_catalogue
from domain.circumstances import Circumstance
from domain.drive_facts import circumstances_in

OWN_FIGURE, ANY = "figure", "any"
OUTPUTS = (*Circumstance, OWN_FIGURE, ANY)
HARMLESS = "statement.harmless"
CORRECTION = "action.correction"
# These symptoms' examples often name their cause.
_CAUSED = ("degraded", "hot", "melted", "cracked")
_CAUSES = frozenset(("oil", "chemicals", "weather", "washdown", "heat", "cold"))
_ROLE = re.compile(r"\[(\w+) ([^]]+)\]")  # "[old 20]"
_NOT_OF_A_DUTY = frozenset(("quantity", "size", "drive", "reading", "other"))
# A sentence that gives such a value may tell of these too.
_TOLD_WITH = {
    "starts": ("frequent_starts",),
    "temperature": ("heat", "cold"),
    "ratio": ("stage",),
    "speed": ("stage", "overspeed"),
    "added": ("second_motor",),
}
# Short messages that give only these are set beside requests.
_PLAIN_ROLES = frozenset(("hours", "power", "shaft", "driver_shaft", "driven_shaft"))
_MOST_IN_A_CORRECTION = 2  # numbers; a message with more may ask for something too
_MOST_BESIDE = 7  # words, with the roles
_RATINGS = (("0", "cv", "0"), ("0", "cv", "0", "rpm"), ("0", "hp", "0", "rpm"), ("0", "kw"), ())
_DOCUMENTS = ("summary", "report", "working", "drawing", "share", "support", "why", "order_show")
_SUBJECTS = ("action.", "product.", "failure.")
_CUT, _STRANGE, _BESIDE_A_REQUEST = 0.15, 0.1, 0.12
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


def samples_of(example: Example) -> list[Sample]:
    if example.subject == "number":
        return _number_samples(example.text)
    return [_sample_of(example)]


def _number_samples(annotated: str) -> list[Sample]:
    """One for the role of each number, and one for the message if it gives a value."""
    text, roles = "", dict[range, str]()
    for before, role, number in re.findall(rf"(.*?)(?:{_ROLE.pattern}|$)", annotated):
        text += before + number
        roles |= {range(len(text) - len(number), len(text)): role} if role else {}
    message = tagged(text, packaged_catalogue())
    facts = read_message(message, _without_classifier).facts
    samples = [
        Sample(words_around(message, span), f"number.{role}", unlabelled=frozenset(OUTPUTS))
        for span, role in roles.items()
    ]
    if _NOT_OF_A_DUTY.issuperset(roles.values()):
        return samples
    told = (each for role in roles.values() for each in _TOLD_WITH.get(role, ()))
    unlabelled = frozenset((*circumstances_in(facts), *told, OWN_FIGURE))
    is_all = "quantity" not in roles.values() and len(roles) <= _MOST_IN_A_CORRECTION
    return [*samples, Sample(words_of(text), CORRECTION if is_all else None, unlabelled=unlabelled)]


def _sample_of(example: Example) -> Sample:
    _, subject, key, text = example
    words, label = words_of(text), f"{subject}.{key}"
    if subject == "circumstance":
        return Sample(words, STATEMENT, frozenset([key]), frozenset([OWN_FIGURE]))
    if subject == "harmless":
        meaning = "statement.denied" if key == "denied" else HARMLESS
        is_cuttable = key in ("chatter", "plant")
        return Sample(words, meaning, frozenset(), frozenset([OWN_FIGURE]), is_cuttable)
    if subject in ("asks", "tells"):
        topic = f"product.{TOPIC_OF[key]}" if key in TOPIC_OF else None
        return Sample(words, topic, frozenset([key] if subject == "tells" else ()))
    if label == CORRECTION:  # what a rule reads in it is not the classifier's to judge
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


def is_a_request(sample: Sample) -> bool:
    subject, _, key = (sample.meaning or "").partition(".")
    return subject == "product" or (subject == "action" and key in _DOCUMENTS)


def _network_for(sample: Sample) -> Path:
    return ROLES_FILE if MARKED in sample.words else NETWORK_FILE


class Mixer:
    """Sets each example among chatter, a machine and its ratings, differently in every epoch."""

    def __init__(self, examples: Sequence[Example]) -> None:
        self.samples = [(e.language, s) for e in examples for s in samples_of(e) if s.words]
        # These are few, and alone show where asking ends and telling begins.
        scarce = (each for each in examples if each.subject in ("asks", "tells"))
        self._repeated = [(e.language, s) for e in scarce for s in samples_of(e)] * 2
        duties = (each for each in examples if each.key == "duty")
        self.samples += dict.fromkeys(
            (e.language, s) for e in duties for s in clause_samples(e.text)
        )
        self._strangers = lexicon().words
        self._pools: dict[tuple[str, str | None], list[Sample]] = defaultdict(list)
        for language, sample in self.samples:
            self._pools[language, sample.meaning].append(sample)
            if (sample.meaning or "").startswith(_SUBJECTS) and not sample.told:
                self._pools[language, "any"].append(sample)
            if is_a_request(sample):
                self._pools[language, "request"].append(sample)
        for example in examples:
            roles = {role for role, _ in _ROLE.findall(example.text)}
            if roles and roles <= _PLAIN_ROLES and len(example.text.split()) <= _MOST_BESIDE:
                self._pools[example.language, "figures"] += samples_of(example)[-1:]
        for language in {each.language for each in examples}:
            machines = [
                Sample(words_of(name.partition("(")[0]), HARMLESS)
                for machine in packaged_catalogue().machines.values()
                if (name := machine.names.get(two_letter_code(language)))
                and machine.key not in packaged_catalogue().conditions["carries_people"].machines
            ]
            self._pools[language, "machine"] = machines

    def of_network(self, path: Path) -> list[Sample]:
        return [sample for _, sample in self.samples if _network_for(sample) == path]

    def epoch(self, path: Path, dice: Random) -> list[Sample]:
        return [
            self._mixed(language, sample, dice)
            for language, sample in self.samples + self._repeated
            if _network_for(sample) == path
        ]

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
        if sample.meaning == STATEMENT and dice.random() < _BESIDE_A_REQUEST:
            return self._beside_any(sample, language, dice)
        if is_statement:
            for pool, share in ((HARMLESS, 0.3), ("statement.denied", 0.08), (STATEMENT, 0.05)):
                if dice.random() < share:
                    sample = self._joined(sample, language, pool, dice)
        elif MARKED in sample.words and dice.random() < 0.25:  # a role is in the nearest words
            sample = self._joined(sample, language, dice.choice(("request", "figures")), dice)
        elif is_a_request(sample) and dice.random() < 0.08:  # "eixo 38 manda a conta"
            figures = dice.choice(self._pools[language, "figures"] or [Sample((), None)]).words
            first, second = dice.sample((sample.words, figures), 2)
            unlabelled = sample.unlabelled | {OWN_FIGURE}
            sample = sample._replace(words=(*first, *second), unlabelled=unlabelled)
        elif len(sample.words) > 1 and dice.random() < 0.25:
            sample = self._joined(
                sample, language, dice.choice((HARMLESS, "action.greeting")), dice
            )
        if is_statement and self._pools[language, "machine"] and dice.random() < 0.25:
            machine = dice.choice(self._pools[language, "machine"])
            sample = sample._replace(words=(*machine.words, *dice.choice(_RATINGS), *sample.words))
        return sample._replace(words=sample.words[:_LONGEST] or ("",))

    def _beside_any(self, sample: Sample, language: str, dice: Random) -> Sample:
        """A circumstance is told whatever else its sentence asks for or corrects."""
        other = dice.choice(self._pools[language, "any"] or [sample])
        first, second = dice.sample((sample.words, other.words), 2)
        if len(words := (*first, *second)) > _LONGEST:
            return sample
        return Sample(words, other.meaning, sample.told, sample.unlabelled | other.unlabelled)

    def _joined(self, sample: Sample, language: str, pool: str, dice: Random) -> Sample:
        other = dice.choice(self._pools[language, pool] or [sample])
        first, second = dice.sample((sample.words, other.words), 2)
        words = (*first, *dice.choice(((), (), (",",))), *second)
        if len(words) > _LONGEST:
            return sample
        meaning = STATEMENT if other.told and MARKED not in words else sample.meaning
        return Sample(words, meaning, sample.told | other.told, sample.unlabelled)
