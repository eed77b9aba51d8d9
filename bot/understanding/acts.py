"""What each part of a message asks for, by the classifier."""

from itertools import pairwise
from typing import NamedTuple

from bot.reading.classifier import thresholds
from bot.reading.classifier.model import Scores, classify
from bot.reading.text.circumstances import is_unsure
from bot.reading.text.clauses import NUMBER, Clause, words_in
from bot.understanding.said import Said

MOST_CLAUSES = 10  # a longer message describes a drive, and only its ends may ask
_MOST_JOINED = 60  # words of a message that is also classified whole
_LONGEST_ELLIPSIS = 7  # words
_LIKELIER = thresholds.ODDS_IN_CONTEXT
_ON_THE_LIST = ("order_edit", "order_swap", "order_remove")
_OF_A_RESULT = ("recap", "working", "why", "plain")
_COURTESIES = ("greeting", "thanks", "yes", "no", "wait")
# These mean little by themselves, so "diferença entre MX | e CR" is not cut.
_FRAGMENTS = ("same_for", "look_up", "prefer", "problem", *_COURTESIES)


class Act(NamedTuple):
    subject: str  # the name of an examples file, or "statement"
    key: str
    score: float
    span: range
    scores: Scores

    @property
    def is_request(self) -> bool:
        is_courtesy = self.subject == "action" and self.key in _COURTESIES
        return self.subject != "statement" and self.key != "correction" and not is_courtesy

    @property
    def as_chatter(self) -> float:
        names = ("statement.harmless", "statement.denied", *(f"action.{e}" for e in _COURTESIES))
        return sum(self.scores.meanings.get(name, 0) for name in names)

    @property
    def rule(self) -> str:
        return f"{self.subject}.{self.key} {self.score:.2f}"

    def near(self, subject: str, least: float) -> list[tuple[str, float]]:
        """The keys of a subject that score this much, the likeliest first."""
        pairs = ((name.partition("."), score) for name, score in self.scores.meanings.items())
        return [(key, score) for (its, _, key), score in pairs if its == subject and score >= least]


def acts_in(said: Said) -> list[Act]:
    """One for each clause that has unclaimed words. A request may span several."""
    named = [span.start for span, _ in said.message.couplings]
    clauses = [
        each
        for each in said.clauses
        if each.unclaimed
        or said.asks_in(each.span)
        or any(at in each.span for at in named)
        or (said.asks and NUMBER not in each.words and each.words[2:])  # "and how fast"
        or (said.context.is_order_open and NUMBER in each.words)  # "ops, 2"
    ]
    if len(clauses) > MOST_CLAUSES:
        clauses = clauses[: MOST_CLAUSES // 2] + clauses[-MOST_CLAUSES // 2 :]
    is_joined = clauses and said.clauses[1:] and len(said.scan.words) <= _MOST_JOINED
    wholes = [range(len(said.scan.text))] if is_joined and not said.is_duty else []
    found = _acts(said, [*(each.span for each in clauses), *wholes])
    acts = [each for pair in zip(clauses, found, strict=False) for each in _parts(said, *pair)]
    if _only_names_a_subject(said, acts):
        whole = range(len(said.scan.text))
        return [Act("action", "same_for", thresholds.FURTHER_REQUEST, whole, Scores({}, {}, 0))]
    if not (acts and wholes):
        return acts
    # On either side of an "e" a request is to be expected.
    joins = {each.start for each in said.scan.cues.get("joins", ())}
    listed = [each for pair in pairwise(acts) if pair[1].span.start in joins for each in pair]
    return _with_whole(acts, found[-1], listed)


def _only_names_a_subject(said: Said, acts: list[Act]) -> bool:
    """After a question, "e o de cruzeta?" and "e 48" ask it again, unless they surely ask more."""
    reading = said.reading
    if not said.context.topics or len(said.scan.words) > _LONGEST_ELLIPSIS or said.has_facts:
        return False
    is_named = said.message.couplings or said.keys_of("kind") or said.has("other_sizes")
    is_meant = is_named and (said.asks or said.continues) and not reading.unknown_parts
    is_weak = all(
        each.score < thresholds.REQUEST_BESIDE_FACTS and not is_unsure(each.scores.circumstances)
        for each in acts
        if each.is_request
    )
    return bool(is_meant or said.numbered_sizes) and is_weak and not said.has("them")


def _acts(said: Said, spans: list[range]) -> list[Act]:
    found = classify([words_in(said.message, each) for each in spans])
    return [
        _act(span, _in_context(scores, said)) for span, scores in zip(spans, found, strict=True)
    ]


def _act(span: range, scores: Scores) -> Act:
    meaning, score = next(iter(scores.meanings.items()))
    # Words may plainly tell of a failure, and fit several symptoms.
    symptoms = {name: each for name, each in scores.meanings.items() if name.startswith("failure.")}
    if sum(symptoms.values()) >= score:
        meaning, score = next(iter(symptoms)), sum(symptoms.values())
    subject, _, key = meaning.partition(".")
    return Act(subject, key, score, span, scores)


def _in_context(scores: Scores, said: Said) -> Scores:
    """The examples have no chat around them, which makes some actions likelier and others void."""
    context = said.context
    is_of_a_size = bool(said.reading.parts or (context.size and context.is_size_recent))
    odds = {
        "recall": float(bool(context.drives)),
        "drives": _LIKELIER if len(context.drives) > 1 else 1 / _LIKELIER**2,
        **dict.fromkeys(("size_up", "size_down"), _LIKELIER if is_of_a_size else 1),
        **dict.fromkeys(("recap", "prefer", "undo", "change"), _LIKELIER if context.drive else 1),
        **dict.fromkeys(("unknown", "where", "puzzled"), _LIKELIER if context.asked else 1),
        **dict.fromkeys(
            _ON_THE_LIST, _LIKELIER**2 if context.is_order_open else float(bool(context.listed))
        ),
        **dict.fromkeys(("order_show", "order_clear"), _LIKELIER if context.listed else 0.1),
        # A message that is no duty is seldom sent for nothing.
        "statement.harmless": 1 if said.reading.states_anything else 1 / _LIKELIER,
        "order": _LIKELIER if context.is_order_open else 1,
        "holds": _LIKELIER if context.drive and said.reading.parts else 1,
        "again": _LIKELIER if context.last_request else 1,
        "same_for": _LIKELIER if context.last_request or context.topics else 1,
        "identify": 1 / _LIKELIER**4 if context.asked else 1,
        "product.misalignment": _LIKELIER**2
        if context.inspected and context.inspected.measured
        else 1,
        "failure": _LIKELIER**2 if context.inspected and context.inspected.symptom else 1,
    }
    if context.is_order_open:
        odds["order_show"] = _LIKELIER**2
    if not (context.drives or context.focus) and (context.inspected or context.listed):
        odds |= dict.fromkeys(_OF_A_RESULT, 1 / _LIKELIER**3)
    weighed = {
        name: score * odds.get(name.removeprefix("action."), odds.get(name.partition(".")[0], 1))
        for name, score in scores.meanings.items()
    }
    total = 1 + sum(weighed.values()) - sum(scores.meanings.values())
    ranked = sorted(weighed, key=lambda name: -weighed[name])
    return scores._replace(meanings={name: weighed[name] / total for name in ranked})


def _parts(said: Said, clause: Clause, act: Act) -> list[Act]:
    """Its halves or, where only one is clear, that one beside the whole: "refaz e manda o pdf"."""
    cuts = _cuts(said, clause)
    if act.key == "compare" and act.score >= thresholds.FURTHER_REQUEST:
        return [act]  # "a diferença de tamanho e peso"
    if halves := _halves(said, clause, cuts):
        return halves
    ends = _acts(said, [range(cut, clause.span.stop) for cut in cuts[-1:]])
    is_further = ends and ends[0].is_request and ends[0].key not in (*_FRAGMENTS, act.key)
    if not (is_further and ends[0].score >= thresholds.FURTHER_REQUEST):
        return [act]
    return [*_acts(said, [range(clause.span.start, cuts[-1])]), *ends]


def _cuts(said: Said, clause: Clause) -> list[int]:
    joins, text = said.scan.cues.get("joins", ()), said.scan.text
    own = [each for each in joins if each.start in clause.span[1:] and text[each.start].isascii()]
    if any(each.tags.get("mark") == "between" for each in clause.unclaimed):
        own = own[1:]  # "entre um eixo e o outro"
    return [each.start for each in own if not text[each.stop : each.stop + 1].isdigit()]  # "E97"


def _halves(said: Said, clause: Clause, cuts: list[int]) -> list[Act]:
    """The parts of "eixo 65 e manda o desenho", if each means something of its own."""
    for edges in ([cuts] if cuts[1:3] and not cuts[3:] else []) + [[cut] for cut in cuts[:3]]:
        spans = [range(*pair) for pair in pairwise([clause.span.start, *edges, clause.span.stop])]
        acts = _acts(said, spans)
        is_clear = all(
            (act.score >= thresholds.HALF_OF_A_CLAUSE and act.key not in _FRAGMENTS)
            or not any(token.start in act.span for token in clause.unclaimed)
            for act in acts
        )
        kept = [act for act in acts if any(token.start in act.span for token in clause.unclaimed)]
        has_figures = all(NUMBER in words_in(said.message, e.span) for e in acts if e not in kept)
        is_distinct = len({act.key for act in kept}) == len(kept)
        # The "e hp" of "a diferença entre cv e hp" corrects nothing.
        values = (words_in(said.message, each.span) for each in kept if each.key == "correction")
        is_clear &= not (said.asks and any(NUMBER not in each and not each[2:] for each in values))
        if is_clear and has_figures and is_distinct and any(act.is_request for act in kept):
            return kept
    return []


def _with_whole(acts: list[Act], whole: Act, listed: list[Act]) -> list[Act]:
    """A clause often makes sense only beside the others: "rachou em 3 meses, vcs trocam?"."""
    if not whole.is_request or whole.score < thresholds.REQUEST:
        return acts
    meaning = f"{whole.subject}.{whole.key}"
    main = max(acts, key=lambda act: (act.scores.meanings.get(meaning, 0), act.is_request))
    if (
        main.key != whole.key
        and main.is_request
        and main.score > max(whole.score, thresholds.FURTHER_REQUEST)
    ):
        return acts
    score = max(whole.score, main.scores.meanings.get(meaning, 0))
    return [
        whole._replace(span=act.span, score=score) if act is main else act
        for act in acts
        if act is main
        or not act.is_request
        or act.score
        >= (thresholds.HALF_OF_A_CLAUSE if act in listed else thresholds.FURTHER_REQUEST)
    ]
