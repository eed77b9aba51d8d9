"""The transition table, built from the rows that the features declare.

A state is the class of the open prompt, or `Idle`. `Turn.change_state` alone changes it, and
refuses what the table lacks.
"""

from collections.abc import Collection, Mapping
from enum import StrEnum

from bot.conversation.prompts import Prompt

Idle: type[None] = type(None)  # no prompt is open
StateType = type[Prompt] | type[None]


class Trigger(StrEnum):
    ANSWER = "answer"  # text or a tap that the open prompt takes
    REQUEST = "request"  # a command, a permanent button, or a sentence that is not an answer


Transitions = Mapping[StateType, Mapping[Trigger, Collection[StateType]]]


class TransitionError(Exception):
    """A handler went where its feature did not declare that it would."""


def transition_table(
    after_answer: Mapping[StateType, Collection[StateType]], on_request: Collection[StateType]
) -> Transitions:
    """A request can come at any time, so it leads to the same states from every state."""
    requested = (Idle, *on_request)
    return {
        Idle: {Trigger.REQUEST: requested},
        **{
            state: {Trigger.ANSWER: targets, Trigger.REQUEST: requested}
            for state, targets in after_answer.items()
        },
    }


def state_name(state: StateType) -> str:
    return "Idle" if state is Idle else state.__name__
