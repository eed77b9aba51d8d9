"""A line of an order list."""

from dataclasses import dataclass

from domain.enquiry import Enquiry
from domain.kinds import Piece
from domain.units import Quantity


@dataclass(frozen=True, slots=True)
class OrderLine:
    size: str
    piece: Piece = Piece.COMPLETE
    quantity: int = 1
    bores: tuple[Quantity | None, ...] = ()  # one for each hub; None or nothing: as supplied
    drives: tuple[Enquiry, ...] = ()  # that it was chosen for, whose verdicts go with it
