"""The start command, the tools screen, help and the choice of language."""

from dataclasses import replace

from bot.conversation.arguments import open_selection, then_remind
from bot.conversation.buttons import in_rows, permanent
from bot.conversation.feature import CommandRoute, Feature
from bot.conversation.home_screen import show_home
from bot.conversation.paging import paged
from bot.conversation.selection import flow, results
from bot.conversation.tokens.links import COMMAND, PART, SELECTION
from bot.conversation.turn import Turn
from bot.languages import languages, two_letter_code
from bot.understanding.verbs import CommandName, Verb
from bot.views.markup import lines, paragraphs
from bot.views.words import words_for

_TOOLS = "tools"


def _start(turn: Turn, payload: str) -> None:
    """A link's payload names a selection, a size or one of the user's lists."""
    if payload.startswith(SELECTION) and payload != SELECTION:
        open_selection(turn, payload.removeprefix(SELECTION), results.show_shared)
    elif payload.startswith(PART):
        turn.routes.taps[Verb.PART](turn, payload.removeprefix(PART))
    elif payload in (COMMAND + CommandName.HISTORY, COMMAND + CommandName.ORDER):
        turn.routes.commands[payload.removeprefix(COMMAND)].run(turn, "")
    else:
        show_home(turn)


def _show_tools(turn: Turn, page: str) -> None:
    commands = turn.routes.commands.values()
    tools = sorted(
        (each.tools, each.name) for each in commands if each.tools and each.is_offered(turn)
    )
    buttons = [turn.command_button(name) for _, name in tools]
    buttons = paged(turn, buttons, page, Verb.COMMAND, lambda page: f"{_TOOLS} {page}")
    back = permanent(turn.words("button.back"), Verb.COMMAND, CommandName.START)
    turn.say(turn.words("menu.tools_title"), in_rows([*buttons, back], 2))


def _show_help(turn: Turn, _: str = "") -> None:
    words, username = turn.words, turn.context.bot_username
    turn.say(paragraphs(words("help.text"), words("help.inline", bot=username) if username else ""))


def _show_files_read(turn: Turn, _: str) -> None:
    words, context = turn.words, turn.context
    turn.say_aside(
        lines(
            words("help.photos" if context.reads_photos else "help.no_photos"),
            words("help.voice" if context.hears_voice else "help.no_voice"),
            words("help.sheets"),
        )
    )


def _set_language(turn: Turn, code: str) -> None:
    """Offers the choice unless `code` names a language."""
    named = [name for name in languages() if two_letter_code(name) == two_letter_code(code)]
    if named:
        turn.profile = replace(turn.profile, language=named[0])
        if flow.repeat_question(turn, turn.words("language.set")):
            return
        if turn.has_recent_result:  # which is what is wanted in the other language
            turn.say(turn.words("language.set"))
            turn.routes.taps[Verb.RECAP](turn, "")
        else:
            show_home(turn, turn.words("language.set"))
        return
    buttons = [
        permanent(words.language_name, Verb.COMMAND, f"{CommandName.LANGUAGE} {words.language}")
        for words in map(words_for, languages())
    ]
    turn.say(turn.words("language.choose"), in_rows(buttons, 2))


FEATURE = Feature(
    commands=(
        CommandRoute(CommandName.START, _start, menu=10, works_without_slash=True),
        CommandRoute(_TOOLS, _show_tools, home=(40, 1)),
        CommandRoute(
            CommandName.LANGUAGE, _set_language, menu=110, tools=90, works_without_slash=True
        ),
        CommandRoute("help", then_remind(_show_help), menu=120, tools=100),
    ),
    taps={Verb.FILES_READ: _show_files_read},
)
