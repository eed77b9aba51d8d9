"""What a message, a tap or a slash command means. The conversation acts on these alone."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from bot.reading.facts import Measurement, Misalignment, PartMention, Reading
from bot.understanding.verbs import Verb
from domain.catalogue import Construction
from domain.enquiry import Enquiry, Input
from domain.kinds import Piece
from domain.units import Quantity


@dataclass(frozen=True, kw_only=True)
class Command:
    words: str = field(default="", compare=False)  # that it came from
    rule: str = field(default="", compare=False)  # or the classifier's meaning and score


class Target(StrEnum):
    """The drive that facts are about."""

    FOCUS = "focus"
    NEW = "new"
    NEXT = "next"  # not yet described or chosen, so the facts wait for it


@dataclass(frozen=True)
class StateFacts(Command):
    reading: Reading  # what it states, doubts and retracts
    target: Target
    checks: tuple[str, ...] = ()  # sizes to judge against the drive
    asked: Input | None = None  # the question that it answers
    replaces_tap: bool = False  # "apertei errado, é centrífuga"
    replaces_doubt: bool = False  # it corrects the figure that is being asked about
    labels: tuple[str, ...] = ()  # by which the user may name the drive later: "tc01"
    is_a_copy: bool = False  # of the drive in focus: "outra igual, mas de 5 cv"
    may_be_shared: bool = False  # its warnings may hold for the chat's other drives too
    is_guided: bool = False  # by /select, so every question is asked


@dataclass(frozen=True)
class TurnTo(Command):
    """An earlier drive of the chat. If there are several, the user chooses."""

    numbers: tuple[int, ...]
    shows_it: bool = True


@dataclass(frozen=True)
class Choose(Command):
    """One of the open question's options."""

    facts: Enquiry


@dataclass(frozen=True)
class Answer(Command):
    """To a side question, with what its `Expects` asks for."""

    text: str
    agrees: bool | None = None
    reading: Reading = field(default_factory=Reading)
    piece: Piece | None = None
    quantity: int | None = None
    choice: frozenset[Construction] = frozenset()  # as an answer to "what does it look like?"
    undoes: bool = False


@dataclass(frozen=True)
class Ask(Command):
    """Product topics. With no part or family, they are about the size shown or the whole range."""

    topics: tuple[str, ...]
    parts: tuple[PartMention, ...] = ()
    families: tuple[str, ...] = ()
    is_of_size_shown: bool = False
    stated: Enquiry = field(default_factory=Enquiry)  # a shaft, speed or torque asked about
    units: frozenset[str] = frozenset()
    wants_least: bool = False
    own_lines: tuple[str, ...] = ()  # Mademil's, but not in the catalogue: "MN4"
    other_makers: tuple[str, ...] = ()
    unknown_sizes: tuple[str, ...] = ()  # "MX45"
    has_look_alike: bool = False
    also: tuple[str, ...] = ()  # topics that are offered


@dataclass(frozen=True)
class LookUp(Command):
    """The card of each part or family that the reading names."""

    reading: Reading


@dataclass(frozen=True)
class CheckSize(Command):
    """Against facts that are of no drive of the chat."""

    sizes: tuple[str, ...]
    facts: Enquiry


@dataclass(frozen=True)
class Diagnose(Command):
    symptoms: tuple[tuple[str, float], ...]  # keys and scores, the likeliest first
    reading: Reading
    families: tuple[str, ...] = ()  # that the words allow, if they narrow it
    heat: Quantity | None = None


@dataclass(frozen=True)
class JudgeAlignment(Command):
    """With no readings, it asks what to aim for."""

    reading: Reading
    readings: tuple[Misalignment, ...] = ()  # several if a bare figure may be of either kind
    families: tuple[str, ...] = ()
    asks_how: bool = False


@dataclass(frozen=True)
class Identify(Command):
    measurement: Measurement | None = None


@dataclass(frozen=True)
class BoreHubs(Command):
    """How to machine the hubs for these shafts."""

    size: str | None
    shafts: Enquiry


# Keys of the table `order` in cues.toml. Where an item has several, the first counts.
ORDER_VERBS = ("removes", "swaps", "more", "adds", "sets", "orders", "wants")


class OrderItem(NamedTuple):
    said: str  # in full
    name: str  # without its quantity and the words of ordering
    reading: Reading  # of `name`
    quantity: int | None
    has_name: bool  # of a size or a code
    piece: Piece | None  # if its code or a word names it
    cues: frozenset[str]  # keys of the table `order` in cues.toml
    is_count_last: bool  # "o MX70 são 3"
    is_unclear: bool  # it counts something unknown, or has two quantities
    is_plain: bool
    size_number: float | None = None  # the 42 of "tira os 42"
    drive: int = 0  # the chat's drive whose coupling it is
    start: int = 0  # of its first word in the text

    @property
    def is_a_part(self) -> bool:
        return self.has_name or self.piece is not None or bool(self.drive)


@dataclass(frozen=True)
class Order(Command):
    items: tuple[OrderItem, ...]
    cues: frozenset[str]
    is_plain: bool  # it holds nothing but items and the words around an order
    edits_list: bool = False  # or shows or closes it
    asks_quantity: bool = False  # whatever was typed


@dataclass(frozen=True)
class Do(Command):
    verb: str
    argument: str = ""
    language: str = ""  # of its reply alone: "o resumo em inglês"
    inputs: tuple[Input, ...] = field(default=(), compare=False)  # "quantas horas vc usou?"


@dataclass(frozen=True)
class Run(Command):
    """A slash command, by its English name, or by what was typed if there is none such."""

    name: str
    argument: str = ""


@dataclass(frozen=True)
class NameResult(Command):
    name: str


@dataclass(frozen=True)
class EditTranscript(Command):
    texts: tuple[str, ...]
    is_confirmed: bool = False


@dataclass(frozen=True)
class Clarify(Command):
    """Words that were not understood."""

    nearest: tuple[str, ...] = ()  # product topics
    asks: bool = False
    may_name_a_machine: bool = False
    actions: tuple[Verb, ...] = ()  # the nearest verbs for the result under discussion


class Chatter(StrEnum):
    """Where a message has several, the first of these counts."""

    THANKS = "thanks"
    WAIT = "wait"
    GREETING = "greeting"
    OTHER = "other"


@dataclass(frozen=True)
class PassOver(Command):
    kind: Chatter = Chatter.OTHER
    inputs: tuple[Input, ...] = ()  # that it names: "vou medir o eixo"
    unit: str = ""  # that it names, for the power that is being asked for


@dataclass(frozen=True)
class Refuse(Command):
    """A message with more words or figures than any chat needs."""

    most_words: int
    most_figures: int


def reading_in(commands: Iterable[Command]) -> Reading:
    """The facts and the parts that a message's commands carry."""
    for command in commands:
        match command:
            case StateFacts() | LookUp() | Diagnose() | JudgeAlignment() | Answer():
                return command.reading
            case CheckSize(sizes, facts):
                return Reading(facts, parts=tuple(map(PartMention, sizes)))
            case Ask(parts=parts, families=families):
                return Reading(Enquiry(family=next(iter(families), None)), parts=parts)
    return Reading()
