"""The last changes to the selection and to the order list, kept so that they can be undone."""

from dataclasses import replace

from bot.conversation.state import Draft, Session, State, Step
from bot.conversation.turn import Turn
from domain.order import OrderLine

_STEPS_KEPT = 4


def record_step(turn: Turn, before: State, is_tap: bool) -> None:
    """Called after every turn. One that only undid a step is not a step."""
    session, was, now = turn.session, _position(before.session), turn.context.now
    if turn.has_undone or session == Session():
        return
    order = turn.cleared_order or before.profile.order
    if _items(order) != _items(turn.profile.order):
        step = Step(now, is_tap, order=order, changed_order=turn.profile.order)
    elif was and (was != _position(session) or turn.has_left_a_screen):
        step = Step(now, is_tap, was)
    else:
        return
    kept = [each for each in session.steps if turn.is_recent(each.time)]
    if kept and step.draft and kept[-1].draft == step.draft:
        kept.pop()
    turn.session = replace(session, steps=(*kept, step)[-_STEPS_KEPT:])


def _items(order: tuple[OrderLine, ...]) -> list[OrderLine]:
    """A line that follows its drive has not been edited."""
    return [replace(line, drives=()) for line in order]


def _position(session: Session) -> Draft | None:
    return session.draft or session.last_result


def last_step(turn: Turn) -> Step | None:
    step = next(reversed(turn.session.steps), None)
    if step is None or not turn.is_recent(step.time):
        return None
    # The list may have been changed since, in another chat.
    return step if step.draft or _items(step.changed_order) == _items(turn.profile.order) else None


def take_step(turn: Turn) -> Step | None:
    if step := last_step(turn):
        turn.session = replace(turn.session, steps=turn.session.steps[:-1], recent_messages=())
        turn.has_undone = True
    return step
