from dataclasses import dataclass

from bot.conversation.buttons import permanent
from bot.conversation.effects import JobKind
from bot.conversation.feature import CommandRoute, Feature, PromptRoute
from bot.conversation.prompts import Prompt
from bot.conversation.transitions import Idle
from bot.conversation.turn import Turn
from bot.understanding.commands import Answer
from bot.understanding.context import Expects

_PRINT = "lb"  # a verb, with the number of labels
_LABELS = JobKind("labels")


@dataclass(frozen=True)
class LabelsPrompt(Prompt):
    kind, expects = "labels", Expects.QUANTITY
    most: int


def _ask(turn: Turn, _: str = "") -> None:
    turn.change_state(LabelsPrompt(most=20))
    turn.say(turn.words("labels.ask"), [[turn.cancel_button()]])


def _take_count(turn: Turn, prompt: LabelsPrompt, answer: Answer) -> None:
    if answer.quantity and answer.quantity <= prompt.most:
        turn.close_prompt()
        turn.say(turn.words("labels.ready"), [[permanent("🖨", _PRINT, str(answer.quantity))]])
    else:
        _ask(turn)


FEATURE = Feature(
    commands=(CommandRoute("labels", _ask, menu=75, tools=55),),
    taps={_PRINT: lambda turn, count: turn.start_job(_LABELS, count)},
    prompts=(PromptRoute(LabelsPrompt, _take_count, leads_to=(LabelsPrompt, Idle)),),
    jobs=(_LABELS,),
)
