"""Words that pick one of a question's options: "do motor", "é a potência", "sim", "a segunda"."""

from dataclasses import replace
from functools import reduce

from bot.reading.facts import Doubt, Reading, SetPhrase
from bot.reading.text.findings import Findings
from bot.understanding.context import Focus
from bot.understanding.corrections.known_values import UNITS, state
from bot.understanding.corrections.message import FollowUp
from bot.understanding.corrections.sides import side_named
from domain.enquiry import Enquiry, Input
from domain.joints import placed_shafts
from domain.units import Quantity

_SHAFTS = (Input.DRIVER_SHAFT, Input.DRIVEN_SHAFT)


def option_picked(said: FollowUp, focus: Focus) -> Enquiry | None:
    doubt, alone = focus.doubt, said.alone
    if doubt is None or alone.parts:
        return None
    if repeated := _repeated_with_a_unit(said, doubt):
        return repeated
    if said.asks or any(not each.numerals[0].is_word for each in said.figures):
        return None
    places = [int(key) for key in said.whole.keys_of("ordinal")]
    if len(doubt.options) == 1 and alone.set_phrase is SetPhrase.YES:
        picked = [*doubt.options]
    elif places and not (alone.states_anything or said.has("order.item", "order.removes")):
        picked = [*doubt.options[places[0] - 1 : places[0]]]
    else:
        is_between = said.options and not alone.leftovers
        picked = _in_unit_named(said, doubt.options) or (
            _named(said, doubt.options) if is_between else []
        )
    return reduce(Enquiry.updated, picked) if picked else None


def completed_answer(said: FollowUp, focus: Focus) -> Reading | None:
    """ "Do tambor" and "no mesmo eixo" finish the words that the question is about."""
    if any(word.is_digits for word in said.message.words):
        return None
    everything, findings = range(len(said.message.tokens)), Findings()
    if focus.asked is Input.SHAFT_PLACE and (loose := placed_shafts(said.known, said.catalogue)[1]):
        field, taken = side_named(said, everything)
        if field:
            state(field, said.text, [loose[0]], said.known, findings)
            reading = said.reading(taken, findings)
            return replace(
                reading, facts=replace(reading.facts, places=None), withdrawn=(loose[0],)
            )
    if focus.asked is Input.MOTORS and focus.doubt and said.message.has("motors"):
        counts = [option.motors or 1 for option in focus.doubt.options] or [2]
        is_shared = said.message.present("motors", "one_shaft")
        return Reading(Enquiry(motors=max(counts) if is_shared else 1))
    return None


def _repeated_with_a_unit(said: FollowUp, doubt: Doubt) -> Enquiry | None:
    """ "2 polegadas, não mm" answers a question about that 2, and corrects no other value."""
    if len(said.figures) != 1 or said.inputs_named():
        return None
    [figure] = said.figures
    if any(each.text != figure.text for each in said.alone.leftovers):
        return None
    is_repeated = said.message.written(figure.first, figure.first) == doubt.text
    if not is_repeated or figure.unit not in UNITS or said.denial_before(figure.first) is not None:
        return None
    meant = Quantity(figure.value, UNITS[figure.unit])
    found = [option for option in doubt.options if meant in option.stated().values()]
    return found[0] if len(found) == 1 and not said.alone.facts else None


def _in_unit_named(said: FollowUp, options: tuple[Enquiry, ...]) -> list[Enquiry]:
    units = [
        UNITS.get(key) for at, key in said.message.tagged("unit") if said.denial_before(at) is None
    ]
    found = [
        option
        for option in options
        if any(
            isinstance(each, Quantity) and each.unit in units for each in option.stated().values()
        )
    ]
    return found if len(found) == 1 and not (said.alone.leftovers or said.alone.facts) else []


def _named(said: FollowUp, options: tuple[Enquiry, ...]) -> list[Enquiry]:
    shafts = [each for each in options if any(map(each.states, _SHAFTS))]
    if said.message.has("mark", "both") and len(shafts) == 2:
        return shafts
    side, _ = side_named(said, range(len(said.message.tokens)))
    topics: list[Input] = [each for each in said.inputs_named() if each is not Input.MACHINE]
    if side and set(topics) <= set(_SHAFTS):
        topics = [side.topic]
    if said.alone.facts.machine not in (None, said.known.machine) or said.alone.facts.hazards:
        return []
    found = [each for each in options if any(map(each.states, topics))]
    return found if len(found) == 1 else []
