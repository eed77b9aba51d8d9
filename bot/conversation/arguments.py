"""Wrappers that turn a button's argument, or an answer, into what its handler takes.

They also deal with a catalogue that has changed since the button or the question was sent.
"""

from collections.abc import Callable
from dataclasses import replace

from bot.conversation.feature import Handler, P
from bot.conversation.prompts import SizePrompt
from bot.conversation.selection import drives, flow
from bot.conversation.selection.past_selections import is_same_drive
from bot.conversation.state import Draft
from bot.conversation.tokens.packing import Unpacked
from bot.conversation.tokens.reopening import Reopened, reopen
from bot.conversation.turn import Turn
from bot.understanding.commands import Answer
from bot.understanding.verbs import CommandName
from domain.catalogue import Size
from domain.enquiry import Enquiry
from domain.lighter_duty import deciding_inputs
from domain.sizing import missing_inputs


def open_selection(turn: Turn, token: str, handler: Callable[[Turn, Reopened], None]) -> None:
    """The token's drive as it now stands or, with no token, the drive in focus."""
    session = turn.session
    if not token and (session.draft or not session.last_enquiry):
        is_open = flow.open_question(turn)
        rows = (
            []
            if is_open
            else [[turn.command_button("continue" if session.draft else CommandName.SELECT)]]
        )
        turn.say_aside(
            turn.words("summary.not_yet" if session.draft else "sentence.no_result"), rows
        )
        return
    if token:
        unpacked = turn.unpack(token)
        enquiry = drives.brought_up_to_date(turn, unpacked.enquiry)
        unpacked = unpacked._replace(
            enquiry=enquiry, answer=unpacked.answer if enquiry == unpacked.enquiry else None
        )
    else:
        enquiry = (session.last_enquiry or Enquiry()).within(turn.catalogue)
        unpacked = Unpacked(enquiry, None, lost_a_name=False)
    if missing_inputs(enquiry, turn.catalogue):
        flow.begin(turn, Draft(enquiry), turn.words("result.changed"))
    elif deciding_inputs(enquiry, turn.catalogue):
        flow.begin(turn, Draft(enquiry))
    else:
        if not (session.draft or is_same_drive(enquiry, session.last_enquiry or Enquiry())):
            turn.session = replace(session, recent_messages=())
        handler(turn, reopen(turn, unpacked))


def on_selection(handler: Callable[[Turn, Reopened], None]) -> Handler:
    return lambda turn, token: open_selection(turn, token, handler)


def on_size(handler: Callable[[Turn, Size], None], ask: Handler | None = None) -> Handler:
    """With no name, the size shown last. If there is none, or only a family, `ask` is given it."""

    def run(turn: Turn, name: str) -> None:
        if isinstance(turn.session.prompt, SizePrompt):
            turn.close_prompt()
        name = name or turn.session.last_size or ""
        if ask and (not name or name in turn.catalogue.families):
            ask(turn, name)
        elif size := existing_size(turn, name):
            handler(turn, size)

    return run


def on_size_and_enquiry(handler: Callable[[Turn, Size, Enquiry], None]) -> Handler:
    def run(turn: Turn, token: str) -> None:
        unpacked = turn.unpack(token)
        if size := existing_size(turn, unpacked.size_name(turn.catalogue)):
            handler(turn, size, drives.brought_up_to_date(turn, unpacked.enquiry))

    return run


def on_yes_or_no(handler: Callable[[Turn, P, bool], None]) -> Callable[[Turn, P, Answer], None]:
    """Anything but a clear yes is a no."""

    def run(turn: Turn, prompt: P, answer: Answer) -> None:
        turn.close_prompt()
        handler(turn, prompt, bool(answer.agrees))

    return run


def on_existing_size(
    size_name: Callable[[P], str], handler: Callable[[Turn, P, Size, Answer], None]
) -> Callable[[Turn, P, Answer], None]:
    """For a prompt about a size, which closes if that size has left the catalogue."""

    def run(turn: Turn, prompt: P, answer: Answer) -> None:
        if size := existing_size(turn, size_name(prompt)):
            handler(turn, prompt, size, answer)
        else:
            turn.close_prompt()

    return run


def then_remind(handler: Handler) -> Handler:
    """For a command that only says something, after which the open question is recalled."""

    def run(turn: Turn, argument: str) -> None:
        handler(turn, argument)
        turn.has_answered_aside = True

    return run


def existing_size(turn: Turn, name: str | None) -> Size | None:
    """Tells the user if the catalogue no longer has it."""
    size = turn.catalogue.sizes.get(name or "")
    if size is None:
        turn.say_below(turn.words("part.gone"), [[turn.command_button(CommandName.CATALOG)]])
    return size
