"""Corrections of whose a shaft is: "o 70 é do tambor", "é o contrário", "o outro é 45"."""

from dataclasses import replace

from bot.reading.facts import Reading
from bot.reading.text.figures.figure import Figure
from bot.reading.text.figures.owners import side_of
from bot.reading.text.findings import Findings
from bot.reading.text.train.stages import ENDS
from bot.understanding.corrections import known_values as fields
from bot.understanding.corrections.known_values import Field, Known, state, value_for
from bot.understanding.corrections.message import FollowUp
from bot.understanding.corrections.values import restate
from domain.enquiry import Enquiry, Input
from domain.joints import possible_places
from domain.units import Quantity

_OPPOSITE = {fields.DRIVER_SHAFT: fields.DRIVEN_SHAFT, fields.DRIVEN_SHAFT: fields.DRIVER_SHAFT}
_PLACES = {"driver": 0, "input": 0, "output": 1, "driven": 1}
_SHAFT_TOPICS = {Input.DRIVER_SHAFT, Input.DRIVEN_SHAFT, Input.SHAFT_PLACE}


def place_shafts(said: FollowUp) -> Reading | None:
    shafts = [each for each in said.values if each.is_shaft]
    if said.alone.parts or said.alone.measurement or said.alone.misalignment:
        return None
    if said.figures:
        return _place_figures(said, shafts) if shafts or _names_both_sides(said) else None
    if said.has("swaps") and not said.alone.facts.places:
        return _swap(said, shafts)
    return _move_last(said, shafts) if not said.asks else None


def reassign_shaft(said: FollowUp) -> Reading | None:
    """In "48 é o da bomba, motor é 38" the known 48 changes sides, and is not replaced by 38."""
    shafts = [each for each in said.values if each.is_shaft]
    for figure in said.figures if len(said.figures) > 1 else ():
        field, _ = side_named(said, _own_words(said, figure))
        is_moved = any(each.is_named_by(figure) and each.field is not field for each in shafts)
        if field and is_moved and said.denial_before(figure.first) is None:
            return place_shafts(said)
    return _move_last_and_place(said, shafts)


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
    if len(known.stages or ()) != 1 or said.figures or said.asks or said.expecting in _SHAFT_TOPICS:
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
    if len(said.known.stages or ()) == 1 and {"input", "output", "gearbox"} & set(sides):
        ends = {"input": fields.INPUT_SHAFT, "output": fields.OUTPUT_SHAFT}
        return next((ends[side] for side in sides if side in ends), None), taken
    owners = {"driver": fields.DRIVER_SHAFT, "driven": fields.DRIVEN_SHAFT}
    named = {owners[side] for side in sides if side in owners}
    if sides == ["other"] and not said.known.stages:
        named = {other for one, other in _OPPOSITE.items() if said.known.states(one.topic)}
    return (named.pop() if len(named) == 1 else None), taken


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


def _place_figures(said: FollowUp, shafts: list[Known]) -> Reading | None:
    figures = [
        each for each in said.figures if fields.suits(each, fields.DRIVER_SHAFT) and not each.joint
    ]
    repeats_a_shaft = any(shaft.is_named_by(each) for shaft in shafts for each in figures)
    findings, taken, placed = Findings(), [], {}
    for figure in figures:
        field, words = side_named(said, _own_words(said, figure))
        old = next((each for each in shafts if each.is_named_by(figure)), None)
        is_shaft = repeats_a_shaft or not figure.is_bare or _names_both_sides(said)
        # After a shaft, "o do motor é 30" may as well be the power.
        is_shaft |= field is not fields.DRIVER_SHAFT and not _SHAFT_TOPICS.isdisjoint(said.recent)
        if not is_shaft or said.denial_before(figure.first) is not None:
            continue
        if field:
            values = [old.quantity] if old and not figure.unit else value_for(field, figure)
            state(field, figure.text, [*values], said.known, findings)
            placed[field] = old
        elif _corrects_the_only_shaft(said, figure, shafts) and not (words or old):
            restate(said, shafts[0], figure, findings)
            placed[shafts[0].field] = shafts[0]
        else:
            continue
        taken += [*said.span(figure), *words]
    return _moved(said, placed, taken, findings) if placed else None


def _names_both_sides(said: FollowUp) -> bool:
    """As in "motor 42 e ventilador 38", where only shafts come in such a pair."""
    sides = (side_of(said.message[each.first - 1]) for each in said.figures if each.is_bare)
    sizes = sorted(each.value for each in said.figures)
    return set(sides) == {"driver", "driven"} and len(sizes) == 2 and sizes[1] <= 2 * sizes[0]


def _corrects_the_only_shaft(said: FollowUp, figure: Figure, shafts: list[Known]) -> bool:
    is_meant = figure.label or (figure.unit and not _SHAFT_TOPICS.isdisjoint(said.recent))
    is_marked = said.is_correction or said.has("changes")
    return bool(
        is_meant and is_marked and len(shafts) == len(said.figures) == 1 and not figure.joint
    )


def _own_words(said: FollowUp, figure: Figure) -> range:
    """Its clause, which "e" also ends where it stands between two figures."""
    message = said.message
    clause = message.clause(figure.first, figure.last)
    start, stop = clause.start, clause.stop
    for other in said.figures:
        if other is figure or other.first not in clause:
            continue
        first, last = sorted((figure.first, other.first))
        joints = [at for at in range(first, last) if message[at].tags.get("joint") == "and"]
        joints = [at for at in joints if message.written(at, at).isascii()]
        if not joints:
            return range(figure.first - 1, figure.last + 1) if _names_both_sides(said) else range(0)
        start, stop = (
            (start, min(stop, joints[0]))
            if first == figure.first
            else (max(start, joints[-1]), stop)
        )
    return range(start, stop)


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
        elif old and old.field in _OPPOSITE and old.field not in placed and _leaves(said, old):
            findings.cleared.append(old.field.topic)
    return replace(said.reading(taken, findings), withdrawn=tuple(withdrawn))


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
