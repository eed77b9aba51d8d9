"""The drives of a chat. Each keeps all that was said of it, whichever screen it is opened from."""

from dataclasses import replace
from functools import lru_cache, reduce
from typing import Any
from zlib import crc32

from bot.conversation.selection import drafts
from bot.conversation.state import Draft, Drive, Waiting
from bot.conversation.tokens.packing import pack
from bot.conversation.turn import Turn
from bot.reading.facts import Uncertainty
from domain.circumstances import OF_THE_PLACE, Circumstance
from domain.drive_facts import as_it_stands, circumstances_in, warnings_of, without
from domain.enquiry import Enquiry, Input
from domain.order import OrderLine
from domain.size_check import verdict_on
from domain.sizing import Sizing
from domain.verdict import Verdict

_MOST_DRIVES = 8
_MOST_MARKS = 12
_MARKED = ("machine", "power", "rpm", "poles", "machine_rpm")


def drive_of(turn: Turn, enquiry: Enquiry) -> Drive | None:
    """The chat's drive that has, or once had, this machine, power and speed."""
    mark = _mark(enquiry)
    found = (each for each in turn.session.drives if mark in (_mark(each.enquiry), *each.marks))
    return max(found, key=lambda each: (each.number == turn.session.focus, each.time), default=None)


def brought_up_to_date(turn: Turn, enquiry: Enquiry) -> Enquiry:
    """What an earlier button or link carries, with all that has been told of its drive since."""
    drive = drive_of(turn, enquiry)
    return as_it_stands(enquiry, drive.enquiry.within(turn.catalogue)) if drive else enquiry


def remember(turn: Turn, draft: Draft) -> None:
    """Makes it the drive in focus. Another machine is another drive, though the figures be kept."""
    session, enquiry = turn.session, draft.enquiry
    old = next((each for each in session.drives if each.number == draft.drive), None)
    if old is None or (old.enquiry.machine and enquiry.machine not in (None, old.enquiry.machine)):
        old = drive_of(turn, enquiry)
    is_reserved = draft.drive and all(each.number != draft.drive for each in session.drives)
    number = old.number if old else draft.drive if is_reserved else next_number(turn)
    marks = dict.fromkeys((*old.marks, _mark(old.enquiry)) if old else ())
    earlier = tuple(mark for mark in marks if mark != _mark(enquiry))[-_MOST_MARKS:]
    labels, checked = draft.labels or (old.labels if old else ()), draft.sizes_to_check
    now = turn.context.now
    _store(turn, Drive(number, enquiry, now, checked, draft.assumed_kind, earlier, labels))
    turn.session = replace(turn.session, focus=number)


def set_aside(turn: Turn) -> None:
    """A drive that is left at a question is kept, so that the user can return to it."""
    draft = turn.session.draft
    if not draft or draft.drive or drive_of(turn, draft.enquiry):
        return
    kind = next((each for each in draft.doubts if each.topic is Input.MACHINE), None)
    if draft.enquiry.power and (kind or draft.enquiry.machine):
        others = (each.topic for each in draft.doubts if each is not kind)
        enquiry = reduce(drafts.unanswered, others, draft).enquiry
        now = turn.context.now
        _store(turn, Drive(next_number(turn), enquiry, now, (), kind, (), draft.labels))


def next_number(turn: Turn) -> int:
    return max((each.number for each in turn.session.drives), default=0) + 1


def note_warnings(turn: Turn, draft: Draft) -> None:
    """While a change has a question open, so that leaving it unanswered approves nothing."""
    if drive := next((each for each in turn.session.drives if each.number == draft.drive), None):
        asked = (
            e.topic for e in draft.doubts if e.cause is Uncertainty.NO_FIGURE or e.is_between_inputs
        )
        told = reduce(drafts.unanswered, asked, draft).enquiry
        noted = drive.enquiry.updated(warnings_of(told))
        unsettled = [each for each in circumstances_in(told) if each not in circumstances_in(noted)]
        _store(
            turn,
            replace(drive, enquiry=noted.updated(Enquiry(unconfirmed=tuple(unsettled) or None))),
        )


def ask_of_the_others(turn: Turn, told: Draft, number: int) -> None:
    """Each recent drive but that one gets these warnings as open points."""
    for drive in turn.session.drives:
        if drive.number != number and turn.is_recent(drive.time):
            known = (*circumstances_in(drive.enquiry), Circumstance.DUST)
            asked = tuple(each for each in drafts.circumstances_raised(told) if each not in known)
            points = Enquiry(leftovers=told.enquiry.leftovers, unconfirmed=asked or None)
            _store(turn, replace(drive, enquiry=drive.enquiry.updated(points)))


def outgrown(turn: Turn, sizing: Sizing) -> list[str]:
    """The sizes on the order list that were chosen for this drive, and no longer hold."""
    if sizing.has_several or not turn.profile.order:
        return []
    drive, catalogue = drive_of(turn, sizing.enquiry), turn.catalogue
    marks = {_mark(sizing.enquiry), *(drive.marks if drive else ())}
    own = (line.size for line in turn.profile.order if marks.intersection(map(_mark, line.drives)))
    sizes = (catalogue.sizes[name] for name in dict.fromkeys(own) if name in catalogue.sizes)
    return [each.name for each in sizes if verdict_on([each], sizing, catalogue) is Verdict.NONE]


def restored(turn: Turn, earlier: Draft) -> Draft:
    """For an undo. A referral that it takes back stays on record, as a withdrawn one does."""
    present = turn.session.draft or turn.session.last_result
    if present is None or present.drive != earlier.drive:
        return earlier
    gone = tuple(
        e for e in circumstances_in(present.enquiry) if e not in circumstances_in(earlier.enquiry)
    )
    withdrawn = without(present.enquiry, gone).withdrawn
    return drafts.with_facts(
        earlier, Enquiry(withdrawn=tuple(e for e in withdrawn or () if e in gone) or None)
    )


def new_draft(turn: Turn) -> Draft:
    """With the facts that have waited for a drive, and a question on any that may also hold."""
    session, waiting = turn.session, turn.session.waiting
    turn.session = replace(session, waiting=None)
    earlier, draft = session.draft or session.last_result, Draft()
    asked = []
    if session.draft and not any(map(session.draft.enquiry.states, (Input.MACHINE, Input.POWER))):
        waiting = waiting or Waiting(session.draft, session.serial)
    elif earlier and (session.draft or turn.is_recent(session.last_time)):
        told = (*drafts.circumstances_raised(earlier), *(earlier.enquiry.unconfirmed or ()))
        # With no power it was no drive yet, and may be this one under another name.
        is_a_drive = earlier.enquiry.states(Input.POWER)
        asked = [each for each in told if each in OF_THE_PLACE or not is_a_drive]
    if waiting and turn.is_recent(waiting.time):
        draft = Draft(waiting.draft.enquiry, doubts=waiting.draft.doubts)
    elif waiting:
        asked += drafts.circumstances_raised(waiting.draft)
        draft = Draft(Enquiry(leftovers=waiting.draft.enquiry.leftovers))
    return drafts.with_facts(draft, Enquiry(unconfirmed=tuple(dict.fromkeys(asked)) or None))


def with_known_warnings(turn: Turn, draft: Draft) -> Draft:
    """A duty that is typed again is the same drive, and loses none of its conditions."""
    drive = None if draft.drive else drive_of(turn, draft.enquiry)
    if drive is None:
        return draft
    kept = warnings_of(drive.enquiry.within(turn.catalogue))
    open_points = tuple(each for each in kept.leftovers or () if each.nearest)
    enquiry = draft.enquiry
    if drive.number == turn.session.focus:
        enquiry = replace(enquiry, unconfirmed=None)
    merged = (
        replace(kept, leftovers=open_points or None)
        .without_conditions(draft.denied)
        .updated(enquiry)
    )
    return replace(draft, enquiry=merged, drive=drive.number)


def _store(turn: Turn, drive: Drive) -> None:
    others = [each for each in turn.session.drives if each.number != drive.number]
    newest = sorted(others, key=lambda each: each.time)[1 - _MOST_DRIVES :]
    drives = sorted((*newest, drive), key=lambda each: each.number)
    turn.session = replace(turn.session, drives=tuple(drives))
    order = tuple(_following(line, drive) for line in turn.profile.order)
    if order != turn.profile.order:
        turn.profile = replace(turn.profile, order=order)


def _following(line: OrderLine, drive: Drive) -> OrderLine:
    marks = _mark(drive.enquiry), *drive.marks
    present = (as_it_stands(e, drive.enquiry) if _mark(e) in marks else e for e in line.drives)
    return replace(line, drives=tuple(dict.fromkeys(present)))


def _mark(enquiry: Enquiry) -> int:
    """Of its token, so that a figure and the button that rounds it have the same mark."""
    return _mark_of(*(getattr(enquiry, name) for name in _MARKED))


@lru_cache(maxsize=256)
def _mark_of(*values: Any) -> int:
    return crc32(pack(Enquiry(**dict(zip(_MARKED, values, strict=True)))).encode())
