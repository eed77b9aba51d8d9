"""A message that is about several of the chat's drives at once: "resumo dos dois"."""

from dataclasses import replace

from bot.reading.text.figures.figure import SHAFT_LABELS
from bot.understanding.commands import (
    Command,
    Do,
    Order,
    StateFacts,
    TurnTo,
)
from bot.understanding.said import Said
from bot.understanding.verbs import Verb


def words_for_each_drive(said: Said) -> list[range]:
    """Beside a shaft, "os dois" is both shafts."""
    is_of_one = said.reading.essentials or said.message.has("label", *SHAFT_LABELS)
    cues = ("both_drives", "all_drives") if len(said.context.drives) > 1 and not is_of_one else ()
    return [span for cue in cues for span in said.scan.cues.get(cue, ())]


def may_be_of_others(said: Said) -> bool:
    """As in "a planta inteira é área classificada" and "já o outro tem freio"."""
    context = said.context
    others = [each for each in context.drives if each != context.focus_number]
    words = {each.text for each in said.scan.words}
    is_named = any(words.intersection(context.labels.get(each, ())) for each in others)
    is_of_a_place = context.drive and said.reading.essentials == 1 and said.reading.machines
    if is_of_a_place and not said.drives_of(said.reading.machines):
        return True  # "é no moinho de trigo, que pode explodir" may name no new drive
    return bool(others) and (is_named or said.has("several", "both_drives", "all_drives"))


def for_each_drive(commands: list[Command], said: Said) -> list[Command]:
    """As in "resumo dos dois"."""
    commands = [
        replace(e, may_be_shared=False) if isinstance(e, StateFacts) else e for e in commands
    ]
    own = [each for each in commands if _is_of_a_drive(each)]
    if not own or any(isinstance(each, Do) and each.verb == Verb.UNDO for each in own):
        return commands
    numbers = list(said.context.drives)[-2 if said.has("both_drives") else 0 :]
    turns = (TurnTo((number,), shows_it=False, rule="each_drive") for number in numbers)
    rest = (each for each in commands if each not in own)
    return [*(command for turn in turns for command in (turn, *own)), *rest]


def _is_of_a_drive(command: Command) -> bool:
    is_added = isinstance(command, Order) and not command.edits_list
    return is_added or (isinstance(command, Do | StateFacts) and command != Do(Verb.DRIVES))
