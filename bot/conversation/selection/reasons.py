"""Questions about a result: which size it was, and why that one and not another."""

from dataclasses import replace

from bot.conversation.buttons import permanent
from bot.conversation.selection import results
from bot.conversation.selection.size_checks import show_verdict
from bot.conversation.state import Draft
from bot.conversation.tokens.packing import pack
from bot.conversation.tokens.reopening import Reopened
from bot.conversation.turn import Turn
from bot.understanding.verbs import Verb
from bot.views.result.working import why_not_text
from domain.size_check import verdict_on
from domain.sizing import size_enquiry
from domain.verdict import Verdict


def recap(turn: Turn, opened: Reopened) -> None:
    """After "não, o MX35 não atende", it is the size of that family which was offered."""
    draft, catalogue = turn.session.last_result or Draft(), turn.catalogue
    enquiry = opened.sizing.enquiry
    checked = catalogue.sizes.get(next(iter(draft.sizes_to_check), ""))
    if checked and verdict_on([checked], opened.sizing, catalogue) is Verdict.NONE:
        in_family = replace(enquiry, family=catalogue.family_of(checked).name)
        if all(each.recommended for each in size_enquiry(in_family, catalogue).selections):
            enquiry = in_family
    results.show_result(turn, replace(draft, enquiry=enquiry, sizes_to_check=()))


def explain_choice(turn: Turn, opened: Reopened, name: str) -> None:
    """`name` is that of the size or family that the user expected, if any."""
    catalogue, words, sizing = turn.catalogue, turn.words, opened.sizing
    size, selection = catalogue.sizes.get(name), sizing.selection
    other = selection.families.get(catalogue.family_of(size).name if size else name)
    if (
        other is None
        or sizing.has_several
        or (other is selection.headline and size in (None, other.size))
    ):
        results.show_working(turn, opened)
    elif size and size is not other.size:
        draft = turn.session.last_result or Draft(sizing.enquiry)
        before = turn.session
        show_verdict(turn, replace(draft, sizes_to_check=(name,)))
        # The question was about the result, which stays the one under discussion.
        turn.session = replace(before, refused_size=name)
    else:
        token = pack(replace(sizing.enquiry, family=other.family.name))
        switch = [permanent(other.size.name, Verb.RESULT, token)] if other.size else []
        working = permanent(words("button.working"), Verb.WORKING, opened.token)
        turn.say(why_not_text(other, sizing, words), [[*switch, working]])
