"""The state, as much of it as the interpreter needs."""

from bot.conversation.prompts import InputPrompt, MeasurementPrompt
from bot.conversation.selection import drafts
from bot.conversation.selection.steps import last_step
from bot.conversation.state import Draft, Inspection
from bot.conversation.turn import Turn
from bot.understanding.context import ChatContext, Focus, Inspected
from domain.enquiry import Enquiry, Input


def chat_context(turn: Turn) -> ChatContext:
    session, catalogue, prompt = turn.session, turn.catalogue, turn.session.prompt
    told, step, waiting = open_inspection(turn), last_step(turn), session.unconfirmed
    is_listing = bool(step and not step.draft and turn.profile.order)
    size = session.last_size if session.last_size in catalogue.sizes else None
    is_result_recent = turn.is_recent(session.last_time) and not session.draft
    is_size_recent = turn.is_recent(max(session.size_time, session.last_time))
    pending = prompt.pending if prompt else ()
    return ChatContext(
        catalogue,
        turn.routes.command_named,
        turn.routes.screen_named,
        saved={each.name.casefold(): each.token for each in turn.profile.history if each.name},
        expects=prompt.expects if prompt else None,
        piece=prompt.clues.piece if isinstance(prompt, MeasurementPrompt) else None,
        focus=_focus(turn),
        drives={each.number: each.enquiry.within(catalogue) for each in session.drives},
        focus_number=session.draft.drive if session.draft else session.focus,
        size=size,
        refused_size=session.refused_size if size and is_result_recent else None,
        is_size_recent=is_size_recent,
        has_looked_up=turn.has_looked_up_since_result,
        topics=session.last_topics,
        inspected=Inspected(told.size, told.symptom, told.measured, told.part) if told else None,
        subjects=session.subjects,
        last_request=session.last_request if is_size_recent else "",
        explained=session.explained,
        unit=session.unit,
        labels={each.number: each.labels for each in session.drives},
        listed=pending or turn.profile.order,
        is_order_open=is_listing or bool(pending),
        is_order_pending=bool(pending),
        transcript=waiting.texts if waiting else (),
        doubtful=waiting.doubtful if waiting else (),
        kinds={each.number: each.assumed_kind for each in session.drives if each.assumed_kind},
    )


def open_inspection(turn: Turn) -> Inspection | None:
    """The one that the next message may add to, unless the talk has moved on."""
    session, inspection = turn.session, turn.session.inspection
    if not inspection or inspection.is_sized or session.prompt:
        return None
    is_current = turn.is_recent(inspection.time) and session.last_size == inspection.size
    return inspection if is_current else None


def focus_on(turn: Turn, draft: Draft, asked: Input | None) -> Focus:
    known = draft.enquiry.within(turn.catalogue)
    return Focus(
        known,
        _known_before(turn, known),
        is_unfinished=turn.session.draft is not None,
        is_guided=draft.is_guided,
        asked=asked,
        doubt=draft.doubts[0] if asked and draft.doubts else None,
        kind=drafts.open_kind(draft) or draft.assumed_kind,
    )


def _focus(turn: Turn) -> Focus | None:
    session, step = turn.session, last_step(turn)
    draft = session.draft or session.last_result
    if draft is None:
        return None
    asked = session.prompt.topic if isinstance(session.prompt, InputPrompt) else None
    earlier = step.draft if step and step.is_tap else None
    # A question's serial is the time when it was asked.
    return focus_on(turn, draft, asked)._replace(
        is_recent=turn.is_recent(session.serial if session.draft else session.last_time),
        undone_tap=focus_on(turn, earlier, drafts.next_question(earlier, turn.catalogue))
        if earlier
        else None,
    )


def _known_before(turn: Turn, known: Enquiry) -> Enquiry | None:
    """The same drive, before its last change."""
    earlier = (step.draft.enquiry for step in reversed(turn.session.steps) if step.draft)
    before = next((each for each in earlier if each != known), None)
    return before if before and before.machine in (None, known.machine) else None
