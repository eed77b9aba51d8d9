"""The catalogue by taps or by name: families, a size's card, and its drawing."""

from dataclasses import replace
from string import digits

from bot.conversation.arguments import on_size
from bot.conversation.buttons import in_rows, permanent
from bot.conversation.effects import JobKind
from bot.conversation.feature import CommandRoute, Feature, Handler, PromptRoute
from bot.conversation.paging import paged
from bot.conversation.prompts import SizePrompt
from bot.conversation.selection.result_buttons import order_button, part_button
from bot.conversation.tokens.packing import pack
from bot.conversation.transitions import Idle
from bot.conversation.turn import Turn
from bot.reading.facts import PartMention
from bot.understanding.commands import Answer, LookUp
from bot.understanding.verbs import CommandName, Verb
from bot.views.markup import bold, lines, paragraphs
from bot.views.parts.cards import comparison, family_list, family_table, part_card
from bot.views.result.notices import reading_notices, unused_notices
from domain.catalogue import Size
from domain.enquiry import Enquiry

MOST_SIDE_BY_SIDE = 4
_PART_MORE = "pm"  # a verb, with a size's name
# What a picked size leads to. Sent buttons name these verbs.
_PURPOSES = (Verb.PART, Verb.DRAWING, Verb.FITTING, Verb.REPLACING, Verb.ALIGNMENT)


def browse(turn: Turn, argument: str) -> None:
    """The families or, given one, its sizes."""
    words, families = turn.words, turn.catalogue.families
    purpose, _, place = argument.partition(" ")
    name, _, page = place.partition(" ")
    verb = Verb(purpose) if purpose in _PURPOSES else Verb.PART
    if name in families:
        sizes = [permanent(size.name, verb, size.name) for size in families[name].sizes]
        sizes = paged(turn, sizes, page, Verb.BROWSE, lambda page: f"{verb} {name} {page}")
        back = permanent(words("button.back"), Verb.BROWSE, verb)
        turn.say(family_table(families[name], words), [*in_rows(sizes, 3), [back]])
        return
    buttons = [permanent(family, Verb.BROWSE, f"{verb} {family}") for family in families]
    turn.say(
        paragraphs(
            bold(words("catalog.title" if verb is Verb.PART else "catalog.which")),
            family_list(families.values(), words),
            words("catalog.hint"),
        ),
        [*in_rows(buttons, 5), [permanent(words("button.back"), Verb.COMMAND, CommandName.START)]],
    )


def asking_size(verb: Verb) -> Handler:
    """For a tool that needs a size, which can then be tapped or typed."""

    def ask(turn: Turn, family: str) -> None:
        turn.change_state(SizePrompt(verb))
        browse(turn, f"{verb} {family}")

    return ask


def size_command(verb: Verb) -> Handler:
    """For a command that takes a size's name, and asks for one if it has none."""

    def run(turn: Turn, name: str) -> None:
        tool = turn.routes.taps[verb] if name in turn.catalogue.sizes else asking_size(verb)
        tool(turn, name)

    return run


def show_part(turn: Turn, size: Size) -> None:
    show_mention(turn, PartMention(size.name))


def show_mention(turn: Turn, mention: PartMention, notice: str = "") -> None:
    size, words = turn.catalogue.sizes[mention.size], turn.words
    turn.remember_size(size)
    turn.say(
        paragraphs(part_card(mention, turn.catalogue, words), notice),
        [
            [
                permanent(words("button.drawing"), Verb.DRAWING, size.name),
                permanent(words("button.fitting"), Verb.FITTING, size.name),
            ],
            [order_button(turn, size), permanent(words("button.more"), _PART_MORE, size.name)],
        ],
    )


def show_part_more(turn: Turn, size: Size) -> None:
    words, family = turn.words, turn.catalogue.family_of(size)
    buttons = [
        permanent(words("button.replacing"), Verb.REPLACING, size.name),
        permanent(words("button.alignment"), Verb.ALIGNMENT, size.name),
        permanent(words("button.machining"), Verb.MACHINING, pack(Enquiry(), size.name)),
        permanent(words("button.will_it_hold"), Verb.VERDICT, pack(Enquiry(), size.name)),
        turn.command_button(CommandName.IDENTIFY),
        permanent(
            words("button.family", family=family.name), Verb.BROWSE, f"{Verb.PART} {family.name}"
        ),
        permanent(words("button.back"), Verb.PART, size.name),
    ]
    turn.remember_size(size)
    turn.say(part_card(PartMention(size.name), turn.catalogue, words), in_rows(buttons, 2))


def send_drawing(turn: Turn, size: Size) -> None:
    turn.remember_size(size)
    turn.start_job(JobKind.DRAWING, size.name)


def _look_up(turn: Turn, wanted: LookUp) -> None:
    catalogue, words, reading = turn.catalogue, turn.words, wanted.reading
    sizes = [catalogue.sizes[name] for name in reading.sizes]
    notice = lines(*reading_notices(reading, catalogue, words), *unused_notices(reading, words))
    if len(sizes) == 1:
        show_mention(turn, reading.parts[0], notice)
    elif sizes:
        shown = sizes[:MOST_SIDE_BY_SIDE]
        too_many = words("catalog.too_many", most=MOST_SIDE_BY_SIDE) if shown != sizes else ""
        turn.remember_size(shown[0])
        rows = [[part_button(turn, size), order_button(turn, size)] for size in shown]
        turn.say(paragraphs(comparison(shown, catalogue, words), too_many, notice), rows)
    elif reading.unknown_parts:
        turn.session = replace(turn.session, last_size=None)
        # "MX45" is no size, but MX is a family.
        like = catalogue.families.get(reading.unknown_parts[0].rstrip(digits))
        advice = family_table(like, words) if like else words("menu.example")
        buttons = map(turn.command_button, (CommandName.SELECT, CommandName.CATALOG))
        turn.say(paragraphs(notice, words("catalog.offer_sizing"), advice), [buttons])
    else:
        browse(turn, f"{Verb.PART} {reading.facts.family}")


def _take_size(turn: Turn, prompt: SizePrompt, answer: Answer) -> None:
    turn.close_prompt()
    if prompt.verb is Verb.PART:
        _look_up(turn, LookUp(answer.reading))
    else:
        turn.routes.taps[prompt.verb](turn, answer.reading.sizes[0])


FEATURE = Feature(
    commands=(
        CommandRoute(CommandName.CATALOG, size_command(Verb.PART), menu=40, home=(40, 0)),
        CommandRoute("drawing", size_command(Verb.DRAWING), tools=20),
    ),
    taps={
        Verb.BROWSE: browse,
        Verb.PART: on_size(show_part),
        _PART_MORE: on_size(show_part_more),
        Verb.DRAWING: on_size(send_drawing, asking_size(Verb.DRAWING)),
    },
    handlers={LookUp: _look_up},
    prompts=(PromptRoute(SizePrompt, _take_size, leads_to=(Idle,)),),
    jobs=(JobKind.DRAWING,),
)
