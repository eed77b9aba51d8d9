"""Typed changes to an order list: adding, removing, a new quantity, another size."""

from collections.abc import Sequence
from dataclasses import replace

from bot.conversation.features.order_lines import lines_of
from bot.conversation.features.order_list import MOST_PER_LINE
from bot.conversation.turn import Turn
from bot.understanding.commands import ORDER_VERBS, Order, OrderItem
from bot.views.parts.order import line_text
from bot.views.result.problems import quoted
from domain.kinds import Piece
from domain.order import OrderLine


def edited(
    turn: Turn, order: Order, before: Sequence[OrderLine], notes: list[str]
) -> list[OrderLine]:
    """The list after the message. `notes` gets what changed, and what is asked about."""
    listed, action = list(before), ""
    places = iter(range(len(order.items)))
    for at in places:
        item = order.items[at]
        # In "tira o MX50 e o CR05" one verb serves both, but "e 2 CR05" may be an addition.
        inherited = "unclear" if action == "removes" and item.quantity else action
        action = next((each for each in ORDER_VERBS if each in item.cues), inherited)
        is_denied = "denies" in item.cues and (action not in ("", "sets") or not item.quantity)
        following = order.items[at + 1 : at + 2]
        if is_denied or action == "unclear" or "reports" in order.cues:
            notes.append(turn.words("order.ask_change", text=quoted(item.said)))
        elif action == "swaps" and following and not item.is_count_last:
            _swap(turn, order, next(places), listed, notes)
        elif action in ("removes", "swaps") or _is_a_new_quantity(item, action, listed):
            _change(turn, item, action == "removes", listed, notes)
        else:
            listed += _added(turn, order, at, listed, notes)
    return listed


def _is_a_new_quantity(item: OrderItem, action: str, listed: list[OrderLine]) -> bool:
    """With no verb of adding, a line that is typed again is corrected."""
    found = _matches(item, listed)
    if action == "sets" or (not action and item.is_count_last):
        return bool(found) or not item.quantity
    piece = item.piece or Piece.COMPLETE
    return not action and item.has_name and any(line.piece is piece for line in found)


def _added(
    turn: Turn, order: Order, at: int, listed: list[OrderLine], notes: list[str]
) -> list[OrderLine]:
    item, words = order.items[at], turn.words
    new = lines_of(turn, order, at, notes, listed)
    if new and not item.is_a_part and len(listed) == 1 and new[0].size == listed[0].size:
        new = [replace(listed[0], quantity=new[0].quantity)]  # "mais 2" of the only line
    notes += [words("order.added", line=line_text(line, turn.catalogue, words)) for line in new]
    return new


def _matches(item: OrderItem, listed: list[OrderLine]) -> list[OrderLine]:
    sizes, family = item.reading.sizes, item.reading.facts.family
    if family and not (sizes or item.reading.unknown_parts):  # "tira os CR"
        of_family = (line for line in listed if line.size.startswith(family))
        return [line for line in of_family if item.piece in (None, line.piece)]
    if item.drive or (item.has_name and (len(sizes) != 1 or item.reading.unknown_parts)):
        return []
    found = (line for line in listed if line.size in sizes or not item.has_name)
    return [line for line in found if item.piece in (None, line.piece)]


def _line_meant(
    turn: Turn, item: OrderItem, listed: list[OrderLine], notes: list[str]
) -> OrderLine | None:
    """A size's name alone means its complete coupling, or else its only line."""
    found = _matches(item, listed)
    complete = [line for line in found if line.piece is Piece.COMPLETE and item.has_name]
    is_clear = item.is_plain or not item.reading.leftovers
    if len(complete or found) == 1 and is_clear and (item.is_a_part or item.is_plain):
        return (complete or found)[0]
    notes.append(
        turn.words("order.ask_line" if found else "order.not_listed", text=quoted(item.said))
    )
    return None


def _change(
    turn: Turn, item: OrderItem, removes: bool, listed: list[OrderLine], notes: list[str]
) -> None:
    words = turn.words
    has_bores = item.reading.facts.driver_shaft
    if item.is_unclear or has_bores or (item.quantity is None and not removes):
        notes.append(words("order.ask_change", text=quoted(item.said)))
        return
    if not (line := _line_meant(turn, item, listed, notes)):
        return
    count = item.quantity or 0
    left = line.quantity - (count or line.quantity) if removes else count
    if left == 0:
        listed.remove(line)
        notes.append(words("order.removed", line=line_text(line, turn.catalogue, words)))
    elif 0 < left <= MOST_PER_LINE:
        listed[listed.index(line)] = line = replace(line, quantity=left)
        notes.append(words("order.changed", line=line_text(line, turn.catalogue, words)))
    else:
        notes.append(words("order.quantity_range", most=MOST_PER_LINE))


def _swap(turn: Turn, order: Order, at: int, listed: list[OrderLine], notes: list[str]) -> None:
    """The item at that place takes the line of the one before, with its piece and quantity."""
    first, item, words = order.items[at - 1], order.items[at], turn.words
    if not (old := _line_meant(turn, first, listed, notes)):
        return
    if "joins" in item.cues or first.quantity not in (None, old.quantity):
        notes.append(words("order.ask_change", text=quoted(order.words)))
        return
    item = item._replace(quantity=item.quantity or old.quantity, piece=item.piece or old.piece)
    if new := lines_of(turn, replace(order, items=(item,)), 0, notes, [old]):
        listed[listed.index(old)] = new[0]
        notes.append(words("order.removed", line=line_text(old, turn.catalogue, words)))
        notes.append(words("order.added", line=line_text(new[0], turn.catalogue, words)))
