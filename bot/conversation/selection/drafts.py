"""The rules of an unfinished selection: what it asks next, and what an answer does to it."""

from collections.abc import Collection
from dataclasses import replace
from functools import reduce

from bot.conversation.selection.questions import GUIDED
from bot.conversation.state import Draft
from bot.reading.facts import ESSENTIAL, Doubt, Reading, Uncertainty
from bot.reading.text.circumstances import ASKED_AS, left_open
from domain.catalogue import Catalogue
from domain.circumstances import Circumstance
from domain.drive_facts import circumstances_in, without
from domain.enquiry import Enquiry, Input
from domain.lighter_duty import deciding_inputs
from domain.sizing import missing_inputs
from domain.units import Quantity

_AFTER_SPEED = (Input.PLACE, Input.RATIO)


def next_question(draft: Draft, catalogue: Catalogue) -> Input | None:
    guided = (topic for topic in GUIDED if draft.is_guided and not _is_answered(draft, topic))
    missing = missing_inputs(draft.enquiry, catalogue)
    has_speed = draft.enquiry.states(Input.SPEED)
    waiting = (
        *(doubt.topic for doubt in draft.doubts),
        *draft.pending,
        *(topic for topic in missing if topic in _AFTER_SPEED and has_speed),
        *guided,
        *missing,
    )
    return waiting[0] if waiting else next(iter(deciding_inputs(draft.enquiry, catalogue)), None)


def _is_answered(draft: Draft, topic: Input) -> bool:
    if topic is Input.DRIVER:
        return draft.enquiry.driver is not None
    is_known = topic is Input.SPEED and draft.enquiry.machine_rpm is not None
    return is_known or draft.enquiry.states(topic) or topic in draft.skipped


def with_facts(draft: Draft, facts: Enquiry) -> Draft:
    settled = facts.topics()
    waiting = [d for d in draft.doubts if d.is_between_inputs and not _is_answered_by(d, facts)]
    if not facts.temperature:  # oil is of the environment too, but says nothing of the heat
        waiting += [d for d in draft.doubts if d.topic is Input.ENVIRONMENT]
    return _settled(replace(draft, enquiry=draft.enquiry.updated(facts)), settled, waiting)


def _is_answered_by(doubt: Doubt, facts: Enquiry) -> bool:
    stated = facts.stated()
    options = [option.stated() for option in doubt.options]
    is_picked = any(all(stated.get(name) == each[name] for name in each) for each in options)
    return is_picked or all(each.keys() <= stated.keys() for each in options)


def with_reading(draft: Draft, reading: Reading) -> Draft:
    """What is refused or in doubt is asked next, so that it is never assumed instead."""
    draft = reduce(skipping, reading.cleared, draft)
    denied = tuple(dict.fromkeys((*draft.denied, *reading.denied)))
    draft = replace(draft, enquiry=without(draft.enquiry, reading.denied), denied=denied)
    draft = with_facts(_without_loose(draft, reading.withdrawn), reading.enquiry)
    waiting = [d for d in draft.doubts if d.is_between_inputs and d not in reading.doubts]
    draft = _settled(draft, reading.raised, waiting)
    refused = dict.fromkeys(refusal.topic for refusal in reading.refusals)
    return replace(draft, doubts=reading.doubts + draft.doubts, pending=(*refused, *draft.pending))


def with_shafts_placed(draft: Draft, facts: Enquiry) -> Draft:
    """Less the loose shafts to which `facts` gives a place."""
    placed = [facts.driver_shaft, facts.driven_shaft]
    placed += [
        each for stage in facts.stages or () for each in (stage.input_shaft, stage.output_shaft)
    ]
    return _without_loose(draft, placed)


def _without_loose(draft: Draft, shafts: Collection[Quantity | None]) -> Draft:
    loose = tuple(each for each in draft.enquiry.loose_shafts or () if each not in shafts)
    return replace(draft, enquiry=replace(draft.enquiry, loose_shafts=loose or None))


def without_answer(draft: Draft, topic: Input) -> Draft:
    skipped = tuple(other for other in draft.skipped if other is not topic)
    return replace(_settled(draft, [topic]), enquiry=draft.enquiry.without(topic), skipped=skipped)


def skipping(draft: Draft, topic: Input) -> Draft:
    draft = without_answer(draft, topic)
    return replace(draft, skipped=(*draft.skipped, topic))


def without_question(draft: Draft, topic: Input) -> Draft:
    """Drops the doubt or the change, and keeps the value."""
    return _settled(draft, [topic])


def unanswered(draft: Draft, topic: Input) -> Draft:
    """What was in doubt and is passed over is left over, so that it is not lost in silence."""
    points = (
        left_open(doubt)
        for doubt in draft.doubts
        if doubt.topic is topic and (topic not in ESSENTIAL or doubt.is_between_inputs)
    )
    leftovers = tuple(points) or None
    return replace(
        without_question(draft, topic), enquiry=draft.enquiry.updated(Enquiry(leftovers=leftovers))
    )


def _settled(draft: Draft, topics: Collection[Input], waiting: Collection[Doubt] = ()) -> Draft:
    return replace(
        draft,
        pending=tuple(topic for topic in draft.pending if topic not in topics),
        doubts=tuple(
            doubt for doubt in draft.doubts if doubt.topic not in topics or doubt in waiting
        ),
    )


def open_kind(draft: Draft) -> Doubt | None:
    return next((d for d in draft.doubts if d.cause is Uncertainty.SPANS_CLASSES), None)


def circumstances_raised(draft: Draft) -> list[Circumstance]:
    """With those whose figure is still being asked for."""
    asked = {each.topic for each in draft.doubts if each.cause is Uncertainty.NO_FIGURE}
    raised = {topic: each for each, topic in reversed(ASKED_AS.items()) if topic in asked}
    return [*circumstances_in(draft.enquiry), *raised.values()]


def first_open_point(enquiry: Enquiry) -> Enquiry:
    """What one tap settles: some words, something told earlier, or all the unused figures."""
    shown = [each for each in enquiry.leftovers or () if each.text]
    if worded := next((each for each in shown if each.nearest), None):
        return Enquiry(leftovers=(worded,))
    if enquiry.unconfirmed:
        return Enquiry(unconfirmed=enquiry.unconfirmed[:1])
    return Enquiry(leftovers=tuple(shown) or None)
