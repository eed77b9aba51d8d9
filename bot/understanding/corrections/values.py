"""Corrections of a figure or of its unit: "não é 25, é 50", "kW not hp", "o dobro"."""

from dataclasses import replace

from bot.reading.facts import Reading, Uncertainty
from bot.reading.text.figures.figure import Figure, dimension_of
from bot.reading.text.figures.owners import side_of
from bot.reading.text.findings import Findings
from bot.understanding.corrections import known_values as fields
from bot.understanding.corrections.known_values import Known, state, suits, value_for
from bot.understanding.corrections.message import FollowUp
from domain.enquiry import Enquiry, Input
from domain.motors import motor_speed
from domain.units import Quantity, Unit

_DROPPABLE = (
    Input.HOURS,
    Input.STARTS,
    Input.ENVIRONMENT,
    Input.SERVICE_FACTOR,
    Input.DRIVER_SHAFT,
    Input.DRIVEN_SHAFT,
)
_MULTIPLES = {"double": 2, "half": 0.5}


def replace_values(said: FollowUp) -> Reading | None:
    """A figure that repeats a known value names the input, and its neighbour is the new value."""
    figures = [part for each in said.figures for part in _ends(said, each)]
    if len(figures) < 2 or not _is_marked(said):
        return None
    known, findings, taken = said.values, Findings(), []
    withdrawn: list[Quantity] = []
    while len(figures) >= 2:
        pairs = _pairs(said, figures[0], figures[1], known)
        if not pairs:
            del figures[0]
            continue
        old, new, value = pairs[0]
        del figures[:2]
        taken += said.span(old)
        if len(pairs) > 1:
            options = (_as_facts(said, each, new) for _, _, each in pairs)
            findings.ask(value.field.topic, Uncertainty.UNCLEAR, new.text, filter(None, options))
        elif new.joint or (new.unit and not value.is_shaft and _has_own_unit(said, new)):
            # It needs nothing from the old one, so it is read as usual.
            taken = [at for at in taken if at != new.label_at]
            continue
        else:
            restate(said, value, new, findings)
            withdrawn += [value.quantity] if value.field is fields.LOOSE_SHAFT else []
        taken += said.span(new)
    return replace(said.reading(taken, findings), withdrawn=tuple(withdrawn)) if taken else None


def _has_own_unit(said: FollowUp, figure: Figure) -> bool:
    """The 30 of "de 20 cv para 30" only shares one."""
    return any("unit" in said.message[at].tags for at in range(figure.first, figure.last + 1))


def confirm_value(said: FollowUp) -> Reading | None:
    """As in "é 20 mesmo, não 30"."""
    denied = [each for each in said.figures if said.denial_before(each.first) is not None]
    kept = [each for each in said.figures if each not in denied]
    if not (len(denied) == len(kept) == 1 and kept[0].is_bare and denied[0].is_bare):
        return None
    values = [v for v in said.values if v.is_named_by(kept[0])]
    if len(values) != 1:
        return None
    findings = Findings()
    restate(said, values[0], kept[0], findings)
    return said.reading([*said.span(kept[0]), *said.span(denied[0])], findings)


def move_speed(said: FollowUp) -> Reading | None:
    """As in "os 45 rpm são na saída"."""
    known, message = said.known, said.message
    outputs = [at for at in message.present("side", "output") if said.denial_before(at) is None]
    if not (outputs and known.stages and known.rpm and not said.asks):
        return None
    speed = Known(fields.RPM, known.rpm, None)
    is_named = said.figures or (said.inputs_named() == [Input.SPEED])
    if not (is_named and all(map(speed.is_named_by, said.figures))):
        return None
    findings = Findings(cleared=[Input.SPEED])
    findings.state("machine_rpm", said.text, [known.rpm])
    taken = [at for each in said.figures for at in said.span(each)]
    sides = [at for at, token in enumerate(message.tokens) if side_of(token)]
    return said.reading([*taken, *sides], findings)


def drop_input(said: FollowUp) -> Reading | None:
    """As in "esquece as horas"."""
    verbs = [at for at, mark in said.message.tagged("mark") if mark == "removes"]
    topics = said.inputs_named()
    if not verbs or said.figures or said.asks or said.alone.cleared:
        return None
    if len(topics) != 1 or topics[0] not in _DROPPABLE or not said.known.states(topics[0]):
        return None
    if topics[0] is Input.ENVIRONMENT and said.known.hazards:
        return None
    reading = said.reading(verbs, Findings(cleared=topics))
    return None if reading.leftovers else reading


def offer_torque(said: FollowUp) -> Reading | None:
    """ "Torque de 80 kg" is most likely in kgf·m, but is asked about."""
    message = said.message
    if len(said.figures) != 1 or not message.has("label", "torque") or said.asks:
        return None
    figure = said.figures[0]
    if message[figure.last].tags.get("measure") != "mass" or said.alone.parts:
        return None
    findings = Findings()
    findings.state("power", figure.text, [Quantity(figure.value, Unit.KGFM)], is_sure=False)
    labels = message.present("label", "torque")
    reading = said.reading([*said.span(figure), *labels], findings)
    return None if reading.leftovers or reading.facts else reading


def _ends(said: FollowUp, figure: Figure) -> list[Figure]:
    """The two figures of "de 25 para 50 cv", and of "não é 25 é 50"."""
    message = said.message
    joints = [at for at in range(figure.first, figure.last) if "joint" in message[at].tags]
    is_denied = said.denial_before(figure.first) is not None
    is_change = figure.joint in ("change", "range", "by") or (figure.joint == "and" and is_denied)
    if not (is_change and joints and len(figure.numerals) == 2 and _is_marked(said)):
        return [figure]
    old, new = (replace(figure, numerals=[each], joint=None) for each in figure.numerals)
    new = replace(new, first=joints[0] + 1, text=message.written(joints[0] + 1, figure.last))
    return [replace(old, last=joints[0]), new]


def _pairs(
    said: FollowUp, one: Figure, other: Figure, known: list[Known]
) -> list[tuple[Figure, Figure, Known]]:
    """The old figure, the new one and the value replaced, for each input that it may be."""
    is_denied = {each: said.denial_before(each.first) is not None for each in (one, other)}
    for old, new in ((one, other), (other, one)):
        is_of_another = new.sides and old.sides and new.sides != old.sides
        is_taken_back = is_denied[old] or old is one
        if is_denied[new] or is_of_another or not is_taken_back:
            continue
        values = [
            each
            for each in known
            if each.is_named_by(old)
            and suits(new, each.field)
            and (is_denied[old] or new.unit or _is_alike(said, each, new))
        ]
        if values:
            return [(old, new, each) for each in values]
    return []


def _is_marked(said: FollowUp) -> bool:
    is_from_to = any(
        each.joint == "change" or said.message[each.first - 1].tags.get("joint") == "change"
        for each in said.figures
        if each.joint or each is not said.figures[0]
    )
    return said.is_correction or said.has("changes") or is_from_to


def _is_alike(said: FollowUp, old: Known, new: Figure) -> bool:
    """Not the 1750 of "errei, 25 cv 1750"."""
    value = new.numerals[0].as_thousands or new.value
    return old.field is fields.RPM or motor_speed(value, said.catalogue) is None


def restate(said: FollowUp, old: Known, new: Figure, findings: Findings) -> None:
    """The new figure takes the old one's input and unit, and stays as unsure of its side."""
    unit = fields.UNITS.get(new.unit or "", old.unit)
    state(old.field, new.text, value_for(old.field, new, unit), said.known, findings)
    if old.field.topic in (said.known.guessed_sides or ()):
        findings.facts["guessed_sides"] = (old.field.topic,)
    if old.field is fields.POWER and said.known.is_torque_at_machine:
        findings.facts["is_torque_at_machine"] = True


def _as_facts(said: FollowUp, old: Known, new: Figure) -> Enquiry:
    findings = Findings()
    restate(said, old, new, findings)
    return findings.enquiry()


def replace_unit(said: FollowUp) -> Reading | None:
    """Not "quanto dá em kW?", which asks for a conversion."""
    message, known = said.message, said.values
    is_supposed = said.continues or said.is_correction
    is_alone = sum(token.is_word for token in message.tokens) == 1 and not said.figures
    is_stated = said.is_correction or is_alone or said.states or said.has("changes")
    if not is_stated or (said.asks and not is_supposed):
        return None
    if any(said.denial_before(each.first) is None and each.unit for each in said.figures):
        return None
    if not all(any(value.is_named_by(each) for value in known) for each in said.figures):
        return None
    units = [(at, key) for at, key in message.tagged("unit") if key in fields.UNITS]
    findings, taken = Findings(), [at for each in said.figures for at in said.span(each)]
    for at, key in units:
        denial = said.denial_before(at)
        taken += range(at if denial is None else denial, at + 1)
        for old in (
            _in_another_unit(said, known, key) if denial is None and not message[at].is_used else ()
        ):
            quantity = Quantity(old.value, fields.UNITS[key])
            state(old.field, said.text, [quantity], said.known, findings)
    if findings.enquiry() or findings.refusals:
        return said.reading(taken, findings)
    return _replace_period(said)


def _in_another_unit(said: FollowUp, known: list[Known], key: str) -> list[Known]:
    unit = fields.UNITS[key]
    return [
        each
        for each in known
        if each.field.dimension == dimension_of(key)
        and each.field is not fields.LOOSE_SHAFT
        and each.unit is not unit
        and not each.quantity.is_torque
        and not (unit is Unit.INCH and each.value > fields.LARGEST_INCHES)
        and (not said.figures or any(map(each.is_named_by, said.figures)))
    ]


def _replace_period(said: FollowUp) -> Reading | None:
    """As in "é por dia, não por hora"."""
    periods, known = said.message.tagged("period"), said.known
    meant = {key for at, key in periods if said.denial_before(at) is None}
    findings = Findings()
    if meant == {"day"} and known.starts:
        findings.state("starts_per_day", said.text, [known.starts])
    elif meant == {"hour"} and known.starts_per_day:
        findings.state("starts", said.text, [known.starts_per_day])
    else:
        return None
    taken = [at for each in said.figures for at in said.span(each)]
    for at, _ in periods:
        denial = said.denial_before(at)
        taken += range(at if denial is None else denial, at + 1)
    return said.reading(taken, findings)


def multiply_value(said: FollowUp) -> Reading | None:
    """ "E o dobro?" is of the power, unless another input is named."""
    times = [factor for cue, factor in _MULTIPLES.items() if said.has(cue)]
    topics = said.inputs_named() or [Input.POWER]
    values = [
        each
        for each in said.values
        if each.field.topic in topics and each.field is not fields.POLES
    ]
    has_figures = any(not each.numerals[0].is_word for each in said.figures)
    if len(times) != 1 or len(values) != 1 or has_figures or said.alone.parts:
        return None
    old, findings = values[0], Findings()
    value = old.value * times[0]
    state(
        old.field,
        said.text,
        [Quantity(value, old.unit) if old.unit else value],
        said.known,
        findings,
    )
    taken = [at for at, _ in said.message.tagged("multiple")]
    return said.reading(
        [*taken, *(at for each in said.figures for at in said.span(each))], findings
    )
