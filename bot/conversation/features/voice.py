"""Voice notes. What was heard is shown, and nothing is done with it until the user agrees.

A transcript waits beside the open question and not in its place, so that it can answer it.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from zlib import crc32

from bot.conversation.applying import apply_typed, take_text
from bot.conversation.chat_context import chat_context
from bot.conversation.effects import JobKind
from bot.conversation.events import Spoken, Transcribed
from bot.conversation.feature import Feature, Handler
from bot.conversation.selection import flow
from bot.conversation.state import Unconfirmed
from bot.conversation.turn import Turn
from bot.reading.speech import MAX_AUDIO_BYTES, MAX_SECONDS
from bot.understanding.commands import EditTranscript, reading_in
from bot.understanding.interpreter import understand
from bot.understanding.transcripts import by_drive, is_yes_or_no
from bot.understanding.verbs import Verb
from bot.views.markup import paragraphs
from bot.views.transcript import transcript_text

_MOST_NOTES = 3


def receive(turn: Turn, event: Spoken) -> None:
    words = turn.words
    if not turn.context.hears_voice:
        flow.notify(turn, words("unreadable.voice"))
    elif event.seconds > MAX_SECONDS:
        flow.notify(turn, words("voice.too_long", seconds=MAX_SECONDS))
    elif event.audio.size_bytes > MAX_AUDIO_BYTES:
        flow.notify(turn, words("voice.too_large", megabytes=MAX_AUDIO_BYTES // 10**6))
    else:
        turn.start_job(JobKind.VOICE, event.caption, event.audio, MAX_AUDIO_BYTES)


def offer(turn: Turn, event: Transcribed) -> None:
    """A note that follows an unconfirmed one is its yes or no, or else is added to it."""
    heard, waiting = event.transcript, turn.session.unconfirmed
    if waiting is None:
        _show(turn, Unconfirmed((heard,), event.doubtful))
    elif is_yes_or_no(heard, chat_context(turn)):
        turn.say(turn.words("voice.heard_answer", text=heard))
        take_text(turn, heard)
    elif len(waiting.texts) == _MOST_NOTES:
        _show(turn, waiting, turn.words("voice.too_many"))
    else:
        _show(turn, Unconfirmed((*waiting.texts, heard), (*waiting.doubtful, *event.doubtful)))


def _edit(turn: Turn, edit: EditTranscript) -> None:
    doubtful = turn.session.unconfirmed.doubtful if turn.session.unconfirmed else ()
    if edit.is_confirmed:
        _use(turn, edit.texts)
    else:
        _show(turn, Unconfirmed(edit.texts, tuple(e for e in doubtful if e in edit.texts[0])))


def drop_outdated(turn: Turn) -> None:
    """A transcript expires with the question that it may answer."""
    waiting = turn.session.unconfirmed
    if waiting and not (waiting.serial == turn.session.serial and turn.is_recent(waiting.time)):
        turn.session = replace(turn.session, unconfirmed=None)


def _show(turn: Turn, waiting: Unconfirmed, notice: str = "") -> None:
    waiting = replace(waiting, serial=turn.session.serial, time=turn.context.now)
    turn.session = replace(turn.session, unconfirmed=waiting)
    words, context = turn.words, replace(chat_context(turn), transcript=())
    facts = [reading_in(understand(text, context)).facts for text in waiting.texts]
    shown = transcript_text(waiting.texts, waiting.doubtful, facts, turn.catalogue, words)
    confirm = words("voice.confirm" if any(facts) else "voice.confirm_words")
    mark = _checksum(waiting)
    turn.say(
        paragraphs(notice, shown, confirm, turn.how_to_type()),
        [
            [turn.choice(words("voice.button_right"), Verb.CONFIRM_TRANSCRIPT, mark)],
            [
                turn.choice(words("voice.button_correct"), Verb.CORRECT_TRANSCRIPT, mark),
                turn.choice(words("voice.button_discard"), Verb.DISCARD_TRANSCRIPT, mark),
            ],
        ],
    )


def _ask_for_correction(turn: Turn, waiting: Unconfirmed) -> None:
    """The transcript is there to copy, for a user who would rather mend it whole."""
    words = turn.words
    turn.say_below(
        paragraphs(words("voice.how_to_correct", text=" ".join(waiting.texts)), turn.how_to_type()),
        [[turn.choice(words("voice.button_discard"), Verb.DISCARD_TRANSCRIPT, _checksum(waiting))]],
    )


def _discard(turn: Turn, _: Unconfirmed) -> None:
    turn.session = replace(turn.session, unconfirmed=None)
    flow.notify(turn, turn.words("voice.discarded"))


def _confirm(turn: Turn, waiting: Unconfirmed) -> None:
    turn.may_edit = False  # what was heard stays in the chat
    turn.message_id = 0  # an edit of "yes" is no edit of what was heard
    _use(turn, waiting.texts)


def _use(turn: Turn, texts: Sequence[str]) -> None:
    """As if they had been typed. No size from a misheard figure is shown, counted or saved."""
    turn.session = replace(turn.session, unconfirmed=None)
    for group in by_drive(texts, chat_context(turn)):
        for at, text in enumerate(group):
            commands = understand(text, replace(chat_context(turn), is_correcting=at > 0))
            turn.is_gathering = at < len(group) - 1
            if turn.is_gathering and reading_in(commands).other_drives:
                turn.say(turn.words("voice.several_drives", text=text))
                break
            apply_typed(turn, commands)
        turn.is_gathering = False
        turn.resumes_selection |= bool(turn.session.draft)


def _checksum(waiting: Unconfirmed) -> str:
    return f"{crc32(repr(waiting.texts).encode()):x}"


def _on_transcript(handler: Callable[[Turn, Unconfirmed], None]) -> Handler:
    """A button has the checksum of what it was shown under, and a typed answer has none."""

    def run(turn: Turn, checksum: str) -> None:
        waiting = turn.session.unconfirmed
        if waiting and checksum in ("", _checksum(waiting)):
            handler(turn, waiting)
        else:
            turn.toast(turn.words("tap.expired"))

    return run


FEATURE = Feature(
    taps={
        Verb.CONFIRM_TRANSCRIPT: _on_transcript(_confirm),
        Verb.CORRECT_TRANSCRIPT: _on_transcript(_ask_for_correction),
        Verb.DISCARD_TRANSCRIPT: _on_transcript(_discard),
    },
    handlers={EditTranscript: _edit},
    jobs=(JobKind.VOICE,),
)
