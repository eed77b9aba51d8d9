"""The families that a reseller carries, from which the headline then comes."""

from dataclasses import replace

from bot.conversation.buttons import in_rows, permanent
from bot.conversation.feature import CommandRoute, Feature
from bot.conversation.turn import Turn
from bot.understanding.verbs import CommandName, Verb
from bot.views.markup import paragraphs

_VERB = "fa"  # with + or -, then a family


def show_families(turn: Turn, _: str = "") -> None:
    words, carried = turn.words, turn.profile.families
    switches = [
        permanent(f"☑ {name}", _VERB, f"-{name}")
        if name in carried
        else permanent(f"☐ {name}", _VERB, f"+{name}")
        for name in turn.catalogue.families
    ]
    now = (
        words("families.some", families=words.all_of(carried)) if carried else words("families.all")
    )
    turn.say(
        paragraphs(words("families.ask"), now),
        [*in_rows(switches, 3), [permanent(words("button.done"), Verb.COMMAND, CommandName.START)]],
    )


def carry(turn: Turn, argument: str) -> None:
    sign, name = argument[:1], argument[1:]
    carried = {*turn.profile.families, name} if sign == "+" else set(turn.profile.families) - {name}
    families = tuple(family for family in turn.catalogue.families if family in carried)
    turn.profile = replace(turn.profile, families=families)
    show_families(turn)


FEATURE = Feature(
    commands=(CommandRoute("families", show_families, tools=70, works_without_slash=True),),
    taps={_VERB: carry},
)
