"""A machine of unstated kind, such as "bomba", where the kind is not worth asking or not known."""

from dataclasses import replace

from bot.conversation.selection import drafts
from bot.conversation.state import Draft
from bot.conversation.turn import Turn
from bot.reading.facts import Doubt
from bot.views.names import load_name
from bot.views.result.problems import quoted
from domain.catalogue import Catalogue
from domain.catalogue.rows import ConditionKind
from domain.enquiry import Enquiry
from domain.kinds import Load
from domain.lighter_duty import deciding_inputs
from domain.sizing import missing_inputs, size_enquiry
from domain.values import load_class


def without_needless_kind(turn: Turn, draft: Draft) -> Draft:
    """Settles the kind if every one gives the same answer. Forgets one that was since stated."""
    doubt, catalogue = draft.assumed_kind, turn.catalogue
    if doubt and (draft.enquiry.machine or draft.enquiry.load != _heaviest(doubt, catalogue)):
        draft = replace(draft, assumed_kind=None)
    if draft.is_guided or draft.sizes_to_check or (doubt := drafts.open_kind(draft)) is None:
        return draft
    settled = with_heaviest_kind(draft, catalogue)
    if settled is None or drafts.next_question(settled, catalogue):
        return draft
    return settled if _gives_one_answer(turn, settled.enquiry, doubt) else draft


def with_heaviest_kind(draft: Draft, catalogue: Catalogue) -> Draft | None:
    """None if a kind changes the verdict, as a passenger lift has."""
    doubt = drafts.open_kind(draft)
    decisive = (
        each for each in catalogue.conditions.values() if each.kind is not ConditionKind.NOTE
    )
    special = {key for each in decisive for key in each.machines}
    if doubt is None or any(option.machine in special for option in doubt.options):
        return None
    load = _heaviest(doubt, catalogue)
    return (
        replace(drafts.with_facts(draft, Enquiry(load=load)), assumed_kind=doubt) if load else None
    )


def kind_notice(turn: Turn, draft: Draft) -> str:
    doubt, load = draft.assumed_kind, draft.enquiry.load
    if not (doubt and load):
        return ""
    key = "kind.same_size" if _gives_one_answer(turn, draft.enquiry, doubt) else "kind.heaviest"
    return turn.words(key, text=quoted(doubt.text), load=load_name(load, turn.words))


def _loads(doubt: Doubt, catalogue: Catalogue) -> list[Load]:
    found = {load_class(option.within(catalogue), catalogue) for option in doubt.options}
    return [load for load in Load if load in found]


def _heaviest(doubt: Doubt, catalogue: Catalogue) -> Load | None:
    return next(reversed(_loads(doubt, catalogue)), None)


def _gives_one_answer(turn: Turn, enquiry: Enquiry, doubt: Doubt) -> bool:
    answers = set()
    for load in _loads(doubt, turn.catalogue):
        each = replace(enquiry, load=load)
        if missing_inputs(each, turn.catalogue) or deciding_inputs(each, turn.catalogue):
            return False
        sizing = size_enquiry(each, turn.catalogue, turn.profile.families)
        answers.add((sizing.verdict, *(side.recommended for side in sizing.selections)))
        if len(answers) > 1:
            return False
    return True
