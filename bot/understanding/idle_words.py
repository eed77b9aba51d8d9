"""Words that state nothing and ask for nothing: they are passed over, or asked about."""

from collections.abc import Sequence
from itertools import islice

from bot.reading.classifier import thresholds
from bot.reading.classifier.lexicon import lexicon
from bot.reading.facts import Reading
from bot.reading.text.circumstances import open_point
from bot.understanding.acts import Act
from bot.understanding.commands import (
    Chatter,
    Clarify,
    Command,
    Diagnose,
    PassOver,
    StateFacts,
    Target,
)
from bot.understanding.corrections.message import inputs_named
from bot.understanding.said import Said
from bot.understanding.verbs import Verb

_KNOWN_FOR_EACH_STRANGE = 3  # words, in chatter
_OFFERED = {
    "summary": Verb.SUMMARY,
    "report": Verb.REPORT,
    "drawing": Verb.DRAWING,
    **dict.fromkeys(("working", "why"), Verb.WORKING),
}


def nothing_asked(said: Said, acts: list[Act]) -> Command:
    """Chatter, if the classifier is sure of that, and else the nearest topics."""
    reading, act = said.reading, max(acts, key=lambda each: each.score, default=None)
    if reading.set_phrase or act is None:
        is_chatter = reading.set_phrase is not None or not any(map(str.isalnum, said.text))
        return (PassOver if is_chatter else Clarify)(words=said.text, rule="set_phrase")
    is_sure = all(each.as_chatter >= thresholds.CHATTER for each in acts)
    kinds = [Chatter(each.key) for each in acts if each.key in tuple(Chatter)]
    is_awaited = said.context.asked and not kinds and act.key not in ("yes", "no")
    is_sure |= act.key in tuple(Chatter) and not any(
        e.is_request and (e.score >= thresholds.REQUEST or said.asks_in(e.span)) for e in acts
    )
    if not kinds and said.context.inspected and said.context.inspected.symptom and said.asks:
        return Diagnose((), reading, words=said.text, rule="adds_to_diagnosis")
    is_idle = (kinds or not said.asks) and not (is_awaited or act.key == "correction")
    known = [lexicon().knows(each.text) for each in said.scan.words if each.is_word]
    is_known = kinds or known.count(False) * _KNOWN_FOR_EACH_STRANGE <= known.count(True)
    # "No, fifteen" corrects something, though the bot cannot tell what.
    is_idle = is_idle and not (said.message.has("denial") and said.message.figures and not kinds)
    if is_sure and is_idle and is_known and not reading.leftovers:
        return PassOver(
            min(kinds, key=list(Chatter).index, default=Chatter.OTHER),
            () if said.message.figures else tuple(inputs_named(said.message)),
            words=said.text,
            rule=act.rule,
        )
    has_unit = any(each.unit for each in said.message.figures)
    is_told = act.key == "circumstance" or (
        act.key == "harmless" and reading.leftovers and has_unit
    )
    if said.context.drive and is_told and not (said.asks or said.context.asked):
        point = open_point(said.text, act.scores.circumstances if act.key == "circumstance" else {})
        return StateFacts(Reading(leftovers=(point,)), Target.FOCUS, words=said.text, rule=act.rule)
    near = (key for key, _ in act.near("product", thresholds.NEAR_REQUEST) if key != "off_topic")
    is_a_name = not said.asks and any(map(str.isalpha, said.text))
    nearest = () if reading.leftovers else tuple(islice(near, 3))
    verbs = (_OFFERED.get(key) for e in acts for key, _ in e.near("action", thresholds.NEAR_ACTION))
    actions = tuple(dict.fromkeys(filter(None, verbs)))[:2] if said.context.drive else ()
    return Clarify(nearest, said.asks, is_a_name, actions, words=said.text, rule=act.rule)


def passed_over(said: Said, acts: list[Act], used: Sequence[Act]) -> list[Command]:
    told = {text for _, text in said.reading.inferred} | {e.text for e in said.reading.leftovers}
    idle = (e for e in acts if e not in used and e.key not in ("circumstance", "correction"))
    texts = {act.rule: written(said, [act.span]) for act in idle}
    return [PassOver(words=text, rule=rule) for rule, text in texts.items() if text not in told]


def written(said: Said, spans: Sequence[range]) -> str:
    return " ".join(said.scan.text[span.start : span.stop].strip(" ,.;\n") for span in spans)
