"""An order list, on screen, as text to paste and as a table. The sheets have no prices."""

from collections.abc import Sequence

from bot.views.markup import bold, copyable, dotted, lines, paragraphs
from bot.views.quantities import quantity
from bot.views.result.judgement import reason_name, withdrawal_lines
from bot.views.words import Words
from domain.catalogue import Catalogue, Size
from domain.kinds import Piece
from domain.order import OrderLine
from domain.size_check import judge_size, verdict_on
from domain.sizing import missing_inputs, size_enquiry
from domain.verdict import Verdict


def order_text(order: Sequence[OrderLine], catalogue: Catalogue, words: Words) -> str:
    numbered = (
        f"{n}. {line_text(line, catalogue, words)}" for n, line in enumerate(order, start=1)
    )
    return paragraphs(bold(words("order.title")), lines(*numbered))


def text_to_paste(order: Sequence[OrderLine], catalogue: Catalogue, words: Words) -> str:
    """One block, so that a tap copies it all."""
    texts = (
        f"{line.quantity} × "
        + " - ".join(
            filter(None, (*_cells(line, catalogue, words), _caution(line, catalogue, words)))
        )
        for line in order
    )
    return copyable(lines(words("order.heading"), *texts))


def order_table(
    order: Sequence[OrderLine], catalogue: Catalogue, words: Words
) -> list[list[str | float]]:
    """The headings, then a row for each line."""
    headings = (words(f"order.column_{name}") for name in ("code", "item", "bores", "quantity"))
    rows: list[list[str | float]] = [
        [*_cells(line, catalogue, words), line.quantity] for line in order
    ]
    cautions = [_caution(line, catalogue, words) for line in order]
    if not any(cautions):
        return [[*headings], *rows]
    noted = ([*row, caution] for row, caution in zip(rows, cautions, strict=True))
    return [[*headings, words("order.column_caution")], *noted]


def line_text(line: OrderLine, catalogue: Catalogue, words: Words) -> str:
    code, item, bores = _cells(line, catalogue, words)
    return dotted(
        f"{words.number(line.quantity)} × {item}",
        copyable(code),
        bores,
        _caution(line, catalogue, words),
    )


def item_name(line: OrderLine, words: Words) -> str:
    return words(f"order.item_{line.piece}", size=line.size)


def _cells(line: OrderLine, catalogue: Catalogue, words: Words) -> tuple[str, str, str]:
    size = catalogue.sizes.get(line.size)
    code = (size.codes[line.piece] if size else None) or words("order.no_code")
    if line.piece is Piece.ELEMENT:
        return code, item_name(line, words), ""
    bores = bores_text(line, size, words)
    return (
        code,
        item_name(line, words),
        words("order.bores", bores=bores) if any(line.bores) else bores,
    )


def _caution(line: OrderLine, catalogue: Catalogue, words: Words) -> str:
    """Whatever keeps the size from a plain ✅ on the drives that it was chosen for."""
    size = catalogue.sizes.get(line.size)
    drives = [each.within(catalogue) for each in line.drives]
    texts = []
    for drive in (each for each in drives if not missing_inputs(each, catalogue)):
        sizing = size_enquiry(drive, catalogue)
        if size is None or verdict_on([size], sizing, catalogue) is Verdict.NONE:
            texts.append(words("order.caution_none"))
            continue
        judgement = judge_size(size, sizing.couplings[0], drive, catalogue)
        keys = judgement.referrals or judgement.reasons
        names = words.all_of(list(dict.fromkeys(reason_name(key, words) for key in keys)))
        if judgement.verdict is not Verdict.FITS:
            texts.append(words(f"order.caution_{judgement.verdict}", names=names))
        texts += withdrawal_lines(drive, words)
    return " ".join(dict.fromkeys(texts))


def bores_text(line: OrderLine, size: Size | None, words: Words) -> str:
    unbored = words("order.pilot_bore" if size and size.pilot_bore_mm else "order.solid")
    return words.all_of(
        [quantity(bore, words) if bore else unbored for bore in line.bores] or [unbored]
    )
