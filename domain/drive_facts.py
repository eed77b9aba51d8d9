"""How a drive's circumstances are told, withdrawn, and kept when its other facts change."""

from dataclasses import replace

from domain.circumstances import REFERRED, Circumstance
from domain.enquiry import Enquiry, Hazard
from domain.kinds import Driver
from domain.train import ExtraTorque, Stage, StageKind

_MILD_C = 0, 50
# An earlier copy of a drive never keeps its own value of these.
_ALWAYS_PRESENT = (
    *("hazards", "conditions", "leftovers", "unconfirmed", "withdrawn"),
    *("temperature", "brake", "peak", "shaft_gap", "shaft_length"),
)
# A button under a result chooses these, by stating them or by leaving them out.
_CHOSEN = ("load", "family")


def facts_of(circumstance: Circumstance) -> Enquiry:
    """Nothing for one that is only known by its figure, such as heat."""
    match circumstance:
        case Circumstance.REVERSING:
            return Enquiry(reversing=True)
        case Circumstance.BRAKE:
            return Enquiry(brake=ExtraTorque())
        case Circumstance.STAGE:
            return Enquiry(stages=(Stage(StageKind.UNNAMED),))
    if circumstance.value in tuple(Hazard):
        return Enquiry(hazards=(Hazard(circumstance),))
    order = list(Circumstance)
    is_a_condition = order.index(circumstance) <= order.index(Circumstance.SPECIAL)
    return Enquiry(conditions=(circumstance.value,) if is_a_condition else None)


def circumstances_in(enquiry: Enquiry) -> list[Circumstance]:
    celsius = enquiry.temperature.in_sheet_units if enquiry.temperature else _MILD_C[0]
    holds = {
        Circumstance.REVERSING: enquiry.reversing,
        Circumstance.BRAKE: enquiry.brake,
        Circumstance.STAGE: enquiry.stages,
        Circumstance.SHOCK: enquiry.peak,
        Circumstance.COLD: celsius < _MILD_C[0],
        Circumstance.HEAT: celsius > _MILD_C[1],
        Circumstance.SECOND_MOTOR: (enquiry.motors or 1) > 1,
        Circumstance.OVERSPEED: enquiry.top_hz or enquiry.top_rpm,
        Circumstance.ENGINE: enquiry.driver_remark or enquiry.driver not in (None, Driver.ELECTRIC),
    }
    keys = {*(enquiry.hazards or ()), *(enquiry.conditions or ())}
    return [each for each in Circumstance if each in keys or holds.get(each)]


def withdrawable(enquiry: Enquiry) -> list[Circumstance]:
    """Those that were told with no figure, so that one tap can take them back."""
    return [
        each
        for each in circumstances_in(enquiry)
        if facts_of(each) and each is not Circumstance.STAGE and enquiry.holds(facts_of(each))
    ]


def warnings_of(enquiry: Enquiry) -> Enquiry:
    """Those of its facts that make a verdict worse and need no further question."""
    facts = {name: getattr(enquiry, name) for name in (*_ALWAYS_PRESENT, "reversing")}
    return Enquiry(**facts | ({"peak": None} if enquiry.stages else {}))


def without(enquiry: Enquiry, keys: tuple[str, ...]) -> Enquiry:
    """A referral that is taken back stays on record, since others rely on the result."""
    referrals = [each for each in circumstances_in(enquiry) if each in REFERRED and each in keys]
    kept = replace(
        enquiry.without_conditions(keys),
        reversing=None if Circumstance.REVERSING in keys else enquiry.reversing,
        brake=None if Circumstance.BRAKE in keys else enquiry.brake,
    )
    return kept.updated(Enquiry(withdrawn=tuple(referrals) or None))


def as_it_stands(earlier: Enquiry, present: Enquiry) -> Enquiry:
    """An earlier copy of a drive, such as a button's, with all that has been told of it since."""
    told = present.stated()
    merged = replace(present, **dict.fromkeys(_CHOSEN)).updated(earlier)
    if earlier.guessed_sides and present.stages:  # the present train has already placed them
        merged = replace(merged, loose_shafts=present.loose_shafts)
    return replace(merged, **{name: told.get(name) for name in _ALWAYS_PRESENT})
