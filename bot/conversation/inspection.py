"""The coupling whose failure or alignment is under discussion."""

from collections.abc import Collection
from dataclasses import replace

from bot.conversation.selection import flow
from bot.conversation.state import Inspection
from bot.conversation.turn import Turn
from bot.reading.facts import Reading
from bot.views.result.problems import quoted
from domain.catalogue import Family, Size
from domain.enquiry import Enquiry

_MOST_QUOTED = 3


def coupling_meant(
    turn: Turn, reading: Reading, families: Collection[str]
) -> tuple[Size | None, list[Family]]:
    """Its size if known, and the families that it may be of.

    The size shown last counts unless the message names another kind: "minha cruzeta quebrou".
    """
    size, possible = coupling_named(turn, next(iter(reading.sizes), "+".join(families)))
    last = turn.catalogue.sizes.get(turn.session.last_size or "")
    if last and turn.catalogue.family_of(last) in possible and not (size or reading.unknown_parts):
        return coupling_named(turn, last.name)
    return size, possible


def coupling_named(turn: Turn, names: str) -> tuple[Size | None, list[Family]]:
    """From a size's name, or families' names joined by "+". Any other name means any family."""
    catalogue = turn.catalogue
    if size := catalogue.sizes.get(names):
        return size, [catalogue.family_of(size)]
    families = [family for name, family in catalogue.families.items() if name in names.split("+")]
    return None, families or list(catalogue.families.values())


def other_coupling(reading: Reading) -> str:
    """Its name, if it is not in the catalogue."""
    return "" if reading.parts else next(iter(reading.unknown_parts), "")


def remember_inspection(turn: Turn, inspection: Inspection) -> None:
    turn.session = replace(turn.session, inspection=inspection, last_size=None)
    if inspection.size:
        turn.remember_size(turn.catalogue.sizes[inspection.size])


def unused_figures(turn: Turn, reading: Reading) -> str:
    """A note of those beside the readings. A duty's result quotes its own."""
    if reading.facts.power or not reading.unread:
        return ""
    texts = [quoted(each) for each in reading.unread[:_MOST_QUOTED]]
    return turn.words("alignment.unread", texts=turn.words.all_of(texts))


def size_the_duty(turn: Turn, size: Size | None, known: Enquiry, reading: Reading) -> None:
    """Checks the size against the duty or, with no size, selects one."""
    if inspection := turn.session.inspection:
        turn.session = replace(turn.session, inspection=replace(inspection, is_sized=True))
    turn.may_edit = False
    lacks_size = inspection and inspection.symptom and not size
    notice = turn.words("diagnosis.compare_size") if lacks_size else ""
    flow.begin_from(turn, reading, (size.name,) if size else (), known=known, notice=notice)
