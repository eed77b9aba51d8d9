"""Whether the words of a request also tell of the drive."""

from collections.abc import Sequence
from dataclasses import replace

from bot.reading.classifier import thresholds
from bot.reading.facts import Reading
from bot.reading.text.circumstances import is_sure, is_unsure, open_point, without_questions
from bot.reading.text.clauses import Clause
from bot.understanding import questions
from bot.understanding.acts import MOST_CLAUSES, Act
from bot.understanding.commands import (
    Command,
    StateFacts,
    Target,
)
from bot.understanding.said import Said
from domain.circumstances import REFERRED, Circumstance
from domain.drive_facts import circumstances_in

_LONGEST_KEYWORDS = 6  # words, as in "MC42 graxa ou óleo"
_LONGEST_QUESTION = 9  # words; a longer one that names a circumstance may well tell of it
# The product topic that answers a question on each circumstance.
_TOPICS = {
    "carries_people fire_pump": "life_safety",
    "explosive": "atex",
    "oil chemicals": "chemicals",
    "weather washdown dust": "weather",
    "heat cold": "temperature",
    "spacer": "spacer",
    "flywheel_mount": "flywheel",
    "special_bore short_shaft": "options",
    "food_grade": "food_grade",
    "stainless": "stainless",
    "certificate": "certificates",
    "reversing": "reversing",
    "frequent_starts": "hours_and_starts",
    "overspeed": "inverter",
    "thrust zero_backlash special": "other_figure",
    "shock brake stage second_motor engine": "drive_parts",
}
# A statement on one of these topics is a demand on the coupling.
_DEMANDS = frozenset(
    ("life_safety", "atex", "chemicals", "spacer", "food_grade", "stainless", "certificates")
)
TOPIC_OF = {key: topic for keys, topic in _TOPICS.items() for key in keys.split()}


def only_asking(said: Said, acts: list[Act]) -> list[range]:
    return [each.span for each in said.clauses[:MOST_CLAUSES] if not tells(said, each.span, acts)]


def tells(said: Said, span: range, acts: list[Act], request: Command | None = None) -> bool:
    """Whether a request's words also tell of the drive: "pega óleo ali, tem problema?"."""
    own = said.only(span)
    scores = [each.scores for each in acts if each.span.start in span]
    # "O MX serve pra zona 21?" is likelier to be about the MX.
    share = 0.5 if own.reading.parts or own.reading.facts.family else 1
    share /= 2 if _is_on_grease(acts, span) else 1
    if any(is_unsure({key: share * e for key, e in each.circumstances.items()}) for each in scores):
        # Words that only ask leave an open point, unless a rule has read them or the rest tells.
        is_told = any(is_sure(*pair) for each in scores for pair in each.circumstances.items())
        is_sentence = not said.asks_in(span) and len(own.scan.words) > _LONGEST_KEYWORDS
        return bool(said.context.drive or is_told or is_sentence)
    facts, is_statement = own.reading.facts, not said.asks_in(span)
    if _is_on_grease(acts, span) and facts.hazards and not replace(facts, hazards=None):
        return False
    is_required = own.message.has("requirement") or _is_a_remark(said, span)
    if is_statement and is_required and (facts.hazards or facts.conditions):
        return True
    is_about_a_part = own.reading.parts and not is_required
    if is_statement and said.context.drive and own.reading.unread and not is_about_a_part:
        return True
    if said.is_duty and own.has_facts:
        return not _is_on_grease(acts, span)
    if not (said.context.drive and own.has_facts):
        return False
    if any(each.own_figure >= thresholds.OWN_FIGURE for each in scores):
        return True
    return request is not None and bool(questions.figures_not_asked(own.reading.facts, request))


def points_in_requests(
    said: Said, rest: Said, acts: list[Act], claimed: Sequence[range], kept: Sequence[range]
) -> list[Command]:
    """An open point for each circumstance that a request took with it, unless that only asks."""
    drive = said.context.drive
    if not claimed or said.is_duty:
        return []
    told = _raised(rest.reading)
    known = {*told, *(circumstances_in(drive.known) if drive else ()), Circumstance.DUST}
    points = []
    for clause in said.clauses[:MOST_CLAUSES]:
        if _overlaps(clause.span, claimed) and not _overlaps(clause.span, kept):
            raised = [e for e in _may_tell(said, clause, acts) if e not in known]
            points += [open_point(clause.text, dict.fromkeys(raised, 1))] * bool(raised)
            known.update(raised)
    reading, target = Reading(leftovers=tuple(points)), Target.FOCUS if drive else Target.NEXT
    return [StateFacts(reading, target, words=said.text, rule="asked")] if points else []


def _overlaps(span: range, others: Sequence[range]) -> bool:
    return any(each.start < span.stop and span.start < each.stop for each in others)


def _may_tell(said: Said, clause: Clause, acts: list[Act]) -> list[Circumstance]:
    own, has_drive = said.only(clause.span), bool(said.context.drive)
    scores = [each.scores.circumstances for each in acts if each.span.start in clause.span]
    raised = [*_raised(own.reading), *(next(iter(each)) for each in scores if is_unsure(each))]
    if _is_on_grease(acts, clause.span):
        raised = [each for each in raised if each is not Circumstance.OIL]
    is_required = own.message.has("requirement") and has_drive and "?" not in own.text
    if is_required or said.has("own_case"):
        return raised or _of_topics(clause, acts)
    if said.asks_in(clause.span):
        # Who asks about gas just after a result may well have it. "O MX é ATEX?" only asks.
        is_of_a_part = said.reading.parts or said.reading.facts.family
        is_brief = len(own.scan.words) <= _LONGEST_QUESTION
        topics = {each.key for each in acts if each.span.start in clause.span}
        return [
            each
            for each in (raised or _of_topics(clause, acts) if has_drive else ())
            if (each in REFERRED and not is_of_a_part)
            or not (is_brief or (is_of_a_part and TOPIC_OF.get(each) in topics))
        ]
    is_likely = any(max(e.values(), default=0) >= thresholds.UNSURE_BESIDE_ANOTHER for e in scores)
    is_told = (is_likely or _is_a_remark(said, clause.span)) and (has_drive or raised)
    return raised or _of_topics(clause, acts) if is_told else []


def _is_on_grease(acts: list[Act], span: range) -> bool:
    """The grease of "vai graxa?" is not on the coupling."""
    return any(each.key == "lubrication" and each.span.start in span for each in acts)


def _is_a_remark(said: Said, span: range) -> bool:
    """A statement, and not the keywords of a search."""
    is_beside_another = any(each.span.start not in span for each in said.clauses)
    return (is_beside_another and not said.asks_in(span)) or len(
        said.only(span).scan.words
    ) > _LONGEST_KEYWORDS


def _raised(reading: Reading) -> list[Circumstance]:
    points = without_questions(reading).leftovers
    return [*circumstances_in(reading.facts), *(e for point in points for e in point.nearest or ())]


def _of_topics(clause: Clause, acts: list[Act]) -> list[Circumstance]:
    """ "Tem que ser de inox" is much like a question on that topic."""
    topics = {e.key for e in acts if e.span.start in clause.span and e.subject == "product"}
    found = (keys.split() for keys, topic in _TOPICS.items() if topic in topics & _DEMANDS)
    return [Circumstance(key) for keys in found for key in keys]
