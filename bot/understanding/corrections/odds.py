"""The odds that a number is for each input, from its words, its size and the values known."""

from collections.abc import Collection

from bot.reading.classifier import thresholds
from bot.reading.text.figures.figure import Figure
from bot.reading.text.figures.unlabelled import is_motor_speed
from bot.understanding.corrections import known_values as fields
from bot.understanding.corrections.known_values import Field, Known, suits
from bot.understanding.corrections.message import FollowUp
from bot.understanding.corrections.sides import side_meant
from bot.understanding.numbers import SHAFT_ROLES, Number, Role
from domain.enquiry import Input

ROLES = {
    fields.POWER: Role.POWER,
    fields.RPM: Role.SPEED,
    fields.POLES: Role.POLES,
    fields.HOURS: Role.HOURS,
    fields.STARTS: Role.STARTS,
    fields.DAILY_STARTS: Role.STARTS,
    fields.RATIO: Role.RATIO,
    fields.MACHINE_RPM: Role.SPEED,
    fields.TEMPERATURE: Role.TEMPERATURE,
    fields.DRIVER_SHAFT: Role.DRIVER_SHAFT,
    fields.DRIVEN_SHAFT: Role.DRIVEN_SHAFT,
}
SIDES = (fields.DRIVER_SHAFT, fields.DRIVEN_SHAFT)
ASSUMED = (Input.HOURS, Input.STARTS)
_ONLY_IF_ASKED = (fields.TEMPERATURE, fields.FACTOR, fields.TOP_HZ)
# How much likelier an input is than one that is merely known.
_NAMED_BY_VALUE, _JUST_GIVEN = 200, 10
_NOT_YET_GIVEN = 0.03  # in a correction


def odds_for(
    said: FollowUp,
    number: Number,
    replaced: Collection[Known],
    placed: Collection[Field],
    read: Collection[Figure],
) -> dict[Field, float]:
    """For each input that the number suits, and that no other number of the message has."""
    figure, roles = number.figure, number.roles
    priors = {
        field: _prior(said, field, figure, replaced)
        for field in _offered(said, number)
        if field not in placed and is_suited(said, field, figure)
        if not any(e.unit and field.dimension != "length" and suits(e, field) for e in read)
    }
    shafts = {field: prior for field, prior in priors.items() if field.dimension == "length"}
    unnamed = roles[Role.NEW] + roles[Role.OLD] + thresholds.ANY_INPUT
    odds = {
        field: roles[ROLES.get(field, "")] + unnamed * prior / sum(priors.values())
        for field, prior in priors.items()
    }
    has_side = any(number.has_role(ROLES[each]) for each in SIDES)
    unsided = roles[Role.SHAFT] + (0 if has_side else sum(roles[ROLES[e]] for e in SIDES))
    for field, prior in shafts.items():
        odds[field] -= 0 if has_side else roles[ROLES.get(field, "")]
        odds[field] += unsided * prior / sum(shafts.values())
    for field in priors:
        if any(each.field is field for each in replaced) and field not in shafts:
            odds[field] += 1
    if fields.POWER in odds and _is_a_rating(said, number):
        return {fields.POWER: 1}  # "o motor é de 30"
    side = side_meant(said, figure) or (SIDES[0] if number.has_role(Role.BOTH_SHAFTS) else None)
    is_a_shaft = sum(map(odds.__getitem__, shafts)) >= thresholds.INPUT_SHARE * sum(odds.values())
    is_a_shaft = (is_a_shaft and not has_side) or number.has_role(Role.SHAFT)
    if is_a_shaft and not (side or any(each.is_shaft for each in said.values)):
        side = fields.LOOSE_SHAFT if said.known.stages else SIDES[0]
    if side and shafts and side not in placed:
        of_any = sum(odds.pop(field) for field in shafts) + roles[Role.BOTH_SHAFTS]
        odds[side] = of_any + (is_moved(said, number) or is_sided(said, figure))
    # Its words may give it to an input that it does not suit, as a shaft of "2" does not.
    is_meant = said.is_correction or (
        number.is_of_an_input and is_motor_speed(said.message, figure)
    )
    return odds if is_meant or sum(odds.values()) >= thresholds.ALL_INPUTS else {}


def is_suited(said: FollowUp, field: Field, figure: Figure) -> bool:
    old = next((each for each in said.values if each.field is field), None)
    is_sized = said.has_own_unit(figure) or fields.is_usual(field, figure, old)
    is_timed = field.topic is Input.STARTS or not figure.period
    is_timed |= field is fields.HOURS and figure.period == "day"
    return suits(figure, field) and is_sized and is_timed


def is_moved(said: FollowUp, number: Number) -> bool:
    """Whether it repeats a known shaft, and gives it to another side."""
    side, own = side_meant(said, number.figure), (e for e in said.values if e.is_shaft)
    sides = [side] if side else [each for each in SIDES if number.has_role(ROLES[each])]
    return any(e.is_named_by(number.figure) and sides and e.field not in sides for e in own)


def is_sided(said: FollowUp, figure: Figure) -> bool:
    """As in "o outro é 50", once a shaft is known. "O motor é 30" may as well be the power."""
    is_known = any(each.is_shaft for each in said.values)
    side = side_meant(said, figure) if figure.sides or said.message.has("side", "other") else None
    return bool(is_known and side) and (side is not SIDES[0] or said.is_of_shafts)


def _is_a_rating(said: FollowUp, number: Number) -> bool:
    """ "Motor de 30" is, where "motor 48" may be its shaft."""
    at, is_guessed = number.figure.first, number.guess == "power"
    is_of = said.message[at - 1].tags.get("mark") == "of" and not said.inputs_named()
    is_worded = is_of and (is_guessed or said.message[at - 2].tags.get("side") == "driver")
    is_bare = is_guessed and not number.has_role(*SHAFT_ROLES)
    is_another = number.has_role(Role.POLES, Role.SPEED, Role.HOURS, Role.STARTS)
    return (is_worded or is_bare) and not (said.is_of_shafts or is_another)


def _offered(said: FollowUp, number: Number) -> list[Field]:
    stages = said.known.stages or ()
    named = (field for field, role in ROLES.items() if number.has_role(role))
    offered = [
        fields.POWER,
        fields.RPM,
        fields.HOURS,
        fields.DAILY_STARTS if number.figure.period in ("day", "longer") else fields.STARTS,
        *((fields.LOOSE_SHAFT,) if stages else SIDES),
        *((fields.RATIO, fields.MACHINE_RPM) if len(stages) == 1 else ()),
        *(each.field for each in said.values),
        *(each for each in _ONLY_IF_ASKED if each.topic is said.expecting),
        *(each for each in named if each in (*SIDES, fields.POLES)),
    ]
    return list(dict.fromkeys(offered))


def _prior(said: FollowUp, field: Field, figure: Figure, replaced: Collection[Known]) -> float:
    own = [each for each in said.values if each.field is field]
    is_repeated, named = any(each.is_named_by(figure) for each in own), said.inputs_named()
    if (
        is_repeated
        or field.topic in said.explained
        or (
            field.topic in named and not said.numbers[1:] and not any(map(said.known.states, named))
        )
        or any(each.field.topic is field.topic for each in replaced)
    ):
        return _NAMED_BY_VALUE
    if said.options:
        return _JUST_GIVEN if any(each.states(field.topic) for each in said.options) else 1
    if not said.is_marked:
        return 1
    if field.topic is said.expecting or (own and field.topic in said.recent):
        return _JUST_GIVEN
    return 1 if own else _NOT_YET_GIVEN
