"""What was understood and what was assumed, said back to the user."""

from collections.abc import Callable

from bot.views.markup import dotted
from bot.views.names import capitalised, driver_name, load_name, machine_name
from bot.views.quantities import quantity, rounded
from bot.views.result.judgement import condition_name, leftover_texts, referral_lines
from bot.views.result.train import extra_torque_text, inverter_text, stage_shafts, stages_text
from bot.views.words import Words
from domain.catalogue import Catalogue
from domain.circumstances import REFERRED
from domain.drive_facts import circumstances_in
from domain.enquiry import DriverRemark, Enquiry, Input
from domain.motors import USUAL_HZ
from domain.sizing import Sizing
from domain.values import driver_shaft, load_class, speed_rpm, starts_an_hour

_LINES = (
    (Input.MACHINE,),
    (Input.DRIVER, Input.POWER, Input.SPEED),
    (Input.RATIO, Input.TOP_SPEED, Input.BRAKE, Input.PEAK),
    (Input.HOURS, Input.STARTS, Input.SERVICE_FACTOR, Input.FAMILY),
    (Input.DRIVER_SHAFT, Input.SHAFT_PLACE, Input.DRIVEN_SHAFT, Input.ENVIRONMENT),
)


def understood(
    enquiry: Enquiry, catalogue: Catalogue, words: Words, fc: float | None = None
) -> list[str]:
    """Everything stated, in up to five short lines, with any Fc beside the power and speed."""
    texts = {topic: describe(topic, enquiry, catalogue, words) for line in _LINES for topic in line}
    if fc:
        texts[Input.SPEED] = dotted(texts[Input.SPEED], words("card.factor", fc=fc))
    joined = (dotted(*(texts[topic] for topic in line)) for line in _LINES)
    return [capitalised(text) for text in joined if text]


def remarks(enquiry: Enquiry, words: Words) -> list[str]:
    """The stated conditions and leftovers, for a screen that has no verdict to list them."""
    others = (key for key in enquiry.conditions or () if key not in REFERRED)
    names = dotted(*(condition_name(key, words) for key in others))
    referrals = referral_lines(
        [e for e in circumstances_in(enquiry) if e in REFERRED], enquiry, words
    )
    return [*filter(None, [capitalised(names)]), *referrals, *leftover_texts(enquiry, words)]


def in_brief(enquiry: Enquiry, catalogue: Catalogue, words: Words) -> str:
    """The machine, power and speed, for a list."""
    machine = catalogue.machines.get(enquiry.machine or "")
    return dotted(
        machine_name(machine, words) if machine else _machine(enquiry, catalogue, words),
        describe(Input.POWER, enquiry, catalogue, words),
        describe(Input.SPEED, enquiry, catalogue, words),
        stages_text(enquiry, words),
    )


def assumptions(sizing: Sizing, words: Words) -> list[str]:
    duty = sizing.selection.duty
    texts = {
        Input.DRIVER: driver_name(duty.driver, words),
        Input.HOURS: words("stated.hours", hours=duty.hours),
        Input.STARTS: _starts(duty.starts, words),
    }
    return [texts[topic] for topic in sizing.assumed]


def as_limits(corrections: Enquiry, words: Words) -> list[str]:
    """The driver, hours and starts of a lighter duty, as upper limits."""
    driver, hours, starts = corrections.driver, corrections.hours, corrections.starts
    texts = (
        driver and driver_name(driver, words),
        hours and words("stated.hours_up_to", hours=hours),
        starts and words("stated.starts_up_to", starts=starts),
    )
    return [text for text in texts if text]


def describe(topic: Input, enquiry: Enquiry, catalogue: Catalogue, words: Words) -> str:
    """One input in a few words; empty if it was not stated."""
    if topic in (Input.HOURS, Input.SERVICE_FACTOR, Input.FAMILY):
        value = getattr(enquiry, topic)
        return words(f"stated.{topic}", **{topic: value}) if value else ""
    wordings: dict[Input, Callable[[], str]] = {
        Input.DRIVER: lambda: _driver(enquiry, words),
        Input.MACHINE: lambda: _machine(enquiry, catalogue, words),
        Input.POWER: lambda: _power(enquiry, words),
        Input.SPEED: lambda: _speed(enquiry, catalogue, words),
        Input.STARTS: lambda: _stated_starts(enquiry, catalogue, words),
        Input.DRIVER_SHAFT: lambda: _driver_shaft(enquiry, catalogue, words),
        Input.DRIVEN_SHAFT: lambda: _lengths(
            enquiry, words, "driven_shaft", "shaft_length", "shaft_gap"
        ),
        Input.SHAFT_PLACE: lambda: _other_shafts(enquiry, words),
        Input.ENVIRONMENT: lambda: _environment(enquiry, words),
        Input.RATIO: lambda: stages_text(enquiry, words),
        Input.TOP_SPEED: lambda: inverter_text(enquiry, words),
        Input.BRAKE: lambda: extra_torque_text(topic, enquiry.brake, enquiry, words),
        Input.PEAK: lambda: extra_torque_text(topic, enquiry.peak, enquiry, words),
        Input.MOTORS: lambda: (
            ""
            if enquiry.power or not enquiry.motors
            else words.count("option.motors", enquiry.motors)
        ),
    }
    return wordings[topic]() if topic in wordings else ""


def _power(enquiry: Enquiry, words: Words) -> str:
    if enquiry.power is None:
        return ""
    text = quantity(enquiry.power, words)
    if enquiry.is_torque_at_machine:
        text = f"{text} {words('stated.at_machine')}"
    is_several = (enquiry.motors or 1) > 1
    return words("stated.motors", count=enquiry.motors or 1, power=text) if is_several else text


def _lengths(enquiry: Enquiry, words: Words, *names: str) -> str:
    stated = ((name, getattr(enquiry, name)) for name in names)
    return dotted(*(words(f"stated.{name}", shaft=quantity(q, words)) for name, q in stated if q))


def _other_shafts(enquiry: Enquiry, words: Words) -> str:
    loose = (
        words("stated.loose_shaft", shaft=quantity(q, words)) for q in enquiry.loose_shafts or ()
    )
    return dotted(*stage_shafts(enquiry, words), *loose)


def _environment(enquiry: Enquiry, words: Words) -> str:
    temperature = quantity(enquiry.temperature, words) if enquiry.temperature else ""
    return dotted(temperature, *(words(f"hazard.{hazard}") for hazard in enquiry.hazards or ()))


def _driver(enquiry: Enquiry, words: Words) -> str:
    remark = enquiry.driver_remark
    if remark and (enquiry.driver is None or remark is not DriverRemark.UNKNOWN_CYLINDERS):
        return words(f"driver.{remark}")
    return driver_name(enquiry.driver, words) if enquiry.driver else ""


def _machine(enquiry: Enquiry, catalogue: Catalogue, words: Words) -> str:
    machine = catalogue.machines.get(enquiry.machine or "")
    load = load_class(enquiry, catalogue)
    return dotted(
        machine_name(machine, words) if machine else None,
        words("stated.reversing") if enquiry.reversing else None,
        load and load_name(load, words),
    )


def _speed(enquiry: Enquiry, catalogue: Catalogue, words: Words) -> str:
    rpm = speed_rpm(enquiry, catalogue)
    if rpm and enquiry.poles and enquiry.rpm is None:
        return words("stated.poles", rpm=rpm, poles=enquiry.poles, hz=enquiry.hz or USUAL_HZ)
    text, other = f"{words.number(rpm)} rpm" if rpm else "", enquiry.other_rating
    if other is None:
        return text
    return words(
        "stated.other_rating",
        first=text,
        power=quantity(other.power, words),
        rpm=rounded(other.rpm, words),
    )


def _starts(starts: float, words: Words) -> str:
    if starts == 1:
        return words("stated.one_start")
    return words("stated.starts", starts=rounded(starts, words))


def _stated_starts(enquiry: Enquiry, catalogue: Catalogue, words: Words) -> str:
    hourly, daily = starts_an_hour(enquiry, catalogue), enquiry.starts_per_day
    if hourly is None or daily is None or enquiry.starts is not None:
        return "" if hourly is None else _starts(hourly, words)
    text = (
        words("stated.one_daily_start")
        if daily == 1
        else words("stated.daily_starts", starts=daily)
    )
    key = "stated.spread" if enquiry.hours else "stated.unspread"
    return words(key, daily=text, hourly=rounded(hourly, words)) if daily > 1 else text


def _driver_shaft(enquiry: Enquiry, catalogue: Catalogue, words: Words) -> str:
    shaft = driver_shaft(enquiry, catalogue)
    if shaft and enquiry.frame and enquiry.driver_shaft is None:
        return words("stated.frame", shaft=quantity(shaft, words), frame=enquiry.frame)
    return words("stated.driver_shaft", shaft=quantity(shaft, words)) if shaft else ""
