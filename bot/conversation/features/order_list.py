"""The order list: shown, trimmed and exported."""

import json
from collections.abc import Sequence
from dataclasses import replace
from enum import StrEnum
from zlib import crc32

from bot.conversation.buttons import in_rows, permanent
from bot.conversation.effects import Button, JobKind
from bot.conversation.paging import paged
from bot.conversation.private_replies import say_privately
from bot.conversation.prompts import ClearOrderPrompt, Prompt
from bot.conversation.turn import Turn
from bot.understanding.verbs import CommandName, Verb
from bot.views.markup import paragraphs
from bot.views.parts.order import item_name, line_text, order_table, order_text, text_to_paste
from domain.kinds import Piece
from domain.order import OrderLine

# The whole list must fit one message, so that it can be pasted in one go.
MOST_LINES = 30
MOST_PER_LINE = 9999
LIST_VERB = "ol"  # with an action, then a space and a line's id


class ListAction(StrEnum):
    LINE = "line"
    QUANTITY = "quantity"
    BORES = "bores"
    REMOVE = "remove"
    TEXT = "text"
    SHEET = "sheet"
    CLEAR = "clear"


def line_id(line: OrderLine) -> str:
    """By content, not position: a button tapped twice must not remove the next line too."""
    bores = [bore and (float(bore.value), str(bore.unit)) for bore in line.bores]
    return f"{crc32(json.dumps([line.size, line.piece, bores]).encode()):x}"


def add_lines(turn: Turn, new: Sequence[OrderLine], editing: str = "") -> str:
    """Adds all, or none and says why. A line that matches another adds to its quantity.

    With `editing`, the one new line takes the place of the line that has that id.
    """
    before = [new[0] if line_id(old) == editing else old for old in turn.profile.order]
    order, refusal = merged(turn, before if editing else [*before, *new])
    if not refusal:
        turn.profile = replace(turn.profile, order=order)
    return refusal


def keep_pending(turn: Turn, prompt: Prompt) -> None:
    """The talk has moved on from items that were still being asked about."""
    turn.say(add_lines(turn, prompt.pending) or turn.words("order.kept"))


def merged(turn: Turn, listed: Sequence[OrderLine]) -> tuple[tuple[OrderLine, ...], str]:
    """With matching lines added up, or else the limit that this would pass."""
    words = turn.words
    order: dict[str, OrderLine] = {}
    for each in listed:
        same = order.get(key := line_id(each), replace(each, quantity=0))
        already, drives = same.quantity, tuple(dict.fromkeys((*same.drives, *each.drives)))
        order[key] = replace(each, quantity=already + each.quantity, drives=drives)
        if already and (total := order[key].quantity) > MOST_PER_LINE:
            item = item_name(each, words)
            return (), words("order.too_many", total=total, item=item, most=MOST_PER_LINE)
    if len(order) > MOST_LINES:
        return (), words("order.full", most=MOST_LINES)
    return tuple(order.values()), ""


def show_order(turn: Turn, page: str = "", notice: str = "") -> None:
    words, order = turn.words, turn.profile.order
    if not order:
        turn.say(
            paragraphs(notice, words("order.empty")), [[turn.command_button(CommandName.CATALOG)]]
        )
        return
    edits = [_button(f"✏️ {n}", ListAction.LINE, line) for n, line in enumerate(order, start=1)]
    edits = paged(
        turn, edits, page, Verb.COMMAND, lambda page: f"{CommandName.ORDER} {page}", others=4
    )
    say_privately(
        turn,
        CommandName.ORDER,
        order_text(order, turn.catalogue, words),
        [
            *in_rows(edits, 6),
            [_button(words(f"order.button_{a}"), a) for a in (ListAction.TEXT, ListAction.SHEET)],
            [
                turn.command_button(CommandName.CATALOG),
                _button(words("order.button_clear"), ListAction.CLEAR),
            ],
        ],
        notice,
    )


def act_on_list(turn: Turn, action: str, line: OrderLine | None) -> None:
    words, order = turn.words, turn.profile.order
    if line and action == ListAction.LINE:
        _show_line(turn, line)
    elif line and action == ListAction.REMOVE:
        turn.profile = replace(turn.profile, order=tuple(other for other in order if other != line))
        show_order(turn, notice=words("order.removed", line=line_text(line, turn.catalogue, words)))
    elif order and action == ListAction.TEXT:
        turn.say_below(text_to_paste(order, turn.catalogue, words))
    elif order and action == ListAction.SHEET:
        turn.start_job(JobKind.ORDER_SHEET, json.dumps(order_table(order, turn.catalogue, words)))
    elif order and action == ListAction.CLEAR:
        turn.change_state(ClearOrderPrompt())
        turn.say(words("order.confirm_clear"), [turn.yes_or_no(words("order.button_clear"))])
    else:
        show_order(turn)


def take_clear(turn: Turn, _: ClearOrderPrompt, is_agreed: bool) -> None:
    if is_agreed:
        turn.profile = replace(turn.profile, order=())
    show_order(turn)


def _show_line(turn: Turn, line: OrderLine) -> None:
    words = turn.words
    actions = [ListAction.QUANTITY, ListAction.BORES, ListAction.REMOVE]
    if line.piece is Piece.ELEMENT:
        actions.remove(ListAction.BORES)
    turn.say(
        line_text(line, turn.catalogue, words),
        [
            [_button(words(f"order.button_{action}"), action, line) for action in actions],
            [permanent(words("button.back"), Verb.COMMAND, CommandName.ORDER)],
        ],
    )


def _button(label: str, action: ListAction, line: OrderLine | None = None) -> Button:
    return permanent(label, LIST_VERB, f"{action} {line_id(line)}" if line else action)
