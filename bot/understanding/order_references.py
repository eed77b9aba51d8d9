"""Items of an order that point and do not name: "o último", "um de cada", "2 do britador"."""

from dataclasses import replace

from bot.reading.facts import PartMention, Reading
from bot.understanding.commands import Order, OrderItem
from bot.understanding.numbers import size_number
from bot.understanding.said import Said
from domain.order import OrderLine

_PLACES = {"first": 0, "second": 1, "middle": 1, "last": -1}
_MULTIPLES = {"double": 2, "half": 0.5}


def with_references(order: Order, said: Said) -> Order:
    listed, first = said.context.listed, next(iter(order.items), None)
    if first and first.has_name and listed and not order.items[1:] and first.quantity is None:
        own = [
            e for e in listed if e.size in first.reading.sizes and first.piece in (None, e.piece)
        ]
        if "only" in first.cues and own:  # "deixa só o MC60"
            removal = first._replace(cues=frozenset(["removes"]), piece=None)
            return replace(order, items=tuple(_of_line(removal, e) for e in listed if e not in own))
        if not own and ("swaps" in first.cues or (said.corrects and "removes" not in first.cues)):
            # "Errei, era MB38" takes the place of the line that came last.
            old = _of_line(first._replace(cues=frozenset(["swaps"]), piece=None), listed[-1])
            return replace(order, items=(old, first))
    return replace(order, items=tuple(e for item in order.items for e in _resolved(item, said)))


def _resolved(item: OrderItem, said: Said) -> list[OrderItem]:
    listed, drives = said.context.listed, said.context.drives
    times = next((factor for cue, factor in _MULTIPLES.items() if cue in item.cues), None)
    numbers = said.drives_of(item.reading.machines)
    if item.drive:
        return [item._replace(reading=Reading(), is_unclear=False)]
    if item.has_name:
        lines = [each for each in listed if each.size in item.reading.sizes and times]
    elif numbers:
        own = (
            {drives[number].machine for number in numbers}
            if item.cues & {"removes", "sets"}
            else ()
        )
        lines = [each for each in listed if any(drive.machine in own for drive in each.drives)]
    else:
        lines = _lines_meant(item, listed, has_multiple=bool(times))
    if times:
        items = (_of_line(item, each, int(each.quantity * times)) for each in lines)
        return [each._replace(cues=frozenset(["sets"])) for each in items] or [item]
    if lines and (said.context.is_order_open or numbers or not drives):
        is_a_spare = "each" in item.cues and item.piece
        counts = ((item.quantity or 1) * each.quantity if is_a_spare else None for each in lines)
        return [_of_line(item, line, count) for line, count in zip(lines, counts, strict=True)]
    if "each" in item.cues and not item.has_name:
        numbers = numbers or tuple(drives)
    return [item._replace(drive=n, reading=Reading(), is_unclear=False) for n in numbers] or [item]


def _lines_meant(
    item: OrderItem, listed: tuple[OrderLine, ...], has_multiple: bool
) -> list[OrderLine]:
    at = next((at for cue, at in _PLACES.items() if cue in item.cues), None)
    if at is not None:
        return [] if "middle" in item.cues and len(listed) != 3 else [*listed[at:][:1]]
    if item.size_number is not None:
        return [each for each in listed if size_number(each.size) == item.size_number]
    is_of_all = "each" in item.cues or (has_multiple and not listed[1:])
    is_of_them = "removes" in item.cues and not (listed[1:] or item.piece)
    return [*listed] if is_of_all or is_of_them else []


def _of_line(item: OrderItem, line: OrderLine, quantity: int | None = None) -> OrderItem:
    return item._replace(
        reading=Reading(parts=(PartMention(line.size),)),
        quantity=quantity or item.quantity,
        has_name=True,
        piece=item.piece or line.piece,
        is_count_last=bool(item.quantity) and "sets" in item.cues,
        is_unclear=False,
    )
