"""The temperature and the conditions around the coupling, and a stated service factor."""

from collections.abc import Sequence

from bot.reading.facts import Uncertainty
from bot.reading.text.figures.figure import Figure
from bot.reading.text.figures.owners import side_of
from bot.reading.text.findings import Findings
from bot.reading.text.words.tagged_message import TaggedMessage
from bot.reading.text.words.tokens import Token
from domain.enquiry import Hazard, Input
from domain.units import Quantity, Unit

_HOTTEST_ROOM_C = 150  # an unlabelled figure above this is the process's, as in a kiln
_HOTTEST_WEATHER_C = 50
_LEAST_TERSE = 10


def read_environment(message: TaggedMessage, figures: Sequence[Figure], findings: Findings) -> None:
    found = [each for each in figures if each.is_about("temperature") and not each.period]
    named = [each for each in found if each.label == "temperature"]
    for figure in named or [each for each in found if _may_be_ambient(message, each)]:
        figure.is_read = True
        units = _scales(message, figure)
        numerals = figure.numerals[-1:] if figure.joint == "change" else figure.numerals
        values = [
            v for n in numerals for v in (n.as_thousands or n.value, n.alternative) if v is not None
        ]
        if figure.joint == "range" and len(units) == 1 and _is_mild(message, min(values), units[0]):
            values = [max(values)]
        is_open = message[figure.first - 1].tags.get("bound") == "over"
        is_sure = not is_open and _is_surely_ambient(message, figure)
        ways = (Quantity(value, unit) for unit in units for value in values)
        findings.state("temperature", figure.text, ways, is_sure)
    if not findings.mentions(Input.ENVIRONMENT):
        _read_process_heat(message, found, findings)
    if not found and not findings.mentions(Input.ENVIRONMENT):
        _ask_about_extremes(message, findings)
    hazards = [each for each in message.tagged("hazard") if not _is_a_tag(message, each[0])]
    if hazards:
        present = {kind for at, kind in hazards if not message.is_denied(at)}
        findings.facts["hazards"] = tuple(hazard for hazard in Hazard if hazard in present)
        findings.denied += [kind for _, kind in hazards if kind not in present]


def read_service_factor(figures: Sequence[Figure], findings: Findings) -> None:
    for figure in figures:
        if figure.is_about("factor") and not figure.period:
            figure.is_read = True
            values = [numeral.value for numeral in figure.numerals]
            findings.state("service_factor", figure.text, values, figure.is_sure)


def _is_a_tag(message: TaggedMessage, at: int) -> bool:
    """As in "extrusora EX-03"."""
    number = message[at + 1 + (message[at + 1].text == "-")]
    return len(message[at].text) == 2 and number.is_glued and number.text[:1].isdigit()


def _read_process_heat(
    message: TaggedMessage, figures: Sequence[Figure], findings: Findings
) -> None:
    """A fluid's temperature may reach the coupling. One that every size takes needs no question."""
    stated = [
        (Quantity(figure.numerals[-1].as_thousands or figure.numerals[-1].value, unit), figure)
        for figure in figures
        if figure.label == "process" and figure.unit and not figure.is_read
        for unit in _scales(message, figure)[:1]
    ]
    if stated:
        heat, figure = max(stated, key=lambda each: each[0].in_sheet_units)
        families = message.catalogue.families.values()
        is_taken = all(heat.in_sheet_units <= each.traits.max_temperature_c for each in families)
        figure.is_read = True
        is_sure = is_taken and _is_mild(message, heat.value, heat.unit)
        findings.state("temperature", figure.text, [heat], is_sure)


def _is_mild(message: TaggedMessage, coldest: float, unit: Unit) -> bool:
    """Whether a range's lower end is within every printed limit, so that only its top counts."""
    limits = (family.traits.min_temperature_c for family in message.catalogue.families.values())
    coldest_c = Quantity(coldest, unit).in_sheet_units
    return all(limit is None or coldest_c >= limit for limit in limits)


def _ask_about_extremes(message: TaggedMessage, findings: Findings) -> None:
    """As in "ambiente muito quente", but not "água muito quente"."""
    for at, trait in message.tagged("trait"):
        is_of_process = "process" in (message[at + step].tags.get("label") for step in (-1, 1))
        if trait == "extreme" and not (is_of_process or message.is_denied(at)):
            findings.ask(Input.ENVIRONMENT, Uncertainty.UNCLEAR, message.written(at, at), ())
            message[at].is_used = True
            return


def _may_be_ambient(message: TaggedMessage, figure: Figure) -> bool:
    if figure.label:
        return False
    is_endured = message.has("trait", "endures") and figure.value >= _LEAST_TERSE
    if message.expecting is Input.ENVIRONMENT or (is_endured and _is_after_part(message, figure)):
        return True
    if message.has("mark", "heats"):
        return False
    # "3F" is three-phase, "2º" second, "ABC 40C" a model and "curva de 90°" an angle.
    before = message[message.skip_fillers(figure.first - 1, -1)]
    is_terse = len(message[figure.last].text) == 1 or figure.unit == "degrees"
    is_of_other = _may_be_a_thing(before)
    is_of_other |= "gearbox" in {*before.tags, *message[figure.last + 1].tags}
    if is_terse and (0 < figure.value < _LEAST_TERSE or is_of_other):
        return False
    return Quantity(figure.value, _scales(message, figure)[0]).in_sheet_units <= _HOTTEST_ROOM_C


def _is_after_part(message: TaggedMessage, figure: Figure) -> bool:
    """As in "MX50 aguenta 200 graus?", or with no subject at all."""
    lead = message[message.skip_fillers(figure.first - 1, -1)]
    return lead.is_used or not lead.is_word


def _is_surely_ambient(message: TaggedMessage, figure: Figure) -> bool:
    """Not the heat of "secador a 120 °C" or of the motor itself, nor a conveyor's slope."""
    if not figure.unit:
        return figure.is_sure
    lead = message.skip_fillers(figure.first - 1, -1)
    if figure.label or message.expecting is Input.ENVIRONMENT:
        return not (side_of(message[lead]) == "driver" and figure.label)
    is_said_of = any(message[at].is_word for at in range(lead + 1, figure.first))
    is_said_of |= figure.unit == "degrees"
    is_shaft = message[lead].tags.get("label") in ("shaft", "shafts") and not message[lead].is_used
    return not (
        is_said_of and (_may_be_a_thing(message[lead]) or side_of(message[lead]) or is_shaft)
    )


def _may_be_a_thing(token: Token) -> bool:
    """Whose temperature or angle the figure is. "Pode chegar a" names none."""
    return token.is_unknown and token.tags.get("direction") != "top"


def _scales(message: TaggedMessage, figure: Figure) -> list[Unit]:
    if figure.unit == "fahrenheit":
        return [Unit.FAHRENHEIT]
    around = (message[at] for at in range(figure.first - 3, figure.last + 1))
    is_open = any(token.tags.get("mark") == "either_scale" for token in around)
    is_open &= figure.unit != "celsius" and message.expecting is not Input.ENVIRONMENT
    is_open &= figure.value > _HOTTEST_WEATHER_C
    return [Unit.CELSIUS, Unit.FAHRENHEIT] if is_open else [Unit.CELSIUS]
