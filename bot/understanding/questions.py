"""Questions about the product, and their topics."""

import re
from collections.abc import Iterator
from dataclasses import replace

from bot.folding import folded
from bot.reading.classifier import thresholds
from bot.reading.text.figures.figure import USUAL_POWER_UNITS
from bot.understanding.acts import Act
from bot.understanding.commands import Ask, Command, Do, LookUp
from bot.understanding.question_subjects import (
    asks_of_a_neighbour,
    subject_of,
)
from bot.understanding.said import Said
from bot.understanding.verbs import Verb
from domain.enquiry import Enquiry, Input
from domain.kinds import Piece
from domain.units import TORQUE_UNITS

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
_MOST_TOPICS = 3


def questions_in(
    said: Said, wanted: list[Act], acts: list[Act], has_other_request: bool
) -> Iterator[tuple[Command, Act | None]]:
    """`wanted` are the acts that ask a topic, or the last one again of another size."""
    reading, context = said.reading, said.context
    ask, act = subject_of(said, wanted), max(wanted, key=lambda each: each.score, default=None)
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


def power_asked_about(said: Said) -> Ask | None:
    """That of "quanto é 1 cv em kW?" or "MT35 quer dizer 35 cv?" is not the drive's."""
    message, reading = said.message, said.reading
    is_only_power = reading.topics == (Input.POWER,) and reading.has_power
    if not is_only_power or said.context.asked or reading.may_tell_a_circumstance:
        return None
    sure = {name for name, score in said.meanings.items() if score >= thresholds.FURTHER_REQUEST}
    if "product.size_names" in sure:
        return Ask(("size_names",), rule="size_names")
    if said.corrects or said.has("supposes") or message.has("denial"):
        return None
    units = {key for _, key in message.tagged("unit") if key in USUAL_POWER_UNITS}
    is_converted = "product.conversion" in sure or (
        said.asks and len(units) > 1 and not message.figures[1:]
    )
    is_meant = is_converted and not reading.parts
    return Ask(("conversion",), stated=reading.facts, rule="conversion") if is_meant else None


def figures_not_asked(facts: Enquiry, request: Command) -> list[str]:
    """The shaft of "eixo 65 qual o peso?" is told, and that of "aceita eixo 65?" is not."""
    if isinstance(request, Ask):
        if not request.is_of_size_shown:
            return []
        for topic in (each for name in request.topics for each in _ASKS_ABOUT.get(name, ())):
            facts = facts.without(topic)
    return [name for name in _FIGURES if getattr(facts, name) is not None]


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
        is_a_torque = not ask.units.isdisjoint(TORQUE_UNITS)  # as "lb-ft" is
        named = [_IN_UNITS[e] for e in sorted(ask.units) if e in _IN_UNITS and not is_a_torque]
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
