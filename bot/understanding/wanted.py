"""Which of the classifier's requests are sure enough to be served."""

from bot.reading.classifier import thresholds
from bot.understanding import questions
from bot.understanding.actions import PLAIN_ACTIONS
from bot.understanding.acts import Act
from bot.understanding.corrections.machine_kinds import kind_named
from bot.understanding.corrections.message import FollowUp
from bot.understanding.corrections.rules import read_correction
from bot.understanding.options import option_picked
from bot.understanding.said import Said

_FURTHER = questions.BESIDE_A_DUTY - {"misalignment"} | {"drawing", "weight", "codes"}
_DISCARDING = ("undo", "cancel", "restart")
_BESIDE_A_DUTY = ("summary", "report", "working", "share", "support", "drawing", "machining")


def is_wanted(said: Said, act: Act) -> bool:
    """A request that is sure enough, in words that no exact rule needs."""
    context, asks = said.context, said.asks_in(act.span)
    least = thresholds.REQUEST_THAT_ASKS if asks else thresholds.REQUEST
    least = thresholds.HALF_OF_A_CLAUSE if act.key in _DISCARDING else least
    if not act.is_request or act.score < least:
        return False
    if (
        context.focus
        and context.focus.doubt
        and option_picked(FollowUp(said, context.focus), context.focus)
    ):
        return False
    if (
        context.focus
        and context.asked
        and act.score < thresholds.FURTHER_REQUEST
        and kind_named(FollowUp(said.only(act.span), context.focus), context.focus.kind)
    ):
        return False
    if said.is_duty:
        return _is_wanted_beside_a_duty(act, asks)
    is_sure = act.score >= (
        thresholds.FURTHER_REQUEST if act.key == "undo" else thresholds.HALF_OF_A_CLAUSE
    )
    if act.subject == "action" and act.key != "change" and is_sure:
        return True
    own = said.only(act.span)
    if (
        context.drive
        and (own.has("supposes", "double", "half") or not asks)
        and not own.reading.parts
        and act.score < thresholds.FURTHER_REQUEST
        and read_correction(FollowUp(said, context.drive))[0]
    ):
        return False
    if act.subject == "action":
        return True
    if context.focus and context.asked and "?" not in own.text:
        answer = own.read(context.asked, context.focus.known)
        if context.asked in answer.topics and not (
            asks and act.score >= thresholds.FURTHER_REQUEST
        ):
            return False
    is_stated = context.drive and (own.has_facts or said.reading.facts.places)
    if is_stated and own.has("supposes"):
        return False
    return bool(
        asks or not is_stated or own.reading.parts or act.score >= thresholds.FURTHER_REQUEST
    )


def is_further(act: Act) -> bool:
    """Whether it asks for more than a diagnosis, a judgement or a yes or no gives."""
    is_sure = act.key in _FURTHER and act.score >= thresholds.FURTHER_REQUEST
    return is_sure or act.key in PLAIN_ACTIONS or act.key in questions.COMMERCIAL


def asks_a_limit(said: Said, act: Act) -> bool:
    is_sure = act.score >= thresholds.FURTHER_REQUEST and said.asks_in(act.span)
    return is_sure and act.key == "misalignment"


def _is_wanted_beside_a_duty(act: Act, asks: bool) -> bool:
    is_answered = act.subject == "product" and act.key in questions.BESIDE_A_DUTY
    if act.key in ("holds", "restart", "undo"):
        return act.score >= thresholds.FURTHER_REQUEST or act.key != "restart"
    if act.key in questions.COMMERCIAL and asks:
        return act.score >= thresholds.REQUEST
    is_kept = act.key in _BESIDE_A_DUTY or act.subject in ("failure", "alignment")
    is_asked = is_answered and (asks or act.key in questions.COMMERCIAL)
    return (is_kept or is_asked) and act.score >= thresholds.REQUEST_BESIDE_FACTS
