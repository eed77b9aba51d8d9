"""Whether a message orders something, or edits, shows or closes the order list."""

from dataclasses import replace

from bot.reading.classifier import thresholds
from bot.understanding.acts import Act
from bot.understanding.commands import Order
from bot.understanding.order_items import read_order
from bot.understanding.said import Said

_EDITING = frozenset(("sets", "swaps", "removes"))
_ORDERING = frozenset(("orders", "adds", "wants", "closes"))
_LONGEST_WITH_NO_PART = 100  # words
_OF_THE_LIST = {"order_show": "shows", "order_close": "closes", "order_edit": "sets"}


def order_in(said: Said, acts: list[Act]) -> tuple[Order, range] | None:
    """And the part of the message that it takes."""
    ordering = [e for e in acts if e.key.startswith("order") and e.score >= thresholds.REQUEST]
    has_cue = said.context.is_order_open or not _ORDERING.isdisjoint(said.keys_of("order"))
    is_counted = said.reading.parts and any(each.numeral for each in said.message.tokens)
    if len(said.scan.words) > _LONGEST_WITH_NO_PART and not said.reading.parts:
        return None
    if not (ordering or ((has_cue or is_counted) and not said.reading.is_duty)):
        return None
    others = [
        each.span
        for each in acts
        if each not in ordering and each.is_request and each.score >= thresholds.FURTHER_REQUEST
    ]
    span = range(len(said.scan.text))
    if ordering and (said.reading.essentials or others or _tells_apart(said, ordering)):
        span = range(ordering[0].span.start, ordering[-1].span.stop)
    own = said.only(span)
    if own.reading.is_duty or own.reading.facts.machine or own.reading.facts.stages:
        return None
    order = _as_meant(read_order(own), own, {each.key for each in ordering})
    if order and said.reading.is_duty and all(item.quantity is None for item in order.items):
        return None  # "quero comprar um acoplamento para 10 cv" asks for a selection
    return (replace(order, rule=ordering[0].rule if ordering else "order"), span) if order else None


def _tells_apart(said: Said, ordering: list[Act]) -> bool:
    """Whether the rest of the message tells of the drive."""
    rest = said.without(each.span for each in ordering).reading
    return bool(
        said.context.drive and not rest.parts and (rest.states_anything or rest.has_open_point)
    )


def _as_meant(order: Order, said: Said, meanings: set[str]) -> Order | None:
    """A plain list of quantities is an order by rule. Any other wording needs the classifier."""
    cues, context = order.cues, said.context
    parts = [item for item in order.items if item.is_a_part]
    counted = [item for item in order.items if item.quantity is not None]
    is_told = order.is_plain and "?" not in said.text and "reports" not in cues
    if not (parts or counted) and (context.is_order_open or meanings & _OF_THE_LIST.keys()):
        wanted = {_OF_THE_LIST[each] for each in meanings if each in _OF_THE_LIST}
        wanted |= cues & {"shows", "closes"} if order.is_plain and "denies" not in cues else set()
        if "shows" in wanted or ("closes" in wanted and context.is_order_open):
            return replace(order, cues=frozenset(wanted - {"sets"}), edits_list=True)
        if "closes" in wanted:
            return replace(order, cues=cues | {"closes"})
    if context.is_order_open and (parts or counted):
        is_only_a_number = not (parts or said.asks or said.reading.states_anything)
        is_edit = cues & _EDITING and (is_told or meanings or is_only_a_number)
        is_fitting = "swaps" in cues and len(order.items) == 1 and not counted
        is_added = (
            counted
            and (
                parts
                or (cues & {"more", "points", "adds", "joins"} and not said.reading.states_anything)
            )
            and (is_told or meanings or cues & {"adds", "joins"})
        )
        is_one_order = (
            len(order.items) == 1
            and "orders" in cues
            and cues.isdisjoint({*_EDITING, "adds", "more", "closes"})
        )
        if (is_edit or is_added) and not (is_fitting or (is_one_order and not context.expects)):
            return replace(order, edits_list=True)
    if "order_edit" in meanings and parts and cues & _EDITING and "denies" not in cues:
        return (
            replace(order, edits_list=True) if "removes" in cues or counted or parts[1:] else None
        )
    if cues & {"denies", "removes", "swaps"} or not order.items:
        return None
    # "Um MX50" is no quantity, and "quero um MX50" is.
    is_counted = any(item.quantity != 1 or "1" in said.text.split() for item in counted)
    has_size = said.reading.parts or context.size or said.reading.unknown_parts or meanings
    is_listed = is_told and counted and (cues & _ORDERING or (is_counted and parts))
    is_ordered = "order" in meanings and (counted or cues & _ORDERING or not said.asks)
    is_named = is_told and cues & {"orders", "adds"} and (parts or cues & {"points", "closes"})
    return order if has_size and (is_listed or is_ordered or is_named) else None
