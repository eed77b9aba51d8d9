"""A selection and the working behind it."""

from enum import StrEnum
from typing import NamedTuple

from domain.catalogue import Cell, Family, Size
from domain.catalogue.model import DASH, ILLEGIBLE
from domain.checks import Check, Limit, Trial, takes_shaft
from domain.duty import Duty
from domain.motors import TypicalShaft
from domain.service_factor import ServiceFactor

# The sheets advise balancing "at high speed" and name no threshold.
BALANCING_FROM_RPM = 3000


class Note(StrEnum):
    TOO_MANY_STARTS = "too_many_starts"
    NO_SIZE = "no_size"
    TABLE_OVERRULED = "table_overruled"
    TABLE_OVERRULED_AS_PRECAUTION = "table_overruled_as_precaution"
    TABLE_DASH = "table_dash"
    TABLE_ILLEGIBLE = "table_illegible"
    DERIVED_RATING = "derived_rating"
    DRIVER_SHAFT_NOT_CHECKED = "driver_shaft_not_checked"
    DRIVEN_SHAFT_NOT_CHECKED = "driven_shaft_not_checked"
    TYPICAL_SHAFT_DOES_NOT_FIT = "typical_shaft_does_not_fit"
    BALANCING = "balancing"


class Lookup(NamedTuple):
    """Where a duty falls in Table 2."""

    cell: Cell
    is_past_end: bool  # of the rows or of the columns, so the cell is only a lower bound
    is_past_rows: bool = False


class FamilyResult(NamedTuple):
    family: Family
    size: Size | None
    lookup: Lookup | None
    # Smallest first, from the smallest that Table 2 allows to the one chosen or the largest.
    trials: tuple[Trial, ...]
    # The chosen size if it takes the typical motor shaft, else the next that does, if any.
    size_for_typical_shaft: Size | None = None

    @property
    def method(self) -> int | None:
        if self.size is None:
            return None
        is_as_printed = self.table_size == self.size.name
        return 1 if self.lookup and not self.lookup.is_past_end and is_as_printed else 2

    @property
    def table_size(self) -> str | None:
        return self.lookup.cell.size_name if self.lookup else None

    @property
    def below_table(self) -> tuple[Size, ...]:
        """The sizes that Table 2 rules out."""
        return self.family.rated_sizes[: self.lookup.cell.smallest_allowed if self.lookup else 0]

    @property
    def overruling(self) -> tuple[Check, ...]:
        """The checks failed by the size that Table 2 prints for this very duty."""
        if self.lookup is None or self.lookup.is_past_end or self.table_size is None:
            return ()
        return self.trials[0].failures

    @property
    def is_table_under_rated(self) -> bool:
        return any(check.limit is Limit.TORQUE for check in self.overruling)

    @property
    def nearest_miss(self) -> Trial | None:
        """For a family with no size, the trial that shows best what stopped it.

        That is the first size that is strong and wide enough, or else the largest.
        """
        if self.size or not self.trials:
            return None
        growing = (Limit.TORQUE, Limit.DRIVER_BORE, Limit.DRIVEN_BORE)
        big_enough = (t for t in self.trials if not any(c.limit in growing for c in t.failures))
        return next(big_enough, self.trials[-1])

    @property
    def size_to_offer(self) -> Size | None:
        """As an alternative, the one that also takes such a motor's usual shaft."""
        return self.size_for_typical_shaft or self.size

    @property
    def rests_on_derived(self) -> bool:
        if self.size and self.size.has_derived_rating:
            return True
        return any(check.is_derived for trial in self.trials for check in trial.failures)


class Rank(NamedTuple):
    """Lower comes first, and earlier fields count for more."""

    is_not_preferred: bool
    misses_typical_shaft: bool
    is_derived: bool
    damps_little: bool
    diameter_mm: float
    is_twin: bool

    def behind(self, first: "Rank") -> str | None:
        """The name of the field that ranks this family below `first`."""
        pairs = zip(self._fields, self, first, strict=True)
        return next((name for name, mine, theirs in pairs if mine != theirs), None)


class Selection(NamedTuple):
    duty: Duty
    factor: ServiceFactor
    torque_kgfm: float | None
    typical_shaft: TypicalShaft | None
    families: dict[str, FamilyResult]
    ranked: tuple[FamilyResult, ...]  # the families that have a size, best first
    ranks: dict[str, Rank]
    headline: FamilyResult | None

    @property
    def recommended(self) -> str | None:
        return self.headline.size.name if self.headline and self.headline.size else None

    @property
    def unfit_choice(self) -> FamilyResult | None:
        """The family that the user named, if it has no size though others have."""
        if self.duty.family and self.ranked and not self.headline:
            return self.families[self.duty.family.upper()]
        return None

    def notes(self, result: FamilyResult) -> list[Note]:
        if self.factor.fc is None:
            return [Note.TOO_MANY_STARTS]
        size, duty, typical = result.size, self.duty, self.typical_shaft
        lookup = result.lookup
        printed = lookup.cell.printed if size and lookup and not lookup.is_past_end else None
        # A derived torque errs low on purpose, but a shaft past a derived bore will hardly fit.
        is_precaution = all(c.is_derived and c.limit is Limit.TORQUE for c in result.overruling)
        applies = {
            Note.NO_SIZE: not size,
            Note.TABLE_OVERRULED: result.overruling and not is_precaution,
            Note.TABLE_OVERRULED_AS_PRECAUTION: result.overruling and is_precaution,
            Note.TABLE_DASH: printed == DASH,
            Note.TABLE_ILLEGIBLE: printed == ILLEGIBLE,
            Note.DERIVED_RATING: result.rests_on_derived,
            Note.DRIVER_SHAFT_NOT_CHECKED: size and duty.driver_shaft_mm is None,
            Note.DRIVEN_SHAFT_NOT_CHECKED: size and duty.driven_shaft_mm is None,
            Note.TYPICAL_SHAFT_DOES_NOT_FIT: (
                size and typical and not takes_shaft(size, typical.shaft_mm)
            ),
            Note.BALANCING: (
                size
                and result.family.traits.balancing_grade
                and duty.fastest_rpm >= BALANCING_FROM_RPM
            ),
        }
        return [note for note, is_so in applies.items() if is_so]
