"""Which sizes or families a question is about, named or pointed at."""

import re
from collections.abc import Collection, Sequence
from string import ascii_uppercase, digits

from bot.folding import folded
from bot.reading.facts import PartMention
from bot.reading.text.parts.description import constructions_said
from bot.reading.text.parts.other_lines import other_lines
from bot.understanding.acts import Act
from bot.understanding.commands import Ask
from bot.understanding.numbers import size_number
from bot.understanding.said import Said
from domain.enquiry import Enquiry

_STEPS_IN_SIZE = {"size_up": 1, "size_down": -1, "largest": 99, "smallest": -99}


def subject_of(said: Said, wanted: list[Act]) -> Ask:
    reading, context, catalogue = said.reading, said.context, said.catalogue
    lines = other_lines(catalogue)
    ours = {name.lower() for name in (*catalogue.families, *lines)} | {""}
    for family in catalogue.families.values():
        names = (family.traits.equivalent_brand, *(size.equivalent for size in family.sizes))
        ours.update(_series(name) for name in names if name)
    # "MX45" is no size, but MX is a family.
    series = [name.rstrip(ascii_uppercase).rstrip(digits) for name in reading.unknown_parts]
    families = families_named(said) or [name for name in catalogue.families if name in series]
    parts = reading.parts or _numbered(said, families) or _twins(said, families, wanted)
    if len(parts) == 1 and context.size not in (None, parts[0].size) and said.has("it_and"):
        parts = (PartMention(context.size or ""), *parts)  # "qual a diferença dele pro MX90?"
    if not (parts or families):
        meant = _pointed_at(said, wanted)
        parts = tuple(PartMention(name) for name in meant if name in catalogue.sizes)
        families = [name for name in meant if name in catalogue.families]
    if context.refused_size and said.has("it") and not (parts or families):
        parts = (PartMention(context.refused_size),)
    # Not after a number, where "gr" is grams.
    own = re.finditer(
        rf"(?<![\d.])(?<!\d )\b({'|'.join(lines)})([ -]?\d{{1,3}})?\b", said.text.upper()
    )
    own_lines = tuple(dict.fromkeys(each[0] for each in own if each[1]))
    others = tuple(name for name in reading.unknown_parts if _series(name) not in ours)
    return Ask(
        (),
        parts,
        tuple(families),
        stated=Enquiry() if reading.is_duty else reading.facts,
        units=frozenset(said.keys_of("unit")),
        wants_least=said.has("least"),
        own_lines=own_lines,
        other_makers=others,
        unknown_sizes=()
        if own_lines or others
        else tuple(e for e in reading.unknown_parts if re.search(r"\d", e)),
        has_look_alike=said.has("look_alike"),
    )


def asks_of_a_neighbour(said: Said, act: Act) -> bool:
    """ "E no tamanho acima?", just after a question on a size that is of no drive."""
    context = said.context
    is_of_a_part = context.topics and context.size and (context.has_looked_up or not context.drive)
    return act.key in _STEPS_IN_SIZE and bool(is_of_a_part) and said.continues


def families_named(said: Said) -> list[str]:
    """By name with no size after it, or else by construction: "o de engrenagem"."""
    families = said.catalogue.families
    spans = (span for span, kind in said.message.couplings if kind == "family")
    names = [said.scan.text[span.start : span.stop].upper() for span in spans]
    if named := [name for name in names if name in families]:
        return list(dict.fromkeys(named))
    by_kind = _of_kinds(said, said.keys_of("kind"))
    return by_kind or [name for name in families if name == said.reading.facts.family]


def families_like(said: Said) -> list[str]:
    """By any word for a construction: "prefiro pneu"."""
    return _of_kinds(said, said.keys_of("kind") or constructions_said(said.message))


def _of_kinds(said: Said, kinds: Collection[str]) -> list[str]:
    families = sorted(said.catalogue.families.values(), key=lambda e: bool(e.traits.twin_of))
    return [each.name for each in families if each.traits.construction in kinds]


def _pointed_at(said: Said, wanted: list[Act]) -> Sequence[str]:
    """The sizes or families of "qual deles?", "muda o que de um pro outro?" and "e o de cima?"."""
    context, sizes = said.context, said.catalogue.sizes
    step = next((_STEPS_IN_SIZE[e.key] for e in wanted if asks_of_a_neighbour(said, e)), 0)
    is_compared = any(each.key == "compare" for each in wanted)
    compared = next((_STEPS_IN_SIZE[key] for key in said.keys_of("step") if is_compared), 0)
    if (step or compared) and (size := sizes.get(context.size or "")):
        names = [each.name for each in said.catalogue.family_of(size).sizes]
        other = names[max(0, min(names.index(size.name) + (step or compared), len(names) - 1))]
        return [other] if step else [size.name, other]
    if said.has("other_sizes") and (size := sizes.get(context.size or "")):
        return [said.catalogue.family_of(size).name]
    if context.inspected and context.inspected.size and said.has("them", "it"):
        return [context.inspected.size]  # "qual o aperto deles?", of its bolts
    alike = [e for e in context.subjects if (e in sizes) == (context.subjects[0] in sizes)]
    is_compared &= not said.has("whole_range")
    is_plural = alike[1:] or (alike and alike[0] not in sizes)
    if alike and alike[0] not in sizes and said.continues and not said.has("whole_range"):
        return alike[:1]  # "e os cubos?", after a question on a family
    return alike if is_plural and (said.has("them") or (is_compared and alike[1:])) else ()


def _twins(said: Said, families: list[str], wanted: list[Act]) -> tuple[PartMention, ...]:
    """After a question on the MT50, "e o MX?" is of the MX50."""
    last = said.context.size
    if not (last and said.context.topics) or any(each.key != "same_for" for each in wanted):
        return ()
    sizes = (size for name in families for size in said.catalogue.families[name].sizes)
    return tuple(PartMention(e.name) for e in sizes if size_number(e.name) == size_number(last))


def _numbered(said: Said, families: list[str]) -> tuple[PartMention, ...]:
    """In the families named, or else the one under discussion, or else any."""
    known = said.catalogue.families
    names = [name for each in families or known for name in said.sizes_numbered(known[each])]
    return tuple(map(PartMention, names if families else said.numbered_sizes or names))


def _series(name: str) -> str:
    return "".join(re.findall("[a-z]*", folded(name))[:1])
