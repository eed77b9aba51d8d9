"""The result card: one phone screen, with the answer first."""

from bot.views.markup import bold, copyable, dotted, lines, paragraphs
from bot.views.parts.aspects import bore_range, codes, heading, outline
from bot.views.quantities import estimate_sign, in_newton_metres, rounded, size_figure, torque
from bot.views.result.caveats import caveats, note_text
from bot.views.result.inputs import as_limits, assumptions, remarks, understood
from bot.views.result.judgement import MARKS, NOTE_MARK, coupling_reasons, reason_texts
from bot.views.result.problems import contacts, no_fit_title, why_nothing_fits_in_brief
from bot.views.result.train import titled_couplings
from bot.views.words import Words
from domain.catalogue import Catalogue, Size
from domain.lighter_duty import LighterDuty
from domain.sizing import Coupling, Sizing
from domain.verdict import OF_THE_SIZE, Verdict, judge
from domain.working import FamilyResult, Note, Selection


def result_card(
    sizing: Sizing, catalogue: Catalogue, words: Words, lighter: LighterDuty | None = None
) -> str:
    answers = []
    for title, coupling in titled_couplings(sizing, words):
        answers.append(
            lines(title and bold(title), answer_block(coupling, sizing, catalogue, words))
        )
        # With several couplings on one card, the other families are left to their buttons.
        if not (sizing.has_several and coupling.size):
            answers.append(_alternatives(coupling, sizing, catalogue, words))
    needs_a_person = sizing.is_unsolved or any(
        each.judgement.referrals for each in sizing.couplings
    )
    return paragraphs(
        *answers,
        inputs_block(sizing, catalogue, words, lighter),
        noted(caveats(sizing, catalogue, words)),
        lines(words("no_fit.contact"), contacts(catalogue, words)) if needs_a_person else "",
    )


def inputs_block(
    sizing: Sizing, catalogue: Catalogue, words: Words, lighter: LighterDuty | None = None
) -> str:
    assumed = assumptions(sizing, words)
    return lines(
        *understood(sizing.enquiry, catalogue, words, sizing.selection.factor.fc),
        *(remarks(sizing.enquiry, words) if sizing.verdict is Verdict.NONE else ()),
        words("card.assumed", assumed=words.all_of(assumed)) if assumed else "",
        _lighter(lighter, sizing, words) if lighter else "",
    )


def recommended_sizes(sizing: Sizing) -> str:
    """Each with its verdict's mark."""
    return " + ".join(
        f"{MARKS[each.judgement.verdict]} {each.selection.recommended or ''}".strip()
        for each in sizing.couplings
    )


def noted(texts: list[str]) -> str:
    return lines(*(f"{NOTE_MARK} {text}" for text in texts))


def torque_used(torque_kgfm: float, size: Size, words: Words) -> str:
    assert size.torque_kgfm
    return words(
        "card.torque",
        used=rounded(torque_kgfm, words),
        rated=size_figure(size, "torque_kgfm", words),
        percent=max(1, round(100 * torque_kgfm / size.torque_kgfm)),
        used_nm=in_newton_metres(torque_kgfm, words),
        rated_nm=estimate_sign(size, "torque_kgfm") + in_newton_metres(size.torque_kgfm, words),
    )


def answer_block(coupling: Coupling, sizing: Sizing, catalogue: Catalogue, words: Words) -> str:
    selection, reasons = coupling.selection, coupling_reasons(coupling, sizing.enquiry, words)
    result, torque_kgfm = selection.headline, selection.torque_kgfm
    if result is None or result.size is None or torque_kgfm is None:
        return lines(
            bold(no_fit_title(selection, words)),
            *reasons,
            words("no_fit.torque", torque=torque(torque_kgfm, words)) if torque_kgfm else "",
            *why_nothing_fits_in_brief(selection, catalogue, words),
        )
    size = result.size
    speed = words("card.speed", rpm=size_figure(size, "max_rpm", words))
    return paragraphs(
        lines(
            f"{MARKS[coupling.judgement.verdict]} {heading(size, result.family, words)}",
            *reasons,
            codes(size, words),
        ),
        lines(
            torque_used(torque_kgfm, size, words),
            dotted(bore_range(size, words), speed),
            outline(size, words),
        ),
    )


def _alternatives(coupling: Coupling, sizing: Sizing, catalogue: Catalogue, words: Words) -> str:
    selection = coupling.selection
    groups: dict[object, list[FamilyResult]] = {}
    for result in selection.ranked:
        if result is not selection.headline and result.size:
            twins = result.family.traits.twin_of or result.family.name
            groups.setdefault((twins, result.size.d_mm, *selection.notes(result)), []).append(
                result
            )
    if not groups:
        return ""
    texts = [
        lines(_alternative(selection, twins, words), *(f"  ↳ {each}" for each in reasons))
        for twins in groups.values()
        if twins[0].size
        for reasons in [alternatives_reasons(twins[0].size, coupling, sizing, catalogue, words)]
    ]
    return lines(bold(alternatives_title(coupling, words)), *texts)


def alternatives_reasons(
    size: Size, coupling: Coupling, sizing: Sizing, catalogue: Catalogue, words: Words
) -> list[str]:
    """An alternative's conditions, less those that the title or the mark for estimates shows."""
    own = judge(size, sizing.enquiry, catalogue, coupling.selection, coupling.joint.position)
    told = {*coupling.judgement.reasons} - OF_THE_SIZE | {"derived_rating"}
    untold = tuple(key for key in own.reasons if key not in told)
    texts = reason_texts(untold, size, sizing.enquiry, words)
    above = reason_texts(coupling.judgement.reasons, coupling.size, sizing.enquiry, words)
    return list(dict.fromkeys(words("card.likewise") if text in above else text for text in texts))


def alternatives_title(coupling: Coupling, words: Words) -> str:
    """The heading over the alternatives, which share any condition of the drive itself."""
    judgement = coupling.judgement
    if judgement.referrals or set(judgement.reasons) - OF_THE_SIZE:
        return words("card.also_likewise")
    return words("card.also" if coupling.size else "card.instead")


def _alternative(selection: Selection, twins: list[FamilyResult], words: Words) -> str:
    sizes = [size for result in twins if (size := result.size_to_offer)]
    first, notes = twins[0], selection.notes(twins[0])
    smaller = first.size if first.size not in sizes else None
    # A shaft that outgrows the printed size is no surprise; a table that under-rates is.
    told = [] if smaller else [Note.TYPICAL_SHAFT_DOES_NOT_FIT]
    duty = selection.duty
    if first.is_table_under_rated and not (duty.brake_torque_kgfm or duty.peak_torque_kgfm):
        told += [Note.TABLE_OVERRULED, Note.TABLE_OVERRULED_AS_PRECAUTION]
    return lines(
        dotted(
            " / ".join(size.name for size in sizes),
            f"Ø{size_figure(sizes[0], 'd_mm', words)}",
            " / ".join(copyable(size.code) for size in sizes),
            words("card.estimated") if Note.DERIVED_RATING in notes else "",
            words("card.table_dash") if Note.TABLE_DASH in notes else "",
        ),
        *(f"  ↳ {note_text(note, selection, first, words)}" for note in notes if note in told),
        "  ↳ "
        + words(
            "card.smaller_bore", size=smaller.name, mm=size_figure(smaller, "max_bore_mm", words)
        )
        if smaller
        else "",
    )


def _lighter(lighter: LighterDuty, sizing: Sizing, words: Words) -> str:
    duty = words.all_of(as_limits(lighter.corrections, words))
    key = "card.lighter" if lighter.is_first_coupling else "card.lighter_output"
    return words(key, duty=duty, size=bold(lighter.size_name))
