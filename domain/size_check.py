"""Whether one named size will take a duty."""

from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

from domain.catalogue import Catalogue, Size
from domain.checks import Trial, try_size
from domain.enquiry import Enquiry
from domain.sizing import Coupling, Sizing
from domain.values import stated_limits
from domain.verdict import Judgement, Verdict, judge, worst
from domain.working import FamilyResult, Selection


class Finding(StrEnum):
    HOLDS = "holds"
    FAILS = "fails"
    BELOW_TABLE = "below_table"  # Table 1 allows it, but Table 2 asks for a larger size
    UNRATED = "unrated"
    NO_FACTOR = "no_factor"


class SizeCheck(NamedTuple):
    finding: Finding
    trial: Trial | None
    result: FamilyResult  # of the size's own family


def check_size(size: Size, selection: Selection, catalogue: Catalogue) -> SizeCheck:
    family = catalogue.family_of(size)
    result = selection.families[family.name]
    if not size.is_rated:
        return SizeCheck(Finding.UNRATED, None, result)
    if selection.torque_kgfm is None:
        return SizeCheck(Finding.NO_FACTOR, None, result)
    trial = try_size(family, size, selection.duty, selection.torque_kgfm)
    if trial.failures:
        return SizeCheck(Finding.FAILS, trial, result)
    finding = Finding.BELOW_TABLE if size in result.below_table else Finding.HOLDS
    return SizeCheck(finding, trial, result)


def judge_size(size: Size, coupling: Coupling, enquiry: Enquiry, catalogue: Catalogue) -> Judgement:
    holds = check_size(size, coupling.selection, catalogue).finding is Finding.HOLDS
    position = coupling.joint.position
    return judge(size if holds else None, enquiry, catalogue, coupling.selection, position)


def verdict_on(sizes: list[Size], sizing: Sizing, catalogue: Catalogue) -> Verdict:
    return worst(
        judge_size(size, coupling, sizing.enquiry, catalogue).verdict
        for size in sizes
        for coupling in sizing.couplings
    )


def common_size(sizings: Sequence[Sizing], catalogue: Catalogue) -> tuple[Size, Verdict] | None:
    """The slimmest of their choices that holds for all, estimates last, with its worst verdict."""
    if any(each.has_several for each in sizings):
        return None
    choices = (result.size for each in sizings for result in each.selection.ranked if result.size)
    judged = [
        (size, worst(verdict_on([size], each, catalogue) for each in sizings)) for size in choices
    ]
    holding = (each for each in judged if each[1] is not Verdict.NONE)
    return min(holding, key=lambda e: (e[0].is_estimate("torque_kgfm"), e[0].d_mm), default=None)


def judge_limits(
    size: Size, enquiry: Enquiry, catalogue: Catalogue
) -> tuple[Judgement, Trial | None]:
    """With no duty known: on the speed, shafts, temperature and conditions that are stated."""
    limits = stated_limits(enquiry, catalogue)
    trial = try_size(catalogue.family_of(size), size, limits, None) if size.is_rated else None
    return judge(size if trial and not trial.failures else None, enquiry, catalogue), trial
