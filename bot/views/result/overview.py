"""Results in a few lines, each with its verdict and the reasons for it."""

from collections.abc import Sequence

from bot.views.markup import bold, dotted, lines, paragraphs
from bot.views.parts.aspects import codes
from bot.views.quantities import torque
from bot.views.result.card import recommended_sizes, result_card
from bot.views.result.inputs import in_brief
from bot.views.result.judgement import MARKS, all_reasons
from bot.views.result.train import titled_couplings
from bot.views.words import Words
from domain.catalogue import Catalogue
from domain.enquiry import Enquiry
from domain.size_check import common_size
from domain.sizing import Sizing
from domain.verdict import Verdict


def overview_text(results: Sequence[Sizing | Enquiry], catalogue: Catalogue, words: Words) -> str:
    """An enquiry stands for a drive that is not yet fully described."""
    texts = [
        lines(
            bold(f"{at}. {in_brief(each.enquiry, catalogue, words)}"),
            dotted(recommended_sizes(each), _torque(each, words)),
            *all_reasons(each, words),
        )
        if isinstance(each, Sizing)
        else lines(bold(f"{at}. {in_brief(each, catalogue, words)}"), words("overview.unfinished"))
        for at, each in enumerate(results, start=1)
    ]
    sizings = [each for each in results if isinstance(each, Sizing)]
    if len(sizings) < len(results):
        return paragraphs(*texts)
    if not (common := common_size(sizings, catalogue)):
        return paragraphs(*texts, words("overview.no_common_size"))
    size, verdict = common
    return paragraphs(*texts, words("overview.common_size", mark=MARKS[verdict], size=size.name))


def bottom_line_text(sizing: Sizing, catalogue: Catalogue, words: Words) -> str:
    if sizing.verdict is Verdict.NONE:
        return result_card(sizing, catalogue, words)
    parts = (
        lines(title, f"{MARKS[each.judgement.verdict]} {bold(size.name)}", codes(size, words))
        for title, each in titled_couplings(sizing, words)
        if (size := each.size)
    )
    advice = words("overview.buy" if sizing.verdict is Verdict.FITS else "overview.settle_first")
    return paragraphs(
        *parts,
        lines(*all_reasons(sizing, words)),
        lines(in_brief(sizing.enquiry, catalogue, words), advice),
    )


def _torque(sizing: Sizing, words: Words) -> str:
    selection = sizing.selection
    if sizing.has_several or not (selection.torque_kgfm and selection.factor.fc):
        return ""
    needed = torque(selection.torque_kgfm, words)
    return words("overview.torque", torque=needed, fc=selection.factor.fc)
