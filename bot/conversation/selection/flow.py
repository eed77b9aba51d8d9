"""Asking a selection's questions, guided or only for what is missing, until it has a result."""

from dataclasses import replace

from bot.conversation.home_screen import show_home
from bot.conversation.prompts import InputPrompt
from bot.conversation.selection import drafts, drives
from bot.conversation.selection.machine_kinds import kind_notice, without_needless_kind
from bot.conversation.selection.machine_question import CLASSES
from bot.conversation.selection.neighbours import show_neighbour
from bot.conversation.selection.question_screen import can_go_back, is_optional, show_question
from bot.conversation.selection.questions import GUIDED, INPUTS_BY_LETTER
from bot.conversation.selection.results import count_result, remember_result, show_result
from bot.conversation.selection.size_checks import show_verdict, verdict_in_brief
from bot.conversation.state import Draft, RecentMessage
from bot.conversation.tokens.bits import BadTokenError
from bot.conversation.turn import Turn
from bot.reading.facts import ESSENTIAL, Reading
from bot.understanding.commands import Clarify
from bot.views.markup import lines
from bot.views.result.notices import reading_notices
from bot.views.result.problems import quoted
from domain.enquiry import Enquiry, Input
from domain.sizing import missing_inputs, size_enquiry
from domain.values import driver_shaft

_MESSAGES_KEPT = 16


def open_question(turn: Turn) -> tuple[Draft, Input] | None:
    draft, prompt = turn.session.draft, turn.session.prompt
    if draft and isinstance(prompt, InputPrompt):
        return draft, prompt.topic
    return None


def begin(turn: Turn, draft: Draft, notice: str = "") -> None:
    """A new selection, to which edits of earlier messages no longer apply."""
    turn.session = replace(turn.session, recent_messages=())
    advance(turn, draft, notice)


def begin_from(
    turn: Turn,
    reading: Reading,
    checks: tuple[str, ...] = (),
    may_shorten: bool = False,
    known: Enquiry | None = None,
    notice: str = "",
    labels: tuple[str, ...] = (),
) -> None:
    """With nothing essential to go on, the guided questions are the quickest way."""
    in_mind = turn.session.last_size if turn.has_looked_up_since_result else None
    draft = drafts.with_facts(drives.new_draft(turn), known or Enquiry())
    drives.set_aside(turn)
    turn.session = replace(turn.session, recent_messages=())
    if reading.other_drives:
        _begin_several(turn, draft, [reading, *reading.other_drives])
        return
    draft = replace(
        draft,
        is_guided=not (reading.essentials or checks),
        sizes_to_check=checks,
        may_shorten=may_shorten,
        size_in_mind=in_mind or "",
        labels=labels,
    )
    take_reading(turn, draft, reading, notice=notice)


def _begin_several(turn: Turn, start: Draft, readings: list[Reading]) -> None:
    """Those that need no question are answered first, and the others asked about in turn."""
    words, queued = turn.words, []
    for number, reading in enumerate(readings, start=1):
        title = words("select.drive", number=number, count=len(readings))
        draft = replace(start, sizes_to_check=reading.sizes[:1], title=title)
        notice = lines(*reading_notices(reading, turn.catalogue, words))
        draft = drives.with_known_warnings(turn, drafts.with_reading(draft, reading))
        # Numbered as they were told, so that "o primeiro" is right whichever is answered first.
        reserved = drives.next_number(turn) + number - 1
        queued.append((replace(draft, drive=draft.drive or reserved), notice))
    queued.sort(key=lambda each: drafts.next_question(each[0], turn.catalogue) is not None)
    _begin_queued(turn, tuple(queued))


def _begin_queued(turn: Turn, queued: tuple[tuple[Draft, str], ...]) -> None:
    draft, notice = queued[0]
    advance(turn, replace(draft, queued=queued[1:]), notice)


def advance(turn: Turn, draft: Draft, notice: str = "") -> None:
    """Asks the next question or, when there is none, answers."""
    draft = replace(draft, enquiry=draft.enquiry.within(turn.catalogue))
    if turn.is_gathering:
        _hold(turn, draft)
        return
    if not (draft.is_guided and drafts.next_question(draft, turn.catalogue)):
        draft = drives.with_known_warnings(turn, draft)
    draft = without_needless_kind(turn, draft)
    topic = drafts.next_question(draft, turn.catalogue)
    turn.session = replace(turn.session, draft=draft if topic else None, last_topics=())
    turn.change_state(InputPrompt(topic) if topic else None)
    turn.keep_quotes(draft.enquiry)
    if topic:
        drives.note_warnings(turn, draft)
        if draft.is_a_change and not draft.sizes_to_check:
            turn.session = replace(turn.session, last_size=None)
        show_question(turn, draft, topic, notice)
    else:
        _finish(turn, draft, lines(kind_notice(turn, draft), notice))


def _hold(turn: Turn, draft: Draft) -> None:
    """Opens its next question, and shows nothing."""
    turn.session = replace(turn.session, draft=draft)
    topic = drafts.next_question(draft, turn.catalogue)
    turn.change_state(InputPrompt(topic) if topic else None)


def focus_quietly(turn: Turn, draft: Draft) -> None:
    """For an earlier drive that the rest of the message is about."""
    enquiry = draft.enquiry.within(turn.catalogue)
    if missing_inputs(enquiry, turn.catalogue):
        _hold(turn, replace(draft, enquiry=enquiry))
        return
    size = size_enquiry(enquiry, turn.catalogue, turn.profile.families).selection.recommended
    turn.session = replace(turn.session, draft=None)
    turn.change_state(None)
    remember_result(turn, replace(draft, enquiry=enquiry, sizes_to_check=()), size)


def _finish(turn: Turn, draft: Draft, notice: str) -> None:
    if draft.sizes_to_check:
        show_verdict(turn, draft, notice)
    else:
        title = draft.title or verdict_in_brief(turn, draft.enquiry, draft.size_in_mind)
        count_result(turn, show_result(turn, draft, notice, title=title))
    if draft.size_step and (size := turn.catalogue.sizes.get(turn.session.last_size or "")):
        show_neighbour(turn, size, draft.size_step, draft.enquiry)
    if draft.queued:
        _begin_queued(turn, draft.queued)


def take_reading(
    turn: Turn, draft: Draft, reading: Reading, asked: Input | None = None, notice: str = ""
) -> None:
    """Adds an answer, a follow-up or an edit to the draft, and goes on."""
    remember_message(turn, asked, reading, draft.enquiry)
    if asked is Input.SHAFT_PLACE:
        draft = drafts.with_shafts_placed(draft, reading.facts)
    if draft.may_shorten and set(reading.topics) & set(ESSENTIAL) - {asked}:
        draft = replace(draft, is_guided=False)
    notices = reading_notices(reading, turn.catalogue, turn.words)
    advance(turn, drafts.with_reading(draft, reading), lines(notice, *notices))


def remember_message(turn: Turn, answered: Input | None, reading: Reading, known: Enquiry) -> None:
    latest = RecentMessage(
        turn.message_id,
        answered,
        reading.topics,
        tuple(key for key in reading.facts.conditions or () if key not in (known.conditions or ())),
        tuple(each for each in reading.leftovers if each not in (known.leftovers or ())),
    )
    others = [each for each in turn.session.recent_messages if each.message_id != turn.message_id]
    turn.session = replace(turn.session, recent_messages=(*others, latest)[-_MESSAGES_KEPT:])


def repeat_question(turn: Turn, notice: str = "") -> bool:
    """False if none is open. The earlier copy's buttons stay good."""
    if question := open_question(turn):
        draft, topic = question
        draft = replace(draft, enquiry=draft.enquiry.within(turn.catalogue))
        show_question(turn, draft, topic, notice)
    return question is not None


def notify(turn: Turn, notice: str) -> None:
    """Says it above the open question, if there is one."""
    if not repeat_question(turn, notice):
        turn.say(notice)


def resume(turn: Turn, _: str = "") -> None:
    if turn.session.draft:
        advance(turn, turn.session.draft)
    else:
        show_home(turn, turn.words("select.nothing_open"))


def reject_answer(turn: Turn, draft: Draft, topic: Input, unclear: Clarify) -> None:
    words, text = turn.words, quoted(unclear.words)
    if topic is Input.MACHINE and drafts.open_kind(draft):
        repeat_question(turn, words("select.unknown_kind", text=text))
    elif topic is Input.MACHINE and unclear.may_name_a_machine:
        show_question(turn, draft, topic, words("select.unknown_machine", text=text), CLASSES)
    else:
        example = words(f"example.{topic}")
        repeat_question(turn, words("select.not_understood", text=text, example=example))


def answer(turn: Turn, token: str) -> None:
    if question := open_question(turn):
        choose(turn, *question, turn.unpack(token).enquiry)


def choose(turn: Turn, draft: Draft, topic: Input, facts: Enquiry) -> None:
    # An option may settle a doubt by saying that the value belongs to another input.
    is_only_the_switch = facts.stated().keys() == {"reversing"}
    if draft.doubts and draft.doubts[0].is_between_inputs:
        draft = replace(draft, doubts=draft.doubts[1:])
    elif not (is_only_the_switch and draft.is_guided) and not (facts.hazards and draft.doubts):
        draft = drafts.without_question(draft, topic)
    if topic is Input.SHAFT_PLACE:
        draft = drafts.with_shafts_placed(draft, facts)
    draft = drafts.with_facts(draft, facts)
    if topic is Input.TRANSMISSION:  # a part that was just added is asked about
        added = (each for each in (Input.TOP_SPEED, Input.BRAKE) if facts.states(each))
        draft = replace(draft, pending=(*added, *draft.pending))
    advance(turn, draft)


def add_part(turn: Turn, _: str = "") -> None:
    if question := open_question(turn):
        draft = question[0]
        advance(turn, replace(draft, pending=(Input.TRANSMISSION, *draft.pending)))


def answer_same_shaft(turn: Turn, _: str = "") -> None:
    draft = turn.session.draft or turn.session.last_result
    question = open_question(turn)
    if draft is None or (question and question[1] is not Input.DRIVEN_SHAFT):
        notify(turn, turn.words("select.same_as_what"))
    elif shaft := driver_shaft(draft.enquiry, turn.catalogue):
        advance(turn, drafts.with_facts(draft, Enquiry(driven_shaft=shaft)))
    else:
        notify(turn, turn.words("select.no_driver_shaft"))


def show_machine_screen(turn: Turn, screen: str) -> None:
    if question := open_question(turn):
        turn.has_left_a_screen = bool(screen)
        show_question(turn, *question, screen=screen)


def back(turn: Turn, _: str = "") -> None:
    question = open_question(turn)
    if question is None:
        show_home(turn)
        return
    draft, topic = question
    is_change = draft.enquiry.states(topic) or topic not in GUIDED
    is_in_doubt = any(doubt.topic is topic for doubt in draft.doubts)
    if not can_go_back(turn, draft):
        repeat_question(turn)
    elif not draft.is_guided or is_in_doubt or (is_change and topic in draft.pending):
        advance(turn, drafts.unanswered(draft, topic))
    elif topic is GUIDED[0]:
        show_home(turn)
    else:
        previous = GUIDED[GUIDED.index(topic) - 1] if topic in GUIDED else Input.RATIO
        advance(turn, drafts.without_answer(drafts.without_question(draft, topic), previous))


def skip(turn: Turn, _: str = "") -> None:
    """The button under a question, which also removes the input's value."""
    if (question := open_question(turn)) and is_optional(*question, turn.catalogue):
        draft, topic = question
        is_in_doubt = any(doubt.topic is topic for doubt in draft.doubts)
        if not (is_in_doubt and (draft.enquiry.states(topic) or topic in ESSENTIAL)):
            advance(turn, drafts.skipping(drafts.unanswered(draft, topic), topic))
            return
    pass_over(turn)


def pass_over(turn: Turn, _: str = "") -> None:
    """Skips the question on "não sei", keeping any value that the input has."""
    question = open_question(turn)
    if question is None:
        show_home(turn, turn.words("select.nothing_open"))
        return
    draft, topic = question
    if is_optional(draft, topic, turn.catalogue):
        advance(turn, replace(drafts.unanswered(draft, topic), skipped=(*draft.skipped, topic)))
    elif topic is Input.MACHINE:
        show_question(turn, draft, topic, screen=CLASSES)
    else:
        repeat_question(turn, turn.words("select.cannot_skip"))


def cancel(turn: Turn, _: str = "") -> None:
    """Cancelling a side question leaves the selection that it interrupted."""
    session = turn.session
    if session.prompt is None or open_question(turn):
        turn.session = replace(session, draft=None, recent_messages=())
    was_open = session.prompt or session.draft
    show_home(turn, turn.words("select.cancelled" if was_open else "select.nothing_open"))


def change(turn: Turn, argument: str) -> None:
    """One input of a result. The argument is the input's letter and the result's token."""
    topic = INPUTS_BY_LETTER.get(argument[:1])
    if topic is None:
        raise BadTokenError
    enquiry = turn.unpack(argument[1:]).enquiry
    drive, enquiry = drives.drive_of(turn, enquiry), drives.brought_up_to_date(turn, enquiry)
    draft = Draft(enquiry, pending=(topic,), is_a_change=True, drive=drive.number if drive else 0)
    (advance if draft.enquiry == turn.session.last_enquiry else begin)(turn, draft)
