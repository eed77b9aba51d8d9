"""A symptom's likely causes, with the failed coupling's own figures to check them against."""

from collections.abc import Sequence

from bot.languages import ENGLISH, two_letter_code
from bot.views.markup import bold, copyable, dotted, italic, lines, paragraphs
from bot.views.names import construction_name
from bot.views.parts.alignment import limits_of
from bot.views.parts.aspects import Aspect, answer
from bot.views.parts.order import item_name
from bot.views.quantities import ESTIMATE_SIGN, quantity
from bot.views.words import Words
from domain.catalogue import Catalogue, Family, Size
from domain.catalogue.diagnosis import Cause, SheetFigure, Source, Symptom
from domain.checks import Limit
from domain.geometry import hub_gap_mm
from domain.kinds import Piece
from domain.lighter_duty import lightest
from domain.order import OrderLine
from domain.size_check import check_size
from domain.sizing import Sizing
from domain.units import Quantity

_FROM_SHEET = "📖"


def symptom_name(symptom: Symptom, words: Words) -> str:
    return _in_language(symptom, "name", words)


def diagnosis_text(
    symptom: Symptom,
    size: Size | None,
    families: Sequence[Family],
    catalogue: Catalogue,
    words: Words,
    findings: str = "",
    has_figures: bool = True,
) -> str:
    """`families` are those that it may be. Another maker's coupling gets none of our figures."""
    checks: list[str] = []
    for cause in (catalogue.diagnosis.causes[key] for key in symptom.causes):
        if affected := [each for each in families if _applies(cause, each)]:
            only = _only_for(affected, words) if len(affected) < len(families) else ""
            figure = _figure(cause.figure, size, affected, words) if has_figures else ""
            checks.append(_check_text(len(checks) + 1, cause, only, figure, words))
    listed = lines(words("diagnosis.causes"), *checks)
    return paragraphs(
        lines(
            dotted(
                bold(f"🩺 {symptom_name(symptom, words)}"),
                _subject(size, families, words) if has_figures else "",
            ),
            _in_language(symptom, "advice", words),
            findings,
            words("diagnosis.lock_out"),
        ),
        listed,
        _spare_text(size, symptom.spare, words) if size and symptom.spare else "",
        italic(
            words("diagnosis.sources" if _FROM_SHEET in listed else "diagnosis.general_practice")
        ),
        words("part.estimates") if ESTIMATE_SIGN in listed else "",
    )


def temperature_text(measured: Quantity, families: Sequence[Family], words: Words) -> str:
    limit = min(family.traits.max_temperature_c for family in families)
    return words(
        "diagnosis.too_hot" if measured.in_sheet_units > limit else "diagnosis.not_too_hot",
        measured=quantity(measured, words),
        limit=limit,
    )


def size_conclusion(size: Size, sizing: Sizing, catalogue: Catalogue, words: Words) -> str:
    """Whether its size explains a failure. Blank unless the torque settles that."""

    def is_overloaded(of: Sizing) -> set[bool | None]:
        trials = (check_size(size, each, catalogue).trial for each in of.selections)
        return {t and any(check.limit is Limit.TORQUE for check in t.failures) for t in trials}

    found = is_overloaded(sizing)
    if found == {False}:
        return words("diagnosis.size_holds", size=size.name)
    if found != {True}:
        return ""
    if is_overloaded(lightest(sizing, catalogue)) == {True}:
        return words("diagnosis.too_small", size=size.name)
    return words("diagnosis.too_small_as_assumed", size=size.name)


def _in_language(row: Symptom | Cause, column: str, words: Words) -> str:
    in_english: str = getattr(row, f"{column}_{ENGLISH}")
    return getattr(row, f"{column}_{two_letter_code(words.language)}", in_english)


def _subject(size: Size | None, families: Sequence[Family], words: Words) -> str:
    kinds = {construction_name(family, words) for family in families}
    if len(kinds) > 1:
        return ""
    return f"{size.name if size else '/'.join(each.name for each in families)}, {kinds.pop()}"


def _applies(cause: Cause, family: Family) -> bool:
    is_unadvised = cause.figure is SheetFigure.BALANCING and not family.traits.balancing_grade
    return family.traits.construction in cause.constructions and not is_unadvised


def _only_for(families: Sequence[Family], words: Words) -> str:
    kinds = dict.fromkeys(construction_name(family, words) for family in families)
    return f" ({', '.join(kinds)})"


def _check_text(number: int, cause: Cause, only: str, figure: str, words: Words) -> str:
    name, check = (_in_language(cause, column, words) for column in ("name", "check"))
    mark = f" {_FROM_SHEET}" if cause.source is Source.SHEET and not figure else ""
    return lines(
        f"{number}. {bold(name)}{only}. {check}{mark}", figure and f"{_FROM_SHEET} {figure}"
    )


def _figure(
    figure: SheetFigure | None, size: Size | None, families: Sequence[Family], words: Words
) -> str:
    """With no size, only what holds for all of the families."""
    first = families[0]
    if figure is SheetFigure.MISALIGNMENT and not size:
        limits = {limits_of(each.sizes, words) for each in families}
        return limits.pop() if len(limits) == 1 else ""
    if figure is SheetFigure.BALANCING:
        grades = {family.traits.balancing_grade or "" for family in families}
        return words("diagnosis.balancing", grade=grades.pop()) if len(grades) == 1 else ""
    if figure is SheetFigure.TEMPERATURE:
        ranges = {answer(Aspect.TEMPERATURE, each.sizes[0], each, words) for each in families}
        most = min(family.traits.max_temperature_c for family in families)
        return ranges.pop() if len(ranges) == 1 else words("part.temperature_up_to", most=most)
    if not (figure and size) or (figure is SheetFigure.HUB_GAP and not hub_gap_mm(size)):
        return ""
    return answer(Aspect(figure), size, first, words)


def _spare_text(size: Size, piece: Piece, words: Words) -> str:
    item, code = item_name(OrderLine(size.name, piece), words), size.codes[piece]
    key = "diagnosis.spare" if code else "diagnosis.spare_uncoded"
    return words(key, item=item, code=copyable(code or size.code))
