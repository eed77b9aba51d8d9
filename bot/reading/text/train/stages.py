"""The stages of a drive: which there are, and in what order."""

from dataclasses import dataclass, field, replace

from bot.reading.facts import Uncertainty
from bot.reading.text.figures.owners import side_of
from bot.reading.text.findings import Findings, rounded
from bot.reading.text.words.tagged_message import TaggedMessage
from domain.enquiry import Enquiry, Input
from domain.train import MOST_STAGES, Stage, StageKind
from domain.units import Quantity

GEARED = (StageKind.GEARBOX, StageKind.GEARMOTOR, StageKind.UNNAMED)
ENDS = ("input", "output")  # of a stage
_KINDS = {"gearmotor": StageKind.GEARMOTOR, "belt": StageKind.BELT, "chain": StageKind.CHAIN}
# These have a belt or a chain of their own, which is no stage.
_CARRIERS = ("any_conveyor", "elevator")
_ORDER_REACH = 5
WHEEL_JOINTS = ("change", "range")  # as in "de 100 pra 200"
TIGHT_JOINTS = ("slash", "by", "colon")  # "125/250", "20x60" and "15T:30T"


@dataclass(slots=True, eq=False)
class StageDraft:
    """A stage whose ratio may still be missing or in doubt."""

    kind: StageKind
    ratios: list[float] = field(default_factory=list)  # the ways to read it
    is_sure: bool = True
    text: str = ""  # of a ratio that this message states
    is_speed_up: bool = False
    input_shaft: Quantity | None = None
    output_shaft: Quantity | None = None

    @property
    def ratio(self) -> float | None:
        return self.ratios[0] if self.is_sure and len(self.ratios) == 1 else None

    def set_ratios(self, text: str, ratios: list[float], is_sure: bool = True) -> None:
        self.text, self.is_sure = text, is_sure
        self.ratios = list(dict.fromkeys(map(rounded, ratios)))


class Train:
    """The stages already known, with those that the message names."""

    def __init__(self, message: TaggedMessage) -> None:
        self._message = message
        self.stages = [
            StageDraft(
                each.kind,
                [each.ratio] if each.ratio else [],
                is_speed_up=(each.ratio or 1) < 1,
                input_shaft=each.input_shaft,
                output_shaft=each.output_shaft,
            )
            for each in message.known.stages or ()
        ]
        self.mentions: dict[int, StageDraft] = {}
        named = sorted(_named(message))
        described = {kind for at, kind in named if not self._is_reference(at)}
        # "Depois da polia" only points at a stage, so the stage's description sets its turn.
        for at, kind in sorted(named, key=lambda e: e[1] in described and self._is_reference(e[0])):
            self.name(at, kind)

    def name(self, at: int, kind: StageKind) -> StageDraft | None:
        message = self._message
        message[at].is_used = True
        alike = [each for each in self.stages if _are_alike(each.kind, kind)]
        if message.is_denied(at):
            self.stages = [e for e in self.stages if e not in alike or e in self.mentions.values()]
            return None
        is_another = message[at - 1].tags.get("order") == "another"
        message[at - 1].is_used |= is_another
        found = self.add(kind, at) if is_another or not alike else alike[-1]
        is_several = kind is StageKind.GEARBOX and message.is_plural(at) and not alike
        if is_several and message.has("motors", "one_shaft"):
            found = self.add(kind)  # "dois redutores em série"
            for place in message.present("motors", "one_shaft"):
                message[place].is_used = True
        if found.kind is StageKind.UNNAMED or kind is StageKind.GEARMOTOR:
            found.kind = kind
        found.is_speed_up |= message[at].tags.get("gearbox") == "increaser"
        self.mentions[at] = found
        return found

    def add(self, kind: StageKind, at: int | None = None) -> StageDraft:
        found = StageDraft(kind)
        goes_first = at is not None and self.stages and self._goes_before_last(kind, at)
        self.stages.insert(len(self.stages) - bool(goes_first), found)
        return found

    def split(self, first: StageDraft, at: int, since: int) -> StageDraft:
        """A second stage of its kind, which is the one that later words mean."""
        second = self.add(first.kind)
        later = (place for place, each in self.mentions.items() if each is first and place > since)
        self.mentions |= dict.fromkeys((at, *later), second)
        return second

    def ways_with(self, stage: StageDraft, ratio: float) -> list[Enquiry]:
        """The trains that a new ratio may give, where it would take a known one's place."""
        stages, ratio = self.as_stages(), rounded(ratio)
        is_named = stage in self.mentions.values()
        trains = [
            (*stages[:at], replace(each, ratio=ratio), *stages[at + 1 :])
            for at, each in enumerate(stages)
            if _are_alike(each.kind, stage.kind) or not is_named
        ]
        is_further = self._message.has("order", "another") and not trains[1:]
        trains += [(*stages, Stage(stage.kind, ratio))] * (is_further and len(stages) < MOST_STAGES)
        return [Enquiry(stages=each) for each in trains]

    def last_geared(self) -> StageDraft:
        """The stage that "the output" is of."""
        return next((e for e in reversed(self.stages) if e.kind in GEARED), self.stages[-1])

    def first_geared(self) -> StageDraft:
        return next((each for each in self.stages if each.kind in GEARED), self.stages[0])

    def as_stages(self) -> tuple[Stage, ...]:
        return tuple(
            Stage(each.kind, each.ratio, each.input_shaft, each.output_shaft)
            for each in self.stages
        )

    def settle(self, findings: Findings) -> None:
        """States the stages, and asks about the first ratio in doubt."""
        if len(self.stages) > MOST_STAGES:
            findings.unread += [
                each.text or self._message.text for each in self.stages[MOST_STAGES:]
            ]
            self.stages = self.stages[:MOST_STAGES]
            findings.facts.pop("places", None)
        stages, known = self.as_stages(), self._message.known.stages or ()
        is_answered = self._message.expecting is Input.RATIO and any(e.text for e in self.stages)
        if stages and (stages != known or is_answered):
            findings.facts["stages"] = stages
        elif not stages and (known or self._denies_a_stage()):
            findings.cleared.append(Input.RATIO)
        for index, found in enumerate(self.stages):
            if found.ratios and found.ratio is None:
                options = (
                    (*stages[:index], replace(stages[index], ratio=ratio), *stages[index + 1 :])
                    for ratio in found.ratios
                )
                choices = (Enquiry(stages=option) for option in options)
                findings.ask(Input.RATIO, Uncertainty.UNCLEAR, found.text, choices)
                return

    def _is_reference(self, at: int) -> bool:
        message = self._message
        return self._cue(at) is not None or side_of(message[at + 1]) in ENDS

    def _cue(self, at: int) -> str | None:
        """The word that places something by this stage: "depois do", "na saída do", "entre"."""
        message = self._message
        lead = message.skip_fillers(at - 1, -1, most=3)
        tags = message[lead].tags
        if tags.get("place") in ("before", "after"):
            return tags["place"]
        if message[at - 1].tags.get("mark") == "of" and side_of(message[lead]) in ENDS:
            return side_of(message[lead])
        marks = (message[each].tags.get("mark") for each in message.clause(at) if each < at)
        return "between" if "between" in marks else None

    def _denies_a_stage(self) -> bool:
        message = self._message
        return any(
            message.is_denied(at) for at, _ in message.tagged("gearbox") + message.tagged("stage")
        )

    def _goes_before_last(self, kind: StageKind, at: int) -> bool:
        """A belt runs at the motor unless the text puts it later, which is also the safe side."""
        message, last = self._message, self.stages[-1]
        if kind is StageKind.GEARMOTOR or last.kind is StageKind.GEARMOTOR:
            return kind is StageKind.GEARMOTOR
        its_places = [place for place, each in self.mentions.items() if each is last]
        if its_places and at < min(its_places) and not self._is_reference(at):
            return True  # its figures have only now shown it to be a stage
        clause = [message[each].tags for each in message.clause(at)]
        is_between = any(each.get("mark") == "between" for each in clause)
        if is_between and not any(each.get("place") == "coupling" for each in clause):
            # "Tem uma corrente entre o motor e o redutor."
            return any(each.get("side") == "driver" for each in clause) and last.kind is not kind
        previous = max((each for each in self.mentions if each < at), default=None)
        if previous is not None and self._is_reference(at):  # "corrente depois do redutor"
            between = [message[each] for each in range(max(previous, at - 3 * _ORDER_REACH), at)]
            is_said_of_it = previous in message.clause(at) and not any(
                each.tags.get("place") == "coupling" for each in between
            )
            if is_said_of_it:
                return self._cue(at) in ("after", "output")
        since = max(max(self.mentions, default=-1) + 1, at - 3 * _ORDER_REACH)
        near = [message[each].tags.get("order") for each in range(since, at + _ORDER_REACH)]
        if "driven_by" in near[: at - since][-_ORDER_REACH:]:
            return True
        is_after = "then" in near[: at - since] or message[at - 1].tags.get("joint") == "change"
        following = message.tokens[at : at + _ORDER_REACH + 2]
        is_after |= "then" in near and any("gearbox" in token.tags for token in following)
        return kind is StageKind.BELT and last.kind in GEARED and not is_after


def possible_kind(message: TaggedMessage, at: int) -> StageKind | None:
    """Of a word such as "correia", which a figure beside it shows to be a stage."""
    return _KINDS.get(message[at].tags.get("possible_stage", ""))


def _named(message: TaggedMessage) -> list[tuple[int, StageKind]]:
    named = [(at, _KINDS[kind]) for at, kind in message.tagged("stage")]
    for at, kind in message.tagged("gearbox"):
        # "Redução" says that the speed drops, and a belt in the same message may be how.
        is_vague = message[at].tags.get("label") == "ratio" or "direction" in message[at].tags
        if not (is_vague and named):
            named.append(
                (at, StageKind.UNNAMED if is_vague else _KINDS.get(kind, StageKind.GEARBOX))
            )
    for at, kind in message.tagged("possible_stage"):
        is_free = not (message[at].is_used or _has_own_belt(message) or _is_in_a_name(message, at))
        # After a word of its own it may be anything, so the classifier judges it: "supply chain".
        is_free &= not message[at - 1].is_unknown
        lead = message[message.skip_fillers(at - 1, -1, most=2)]
        is_placing = lead.tags.get("place") == "after" or side_of(lead) == "output"
        if (is_free and kind != StageKind.GEARBOX) or is_placing or _has_a_ratio(message, at):
            named.append((at, StageKind(kind)))
    return named


def _has_a_ratio(message: TaggedMessage, at: int) -> bool:
    """As in "corrente 1:3", "correia de 100 pra 200", "de 19 e 38 dentes" and "3:1 chain"."""
    first = message.skip_fillers(at + 1, 1, most=2)
    if message[first].tags.get("label") == "ratio" or "direction" in message[first].tags:
        return message[message.skip_fillers(first + 1, 1, most=2)].is_digits  # "com redução 2:1"
    following = [message[place] for place in range(first, first + 4)]
    has_teeth = any(each.tags.get("measure") == "teeth" for each in (message[at - 1], *following))
    is_tight = following[1].tags.get("joint") in TIGHT_JOINTS and following[2].text.isdecimal()
    # A conveyor's width and length are written so too.
    is_tight &= following[1].text == "/" or not _has_own_belt(message)
    is_tight &= not _is_a_current(message, at)
    has_wheels = following[1].tags.get("joint") in WHEEL_JOINTS or is_tight
    has_wheels &= following[2].is_digits
    return (
        (has_wheels and following[0].is_digits)
        or has_teeth
        or any(
            message[place + 1].text == ":" and "1" in (message[place].text, message[place + 2].text)
            for place in (first, at - 3)
        )
    )


def _has_own_belt(message: TaggedMessage) -> bool:
    carriers = {key for word in _CARRIERS for key in message.vocabulary.kinds.get(word, ())}
    return message.has("machines", *_CARRIERS) or message.has("machine", *carriers)


def _is_in_a_name(message: TaggedMessage, at: int) -> bool:
    """As the "corrente" of a nameplate, or in "tipo engrenagem"."""
    start = message[at].start
    return _is_a_current(message, at) or any(
        message.words[each.first].start <= start < message.words[each.end - 1].end
        for each in message.scan.requests
    )


def _is_a_current(message: TaggedMessage, at: int) -> bool:
    return message[at].tags.get("label") == "aside" and (
        message.has("measure", "amps")
        or message.has("unit", "volts")
        or any(_is_amps(message, place) for place, _ in message.tagged("unit"))
    )


def _is_amps(message: TaggedMessage, at: int) -> bool:
    """As in "25 A" and "25a", but not in "10 a 15"."""
    is_marked = message[at].is_glued or message.text[message[at].start].isupper()
    return message.is_symbol(at, "amps") and is_marked and message[at - 1].is_digits


def _are_alike(one: StageKind, other: StageKind) -> bool:
    is_unnamed = StageKind.UNNAMED in (one, other)
    return one is other or is_unnamed or (one in GEARED and other in GEARED)
