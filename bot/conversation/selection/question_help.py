"""Questions about a question: "onde eu vejo a rotação?", "não entendi", "não sei"."""

from dataclasses import replace

from bot.conversation.selection import drafts, flow
from bot.conversation.selection.machine_kinds import with_heaviest_kind
from bot.conversation.selection.question_screen import is_optional
from bot.conversation.selection.questions import QUESTIONS
from bot.conversation.state import Draft
from bot.conversation.turn import Turn
from bot.reading.facts import ESSENTIAL
from bot.understanding.verbs import Verb
from domain.enquiry import Input
from domain.lighter_duty import deciding_inputs
from domain.sizing import missing_inputs

_ASSUMABLE = (Input.HOURS, Input.STARTS)


def explain_input(turn: Turn, names: str) -> None:
    """The one named, or else the one that is being asked for."""
    question, named, words = flow.open_question(turn), _inputs(names), turn.words
    if question and not named and question[0].doubts and question[0].doubts[0].is_between_inputs:
        turn.say_aside(words("explain.which_input"))
    elif question and (question[1] in named or not named):
        turn.say_aside(_explanation(turn, question[1]))
    elif named:
        turn.say_aside(_explanation(turn, named[0]))
    elif turn.has_recent_result:
        turn.routes.taps[Verb.WORKING](turn, "")
    else:
        turn.routes.commands["help"].run(turn, "")


def take_unknown(turn: Turn, names: str) -> None:
    """Goes on with the safe side where there is one, and else says how to find out."""
    question, words, catalogue, named = (
        flow.open_question(turn),
        turn.words,
        turn.catalogue,
        _inputs(names),
    )
    if question is None:
        is_needed = named and named[0] in ESSENTIAL
        turn.say_aside(
            _explanation(turn, named[0]) if is_needed else words("explain.can_do_without")
        )
        return
    draft, topic = question
    is_in_doubt = any(doubt.topic is topic for doubt in draft.doubts)
    if names == "no" and QUESTIONS[topic].is_optional:
        flow.skip(turn)
    elif names == "no":
        flow.repeat_question(turn)
    elif named and topic not in named and topic is not Input.MACHINE:
        is_needed = named[0] in missing_inputs(draft.enquiry, catalogue)
        turn.say_aside(
            _explanation(turn, named[0]) if is_needed else words("explain.can_do_without")
        )
    elif topic is Input.MACHINE and (settled := with_heaviest_kind(draft, catalogue)):
        flow.advance(turn, settled)
    elif topic is Input.MACHINE or is_optional(draft, topic, catalogue):
        flow.pass_over(turn)
    elif topic in _ASSUMABLE and not is_in_doubt and not _decides(turn, draft, topic):
        skipped = replace(drafts.without_question(draft, topic), skipped=(*draft.skipped, topic))
        flow.advance(turn, skipped, words(f"unknown.{topic}"))
    else:
        turn.say_aside(f"{words('select.cannot_skip')}\n{_explanation(turn, topic)}")


def ask_again(turn: Turn, names: str) -> None:
    """ "A potência está errada" and "o eixo é maior" give no value, so it is asked for."""
    session, named = turn.session, _inputs(names)
    draft = session.draft or session.last_result
    if draft and named:
        stated = [topic for topic in named if draft.enquiry.states(topic)]
        pending = (*(stated or named), *draft.pending)
        flow.advance(turn, replace(draft, pending=pending, is_a_change=not session.draft))
    elif session.draft:
        turn.routes.taps[Verb.UNDO](turn, "")
    else:
        turn.routes.taps[Verb.INPUTS](turn, "")


def _inputs(names: str) -> list[Input]:
    return [Input(name) for name in names.split() if name in tuple(Input)]


def _explanation(turn: Turn, topic: Input) -> str:
    words = turn.words
    return words.get(f"explain.{topic}", "") or words(f"hint.{topic}")


def _decides(turn: Turn, draft: Draft, topic: Input) -> bool:
    enquiry, catalogue = draft.enquiry, turn.catalogue
    return not missing_inputs(enquiry, catalogue) and topic in deciding_inputs(enquiry, catalogue)
