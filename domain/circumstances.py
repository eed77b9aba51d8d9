"""What a user may tell of a drive in everyday words, besides its power, speed and machine."""

from enum import StrEnum


class Circumstance(StrEnum):
    """Sent buttons name one by its place here, so new ones go at the end."""

    # These are keys of data/conditions.csv.
    CARRIES_PEOPLE = "carries_people"
    FIRE_PUMP = "fire_pump"
    EXPLOSIVE = "explosive"
    OIL = "oil"
    CHEMICALS = "chemicals"
    WEATHER = "weather"
    WASHDOWN = "washdown"
    DUST = "dust"
    SPACER = "spacer"
    THRUST = "thrust"
    FLYWHEEL_MOUNT = "flywheel_mount"
    SPECIAL_BORE = "special_bore"
    SHORT_SHAFT = "short_shaft"
    ZERO_BACKLASH = "zero_backlash"
    FOOD_GRADE = "food_grade"
    STAINLESS = "stainless"
    CERTIFICATE = "certificate"
    SHOCK = "shock"
    SPECIAL = "special"  # any other requirement
    # These change the duty.
    REVERSING = "reversing"  # or high inertia
    BRAKE = "brake"
    STAGE = "stage"
    HEAT = "heat"
    COLD = "cold"
    FREQUENT_STARTS = "frequent_starts"
    SECOND_MOTOR = "second_motor"
    OVERSPEED = "overspeed"
    ENGINE = "engine"


REFERRED = (Circumstance.CARRIES_PEOPLE, Circumstance.FIRE_PUMP, Circumstance.EXPLOSIVE)
# These may hold for the next machine of the same site too.
OF_THE_PLACE = (
    Circumstance.EXPLOSIVE,
    Circumstance.CHEMICALS,
    Circumstance.WEATHER,
    Circumstance.WASHDOWN,
    Circumstance.OIL,
    Circumstance.FOOD_GRADE,
    Circumstance.STAINLESS,
    Circumstance.CERTIFICATE,
    Circumstance.HEAT,
    Circumstance.COLD,
)
