"""Whether a message orders something, or edits, shows or closes the order list."""

from dataclasses import replace
from functools import partial

from bot.reading.classifier import thresholds
from bot.reading.text.figures.unlabelled import is_motor_speed
from bot.reading.text.words.scan import places_in
from bot.understanding.acts import Act
from bot.understanding.commands import ORDER_VERBS, Order, OrderItem
from bot.understanding.context import Expects
from bot.understanding.corrections.known_values import known_values
from bot.understanding.numbers import SHAFT_ROLES, Role
from bot.understanding.order_items import read_order
from bot.understanding.order_references import with_references
from bot.understanding.questions import COMMERCIAL
from bot.understanding.said import Said

_EDITING = frozenset(("sets", "swaps", "removes"))
_ORDERING = frozenset(("orders", "adds", "wants", "closes"))
_ASKING_TO = ("order.orders", "order.adds", "order.each")
_OF_THE_LIST = frozenset(("shows", "closes", "clears"))
_LONGEST_WITH_NO_PART, _WORDS_AN_ITEM = 100, 12  # a longer text is no order
# The cue that each of the classifier's meanings stands for, where no listed word gives one.
_CUES = {
    "order": "wants",
    "order_edit": "sets",
    "order_swap": "swaps",
    "order_remove": "removes",
    "order_show": "shows",
    "order_close": "closes",
    "order_clear": "clears",
}


def order_in(said: Said, acts: list[Act]) -> tuple[Order, range] | None:
    """And the part of the message that it takes."""
    ordering = [each for each in map(partial(_as_of_the_list, said), acts) if _orders(said, each)]
    is_asked = any(e.is_request and e.key in COMMERCIAL for e in acts) and said.reading.parts
    if not (is_asked or any(_CUES[each.key] in ORDER_VERBS for each in ordering)):
        ordering += _counting(said, acts)
    has_cue = said.context.is_order_open or not _ORDERING.isdisjoint(said.keys_of("order"))
    is_counted = said.reading.parts and any(each.numeral for each in said.message.tokens)
    if not (ordering or ((has_cue or is_counted) and not said.reading.is_duty)):
        return None
    if not ordering and any(
        each.key == "support" and each.score >= thresholds.REQUEST for each in acts
    ):
        return None
    span = _span(said, acts, ordering)
    if ordering and (count := _count_among_values(said)):
        span, ordering = count, [ordering[0]._replace(key="order", span=count)]
    names = sum(each.start in span for each, _ in said.message.couplings)
    if len(places_in(said.scan.words, span)) > _LONGEST_WITH_NO_PART + _WORDS_AN_ITEM * names:
        return None
    own = said.only(span)
    is_of_another = own.reading.machines and not own.drives_of(own.reading.machines)
    has_stage = own.reading.facts.stages and (said.is_duty or not ordering)
    if own.reading.has_power or has_stage or is_of_another:
        return None
    meant = frozenset(_CUES[each.key] for each in ordering)
    order = _as_meant(with_references(_with_verbs(read_order(own), ordering), own), own, meant)
    if order and said.reading.is_duty and all(item.quantity is None for item in order.items):
        return None  # "quero comprar um acoplamento para 10 cv" asks for a selection
    return (replace(order, rule=ordering[0].rule if ordering else "order"), span) if order else None


def _counting(said: Said, acts: list[Act]) -> list[Act]:
    """A number that is surely a quantity orders, whatever else its sentence asks."""
    if not (acts and said.context.drive and said.message.figures):
        return []
    if said.reading.essentials > bool(_count_among_values(said)):
        return []
    sure = [
        each.figure
        for each in said.numbers
        if each.roles[Role.QUANTITY] >= thresholds.QUANTITY
        and not (each.figure.is_read or each.figure.label)
    ]
    is_alone = not said.bare_numbers[1:] or _count_among_values(said)
    if not (sure and is_alone) or said.has("order.reports"):
        return []
    start = said.message[sure[0].first].start
    own = (each for each in acts if start in each.span and each.key not in _CUES)
    if any(_is_further(said, e) or e.as_chatter >= thresholds.IDLE_NUMBER for e in own):
        return []  # "e vinte peças, tem saldo?"
    span = said.message.span(max(sure[0].first - 1, 0), sure[0].last)
    return [acts[0]._replace(subject="action", key="order", score=thresholds.QUANTITY, span=span)]


def _count_among_values(said: Said) -> range | None:
    """In "põe 2, e são 20 horas por dia" the quantity alone is the order's."""
    counts = [each.figure for each in said.numbers if each.is_a_quantity]
    values = [each for each in said.numbers if each.is_of_an_input and not each.has_role(Role.OLD)]
    # After a result, the bores of "2 com furo 38" are those of the order's line.
    values = [each for each in values if said.is_duty or not each.has_role(*SHAFT_ROLES)]
    if len(counts) != 1 or not values or said.reading.parts:
        return None
    return said.message.span(counts[0].first, counts[0].last)


def _as_of_the_list(said: Said, act: Act) -> Act:
    """ "Pensando bem, 3" corrects a quantity while the talk is of the list."""
    context = said.context
    is_listing = context.is_order_pending or (context.is_order_open and not context.drive)
    is_listing |= context.is_order_open and _may_be_quantities(said)
    is_value = act.key == "correction" or (not act.is_request and said.has("apologises"))
    is_meant = is_value and is_listing and not said.has_facts
    is_meant &= context.expects is not Expects.SHAFTS or bool(
        said.keys_of("order")[1:] or said.corrects
    )
    return act._replace(key="order_edit") if is_meant else act


def _may_be_quantities(said: Said) -> bool:
    """Unless one repeats a figure of the drive, as the 15 of "não é 15, é 20" may."""
    listed = {each.quantity for each in said.context.listed}
    known = known_values(said.context.drive.known, said.catalogue) if said.context.drive else ()
    return bool(said.numbers) and all(
        each.has_role(Role.NEW, Role.OLD, Role.QUANTITY, Role.ADDED)
        and each.figure.value.is_integer()
        and not is_motor_speed(said.message, each.figure)
        and (each.figure.value in listed or not any(e.is_named_by(each.figure) for e in known))
        for each in said.numbers
    )


def _orders(said: Said, act: Act) -> bool:
    """With no listed word for it, the classifier must be surer. Emptying the list needs most."""
    if act.key == "order_clear":
        return act.score >= thresholds.FURTHER_REQUEST and not said.has("order.shows")
    is_worded = said.context.is_order_open or said.has(
        "order.wants", "order.adds", "order.closes", "order.each"
    )
    if said.is_duty and not (is_worded or said.has("order.orders")):
        return False  # its "x2" may as well be two motors
    least = thresholds.REQUEST if is_worded else thresholds.REQUEST_BESIDE_FACTS
    if act.key == "order" and said.asks and not (said.message.figures or said.has(*_ASKING_TO)):
        least = thresholds.QUANTITY  # "dá pra ter um reserva só?"
    return act.key in _CUES and act.score >= least


def _span(said: Said, acts: list[Act], ordering: list[Act]) -> range:
    """The whole message, unless the rest asks for something else or tells of the drive."""
    others = [e for e in acts if e.key not in _CUES and _is_further(said, e)]
    rest = said.without(each.span for each in ordering).reading
    tells = said.context.drive and not rest.parts and (rest.states_anything or rest.has_open_point)
    is_long = len(said.scan.words) > _LONGEST_WITH_NO_PART and not rest.parts[1:]
    is_shared = said.reading.is_duty or is_long or (tells and not said.drives_of(rest.machines))
    if not (ordering and (is_shared or others)):
        return range(len(said.scan.text))
    counts = (
        each.figure
        for each in said.numbers
        if each.has_role(Role.QUANTITY) and not each.figure.is_read
    )
    spans = [*(e.span for e in ordering), *(said.message.span(e.first, e.last) for e in counts)]
    return range(min(each.start for each in spans), max(each.stop for each in spans))


def _is_further(said: Said, act: Act) -> bool:
    is_joined = any(each.start == act.span.start for each in said.scan.cues.get("joins", ()))
    is_apart = is_joined and not said.only(act.span).message.figures and act.key != "spares"
    least = thresholds.REQUEST_BESIDE_FACTS if is_apart else thresholds.FURTHER_REQUEST
    return act.is_request and act.score >= least


def _with_verbs(order: Order, ordering: list[Act]) -> Order:
    """The classifier's verb for the first item, if it has none. The items after it inherit that."""
    verbs = [each for each in ordering if _CUES[each.key] in ORDER_VERBS]
    best = min(verbs, key=lambda each: ORDER_VERBS.index(_CUES[each.key]), default=None)
    if best is None or not order.items:
        return order
    first, verb = order.items[0], _CUES[best.key]
    own = first.cues.intersection(ORDER_VERBS)
    # "São", "era" and "no pedido" stand in sentences of every verb.
    is_open = not (own or (first.is_plain and verb == "wants")) or (
        own <= {"sets", "orders", "wants"} and verb in _EDITING
    )
    first = first._replace(cues=first.cues - own | {verb}) if is_open else first
    is_sure = best.score >= thresholds.REQUEST_BESIDE_FACTS
    items = (first, *(_with_own_verb(each, verbs) for each in order.items[1:]))
    return replace(
        order,
        items=tuple(each._replace(is_plain=each.is_plain or is_sure) for each in items),
        cues=order.cues - {"reports", "denies"} if is_sure and verb != "wants" else order.cues,
    )


def _with_own_verb(item: OrderItem, verbs: list[Act]) -> OrderItem:
    """As in "o do meio ele desistiu, e o último vai 20"."""
    own = [_CUES[each.key] for each in verbs[1:] if each.span.start == item.start]
    is_open = own and item.cues.isdisjoint(ORDER_VERBS)
    return item._replace(cues=item.cues | {own[0]}) if is_open else item


def _as_meant(order: Order, said: Said, meant: frozenset[str]) -> Order | None:
    """A plain list of quantities is an order by rule. Any other wording needs the classifier."""
    context = said.context
    cues = order.cues.union(*(item.cues for item in order.items))
    parts = [item for item in order.items if item.is_a_part]
    counted = [item for item in order.items if item.quantity is not None]
    is_told = order.is_plain and "?" not in said.text and "reports" not in cues
    is_all = "clears" in meant or (
        order.cues >= {"removes", "orders"} and not (parts or counted) and "points" not in cues
    )
    if is_all and context.listed and not said.reading.parts and "denies" not in cues:
        return replace(order, items=(), cues=frozenset(["clears"]), edits_list=True)
    if not (parts or counted) and (context.is_order_open or meant & _OF_THE_LIST):
        wanted = meant | cues if order.is_plain and "denies" not in cues else meant
        if "shows" in wanted or ("closes" in wanted and context.is_order_open):
            return replace(order, cues=wanted & {"shows", "closes"}, edits_list=True)
        if "closes" in wanted:
            return replace(order, cues=cues | {"closes"})
    is_only_a_number = not (parts or said.asks or said.reading.states_anything)
    is_edit = cues & _EDITING and (is_told or meant or is_only_a_number)
    is_corrected = said.corrects or said.has("apologises") or "sets" in meant
    if is_only_a_number and len(order.items) == 1 and is_corrected:
        order = replace(order, items=(order.items[0]._replace(is_plain=True),))
    if context.is_order_open and (parts or counted):
        is_more = parts or (cues & {"more", "points", "joins"} and not said.reading.states_anything)
        is_added = counted and (
            meant or cues & {"adds"} or (is_more and (is_told or "joins" in cues))
        )
        is_fitting = "swaps" in cues and not (counted or order.items[1:] or "swaps" in meant)
        is_in_steps = "orders" in cues and cues.isdisjoint({*_EDITING, "adds", "more", "closes"})
        is_own_order = is_in_steps and not (order.items[1:] or context.is_order_pending)
        is_edit = is_edit or (said.corrects and context.is_order_pending and not said.has_facts)
        if (is_edit or is_added) and not (is_fitting or is_own_order):
            return replace(order, edits_list=True)
    if meant & _EDITING and context.listed and parts and is_edit and "denies" not in cues:
        return replace(order, edits_list=True)
    if cues & {"denies", "removes", "swaps"} or not order.items:
        return None
    # "Um MX50" is no quantity, and "quero um MX50" is.
    is_counted = any(item.quantity != 1 or "1" in said.text.split() for item in counted)
    has_size = said.reading.parts or context.size or said.reading.unknown_parts or meant
    is_listed = is_told and counted and (cues & _ORDERING or (is_counted and parts))
    is_worded = order.cues & _ORDERING or not (
        order.is_plain or said.asks or "reports" in order.cues
    )
    is_ordered = "wants" in meant and (is_counted or is_worded or (counted and not parts))
    is_named = is_told and cues & {"orders", "adds"} and (parts or cues & {"points", "closes"})
    return order if has_size and (is_listed or is_ordered or is_named) else None
