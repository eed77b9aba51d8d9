"""What the catalogue says about a size, one aspect at a time."""

from collections.abc import Callable
from enum import StrEnum

from bot.views.markup import bold, copyable, dotted, lines
from bot.views.names import construction_name, material_name
from bot.views.quantities import both_units, estimate_sign, size_figure, torque
from bot.views.words import Words
from domain.catalogue import Family, Size
from domain.geometry import hub_gap_mm
from domain.kinds import Piece

_LETTERS = ("d", "d1", "d2", "l", "l1", "l2", "l3")
_COMPARED_WITH_EQUIVALENT = ("d_mm", "l_mm", "l1_mm", "l2_mm", "max_bore_mm")


class Aspect(StrEnum):
    """What a size's card or an answer can say of it."""

    TORQUE = "torque"
    SPEED = "speed"
    BORE = "bore"
    DIMENSIONS = "dimensions"
    WEIGHT = "weight"
    ELEMENT = "element"
    CODES = "codes"
    TEMPERATURE = "temperature"
    MISALIGNMENT = "misalignment"
    BOLTS = "bolts"
    HUB_GAP = "hub_gap"
    MATERIAL = "material"
    EQUIVALENT = "equivalent"


def heading(size: Size, family: Family, words: Words) -> str:
    return dotted(bold(size.name), construction_name(family, words))


def codes(size: Size, words: Words) -> str:
    if size.hubs_code is None and size.element_code is None:
        return words("part.only_code", code=copyable(size.code))
    return lines(*(piece_code(size, piece, words) for piece in Piece))


def piece_code(size: Size, piece: Piece, words: Words) -> str:
    code = size.codes[piece]
    return words(f"code.{piece}", code=copyable(code) if code else words("part.no_code"))


def bore_range(size: Size, words: Words) -> str:
    if size.max_bore_mm is None:
        return words("part.bore_unknown")
    most = size_figure(size, "max_bore_mm", words)
    if size.pilot_bore_mm:
        return words("part.bore_range", least=size.pilot_bore_mm, most=most)
    return words("part.bore_up_to", most=most)


def outline(size: Size, words: Words) -> str:
    """Outside diameter, length and weight."""
    length = f" × {size_figure(size, 'l_mm', words)}" if size.l_mm else ""
    weight = f"{size_figure(size, 'weight_kg', words)} kg" if size.weight_kg else ""
    return dotted(f"Ø{size_figure(size, 'd_mm', words)}{length} mm", weight)


def is_sheet_damaged(family: Family) -> bool:
    return any(size.restored for size in family.sizes)


def answer(aspect: Aspect, size: Size, family: Family, words: Words) -> str:
    """One aspect in a line or two. What the sheet lacks is said to be unknown."""
    return _ANSWERS[aspect](size, family, words) or words(
        "part.unknown", what=words(f"aspect.{aspect}")
    )


def _torque(size: Size, family: Family, words: Words) -> str:
    if size.torque_kgfm is None:
        return ""
    rating = estimate_sign(size, "torque_kgfm") + torque(size.torque_kgfm, words)
    return words("part.torque", torque=rating)


def _speed(size: Size, family: Family, words: Words) -> str:
    return words("part.speed", rpm=size_figure(size, "max_rpm", words)) if size.max_rpm else ""


def _temperature(size: Size, family: Family, words: Words) -> str:
    least, most = family.traits.min_temperature_c, family.traits.max_temperature_c
    if least is None:
        return words("part.temperature_up_to", most=most)
    return words("part.temperature", least=least, most=most)


def _dimensions(size: Size, family: Family, words: Words) -> str:
    known = (letter for letter in _LETTERS if getattr(size, f"{letter}_mm"))
    figures = (f"{letter.upper()} {size_figure(size, f'{letter}_mm', words)}" for letter in known)
    return lines(words("part.dimensions", figures=dotted(*figures)), _length_doubt(size, words))


def _length_doubt(size: Size, words: Words) -> str:
    if not (size.is_estimate("l_mm") and size.l1_mm and size.l2_mm) or hub_gap_mm(size):
        return ""
    return words("answer.length_does_not_add_up", size=size.name, total=2 * size.l1_mm + size.l2_mm)


def _weight(size: Size, family: Family, words: Words) -> str:
    if size.weight_kg is None:
        return ""
    return dotted(
        words("part.weight", kg=size_figure(size, "weight_kg", words)),
        words("part.inertia", j=size.inertia_kgfm2) if size.inertia_kgfm2 else "",
        words("part.torsion", degrees=size.torsion_deg) if size.torsion_deg else "",
    )


def _material(size: Size, family: Family, words: Words) -> str:
    hubs, element = family.traits.hub_material, family.traits.element_material
    return dotted(
        hubs and words("part.hub_material", material=material_name(hubs, words)),
        element and words("part.element_material", material=material_name(element, words)),
    )


def element_size(size: Size, words: Words) -> str:
    if size.element_a_mm is None and size.element_b_mm is None:
        return ""
    a, b = (size_figure(size, column, words) for column in ("element_a_mm", "element_b_mm"))
    lobes = words("part.lobes", count=size.element_lobes) if size.element_lobes else ""
    key = "part.element_size" if size.element_a_mm else "part.element_thickness"
    return dotted(words(key, a=a, b=b), lobes)


def _element(size: Size, family: Family, words: Words) -> str:
    material = family.traits.element_material
    return lines(
        piece_code(size, Piece.ELEMENT, words),
        material and words("part.material", material=material_name(material, words)),
        element_size(size, words),
    )


def _equivalent(size: Size, family: Family, words: Words) -> str:
    if size.equivalent is None:
        return ""
    theirs = {c: getattr(size, f"equivalent_{c}") for c in _COMPARED_WITH_EQUIVALENT}
    differences = [
        words(
            "part.difference",
            what=words(f"differs.{column}"),
            ours=size_figure(size, column, words),
            theirs=value,
            name=size.equivalent,
        )
        for column, value in theirs.items()
        if value is not None and value != getattr(size, column)
    ]
    name = equivalent_name(size, family)
    if not any(theirs.values()):
        return words("part.equivalent_unmeasured", name=name)
    verdict = "part.equivalent_differs" if differences else "part.equivalent_same"
    return lines(words(verdict, name=name), *differences)


def equivalent_name(size: Size, family: Family) -> str:
    return " ".join(filter(None, (family.traits.equivalent_brand, size.equivalent)))


def misalignment_limits(size: Size, family: Family, words: Words) -> str:
    def limit(column: str, unit: str) -> str:
        if getattr(size, column) is None:
            return words("part.limit_unknown")
        return size_figure(size, column, words) + unit

    if not (size.radial_mm or size.axial_mm or size.angular_deg):
        return words("part.limits_illegible") if is_sheet_damaged(family) else ""
    return words(
        "part.misalignment",
        radial=limit("radial_mm", " mm"),
        axial=limit("axial_mm", " mm"),
        angular=limit("angular_deg", "°"),
    )


def _hub_gap(size: Size, family: Family, words: Words) -> str:
    return words("part.hub_gap", mm=size_figure(size, "l2_mm", words)) if hub_gap_mm(size) else ""


def _bolts(size: Size, family: Family, words: Words) -> str:
    if not (size.bolt_first_kgfm and size.bolt_second_kgfm):
        return ""
    first, second = (both_units(t, words) for t in (size.bolt_first_kgfm, size.bolt_second_kgfm))
    return words("part.bolts", first=first, second=second)


_ANSWERS: dict[Aspect, Callable[[Size, Family, Words], str]] = {
    Aspect.TORQUE: _torque,
    Aspect.SPEED: _speed,
    Aspect.BORE: lambda size, family, words: bore_range(size, words),
    Aspect.DIMENSIONS: _dimensions,
    Aspect.WEIGHT: _weight,
    Aspect.ELEMENT: _element,
    Aspect.CODES: lambda size, family, words: codes(size, words),
    Aspect.TEMPERATURE: _temperature,
    Aspect.MISALIGNMENT: misalignment_limits,
    Aspect.BOLTS: _bolts,
    Aspect.HUB_GAP: _hub_gap,
    Aspect.MATERIAL: _material,
    Aspect.EQUIVALENT: _equivalent,
}
