"""What unclaimed words tell of the drive: a circumstance, nothing, or an open point."""

from collections.abc import Mapping
from dataclasses import replace

from bot.reading.classifier import thresholds
from bot.reading.classifier.lexicon import lexicon
from bot.reading.classifier.model import Words, classify
from bot.reading.facts import LONGEST_LEFTOVER, Doubt, Reading, Uncertainty
from bot.reading.text.clauses import STATING_TABLES, Clause, clauses_of, words_in
from bot.reading.text.findings import Findings
from bot.reading.text.leftovers import MOST_LEFTOVERS
from bot.reading.text.words.tagged_message import TaggedMessage
from bot.reading.text.words.tokens import Token
from domain.circumstances import REFERRED, Circumstance
from domain.drive_facts import circumstances_in, facts_of
from domain.duty import STARTS
from domain.enquiry import Enquiry, Input, Leftover

# The classifier supplies no figure, so these are asked for.
ASKED_AS = {
    Circumstance.HEAT: Input.ENVIRONMENT,
    Circumstance.COLD: Input.ENVIRONMENT,
    Circumstance.FREQUENT_STARTS: Input.STARTS,
    Circumstance.SECOND_MOTOR: Input.MOTORS,
    Circumstance.OVERSPEED: Input.TOP_SPEED,
    Circumstance.ENGINE: Input.DRIVER,
}
_SAID_BY = {
    Circumstance.HEAT: "temperature",
    Circumstance.COLD: "temperature",
    Circumstance.FREQUENT_STARTS: "starts",
    Circumstance.SECOND_MOTOR: "motors",
    Circumstance.SPACER: "shaft_gap",
    Circumstance.SHORT_SHAFT: "shaft_length",
    Circumstance.REVERSING: "reversing",
    Circumstance.STAGE: "other_rating",
}
_LIKE_A_FIGURE = {
    "speed": (Circumstance.OVERSPEED, Circumstance.STAGE),
    "length": (Circumstance.SPECIAL_BORE,),
    "time": (Circumstance.FREQUENT_STARTS, Circumstance.OVERSPEED),
}
_DUTY_LABELS = ("power", "speed", "hours", "shaft", "shafts", "diameter", "factor", "mains")
_DENIABLE = ("hazard", "condition", "reversing", "part", "stage", "possible_stage")
_RULED = ("hazard", "condition", "reversing", "part", "stage", "gearbox", "driver", "motors")
TELLING_TABLES = STATING_TABLES.union(_RULED, _DENIABLE, ("place", "trait"))
_MOST_JOINED = 60  # words of a message that is also classified whole
_MOST_DENIED = 12
_LONGEST_PLAIN_DENIAL = 7  # words
_NEAREST = 2
_SHORTEST_STRANGE_WORD = 4

Likelihoods = Mapping[Circumstance, float]


def read_circumstances(message: TaggedMessage, findings: Findings) -> list[Leftover]:
    """Adds what is sure to the findings, and returns the open points."""
    clauses = [each for each in clauses_of(message) if not all(map(_is_of_a_duty, each.unclaimed))]
    if not clauses:
        return []
    settled = _settled_by_rule(message, findings)
    ruled = _ruled_places(message)
    has_figures = any(not each.is_read for each in message.figures)
    open_points: list[Leftover] = []
    for clause, scores in zip(clauses, _likelihoods(message, clauses), strict=True):
        is_ruled = any(scores[each] >= thresholds.UNSURE for each in settled.intersection(scores))
        disputed = _disputed(clause, scores, findings) or _further_stage(clause, scores, settled)
        explained = _explained(message, clause)
        scores = {
            each: score
            for each, score in scores.items()
            if each not in settled
            and (each not in explained or score >= thresholds.UNSURE_BESIDE_ANOTHER)
        }
        sure = [e for e in scores if is_sure(e, scores[e]) and _applies(e, message, findings)]
        for each in sure:
            _apply(each, clause, message, findings)
        settled.update(sure)
        rest = {each: score for each, score in scores.items() if each not in sure}
        if sure or is_ruled or not ruled.isdisjoint(clause.span):
            is_open = max(rest.values(), default=0) >= thresholds.UNSURE_BESIDE_ANOTHER
        else:
            is_open = is_unsure(rest)
        is_strange = not sure and len(open_points) < MOST_LEFTOVERS and _is_strange(message, clause)
        if is_open or is_strange or disputed:
            open_points.append(open_point(clause.text, disputed or ({} if is_strange else rest)))
            message.open_spans.append(clause.span)
        elif has_figures and not (sure or is_ruled) and _is_harmless(clause):
            message.harmless_spans.append(clause.span)
    return open_points[:MOST_LEFTOVERS]


def read_far_denials(message: TaggedMessage) -> None:
    """As in "o óleo não chega nele". A referral's word is denied only by the word next to it."""
    denials = {span.start for span in message.scan.cues.get("denies", ())}
    runs: dict[int, Words] = {}
    for at, token in enumerate(message.tokens if denials else ()):
        keys = {key for table, key in token.tags.items() if table in _DENIABLE}
        if keys and keys.isdisjoint(REFERRED) and len(runs) < _MOST_DENIED:
            clause = message.clause(at)
            span = message.span(clause[0], clause[-1])
            if not (denials.isdisjoint(span) or message.is_denied(at)):
                runs[at] = words_in(message, span)
    for at, scores in zip(runs, classify([*runs.values()]), strict=True):
        is_denial = scores.meanings.get("statement.denied", 0) >= thresholds.DENIAL
        if is_denial and not is_unsure(scores.circumstances):
            message.denied_places.add(at)


def is_sure(circumstance: Circumstance, score: float) -> bool:
    return score >= (thresholds.SURE_OF_A_REFERRAL if circumstance in REFERRED else thresholds.SURE)


def is_unsure(scores: Likelihoods) -> bool:
    """Whether the words may tell of any of these."""
    referrals = sum(scores.get(each, 0) for each in REFERRED)
    total = sum(scores.values()) - scores.get(Circumstance.DUST, 0)  # which changes no verdict
    return total >= thresholds.UNSURE or referrals >= thresholds.UNSURE_OF_A_REFERRAL


def open_point(text: str, scores: Likelihoods) -> Leftover:
    quote = text if len(text) <= LONGEST_LEFTOVER else text[: LONGEST_LEFTOVER - 1] + "…"
    return Leftover(quote, nearest=tuple(sorted(scores, key=lambda e: -scores[e])[:_NEAREST]))


def reading_of(circumstance: Circumstance, text: str) -> Reading:
    """What it adds to a drive: facts, or the question for its figure."""
    if topic := ASKED_AS.get(circumstance):
        return Reading(doubts=(Doubt(topic, Uncertainty.NO_FIGURE, text),))
    return Reading(facts_of(circumstance))


def without_questions(reading: Reading) -> Reading:
    """Where no figure can be asked for, the words that called for one are an open point."""
    asked = [each for each in reading.doubts if each.cause is Uncertainty.NO_FIGURE]
    if not asked:
        return reading
    doubts = tuple(each for each in reading.doubts if each not in asked)
    return replace(reading, doubts=doubts, leftovers=(*reading.leftovers, *map(left_open, asked)))


def left_open(doubt: Doubt) -> Leftover:
    """For a doubt that was passed over."""
    is_raised = doubt.cause is Uncertainty.NO_FIGURE
    raised = (each for each, topic in ASKED_AS.items() if topic is doubt.topic and is_raised)
    return open_point(doubt.text, dict.fromkeys(raised, 1))


def _is_of_a_duty(token: Token) -> bool:
    """As in "o eixo do motor é", which only says what a figure is."""
    is_a_side = token.tags.get("side") in ("driver", "driven")
    is_a_fit = "inert" in token.tags and token.text[-1].isdigit()  # "28k6"
    return (
        is_a_side
        or is_a_fit
        or token.tags.get("label") in _DUTY_LABELS
        or token.tags.get("unit") == "volts"
    )


def _disputed(clause: Clause, scores: Likelihoods, findings: Findings) -> Likelihoods:
    """ "Nothing goes on this line without a food declaration" is no denial."""
    denied = findings.denied if len(clause.words) > _LONGEST_PLAIN_DENIAL else ()
    least = thresholds.UNSURE_BESIDE_ANOTHER
    return {each: score for each, score in scores.items() if each in denied and score >= least}


def _further_stage(clause: Clause, scores: Likelihoods, settled: set[Circumstance]) -> Likelihoods:
    """A belt that no rule took, as a conveyor has its own, beside a stage that one did."""
    score = scores.get(Circumstance.STAGE, 0)
    is_named = any(e.tags.get("possible_stage") in ("belt", "chain") for e in clause.unclaimed)
    is_told = is_named and Circumstance.STAGE in settled and score >= thresholds.SURE
    return {Circumstance.STAGE: score} if is_told else {}


def _explained(message: TaggedMessage, clause: Clause) -> set[Circumstance]:
    """A clause that gives a speed is a little like one on overspeed, for that reason alone."""
    own = (e for e in message.figures if e.is_read and message[e.first].start in clause.span)
    kinds = {each.dimension or each.label for each in own}
    kinds |= {"time" for at in message.present("hours") if message[at].start in clause.span}
    return {each for kind in kinds for each in _LIKE_A_FIGURE.get(kind or "", ())}


def _ruled_places(message: TaggedMessage) -> set[int]:
    """A word such as "redutor" or "óleo" accounts for its clause being like many circumstances."""
    tables = (*_RULED, "place") if message.has("stage") or message.has("gearbox") else _RULED
    return {message[at].start for table in tables for at in message.present(table)}


def _likelihoods(message: TaggedMessage, clauses: list[Clause]) -> list[Likelihoods]:
    """What only the whole message shows goes to the clause that comes nearest to it."""
    # The interpreter asks about the whole of a follow-up too, and one call is quicker than two.
    is_joined = len(message.words) <= _MOST_JOINED
    wholes = [words_in(message, range(len(message.text)))] if is_joined else []
    scored = classify([*(each.words for each in clauses), *wholes])
    found = [dict(each.circumstances) for each in scored[: len(clauses)]]
    for whole in scored[len(clauses) :] if clauses[1:] else ():
        nearest = max(found, key=lambda scores: sum(scores.values()))
        for each, score in whole.circumstances.items():
            if is_sure(each, score):
                surest = max(found, key=lambda scores: (scores.get(each, 0), scores is nearest))
                surest[each] = max(surest.get(each, 0), score)
            elif all(scores.get(each, 0) < score * thresholds.OF_THE_WHOLE for scores in found):
                nearest[each] = score * thresholds.OF_THE_WHOLE
    return [*found]


def _settled_by_rule(message: TaggedMessage, findings: Findings) -> set[Circumstance]:
    """Stated, denied or asked about already. The classifier overrules no exact rule."""
    facts, known = findings.enquiry(), message.known
    settled = {*circumstances_in(facts), *(e for e in Circumstance if e in findings.denied)}
    settled |= {each for each, name in _SAID_BY.items() if getattr(facts, name) is not None}
    raised = {each.topic for each in findings.doubts} | {each.topic for each in findings.refusals}
    settled |= {each for each, topic in ASKED_AS.items() if topic in raised}
    if known.stages or Input.RATIO in (*raised, *findings.cleared):
        settled.add(Circumstance.STAGE)
    has_own = (Circumstance.BRAKE, Circumstance.ENGINE, Circumstance.SECOND_MOTOR)
    return settled | set(has_own).intersection(circumstances_in(known))


def _applies(circumstance: Circumstance, message: TaggedMessage, findings: Findings) -> bool:
    """Otherwise it can only be an open point."""
    machine = findings.facts.get("machine") or message.known.machine
    if circumstance is Circumstance.FIRE_PUMP and machine:
        return machine in message.vocabulary.kinds.get("pump", ())
    keys = facts_of(circumstance).conditions or ()
    is_listed = all(key in message.catalogue.conditions for key in keys)
    return is_listed and circumstance is not Circumstance.SPECIAL


def _apply(
    circumstance: Circumstance, clause: Clause, message: TaggedMessage, findings: Findings
) -> None:
    reading = reading_of(circumstance, clause.text)
    for doubt in reading.doubts:
        options = _hourly_rates(message) if doubt.topic is Input.STARTS else ()
        if all(each.topic is not doubt.topic for each in findings.doubts):
            findings.ask(doubt.topic, doubt.cause, doubt.text, options)
    if reading.facts:
        findings.facts = Enquiry(**findings.facts).updated(reading.facts).stated()
        findings.inferred.append((circumstance, clause.text))


def _hourly_rates(message: TaggedMessage) -> list[Enquiry]:
    """The 300 of "liga a cada peça, 300 peças por hora" is offered, and never assumed."""
    rates = (
        figure
        for figure in message.figures
        if not figure.is_read
        and "hour"
        in (figure.period, *(message[figure.last + n].tags.get("period") for n in (1, 2)))
    )
    return [Enquiry(starts=each.value) for each in rates if STARTS.holds(each.value)]


def _is_harmless(clause: Clause) -> bool:
    (scores,) = classify([clause.words])
    return scores.meanings.get("statement.harmless", 0) >= thresholds.NUMBER_IN_CHATTER


def _is_strange(message: TaggedMessage, clause: Clause) -> bool:
    """A clause whose only words are in no dictionary, and are no names."""
    long = [each for each in clause.unclaimed if len(each.text) >= _SHORTEST_STRANGE_WORD]
    return bool(long) and all(
        not each.tags
        and each.is_unknown
        and not lexicon().knows(each.text)
        and message.text[each.start].islower()
        for each in long
    )
