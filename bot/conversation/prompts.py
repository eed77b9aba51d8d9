"""The open questions. Each is a frozen class whose fields are what its answer needs.

A prompt is stored as its `kind` and its fields, so neither may be renamed without a migration.
"""

from dataclasses import dataclass, replace
from typing import ClassVar

from bot.understanding.context import Expects
from bot.understanding.verbs import Verb
from domain.enquiry import Input
from domain.identification import Clues
from domain.order import OrderLine

PROMPTS: dict[str, type["Prompt"]] = {}  # by kind


@dataclass(frozen=True)
class Prompt:
    kind: ClassVar[str]
    expects: ClassVar[Expects | None] = None  # None for a selection's own question

    def __init_subclass__(cls) -> None:
        PROMPTS[cls.kind] = cls

    @property
    def pending(self) -> tuple[OrderLine, ...]:
        """The lines that are on their way to the order list."""
        return ()


@dataclass(frozen=True)
class InputPrompt(Prompt):
    """One input of the session's draft."""

    kind = "input"
    topic: Input


@dataclass(frozen=True)
class SizePrompt(Prompt):
    """Which size a tool is wanted for. Any button that names a size closes it."""

    kind, expects = "size", Expects.SIZE
    verb: Verb  # of the tool


@dataclass(frozen=True)
class ShaftPrompt(Prompt):
    """Which shaft a hub is to be machined for."""

    kind, expects = "shaft_to_machine", Expects.SHAFTS
    size: str


@dataclass(frozen=True)
class MeasurementPrompt(Prompt):
    """The construction, the piece or a figure of an unknown part."""

    kind, expects = "measurement", Expects.MEASUREMENT
    clues: Clues


@dataclass(frozen=True)
class NamePrompt(Prompt):
    """What to call a selection."""

    kind, expects = "name", Expects.TEXT
    key: str  # of its entry in the history


@dataclass(frozen=True)
class OrderItemsPrompt(Prompt):
    """Whether to add these lines."""

    kind, expects = "order_items", Expects.ORDER_ITEMS
    items: tuple[OrderLine, ...]
    before: tuple[OrderLine, ...] = ()  # their last change, for an undo

    @property
    def pending(self) -> tuple[OrderLine, ...]:
        return self.items


@dataclass(frozen=True)
class OrderPiecePrompt(Prompt):
    """The complete coupling, its hubs or its element."""

    kind, expects = "order_piece", Expects.PIECE
    line: OrderLine
    quantity: int | None = None  # if it was typed with the order

    @property
    def pending(self) -> tuple[OrderLine, ...]:
        return (replace(self.line, quantity=self.quantity or 1),)


@dataclass(frozen=True)
class OrderQuantityPrompt(Prompt):
    """How many."""

    kind, expects = "order_quantity", Expects.QUANTITY
    line: OrderLine
    editing: str = ""  # the id of the line being changed, unless it is new

    @property
    def pending(self) -> tuple[OrderLine, ...]:
        return () if self.editing else (self.line,)


@dataclass(frozen=True)
class OrderBoresPrompt(Prompt):
    """Which bores the hubs get."""

    kind, expects = "order_bores", Expects.SHAFTS
    line: OrderLine
    editing: str = ""  # the id of the line being changed, unless it is new

    @property
    def pending(self) -> tuple[OrderLine, ...]:
        return () if self.editing else (self.line,)


@dataclass(frozen=True)
class ClearOrderPrompt(Prompt):
    """Whether to empty the list."""

    kind, expects = "clear_order", Expects.YES_OR_NO


@dataclass(frozen=True)
class SupportConsentPrompt(Prompt):
    """Whether a selection may be sent to support."""

    kind, expects = "support_consent", Expects.YES_OR_NO
    token: str


@dataclass(frozen=True)
class SupportTextPrompt(Prompt):
    """What to tell support. In a reply to staff, a plain "no" is passed on too."""

    kind, expects = "support_text", Expects.TEXT
    is_reply: bool = False


@dataclass(frozen=True)
class RecipientPrompt(Prompt):
    """Whether the session's held files are for support."""

    kind, expects = "file_recipient", Expects.YES_OR_NO


@dataclass(frozen=True)
class ForgetPrompt(Prompt):
    """Whether to erase everything."""

    kind, expects = "forget", Expects.YES_OR_NO
