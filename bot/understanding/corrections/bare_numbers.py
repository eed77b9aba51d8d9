"""A number with no unit, outside its question: taken if one input suits it, else asked about."""

import math
from dataclasses import replace

from bot.reading.facts import Reading, Uncertainty
from bot.reading.text.figures.figure import Figure
from bot.reading.text.figures.owners import side_of
from bot.reading.text.figures.unlabelled import is_count, is_motor_speed
from bot.reading.text.findings import Findings
from bot.understanding.corrections import known_values as fields
from bot.understanding.corrections.known_values import Field, Known, state, value_for
from bot.understanding.corrections.message import FollowUp
from bot.understanding.corrections.values import restate
from domain.enquiry import Enquiry, Input

# What a number is likely to be. A value with its unit may lie far outside these.
_USUAL: dict[Field, tuple[float, float]] = {
    fields.POWER: (0.1, 400),
    fields.RPM: (300, 6000),
    fields.HOURS: (1, 24),
    fields.STARTS: (0, 40),
    fields.DRIVER_SHAFT: (9, 150),
    fields.DRIVEN_SHAFT: (9, 150),
    fields.LOOSE_SHAFT: (9, 150),
    fields.INPUT_SHAFT: (9, 150),
    fields.OUTPUT_SHAFT: (9, 150),
    fields.TEMPERATURE: (-40, 250),
    fields.RATIO: (1.1, 300),
    fields.MACHINE_RPM: (1, 900),
    fields.DAILY_STARTS: (1, 500),
    fields.TOP_HZ: (10, 200),
    fields.FACTOR: (1, 6),
}
_ALWAYS_OFFERED = (fields.POWER, fields.RPM, fields.HOURS, fields.STARTS)
_RATES = {
    (Input.STARTS, "hour"): fields.STARTS,
    (Input.STARTS, "day"): fields.DAILY_STARTS,
    (Input.HOURS, "day"): fields.HOURS,
}
_ONLY_IF_ASKED = (fields.TEMPERATURE, fields.FACTOR, fields.TOP_HZ)
_COUNTED = (fields.HOURS, fields.STARTS)
_SHAFTS = {Input.DRIVER_SHAFT, Input.DRIVEN_SHAFT}
_BEFORE_A_SPEED = (Input.POWER, Input.SPEED, Input.HOURS, Input.STARTS)
_TAKE_OFF_SPEEDS = (540, 1000)
_MOST_TIMES_APART = 10
_MOST_CYLINDERS = 16
_MOST_OPTIONS = 7
_SIXTEENTH_MM = 25.4 / 16
_ROUNDING_MM = 0.06
_WITHOUT_NUMBERS = (Input.MACHINE, Input.FAMILY, Input.TRANSMISSION, Input.PLACE, Input.SHAFT_PLACE)


def place_number(said: FollowUp) -> Reading | None:
    if len(said.figures) != 1 or said.alone.parts:
        return None
    figure, known = (
        said.figures[0],
        {each.field: each for each in said.values},
    )
    # "A potência é 30" keeps the unit that the power had.
    is_bare = figure.is_bare or (
        figure.label == "power" and not figure.unit and fields.POWER in known
    )
    if not is_bare or figure.joint or is_count(said.message, figure):
        return None
    if said.denial_before(figure.first) is not None or _answers_the_question(said, figure):
        return None
    rest = said.reading(said.span(figure), Findings())
    if rest.leftovers or rest.unknown_parts or rest.doubts or rest.facts:
        return None
    likely, is_inferred = _likely_fields(said, figure, known)
    # After an order, "faz 2" may as well be its quantity.
    is_inferred &= not said.whole.context.is_order_open or bool(said.inputs_named())
    findings = Findings()
    if len(likely) == 1 and (is_inferred or _is_plain_speed(said, figure)):
        _state(said, likely[0], figure, known, findings)
    elif options := [_option(said, each, figure, known) for each in likely[:_MOST_OPTIONS]]:
        findings.ask(likely[0].topic, Uncertainty.UNCLEAR, figure.text, filter(None, options))
    else:
        return None
    is_replaced = not findings.doubts and likely[0] is fields.LOOSE_SHAFT and likely[0] in known
    withdrawn = (known[likely[0]].quantity,) if is_replaced else ()
    return replace(said.reading(said.span(figure), findings), withdrawn=withdrawn)


def place_rate(said: FollowUp) -> Reading | None:
    """As in "partida é umas 30 por hora", where the unit stands apart from its number."""
    if len(said.figures) != 1 or said.alone.parts or said.asks:
        return None
    figure, named = said.figures[0], said.inputs_named()
    field = _RATES.get((named[0], figure.period or "")) if len(named) == 1 else None
    if field is None or figure.unit or figure.label or figure.joint:
        return None
    findings = Findings()
    state(field, figure.text, [figure.value], said.known, findings)
    return said.reading(said.span(figure), findings)


def _answers_the_question(said: FollowUp, figure: Figure) -> bool:
    """Not "errei, é 48", nor a motor's speed, which is sure whatever the words around it."""
    asked = said.expecting
    if asked is None or said.options or asked in _WITHOUT_NUMBERS:
        return False
    if asked is Input.DRIVER:
        return figure.value <= _MOST_CYLINDERS and not said.is_correction
    if said.is_correction and said.values:
        return False
    is_for_speed = asked in _BEFORE_A_SPEED and not said.known.states(Input.SPEED)
    return not (is_for_speed and is_motor_speed(said.message, figure))


def _likely_fields(
    said: FollowUp, figure: Figure, known: dict[Field, Known]
) -> tuple[list[Field], bool]:
    """And whether the message's wording points to them, as "e se for 60?" does to the last one."""
    stages = said.known.stages or ()
    shafts = (fields.LOOSE_SHAFT,) if stages else (fields.DRIVER_SHAFT, fields.DRIVEN_SHAFT)
    train = (fields.RATIO, fields.MACHINE_RPM) if len(stages) == 1 else ()
    awaited = [each for each in _ONLY_IF_ASKED if each.topic is said.expecting]
    offered = [
        field
        for field in dict.fromkeys((*_ALWAYS_OFFERED, *shafts, *train, *known, *awaited))
        if _is_usual(field, figure, known.get(field))
    ]
    if said.options:
        alike = [each for each in offered if any(o.states(each.topic) for o in said.options)]
        return alike or offered, False
    if named := [each for each in said.inputs_named() if each is not Input.MACHINE]:
        return [field for field in offered if field.topic in named], True
    if "driver" in map(side_of, said.message.tokens):
        # "O motor é de 30" is its power, unless the talk is of shafts.
        shaft = [fields.DRIVER_SHAFT] if said.recent and said.recent <= _SHAFTS else []
        return [
            each for each in offered if each in (fields.POWER, fields.RPM, *shaft)
        ], fields.POWER in known
    is_terse = not any(each.is_unknown for each in said.message.tokens)
    is_marked = (
        said.is_correction or (said.continues and is_terse) or said.has("changes", "supposes")
    )
    if not is_marked:
        # "São 12,5": of what is known, only a power has a fraction.
        is_power = offered == [fields.POWER] and fields.POWER in known and figure.value % 1 > 0
        return offered, is_power and is_terse
    stated = [field for field in offered if field in known]
    recent = [field for field in stated if field.topic in said.recent] or stated
    asked = [field for field in offered if field.topic is said.expecting and field not in recent]
    return (recent + asked, True) if recent or asked else (offered, False)


def _is_usual(field: Field, figure: Figure, old: Known | None) -> bool:
    if field not in _USUAL:
        return False
    least, most = _USUAL[field]
    value = (field.dimension == "speed" and figure.numerals[0].as_thousands) or figure.value
    if field is not fields.RPM and figure.numerals[0].as_thousands:
        return False
    if old and field in (fields.POWER, fields.RPM) and not least <= old.value <= most:
        least, most = old.value / _MOST_TIMES_APART, old.value * _MOST_TIMES_APART
    if field.dimension == "length" and not _is_shaft_size(value):
        return False
    return least <= value <= most and (field not in _COUNTED or value.is_integer())


def _is_shaft_size(mm: float) -> bool:
    """Whole millimetres, or sixteenths of an inch."""
    return mm.is_integer() or abs(math.remainder(mm, _SIXTEENTH_MM)) < _ROUNDING_MM


def _is_plain_speed(said: FollowUp, figure: Figure) -> bool:
    is_take_off = figure.value in _TAKE_OFF_SPEEDS and said.known.states(Input.DRIVER)
    return is_motor_speed(said.message, figure) or is_take_off


def _state(
    said: FollowUp, field: Field, figure: Figure, known: dict[Field, Known], findings: Findings
) -> None:
    if field in known and field is not fields.LOOSE_SHAFT:
        restate(said, known[field], figure, findings)
    else:
        state(field, figure.text, value_for(field, figure)[:1], said.known, findings)


def _option(said: FollowUp, field: Field, figure: Figure, known: dict[Field, Known]) -> Enquiry:
    findings = Findings()
    _state(said, field, figure, known, findings)
    findings.facts.pop("guessed_sides", None)
    return findings.enquiry()
