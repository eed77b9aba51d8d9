"""A follow-up's words and figures, from which its rules take what they understand."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

from bot.reading.facts import Reading
from bot.reading.text.circumstances import ASKED_AS
from bot.reading.text.duty.frames import read_frames
from bot.reading.text.figures.figure import SHAFT_LABELS, Figure
from bot.reading.text.figures.labels import attach_labels
from bot.reading.text.figures.numerals import mark_numerals
from bot.reading.text.figures.search import find_figures
from bot.reading.text.findings import Findings
from bot.reading.text.parts.names import read_parts
from bot.reading.text.reader import read_message
from bot.reading.text.words.tagged_message import TaggedMessage
from bot.understanding.context import Focus
from bot.understanding.corrections.known_values import known_values
from bot.understanding.said import Said
from domain.enquiry import Enquiry, Input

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
        self.continues = whole.continues
        self.asks = whole.asks
        self.message = message = TaggedMessage(whole.scan, None, focus.known)
        read_parts(message, Findings())
        read_frames(message, Findings())
        mark_numerals(message)
        figures = find_figures(message)
        attach_labels(message, figures)
        # The "um" of "é um britador" counts nothing.
        self.figures = [
            each
            for each in figures
            if not (each.is_bare and each.value == 1 and each.numerals[0].is_word)
        ]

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
        return self.is_correction or self.has("changes") or (self.states and not is_and)

    def denial_before(self, at: int) -> int | None:
        """The place of the "não é" or "not" that denies the token, with no pause between them."""
        for place in range(at - 1, at - 1 - _DENIAL_REACH, -1):
            tags = self.message[place].tags
            if tags.get("mark") == "instead" or ("denial" in tags and "filler" not in tags):
                return place
            if not (self.message.is_filler(place) or "label" in tags):
                break
        return None

    def span(self, figure: Figure) -> list[int]:
        """The figure's places, with its label and any denial."""
        denial = self.denial_before(figure.first)
        places = [*range(figure.first if denial is None else denial, figure.last + 1)]
        return places if figure.label_at is None else [*places, figure.label_at]

    def inputs_named(self) -> list[Input]:
        return inputs_named(self.message)

    def reading(self, taken: Iterable[int], findings: Findings) -> Reading:
        """What a rule found, with the rest of the message read as usual so that none is lost."""
        scan = self.whole.scan.without(self.message.span(at, at) for at in taken)
        rest = read_message(TaggedMessage(scan, None, self.known))
        facts = findings.enquiry()
        # What a rule leaves of a sentence may be odd, so the whole must have been in doubt too.
        doubted = {each.nearest[0] for each in self.alone.leftovers if each.nearest}
        doubted -= {each for each, topic in ASKED_AS.items() if facts.states(topic)}
        return replace(
            rest,
            leftovers=tuple(each for each in rest.leftovers if doubted or not each.nearest),
            facts=replace(rest.facts, **facts.stated()),
            doubts=(*findings.doubts, *rest.doubts),
            refusals=(*findings.refusals, *rest.refusals),
            cleared=(*findings.cleared, *rest.cleared),
            set_phrase=None,
        )
