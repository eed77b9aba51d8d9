"""Look-ups: a family, a size's card, and sizes side by side."""

from collections.abc import Iterable, Sequence

from bot.reading.facts import PartMention
from bot.views.markup import bold, copyable, dotted, lines, paragraphs
from bot.views.names import construction_name
from bot.views.parts.aspects import Aspect, answer, codes, element_size, equivalent_name, heading
from bot.views.quantities import ESTIMATE_SIGN, size_figure
from bot.views.words import Words
from domain.catalogue import Catalogue, Family, Size
from domain.kinds import Piece

_ON_CARD = (
    (Aspect.TORQUE, Aspect.SPEED, Aspect.BORE, Aspect.TEMPERATURE),
    (Aspect.DIMENSIONS, Aspect.WEIGHT, Aspect.MATERIAL),
)


def part_card(mention: PartMention, catalogue: Catalogue, words: Words) -> str:
    size = catalogue.sizes[mention.size]
    family = catalogue.family_of(size)
    answers = [[answer(aspect, size, family, words) for aspect in group] for group in _ON_CARD]
    return paragraphs(
        lines(
            _how_named(mention, size, family, words),
            heading(size, family, words),
            codes(size, words),
        ),
        lines(*answers[0]),
        lines(*answers[1], element_size(size, words)),
        answer(Aspect.EQUIVALENT, size, family, words) if size.equivalent else "",
        _standing(size, words),
    )


def comparison(sizes: Sequence[Size], catalogue: Catalogue, words: Words) -> str:
    """A line for each figure, with the sizes side by side."""

    def row(label: str, values: list[str]) -> str:
        return f"{label}: {' | '.join(values)}"

    def figures(column: str) -> str:
        return row(words(f"compare.{column}"), [size_figure(s, column, words) for s in sizes])

    columns = ("torque_kgfm", "max_rpm", "max_bore_mm", "d_mm", "l_mm", "weight_kg")
    table = lines(
        bold(" | ".join(size.name for size in sizes)),
        " | ".join(construction_name(catalogue.family_of(size), words) for size in sizes),
        *map(figures, (*columns, "radial_mm", "angular_deg")),
        row(words("compare.code"), [copyable(size.code) for size in sizes]),
    )
    return paragraphs(table, _legend(table, words))


def named_as(mention: PartMention, catalogue: Catalogue, words: Words) -> str:
    """What a spare's code stands for, above an answer that is about its whole coupling."""
    size = catalogue.sizes[mention.size]
    code = size.codes[mention.piece]
    if mention.piece is Piece.COMPLETE or not code:
        return ""
    return words(f"code_is.{mention.piece}", code=copyable(code), size=size.name)


def _how_named(mention: PartMention, size: Size, family: Family, words: Words) -> str:
    if mention.by_equivalent:
        return words("part.named_by_equivalent", name=equivalent_name(size, family))
    code = size.codes[mention.piece]
    if mention.piece is not Piece.COMPLETE and code:
        return words(f"named_by.{mention.piece}", code=copyable(code))
    return ""


def _standing(size: Size, words: Words) -> str:
    return lines(
        words("part.estimates") if size.has_derived_rating or size.restored else "",
        "" if size.is_rated else words("part.unrated"),
    )


def family_list(families: Iterable[Family], words: Words) -> str:
    text = lines(*(_family_summary(family, words) for family in families))
    return paragraphs(text, _legend(text, words))


def _family_summary(family: Family, words: Words) -> str:
    largest = family.rated_sizes[-1]
    return dotted(
        bold(family.name),
        construction_name(family, words),
        words("catalog.up_to", torque=size_figure(largest, "torque_kgfm", words)),
    )


def family_table(family: Family, words: Words) -> str:
    table = lines(
        *(
            words(
                "catalog.size",
                size=size.name,
                torque=size_figure(size, "torque_kgfm", words),
                bore=size_figure(size, "max_bore_mm", words),
                diameter=size_figure(size, "d_mm", words),
            )
            for size in family.sizes
        )
    )
    shared = (
        answer(each, family.sizes[0], family, words)
        for each in (Aspect.MATERIAL, Aspect.TEMPERATURE)
    )
    return paragraphs(lines(_family_summary(family, words), *shared), table, _legend(table, words))


def _legend(table: str, words: Words) -> str:
    return lines(
        words("part.estimates") if ESTIMATE_SIGN in table else "",
        words("part.unknowns") if "?" in table else "",
    )
