"""What one message was found to say."""

from dataclasses import dataclass, field, replace
from enum import StrEnum

from domain.catalogue import Construction
from domain.circumstances import Circumstance
from domain.enquiry import Enquiry, Input, Leftover
from domain.kinds import Piece
from domain.units import Quantity

LONGEST_LEFTOVER = 80
_INPUTS = tuple(Input)
ESSENTIAL = (Input.MACHINE, Input.POWER, Input.SPEED)


class Fault(StrEnum):
    NOT_POSITIVE = "not_positive"
    TOO_SMALL = "too_small"
    TOO_LARGE = "too_large"
    UNKNOWN_FRAME = "unknown_frame"
    UNKNOWN_POLES = "unknown_poles"  # the catalogue has no speed for this pole count


@dataclass(frozen=True, slots=True)
class Refusal:
    """A value that was stated and cannot be used."""

    topic: Input
    fault: Fault
    text: str  # as the user wrote it


class Uncertainty(StrEnum):
    CONFLICT = "conflict"  # two values that disagree
    SPANS_CLASSES = "spans_classes"  # "pump"
    UNCLEAR = "unclear"  # no unit, a range, two ways to read it, a distant spelling
    NO_FIGURE = "no_figure"  # "fica do lado do forno"


@dataclass(frozen=True, slots=True)
class Doubt:
    """Something to ask about. None of its options is among the facts."""

    topic: Input
    cause: Uncertainty
    text: str  # as the user wrote it
    options: tuple[Enquiry, ...] = ()

    @property
    def is_between_inputs(self) -> bool:
        """Whether it asks which input a figure is for, so a value for one does not settle it."""
        return not all(option.states(self.topic) for option in self.options)


@dataclass(frozen=True, slots=True)
class PartMention:
    size: str  # a key of the catalogue's sizes
    piece: Piece = Piece.COMPLETE  # otherwise only when named by the hubs' or the element's code
    by_equivalent: bool = False  # named as "AT50" or "VB42"


class SetPhrase(StrEnum):
    """What a whole message may be, by the `answer` tables of the vocabulary."""

    SKIP = "skip"  # "pular", "não sei", "-"
    SAME_SHAFT = "same_shaft"
    BACK = "back"
    CANCEL = "cancel"
    YES = "yes"
    NO = "no"
    GREETING = "greeting"
    THANKS = "thanks"
    HELP = "help"
    DISMISS = "dismiss"  # "não muda nada"


@dataclass(frozen=True, slots=True)
class Measurement:
    """Caliper readings of an unknown part: "borracha de 117 x 31", "hub 166 mm outside"."""

    piece: Piece | None  # HUBS or ELEMENT; None when the text does not say
    figures_mm: tuple[float, ...]  # one or two, as written
    constructions: frozenset[Construction] = frozenset()  # those it may be; none if not said
    lobes: int | None = None  # of the element


@dataclass(frozen=True, slots=True)
class Misalignment:
    """As measured: "radial 0,3 angular 0,5"."""

    radial_mm: float | None = None
    axial_mm: float | None = None
    angular_deg: float | None = None
    face_mm: float | None = None  # how much the gap between the faces differs across a diameter
    diameter_mm: float | None = None  # that diameter
    rpm: float | None = None  # a speed given beside them with no unit
    is_inch_assumed: bool = False  # of a figure with no unit
    is_from_total: bool = False  # `radial_mm` is half of a dial's total reading (TIR)
    may_be_total: bool = False  # `radial_mm` came from a dial, and may be twice the offset
    may_be_face: bool = False  # `axial_mm` came from a dial, and may be a reading on the face


@dataclass(frozen=True, slots=True)
class Reading:
    facts: Enquiry = field(default_factory=Enquiry)
    doubts: tuple[Doubt, ...] = ()
    refusals: tuple[Refusal, ...] = ()
    unread: tuple[str, ...] = ()  # figures neither used nor known to be beside the point
    machine_text: str = ""  # the user's words for the machine
    frame_text: str = ""  # as written, in capitals: "132M"
    parts: tuple[PartMention, ...] = ()
    unknown_parts: tuple[str, ...] = ()  # "MX45", "Lovejoy L095", "9.99"
    set_phrase: SetPhrase | None = None
    measurement: Measurement | None = None
    misalignment: Misalignment | None = None
    inferred: tuple[tuple[Circumstance, str], ...] = ()  # by the classifier, and from which words
    cleared: tuple[Input, ...] = ()  # inputs to drop: "sem redutor", "qualquer linha"
    denied: tuple[str, ...] = ()  # conditions to drop: "sem óleo"
    withdrawn: tuple[Quantity, ...] = ()  # shafts of no stated place, now placed or corrected
    leftovers: tuple[Leftover, ...] = ()  # all that may bear on a size and was not taken
    other_drives: tuple["Reading", ...] = ()  # where the message describes several

    @property
    def enquiry(self) -> Enquiry:
        """The facts, with what was left over."""
        return replace(self.facts, leftovers=self.leftovers or None)

    @property
    def raised(self) -> list[Input]:
        """The inputs that are in doubt or were refused."""
        return [each.topic for each in self.doubts] + [each.topic for each in self.refusals]

    @property
    def topics(self) -> tuple[Input, ...]:
        return tuple(sorted(self.facts.topics().union(self.raised), key=_INPUTS.index))

    @property
    def essentials(self) -> int:
        """How many of the machine, the power and the speed it gives."""
        facts, raised = self.facts, self.raised
        given = (topic in raised or facts.states(topic) for topic in ESSENTIAL)
        has_only_slow_speed = facts.machine_rpm and not facts.states(Input.SPEED)
        return sum(given) + bool(has_only_slow_speed and Input.SPEED not in raised)

    @property
    def has_power(self) -> bool:
        """A torque alone is more often asked about, or a bolt's."""
        power = self.facts.power
        return not power.is_torque if power else Input.POWER in self.raised

    @property
    def is_duty(self) -> bool:
        return self.has_power or self.essentials > 1 or bool(self.other_drives)

    @property
    def states_anything(self) -> bool:
        return bool(self.facts or self.doubts or self.refusals or self.cleared or self.denied)

    @property
    def has_open_point(self) -> bool:
        """Words that may tell of a circumstance, as against a figure that nothing took."""
        return any(each.nearest for each in self.leftovers)

    @property
    def may_tell_a_circumstance(self) -> bool:
        """By the classifier."""
        is_raised = any(each.cause is Uncertainty.NO_FIGURE for each in self.doubts)
        return is_raised or bool(self.inferred) or self.has_open_point

    @property
    def machines(self) -> set[str]:
        """The one that it states, and each that its word for the machine may mean."""
        doubts = (doubt for doubt in self.doubts if doubt.topic is Input.MACHINE)
        keys = (self.facts.machine, *(option.machine for each in doubts for option in each.options))
        return {key for key in keys if key}

    @property
    def sizes(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(mention.size for mention in self.parts))
