"""Questions about the product: their topics, and which sizes or families they are about."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from string import ascii_uppercase, digits

from bot.folding import folded
from bot.reading.classifier import thresholds
from bot.reading.facts import PartMention
from bot.reading.text.parts.description import constructions_said
from bot.reading.text.parts.other_lines import other_lines
from bot.understanding.acts import Act
from bot.understanding.commands import Ask, Command, Do, LookUp
from bot.understanding.numbers import size_number
from bot.understanding.said import Said
from bot.understanding.verbs import Verb
from domain.enquiry import Enquiry, Input
from domain.kinds import Piece

COMMERCIAL = frozenset(("price", "stock", "where_to_buy"))
# A duty's result deals with any other topic itself.
BESIDE_A_DUTY = COMMERCIAL.union(
    ("contact", "lubrication", "maintenance", "life", "warranty", "colour", "material", "cad"),
    ("pdf_catalogue", "tools", "supplied_bore", "balancing", "spares", "vertical", "reversing"),
    ("assembly", "replacement", "misalignment", "bolts", "equivalent"),
)
LIMITS = {
    "bore": (Input.DRIVER_SHAFT, Input.DRIVEN_SHAFT),
    "speed": (Input.SPEED,),
    "temperature": (Input.ENVIRONMENT,),
}
# The inputs whose figures a topic asks about. Any other figure is told of the drive.
_ASKS_ABOUT = {
    **LIMITS,
    **dict.fromkeys(("torque", "power", "conversion"), (Input.POWER, Input.SPEED)),
    **dict.fromkeys(("supplied_bore", "options"), LIMITS["bore"]),
    "balancing": (Input.SPEED,),
    "hours_and_starts": (Input.HOURS, Input.STARTS),
    "method": (Input.HOURS, Input.STARTS, Input.SERVICE_FACTOR),
    "inverter": (Input.TOP_SPEED,),
}
_FIGURES = (
    "power",
    "rpm",
    "poles",
    "hours",
    "starts",
    "driver_shaft",
    "driven_shaft",
    "temperature",
    "peak",
)
_ABOUT_THE_RANGE = {"compare", "best_for", "range", "largest", "smallest", "other_maker"}
_STAND_ALONE = _ABOUT_THE_RANGE | {"off_topic", "about_bot", "complaint", "other_lines"}
_STEPS = {"assembly": Verb.FITTING, "replacement": Verb.REPLACING}
_IN_UNITS = {"in": "dimensions", "lb": "weight"}  # what "e em polegadas?" asks of a size
_STEPS_IN_SIZE = {"size_up": 1, "size_down": -1, "largest": 99, "smallest": -99}
_MOST_TOPICS = 3


def questions_in(
    said: Said, wanted: list[Act], acts: list[Act], has_other_request: bool
) -> Iterator[tuple[Command, Act | None]]:
    """`wanted` are the acts that ask a topic, or the last one again of another size."""
    reading, context = said.reading, said.context
    ask, act = _subject(said, wanted), max(wanted, key=lambda each: each.score, default=None)
    topics = _topics(said, wanted, ask) or ([] if has_other_request else _by_rule(said, ask, acts))
    if (ask.own_lines or ask.other_makers) and not (reading.is_duty and not ask.own_lines):
        is_fitted_now = reading.states_anything and not (said.asks or ask.own_lines)
        named = ["other_lines"] * bool(ask.own_lines) + ["other_maker"] * bool(ask.other_makers)
        topics = (
            topics
            if is_fitted_now or has_other_request
            else [*named, *COMMERCIAL.intersection(topics)]
        )
    spans = [each.span for each in wanted] or [range(len(said.scan.text))]
    is_wide = any(e.start in span for e in said.scan.cues.get("whole_range", ()) for span in spans)
    is_general = (is_wide and not said.has("it")) or _ABOUT_THE_RANGE.intersection(topics)
    has_model = any(re.search(r"\d", name) for name in reading.unknown_parts)
    ask = replace(ask, is_of_size_shown=not (ask.parts or ask.families or is_general or has_model))
    is_of_the_last = not (ask.families or has_model or said.has("them"))
    has_size = ask.parts or (is_of_the_last and (context.size or reading.is_duty))
    for topic in [each for each in topics if each in _STEPS and has_size]:
        topics.remove(topic)
        yield Do(_STEPS[topic], ask.parts[0].size if ask.parts else ""), act
    is_by_other_name = [
        e for e in reading.parts if e.by_equivalent or e.piece is not Piece.COMPLETE
    ]
    if (
        topics in (["range"], ["compare"])
        and len(ask.parts) == len(reading.parts) == 1
        and not reading.facts.family
    ) or (topics in (["equivalent"], ["codes"]) and is_by_other_name and not reading.parts[1:]):
        yield LookUp(reading), act
    elif topics:
        is_of_equivalent = any(each.by_equivalent for each in ask.parts) and "interchange" in topics
        topics = [*["equivalent"] * is_of_equivalent, *topics]
        near = act.near("product", thresholds.OFFERED_SHARE * act.score) if act else []
        also = tuple(key for key, _ in near if key not in (*topics, "off_topic"))[:2]
        yield replace(ask, topics=tuple(topics), also=also, rule="subject"), act


def asks_of_a_neighbour(said: Said, act: Act) -> bool:
    """ "E no tamanho acima?", just after a question on a size that is of no drive."""
    context = said.context
    is_of_a_part = context.topics and context.size and (context.has_looked_up or not context.drive)
    return act.key in _STEPS_IN_SIZE and bool(is_of_a_part) and said.continues


def figures_not_asked(facts: Enquiry, request: Command) -> list[str]:
    """The shaft of "eixo 65 qual o peso?" is told, and that of "aceita eixo 65?" is not."""
    if isinstance(request, Ask):
        if not request.is_of_size_shown:
            return []
        for topic in (each for name in request.topics for each in _ASKS_ABOUT.get(name, ())):
            facts = facts.without(topic)
    return [name for name in _FIGURES if getattr(facts, name) is not None]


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


def _topics(said: Said, wanted: list[Act], ask: Ask) -> list[str]:
    topics: list[str] = []
    for act in sorted(wanted, key=lambda each: (each.key in _STAND_ALONE, each.span.start)):
        if act.subject == "product" and not asks_of_a_neighbour(said, act):
            # Two true answers are better than a toss-up between them.
            close = [key for key, _ in act.near("product", thresholds.CLOSE_SHARE * act.score)][1:2]
            topics += [
                act.key,
                *(e for e in close if e not in _STAND_ALONE and act.key not in _STAND_ALONE),
            ]
        elif ask.parts or ask.families:
            topics += said.context.topics
    brands = (each.traits.equivalent_brand for each in said.catalogue.families.values())
    if not ask.other_makers and any(
        brand and folded(brand) in folded(said.text) for brand in brands
    ):
        topics = ["equivalent" if each == "other_maker" else each for each in topics]
    if "complaint" in topics:
        return ["complaint"]
    topics = topics[:1] + [each for each in topics[1:] if each not in _STAND_ALONE]
    if len(ask.families) > 1 and not ask.parts and topics[:1] in (["best_for"], ["range"]):
        topics[0] = "compare"
    is_converted = "conversion" in topics or ("torque" in topics and said.has("it"))
    if is_converted and ask.units and said.context.drive and not ask.parts:
        topics = ["conversion"]
    if topics == ["conversion"] and (ask.parts or said.context.size) and not said.message.figures:
        named = [_IN_UNITS[unit] for unit in sorted(ask.units) if unit in _IN_UNITS]
        topics = [*said.context.topics] * bool(ask.units) or named or topics
    limits = _limits_asked(said)
    if limits and topics[:1] in (["best_for"], ["range"]):
        topics = limits
    return list(dict.fromkeys(topics))[:_MOST_TOPICS]


def _by_rule(said: Said, ask: Ask, acts: list[Act]) -> list[str]:
    """With no topic in the wording: the last one of another size, a limit, or a comparison."""
    reading, context = said.reading, said.context
    if reading.is_duty:
        return []
    is_named = (ask.parts or ask.families) and not said.has("them")
    if context.topics and said.continues and is_named and not reading.essentials:
        return list(context.topics)
    is_of_a_limit = said.has("holds") or any(each.key in ("holds", "select") for each in acts)
    is_of_a_limit |= not context.focus
    is_asked = is_of_a_limit and said.asks
    if is_asked and not said.has("supposes") and (limits := _limits_asked(said)):
        return limits
    is_compared = len(ask.families) > 1 and not reading.parts and not said.keys_of("kind")
    return ["compare"] if is_compared and (said.asks or not context.drive) else []


def _limits_asked(said: Said) -> list[str]:
    facts = said.reading.facts
    asked = [topic for topic, inputs in LIMITS.items() if any(map(facts.states, inputs))]
    is_all = set(said.reading.topics) <= {each for topic in asked for each in LIMITS[topic]}
    return asked if is_all and not facts.hazards else []


def _subject(said: Said, wanted: list[Act]) -> Ask:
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


def _pointed_at(said: Said, wanted: list[Act]) -> Sequence[str]:
    """The sizes or families of "qual deles?", "muda o que de um pro outro?" and "e o de cima?"."""
    context, sizes = said.context, said.catalogue.sizes
    step = next((_STEPS_IN_SIZE[e.key] for e in wanted if asks_of_a_neighbour(said, e)), 0)
    # "Compara com o de cima" is like a step in size too.
    near = (e.near("action", thresholds.NEAR_REQUEST) for e in wanted if e.key == "compare")
    compared = next((_STEPS_IN_SIZE[k] for each in near for k, _ in each if k in _STEPS_IN_SIZE), 0)
    if (step or compared) and (size := sizes.get(context.size or "")):
        names = [each.name for each in said.catalogue.family_of(size).sizes]
        other = names[max(0, min(names.index(size.name) + (step or compared), len(names) - 1))]
        return [other] if step else [size.name, other]
    if said.has("other_sizes") and (size := sizes.get(context.size or "")):
        return [said.catalogue.family_of(size).name]
    if context.inspected and context.inspected.size and said.has("them", "it"):
        return [context.inspected.size]  # "qual o aperto deles?", of its bolts
    alike = [e for e in context.subjects if (e in sizes) == (context.subjects[0] in sizes)]
    is_compared = any(each.key == "compare" for each in wanted) and not said.has("whole_range")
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
