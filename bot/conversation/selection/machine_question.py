"""The driven machine's question: its groups, one group's machines, or the load classes."""

from bot.conversation.effects import Button
from bot.conversation.tokens.packing import pack
from bot.conversation.turn import Turn
from bot.understanding.verbs import Verb
from bot.views.markup import bold, lines
from bot.views.names import capitalised, load_name, machine_name
from bot.views.words import Words
from domain.enquiry import Enquiry
from domain.kinds import Load

CLASSES = "+"
_UNGROUPED = "other"


def machine_buttons(turn: Turn, screen: str) -> list[Button]:
    words = turn.words
    if screen == CLASSES:
        loads = [(capitalised(load_name(load, words)), Enquiry(load=load)) for load in Load]
        return [turn.choice(label, Verb.ANSWER, pack(facts)) for label, facts in loads]
    listed = [machine for machine in turn.catalogue.machines.values() if machine.in_table_3]
    if screen:
        return [
            turn.choice(machine_name(each, words), Verb.ANSWER, pack(Enquiry(machine=each.key)))
            for each in listed
            if (each.group or _UNGROUPED) == screen
        ]
    groups = [
        turn.choice(words.get(f"group.{group}", group), Verb.MACHINE_SCREEN, group)
        for group in dict.fromkeys(machine.group or _UNGROUPED for machine in listed)
    ]
    return [*groups, not_listed_button(turn)]


def reversing_switch(turn: Turn, enquiry: Enquiry) -> Button:
    switched = pack(Enquiry(reversing=not enquiry.reversing))
    return turn.choice(reversing_label(enquiry, turn.words), Verb.ANSWER, switched)


def not_listed_button(turn: Turn) -> Button:
    return turn.choice(turn.words("button.not_listed"), Verb.MACHINE_SCREEN, CLASSES)


def reversing_label(enquiry: Enquiry, words: Words) -> str:
    return ("☑ " if enquiry.reversing else "☐ ") + words("button.reversing")


def class_descriptions(words: Words) -> str:
    return lines(
        bold(words("question.load_class")),
        *(
            f"{bold(capitalised(load_name(load, words)))}: {words(f'class.{load}')}"
            for load in Load
        ),
    )
