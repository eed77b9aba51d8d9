"""Sizes, codes, equivalents and families, all as the catalogue names them."""

import re
from dataclasses import dataclass, field
from functools import lru_cache

from bot.reading.facts import PartMention
from bot.reading.text.figures.owners import side_of
from bot.reading.text.findings import Findings
from bot.reading.text.words.tagged_message import TaggedMessage
from bot.reading.text.words.tokens import split
from domain.catalogue import Catalogue
from domain.enquiry import Input
from domain.kinds import Piece

_LONGEST_NAME = 6  # tokens
_REFUSAL_REACH = 8
_NOT_ASKED_IN_NUMBERS = (None, Input.MACHINE, Input.FAMILY)
# After these a number may be a code: "torque do 9.55". After any other label it is a value.
_LABELS_OF_PARTS = (None, "torque", "hubs", "element", "code", "outside")


@dataclass(slots=True)
class _Index:
    parts: dict[str, PartMention] = field(default_factory=dict)
    beginnings: set[str] = field(default_factory=set)
    series: set[str] = field(default_factory=set)  # "mx", "at", "9."
    families: dict[str, str] = field(default_factory=dict)
    brands: set[str] = field(default_factory=set)


def read_parts(message: TaggedMessage, findings: Findings) -> tuple[list[PartMention], list[str]]:
    """The parts that the catalogue has, and the names of those it lacks."""
    index = _index(message.catalogue)
    parts, unknown, refused = [], [], []
    for at, token in enumerate(message.tokens):
        may_be_name = "brand" in token.tags or _may_begin_name(token.text, message.catalogue)
        if not may_be_name or token.is_used or (token.is_glued and message[at - 1].is_unknown):
            continue
        is_tag = message[at + 1].text == "-" and side_of(message[at - 1]) == "driven"
        if is_tag or ("brand" in token.tags and "gearbox" in message[at + 1].tags):
            continue  # "britador CR-2", "Dodge reducer"
        if known := _known_part(message, at, index):
            parts.append(known[0])
            _take(message, at, known[1], "size")
        elif (last := _unknown_part(message, at, index)) is not None:
            text = message.written(at, last)
            unknown.append(re.sub("[ -]", "", text).upper() if token.text in index.series else text)
            _take(message, at, last, "size" if token.text in index.series else "stranger")
        elif (last := _family(message, at, index)) is not None:
            name = index.families["".join(each.text for each in message.tokens[at : last + 1])]
            if _is_refused(message, at, last):
                refused.append(name)
            else:
                findings.state("family", name, [name])
            _take(message, at, last, "family")
    if not findings.mentions(Input.FAMILY):
        findings.unread += refused
    return list(dict.fromkeys(parts)), list(dict.fromkeys(unknown))


def _take(message: TaggedMessage, first: int, last: int, kind: str) -> None:
    message.use(first, last)
    message.couplings.append((message.span(first, last), kind))


def other_couplings(message: TaggedMessage) -> list[str]:
    """Models that the text shows to be couplings: "acoplamento AG082", "o E-148 serve?"."""
    asking = {span.start for span in message.scan.cues.get("holds", ())}
    return [
        message.written(first, last)
        for first, last in message.names
        if message[first - 1].tags.get("place") == "coupling"
        or message[last + 1].start in asking - {0}
    ]


@lru_cache(maxsize=4)
def _index(catalogue: Catalogue) -> _Index:
    index = _Index(families={name.lower(): name for name in catalogue.families})
    short_names: dict[str, set[PartMention]] = {}
    for size in catalogue.sizes.values():
        names = [(code, PartMention(size.name, Piece(piece))) for piece, code in size.codes.items()]
        names += [(size.equivalent, PartMention(size.name, by_equivalent=True))]
        for name, part in [(size.name, PartMention(size.name)), *names]:
            if pieces := [_key(token.text) for token in split(name or "") if token.text != "-"]:
                index.parts.setdefault(" ".join(pieces), part)
                index.beginnings.add(pieces[0])
                if series := re.match(r"[a-z]+$|\d+\.", pieces[0]):
                    index.series.add(series[0])
                if name == size.name and len(pieces) > 2 and pieces[-1].isalpha():  # MT50 for MT50C
                    short_names.setdefault(" ".join(pieces[:-1]), set()).add(part)
    for name, (part, *others) in short_names.items():
        if not others:
            index.parts.setdefault(name, part)
    brands = (family.traits.equivalent_brand for family in catalogue.families.values())
    index.brands = {split(brand)[0].text for brand in brands if brand}
    return index


@lru_cache(maxsize=4096)
def _may_begin_name(text: str, catalogue: Catalogue) -> bool:
    """A quick test that most words and numbers fail."""
    index, key = _index(catalogue), _key(text)
    is_listed = key in index.beginnings or key in index.brands
    is_family = any(name.startswith(text) for name in index.families)
    return is_listed or is_family or key.partition(".")[0] + "." in index.series


def _key(text: str) -> str:
    """CR5 is CR05, and 9,55 is 9.55; but 9.30 is not 9.3."""
    return text.lstrip("0") if text.isdecimal() else text.replace(",", ".")


def _known_part(message: TaggedMessage, at: int, index: _Index) -> tuple[PartMention, int] | None:
    if _key(message[at].text) not in index.beginnings:
        return None
    found, pieces = None, []
    for last in range(at, at + _LONGEST_NAME):
        if message[last].text != "-":
            pieces.append(_key(message[last].text))
            if part := index.parts.get(" ".join(pieces)):
                found = part, last
    if not (found and _is_name(message, at, found[1])):
        return None
    if message[at].is_word and _is_plural_ending(message, found[1] + 1):
        return found[0], found[1] + 1
    return None if _goes_on(message, found[1]) else found


def _is_plural_ending(message: TaggedMessage, at: int) -> bool:
    """As in "4 MC42s". A capital may be part of another model's name."""
    return message[at].is_glued and message[at].text == "s" and message.written(at, at).islower()


def _goes_on(message: TaggedMessage, last: int) -> bool:
    """As 9.3 does in "9.3/8" and "9.30B"."""
    after = message[last + 1]
    is_letter = after.is_word and len(after.text) == 1 and not message.is_symbol(last + 1, "times")
    is_suffix = (
        after.text == "/" and len(message[last + 2].text) == 1 and message[last + 2].is_digits
    )
    return after.is_glued and message[last].is_digits and (is_letter or is_suffix)


def _is_name(message: TaggedMessage, at: int, last: int) -> bool:
    """Not the number of "9.5 cv", "em CR 5 cv" or "at 50"."""
    index = _index(message.catalogue)
    first, after = message[at], message[last + 1 + (message[last + 1].text == "-")]
    has_unit = "unit" in after.tags and not after.tags.keys() & {"filler", "joint"}
    has_unit &= after.text not in index.series
    has_unit |= message.written(last + 1, last + 1) == "A"  # "9.6 A" is a current
    if not first.is_word:
        return not has_unit and (last > at or not _is_value(message, at))
    if message[at + 1].is_glued or last == at:
        return True
    is_plain_word = "filler" in first.tags and not message.written(at, at).isupper()
    is_announced = message[at - 1].text in ("", *index.brands) or message.has("mark", "equivalent")
    return not has_unit and (is_announced or not is_plain_word)


def _is_value(message: TaggedMessage, at: int) -> bool:
    """As 9.5 is in "eixo 9.5", "kW: 9.5" and "9.5 a 10 cv", or as the answer to a question."""
    lead = message.skip_fillers(at - 1, -1, most=3)
    before = message[lead].tags
    # "Furo do 9.55" asks about a part; "furo de 9.55" gives a bore.
    is_asked_of = any("article" in message[each].tags for each in range(lead, at))
    if before.get("label") == "code" or is_asked_of:
        return False
    is_joined = "joint" in message[at + 1].tags and message[at + 2].is_digits
    return (
        before.get("label") not in _LABELS_OF_PARTS
        or side_of(message[lead]) in ("driver", "gearbox")
        or (before.get("unit", "other") != "other" and not message[lead - 1].is_digits)
        or (message[at - 1].text == ":" and message[at - 2].is_digits)
        or (is_joined and ("unit" in message[at + 3].tags or message[at + 1].text == ":"))
        or (message.expecting not in _NOT_ASKED_IN_NUMBERS and "label" not in before)
    )


def _unknown_part(message: TaggedMessage, at: int, index: _Index) -> int | None:
    token = message[at]
    if "brand" in token.tags or token.text in index.brands:
        if any(_known_part(message, place, index) for place in (at + 1, at + 2)):
            return None
        last = _end_of_model(message, at)
        is_after_part = message[at - 1].is_used or message[at - 2].is_used
        is_vague = is_after_part or len(token.text) <= 2  # "gr" is also grams
        is_grams = message[at - 1].is_digits or (
            message[last].text.isdecimal() and len(message[last].text) > 3
        )
        return None if (last == at and is_vague) or (is_grams and len(token.text) <= 2) else last
    if token.is_word:
        number = at + 1 + (message[at + 1].text == "-")
        is_size = message[number].text.isdecimal() and len(message[number].text) <= 3
        if token.text not in index.series or not is_size or _is_unit(message, at):
            return None
        if "filler" in token.tags and not message[at + 1].is_glued:
            return None
        is_suffixed = message[number + 1].is_glued and len(message[number + 1].text) == 1
        last = number + (is_suffixed and message[number + 1].is_word)
        is_unit_next = message[last + 1].is_glued and "unit" in message[last + 1].tags
        return last if _is_name(message, at, last) and not is_unit_next else None
    series = re.fullmatch(r"(\d+\.)\d{1,2}", _key(token.text))
    if not series or series[1] not in index.series:
        return None
    last = at
    if _goes_on(message, at) and "unit" not in message[at + 1].tags:
        last += 1 if message[at + 1].is_word else 2
    is_alone = message.is_break(last + 1) or last > at
    before = message[message.skip_fillers(at - 1, -1)]
    return last if is_alone and not before.is_unknown and _is_name(message, at, last) else None


def _is_unit(message: TaggedMessage, at: int) -> bool:
    before = message[at - 1]
    return "unit" in message[at].tags and before.is_digits and not before.is_used


def _end_of_model(message: TaggedMessage, brand: int) -> int:
    """The last token of "L095" or "GR 28" after a brand."""
    at = brand + 1
    while (
        message[at].is_word
        and at < brand + 3
        and (
            (len(message[at].text) <= 2 and message[at + 1].is_glued)
            or message[at].is_unknown
            or "brand" in message[at].tags
        )
    ):
        at += 1
    at += message[at].text == "-"
    has_unit = "unit" in message[at + 1].tags and len(message[at + 1].text) > 1
    if not message[at].is_digits or (has_unit and not message[at].is_glued):
        return brand
    while message[at + 1].is_glued and (message[at + 1].is_word or message[at + 1].is_digits):
        at += 1
    return at


def _is_slang(message: TaggedMessage, at: int) -> bool:
    """The "mt" of "é mt grande" is "muito"."""
    before, after = message[at - 1], message[at + 1]
    is_inside = before.is_word and before.tags.keys().isdisjoint(("article", "mark", "label"))
    is_inside &= after.is_word and "filler" not in after.tags and "joint" not in before.tags
    return message.is_symbol(at, "very") and message.written(at, at).islower() and is_inside


def _family(message: TaggedMessage, at: int, index: _Index) -> int | None:
    name, found = "", None
    for last in range(at, at + 3):
        name += message[last].text
        if name in index.families:
            found = last
        if not message[last + 1].is_glued:
            break
    if found is None:
        return None
    before = message[at - 1]
    # "10 mt" is metres, and a "motor MB" is a make of engine.
    is_other = _is_unit(message, at) or "driver" in before.tags
    is_other |= before.tags.get("side") == "driver" or message[found + 1].text == "="
    is_other |= _is_slang(message, at)
    # So are a state, as in "Sorriso/MT", and a tag, as in "MT-4410".
    is_other |= before.text in ("/", "-") and before.is_glued and message[at - 2].is_unknown
    is_other |= (
        message[found + 1].text == "-"
        and message[found + 1].is_glued
        and message[found + 2].is_digits
    )
    return None if is_other else found


def _is_refused(message: TaggedMessage, first: int, last: int) -> bool:
    """As in "não quero MC", "menos MC" and "MC não serve"."""
    after = message[last + 1].tags
    if "denial" in after and "filler" not in after and not _denies_next(message, last + 1):
        return True
    for at in range(first - 1, first - _REFUSAL_REACH, -1):
        token = message[at]
        is_denial = "denial" in token.tags and "filler" not in token.tags
        if is_denial or token.tags.get("mark") in ("instead", "minus"):
            return True
        is_subject = token.tags.keys() & {"gearbox", "hazard", "reversing", "driver", "cleared"}
        if message.is_break(at) or is_subject or token.is_digits:
            break
    return False


def _denies_next(message: TaggedMessage, denial: int) -> bool:
    """As "sem" does in "MC sem redutor"."""
    return bool(message[message.skip_fillers(denial + 1, 1)].tags)
