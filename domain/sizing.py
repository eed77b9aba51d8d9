"""From what was said to each coupling's size and verdict, assuming the rest on the safe side."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, NamedTuple

from domain.catalogue import Catalogue, Size
from domain.duty import POWER_CV, RPM, Duty
from domain.enquiry import DriverRemark, Enquiry, Input
from domain.joints import Joint, acting_at, coupling_places, joints, placed_shafts
from domain.kinds import Driver
from domain.selection import select
from domain.values import (
    as_power_cv,
    in_sheet_units,
    load_class,
    starts_an_hour,
    stated_power_cv,
    train_speeds,
)
from domain.verdict import Judgement, Verdict, judge, worst
from domain.working import Selection


class Coupling(NamedTuple):
    joint: Joint
    selection: Selection
    judgement: Judgement  # on the recommended size

    @property
    def size(self) -> Size | None:
        return self.selection.headline.size if self.selection.headline else None


@dataclass(frozen=True, slots=True)
class Sizing:
    enquiry: Enquiry
    assumed: tuple[Input, ...]  # of DRIVER, HOURS and STARTS
    joints: tuple[Joint, ...]  # all of the train's, with a coupling or not
    couplings: tuple[Coupling, ...]  # from the driver on

    @property
    def selections(self) -> tuple[Selection, ...]:
        return tuple(coupling.selection for coupling in self.couplings)

    @property
    def selection(self) -> Selection:
        return self.couplings[0].selection

    @property
    def has_several(self) -> bool:
        return len(self.couplings) > 1

    @property
    def verdict(self) -> Verdict:
        return worst(coupling.judgement.verdict for coupling in self.couplings)

    @property
    def is_unsolved(self) -> bool:
        """Whether some coupling has no size in any family."""
        return not all(selection.ranked for selection in self.selections)


def missing_inputs(enquiry: Enquiry, catalogue: Catalogue) -> list[Input]:
    """What cannot be assumed, and is unstated or adds up to an impossible duty."""
    speeds, places = train_speeds(enquiry, catalogue), coupling_places(enquiry, catalogue)
    needed = _speeds_needed(enquiry, places, len(speeds))
    lacks_speed = not any(speeds) or (not speeds[0] and 0 in needed)
    ratings = _ratings(enquiry, catalogue)
    is_possible = all(
        (rpm := speeds[position]) and RPM.holds(rpm * share)
        for position in needed
        for share in [share for _, share in ratings] or [1]
    )
    peak = enquiry.peak
    is_missing = {
        Input.DRIVER: enquiry.driver is None and enquiry.driver_remark is DriverRemark.FLUID_MOTOR,
        Input.MACHINE: load_class(enquiry, catalogue) is None,
        Input.POWER: enquiry.power is None or not all(POWER_CV.holds(cv) for cv, _ in ratings),
        Input.SPEED: lacks_speed,
        Input.PLACE: not places,
        Input.RATIO: not (lacks_speed or is_possible),
        Input.SHAFT_PLACE: places and placed_shafts(enquiry, catalogue)[1],
        Input.PEAK: enquiry.stages and peak and peak.joint is None,
    }
    return [topic for topic, is_so in is_missing.items() if is_so]


def size_enquiry(enquiry: Enquiry, catalogue: Catalogue, preferred: Collection[str] = ()) -> Sizing:
    """The enquiry must have no missing inputs."""
    return _sized(enquiry, catalogue, tuple(preferred))


# One reply asks for the same sizing for its next question, its card and its buttons.
@lru_cache(maxsize=32)
def _sized(enquiry: Enquiry, catalogue: Catalogue, preferred: tuple[str, ...]) -> Sizing:
    starts = starts_an_hour(enquiry, catalogue)
    is_engine = enquiry.driver_remark is DriverRemark.UNKNOWN_CYLINDERS
    shared = {
        "driver": enquiry.driver or (Driver.ENGINE_1_3 if is_engine else Driver.ELECTRIC),
        "load": load_class(enquiry, catalogue),
        "hours": catalogue.hour_bands[-1].up_to if enquiry.hours is None else enquiry.hours,
        "starts": catalogue.start_bands[-1].up_to if starts is None else starts,
        "temperature_c": in_sheet_units(enquiry.temperature),
        "family": enquiry.family,
        "service_factor": enquiry.service_factor,
    }
    train, ratings = joints(enquiry, catalogue), _ratings(enquiry, catalogue)
    couplings = []
    for position in coupling_places(enquiry, catalogue):
        duty, *lighter = _duties(train[position], ratings, shared)
        selection = select(
            duty,
            catalogue,
            preferred=preferred,
            on_motor_shaft=position == 0,
            lighter_rating=next(iter(lighter), None),
        )
        size = selection.headline.size if selection.headline else None
        judgement = judge(size, enquiry, catalogue, selection, position)
        couplings.append(Coupling(train[position], selection, judgement))
    stated = {Input.DRIVER: enquiry.driver, Input.HOURS: enquiry.hours, Input.STARTS: starts}
    assumed = tuple(topic for topic, value in stated.items() if value is None)
    return Sizing(enquiry, assumed, tuple(train), tuple(couplings))


def _speeds_needed(enquiry: Enquiry, places: list[int], joint_count: int) -> set[int]:
    """The joints with a coupling, and those from which a figure must be carried to them."""
    needed = set(places)
    for extra in (enquiry.brake, enquiry.peak):
        if extra and extra.torque and (extra is enquiry.brake or extra.joint is not None):
            needed.add(acting_at(extra, joint_count))
    if enquiry.top_rpm or enquiry.other_rating:
        needed.add(0)
    if enquiry.power and enquiry.power.is_torque:
        needed.add(joint_count - 1 if enquiry.is_torque_at_machine else 0)
    return needed


def _ratings(enquiry: Enquiry, catalogue: Catalogue) -> list[tuple[float, float]]:
    """Each power in cv, with its speed as a share of the nameplate's. Highest torque first."""
    power_cv, other = stated_power_cv(enquiry, catalogue), enquiry.other_rating
    ratings = [(power_cv, 1.0)] if power_cv else []
    if other and (rpm := train_speeds(enquiry, catalogue)[0]):
        other_cv = as_power_cv(other.power, other.rpm) * (enquiry.motors or 1)
        ratings.append((other_cv, other.rpm / rpm))
    return sorted(ratings, key=lambda rating: -rating[0] / rating[1])


def _duties(joint: Joint, ratings: list[tuple[float, float]], shared: dict[str, Any]) -> list[Duty]:
    assert joint.rpm
    top_rpm = joint.top_rpm or joint.rpm
    return [
        Duty(
            power_cv=power_cv,
            rpm=(rpm := joint.rpm if share == 1 else round(joint.rpm * share, 9)),
            top_rpm=round(top_rpm, 9) if top_rpm > rpm else None,
            brake_torque_kgfm=joint.brake_kgfm,
            peak_torque_kgfm=joint.peak_kgfm,
            driver_shaft_mm=in_sheet_units(joint.shafts[0]),
            driven_shaft_mm=in_sheet_units(joint.shafts[1]),
            **shared,
        )
        for power_cv, share in ratings
    ]


def at_coupling(coupling: Coupling, sizing: Sizing) -> Enquiry:
    """The drive, for this one of its couplings alone."""
    places = (coupling.joint.position,) if sizing.has_several else sizing.enquiry.places
    return replace(sizing.enquiry, places=places)
