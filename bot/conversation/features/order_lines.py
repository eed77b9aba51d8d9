"""From typed items to order lines. What is unclear is asked about, in notes."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from bot.conversation.features.order_list import MOST_PER_LINE
from bot.conversation.turn import Turn
from bot.understanding.commands import Order, OrderItem
from bot.views.parts.machining import misfit
from bot.views.parts.order import item_name
from bot.views.result.problems import quoted
from domain.catalogue import Size
from domain.enquiry import Enquiry
from domain.kinds import Piece
from domain.order import OrderLine
from domain.size_check import Finding, check_size
from domain.sizing import at_coupling, missing_inputs, size_enquiry
from domain.units import Quantity
from domain.values import stated_shafts


class Chosen(NamedTuple):
    size: Size
    shafts: Sequence[Quantity | None] = ()
    drives: tuple[Enquiry, ...] = ()  # that it was chosen for


def lines_of(
    turn: Turn, order: Order, at: int, notes: list[str], listed: Sequence[OrderLine] = ()
) -> list[OrderLine]:
    """For the order's item at that place. `listed` is the list that is being made."""
    item, words = order.items[at], turn.words
    said = item.reading
    if item.has_name and (len(said.sizes) != 1 or said.unknown_parts):
        notes.append(words("order.item_unknown", text=quoted(item.name)))
        return []
    # "A spare MX50" may be the coupling or its element.
    is_unclear = item.is_unclear or (
        "spare" in item.cues and not item.piece and (item.has_name or not at)
    )
    sizes = [] if is_unclear else _sizes_meant(turn, order, at, notes, listed)
    if not sizes:
        notes.append(words("order.ask_item", text=quoted(item.said)))
    stated = stated_shafts(said.facts, turn.catalogue)
    unused = [*said.unread, *(e.text for e in said.doubts), *(e.text for e in said.refusals)]
    unused = unused or [each.text for each in said.leftovers if not item.is_plain]
    found = []
    for size, shafts, drives in sizes:
        lines = _line(turn, item, size, stated if any(stated) else shafts, notes, any(stated))
        found += [replace(each, drives=drives or drives_for(turn, size)) for each in lines]
        if unused:
            notes.append(words("order.item_unused", size=size.name, text=quoted(unused[0])))
    return found


def _sizes_meant(
    turn: Turn, order: Order, at: int, notes: list[str], listed: Sequence[OrderLine]
) -> list[Chosen]:
    """An item with no name takes the only size that it can mean."""
    item = order.items[at]
    if item.drive:
        return _sizes_of_drive(turn, item.drive, notes)
    names = [each.reading.sizes for each in order.items]
    meant = set(names[at])
    following = next((n for n in range(at, len(names)) if order.items[n].has_name), None)
    if not meant and "points" not in item.cues and following and order.items[following].piece:
        # In "2 cubos e 3 borrachas do CR05" one name serves both.
        is_shared = at == 0 and order.items[following].piece is not item.piece
        meant = set(names[following]) if is_shared else meant
    if not meant:
        before = order.items[:at]
        if any(each.has_name and not name for each, name in zip(before, names, strict=False)):
            return []
        meant = {name for each in names[:at] for name in each}
    if not meant:
        meant = {line.size for line in listed}
        last = turn.session.last_size
        if not meant or (last and meant == {last}) or ("points" in item.cues and last):
            return sizes_shown(turn, notes)
    sizes = turn.catalogue.sizes
    return [Chosen(sizes[name]) for name in meant if name in sizes] if len(meant) == 1 else []


def _line(
    turn: Turn,
    item: OrderItem,
    size: Size,
    shafts: Sequence[Quantity | None],
    notes: list[str],
    is_one_bore_for_both: bool,
) -> list[OrderLine]:
    """No line if the item cannot be supplied as typed. `notes` gets why, and what was assumed."""
    words = turn.words
    piece = item.piece or Piece.COMPLETE
    stated = [] if piece is Piece.ELEMENT else [each for each in shafts if each]
    bores = (stated[0], stated[-1]) if stated and is_one_bore_for_both else tuple(shafts)
    quantity = 1 if item.quantity is None else item.quantity
    line = OrderLine(size.name, piece, quantity, bores if stated else ())
    name = item_name(line, words)
    faults = [fault for shaft in stated if (fault := misfit(size, shaft, words))]
    if not size.codes[piece]:
        faults.append(words("order.complete_only"))
    if not 1 <= quantity <= MOST_PER_LINE:
        faults.append(words("order.quantity_range", most=MOST_PER_LINE))
    if faults:
        notes.append(words("order.item_left_out", item=name, reason=faults[0]))
        return []
    if item.quantity is None:
        notes.append(words("order.one_assumed", item=name))
    elif piece is Piece.HUBS and "pairs" not in item.cues:
        notes.append(words("order.pairs_assumed", size=size.name))
    return [line]


def sizes_shown(turn: Turn, notes: list[str]) -> list[Chosen]:
    """With their shafts. A size that was found too small gives way to the one that holds."""
    session, catalogue = turn.session, turn.catalogue
    shown = catalogue.sizes.get(session.last_size or "")
    last = session.last_enquiry.within(catalogue) if session.last_enquiry else None
    if not (shown and last) or missing_inputs(last, catalogue) or turn.has_looked_up_since_result:
        return [Chosen(shown)] if shown else []
    sizing = size_enquiry(last, catalogue, turn.profile.families)
    sizes: list[Chosen] = []
    for coupling in sizing.couplings:
        selection = coupling.selection
        check = check_size(shown, selection, catalogue)
        size = catalogue.sizes.get(selection.recommended or "")
        if session.last_checked or not sizing.has_several:
            size = shown if check.finding is Finding.HOLDS else check.result.size or size
        if session.last_checked and size is not shown:
            notes.append(turn.words("order.does_not_hold", size=shown.name))
        if size:
            sizes.append(Chosen(size, coupling.joint.shafts, (at_coupling(coupling, sizing),)))
    return sizes


def _sizes_of_drive(turn: Turn, number: int, notes: list[str]) -> list[Chosen]:
    (drive,) = (each for each in turn.session.drives if each.number == number)
    enquiry, catalogue = drive.enquiry.within(turn.catalogue), turn.catalogue
    if missing_inputs(enquiry, catalogue):
        return []
    sizing = size_enquiry(enquiry, catalogue, turn.profile.families)
    return [
        Chosen(each.size, each.joint.shafts, (at_coupling(each, sizing),))
        for each in sizing.couplings
        if each.size
    ]


def drives_for(turn: Turn, size: Size) -> tuple[Enquiry, ...]:
    """The drive under discussion, if this size was offered or checked for it."""
    session, catalogue = turn.session, turn.catalogue
    last = session.last_enquiry.within(catalogue) if session.last_enquiry else None
    if not (last and turn.has_recent_result) or missing_inputs(last, catalogue):
        return ()
    sizing = size_enquiry(last, catalogue, turn.profile.families)
    offered = (e for e in sizing.couplings if any(r.size is size for r in e.selection.ranked))
    is_checked = size.name in session.last_checked and not sizing.has_several
    return tuple(at_coupling(each, sizing) for each in offered)[:1] or (last,) * is_checked
