"""Hands a message to the interpreter, and each of its commands to the feature that serves it."""

from collections.abc import Sequence

from bot.conversation.chat_context import chat_context
from bot.conversation.features.order_list import keep_pending
from bot.conversation.subjects import note_subjects
from bot.conversation.transitions import Trigger
from bot.conversation.turn import Turn
from bot.understanding.commands import (
    Answer,
    Ask,
    Command,
    Diagnose,
    Do,
    JudgeAlignment,
    LookUp,
    Order,
    PassOver,
    Refuse,
    Run,
    StateFacts,
    TurnTo,
)
from bot.understanding.interpreter import understand
from bot.understanding.verbs import Verb

# A side question stays open through these.
_ASIDES = (Ask, Diagnose, JudgeAlignment, PassOver, Refuse)
# After any other, the open question needs its reminder.
_OWN_SCREEN = (Answer, Run, StateFacts, TurnTo)


def take_text(turn: Turn, text: str) -> None:
    apply_typed(turn, understand(text, chat_context(turn)))


def apply_typed(turn: Turn, commands: Sequence[Command]) -> None:
    """A sentence about something else closes the side question that is open."""
    prompt = turn.session.prompt
    route = turn.routes.prompts[prompt.kind] if prompt and prompt.expects else None
    own = (Answer, Run, Order) if prompt and prompt.pending else (Answer, Run)
    if not (prompt and route) or any(isinstance(e, own) or _is_undo(e) for e in commands):
        apply(turn, commands)
        return
    asides = (*_ASIDES, LookUp) if route.survives_look_ups else _ASIDES
    if route.after_aside or not all(isinstance(each, asides) for each in commands):
        turn.close_prompt()
    apply(turn, commands)
    if route.after_aside:
        route.after_aside(turn, prompt)
    elif prompt.pending and turn.sizings:
        keep_pending(turn, prompt)


def apply(turn: Turn, commands: Sequence[Command]) -> None:
    turn.commands += commands
    for command in commands:
        if isinstance(command, PassOver) and not all(isinstance(e, PassOver) for e in commands):
            continue
        trigger = Trigger.ANSWER if isinstance(command, Answer) else Trigger.REQUEST
        with turn.triggered_by(trigger):
            _handle(turn, command)
        turn.has_answered_aside |= turn.is_typed and not isinstance(command, _OWN_SCREEN)
    note_subjects(turn, commands)


def _handle(turn: Turn, command: Command) -> None:
    routes, prompt = turn.routes, turn.session.prompt
    match command:
        case Do(verb, argument, language) if verb in routes.taps:
            turn.language = language
            routes.taps[verb](turn, argument)
            turn.language = ""
        case Run(name, argument) if name in routes.commands:
            routes.commands[name].run(turn, argument)
        case Answer() if prompt:
            turn.answer_prompt(prompt, command)
        case _:
            routes.handlers[type(command)](turn, command)


def _is_undo(command: Command) -> bool:
    return isinstance(command, Do) and command.verb == Verb.UNDO
