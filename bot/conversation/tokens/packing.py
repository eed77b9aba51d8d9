"""An enquiry as a token, so that a button or a link carries all of it.

A token holds figures and keys, never a user's words, so a link says nothing about who made it.
Sent tokens must decode for ever, so fields and codes may only be added at the end.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from bot.conversation.tokens.bits import BadTokenError, BitReader, BitWriter, named, within
from domain import duty
from domain.catalogue import Catalogue
from domain.circumstances import Circumstance
from domain.enquiry import DriverRemark, Enquiry, Hazard, Input, Leftover
from domain.kinds import Driver, Load
from domain.train import ExtraTorque, Rating, Stage, StageKind
from domain.units import Unit

_DRIVERS = (Driver.ELECTRIC, Driver.TURBINE, Driver.ENGINE_4_6, Driver.ENGINE_1_3)
_REMARKS = (DriverRemark.UNKNOWN_CYLINDERS, DriverRemark.MANY_CYLINDERS, DriverRemark.FLUID_MOTOR)
_LOADS = (Load.LIGHT, Load.MODERATE, Load.HEAVY, Load.VERY_HEAVY)
_HAZARDS = (Hazard.OIL, Hazard.CHEMICALS, Hazard.WEATHER, Hazard.EXPLOSIVE)
_POLES, _HZ, _FLAG = (2, 4, 6, 8), (50, 60), (False, True)
_POWER_UNITS = (Unit.CV, Unit.HP, Unit.KW, Unit.W, Unit.KGFM, Unit.NM, Unit.LBF_IN, Unit.LBF_FT)
_LENGTH_UNITS = (Unit.MM, Unit.INCH)
_TEMPERATURE_UNITS = (Unit.CELSIUS, Unit.FAHRENHEIT)
_TORQUE_UNITS = _POWER_UNITS[4:]
_STAGE_KINDS = (
    StageKind.GEARBOX,
    StageKind.GEARMOTOR,
    StageKind.BELT,
    StageKind.CHAIN,
    StageKind.UNNAMED,
)
_SIDES = (Input.DRIVER_SHAFT, Input.DRIVEN_SHAFT)
_JOINTS = tuple(range(-1, 14))
_TAG_BITS = 5


class Unpacked(NamedTuple):
    enquiry: Enquiry
    answer: int | None  # the fingerprint of the answer given, or of the size in question
    lost_a_name: bool  # its machine, frame or family has left the catalogue

    def size_name(self, catalogue: Catalogue) -> str | None:
        return named(self.answer, catalogue.sizes)


def pack(enquiry: Enquiry, answer: str | None = None) -> str:
    bits = BitWriter()
    bits.choice(enquiry.driver, _DRIVERS)
    bits.choice(enquiry.driver_remark, _REMARKS)
    bits.name(enquiry.machine)
    bits.choice(enquiry.load, _LOADS)
    bits.choice(enquiry.reversing, _FLAG)
    bits.quantity(enquiry.power, _POWER_UNITS)
    bits.number(enquiry.rpm)
    bits.choice(enquiry.poles, _POLES)
    bits.choice(enquiry.hz, _HZ)
    bits.number(enquiry.hours)
    is_daily = enquiry.starts is None and enquiry.starts_per_day is not None
    bits.number(enquiry.starts_per_day if is_daily else enquiry.starts)
    bits.quantity(enquiry.driver_shaft, _LENGTH_UNITS)
    bits.name(None if enquiry.driver_shaft else enquiry.frame)
    bits.quantity(enquiry.driven_shaft, _LENGTH_UNITS)
    bits.quantity(enquiry.temperature, _TEMPERATURE_UNITS)
    bits.put(enquiry.temperature is not None and enquiry.temperature.value < 0, 1)
    for hazard in _HAZARDS:
        bits.put(hazard in (enquiry.hazards or ()), 1)
    is_one_gearbox = _is_one_gearbox(enquiry)
    bits.number(enquiry.ratio if is_one_gearbox else None)
    bits.number(enquiry.service_factor)
    bits.name(enquiry.family)
    bits.name(answer)
    bits.put(is_daily, 1)
    for tag, (name, field) in enumerate(_TAGGED.items(), start=1):
        value = getattr(enquiry, name)
        if value is not None and not (name == "stages" and is_one_gearbox):
            bits.put(tag, _TAG_BITS)
            field.write(bits, value)
    return bits.text()


def unpack(token: str, catalogue: Catalogue, quotes: Iterable[str] = ()) -> Unpacked:
    """Raises BadTokenError: anyone can type a link. Leftovers get their text from `quotes`."""
    bits = BitReader(token)
    enquiry = Enquiry(
        driver=bits.choice(_DRIVERS),
        driver_remark=bits.choice(_REMARKS),
        machine=bits.name(catalogue.machines),
        load=bits.choice(_LOADS),
        reversing=bits.choice(_FLAG),
        power=bits.quantity(_POWER_UNITS, duty.POWER_CV),
        rpm=bits.number(duty.RPM),
        poles=bits.choice(_POLES),
        hz=bits.choice(_HZ),
        hours=bits.number(duty.HOURS),
        starts=bits.number(duty.STARTS),
        driver_shaft=bits.quantity(_LENGTH_UNITS, duty.SHAFT_MM),
        frame=bits.name(catalogue.frames),
        driven_shaft=bits.quantity(_LENGTH_UNITS, duty.SHAFT_MM),
        temperature=within(bits.signed(bits.quantity(_TEMPERATURE_UNITS)), duty.TEMPERATURE_C),
        hazards=tuple(hazard for hazard in _HAZARDS if bits.take(1)) or None,
        stages=(Stage(StageKind.GEARBOX, r),) if (r := bits.number(duty.RATIO)) else None,
        service_factor=bits.number(duty.SERVICE_FACTOR),
        family=bits.name(catalogue.families),
    )
    answer = bits.fingerprint()
    if bits.take(1):
        enquiry = replace(enquiry, starts=None, starts_per_day=enquiry.starts)
    fields, tagged = list(_TAGGED.items()), {}
    while tag := bits.take(_TAG_BITS):
        if tag > len(fields):
            raise BadTokenError
        name, field = fields[tag - 1]
        tagged[name] = field.read(bits)
    return Unpacked(_with_tagged(enquiry, tagged, catalogue, quotes), answer, bits.lost_a_name)


def _is_one_gearbox(enquiry: Enquiry) -> bool:
    """Which has a field of its own among the first."""
    ratio = enquiry.ratio or 0
    return enquiry.stages == (Stage(StageKind.GEARBOX, ratio),) and duty.RATIO.holds(ratio)


def _with_tagged(
    enquiry: Enquiry, tagged: dict[str, Any], catalogue: Catalogue, quotes: Iterable[str]
) -> Enquiry:
    """A condition that has left the catalogue becomes a leftover, so that no verdict improves."""
    keys = [named(each, catalogue.conditions) for each in tagged.pop("conditions", ())]
    leftovers = [
        Leftover(named(text, quotes) or "", is_size)
        for text, is_size in tagged.pop("leftovers", ())
    ]
    leftovers += [Leftover("")] * (None in keys)
    return replace(
        enquiry,
        conditions=tuple(filter(None, keys)) or None,
        leftovers=tuple(dict.fromkeys(leftovers)) or None,
        **tagged,
    )


class _Field(NamedTuple):
    write: Callable[[BitWriter, Any], None]
    read: Callable[[BitReader], Any]


def _required(field: _Field) -> _Field:
    def read(bits: BitReader) -> Any:
        if (value := field.read(bits)) is None:
            raise BadTokenError
        return value

    return _Field(field.write, read)


def _number(limits: duty.Range) -> _Field:
    return _Field(BitWriter.number, lambda bits: bits.number(limits))


def _quantity(units: Sequence[Unit], limits: duty.Range) -> _Field:
    return _Field(
        lambda bits, q: bits.quantity(q, units), lambda bits: bits.quantity(units, limits)
    )


def _choice(among: Sequence[object]) -> _Field:
    return _Field(lambda bits, value: bits.choice(value, among), lambda bits: bits.choice(among))


def _several(item: _Field) -> _Field:
    def write(bits: BitWriter, values: Sequence[object]) -> None:
        for value in values:
            bits.put(1, 1)
            item.write(bits, value)
        bits.put(0, 1)

    def read(bits: BitReader) -> tuple[object, ...]:
        return tuple(_required(item).read(bits) for _ in iter(lambda: bits.take(1), 0))

    return _Field(write, read)


def _record(build: Callable[..., object], **fields: _Field) -> _Field:
    def write(bits: BitWriter, value: object) -> None:
        for name, field in fields.items():
            field.write(bits, getattr(value, name))

    return _Field(write, lambda bits: build(*(field.read(bits) for field in fields.values())))


_SHAFT = _quantity(_LENGTH_UNITS, duty.SHAFT_MM)
_LENGTH = _quantity(_LENGTH_UNITS, duty.LENGTH_MM)
_NAME = _Field(BitWriter.name, BitReader.fingerprint)
_CIRCUMSTANCE = _Field(BitWriter.name, lambda bits: bits.name(Circumstance))
_EXTRA_TORQUE = _record(
    ExtraTorque, torque=_quantity(_TORQUE_UNITS, duty.TORQUE_KGFM), joint=_choice(_JOINTS)
)
# Few enquiries have any of these, so each is written only if stated, after its place in this table.
_TAGGED = {
    "motors": _choice(range(int(duty.MOTORS.least), int(duty.MOTORS.most) + 1)),
    "other_rating": _record(
        Rating,
        power=_required(_quantity(_POWER_UNITS, duty.POWER_CV)),
        rpm=_required(_number(duty.RPM)),
    ),
    "is_torque_at_machine": _choice(_FLAG),
    "stages": _several(
        _record(
            Stage,
            kind=_required(_choice(_STAGE_KINDS)),
            ratio=_number(duty.STAGE_RATIO),
            input_shaft=_SHAFT,
            output_shaft=_SHAFT,
        )
    ),
    "machine_rpm": _number(duty.RPM),
    "places": _several(_choice(_JOINTS)),
    "guessed_sides": _several(_choice(_SIDES)),
    "loose_shafts": _several(_SHAFT),
    "inverter": _choice(_FLAG),
    "top_hz": _number(duty.FREQUENCY_HZ),
    "top_rpm": _number(duty.RPM),
    "brake": _EXTRA_TORQUE,
    "peak": _EXTRA_TORQUE,
    "shaft_gap": _LENGTH,
    "shaft_length": _LENGTH,
    "conditions": _several(_NAME),
    "leftovers": _several(_record(lambda *parts: parts, text=_NAME, is_size=_choice(_FLAG))),
    "unconfirmed": _several(_CIRCUMSTANCE),
    "withdrawn": _several(_CIRCUMSTANCE),
}
