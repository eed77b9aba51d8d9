"""The verdict on a size at one joint. It is decided here and nowhere else.

data/conditions.csv says what each condition does to it. docs/drives.md gives the reasons.
"""

from collections.abc import Iterable
from enum import StrEnum
from typing import NamedTuple

from domain.catalogue import Catalogue, Construction, Size
from domain.catalogue.rows import ConditionKind
from domain.enquiry import Enquiry
from domain.geometry import hub_gap_mm, hub_length_mm
from domain.train import AT_MACHINE
from domain.working import Selection

# Where a sheet gives no axial limit, a gap is the size's own within a caliper's reading.
_LEAST_GAP_TOLERANCE_MM = 1.0
# When their element fails nothing is left to drive or hold. Jaws still engage.
_FREES_THE_LOAD = (Construction.TYRE, Construction.GEAR)
# Conditions that another size for the same drive may not have.
OF_THE_SIZE = frozenset(("derived_rating", "shaft_gap", "short_shaft", "brake_behind_coupling"))


class Verdict(StrEnum):
    """The verdicts, from the best to the worst."""

    FITS = "fits"
    CONDITIONAL = "conditional"
    REFERRED = "referred"
    NONE = "none"


class Judgement(NamedTuple):
    """A verdict, and the keys of the conditions behind it."""

    verdict: Verdict
    referrals: tuple[str, ...] = ()
    reasons: tuple[str, ...] = ()  # that make it conditional
    notes: tuple[str, ...] = ()


def worst(verdicts: Iterable[Verdict]) -> Verdict:
    return max(verdicts, key=list(Verdict).index)


def judge(
    size: Size | None,
    enquiry: Enquiry,
    catalogue: Catalogue,
    selection: Selection | None = None,
    position: int = 0,
) -> Judgement:
    """For a size that holds its ratings at the joint in `position`, or for None if none does."""
    present = _of_the_drive(enquiry, catalogue)
    if size:
        present |= _of_the_size(size, enquiry, position, "lifting" in present, catalogue)
    if size and selection:
        lookup = selection.families[catalogue.family_of(size).name].lookup
        applies = {
            "torsional_vibration": selection.duty.driver.is_engine,
            "past_table_2": lookup and lookup.is_past_rows,
        }
        present |= {key for key, is_so in applies.items() if is_so}
    found = [condition for key, condition in catalogue.conditions.items() if key in present]
    referrals, reasons, notes = (
        tuple(each.key for each in found if each.kind is kind) for kind in ConditionKind
    )
    if size is None:
        return Judgement(Verdict.NONE, referrals)
    verdict = Verdict.REFERRED if referrals else Verdict.CONDITIONAL if reasons else Verdict.FITS
    return Judgement(verdict, referrals, reasons, notes)


def _of_the_drive(enquiry: Enquiry, catalogue: Catalogue) -> set[str]:
    leftovers = enquiry.leftovers or ()
    applies = {
        "unknown_brake_torque": enquiry.brake and not enquiry.brake.torque,
        "unknown_top_speed": enquiry.inverter and not (enquiry.top_hz or enquiry.top_rpm),
        "unknown_size": any(each.is_size for each in leftovers),
        "leftover": enquiry.unconfirmed or any(not each.is_size for each in leftovers),
    }
    return {
        *(enquiry.hazards or ()),
        *(key for key in enquiry.conditions or () if key != "shock" or not enquiry.peak),
        *(key for key, each in catalogue.conditions.items() if enquiry.machine in each.machines),
        *(key for key, is_so in applies.items() if is_so),
    }


def _of_the_size(
    size: Size, enquiry: Enquiry, position: int, lifts: bool, catalogue: Catalogue
) -> set[str]:
    gap, length, brake = enquiry.shaft_gap, enquiry.shaft_length, enquiry.brake
    # A brake on the machine itself is on the load's side of every coupling.
    is_behind = brake and brake.joint != AT_MACHINE and (brake.joint or 0) <= position
    has_spacer = "spacer" in (enquiry.conditions or ())
    frees_load = catalogue.family_of(size).traits.construction in _FREES_THE_LOAD
    applies = {
        "derived_rating": size.has_derived_rating,
        "shaft_gap": gap and not has_spacer and not _is_own_gap(size, gap.in_sheet_units),
        "short_shaft": length and length.in_sheet_units < shortest_shaft_end_mm(size),
        "brake_behind_coupling": lifts and is_behind and frees_load,
    }
    return {key for key, is_so in applies.items() if is_so}


def shortest_shaft_end_mm(size: Size) -> float:
    """The hub's length. Where the sheet does not show it, half the coupling's."""
    return hub_length_mm(size) or (size.l_mm or size.d_mm) / 2


def _is_own_gap(size: Size, gap_mm: float) -> bool:
    own_mm = hub_gap_mm(size)
    return own_mm is not None and abs(gap_mm - own_mm) <= (size.axial_mm or _LEAST_GAP_TOLERANCE_MM)
