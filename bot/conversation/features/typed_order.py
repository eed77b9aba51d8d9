"""An order typed in words: its items, their confirmation, and later changes to the list."""

from collections.abc import Sequence
from dataclasses import replace

from bot.conversation.feature import Feature, PromptRoute
from bot.conversation.features import order_entry
from bot.conversation.features.order_edits import edited
from bot.conversation.features.order_lines import lines_of, sizes_shown
from bot.conversation.features.order_list import (
    MOST_LINES,
    add_lines,
    keep_pending,
    merged,
    show_order,
)
from bot.conversation.prompts import OrderItemsPrompt
from bot.conversation.transitions import Idle
from bot.conversation.turn import Turn
from bot.understanding.commands import Answer, Order
from bot.views.markup import bold, lines, paragraphs, shorten
from bot.views.parts.order import line_text
from bot.views.result.problems import contacts
from domain.order import OrderLine

_LONGEST_NOTES = 1200  # characters, so that a full list still fits one message

# With none of these, "pedir 2 CR05" is asked for its piece and bores.
_AT_ONCE = ("adds", "more", "closes")


def _order(turn: Turn, order: Order) -> None:
    notes: list[str] = []
    first = order.items[0] if len(order.items) == 1 else None
    is_in_steps = order.asks_quantity or (
        "orders" in order.cues and order.cues.isdisjoint(_AT_ONCE)
    )
    named = {size for item in order.items for size in item.reading.sizes}
    if len(named) == 1 and not order.edits_list and turn.session.last_size is None:
        turn.remember_size(turn.catalogue.sizes[named.pop()])
    if pending := turn.session.prompt.pending if turn.session.prompt else ():
        _edit_pending(turn, order, pending)
    elif order.edits_list:
        _edit_saved_list(turn, order)
    elif len(order.items) > MOST_LINES:
        turn.say(turn.words("order.full", most=MOST_LINES))
    elif (
        first and is_in_steps and len(first.reading.sizes) == 1 and not first.reading.unknown_parts
    ):
        order_entry.add_as_typed(turn, first, order.asks_quantity)
    elif first and not (first.has_name or first.drive):
        _order_last_size(turn, order)
    else:
        found = [
            line for at in range(len(order.items)) for line in lines_of(turn, order, at, notes)
        ]
        _confirm(turn, found, notes)


def _order_last_size(turn: Turn, order: Order) -> None:
    notes: list[str] = []
    sizes = sizes_shown(turn, notes)
    listed = {line.size for line in turn.profile.order}
    if order.items[0].quantity is None and all(size.name in listed for size, *_ in sizes):
        _show(turn, notes, is_closed=bool(listed))
        return
    found = lines_of(turn, order, 0, notes)
    if notes or len(found) != 1:
        _confirm(turn, found, notes)
    else:
        _add(turn, found, "closes" in order.cues)


def _edited(
    turn: Turn, order: Order, before: Sequence[OrderLine]
) -> tuple[Sequence[OrderLine], list[str], bool]:
    """The list, the notes, and whether it is closed: not while anything was left undone."""
    notes: list[str] = []
    if len(order.items) > MOST_LINES:
        return before, [turn.words("order.full", most=MOST_LINES)], False
    if "clears" in order.cues:
        return (), [turn.words("order.cleared")], False
    if not any(item.is_a_part or item.quantity is not None for item in order.items):
        return before, notes, "closes" in order.cues
    after, refusal = merged(turn, edited(turn, order, before, notes))
    if refusal:
        return before, [refusal], False
    has_doubt = any(note.startswith(("❓", "❗")) for note in notes)
    return after, notes, "closes" in order.cues and not has_doubt


def _edit_pending(turn: Turn, order: Order, pending: tuple[OrderLine, ...]) -> None:
    turn.close_prompt()
    after, notes, is_closed = _edited(turn, order, pending)
    if "clears" in order.cues:
        # They join the list first, so that an undo brings them back too.
        add_lines(turn, pending)
        turn.cleared_order = turn.profile.order
        _edit_saved_list(turn, order)
    elif is_closed and after:
        _add(turn, after, is_closed)
    else:
        _confirm(turn, after, notes, pending)


def _edit_saved_list(turn: Turn, order: Order) -> None:
    after, notes, is_closed = _edited(turn, order, turn.profile.order)
    turn.profile = replace(turn.profile, order=tuple(after))
    _show(turn, notes, is_closed)


def _noted(notes: Sequence[str]) -> str:
    noted = lines(*dict.fromkeys(notes))
    return noted if len(noted) <= _LONGEST_NOTES else shorten(noted, _LONGEST_NOTES)


def _show(turn: Turn, notes: Sequence[str], is_closed: bool) -> None:
    words = turn.words
    closing = lines(words("order.closed"), contacts(turn.catalogue, words)) if is_closed else ""
    show_order(turn, notice=paragraphs(_noted(notes), closing))


def _confirm(
    turn: Turn, found: Sequence[OrderLine], notes: list[str], before: tuple[OrderLine, ...] = ()
) -> None:
    words = turn.words
    if not found:
        turn.say(_noted(notes) or words("order.empty"))
        return
    turn.change_state(OrderItemsPrompt(tuple(found), before))
    listed = (line_text(line, turn.catalogue, words) for line in found)
    turn.say(
        paragraphs(lines(bold(words("order.confirm_items")), *listed), _noted(notes)),
        [turn.yes_or_no(words("order.button_add"))],
    )


def _add(turn: Turn, found: Sequence[OrderLine], is_closed: bool) -> None:
    words = turn.words
    if refusal := add_lines(turn, found):
        show_order(turn, notice=refusal)
        return
    added = [words("order.added", line=line_text(found[0], turn.catalogue, words))]
    notes = added if len(found) == 1 else []
    _show(turn, notes if is_closed else [*notes, words("order.how_to_send")], is_closed)


def _answer(turn: Turn, prompt: OrderItemsPrompt, answer: Answer) -> None:
    turn.close_prompt()
    if answer.undoes and prompt.before:
        _confirm(turn, prompt.before, [turn.words("undo.done")])
    elif answer.agrees:
        _add(turn, prompt.items, is_closed=False)
    else:
        turn.say(paragraphs(turn.words("order.not_added"), turn.words("order.send_again")))


def _after_aside(turn: Turn, prompt: OrderItemsPrompt) -> None:
    """The items are shown again or, if the talk has moved on, kept in the list."""
    if turn.session.prompt or turn.sizings:
        keep_pending(turn, prompt)
    else:
        _confirm(turn, prompt.items, [])


FEATURE = Feature(
    handlers={Order: _order},
    prompts=(PromptRoute(OrderItemsPrompt, _answer, leads_to=(Idle,), after_aside=_after_aside),),
)
