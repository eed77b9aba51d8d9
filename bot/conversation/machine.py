"""One step of the conversation. docs/conversation.md describes the states."""

import re
from dataclasses import replace

from bot.conversation.applying import apply, take_text
from bot.conversation.buttons import owner_tag, parse_tap
from bot.conversation.chat_context import chat_context
from bot.conversation.effects import Effect
from bot.conversation.events import (
    Context,
    Event,
    InlineAsked,
    Spoken,
    Tapped,
    Transcribed,
    Typed,
    Unreadable,
    Uploaded,
)
from bot.conversation.features import files, support, voice
from bot.conversation.features.inline import answer_inline
from bot.conversation.language import follow_language
from bot.conversation.registry import routes
from bot.conversation.reminder import remind
from bot.conversation.selection import flow
from bot.conversation.selection.edits import handle_edit
from bot.conversation.selection.steps import record_step
from bot.conversation.state import State
from bot.conversation.tokens.bits import BadTokenError
from bot.conversation.turn import Turn
from bot.understanding.commands import Run
from bot.understanding.interpreter import understand_tap
from bot.understanding.verbs import CommandName
from bot.views.markup import to_plain
from domain.catalogue import Catalogue

LONGEST_TEXT = 4096
# Control characters and halves of surrogate pairs, which neither JSON nor a database takes well.
_UNSTORABLE = re.compile(r"[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff]")


def step(
    state: State, event: Event, context: Context, catalogue: Catalogue
) -> tuple[State, tuple[Effect, ...]]:
    turn = take_turn(state, event, context, catalogue)
    return State(turn.session, turn.profile), tuple(turn.effects)


def take_turn(state: State, event: Event, context: Context, catalogue: Catalogue) -> Turn:
    text = clean_text(event.text[:LONGEST_TEXT]) if isinstance(event, Typed) else ""
    turn = Turn(state, context, catalogue, routes())
    try:
        voice.drop_outdated(turn)
        if not isinstance(event, InlineAsked):
            follow_language(turn, event.caption if isinstance(event, Uploaded) else text)
        _handle(turn, event)
        files.drop_unanswered(turn)
        if turn.resumes_selection and turn.session.draft and not turn.session.prompt:
            turn.may_edit = False
            flow.resume(turn)
        is_still_open = turn.session.prompt and turn.session.serial == state.session.serial
        if turn.has_answered_aside and is_still_open and not turn.has_asked:
            remind(turn)
        record_step(turn, state, isinstance(event, Tapped))
    except BadTokenError:
        turn = Turn(state, context, catalogue, routes())
        turn.say(turn.words("sentence.bad_link"))
    return turn


def clean_text(text: str) -> str:
    return _UNSTORABLE.sub(" ", to_plain(text)).strip()


def _handle(turn: Turn, event: Event) -> None:
    match event:
        case Typed():
            _typed(turn, event)
        case Tapped():
            _tapped(turn, event.data)
        case Spoken():
            files.receive(turn, replace(event, caption=clean_text(event.caption)))
        case Transcribed():
            voice.offer(turn, replace(event, transcript=clean_text(event.transcript)))
        case Uploaded(upload, caption) if upload.media_type.startswith("audio/"):
            _handle(turn, Spoken(upload, 0, caption, event.replies_to_support))
        case Uploaded():
            files.receive(turn, replace(event, caption=clean_text(event.caption)))
        case Unreadable():
            files.refuse(turn, event)
        case InlineAsked():
            answer_inline(turn, clean_text(event.query[:LONGEST_TEXT]))


def _typed(turn: Turn, event: Typed) -> None:
    if len(event.text) > LONGEST_TEXT:
        flow.notify(turn, turn.words("sentence.too_long", most=LONGEST_TEXT))
        return
    text, turn.message_id, turn.is_typed = clean_text(event.text), event.message_id, True
    if not text:
        if not flow.repeat_question(turn):
            apply(turn, [Run(CommandName.START)])
    elif text.startswith("/") and event.edited:  # the original may have been run already
        flow.notify(turn, turn.words("service.edited_command"))
    elif text.startswith("/"):
        take_text(turn, text)
    elif event.replies_to_support and event.edited:
        turn.say(turn.words("support.edit_not_passed_on"))
    elif event.replies_to_support:
        support.pass_on(turn, text)
    elif event.edited:
        handle_edit(turn, text)
    else:
        take_text(turn, text)


def _tapped(turn: Turn, data: str) -> None:
    tap, context, words = parse_tap(data), turn.context, turn.words
    if tap is None:
        turn.toast(words("tap.expired"))
        return
    turn.may_edit = not context.in_group or tap.owner == owner_tag(context.user_id)
    if tap.serial is not None and not turn.may_edit:
        turn.toast(words("tap.not_yours"))
    elif tap.serial not in (None, turn.session.serial):
        turn.toast(words("tap.expired"))
    else:
        apply(turn, understand_tap(tap.verb, tap.argument, lambda: chat_context(turn)))
