"""Which machine a register's description names: "BBA DE ÓLEO DO BRITADOR 2" is a pump."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from bot.folding import folded
from bot.reading.facts import Reading
from bot.reading.sheets.description_words import DescriptionWords
from bot.reading.text.reader import read_cell, tagged
from bot.reading.text.words.tagged_message import TaggedMessage
from bot.reading.text.words.tokens import Token
from domain.catalogue import Catalogue
from domain.circumstances import REFERRED
from domain.enquiry import DriverRemark, Enquiry, Input, Leftover
from domain.kinds import Load

# A spaced dash or a bracket starts another name: "ETE - BOMBA DE LODO".
_PART_BREAK = re.compile(r" +[-–/|]+ +|[()]")
# Shorter words beside a name are the plant's own codes: "Belt conveyor FEC".
_LONGEST_CODE = 3
_WORDS_IN_A_LABEL = 3
_POWER_UNITS = ("cv", "hp", "kw")
# A cooling tower's fan is Table 3's cooling tower.
_FAN, _TOWER = Enquiry(machine="centrifugal_fan"), Enquiry(machine="cooling_tower")


@dataclass(frozen=True, slots=True)
class Naming:
    label: str  # the same for every unit of one machine: "bomba de recalque"
    options: tuple[Enquiry, ...] = ()  # each a machine or a load class; none if it names neither
    is_sure: bool = False
    hinted: Enquiry | None = None  # the option that words further off point to


class Description(NamedTuple):
    naming: Naming
    rest: Reading  # what it says besides the machine


class DescriptionReader:
    """For one file. Without their units' numbers, most descriptions repeat."""

    def __init__(self, catalogue: Catalogue, words: DescriptionWords) -> None:
        self._catalogue, self._words = catalogue, words
        self._naming: Callable[[str], Naming] = lru_cache(4096)(self._name)
        self._rest: Callable[[str, str], Reading] = lru_cache(4096)(self._read_rest)
        self._read: Callable[[str], Reading] = lru_cache(4096)(
            lambda text: read_cell(text, catalogue, Input.MACHINE, None)
        )

    def naming(self, text: str) -> Naming:
        name, remark = self._split(text)
        naming = self._naming(name)
        if not remark:
            return naming
        # "Bomba, tipo pistão" and "moinho com choque forte" say more of the machine.
        whole = _options(self._read(f"{self._without_served(name)} {remark}"))
        if len(whole) != 1 or (naming.options and not _narrows(whole[0], naming.options)):
            return naming
        is_sure = naming.is_sure or len(naming.options) > 1
        return Naming(naming.label, whole, is_sure)

    def read(self, text: str) -> Description:
        return Description(self.naming(text), self._rest(*self._split(text)))

    def _split(self, text: str) -> tuple[str, str]:
        name, remark = self._words.split_remark(text)
        name = self._words.without_unit_numbers(self._words.spelled_out(name))
        return self._words.with_opening(name), remark

    def _name(self, name: str) -> Naming:
        found = [self._name_part(part) for part in _PART_BREAK.split(name) if part.strip()]
        named = [naming for naming in found if naming.options]
        if len(found) > 1 and len(named) == 1 and len(named[0].options) > 1:
            # As in "bomba (centrífuga)", if no part names a machine of its own.
            whole = self._name_part(_PART_BREAK.sub(" ", name))
            named = (
                [whole] if whole.is_sure and _narrows(whole.options[0], named[0].options) else named
            )
        if not named:
            return Naming(next((each.label for each in found if each.label), ""))
        return agreed(named, self._catalogue)

    def _name_part(self, part: str) -> Naming:
        message = tagged(part, self._catalogue, Input.MACHINE)
        own, further = self._own_phrase(message.tokens)
        if not own:
            return Naming("")
        text = part[own[0].start : own[-1].end]
        head = self._head(own, message)
        if head is None:
            return self._without_noun(text, own)
        at, is_sure = head
        # Any other machine in the phrase is served by this one: "crusher pump", "bomba moinho".
        options = self._kinds(part, own, self._served(own, at))
        tokens = [*own, *further]
        served = [t for t in tokens if (_is_machine(t) or "driver" in t.tags) and t is not own[at]]
        whole = self._kinds(part, tokens, served) if further and len(options) > 1 else ()
        hinted = next(
            (each for each in whole if whole != options and _narrows(each, options)), None
        )
        if _FAN in options and any(token.tags.get("machine") == _TOWER.machine for token in served):
            options = (_TOWER,)
        if own[at].languages == message.vocabulary.head_last:
            label = self._label(part[own[0].start : own[at].end], from_end=True)
        else:  # a bare "bomba" says too little to ask about
            is_bare = len(self._label(text).split()) == 1
            label = self._label(part if hinted or is_bare else text)
        return Naming(label, options, is_sure and len(options) == 1, hinted)

    def _kinds(
        self, text: str, tokens: Sequence[Token], served: Sequence[Token]
    ) -> tuple[Enquiry, ...]:
        start, end = tokens[0].start, tokens[-1].end
        for token in served:
            text = text[: token.start] + " " * (token.end - token.start) + text[token.end :]
        return _options(self._read(self._words.without_false_kinds(text[start:end])))

    def _without_noun(self, text: str, own: Sequence[Token]) -> Naming:
        """It may still be a load class, or open with a misspelt machine."""
        label, facts = self._label(text), self._read(text).facts
        if any(map(_is_machine, own)):
            return Naming(label)
        is_class = all(token.tags.keys() & {"load", "of_load"} for token in own)
        if facts.load and (is_class or facts.load is Load.VERY_HEAVY):
            return Naming(label, (Enquiry(load=facts.load),), is_sure=True)
        # Spelling is corrected more boldly in a word that stands alone.
        if _is_machine(tagged(own[0].text, self._catalogue, Input.MACHINE)[0]):
            return Naming(label, _options(self._read(own[0].text)))
        return Naming(label)

    def _own_phrase(self, tokens: Sequence[Token]) -> tuple[Sequence[Token], Sequence[Token]]:
        """Split before the first link that follows a name: "motor da [bomba de óleo] do moinho"."""
        start = next((at for at, t in enumerate(tokens) if not self._is_idle(t)), len(tokens))
        links = (at for at in range(start + 1, len(tokens)) if self._is_link(tokens, at))
        end = next(links, len(tokens))
        return tokens[start:end], tokens[end:]

    def _head(self, own: Sequence[Token], message: TaggedMessage) -> tuple[int, bool] | None:
        """The place of the machine's noun, and whether no unknown word may be the noun instead."""
        places = [at for at, token in enumerate(own) if _is_machine(token)]
        if not places:
            return None
        head_last, last = message.vocabulary.head_last, own[places[-1]]
        if last.languages <= head_last and all(own[at].languages & head_last for at in places):
            # The "fan" of "fan damper" is served.
            after = [t for t in own[places[-1] + 1 :] if not self._is_idle(t)]
            is_noun = all(len(t.text) <= _LONGEST_CODE or _describes(t, last) for t in after)
            return (places[-1], True) if is_noun else None
        first = own[places[0]]
        before = [t for t in own[: places[0]] if not self._is_idle(t) and not _describes(t, first)]
        if all(len(token.text) <= _LONGEST_CODE for token in before):
            return places[0], True
        # "Raspador decantador" is a scraper, but a pump or a fan is seldom what is served.
        is_joined = own[places[0] - 1].text in self._words.joiners
        return (places[0], False) if "machines" in first.tags and not is_joined else None

    def _served(self, own: Sequence[Token], at: int) -> list[Token]:
        """The phrase's other machines. One beside the noun may be its kind, as "rosca" may."""
        telling = [token for token in own if not self._is_idle(token)]
        place = next(place for place, token in enumerate(telling) if token is own[at])
        return [
            token
            for other, token in enumerate(telling)
            if other != place
            and _is_machine(token)
            and not (abs(other - place) == 1 and _describes(token, own[at]))
        ]

    def _read_rest(self, name: str, remark: str) -> Reading:
        """A name's unknown words are the plant's own, and are not left over. A remark's are."""
        text = f"{self._without_served(name)} {remark}".strip()
        reading = self._read(text)
        kept = tuple(
            each
            for each in reading.leftovers
            if (remark and each.text.endswith(remark)) or each.text in remark or _matters(each)
        )
        facts = reading.facts.without(Input.MACHINE)
        if facts.driver_remark is DriverRemark.FLUID_MOTOR:  # "hydraulic motor" is a power pack's
            facts = facts.without(Input.DRIVER)
        return replace(
            reading,
            facts=facts,
            doubts=tuple(each for each in reading.doubts if each.topic is not Input.MACHINE),
            leftovers=kept,
        )

    def _without_served(self, name: str) -> str:
        """Less the crusher and the gearbox of "bomba do redutor do britador"."""
        own, further = self._own_phrase(tagged(name, self._catalogue, Input.MACHINE).tokens)
        served = [t for t in further if t.tags.keys() & {"machine", "machines", "gearbox", "stage"}]
        served += [t for t in further if "driver" in t.tags and t not in served]
        for token in sorted(served, key=lambda token: -token.start) if own else ():
            name = name[: token.start] + name[token.end :]
        return name

    def _label(self, text: str, from_end: bool = False) -> str:
        words = re.findall(r"[^\W\d_]+", text.lower())
        words = [word for word in words if folded(word) not in self._words.passed_over]
        telling = [at for at, word in enumerate(words) if not self._words.is_idle(folded(word))]
        telling = telling[-_WORDS_IN_A_LABEL:] if from_end else telling[:_WORDS_IN_A_LABEL]
        return " ".join(words[telling[0] : telling[-1] + 1]) if telling else ""

    def _is_idle(self, token: Token) -> bool:
        if _is_machine(token):
            return False
        return token.tags.get("unit") in _POWER_UNITS or all(
            map(self._words.is_idle, token.text.split())
        )

    def _is_link(self, tokens: Sequence[Token], at: int) -> bool:
        is_shortened = at + 1 < len(tokens) and tokens[at + 1].text == "/"
        text = tokens[at].text.replace(" /", "/") + "/" * is_shortened
        return text.partition(" ")[0] in self._words.links


def agreed(namings: Sequence[Naming], catalogue: Catalogue) -> Naming:
    """What several names of one row come to. Each has options, and the first counts most."""
    # "Moinho 1 - bomba de óleo" is the pump: a pump or a fan serves a machine, and not the reverse.
    naming = next((each for each in namings if len(each.options) > 1), namings[0])
    for other in namings:
        if other.is_sure and len(naming.options) > 1 and _narrows(other.options[0], naming.options):
            naming = other
    if not naming.is_sure:
        return naming
    rivals = [
        option
        for other in namings
        if other.is_sure
        and _load(option := other.options[0], catalogue) != _load(naming.options[0], catalogue)
    ]
    return (
        Naming(naming.label, (*naming.options, *rivals), False, naming.options[0])
        if rivals
        else naming
    )


def _matters(leftover: Leftover) -> bool:
    """Even in a name: a figure, or what may be a case for Mademil."""
    if leftover.nearest:
        return leftover.nearest[0] in REFERRED
    return any(map(str.isdigit, leftover.text))


def _load(option: Enquiry, catalogue: Catalogue) -> object:
    return option.load or catalogue.machines[option.machine or ""].load


def _options(reading: Reading) -> tuple[Enquiry, ...]:
    if reading.facts.states(Input.MACHINE):
        return (Enquiry(machine=reading.facts.machine, load=reading.facts.load),)
    doubts = (doubt for doubt in reading.doubts if doubt.topic is Input.MACHINE)
    return tuple(each for doubt in doubts for each in doubt.options if each.states(Input.MACHINE))


def _narrows(option: Enquiry, options: Sequence[Enquiry]) -> bool:
    if option == _TOWER and _FAN in options:
        return True
    return option.machine is None or any(option.machine == each.machine for each in options)


def _is_machine(token: Token) -> bool:
    return "machine" in token.tags or "machines" in token.tags


def _describes(token: Token, noun: Token) -> bool:
    kind = f"kind.{noun.tags.get('machines') or noun.tags.get('machine')}"
    return bool(token.tags.keys() & {kind, "qualifier", "unit", "load"})
