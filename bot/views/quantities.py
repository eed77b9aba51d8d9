"""Figures with their units."""

from fractions import Fraction

from bot.views.words import Words
from domain.catalogue import Size
from domain.units import Quantity, Unit, newton_metres

SYMBOLS = {
    Unit.CV: "cv",
    Unit.HP: "hp",
    Unit.KW: "kW",
    Unit.W: "W",
    Unit.KGFM: "kgf·m",
    Unit.NM: "N·m",
    Unit.LBF_IN: "lbf·in",
    Unit.LBF_FT: "lbf·ft",
    Unit.MM: "mm",
    Unit.CELSIUS: "°C",
    Unit.FAHRENHEIT: "°F",
}
_FINEST_INCH_FRACTION = 64
ESTIMATE_SIGN = "≈"


def rounded(value: float, words: Words) -> str:
    """Two decimals, or as many more as a small value needs to show two digits."""
    decimals = next((count for count in range(2, 6) if abs(value) >= 10 ** (1 - count)), 6)
    return words.number(value, decimals)


def apart(value: float, limit: float, words: Words) -> str:
    """`value`, with enough decimals that it does not look equal to a limit that it misses."""
    decimals = next((n for n in range(2, 9) if round(value, n) != round(limit, n)), 2)
    return words.number(value, decimals)


def quantity(stated: Quantity, words: Words) -> str:
    """As stated, followed by what it is in the sheets' unit where that differs."""
    text = as_stated(stated, words)
    if stated.unit is Unit.INCH:
        return f"{text} ({words.number(stated.in_sheet_units, 3)} mm)"
    unit = {Unit.HP: "cv", Unit.KW: "cv", Unit.W: "cv", Unit.FAHRENHEIT: "°C"}.get(stated.unit)
    return f"{text} ({rounded(stated.in_sheet_units, words)} {unit})" if unit else text


def as_stated(stated: Quantity, words: Words) -> str:
    if stated.unit is not Unit.INCH:
        # No decimal writes 1/3 hp.
        fraction = Fraction(stated.value).limit_denominator(12)
        is_endless = fraction.denominator % 3 == 0 and abs(fraction - stated.value) < 1e-5
        number = str(fraction) if is_endless and fraction < 1 else words.number(stated.value)
        return f"{number} {SYMBOLS[stated.unit]}"
    whole, part = divmod(Fraction(stated.value), 1)
    if not part or part.denominator > _FINEST_INCH_FRACTION:
        return f'{words.number(stated.value)}"'
    return words("figure.inches", whole=whole, part=str(part)) if whole else f'{part}"'


def torque(kgfm: float, words: Words) -> str:
    """In kgf·m, with N·m beside it in the languages whose readers expect that."""
    return words("figure.torque", kgfm=rounded(kgfm, words), nm=in_newton_metres(kgfm, words))


def both_units(kgfm: float, words: Words) -> str:
    """For a torque wrench, which may be marked in either."""
    return f"{words.number(kgfm)} kgf·m ({in_newton_metres(kgfm, words)} N·m)"


def in_newton_metres(kgfm: float, words: Words) -> str:
    value = newton_metres(kgfm)
    return words.number(value, 0 if value >= 100 else 1) if value >= 1 else rounded(value, words)


def size_figure(size: Size, column: str, words: Words) -> str:
    """A catalogue figure, marked if it is an estimate."""
    value: float | None = getattr(size, column)
    if value is None:
        return "?"
    return estimate_sign(size, column) + words.number(value)


def estimate_sign(size: Size, column: str) -> str:
    return ESTIMATE_SIGN if size.is_estimate(column) else ""
