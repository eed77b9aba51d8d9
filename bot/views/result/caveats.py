"""What a user must know before trusting a result."""

from collections.abc import Iterator

from bot.views.names import driver_name, load_name, machine_name
from bot.views.result.checks import failures
from bot.views.result.judgement import note_lines
from bot.views.result.train import shaft_name
from bot.views.words import Words
from domain.catalogue import Catalogue
from domain.checks import Limit
from domain.enquiry import DriverRemark, Enquiry
from domain.sizing import Sizing
from domain.values import load_class
from domain.working import FamilyResult, Note, Selection

_UNCHECKED = (Note.DRIVER_SHAFT_NOT_CHECKED, Note.DRIVEN_SHAFT_NOT_CHECKED)


def caveats(sizing: Sizing, catalogue: Catalogue, words: Words) -> list[str]:
    """The warnings about the recommended sizes and the inputs, without repeats."""
    of_results = (
        caveat
        for side in sizing.selections
        for caveat in (
            result_caveats(side, side.headline, words, Note.DERIVED_RATING)
            if side.headline
            else _no_fit(side, words)
        )
    )
    unchecked = (
        unchecked_shafts(sizing, words) if any(s.headline for s in sizing.selections) else ""
    )
    notes = (
        text
        for each in sizing.couplings
        for text in note_lines(each.judgement, each.size, each, sizing, catalogue, words)
    )
    texts = [*of_results, *notes, unchecked, *input_caveats(sizing, catalogue, words)]
    return [text for text in dict.fromkeys(texts) if text]


def result_caveats(
    selection: Selection, result: FamilyResult, words: Words, *among_reasons: Note
) -> list[str]:
    """The warnings about one family's size, less unchecked shafts and its verdict's reasons."""
    told = _UNCHECKED + (among_reasons if result.size and result.size.has_derived_rating else ())
    notes = [note for note in selection.notes(result) if note not in told]
    return [note_text(note, selection, result, words) for note in notes if result.size]


def note_text(note: Note, selection: Selection, result: FamilyResult, words: Words) -> str:
    """For any note about a size that was found, other than an unchecked shaft."""
    assert result.size
    match note:
        case Note.TABLE_OVERRULED | Note.TABLE_OVERRULED_AS_PRECAUTION:
            reason = failures(result.trials[0], words)
            return words(f"note.{note}", printed=result.table_size or "", reason=reason)
        case Note.TYPICAL_SHAFT_DOES_NOT_FIT:
            return _typical_shaft(selection, result, words)
        case Note.BALANCING:
            return words("note.balancing", grade=result.family.traits.balancing_grade or "")
    return words(f"note.{note}", size=result.size.name, family=result.family.name)


def unchecked_shafts(sizing: Sizing, words: Words) -> str:
    shafts = [
        shaft_name(sizing.enquiry, each.joint.position, side, words)
        for each in sizing.couplings
        for side, shaft in enumerate(each.joint.shafts)
        if shaft is None
    ]
    return words.count("note.unchecked", len(shafts), shafts=words.all_of(shafts)) if shafts else ""


def input_caveats(sizing: Sizing, catalogue: Catalogue, words: Words) -> list[str]:
    enquiry, selection = sizing.enquiry, sizing.selection
    texts = [_machine_class(enquiry, catalogue, words), _stated_factor(selection, words)]
    if enquiry.driver_remark in (DriverRemark.MANY_CYLINDERS, DriverRemark.FLUID_MOTOR):
        column = driver_name(selection.duty.driver, words)
        texts.append(words(f"note.{enquiry.driver_remark}", column=column))
    return [text for text in texts if text]


def _no_fit(selection: Selection, words: Words) -> Iterator[str]:
    """With no size: says if the printed table names one, or if an estimate ruled it out."""
    unfit = selection.unfit_choice
    for result in [unfit] if unfit else selection.families.values():
        if result.is_table_under_rated:
            is_precaution = Note.TABLE_OVERRULED_AS_PRECAUTION in selection.notes(result)
            key = "note.withheld_as_precaution" if is_precaution else "note.table_overruled"
            reason = failures(result.trials[0], words)
            yield words(key, printed=result.table_size or "", reason=reason)
        miss = result.nearest_miss
        # A family that is too weak by far was not ruled out by its estimates.
        is_too_weak = miss and any(check.limit is Limit.TORQUE for check in miss.failures)
        is_close = unfit or result.is_table_under_rated or not is_too_weak
        if miss and is_close and any(check.is_derived for check in miss.failures):
            yield words("note.derived_rating", family=result.family.name)


def _typical_shaft(selection: Selection, result: FamilyResult, words: Words) -> str:
    assert selection.typical_shaft
    assert result.size
    typical, larger = selection.typical_shaft, result.size_for_typical_shaft
    shaft = words(
        "typical.at_least" if typical.is_lower_bound else "typical.exact", mm=typical.shaft_mm
    )
    if larger:
        return words("typical.next_size", size=result.size.name, shaft=shaft, larger=larger.name)
    return words("typical.no_size", size=result.size.name, shaft=shaft, family=result.family.name)


def _machine_class(enquiry: Enquiry, catalogue: Catalogue, words: Words) -> str:
    machine = catalogue.machines.get(enquiry.machine or "")
    if machine is None or enquiry.reversing:
        return ""
    names = {"machine": machine_name(machine, words), "load": load_name(machine.load, words)}
    if not machine.in_table_3:
        return "" if enquiry.load else words("note.suggested_class", **names)
    if enquiry.load in (None, machine.load):
        return words("note.two_classes", **names) if machine.lighter_load else ""
    if enquiry.load != machine.lighter_load:
        is_taken = load_class(enquiry, catalogue) is enquiry.load
        return words("note.own_class" if is_taken else "note.class_kept", **names)
    if machine.lighter_in:
        return words("note.lighter_in", families=words.all_of(machine.lighter_in), **names)
    return words("note.lighter_class", **names)


def _stated_factor(selection: Selection, words: Words) -> str:
    stated, fc = selection.duty.service_factor, selection.factor.fc
    if stated is None or fc is None:
        return ""
    if stated < fc:
        return words("note.factor_ignored", stated=stated, fc=fc)
    return words("note.factor_used", stated=stated)
