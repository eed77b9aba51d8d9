"""A follow-up's words and figures, from which its rules take what they understand."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property, reduce

from bot.reading.classifier import thresholds
from bot.reading.facts import Reading, Uncertainty
from bot.reading.text.circumstances import ASKED_AS, open_point
from bot.reading.text.figures.figure import SHAFT_LABELS, Figure
from bot.reading.text.findings import Findings
from bot.reading.text.reader import read_message
from bot.reading.text.words.tagged_message import TaggedMessage
from bot.understanding.context import Focus
from bot.understanding.corrections.known_values import known_values
from bot.understanding.numbers import Role
from bot.understanding.said import Said
from domain.circumstances import REFERRED, Circumstance
from domain.drive_facts import facts_of
from domain.enquiry import Enquiry, Input, Leftover

_MOST_TERSE_WORDS = 3
_ONE_FIGURE_EACH = {"power", "rpm", "hours", "starts", "driver_shaft", "driven_shaft"}
_ASKING = ("product.", "failure.", "action.where", "action.working")
_DENIAL_REACH = 4
_STATING_REACH = 4  # tokens
_INPUTS_BY_LABEL = {
    "power": Input.POWER,
    "speed": Input.SPEED,
    "poles": Input.SPEED,
    "rpm": Input.SPEED,
    "hours": Input.HOURS,
    "shifts": Input.HOURS,
    "starts": Input.STARTS,
    "temperature": Input.ENVIRONMENT,
    "celsius": Input.ENVIRONMENT,
    "degrees": Input.ENVIRONMENT,
    "ratio": Input.RATIO,
    "factor": Input.SERVICE_FACTOR,
    "cylinders": Input.DRIVER,
    **dict.fromkeys(("cv", "hp", "kw"), Input.POWER),
}


def inputs_named(message: TaggedMessage) -> list[Input]:
    """Those that the words are about: "a rotação", "the pump's shaft"."""
    named: list[Input] = []
    for token in (each for each in message.tokens if len(each.text) > 1):  # not the pronoun "I"
        keys = (token.tags.get("label", ""), token.tags.get("unit", ""))
        named += [_INPUTS_BY_LABEL[key] for key in keys if key in _INPUTS_BY_LABEL][:1]
    if message.has("label", *SHAFT_LABELS) or message.has("frame"):
        is_driver = message.has("side", "driver") or message.has("frame")
        is_driven = message.has("side", "driven") or message.has("machine")
        is_driven |= message.has("machines")
        named += [Input.DRIVER_SHAFT] * (is_driver or not is_driven)
        named += [Input.DRIVEN_SHAFT] * (is_driven or not is_driver)
    if not named and (message.has("side", "driven") or message.has("mark", "load")):
        named.append(Input.MACHINE)
    return list(dict.fromkeys(named))


class FollowUp:
    def __init__(self, whole: Said, focus: Focus) -> None:
        self.whole, self.text, self.catalogue = whole, whole.text, whole.catalogue
        self.alone, self.has = whole.reading, whole.has
        self.known, self.expecting = focus.known, focus.asked
        self.values = known_values(focus.known, self.catalogue)
        earlier = known_values(focus.before or Enquiry(), self.catalogue)
        # The inputs whose figures came last, and the values that they replaced.
        self.recent = {each.field.topic for each in self.values if each not in earlier}
        self.replaced = [each for each in earlier if each not in self.values]
        # If the open question is which input an earlier figure was for.
        self.options = focus.doubt.options if focus.doubt and focus.doubt.is_between_inputs else ()
        self.explained = whole.context.explained
        self.continues = whole.continues
        self.asks = whole.asks
        self.message, self.numbers = whole.message, whole.numbers
        self.figures = [each.figure for each in self.numbers]

    @cached_property
    def is_correction(self) -> bool:
        message = self.message
        denials = (message[at] for at, _ in message.tagged("denial"))
        return (
            self.whole.corrects
            or self.has("apologises")
            or message.has("mark", "instead", "changed")
            or any("filler" not in token.tags for token in denials)
        )

    @cached_property
    def is_marked(self) -> bool:
        """Whether its wording changes what was said, and so points to a known value."""
        is_changed = self.is_correction or self.continues or self.has("changes") or self.states
        is_worded = any(each.is_word and not each.numeral for each in self.message.tokens)
        is_new = is_worded and any(each.has_role(Role.NEW, Role.OLD) for each in self.numbers)
        return is_changed or is_new or "*" in self.text

    @property
    def is_terse(self) -> bool:
        return sum(each.is_word for each in self.message.tokens) <= _MOST_TERSE_WORDS

    @property
    def is_worded_as_a_change(self) -> bool:
        is_listed = (
            self.is_correction or self.has("changes", "supposes", "swaps") or "*" in self.text
        )
        return is_listed or (self.is_terse and (self.continues or self.states))

    @property
    def only_gives_a_value(self) -> bool:
        is_bare = not any(each.is_word for each in self.message.words)
        return (
            is_bare or self.whole.meanings.get("action.correction", 0) >= thresholds.FURTHER_REQUEST
        )

    @property
    def is_a_question(self) -> bool:
        """On the product, so that its "kW" or its "metade" changes nothing."""
        asked = sum(e for name, e in self.whole.meanings.items() if name.startswith(_ASKING))
        is_changed = self.whole.corrects or self.has("supposes")
        return asked >= thresholds.FURTHER_REQUEST and not is_changed

    @property
    def is_chatter(self) -> bool:
        score = self.whole.meanings.get("statement.harmless", 0)
        return score >= thresholds.IDLE_NUMBER and not self.is_correction

    @property
    def is_of_shafts(self) -> bool:
        """Whether a shaft came last, or its figure is repeated."""
        shafts = [each for each in self.values if each.is_shaft]
        is_repeated = any(each.is_named_by(figure) for each in shafts for figure in self.figures)
        return is_repeated or (bool(self.recent) and self.recent <= {e.field.topic for e in shafts})

    @cached_property
    def states(self) -> bool:
        """Whether it says what something is. Without its accent, "é" is spelled as "e" is."""
        opening = self.message.tokens[:_STATING_REACH]
        return self.has("states") or any(
            self.message.is_symbol(at, "is") for at in range(len(opening))
        )

    @property
    def renames(self) -> bool:
        """Whether a machine that it names takes the place of the known one: "é um britador"."""
        is_and = self.whole.opens_with("continues") and self.whole.text.isascii() and self.asks
        machines = [*self.message.tagged("machine"), *self.message.tagged("machines")]
        is_first = any(at == 0 for at, _ in machines)  # "talha pra trocar bateria" is a new one
        is_changed = self.has("changes") or (self.states and not is_and)
        is_meant = (
            self.is_terse or self.whole.meanings.get("action.correction", 0) >= thresholds.REQUEST
        )
        return self.is_correction or (is_changed and is_meant and not is_first)

    def denial_before(self, at: int) -> int | None:
        """The place of the "não é" or "not" that denies the token, with no pause between them."""
        for place in range(at - 1, at - 1 - _DENIAL_REACH, -1):
            tags = self.message[place].tags
            if tags.get("mark") == "instead" or ("denial" in tags and "filler" not in tags):
                return place
            if not (self.message.is_filler(place) or "label" in tags):
                break
        return None

    def has_own_unit(self, figure: Figure) -> bool:
        """The 30 of "de 20 cv para 30" only shares one."""
        places = range(figure.first, figure.last + 1)
        is_shared = any(each.is_a_part and each.figure is figure for each in self.numbers)
        has_unit = any("unit" in self.message[at].tags for at in places)
        return bool(figure.unit) and (has_unit or (figure.is_sure and not is_shared))

    def span(self, figure: Figure) -> list[int]:
        """The figure's places, with its label and any denial."""
        denial = self.denial_before(figure.first)
        places = [*range(figure.first if denial is None else denial, figure.last + 1)]
        return places if figure.label_at is None else [*places, figure.label_at]

    def inputs_named(self) -> list[Input]:
        return inputs_named(self.message)

    def _is_read(self, point: Leftover, cue: str) -> bool:
        """ "É ao contrário" is no open point once a rule has swapped the shafts."""
        words = (self.whole.scan.text[e.start : e.stop] for e in self.whole.scan.cues.get(cue, ()))
        is_grave = not set(point.nearest or ()).isdisjoint(REFERRED)
        return not is_grave and any(each in point.text for each in words)

    def reading(self, taken: Iterable[int], findings: Findings, cue: str = "") -> Reading:
        """What a rule found, with the rest of the message read as usual so that none is lost."""
        scan = self.whole.scan.without(self.message.span(at, at) for at in taken)
        rest = read_message(TaggedMessage(scan, None, self.known))
        facts = findings.enquiry()
        # What a rule leaves of a sentence may be odd, so the whole says what is in doubt.
        given = {each for each, topic in ASKED_AS.items() if facts.states(topic)}
        given |= set() if rest.has_open_point else {Circumstance.SPECIAL}
        leftovers = [each for each in rest.leftovers if not each.nearest]
        leftovers += [
            each
            for each in self.alone.leftovers
            if each.nearest and each.nearest[0] not in given and not self._is_read(each, cue)
        ]
        raised = (e for e in self.alone.doubts if e.cause is Uncertainty.NO_FIGURE)
        doubts = [e for e in raised if not facts.states(e.topic) and e.topic not in rest.raised]
        told = reduce(
            Enquiry.updated, (facts_of(each) for each, _ in self.alone.inferred), rest.facts
        )
        mine, its = facts.stated(), rest.facts.stated()
        if any(mine[name] != its[name] for name in mine.keys() & its.keys() & _ONE_FIGURE_EACH):
            leftovers.append(open_point(self.text, {}))  # "970 e 1460"
        return replace(
            rest,
            leftovers=tuple(leftovers),
            facts=replace(told, **facts.stated()),
            doubts=(*findings.doubts, *rest.doubts, *doubts),
            refusals=(*findings.refusals, *rest.refusals),
            cleared=(*findings.cleared, *rest.cleared),
            set_phrase=None,
        )
