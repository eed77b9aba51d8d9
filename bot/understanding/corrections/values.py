"""Corrections of a figure or of its unit: "não é 25, é 50", "kW not hp", "o dobro"."""

from functools import reduce

from bot.reading.classifier import thresholds
from bot.reading.facts import Reading, Uncertainty
from bot.reading.text.figures.figure import dimension_of
from bot.reading.text.figures.owners import side_of
from bot.reading.text.findings import Findings
from bot.reading.text.harmless_figures import coded_places
from bot.understanding.corrections import known_values as fields
from bot.understanding.corrections.known_values import Known, state, suits
from bot.understanding.corrections.message import FollowUp, inputs_named
from bot.understanding.numbers import Role
from domain.enquiry import Enquiry, Input
from domain.units import Quantity, Unit

_DROPPABLE = (
    Input.HOURS,
    Input.STARTS,
    Input.ENVIRONMENT,
    Input.SERVICE_FACTOR,
    Input.DRIVER_SHAFT,
    Input.DRIVEN_SHAFT,
)
_MOST_BESIDE_A_UNIT = 3  # words, as in "kw meu amigo"
_REMOVAL_REACH = 3  # tokens
_DAY, _NOON = 24, 12
_ADDED_HOURS = {"morning": 0, "evening": _NOON}  # by cue
_WITH = {Input.DRIVER_SHAFT: Input.DRIVEN_SHAFT, Input.HOURS: Input.STARTS}
_MULTIPLES = {"double": 2, "half": 0.5}


def read_timetable(said: FollowUp) -> Reading | None:
    """As in "das seis da manhã às dez da noite". With no part of the day, it is asked about."""
    cues, message = said.whole.scan.cues, said.message
    times = [
        e for e in said.figures if e.unit in (None, "hours") and e.value <= _DAY and not e.period
    ]
    coded = coded_places(message)
    times = [each for each in times if not (each.joint or message[each.first].start in coded)]
    is_a_value = any(e.has_role(Role.OLD) for e in said.numbers) or any(
        e.figure.unit and e.roles[Role.HOURS] >= thresholds.INPUT_SHARE for e in said.numbers
    )
    if len(times) != 2 or said.whole.corrects or is_a_value:
        return None
    spans = [message.span(each.first, each.last) for each in times]
    parts = [
        next(
            (
                key
                for key in _ADDED_HOURS
                for at in cues.get(key, ())
                if at.start - span.stop in (0, 1)
            ),
            "",
        )
        for span in spans
    ]
    is_until = any(spans[0].stop <= each.start < spans[1].start for each in cues.get("until", ()))
    is_from_to = all(parts) and not said.has("order.more")
    if not (is_from_to or (is_until and not any(e.has_role(Role.NEW) for e in said.numbers))):
        return None
    start, end = (
        each.value % _NOON + _ADDED_HOURS[part] if part else each.value
        for each, part in zip(times, parts, strict=True)
    )
    hours = (end - start) % (_DAY if parts[1] or max(start, end) > _NOON else _NOON) or _NOON
    findings, text = Findings(), message.written(times[0].first, times[1].last)
    findings.state("hours", text, [hours], is_sure=bool(parts[1]) or end > _NOON)
    return said.reading([at for each in times for at in said.span(each)], findings)


def add_to_value(said: FollowUp) -> Reading | None:
    """As in "mais 8 horas". More power may be a second motor, so it is asked about."""
    is_marked = said.has("by") or said.text.startswith("+") or said.whole.opens_with("takes_off")
    added = [each.figure for each in said.numbers if each.has_role(Role.ADDED) or is_marked]
    own = [each for each in said.values for e in added if e.unit and suits(e, each.field)]
    if len(added) != 1 or len(own) != 1 or said.has("another"):
        return None
    start = said.message[added[0].first].start
    if any(each.stop + 1 == start for each in said.whole.scan.cues.get("order.to", ())):
        return None  # "aumenta pra 20 cv"
    old, figure, findings = own[0], added[0], Findings()
    if old.field not in (fields.HOURS, fields.STARTS, fields.POWER):
        return None
    unit = fields.UNITS.get(figure.unit or "")
    amount = figure.value
    if unit and old.unit:
        if old.quantity.is_torque != Quantity(1, unit).is_torque:
            return None
        amount *= Quantity(1, unit).in_sheet_units / Quantity(1, old.unit).in_sheet_units
    total = old.value + amount * (-1 if said.has("lowers", "takes_off") else 1)
    value = Quantity(total, old.unit) if old.unit else total
    findings.state(
        old.field.name, figure.text, [value], old.field is not fields.POWER or said.has("by")
    )
    return said.reading(said.span(figure), findings)


def copy_value(said: FollowUp) -> Reading | None:
    """As in "same shaft as the pump"."""
    topics = [Input(each) for each in said.whole.keys_of("same_as")]
    others = said.whole.drives_of(said.alone.machines) if topics else ()
    if len(others) != 1 or said.figures or said.alone.may_tell_a_circumstance:
        return None
    other = said.whole.context.drives[others[0]]
    topics += [_WITH[each] for each in topics if each in _WITH]
    facts = reduce(Enquiry.updated, map(other.only, topics))
    return Reading(facts) if facts else None


def doubt_figure(said: FollowUp) -> Reading | None:
    """The hours of "fica a 2 horas da capital" are asked about, and not taken."""
    if len(said.numbers) != 1 or said.figures[0].period or said.figures[0].unit == "rpm":
        return None
    is_idle = said.numbers[0].roles[Role.OTHER] >= thresholds.IDLE_NUMBER
    is_loose = said.figures[0].unit == "hours" and not (said.is_terse or said.only_gives_a_value)
    if not (is_idle or ((said.is_chatter or is_loose) and said.figures[0].label_at is None)):
        return None
    read, figure, findings = said.whole.read(None, said.known), said.figures[0], Findings()
    if said.expecting or not read.facts or read.topics not in ((Input.HOURS,), (Input.SPEED,)):
        return None
    findings.ask(read.topics[0], Uncertainty.UNCLEAR, figure.text, [read.facts])
    return said.reading(said.span(figure), findings)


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
    topics = [each for each in said.inputs_named() if said.known.states(each)]
    if len(said.figures) == 1:  # "scratch the 35"
        is_next = any(0 < said.figures[0].first - at <= _REMOVAL_REACH for at in verbs)
        named = (each for each in said.values if each.is_named_by(said.figures[0]) and is_next)
        topics, verbs = [each.field.topic for each in named], [*verbs, *said.span(said.figures[0])]
    if not verbs or said.figures[1:] or said.asks or said.alone.cleared:
        return None
    if len(topics) != 1 or topics[0] not in _DROPPABLE:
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


def replace_unit(said: FollowUp) -> Reading | None:
    """Not "quanto dá em kW?", which asks for a conversion."""
    message, known = said.message, said.values
    is_supposed = said.continues or said.is_correction
    is_alone = (
        sum(token.is_word for token in message.tokens) <= _MOST_BESIDE_A_UNIT and not said.figures
    )
    is_stated = said.is_correction or is_alone or said.states or said.has("changes")
    if not is_stated or ("?" in said.text and not is_supposed) or said.is_a_question:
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
    is_of_starts = Input.STARTS in said.inputs_named() or said.figures or periods[1:]
    is_a_rate = any(" " in said.message[at].text for at, _ in periods)  # not "último dia"
    if not (is_a_rate and (is_of_starts or said.is_terse)) or Input.HOURS in said.inputs_named():
        return None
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
    cues = [span for cue in _MULTIPLES for span in said.whole.scan.cues.get(cue, ())]
    own = [each.span for each in said.whole.clauses if any(e.start in each.span for e in cues)]
    # Not the speed of "o dobro, na mesma rotação".
    same = said.whole.scan.cues.get("same", ())
    ends = [min((e.start for e in same if e.start > cue.start), default=None) for cue in cues]
    own = [range(span.start, min(span.stop, ends[0] or span.stop)) for span in own]
    named = inputs_named(said.whole.only(*own[:1]).message) if own else []
    topics = named or [Input.POWER]
    values = [
        each
        for each in said.values
        if each.field.topic in topics and each.field is not fields.POLES
    ]
    # The half of "seven and a half" is part of a figure.
    has_figures = any(not e.numerals[0].is_word or e.value not in times for e in said.figures)
    is_of_a_part = said.alone.parts or said.has("order.each")  # "cada metade"
    if len(times) != 1 or len(values) != 1 or has_figures or is_of_a_part:
        return None
    is_meant = named or said.is_worded_as_a_change or said.has("same")
    is_of_it = named or said.is_terse or said.message.has("side", "driver")
    if not (is_of_it and (is_meant or said.only_gives_a_value)) or said.is_a_question:
        return None  # "one half of the coupling"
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
        [*taken, *(at for each in said.figures for at in said.span(each))], findings, "double"
    )
