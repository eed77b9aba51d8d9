"""The calculation, step by step, for someone who must explain it."""

from typing import NamedTuple

from bot.views.markup import bold, dotted, lines, paragraphs
from bot.views.names import construction_name, driver_name, load_name
from bot.views.quantities import ESTIMATE_SIGN, rounded, torque
from bot.views.result.card import inputs_block, noted, recommended_sizes
from bot.views.result.caveats import caveats
from bot.views.result.checks import failing, passing
from bot.views.result.judgement import all_reasons
from bot.views.result.problems import stopped_families, why_nothing_fits
from bot.views.result.train import joint_lines, titled_couplings
from bot.views.words import Words
from domain.catalogue import Catalogue
from domain.catalogue.model import DASH
from domain.checks import Trial
from domain.duty import Duty
from domain.service_factor import MINIMUM_FC
from domain.sizing import Sizing
from domain.torque import KGFM_RPM_PER_CV, design_torque_kgfm
from domain.units import TORQUE_UNITS
from domain.working import FamilyResult, Selection

PASS, FAIL = "✓", "✗"


class Step(NamedTuple):
    title: str
    lines: list[str]


def working_text(sizing: Sizing, catalogue: Catalogue, words: Words) -> str:
    has_size = any(side.recommended for side in sizing.selections)
    title = bold(dotted(words("working.title"), recommended_sizes(sizing) if has_size else ""))
    parts = [
        lines(title, *all_reasons(sizing, words)),
        lines(inputs_block(sizing, catalogue, words), _power_from_torque(sizing, words)),
        *map(_text, shared_steps(sizing, words)),
    ]
    for side, coupling in titled_couplings(sizing, words):
        if side:
            parts.append(bold(side.upper()))
        parts += map(_text, sizing_steps(coupling.selection, catalogue, words))
    told = noted(caveats(sizing, catalogue, words))
    is_unexplained = ESTIMATE_SIGN not in told + parts[0] and any(
        ESTIMATE_SIGN in part for part in parts
    )
    return paragraphs(*parts, lines(told, words("part.estimates") if is_unexplained else ""))


def shared_steps(sizing: Sizing, words: Words) -> list[Step]:
    """The steps of the calculation that all the drive's couplings share."""
    train = Step(words("working.train"), joint_lines(sizing, words))
    return [train] * bool(sizing.enquiry.stages) + [_factor_step(sizing.selection, words)]


def _factor_step(selection: Selection, words: Words) -> Step:
    duty, factor = selection.duty, selection.factor
    load, driver = load_name(duty.load, words), driver_name(duty.driver, words)
    texts = [
        words("working.fs", fs=factor.fs, load=load, driver=driver),
        words("working.ft", ft=factor.ft, hours=duty.hours),
    ]
    if factor.fp and factor.product and factor.fc:
        texts.append(words("working.fp", fp=factor.fp, starts=rounded(duty.starts, words)))
        texts.append(
            words("working.fc", fs=factor.fs, ft=factor.ft, fp=factor.fp, fc=factor.product)
        )
        if factor.fc > factor.product:
            is_minimum = factor.fc == float(MINIMUM_FC)
            texts.append(words("working.minimum" if is_minimum else "working.stated", fc=factor.fc))
    return Step(words("working.factor"), texts)


def sizing_steps(selection: Selection, catalogue: Catalogue, words: Words) -> list[Step]:
    """All that follows the service factor, for one coupling."""
    duty, fc, torque_kgfm = selection.duty, selection.factor.fc, selection.torque_kgfm
    if fc is None or torque_kgfm is None:
        return [Step(words("working.no_fit"), why_nothing_fits(selection, catalogue, words))]
    formula = words(
        "working.formula",
        constant=float(KGFM_RPM_PER_CV),
        power=rounded(duty.power_cv, words),
        fc=fc,
        rpm=rounded(duty.rpm, words),
        torque=torque(design_torque_kgfm(duty.power_cv, duty.rpm, fc), words),
    )
    steps = [
        Step(words("working.torque"), [formula, *_extra_torques(duty, fc, torque_kgfm, words)])
    ]
    shown = selection.families[duty.family.upper()] if duty.family else selection.headline
    if shown:
        steps += [_table_2(shown, words), _table_1(shown, words)]
    if others := [
        text for r in selection.ranked if r is not shown for text in _in_brief(r, selection, words)
    ]:
        steps.append(Step(words("working.others"), others + _typical_motor(selection, words)))
    if stopped := stopped_families(selection, words):
        steps.append(Step(words("working.no_fit"), stopped))
    return steps


def _extra_torques(duty: Duty, fc: float, highest_kgfm: float, words: Words) -> list[str]:
    texts = []
    if brake := duty.brake_torque_kgfm:
        figures = {"brake": rounded(brake, words), "torque": torque(brake * fc, words)}
        texts.append(words("working.brake", fc=fc, **figures))
    if duty.peak_torque_kgfm:
        texts.append(words("working.peak", torque=torque(duty.peak_torque_kgfm, words)))
    return [*texts, words("working.highest", torque=torque(highest_kgfm, words))] if texts else []


def _table_2(result: FamilyResult, words: Words) -> Step:
    title = words("working.table_2", family=result.family.name)
    if result.lookup is None:
        return Step(
            title, [words("working.no_block" if result.family.blocks else "working.no_table")]
        )
    cell = result.lookup.cell
    unnamed = words("working.dash" if cell.printed == DASH else "working.illegible")
    texts = [
        words(
            "working.cell",
            rpm=cell.rpm,
            power=cell.power_cv,
            fc=cell.fc,
            size=cell.size_name or unnamed,
        )
    ]
    if result.lookup.is_past_end:
        texts.append(words("working.past_end"))
    if below := [size.name for size in result.below_table]:
        texts.append(f"{FAIL} " + words("working.below_table", sizes=", ".join(below)))
    return Step(title, texts)


def _table_1(result: FamilyResult, words: Words) -> Step:
    texts = [_rejected(trial, words) for trial in result.trials if trial.failures]
    if result.size:
        texts.append(words(f"working.method_{result.method}", size=bold(result.size.name)))
        texts += [f"{PASS} {passing(check, words)}" for check in result.trials[-1].checks]
    return Step(words("working.table_1", family=result.family.name), texts)


def _in_brief(result: FamilyResult, selection: Selection, words: Words) -> list[str]:
    """The size, why it is not the headline, and why the next smaller one was rejected."""
    assert result.size
    chosen = words("working.other", size=result.size.name, method=result.method or 0)
    first = selection.ranks[selection.ranked[0].family.name]
    reason = selection.ranks[result.family.name].behind(first)
    if reason and not selection.duty.family:
        chosen += ": " + words(f"behind.{reason}")
    return [f"{PASS} {chosen}", *(_rejected(trial, words) for trial in result.trials[-2:-1])]


def why_not_text(other: FamilyResult, sizing: Sizing, words: Words) -> str:
    """Why a family is not the headline."""
    selection, first = sizing.selection, sizing.selection.headline
    if not (other.size and first and first.size):
        miss = other.nearest_miss
        return lines(
            words("why.none", family=other.family.name), _rejected(miss, words) if miss else ""
        )
    reason = selection.ranks[other.family.name].behind(selection.ranks[first.family.name])
    key = "why.chosen" if selection.duty.family or not reason else f"why.{reason}"
    return lines(
        bold(
            words(
                "why.also_fits", size=other.size.name, kind=construction_name(other.family, words)
            )
        ),
        words(
            key,
            size=other.size.name,
            first=first.size.name,
            mm=other.size.d_mm,
            first_mm=first.size.d_mm,
        ),
        *all_reasons(sizing, words),
    )


def _rejected(trial: Trial, words: Words) -> str:
    """A rejected size, with its first failed check."""
    return f"{FAIL} {trial.size.name}: {failing(trial.failures[0], words)}"


def _typical_motor(selection: Selection, words: Words) -> list[str]:
    typical = selection.typical_shaft
    return [words("working.typical", mm=typical.shaft_mm, frame=typical.frame)] if typical else []


def _power_from_torque(sizing: Sizing, words: Words) -> str:
    enquiry = sizing.enquiry
    stated, duty = enquiry.power, sizing.selection.duty
    if stated is None or stated.unit not in TORQUE_UNITS:
        return ""
    return words(
        "working.power",
        torque=rounded(stated.in_sheet_units, words),
        rpm=rounded(sizing.joints[-1 if enquiry.is_torque_at_machine else 0].rpm or 0, words),
        constant=float(KGFM_RPM_PER_CV),
        power=rounded(duty.power_cv, words),
    )


def _text(step: Step) -> str:
    return lines(bold(step.title), *step.lines)
