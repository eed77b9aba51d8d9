"""Whom a photo, document or voice note is for: support, or the bot's own readers."""

from dataclasses import replace

from bot.conversation.applying import take_text
from bot.conversation.chat_context import chat_context
from bot.conversation.events import Spoken, Unreadable, Uploaded
from bot.conversation.feature import Feature, PromptRoute
from bot.conversation.features import support, uploads, voice
from bot.conversation.prompts import RecipientPrompt, SupportConsentPrompt, SupportTextPrompt
from bot.conversation.selection import flow
from bot.conversation.transitions import Idle
from bot.conversation.turn import Turn
from bot.understanding.commands import Answer, Run
from bot.understanding.interpreter import understand
from bot.understanding.side_answers import NO, YES
from bot.understanding.verbs import CommandName
from bot.views.markup import lines, paragraphs

File = Uploaded | Spoken

_MOST_HELD = 10  # a whole album


def receive(turn: Turn, file: File) -> None:
    session, album = turn.session, _album(file)
    if not turn.context.has_support:
        _read(turn, file)
    elif album and album == session.support_album:
        support.send(turn, file.caption, file.upload)
    elif _is_for_support(turn, file):
        held = session.held_files
        if isinstance(session.prompt, SupportTextPrompt | SupportConsentPrompt | RecipientPrompt):
            turn.close_prompt()
        _pass_on(turn, (*held, file))
    elif _may_be_for_support(turn, file):
        _hold(turn, file)
    else:
        _read(turn, file)


def refuse(turn: Turn, event: Unreadable) -> None:
    asked = isinstance(turn.session.prompt, SupportTextPrompt | SupportConsentPrompt)
    if asked or event.replies_to_support:
        turn.say(turn.words("support.cannot_pass_on"))
    else:
        flow.notify(turn, turn.words(f"unreadable.{event.kind}"))
        support.offer_to_pass_on(turn)


def drop_unanswered(turn: Turn) -> None:
    """Held files go when their question does, and the user must know that they were not sent."""
    if turn.session.held_files and not isinstance(turn.session.prompt, RecipientPrompt):
        turn.session = replace(turn.session, held_files=())
        turn.say_below(turn.words("support.files_dropped"))


def _is_for_support(turn: Turn, file: File) -> bool:
    asked = isinstance(turn.session.prompt, SupportTextPrompt)
    return asked or file.replies_to_support or _command(turn, file) == "support"


def _may_be_for_support(turn: Turn, file: File) -> bool:
    session = turn.session
    if _command(turn, file):
        return False
    if isinstance(session.prompt, SupportConsentPrompt | RecipientPrompt):
        return True
    if file.caption and Run(CommandName.SUPPORT) in understand(file.caption, chat_context(turn)):
        return True
    was_declined = session.files_for_bot_time >= session.support_time and turn.is_recent(
        session.files_for_bot_time
    )
    return support.is_exchange_open(turn) and not was_declined


def _hold(turn: Turn, file: File) -> None:
    held = turn.session.held_files
    if len(held) == _MOST_HELD:
        _ask(turn, turn.words("support.too_many_files", most=_MOST_HELD))
        return
    turn.session = replace(turn.session, held_files=(*held, file))
    if not (held and _album(file) and _album(file) == _album(held[-1])):
        _ask(turn)


def _ask(turn: Turn, notice: str = "") -> None:
    words = turn.words
    turn.change_state(RecipientPrompt())
    turn.say(
        paragraphs(notice, words("support.ask_recipient")),
        [
            [turn.choice(words("support.button_send"), argument=YES)],
            [turn.choice(words("support.button_for_bot"), argument=NO)],
        ],
    )


def _take_recipient(turn: Turn, _: RecipientPrompt, answer: Answer) -> None:
    """Text that is neither yes nor no describes the files, so it joins the last one's caption."""
    held = turn.session.held_files
    if answer.agrees:
        turn.close_prompt()
        _pass_on(turn, held)
    elif answer.agrees is False:
        turn.close_prompt()
        turn.session = replace(turn.session, held_files=(), files_for_bot_time=turn.context.now)
        turn.say(turn.words("support.not_sent"))
        for file in held:
            _read(turn, file)
    else:
        described = replace(held[-1], caption=lines(held[-1].caption, answer.text))
        turn.session = replace(turn.session, held_files=(*held[:-1], described))
        _ask(turn)


def _pass_on(turn: Turn, files: tuple[File, ...]) -> None:
    for file in files:
        is_command = _command(turn, file) == "support"
        caption = "".join(file.caption.split(maxsplit=1)[1:]) if is_command else file.caption
        support.send(turn, caption, file.upload)
    turn.session = replace(turn.session, held_files=(), support_album=_album(files[-1]))
    turn.say(turn.words("support.sent"))


def _read(turn: Turn, file: File) -> None:
    """A caption is answered as any text is. A voice note's is read with its transcript."""
    if isinstance(file, Spoken):
        voice.receive(turn, file)
        return
    if file.caption and _command(turn, file) not in uploads.COMMANDS:  # these ask for the file
        take_text(turn, file.caption)
    uploads.receive(turn, file)


def _command(turn: Turn, file: File) -> str | None:
    if not file.caption.startswith("/"):
        return None
    return turn.routes.command_named(file.caption.split()[0][1:])


def _album(file: File) -> str:
    return file.album_id if isinstance(file, Uploaded) else ""


FEATURE = Feature(
    prompts=(PromptRoute(RecipientPrompt, _take_recipient, leads_to=(RecipientPrompt, Idle)),),
)
