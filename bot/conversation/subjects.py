"""What was last asked for and of which sizes, so that "e do 70?" and "manda de novo" can follow."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

from bot.conversation.prompts import InputPrompt
from bot.conversation.turn import Turn
from bot.understanding.commands import (
    Ask,
    BoreHubs,
    CheckSize,
    Clarify,
    Command,
    Do,
    PassOver,
    reading_in,
)
from bot.understanding.questions import LIMITS
from bot.understanding.verbs import REPEATABLE, Verb
from domain.enquiry import Input

_MOST_SUBJECTS = 2


def note_subjects(turn: Turn, commands: Sequence[Command]) -> None:
    explained = tuple(topic for each in commands for topic in _explained(each))
    units = [each.unit for each in commands if isinstance(each, PassOver) and each.unit]
    is_awaited = turn.session.prompt == InputPrompt(Input.POWER)
    if (unit := [turn.session.unit, *units][-1] if is_awaited else "") != turn.session.unit:
        turn.session = replace(turn.session, unit=unit)
    if all(isinstance(each, PassOver | Clarify) for each in commands):
        turn.session = replace(turn.session, explained=explained or turn.session.explained)
        return
    session, reading = turn.session, reading_in(commands)
    asks = [each for each in commands if isinstance(each, Ask)]
    named = [*reading.sizes] or [name for each in asks for name in each.families]
    named = named or [name for name in (reading.facts.family,) if name and not reading.essentials]
    is_of_the_range = asks and not (named or asks[0].is_of_size_shown)
    subjects = (*(named or filter(None, [session.last_size])), *session.subjects)
    verbs = [each.verb for each in commands if isinstance(each, Do) and each.verb in REPEATABLE]
    turn.session = replace(
        session,
        subjects=() if is_of_the_range else tuple(dict.fromkeys(subjects))[:_MOST_SUBJECTS],
        last_request=verbs[-1] if verbs else "",
        explained=explained,
    )


def _explained(command: Command) -> list[Input]:
    if isinstance(command, PassOver | Do) and command.inputs:
        return [*command.inputs]
    if isinstance(command, Do) and command.verb == Verb.EXPLAIN:
        return [each for each in Input if each in command.argument.split()]
    if isinstance(command, CheckSize):
        return [each for each in chain(*LIMITS.values()) if command.facts.states(each)][:1]
    if isinstance(command, BoreHubs):
        return [Input.DRIVER_SHAFT]
    is_asked = isinstance(command, Ask) and "hours_and_starts" in command.topics
    return [Input.HOURS, Input.STARTS] if is_asked else []
