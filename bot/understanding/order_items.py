"""An order typed in one message, cut into its items: "2 MX50 e 3 borrachas do CR05"."""

import re

from bot.reading.facts import Reading
from bot.reading.text.figures.figure import SHAFT_LABELS
from bot.understanding.commands import Order, OrderItem
from bot.understanding.order_message import (
    PIECES,
    OrderMessage,
    count_at,
    cues_at,
    cues_in,
    has_name,
    is_piece,
    is_plain,
)
from bot.understanding.said import Said
from domain.kinds import Piece

_SEPARATORS = frozenset((",", ";", "\n", "+", "&", "|"))
_BEFORE_A_NAME = {"units", "pairs", "dozen", "padding", "more", "spare"}
_LONGEST_COUNT = 3  # digits
_MOST_ITEMS = 40  # that are read; an order list holds fewer
_WHOLE = re.compile(r"\d{1,9}|[1-9]\d{0,2}(?:[., ]\d{3}){1,2}")


def read_quantity(said: Said) -> int | None:
    """An answer to "how many?": "1.000", "duas", "3 peças"."""
    if _WHOLE.fullmatch(said.text):
        return int(re.sub(r"\D", "", said.text))
    order = read_order(said)
    is_one = order.is_plain and len(order.items) == 1 and "denies" not in order.cues
    is_one &= "-" not in said.text
    return order.items[0].quantity if is_one and not order.items[0].has_name else None


def read_order(said: Said) -> Order:
    message = OrderMessage(said)
    items = tuple(_item(said, message, places) for places in _item_places(message)[:_MOST_ITEMS])
    everywhere = range(len(message.tokens))
    return Order(
        items, cues_in(message, everywhere), all(is_plain(message, at) for at in everywhere)
    )


def _item(said: Said, message: OrderMessage, places: list[int]) -> OrderItem:
    counts = [at for at in places if _is_count(message, at, places)]
    counts = [at for at in counts if "to" in cues_at(message, at - 1)] or counts  # "de 2 para 3"
    # The "um" of "um pedido de 5", and of "são 3 bombas, um pra cada".
    counts = [at for at in counts if message[at].start not in message.old] or counts
    others = [at for at in counts if not (message[at].is_word and count_at(message, at) == 1)]
    is_one_each = len(others) < len(counts) and "each" in cues_in(message, places)
    counts = others or counts
    is_repeated = len({count_at(message, at) for at in counts}) == 1 and "each" not in cues_in(
        message, places
    )
    counts = counts[-1:] if is_repeated else counts  # "são 6 torres, inclui as 6"
    at = counts[0] if len(counts) == 1 else None
    parts = [each for each in places if has_name(message, [each]) or is_piece(message, each)]
    is_count_last = bool(parts) and at is not None and at > parts[0]
    own = places if at is None or is_count_last else places[places.index(at) :]
    kept = [each for each in own if each != at and "units" not in cues_at(message, each)]
    labels = [message[each].tags.get("label", "") for each in places]
    labels += cues_in(message, places)
    whole = Piece.COMPLETE if "whole" in cues_in(message, places) else None
    piece = next((PIECES[label] for label in labels if label in PIECES), whole)
    counts_another_thing = at is not None and not is_count_last and not _opens_item(message, at)
    after = (at or 0) + 1
    is_unknown = counts_another_thing and not (
        is_one_each or is_plain(message, after) or message.is_filler(after)
    )
    quantity = None if at is None else count_at(message, at)
    if "pairs" in cues_in(message, places) and piece is not Piece.HUBS:  # "um par desse"
        quantity = 2 * (quantity or 1)
    numbers = filter(None, (message.size_numbers.get(message[each].start) for each in places))
    kept = _without_opening(message, kept)
    reading = said.only(*(message.span(each, each) for each in kept)).reading if kept else Reading()
    coded = next((part.piece for part in reading.parts if part.piece is not Piece.COMPLETE), None)
    name = "".join(("" if message[e].is_glued else " ") + message.written(e, e) for e in kept)
    return OrderItem(
        message.written(places[0], places[-1]).strip(" ,;\n"),
        name.strip(" ,;"),
        reading,
        quantity,
        any(message[each].is_used for each in places),
        coded or piece,
        cues_in(message, places),
        is_count_last,
        len(counts) > 1 or (is_unknown and piece is None),
        all(is_plain(message, each) for each in places),
        next(numbers, None),
        next(filter(None, (message.drives.get(message[each].start) for each in places)), 0),
        next((message[each].start for each in places if message[each].text not in _SEPARATORS), 0),
    )


def _opens_item(message: OrderMessage, at: int) -> bool:
    """A quantity that a name or a piece follows."""
    if count_at(message, at) is None or message[at - 1].tags.get("label") in SHAFT_LABELS:
        return False
    at += 1
    while (keys := cues_at(message, at)) and keys <= _BEFORE_A_NAME:
        at += 1
    at += message[at].text == "-" and not message[at].is_used
    is_pointed_at = "points" in cues_at(message, at) or "spare" in cues_at(message, at - 1)
    return message[at].is_used or is_piece(message, at) or is_pointed_at


def _is_count(message: OrderMessage, at: int, places: list[int]) -> bool:
    """After a name, a number is a quantity unless the item gives bores: "MX50 x2", "CR05 - 3"."""
    if count_at(message, at) is None:
        return False
    if message[at].is_word and cues_at(message, at + 1) == {"orders"}:
        return False  # "quero um orçamento"
    if _opens_item(message, at) or cues_at(message, at + 1) & {"units", "pairs"}:
        return not _is_in_bores(message, at, places) or message[at + 1].text != "x"
    has_unit = message[at + 1].tags.get("unit") in ("mm", "inch")
    is_marked = "units" in cues_at(message, at - 1)
    is_marked |= message[at].is_word or bool(cues_in(message, places) & {"sets", "swaps"})
    if message[at - 1].tags.get("label") == "aside" and len(message[at].text) > _LONGEST_COUNT:
        return False  # "pedido 4471"
    is_bare_after_name = not is_marked and message[at - 1].is_used  # "MX50 38" may be a bore
    return not (has_unit or is_bare_after_name or _is_in_bores(message, at, places))


def _is_in_bores(message: OrderMessage, at: int, places: list[int]) -> bool:
    return any(message[each].tags.get("label") in SHAFT_LABELS for each in places if each < at)


def _item_places(message: OrderMessage) -> list[list[int]]:
    """Cut at separators and before quantities. A cut that leaves no item is undone."""
    parts: list[list[int]] = [[]]
    for at, token in enumerate(message.tokens):
        keys = cues_at(message, at)
        is_cut = token.text in _SEPARATORS or "joins" in keys
        is_after_x = (
            "units" in cues_at(message, at - 1) and message[at - 2].is_used
        )  # "MX50 x2 CR05"
        opens = _opens_item(message, at) and not is_after_x
        # "2 MX50 mais 3 CR05", and the second name in "troca o MX50 pelo MX70".
        opens |= bool(keys & {"more", "removes"}) and _opens_item(message, at + 1)
        is_a_name = token.is_used and not message[at - 1].is_used
        opens |= (
            is_a_name and "swaps" in cues_in(message, parts[-1]) and has_name(message, parts[-1])
        )
        if is_cut or (opens and _has_part_or_figure(message, parts[-1])):
            parts.append([])
        parts[-1].append(at)
    items: list[list[int]] = []
    for part in filter(None, parts):
        is_first = len(items) == 1 and _is_of_size_shown(message, items[0], part)
        if not items or (_is_item(message, part) and (is_first or _is_item(message, items[-1]))):
            items.append(part)
        else:
            items[-1] += part
    return items


def _is_of_size_shown(message: OrderMessage, first: list[int], second: list[int]) -> bool:
    """The "um" of "quero um e mais uma borracha"."""
    return bool(count_at(message, first[-1])) and "joins" in cues_at(message, second[0])


def _has_part_or_figure(message: OrderMessage, places: list[int]) -> bool:
    return any(
        message[at].is_used or is_piece(message, at) or count_at(message, at) for at in places
    )


def _is_item(message: OrderMessage, places: list[int]) -> bool:
    """Also "e 3 parafusos" and "tira as borrachas", which must not join the item before."""
    if has_name(message, places) or any(is_piece(message, at) for at in places):
        return True
    return any(
        _opens_item(message, at)
        or (
            count_at(message, at)
            and not (
                is_plain(message, at + 1) or message[at + 1].tags.get("unit", "other") != "other"
            )
            and not _is_in_bores(message, at, places)
        )
        for at in places
    )


def _without_opening(message: OrderMessage, places: list[int]) -> list[int]:
    """Without the separators and the words of ordering before the item."""
    while places and not message[places[0]].is_used and not is_piece(message, places[0]):
        if None in cues_at(message, places[0]) and message[places[0]].is_word:
            break
        places = places[1:]
    return places
