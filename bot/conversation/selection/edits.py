"""A message that its sender has edited."""

from dataclasses import replace

from bot.conversation.applying import apply_typed
from bot.conversation.chat_context import chat_context, focus_on
from bot.conversation.selection import drafts, flow
from bot.conversation.state import Draft, RecentMessage
from bot.conversation.turn import Turn
from bot.understanding.commands import Clarify, Command, Order, PassOver, StateFacts
from bot.understanding.interpreter import understand
from bot.views.result.problems import quoted


def handle_edit(turn: Turn, text: str) -> None:
    """The edit takes the place of what the message said; all else that is known stays."""
    session = turn.session
    original = next((e for e in session.recent_messages if e.message_id == turn.message_id), None)
    draft = session.draft or session.last_result
    if original and draft:
        _apply_edit(turn, text, original, draft)
    elif not flow.repeat_question(turn, turn.words("select.old_edit")):
        # The message belongs to no selection that is still known, so it must stand alone.
        commands = understand(
            text, replace(chat_context(turn), focus=None, expects=None, drives={})
        )
        is_whole = all(e.reading.essentials for e in commands if isinstance(e, StateFacts))
        if not (is_whole and _serve_again(turn, commands)):
            turn.say(turn.words("select.old_edit"))


def _apply_edit(turn: Turn, text: str, original: RecentMessage, draft: Draft) -> None:
    kept = draft.enquiry.without_conditions(original.conditions)
    emptied = replace(draft, enquiry=kept.without_leftovers(original.leftovers))
    for topic in original.stated:
        emptied = drafts.without_answer(emptied, topic)
    focus = focus_on(turn, emptied, original.answered)._replace(is_edited=True)
    commands = understand(text, replace(chat_context(turn), focus=focus, expects=None, drives={}))
    told = next((each for each in commands if isinstance(each, StateFacts)), None)
    if told and not told.reading.other_drives:
        # A value that is now refused or in doubt stays until it has been asked about.
        for topic in set(original.stated).intersection(told.reading.raised):
            emptied = replace(emptied, enquiry=emptied.enquiry.updated(draft.enquiry.only(topic)))
        emptied = replace(emptied, sizes_to_check=told.checks or draft.sizes_to_check)
        flow.take_reading(
            turn, emptied, told.reading, original.answered, turn.words("select.edited")
        )
    elif not _serve_again(turn, commands):
        flow.notify(turn, turn.words("select.unread_edit", text=quoted(text)))


def _serve_again(turn: Turn, commands: tuple[Command, ...]) -> bool:
    """The original may have added its quantity to the order, so an edit's is asked for."""
    served = [
        replace(each, asks_quantity=True) if isinstance(each, Order) else each
        for each in commands
        if not isinstance(each, Clarify | PassOver)
    ]
    if served:
        apply_typed(turn, served)
    return bool(served)
