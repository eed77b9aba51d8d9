"""All that the interpreter knows of a chat. It is read-only."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from bot.reading.facts import Doubt, Measurement, Misalignment
from domain.catalogue import Catalogue
from domain.enquiry import Enquiry, Input
from domain.kinds import Piece
from domain.order import OrderLine


class Expects(Enum):
    """What a side question takes as its answer."""

    TEXT = auto()  # any at all, as a name or a message to staff
    YES_OR_NO = auto()
    SIZE = auto()
    SHAFTS = auto()
    MEASUREMENT = auto()
    PIECE = auto()
    QUANTITY = auto()
    ORDER_ITEMS = auto()  # a yes, a no, or a change to the items


class Focus(NamedTuple):
    """The drive under discussion."""

    known: Enquiry
    before: Enquiry | None = None  # its last change
    is_unfinished: bool = False
    is_guided: bool = False
    is_recent: bool = True
    asked: Input | None = None
    doubt: Doubt | None = None  # that the question is about
    kind: Doubt | None = None  # "bomba", while its kind is open or assumed
    is_edited: bool = False  # the text takes the place of one of its messages
    undone_tap: "Focus | None" = None  # as it was, if the last change was a tap

    @property
    def machines(self) -> set[str]:
        """Its machine or, while it is known only as "bomba", each kind of that."""
        kinds = self.kind.options if self.kind else ()
        return {key for key in (self.known.machine, *(each.machine for each in kinds)) if key}


class Inspected(NamedTuple):
    """The coupling whose failure or alignment was just asked about."""

    size: str | None
    symptom: str
    measured: Misalignment | None
    part: Measurement | None  # as it was described, to be identified


def _no_command(_: str) -> None:
    return None


@dataclass(frozen=True)
class ChatContext:
    catalogue: Catalogue
    command_named: Callable[[str], str | None] = _no_command  # by what follows a slash
    screen_named: Callable[[str], str | None] = _no_command  # the command line for "histórico"
    saved: Mapping[str, str] = field(default_factory=dict)  # a token for each selection's name

    expects: Expects | None = None
    piece: Piece | None = None  # that is being measured
    focus: Focus | None = None
    drives: Mapping[int, Enquiry] = field(default_factory=dict)  # by number, the first first
    labels: Mapping[int, tuple[str, ...]] = field(default_factory=dict)  # of the drives
    focus_number: int = 0
    size: str | None = None  # shown last
    refused_size: str | None = None  # its smaller neighbour, if that was just refused
    is_size_recent: bool = False
    has_looked_up: bool = False  # a size, since the last result
    topics: tuple[str, ...] = ()  # answered last
    inspected: Inspected | None = None
    subjects: tuple[str, ...] = ()  # the sizes or families named last, the latest first
    last_request: str = ""  # its verb, if it can be repeated
    explained: tuple[Input, ...] = ()  # that the last message asked about
    unit: str = ""  # of power, that was named with no figure
    listed: tuple[OrderLine, ...] = ()  # the items that wait to be confirmed, or else the order
    is_order_open: bool = False  # it was changed last, or items are pending
    is_order_pending: bool = False
    transcript: tuple[str, ...] = ()  # waiting to be confirmed
    doubtful: tuple[str, ...] = ()  # parts of it
    kinds: Mapping[int, Doubt] = field(default_factory=dict)  # of drives known only as "bomba"
    is_correcting: bool = False  # the text corrects a transcript

    @property
    def drive(self) -> Focus | None:
        """The drive that a lone fact would go to."""
        return self.focus if self.focus and self.focus.is_recent else None

    def focus_on(self, number: int) -> Focus:
        return Focus(self.drives[number], kind=self.kinds.get(number))

    @property
    def asked(self) -> Input | None:
        return self.focus.asked if self.focus else None
