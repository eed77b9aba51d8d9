"""Adding a line to the order list, or editing one: the piece, the quantity, the bores."""

from dataclasses import replace
from operator import attrgetter

from bot.conversation.arguments import on_existing_size, on_size_and_enquiry, on_yes_or_no
from bot.conversation.buttons import in_rows
from bot.conversation.effects import JobKind
from bot.conversation.feature import CommandRoute, Feature, PromptRoute
from bot.conversation.features.fitting import shaft_choices
from bot.conversation.features.order_lines import drives_for
from bot.conversation.features.order_list import (
    LIST_VERB,
    MOST_LINES,
    MOST_PER_LINE,
    ListAction,
    act_on_list,
    add_lines,
    line_id,
    show_order,
    take_clear,
)
from bot.conversation.prompts import (
    ClearOrderPrompt,
    OrderBoresPrompt,
    OrderPiecePrompt,
    OrderQuantityPrompt,
)
from bot.conversation.transitions import Idle
from bot.conversation.turn import Rows, Turn
from bot.reading.facts import SetPhrase
from bot.understanding.commands import Answer, OrderItem
from bot.understanding.side_answers import NO
from bot.understanding.verbs import CommandName, Verb
from bot.views.markup import bold, lines, paragraphs
from bot.views.parts.aspects import bore_range
from bot.views.parts.machining import misfit
from bot.views.parts.order import bores_text, item_name, line_text
from bot.views.result.problems import refusal_text
from domain.catalogue import Size
from domain.enquiry import Enquiry
from domain.kinds import Piece
from domain.order import OrderLine
from domain.sizing import missing_inputs, size_enquiry
from domain.values import stated_shafts

_KEEP = "="


def add(
    turn: Turn, size: Size, known: Enquiry, piece: Piece | None = None, quantity: int | None = None
) -> None:
    """`known` is the drive that the size was chosen for, or only its shafts."""
    catalogue = turn.catalogue
    if missing_inputs(known, catalogue):
        bores, drives = stated_shafts(known, catalogue), drives_for(turn, size)
    else:
        bores, drives = size_enquiry(known, catalogue).joints[0].shafts, (known,)
    line = OrderLine(size.name, bores=bores if any(bores) else (), drives=drives)
    turn.may_edit = False
    if len(turn.profile.order) >= MOST_LINES:
        show_order(turn, notice=turn.words("order.full", most=MOST_LINES))
    elif piece and size.codes[piece]:
        _go_on_with(turn, line, size, piece, quantity)
    elif size.hubs_code or size.element_code:
        _ask_piece(turn, line, size, None if piece else quantity)
    elif quantity is not None and not piece:
        _set_quantity(turn, line, size, "", quantity)
    else:
        ask_quantity(turn, line, notice=turn.words("order.complete_only"))


def add_as_typed(turn: Turn, item: OrderItem, asks_quantity: bool) -> None:
    size = turn.catalogue.sizes[item.reading.sizes[0]]
    add(turn, size, item.reading.facts, item.piece, None if asks_quantity else item.quantity)


def _ask_piece(turn: Turn, line: OrderLine, size: Size, quantity: int | None) -> None:
    words = turn.words
    turn.change_state(OrderPiecePrompt(line, quantity))
    rows = [
        [turn.choice(f"{words(f'order.piece_{piece}')} · {code}", argument=piece)]
        for piece, code in size.codes.items()
        if code
    ]
    _ask(turn, bold(words("order.ask_piece", size=size.name)), rows)


def take_piece(turn: Turn, prompt: OrderPiecePrompt, size: Size, answer: Answer) -> None:
    line, quantity, piece = prompt.line, prompt.quantity, answer.piece
    if piece and size.codes[piece]:
        _go_on_with(turn, line, size, piece, quantity)
    else:
        _ask_piece(turn, line, size, quantity)


def _go_on_with(
    turn: Turn, line: OrderLine, size: Size, piece: Piece, quantity: int | None
) -> None:
    line = replace(line, piece=piece, bores=() if piece is Piece.ELEMENT else line.bores)
    # Hubs are sold in pairs, so "2 cubos" may be one pair or two.
    if quantity is not None and piece is not Piece.HUBS:
        _set_quantity(turn, line, size, "", quantity)
    else:
        ask_quantity(turn, line)


def ask_quantity(turn: Turn, line: OrderLine, editing: str = "", notice: str = "") -> None:
    turn.change_state(OrderQuantityPrompt(line, editing))
    counts = [turn.choice(str(count), argument=str(count)) for count in (1, 2, 3, 4, 5, 10)]
    question = lines(item_name(line, turn.words), bold(turn.words("order.ask_quantity")))
    _ask(turn, paragraphs(notice, question), in_rows(counts, 6))


def take_quantity(turn: Turn, prompt: OrderQuantityPrompt, size: Size, answer: Answer) -> None:
    _set_quantity(turn, prompt.line, size, prompt.editing, answer.quantity or 0)


def _set_quantity(turn: Turn, line: OrderLine, size: Size, editing: str, count: int) -> None:
    if not 1 <= count <= MOST_PER_LINE:
        ask_quantity(turn, line, editing, turn.words("order.bad_quantity", most=MOST_PER_LINE))
    elif editing or line.piece is Piece.ELEMENT:
        _save(turn, replace(line, quantity=count), editing)
    else:
        ask_bores(turn, replace(line, quantity=count), size)


def ask_bores(turn: Turn, line: OrderLine, size: Size, editing: str = "", notice: str = "") -> None:
    words = turn.words
    turn.change_state(OrderBoresPrompt(line, editing))
    known = bores_text(line, size, words) if any(line.bores) else ""
    unbored = words("order.button_pilot" if size.pilot_bore_mm else "order.button_solid")
    rows = [
        [turn.choice(known, argument=_KEEP)] if known else [],
        [turn.choice(unbored, argument=NO)],
        *([] if known else shaft_choices(turn, size)),
    ]
    question = lines(item_name(line, words), bore_range(size, words), words("order.ask_bores"))
    _ask(turn, paragraphs(notice, question), rows)


def take_bores(turn: Turn, prompt: OrderBoresPrompt, size: Size, answer: Answer) -> None:
    line, editing, words, reading = prompt.line, prompt.editing, turn.words, answer.reading
    if answer.text == _KEEP:
        _save(turn, line, editing)
        return
    if answer.agrees is False or reading.set_phrase is SetPhrase.SKIP:
        _save(turn, replace(line, bores=()), editing)
        return
    shafts = [shaft for shaft in stated_shafts(reading.facts, turn.catalogue) if shaft]
    faults = [refusal_text(refusal, words) for refusal in reading.refusals[:1]]
    faults += filter(None, (misfit(size, shaft, words) for shaft in shafts))
    if faults or reading.doubts or reading.unread or not shafts:
        ask_bores(turn, line, size, editing, lines(*faults) or words("machining.unread"))
    else:
        _save(turn, replace(line, bores=(shafts[0], shafts[-1])), editing)


def _save(turn: Turn, line: OrderLine, editing: str) -> None:
    refusal = add_lines(turn, [line], editing)
    turn.close_prompt()
    text = line_text(line, turn.catalogue, turn.words)
    done = turn.words("order.changed" if editing else "order.added", line=text)
    show_order(turn, notice=refusal or done)


def _ask(turn: Turn, text: str, rows: Rows) -> None:
    turn.say(paragraphs(text, turn.how_to_type()), [*rows, [turn.cancel_button()]])


def edit(turn: Turn, argument: str) -> None:
    """A tap on the list: an action, and perhaps the id of its line."""
    action, _, wanted = argument.partition(" ")
    line = next((line for line in turn.profile.order if line_id(line) == wanted), None)
    size = turn.catalogue.sizes.get(line.size) if line else None
    if turn.context.in_group:  # a list that an earlier release showed there
        show_order(turn)
    elif line and size and action == ListAction.QUANTITY:
        ask_quantity(turn, line, wanted)
    elif line and size and action == ListAction.BORES:
        ask_bores(turn, line, size, wanted)
    else:
        act_on_list(turn, action, line)


FEATURE = Feature(
    commands=(
        CommandRoute(CommandName.ORDER, show_order, menu=70, tools=50, works_without_slash=True),
    ),
    taps={Verb.ORDER: on_size_and_enquiry(add), LIST_VERB: edit},
    prompts=(
        PromptRoute(
            OrderPiecePrompt,
            on_existing_size(attrgetter("line.size"), take_piece),
            leads_to=(OrderPiecePrompt, OrderQuantityPrompt, OrderBoresPrompt, Idle),
            survives_look_ups=True,
        ),
        PromptRoute(
            OrderQuantityPrompt,
            on_existing_size(attrgetter("line.size"), take_quantity),
            leads_to=(OrderQuantityPrompt, OrderBoresPrompt, Idle),
            survives_look_ups=True,
        ),
        PromptRoute(
            OrderBoresPrompt,
            on_existing_size(attrgetter("line.size"), take_bores),
            leads_to=(OrderBoresPrompt, Idle),
            survives_look_ups=True,
        ),
        PromptRoute(ClearOrderPrompt, on_yes_or_no(take_clear), leads_to=(Idle,)),
    ),
    jobs=(JobKind.ORDER_SHEET,),
)
