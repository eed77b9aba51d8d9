"""The selections kept in a user's profile."""

from dataclasses import replace

from bot.conversation.state import PastSelection
from bot.conversation.tokens.packing import pack
from bot.conversation.turn import Turn
from bot.views.result.card import recommended_sizes
from domain.enquiry import Enquiry
from domain.sizing import Sizing

MOST_UNNAMED = 30


def record(turn: Turn, sizing: Sizing, token: str) -> None:
    """What only completes the newest selection replaces it, unless that one has a name."""
    history, enquiry = turn.profile.history, sizing.enquiry
    if _entry_for(turn, enquiry):
        return
    if history and not history[0].name and _completes(enquiry, enquiry_of(turn, history[0])):
        history = history[1:]
    history = (_new_entry(turn, sizing, token), *history)
    too_old = [entry for entry in history if not entry.name][MOST_UNNAMED:]
    turn.profile = replace(turn.profile, history=tuple(e for e in history if e not in too_old))


def is_same_drive(one: Enquiry, other: Enquiry) -> bool:
    return all(
        getattr(one, key) == getattr(other, key) for key in ("machine", "power", "rpm", "poles")
    )


def _completes(new: Enquiry, old: Enquiry) -> bool:
    """A shaft that is added is the same drive's. Another shaft, load or ratio is another drive."""
    ratios = [[(stage.kind, stage.ratio) for stage in each.stages or ()] for each in (new, old)]
    if not is_same_drive(new, old) or ratios[0] != ratios[1] or new.load != old.load:
        return False
    return all(was in (None, now) for was, now in zip(_details(old), _details(new), strict=True))


def _details(enquiry: Enquiry) -> list[object]:
    stages = enquiry.stages or ()
    return [
        *(enquiry.driver, enquiry.machine_rpm, enquiry.frame),
        *(enquiry.driver_shaft, enquiry.driven_shaft),
        *(shaft for stage in stages for shaft in (stage.input_shaft, stage.output_shaft)),
    ]


def name_of(turn: Turn, enquiry: Enquiry) -> str:
    entry = _entry_for(turn, enquiry)
    return entry.name if entry else ""


def _entry_for(turn: Turn, enquiry: Enquiry) -> PastSelection | None:
    key = pack(enquiry)
    return next((entry for entry in turn.profile.history if entry.key == key), None)


def _new_entry(turn: Turn, sizing: Sizing, token: str) -> PastSelection:
    return PastSelection(pack(sizing.enquiry), token, recommended_sizes(sizing), turn.context.now)


def enquiry_of(turn: Turn, entry: PastSelection) -> Enquiry:
    return turn.unpack(entry.token).enquiry
