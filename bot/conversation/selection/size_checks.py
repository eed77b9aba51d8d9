"""Yes or no: whether a size that the user names will take a duty."""

from collections.abc import Sequence
from dataclasses import replace

from bot.conversation.buttons import permanent
from bot.conversation.paging import MOST_RESULT_BUTTONS
from bot.conversation.selection.result_buttons import condition_rows, correction_rows, part_button
from bot.conversation.selection.results import remember_result, show_result
from bot.conversation.state import Draft
from bot.conversation.tokens.packing import pack
from bot.conversation.turn import Turn
from bot.understanding.verbs import Verb
from bot.views.markup import paragraphs
from bot.views.parts.diagnosis import size_conclusion
from bot.views.result.checks import failures
from bot.views.result.size_check import limits_text, verdict_text
from domain.catalogue import Size
from domain.enquiry import Enquiry
from domain.size_check import check_size, judge_limits, verdict_on
from domain.sizing import size_enquiry


def show_verdict(turn: Turn, draft: Draft, notice: str = "") -> None:
    catalogue, words = turn.catalogue, turn.words
    sizes = [catalogue.sizes[name] for name in draft.sizes_to_check if name in catalogue.sizes]
    if not sizes:
        show_result(turn, replace(draft, sizes_to_check=()), words("part.gone"))
        return
    enquiry = replace(draft.enquiry, family=None)
    sizing = size_enquiry(enquiry, catalogue, turn.profile.families)
    names = tuple(size.name for size in sizes)
    remember_result(turn, replace(draft, enquiry=enquiry, sizes_to_check=names), names[0])
    cause = size_conclusion(sizes[0], sizing, catalogue, words) if _failed(turn, sizes[0]) else ""
    turn.sizings.append(sizing)
    turn.verdicts.append(verdict_on(sizes, sizing, catalogue))
    conditions = condition_rows(turn, enquiry, sizes[0].name)
    corrections = correction_rows(turn, sizing, sizes[0].name)
    last_row = [
        part_button(turn, sizes[0]),
        permanent(words("button.full_selection"), Verb.RESULT, pack(enquiry)),
    ]
    while sum(map(len, (*conditions, *corrections, last_row))) > MOST_RESULT_BUTTONS:
        max(corrections, key=len).pop()
    turn.say_result(
        paragraphs(cause, verdict_text(sizes, sizing, catalogue, words), notice),
        [*conditions, *corrections, last_row],
    )


def verdict_in_brief(turn: Turn, enquiry: Enquiry, size_name: str) -> str:
    """On a size that was under discussion before the duty was given, if it is too small for it."""
    size, catalogue = turn.catalogue.sizes.get(size_name), turn.catalogue
    if size is None:
        return ""
    sizing = size_enquiry(enquiry, catalogue, turn.profile.families)
    trials = [check_size(size, each, catalogue).trial for each in sizing.selections]
    failed = [trial for trial in trials if trial and trial.failures]
    if len(failed) < len(trials):
        return ""
    return turn.words("verdict.in_mind", size=size.name, reason=failures(failed[0], turn.words))


def _failed(turn: Turn, size: Size) -> bool:
    """Whether the user has just told of its failure."""
    told = turn.session.inspection
    return bool(told and told.symptom and told.size == size.name and turn.is_recent(told.time))


def show_conditions(turn: Turn, sizes: Sequence[Size], enquiry: Enquiry) -> None:
    catalogue, words = turn.catalogue, turn.words
    texts = [limits_text(size, enquiry, catalogue, words) for size in sizes]
    turn.verdicts += [judge_limits(size, enquiry, catalogue)[0].verdict for size in sizes]
    turn.keep_quotes(enquiry)
    turn.remember_size(sizes[0])
    check = permanent(words("button.check_torque"), Verb.VERDICT, pack(enquiry, sizes[0].name))
    turn.say(
        paragraphs(*texts, words("verdict.torque_unchecked")),
        [[check], [part_button(turn, sizes[0])]],
    )
