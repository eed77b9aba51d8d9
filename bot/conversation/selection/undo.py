"""Taking back the last change to the selection or to the order list."""

from dataclasses import replace

from bot.conversation.selection import drafts, drives, flow
from bot.conversation.selection.steps import last_step, take_step
from bot.conversation.turn import Turn
from bot.understanding.verbs import CommandName
from domain.drive_facts import warnings_of


def take_back(turn: Turn, argument: str) -> None:
    """At a side question, any undo only closes it."""
    if argument:
        cancel(turn)
    elif turn.session.prompt and not flow.open_question(turn):
        flow.cancel(turn)
    else:
        undo(turn)


def undo(turn: Turn) -> None:
    step = take_step(turn)
    if step is None:
        flow.notify(turn, turn.words("undo.nothing"))
    elif step.draft:
        flow.advance(turn, drives.restored(turn, step.draft), turn.words("undo.done"))
    else:
        turn.profile = replace(turn.profile, order=step.order)
        turn.say(turn.words("undo.order"))
        turn.routes.commands[CommandName.ORDER].run(turn, "")


def cancel(turn: Turn) -> None:
    """With nothing open, "esquece" takes back a change that was just made to the result."""
    session, step = turn.session, last_step(turn)
    earlier, last = step.draft if step else None, session.last_enquiry
    is_idle = not (session.prompt or session.draft)
    if (
        is_idle
        and last
        and earlier
        and warnings_of(earlier.enquiry) == warnings_of(last)
        and earlier.enquiry.machine == last.machine
        and not drafts.next_question(earlier, turn.catalogue)
    ):
        undo(turn)
    else:
        flow.cancel(turn)


def go_back(turn: Turn, _: str = "") -> None:
    """ "Voltar" is the question before among the nine, and an undo anywhere else."""
    draft, question = turn.session.draft, flow.open_question(turn)
    is_guided = question and draft and draft.is_guided
    if is_guided or (turn.session.prompt and not question) or not last_step(turn):
        flow.back(turn)
    else:
        undo(turn)
