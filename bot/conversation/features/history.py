"""A user's past selections: listed and named."""

from dataclasses import replace
from functools import partial

from babel.dates import format_date

from bot.conversation.arguments import on_selection, open_selection
from bot.conversation.buttons import in_rows, permanent
from bot.conversation.chat_context import chat_context
from bot.conversation.feature import CommandRoute, Feature, PromptRoute
from bot.conversation.private_replies import say_privately
from bot.conversation.prompts import NamePrompt
from bot.conversation.selection.past_selections import enquiry_of, name_of, record
from bot.conversation.state import PastSelection
from bot.conversation.tokens.packing import pack
from bot.conversation.tokens.reopening import Reopened
from bot.conversation.transitions import Idle
from bot.conversation.turn import Turn
from bot.time_zone import local_date
from bot.understanding.commands import Answer, NameResult
from bot.understanding.interpreter import has_a_meaning
from bot.understanding.verbs import CommandName, Verb
from bot.views.markup import bold, dotted, lines, paragraphs
from bot.views.names import load_name
from bot.views.quantities import as_stated
from bot.views.result.inputs import in_brief
from domain.values import stated_shafts

MOST_NAMED = 100
LONGEST_NAME = 40
_PER_PAGE = 8
_COMMAND = CommandName.HISTORY


def show_history(turn: Turn, page: str = "") -> None:
    words = turn.words
    history = sorted(turn.profile.history, key=lambda entry: not entry.name)
    if not history:
        turn.say(words("history.empty"), [[turn.command_button(CommandName.SELECT)]])
        return
    last_page = (len(history) - 1) // _PER_PAGE
    at = min(max(int(page) - 1, 0), last_page) if page.isdecimal() and len(page) < 5 else 0
    shown = list(enumerate(history, start=1))[at * _PER_PAGE :][:_PER_PAGE]
    turns = {words("button.previous"): at - 1, words("button.next"): at + 1}
    say_privately(
        turn,
        _COMMAND,
        paragraphs(
            bold(words("history.title")),
            *(f"{number}. {_entry_text(turn, entry)}" for number, entry in shown),
            words("history.hint"),
        ),
        [
            *in_rows(
                [permanent(str(number), Verb.RESULT, entry.token) for number, entry in shown], 4
            ),
            [
                permanent(label, Verb.COMMAND, f"{_COMMAND} {other + 1}")
                for label, other in turns.items()
                if 0 <= other <= last_page
            ],
        ],
    )


def ask_name(turn: Turn, opened: Reopened, name: str = "") -> None:
    """A name that came with the request answers the question at once."""
    words = turn.words
    record(turn, opened.sizing, opened.token)
    turn.change_state(prompt := NamePrompt(pack(opened.sizing.enquiry)))
    if name:
        turn.answer_prompt(prompt, Answer(name))
        return
    remove = turn.choice(words("button.remove_name"), argument="-")
    turn.say_below(
        paragraphs(words("history.ask_name"), turn.how_to_type()),
        [[remove] if name_of(turn, opened.sizing.enquiry) else [], [turn.cancel_button()]],
    )


def _name_result(turn: Turn, wanted: NameResult) -> None:
    open_selection(turn, "", partial(ask_name, name=wanted.name))


def take_name(turn: Turn, prompt: NamePrompt, answer: Answer) -> None:
    words, key = turn.words, prompt.key
    name = "" if answer.text == "-" else " ".join(answer.text.split())
    others = tuple(entry for entry in turn.profile.history if entry.key != key)
    if len(name) > LONGEST_NAME:
        turn.say(words("history.name_too_long", most=LONGEST_NAME), [[turn.cancel_button()]])
        return
    turn.close_prompt()
    if name and sum(bool(other.name) for other in others) >= MOST_NAMED:
        reply = words("history.too_many_names", most=MOST_NAMED)
    else:
        # Showing other results meanwhile may have pushed the entry out of the history.
        kept = (entry for entry in turn.profile.history if entry.key == key)
        entry = next(kept, PastSelection(key, key, "", turn.context.now))
        turn.profile = replace(turn.profile, history=(replace(entry, name=name), *others))
        saved = (
            "history.named_as_a_word"
            if has_a_meaning(name, chat_context(turn))
            else "history.named"
        )
        reply = words(saved, name=name) if name else words("history.unnamed")
    turn.say(reply, [[turn.command_button(_COMMAND)]])


def _entry_text(turn: Turn, entry: PastSelection) -> str:
    day = format_date(local_date(entry.time, turn.context.time_zone), "medium", turn.words.locale)
    enquiry = enquiry_of(turn, entry)
    # These tell apart drives that are otherwise alike.
    shafts = [
        as_stated(each, turn.words) for each in stated_shafts(enquiry, turn.catalogue) if each
    ]
    details = [load_name(enquiry.load, turn.words)] if enquiry.load and enquiry.machine else []
    details += [f"Ø{shaft}" for shaft in shafts]
    return lines(
        dotted(entry.name and bold(entry.name), entry.sizes, day),
        dotted(in_brief(enquiry, turn.catalogue, turn.words), *details),
    )


FEATURE = Feature(
    commands=(CommandRoute(_COMMAND, show_history, menu=80, tools=60, works_without_slash=True),),
    taps={Verb.NAME: on_selection(ask_name)},
    prompts=(PromptRoute(NamePrompt, take_name, leads_to=(NamePrompt, Idle)),),
    handlers={NameResult: _name_result},
)
