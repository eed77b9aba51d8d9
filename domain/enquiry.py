"""What a user has said about a drive: any part of it, in their own units."""

from collections.abc import Collection
from dataclasses import dataclass, field, fields, replace
from enum import StrEnum
from math import prod
from operator import attrgetter
from typing import Any, Self, TypeVar

from domain.catalogue import Catalogue
from domain.circumstances import Circumstance
from domain.kinds import Driver, Load
from domain.train import ExtraTorque, Rating, Stage
from domain.units import Quantity

T = TypeVar("T")


class Input(StrEnum):
    """What an enquiry can state. The first nine are the data sheets' inputs, in order."""

    DRIVER = "driver"
    MACHINE = "machine"
    POWER = "power"
    SPEED = "speed"
    HOURS = "hours"
    STARTS = "starts"
    DRIVER_SHAFT = "driver_shaft"
    DRIVEN_SHAFT = "driven_shaft"
    ENVIRONMENT = "environment"
    RATIO = "ratio"
    SERVICE_FACTOR = "service_factor"
    FAMILY = "family"
    TRANSMISSION = "transmission"  # which parts the train has
    PLACE = "place"
    SHAFT_PLACE = "shaft_place"
    TOP_SPEED = "top_speed"
    BRAKE = "brake"
    PEAK = "peak"
    MOTORS = "motors"


class DriverRemark(StrEnum):
    """Why a driver has no column of its own in Table 3."""

    UNKNOWN_CYLINDERS = "unknown_cylinders"  # an engine; `driver` is None
    MANY_CYLINDERS = "many_cylinders"  # more than 6; `driver` is ENGINE_4_6
    FLUID_MOTOR = "fluid_motor"  # hydraulic or air; `driver` is None until the user picks a column


class Hazard(StrEnum):
    """Conditions that the sheets do not rate."""

    OIL = "oil"
    CHEMICALS = "chemicals"
    WEATHER = "weather"
    EXPLOSIVE = "explosive"


@dataclass(frozen=True, slots=True)
class Leftover:
    """An open point: words or a figure that the user gave and no input took."""

    text: str  # blank once it has passed through a link, which carries nobody's words
    is_size: bool = False  # the name of a coupling that the catalogue lacks
    nearest: tuple[Circumstance, ...] = field(default=(), compare=False)  # what it may mean


@dataclass(frozen=True, slots=True)
class Enquiry:
    """None means not stated. Each value lies within its range in `domain.duty`."""

    driver: Driver | None = None
    driver_remark: DriverRemark | None = None
    machine: str | None = None  # a key of the catalogue's machines
    load: Load | None = None  # takes the place of the machine's own class
    reversing: bool | None = None  # or high inertia
    power: Quantity | None = None  # of each driver; or a torque
    rpm: float | None = None  # the driver's
    poles: int | None = None  # gives the speed when `rpm` is None
    hz: int | None = None
    hours: float | None = None
    starts: float | None = None  # an hour
    driver_shaft: Quantity | None = None
    frame: str | None = None  # a key of the catalogue's frames; gives the shaft when that is None
    driven_shaft: Quantity | None = None
    temperature: Quantity | None = None
    hazards: tuple[Hazard, ...] | None = None
    service_factor: float | None = None
    family: str | None = None
    starts_per_day: float | None = None  # gives the starts an hour when those are None

    motors: int | None = None  # on one shaft
    other_rating: Rating | None = None  # of a two-speed motor, or at a reduced speed
    is_torque_at_machine: bool | None = None  # `power` is a torque after the last stage
    stages: tuple[Stage, ...] | None = None
    machine_rpm: float | None = None  # after the last stage
    places: tuple[int, ...] | None = None  # the joints that need a coupling
    guessed_sides: tuple[Input, ...] | None = None  # shafts put on a side that was not stated
    loose_shafts: tuple[Quantity, ...] | None = None  # in a train, those of no stated place
    inverter: bool | None = None
    top_hz: float | None = None
    top_rpm: float | None = None  # the driver's
    brake: ExtraTorque | None = None
    peak: ExtraTorque | None = None

    shaft_gap: Quantity | None = None  # between the shafts' ends
    shaft_length: Quantity | None = None  # of the shortest shaft end
    conditions: tuple[str, ...] | None = None  # keys of the catalogue's, besides the hazards
    leftovers: tuple[Leftover, ...] | None = None
    unconfirmed: tuple[Circumstance, ...] | None = None  # told of another drive, or long before
    withdrawn: tuple[Circumstance, ...] | None = None  # referrals that the user took back

    def __bool__(self) -> bool:
        return _values_of(self).count(None) < len(_FIELDS)

    @property
    def ratio(self) -> float | None:
        """Of the whole train, once every stage's is known."""
        ratios = [stage.ratio or 0 for stage in self.stages or ()]
        return (prod(ratios) or None) if ratios else None

    def stated(self) -> dict[str, Any]:
        pairs = zip(_FIELDS, _values_of(self), strict=True)
        return {name: value for name, value in pairs if value is not None}

    def states(self, topic: Input) -> bool:
        return any(getattr(self, name) is not None for name in _FIELDS_OF[topic])

    def topics(self) -> set[Input]:
        """Those that it states."""
        return {_TOPIC_OF[name] for name in self.stated().keys() & _TOPIC_OF}

    def holds(self, facts: "Enquiry") -> bool:
        """Whether it already says all that `facts` does."""
        return self.updated(facts) == self

    def without(self, topic: Input) -> Self:
        return type(self)(**self._stated_without([topic]))

    def _stated_without(self, topics: Collection[Input]) -> dict[str, Any]:
        blanks = (name for each in topics for name in _FIELDS_OF[each] + _GOES_WITH.get(each, ()))
        guessed = _except(self.guessed_sides, topics)
        return self.stated() | dict.fromkeys(blanks) | {"guessed_sides": guessed}

    def only(self, topic: Input) -> "Enquiry":
        return Enquiry(**{name: getattr(self, name) for name in _FIELDS_OF[topic]})

    def without_conditions(self, keys: Collection[str]) -> Self:
        return replace(
            self,
            hazards=_except(self.hazards, keys),
            conditions=_except(self.conditions, keys),
            unconfirmed=_except(self.unconfirmed, keys),
        )

    def without_leftovers(self, leftovers: Collection[Leftover]) -> Self:
        return replace(self, leftovers=_except(self.leftovers, leftovers))

    def updated(self, news: "Enquiry") -> Self:
        """This enquiry with what `news` states. A new machine drops the old one's class."""
        kept, changes = self._stated_without(news.topics() & _REPLACED_WHOLE), news.stated()
        for name in _ADDED_TO:
            if name in changes and (known := kept.get(name)):
                changes[name] = known + (_except(changes[name], known) or ())
        if news.power:
            changes["is_torque_at_machine"] = news.is_torque_at_machine
        if news.stages is not None and len(news.stages) != len(self.stages or ()):
            changes["places"] = news.places  # the joints are no longer the same
        changes |= {name: None for name in ("stages", "loose_shafts") if changes.get(name) == ()}
        if told := (*(news.hazards or ()), *(news.conditions or ())):
            for name in ("unconfirmed", "withdrawn"):
                changes[name] = _except(changes.get(name, kept.get(name)), told)
        return type(self)(**kept | changes)._with_no_guess_in_a_train()

    def _with_no_guess_in_a_train(self) -> Self:
        """ "Eixo 70" was the motor's only while there was one coupling for it to be at."""
        if not (self.stages and self.guessed_sides):
            return self
        shafts = tuple(filter(None, (getattr(self, side) for side in self.guessed_sides)))
        blanks: dict[str, Any] = dict.fromkeys(("guessed_sides", *self.guessed_sides))
        return replace(self, loose_shafts=(self.loose_shafts or ()) + shafts, **blanks)

    def within(self, catalogue: Catalogue) -> Self:
        """This enquiry, without any name that has left the catalogue since it was stored."""
        gone = [key for key in self.conditions or () if key not in catalogue.conditions]
        known = {
            "machine": catalogue.machines,
            "frame": catalogue.frames,
            "family": catalogue.families,
        }
        lost: dict[str, Any] = {
            name: None
            for name, keys in known.items()
            if getattr(self, name) and getattr(self, name) not in keys
        }
        kept = replace(self, **lost) if lost else self
        if not gone:
            return kept
        return kept.without_conditions(gone).updated(Enquiry(leftovers=(Leftover(""),)))


def _except(values: tuple[T, ...] | None, unwanted: Collection[object]) -> tuple[T, ...] | None:
    return tuple(value for value in values or () if value not in unwanted) or None


_FIELDS = tuple(each.name for each in fields(Enquiry))
_values_of = attrgetter(*_FIELDS)
_FIELDS_OF = {
    Input.DRIVER: ("driver", "driver_remark"),
    Input.MACHINE: ("machine", "load"),
    Input.POWER: ("power",),
    Input.SPEED: ("rpm", "poles"),
    Input.HOURS: ("hours",),
    Input.STARTS: ("starts", "starts_per_day"),
    Input.DRIVER_SHAFT: ("driver_shaft", "frame"),
    Input.DRIVEN_SHAFT: ("driven_shaft",),
    Input.ENVIRONMENT: ("temperature", "hazards"),
    Input.RATIO: ("stages", "machine_rpm"),
    Input.SERVICE_FACTOR: ("service_factor",),
    Input.FAMILY: ("family",),
    Input.TRANSMISSION: (),
    Input.PLACE: ("places",),
    Input.SHAFT_PLACE: ("loose_shafts",),
    Input.TOP_SPEED: ("inverter", "top_hz", "top_rpm"),
    Input.BRAKE: ("brake",),
    Input.PEAK: ("peak",),
    Input.MOTORS: ("motors",),
}
_GOES_WITH = {Input.RATIO: ("places", "is_torque_at_machine")}
_TOPIC_OF = {name: topic for topic, names in _FIELDS_OF.items() for name in names}
_REPLACED_WHOLE = {
    Input.DRIVER,
    Input.MACHINE,
    Input.SPEED,
    Input.STARTS,
    Input.DRIVER_SHAFT,
    Input.DRIVEN_SHAFT,
}
_ADDED_TO = (
    *("hazards", "conditions", "leftovers", "unconfirmed", "withdrawn"),
    *("loose_shafts", "guessed_sides"),
)
