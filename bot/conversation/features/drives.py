"""Facts of a drive: stated, confirmed, withdrawn, and the return to an earlier drive."""

from dataclasses import replace

from bot.conversation.feature import Feature
from bot.conversation.selection import drafts, drives, flow, overview, steps
from bot.conversation.selection.result_buttons import NONE_OF_THEM, circumstance_for
from bot.conversation.state import Draft, Waiting
from bot.conversation.turn import Turn
from bot.reading.facts import Reading
from bot.reading.text.circumstances import reading_of
from bot.understanding.commands import Ask, Choose, Diagnose, StateFacts, Target, TurnTo
from bot.understanding.verbs import CommandName, Verb
from bot.views.markup import bold, lines, paragraphs
from bot.views.result.inputs import describe, remarks, understood
from bot.views.result.judgement import condition_name
from bot.views.result.notices import reading_notices
from bot.views.result.problems import doubt_text
from domain.enquiry import Enquiry, Input
from domain.sizing import missing_inputs

_FIGURES = (
    Input.POWER,
    Input.SPEED,
    Input.HOURS,
    Input.STARTS,
    Input.DRIVER_SHAFT,
    Input.DRIVEN_SHAFT,
)


def _state_facts(turn: Turn, told: StateFacts) -> None:
    reading, session = told.reading, turn.session
    step = steps.take_step(turn) if told.replaces_tap else None
    draft = (step and step.draft) or session.draft or session.last_result
    if told.target is Target.NEXT:
        _keep_waiting(turn, reading)
    elif told.target is Target.NEW or draft is None:
        if told.may_be_shared:
            drives.ask_of_the_others(turn, drafts.with_reading(Draft(), reading), 0)
        flow.begin_from(turn, reading, told.checks, not told.is_guided, labels=told.labels)
    else:
        doubts = draft.doubts[1:] if told.replaces_doubt else draft.doubts
        draft = replace(draft, doubts=doubts, sizes_to_check=told.checks or draft.sizes_to_check)
        draft = replace(draft, drive=0) if told.is_a_copy else draft
        is_a_change = not (step or session.draft) and bool(
            reading.enquiry or reading.states_anything
        )
        notice = turn.words("undo.done") if step else ""
        notice = _change_notice(turn, draft.enquiry, reading.facts) if is_a_change else notice
        draft = replace(draft, is_a_change=draft.is_a_change or is_a_change)
        flow.take_reading(turn, draft, reading, told.asked, notice)
        if told.may_be_shared:
            drives.ask_of_the_others(turn, drafts.with_reading(Draft(), reading), draft.drive)


def _change_notice(turn: Turn, before: Enquiry, facts: Enquiry) -> str:
    """With the figures that were replaced, so that a number taken for the wrong input shows."""
    given = [each for each in _FIGURES if facts.states(each) and before.states(each)]
    changed = (each for each in given if not before.holds(facts.only(each)))
    values = [describe(each, before, turn.catalogue, turn.words) for each in changed]
    if not values:
        return turn.words("select.follow_up")
    return turn.words("select.changed_from", values=turn.words.all_of(values))


def _keep_waiting(turn: Turn, reading: Reading) -> None:
    words, waiting = turn.words, turn.session.waiting
    earlier = waiting.draft if waiting and turn.is_recent(waiting.time) else None
    draft = drafts.with_reading(
        earlier or (drives.new_draft(turn) if waiting else Draft()), reading
    )
    turn.session = replace(turn.session, waiting=Waiting(draft, turn.context.now))
    turn.keep_quotes(draft.enquiry)
    is_answered = any(isinstance(each, Ask | Diagnose) for each in turn.commands)
    if is_answered and not reading.states_anything:
        return  # an open point shows on the next duty, and would only hide the answer here
    noted = lines(
        bold(words("select.noted")),
        *understood(draft.enquiry, turn.catalogue, words),
        *remarks(draft.enquiry, words),
        *(doubt_text(each, words) for each in draft.doubts),
        *reading_notices(replace(reading, inferred=()), turn.catalogue, words),
    )
    turn.say_result(
        paragraphs(noted, words("select.send_duty")), [[turn.command_button(CommandName.SELECT)]]
    )


def _choose(turn: Turn, choice: Choose) -> None:
    if question := flow.open_question(turn):
        flow.choose(turn, *question, choice.facts)


def _turn_to(turn: Turn, wanted: TurnTo) -> None:
    session, words = turn.session, turn.words
    found = [each for each in session.drives if each.number in wanted.numbers]
    if found[1:]:
        listed = overview.numbered_briefs(turn, found)
        turn.say(
            lines(bold(words("select.which_drive")), *listed), overview.drive_rows(turn, found)
        )
        return
    draft, waiting = found[0].as_draft(), session.waiting
    turn.session = replace(session, waiting=None, recent_messages=())
    if waiting and turn.is_recent(waiting.time):
        draft = replace(
            drafts.with_facts(draft, waiting.draft.enquiry), doubts=waiting.draft.doubts
        )
    is_told_more = any(isinstance(each, StateFacts) for each in turn.commands)
    is_unfinished = missing_inputs(draft.enquiry.within(turn.catalogue), turn.catalogue)
    if wanted.shows_it or draft != found[0].as_draft() or (is_unfinished and not is_told_more):
        flow.advance(turn, draft)
    else:
        flow.focus_quietly(turn, draft)


def _confirm(turn: Turn, argument: str) -> None:
    """Settles the open point that a button was shown for, or else the drive's first."""
    draft, shown = _drive_meant(turn, argument[1:])
    if draft is None or not (shown.leftovers or shown.unconfirmed):
        flow.notify(turn, turn.words("sentence.noted"))
        return
    point = drafts.first_open_point(shown)
    settled = draft.enquiry.without_leftovers(point.leftovers or ())
    left = tuple(
        each for each in settled.unconfirmed or () if each not in (point.unconfirmed or ())
    )
    draft = replace(draft, enquiry=replace(settled, unconfirmed=left or None))
    if argument[:1] != NONE_OF_THEM:
        circumstance = circumstance_for(argument[:1])
        draft = drafts.with_reading(
            draft, reading_of(circumstance, condition_name(circumstance, turn.words))
        )
    flow.advance(turn, draft)


def _withdraw(turn: Turn, argument: str) -> None:
    draft, _ = _drive_meant(turn, argument[1:])
    if draft:
        flow.advance(
            turn, drafts.with_reading(draft, Reading(denied=(circumstance_for(argument[:1]),)))
        )


def _drive_meant(turn: Turn, token: str) -> tuple[Draft | None, Enquiry]:
    """As it now stands, and as the button showed it."""
    if not token:
        draft = turn.session.draft or turn.session.last_result
        return draft, draft.enquiry if draft else Enquiry()
    unpacked = turn.unpack(token)
    drive, size = drives.drive_of(turn, unpacked.enquiry), unpacked.size_name(turn.catalogue)
    enquiry = drives.brought_up_to_date(turn, unpacked.enquiry)
    draft = Draft(
        enquiry, sizes_to_check=(size,) if size else (), drive=drive.number if drive else 0
    )
    return draft, unpacked.enquiry


FEATURE = Feature(
    taps={Verb.CONFIRM: _confirm, Verb.WITHDRAW: _withdraw, Verb.DRIVES: overview.show_drives},
    handlers={StateFacts: _state_facts, Choose: _choose, TurnTo: _turn_to},
)
