"""Corrections of whose a shaft is: "o 70 é do tambor", "é o contrário", "o outro é 45"."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from bot.reading.facts import Reading
from bot.reading.text.figures.figure import Figure
from bot.reading.text.figures.owners import side_of
from bot.reading.text.findings import Findings
from bot.reading.text.train.stages import ENDS
from bot.understanding.corrections import known_values as fields
from bot.understanding.corrections.known_values import Field, Known, state, value_for
from bot.understanding.corrections.message import FollowUp
from domain.enquiry import Enquiry, Input
from domain.joints import possible_places
from domain.units import Quantity

_OPPOSITE = {fields.DRIVER_SHAFT: fields.DRIVEN_SHAFT, fields.DRIVEN_SHAFT: fields.DRIVER_SHAFT}
_PLACES = {"driver": 0, "input": 0, "output": 1, "driven": 1}
_SHAFT_TOPICS = {Input.DRIVER_SHAFT, Input.DRIVEN_SHAFT, Input.SHAFT_PLACE}


def move_shafts(said: FollowUp) -> Reading | None:
    """Those that are pointed at, and not named by their figures."""
    shafts = [each for each in said.values if each.is_shaft]
    if said.alone.parts or said.alone.measurement or said.alone.misalignment:
        return None
    if said.figures:
        return _move_last_and_place(said, shafts)
    if said.has("swaps") and not said.alone.facts.places:
        return _swap(said, shafts)
    return _move_last(said, shafts) if not said.asks else None


def side_meant(said: FollowUp, figure: Figure) -> Field | None:
    """The shaft that the words next to the figure name."""
    clause = said.message.clause(figure.first, figure.last)
    is_alone = sum(each.first in clause for each in said.figures) == 1
    return (side_named(said, clause)[0] if is_alone else None) or _shaft_of(said, figure.sides)


def with_shafts_moved(
    said: FollowUp,
    placed: Mapping[Field, Figure],
    replaced: Iterable[Known],
    taken: list[int],
    findings: Findings,
) -> Reading:
    """In "o 48 é o da bomba" the known 48 changes sides."""
    shafts = [each for each in said.values if each.is_shaft]
    moved = {
        field: next((each for each in shafts if each.is_named_by(figure)), None)
        for field, figure in placed.items()
        if field.dimension == "length"
    }
    sides = side_named(said, range(len(said.message.tokens)))[1] if moved else []
    reading = _moved(said, moved, [*taken, *sides], findings)
    loose = [each for each in shafts if each.field is fields.LOOSE_SHAFT]
    is_corrected = fields.LOOSE_SHAFT in placed and said.is_marked and len(loose) == 1
    gone = (each.quantity for each in loose if is_corrected or each in replaced)
    return replace(reading, withdrawn=(*reading.withdrawn, *gone))


def _move_last_and_place(said: FollowUp, shafts: list[Known]) -> Reading | None:
    """In "esse é o da bomba, o do motor é 42" the last shaft leaves its side to the 42."""
    sides = [at for at, token in enumerate(said.message.tokens) if side_of(token)]
    meant = [each for each in shafts if each.field.topic in said.recent] or shafts
    if not said.has("points_back") or said.asks:
        return None
    if not (len(sides) == 2 and len(said.figures) == len(meant) == 1):
        return None
    figure, old = said.figures[0], meant[0]
    (new_side, first), (old_side, second) = (side_named(said, range(at, at + 1)) for at in sides)
    is_exchange = old_side is old.field and new_side is _OPPOSITE.get(old.field)
    if figure.label_at == sides[1]:  # "drum is 70" is of its shaft here
        figure = replace(figure, label=None)
    if not (
        new_side and is_exchange and sides[0] < figure.first and fields.suits(figure, old.field)
    ):
        return None
    findings = Findings()
    state(new_side, said.text, [old.quantity], said.known, findings)
    state(old.field, figure.text, value_for(old.field, figure, old.unit), said.known, findings)
    return said.reading([*first, *second, *said.span(figure)], findings)


def place_coupling(said: FollowUp) -> Reading | None:
    """As in "on the motor side", of a drive with one stage."""
    message, known = said.message, said.known
    is_a_question = said.asks and not said.continues
    if (
        len(known.stages or ()) != 1
        or said.figures
        or is_a_question
        or said.expecting in _SHAFT_TOPICS
    ):
        return None
    sides = [(at, side) for at, side in message.tagged("side") if said.denial_before(at) is None]
    is_of_a_shaft = _names_a_shaft(said) and not said.has("places")
    if (
        len(sides) != 1
        or is_of_a_shaft
        or not (said.has("places", "on_a_side") or sides[0][1] in ENDS)
    ):
        return None
    place = _PLACES.get(sides[0][1])
    reading = said.reading([at for at, _ in message.tagged("side")], Findings())
    if (
        place is None
        or place not in possible_places(known)
        or reading.facts
        or reading.leftovers
        or reading.doubts
    ):
        return None
    return replace(reading, facts=Enquiry(places=(place,)))


def side_named(said: FollowUp, places: range) -> tuple[Field | None, list[int]]:
    """The shaft that these words name, and the places of the words for a side, even denied."""
    message, sides = said.message, []
    taken: list[int] = []
    for at in places:
        if (side := side_of(message[at])) and _is_of_this_drive(said, at):
            denial = said.denial_before(at)
            taken += range(at if denial is None else denial, at + 1)
            sides += [side] * (denial is None)
    return _shaft_of(said, sides), taken


def _shaft_of(said: FollowUp, sides: Sequence[str]) -> Field | None:
    if len(said.known.stages or ()) == 1 and {"input", "output", "gearbox"} & set(sides):
        ends = {"input": fields.INPUT_SHAFT, "output": fields.OUTPUT_SHAFT}
        return next((ends[side] for side in sides if side in ends), None)
    owners = {"driver": fields.DRIVER_SHAFT, "driven": fields.DRIVEN_SHAFT}
    named = {owners[side] for side in sides if side in owners}
    if sides == ["other"] and not said.known.stages:
        named = {other for one, other in _OPPOSITE.items() if said.known.states(one.topic)}
    return named.pop() if len(named) == 1 else None


def _is_of_this_drive(said: FollowUp, at: int) -> bool:
    """A machine or an engine that differs from the known one is news, and names no side."""
    tags, known = said.message[at].tags, said.known
    if "machine" in tags:
        return tags["machine"] == known.machine
    if "machines" in tags:
        return known.machine in (None, *said.message.vocabulary.kinds.get(tags["machines"], ()))
    if "gearbox" in tags:
        return bool(known.stages)
    return "side" in tags or "place" in tags


def _move_last(said: FollowUp, shafts: list[Known]) -> Reading | None:
    """As in "esse eixo é o da bomba"."""
    message = said.message
    if said.has("places") and said.known.stages:
        return None  # "Vai no eixo de saída" places the coupling.
    is_named = _names_a_shaft(said)
    recent = [each for each in shafts if each.field.topic in said.recent]
    is_pointed_at = bool(recent) and said.has("points_back")
    meant = (recent or shafts) if is_named or is_pointed_at or said.recent <= _SHAFT_TOPICS else []
    field, taken = side_named(said, range(len(message.tokens)))
    is_copied = said.has("also") and (
        message.has("label", "shafts") or message.has("side", "other")
    )
    if is_copied and len(shafts) == 1 and not said.known.stages:
        meant, field = shafts, _OPPOSITE.get(shafts[0].field)
    if len(meant) != 1 or field is None:
        return None
    findings = Findings()
    state(field, said.text, [meant[0].quantity], said.known, findings)
    reading = _moved(said, {field: meant[0]}, taken, findings)
    # "A máquina trabalha ao tempo" is not about the shaft.
    is_all = reading.facts == findings.enquiry() and not (reading.leftovers or reading.doubts)
    is_about_it = is_named or said.is_correction or said.states or said.known.guessed_sides
    return reading if is_all and is_about_it else None


def _names_a_shaft(said: FollowUp) -> bool:
    """ "Lado do motor" labels a shaft's figure, but by itself is only a side."""
    places = said.message.present("label", "shaft", "shafts")
    return any(not (said.known.stages and "side" in said.message[at].tags) for at in places)


def _swap(said: FollowUp, shafts: list[Known]) -> Reading | None:
    """The two shafts change sides, or else the coupling goes to the gearbox's other side."""
    known, findings = said.known, Findings()
    others = [at for at in possible_places(known) if at not in (known.places or ())]
    is_about_shafts = _names_a_shaft(said)
    if known.places and len(others) == 1 and not is_about_shafts:
        return Reading(Enquiry(places=tuple(others)))
    placed = {_OPPOSITE[each.field]: each for each in shafts if each.field in _OPPOSITE}
    for field, old in placed.items():
        state(field, said.text, [old.quantity], known, findings)
    return (
        _moved(said, {**placed}, [*range(len(said.message.tokens))], findings) if placed else None
    )


def _moved(
    said: FollowUp, placed: dict[Field, Known | None], taken: list[int], findings: Findings
) -> Reading:
    """A shaft leaves its old side, unless it is said to be on both."""
    withdrawn: list[Quantity] = []
    for old in placed.values():
        if old and old.field is fields.LOOSE_SHAFT:
            withdrawn.append(old.quantity)
        elif old and old.field in _OPPOSITE and old.field not in placed:
            displaced = next((e for e in said.values if e.field is _OPPOSITE[old.field]), None)
            if displaced and said.has("swaps"):
                state(old.field, said.text, [displaced.quantity], said.known, findings)
            elif _leaves(said, old):
                findings.cleared.append(old.field.topic)
    return replace(said.reading(taken, findings, "swaps"), withdrawn=tuple(withdrawn))


def _leaves(said: FollowUp, old: Known) -> bool:
    """ "Eixo da bomba 38", after the motor's 38 was stated as such, gives a second shaft."""
    is_guess = old.field.topic in (said.known.guessed_sides or ())
    if not said.figures:
        return not said.has("also")
    is_second = said.has("also") or said.message.has("side", "other")
    is_pointed_at = any(each.is_bare and old.is_named_by(each) for each in said.figures)
    is_said = said.is_correction or (is_pointed_at and _comes_first(said))
    return (is_guess or is_said) and not is_second


def _comes_first(said: FollowUp) -> bool:
    """ "O 38 é da bomba" moves the 38, and "o da bomba é 38" gives the pump's."""
    sides = (at for at, token in enumerate(said.message.tokens) if side_of(token))
    return said.figures[0].first < next(sides, 0)
