"""What drives the machine: a motor, a turbine or an engine, and its cylinders."""

from collections.abc import Sequence
from dataclasses import replace

from bot.reading.facts import Fault, Uncertainty
from bot.reading.text.figures.figure import Figure
from bot.reading.text.findings import Findings
from bot.reading.text.words.tagged_message import TaggedMessage
from domain.enquiry import DriverRemark, Enquiry, Hazard, Input
from domain.kinds import Driver

_ELECTRIC = Enquiry(driver=Driver.ELECTRIC)
_SOME_ENGINE = Enquiry(driver_remark=DriverRemark.UNKNOWN_CYLINDERS)
_NAMED = {
    "electric": _ELECTRIC,
    "turbine": Enquiry(driver=Driver.TURBINE),
    "engine": _SOME_ENGINE,
    "fluid": Enquiry(driver_remark=DriverRemark.FLUID_MOTOR),
}
_MOST_CYLINDERS = 24
_LEAST_MAINS_VOLTS = 100


def read_driver(message: TaggedMessage, figures: Sequence[Figure], findings: Findings) -> None:
    named = {
        _NAMED[kind]: message.written(at, at)
        for at, kind in message.tagged("driver") + _fitting_adjectives(message)
        if not message.is_denied(at)
    }
    for at, _ in _fitting_adjectives(message):
        message[at].is_used = True
    # A generator's volts and poles say nothing of what turns it.
    is_implied = _is_electric_implied(message, figures, findings)
    is_implied &= not message.has("trait", "makes_power")
    engines, is_sure = _engines(message, figures, findings, named, is_implied)
    if not engines and len(named) == 1 and _ELECTRIC not in named:
        is_sure = not _may_be_handled(message)
    if engines:
        named.pop(_SOME_ENGINE, None)
        named |= engines
    if not named and is_implied:
        named[_ELECTRIC] = ""
    if not named and any(not message.is_denied(at) for at, _ in message.tagged("engine_sign")):
        named[_SOME_ENGINE] = ""
    if not named:
        _ask_if_not_electric(message, findings)
    elif len(named) == 1 and is_sure:
        findings.facts |= next(iter(named)).stated()
    else:
        cause = Uncertainty.CONFLICT if is_sure else Uncertainty.UNCLEAR
        # If the fuel does not drive the machine, the machine handles it.
        is_fuel = not engines and message.has("trait", "flammable")
        electric = replace(_ELECTRIC, hazards=(Hazard.EXPLOSIVE,) if is_fuel else None)
        options = [*named] if is_sure else [*named, electric]
        findings.ask(Input.DRIVER, cause, "; ".join(dict.fromkeys(named.values())), options)


def _may_be_handled(message: TaggedMessage) -> bool:
    """Whether the word for a driver may be what the machine serves: "bomba pra diesel"."""
    places = [at for at, _ in message.tagged("driver")]
    if len(places) != 1 or message.has("side", "driver"):
        return False
    before, after = message[places[0] - 1], message[places[0] + 1]
    is_for = before.tags.get("mark") == "for"
    is_for |= (
        before.tags.get("mark") == "of"
        and not message[places[0] - 2].tags.keys().isdisjoint(("unit", "period"))
        and message.has("machine", *message.vocabulary.kinds.get("pump", ()))
    )
    # "pumps petrol"
    is_for |= before.tags.get("machines") == "pump" and bool(
        message.vocabulary.singulars(before.text)
    )
    is_for |= before.is_unknown and message.has("trait", "flammable")  # "cai gasolina"
    return is_for or "moves" in (before.tags.get("trait"), after.tags.get("trait"))


def _ask_if_not_electric(message: TaggedMessage, findings: Findings) -> None:
    """An unstated driver is assumed electric, so "não é elétrico" must not leave it unstated."""
    denied = [at for at, kind in message.tagged("driver") if kind == "electric"]
    if denied and not findings.mentions(Input.DRIVER):
        first = max(message.skip_fillers(denied[0] - 1, -1), 0)
        options = (Enquiry(driver=each) for each in Driver if each is not Driver.ELECTRIC)
        findings.ask(Input.DRIVER, Uncertainty.UNCLEAR, message.written(first, denied[0]), options)


def _fitting_adjectives(message: TaggedMessage) -> list[tuple[int, str]]:
    """Words such as "hydraulic", which name a driver only when said of one."""
    return [
        (at, kind)
        for at, kind in message.tagged("of_driver")
        if message.expecting is Input.DRIVER
        or message[message.skip_fillers(at - 1, -1, most=3)].tags.get("side") == "driver"
        or message[at + 1 + (message[at + 1].text == ".")].tags.get("side") == "driver"
    ]


def _is_electric_implied(
    message: TaggedMessage, figures: Sequence[Figure], findings: Findings
) -> bool:
    has_volts = any(
        each.unit == "volts" and (each.numerals[0].as_thousands or each.value) >= _LEAST_MAINS_VOLTS
        for each in figures
    )
    has_poles = any(each.unit == "poles" and each.is_read for each in figures)
    has_hint = any(not message.is_denied(at) for at, _ in message.tagged("hint"))
    return has_volts or has_poles or has_hint or findings.settle("frame") is not None


def _engines(
    message: TaggedMessage,
    figures: Sequence[Figure],
    findings: Findings,
    named: dict[Enquiry, str],
    is_electric_implied: bool,
) -> tuple[dict[Enquiry, str], bool]:
    """The engines that the cylinder counts stand for, and whether they are surely an engine's."""
    counts = [(float(count), message.written(at, at)) for at, count in message.tagged("cylinders")]
    has_own = message.has("trait", "has_cylinders")
    is_sure = _SOME_ENGINE in named or message.has("engine_sign") or not has_own
    for figure in figures:
        if figure.is_about("cylinders"):
            figure.is_read = True
            is_sure |= figure.sides[:1] == ["driver"]
            if not (has_own and figure.sides[:1] == ["driven"]):
                counts += [(numeral.value, figure.text) for numeral in figure.numerals]
                is_sure &= figure.is_sure or figure.unit is not None
    if _SOME_ENGINE not in named and (named or is_electric_implied) and has_own:
        return {}, True
    engines = {}
    for count, text in counts:
        if count < 1 or count > _MOST_CYLINDERS or not count.is_integer():
            too_small = Fault.TOO_SMALL if count > 0 else Fault.NOT_POSITIVE
            findings.refuse(Input.DRIVER, Fault.TOO_LARGE if count > 1 else too_small, text)
        else:
            remark = DriverRemark.MANY_CYLINDERS if count > 6 else None
            driver = Driver.ENGINE_4_6 if count > 3 else Driver.ENGINE_1_3
            engines[Enquiry(driver=driver, driver_remark=remark)] = text
    return engines, is_sure or not engines
