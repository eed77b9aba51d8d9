"""The tools for fitting a size: assembly, element replacement and machining."""

from collections.abc import Sequence
from operator import attrgetter

from bot.conversation.arguments import on_existing_size, on_size, on_size_and_enquiry
from bot.conversation.buttons import in_rows, permanent
from bot.conversation.effects import Button
from bot.conversation.feature import CommandRoute, Feature, PromptRoute
from bot.conversation.features.lookups import asking_size, size_command
from bot.conversation.prompts import ShaftPrompt
from bot.conversation.selection.result_buttons import part_button
from bot.conversation.tokens.packing import pack
from bot.conversation.transitions import Idle
from bot.conversation.turn import Turn
from bot.understanding.commands import Answer, BoreHubs
from bot.understanding.verbs import Verb
from bot.views.markup import bold, lines, paragraphs
from bot.views.parts.fitting import assembly_text, replacement_text
from bot.views.parts.machining import as_supplied, machining_text
from bot.views.result.problems import refusal_text
from domain.catalogue import Size
from domain.checks import takes_shaft
from domain.enquiry import Enquiry
from domain.motors import usual_shafts_mm
from domain.values import stated_shafts

_SHAFTS_OFFERED = 8


def show_assembly(turn: Turn, size: Size) -> None:
    _show(turn, size, Verb.FITTING, assembly_text(size, turn.catalogue.family_of(size), turn.words))


def show_replacement(turn: Turn, size: Size) -> None:
    text = replacement_text(size, turn.catalogue.family_of(size), turn.words)
    _show(turn, size, Verb.REPLACING, text)


def show_machining(turn: Turn, size: Size, enquiry: Enquiry, notice: str = "") -> None:
    """For the enquiry's shafts, which are asked for if it has none."""
    words = turn.words
    if shafts := [shaft for shaft in stated_shafts(enquiry, turn.catalogue) if shaft]:
        _show(turn, size, Verb.MACHINING, machining_text(size, shafts, turn.catalogue, words))
        return
    turn.remember_size(size)
    turn.change_state(ShaftPrompt(size.name))
    title = lines(bold(words("machining.title", size=size.name)), as_supplied(size, words))
    turn.say(
        paragraphs(title, notice, words("machining.ask"), turn.how_to_type()),
        [*shaft_choices(turn, size), [turn.cancel_button()]],
    )


def shaft_choices(turn: Turn, size: Size) -> list[Sequence[Button]]:
    fitting = [mm for mm in usual_shafts_mm(turn.catalogue) if takes_shaft(size, mm)]
    offered = fitting[-_SHAFTS_OFFERED:]
    return in_rows(
        [turn.choice(f"{turn.words.number(mm)} mm", argument=f"{mm:g}") for mm in offered], 4
    )


def take_shaft(turn: Turn, _: ShaftPrompt, size: Size, answer: Answer) -> None:
    reading = answer.reading
    if reading.refusals or reading.doubts or not any(stated_shafts(reading.facts, turn.catalogue)):
        refusals = [refusal_text(refusal, turn.words) for refusal in reading.refusals[:1]]
        show_machining(turn, size, Enquiry(), lines(*refusals) or turn.words("machining.unread"))
    else:
        turn.close_prompt()
        show_machining(turn, size, reading.facts)


def _show(turn: Turn, size: Size, current: Verb, text: str) -> None:
    turn.remember_size(size)
    turn.say(text, tool_rows(turn, size, current))


def tool_rows(turn: Turn, size: Size, current: Verb) -> list[Sequence[Button]]:
    words = turn.words
    tools = {
        Verb.FITTING: permanent(words("button.fitting"), Verb.FITTING, size.name),
        Verb.REPLACING: permanent(words("button.replacing"), Verb.REPLACING, size.name),
        Verb.ALIGNMENT: permanent(words("button.alignment"), Verb.ALIGNMENT, size.name),
        Verb.MACHINING: permanent(
            words("button.machining"), Verb.MACHINING, pack(Enquiry(), size.name)
        ),
    }
    others = [button for verb, button in tools.items() if verb is not current]
    return in_rows([*others, part_button(turn, size)], 2)


def _bore_hubs(turn: Turn, wanted: BoreHubs) -> None:
    catalogue, session = turn.catalogue, turn.session
    shafts = [shaft for shaft in stated_shafts(wanted.shafts, catalogue) if shaft]
    if shafts and not wanted.size:
        turn.say(machining_text(None, shafts, catalogue, turn.words))
    elif size := catalogue.sizes.get(wanted.size or session.last_size or ""):
        last = None if wanted.size else session.last_enquiry
        show_machining(turn, size, wanted.shafts if shafts else last or Enquiry())
    else:
        turn.say(turn.words("machining.name_the_shaft"))


FEATURE = Feature(
    commands=(CommandRoute("fit", size_command(Verb.FITTING), menu=50, tools=10),),
    taps={
        Verb.FITTING: on_size(show_assembly, asking_size(Verb.FITTING)),
        Verb.REPLACING: on_size(show_replacement, asking_size(Verb.REPLACING)),
        Verb.MACHINING: on_size_and_enquiry(show_machining),
    },
    prompts=(
        PromptRoute(
            ShaftPrompt,
            on_existing_size(attrgetter("size"), take_shaft),
            leads_to=(ShaftPrompt, Idle),
        ),
    ),
    handlers={BoreHubs: _bore_hubs},
)
