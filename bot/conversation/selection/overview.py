"""Results in a few lines: every drive of the chat together, or the one in focus by itself."""

from collections.abc import Sequence

from bot.conversation.buttons import permanent
from bot.conversation.effects import Button
from bot.conversation.state import Drive
from bot.conversation.tokens.reopening import Reopened
from bot.conversation.turn import Turn
from bot.understanding.verbs import Verb
from bot.views.markup import shorten
from bot.views.result.inputs import in_brief
from bot.views.result.overview import bottom_line_text, overview_text
from domain.sizing import Sizing, missing_inputs, size_enquiry

_LONGEST_LABEL = 40


def show_drives(turn: Turn, _: str = "") -> None:
    catalogue, drives = turn.catalogue, turn.session.drives
    if not drives[1:]:
        turn.routes.taps[Verb.RECAP](turn, "")
        return
    enquiries = [each.enquiry.within(catalogue) for each in drives]
    results = [
        each
        if missing_inputs(each, catalogue)
        else size_enquiry(each, catalogue, turn.profile.families)
        for each in enquiries
    ]
    turn.verdicts += [each.verdict for each in results if isinstance(each, Sizing)]
    turn.say_aside(overview_text(results, catalogue, turn.words), drive_rows(turn, drives))


def drive_rows(turn: Turn, drives: Sequence[Drive]) -> list[list[Button]]:
    labels = (shorten(each, _LONGEST_LABEL) for each in numbered_briefs(turn, drives))
    return [
        [permanent(label, Verb.DRIVE, str(drive.number))]
        for label, drive in zip(labels, drives, strict=True)
    ]


def numbered_briefs(turn: Turn, drives: Sequence[Drive]) -> list[str]:
    catalogue = turn.catalogue
    briefs = (in_brief(each.enquiry.within(catalogue), catalogue, turn.words) for each in drives)
    return [f"{at}. {brief}" for at, brief in enumerate(briefs, start=1)]


def show_bottom_line(turn: Turn, opened: Reopened) -> None:
    turn.verdicts.append(opened.sizing.verdict)
    back = permanent(turn.words("button.full_selection"), Verb.RESULT, opened.token)
    turn.say(bottom_line_text(opened.sizing, turn.catalogue, turn.words), [[back]])
