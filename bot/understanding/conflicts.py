"""A reading, where what is already known of the drive changes its meaning."""

from dataclasses import replace

from bot.reading.facts import Doubt, Reading, Uncertainty
from bot.understanding.said import Said
from domain.enquiry import Enquiry, Input
from domain.kinds import Driver
from domain.values import load_class

SHAFTS = (Input.DRIVER_SHAFT, Input.DRIVEN_SHAFT)


def with_conflicts_asked(
    reading: Reading, known: Enquiry, text: str, asked: Input | None, is_shaft_placed: bool
) -> Reading:
    if asked not in SHAFTS and not is_shaft_placed:
        reading = _asking_which_shaft(reading, known, text)
    if asked is not Input.DRIVER:
        reading = _asking_which_driver(reading, known, text)
    still_open = (d for d in reading.doubts if d.topic is asked or not _is_settled(d, known))
    return replace(reading, doubts=tuple(still_open))


def without_lighter_load(reading: Reading, known: Enquiry, said: Said) -> Reading:
    """A word such as "tranco" only ever raises the class, and a question lowers none."""
    facts, own = reading.facts, load_class(known, said.catalogue)
    if not (facts.load and own) or facts.machine or own.is_lighter_than(facts.load):
        return reading
    is_stated = said.message.has("load") or said.message.has("of_load")
    if is_stated and (said.continues or not said.asks):
        return reading
    return replace(reading, facts=replace(facts, load=None))


def _is_settled(doubt: Doubt, known: Enquiry) -> bool:
    """ "A bomba" is the one already described."""
    kinds = (option.machine for option in doubt.options)
    return (
        doubt.cause is Uncertainty.SPANS_CLASSES and bool(known.machine) and known.machine in kinds
    )


def _asking_which_shaft(reading: Reading, known: Enquiry, text: str) -> Reading:
    """A lone shaft of unstated side could be either, once a shaft is known."""
    shafts = [each for each in (reading.facts.driver_shaft, reading.facts.driven_shaft) if each]
    if not (len(shafts) == 1 and reading.facts.guessed_sides and any(map(known.states, SHAFTS))):
        return reading
    shaft = shafts[0]
    options = Enquiry(driver_shaft=shaft), Enquiry(driven_shaft=shaft)
    doubt = Doubt(Input.DRIVER_SHAFT, Uncertainty.UNCLEAR, text, options)
    facts = replace(reading.facts, driver_shaft=None, driven_shaft=None, guessed_sides=None)
    return replace(reading, facts=facts, doubts=(doubt, *reading.doubts))


def _asking_which_driver(reading: Reading, known: Enquiry, text: str) -> Reading:
    """Poles or volts suggest an electric motor, which must not quietly lower an engine's factor."""
    facts, rest = reading.facts, reading.facts.without(Input.DRIVER)
    is_another = known.states(Input.DRIVER) and known.driver is not Driver.ELECTRIC
    if not (is_another and facts.driver is Driver.ELECTRIC and rest):
        return reading
    options = Enquiry(known.driver, known.driver_remark), Enquiry(Driver.ELECTRIC)
    doubt = Doubt(Input.DRIVER, Uncertainty.CONFLICT, text, options)
    return replace(reading, facts=rest, doubts=(doubt, *reading.doubts))
