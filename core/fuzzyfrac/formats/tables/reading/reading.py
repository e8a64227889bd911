"""How a file is to be read: which ranges play which roles, what is left over, and why."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field

from fuzzyfrac.errors import ProblemError
from fuzzyfrac.formats.tables.reading.objectives import Goal
from fuzzyfrac.formats.tables.reading.placed import Amounts, LeftOver, Matrix, Stated
from fuzzyfrac.formats.tables.reading.title import Title
from fuzzyfrac.formats.tables.sheets.sheet import Place, Range, Sheet
from fuzzyfrac.formats.tables.vocabulary.headings import QUANTITY_KEYS
from fuzzyfrac.model.validation import Sense


@dataclass(frozen=True)
class Part:
    """The table of `key`."""

    key: str
    matrix: Matrix
    role: str | None = None  # what its heading says that it holds
    heading: str | None = None  # if that helps to tell it from other tables
    goal: int = 0  # which of several objectives it is a part of


@dataclass(frozen=True)
class Doubt:
    """A refusal that waits, because the numbers may settle it or show a plainer fault."""

    area: Range
    message: str

    @classmethod
    def at(cls, sheet: Sheet, place: Place, cause: str) -> "Doubt":
        return cls(sheet.area([place]), str(sheet.error(place, cause)))


@dataclass(frozen=True)
class Reading:
    """A transportation problem needs only `tables` and `amounts`, and a program only `stated`."""

    # The first sets the names and their order. A doubt stands for one whose cells were not found.
    tables: tuple[Part | Doubt, ...] = ()
    amounts: tuple[Amounts, ...] = ()  # several of one key must agree
    grand_total: Place | None = None  # on the first table's sheet
    stated: Mapping[str, Stated] = field(default_factory=dict)
    sense: Sense | None = None
    goals: tuple[Goal, ...] = ()  # if there are several objectives
    titles: tuple[Title, ...] = ()  # that speak of this problem
    left_over: tuple[LeftOver, ...] = ()

    guessed: bool = False  # whether anything but labels told the parts apart
    is_loose: bool = False  # whether it has lists that only their names tie to the table
    scattered: bool = False  # whether several tables were put together
    could_divide: bool = False  # whether a table is left over that could be a denominator
    notes: tuple[str, ...] = ()
    sheet_notes: Mapping[Sheet, tuple[str, ...]] = field(default_factory=dict)  # of each one used

    doubt: Doubt | None = None  # stands, whatever the numbers are
    unless_ratio: Doubt | None = None  # stands if no denominator is read
    if_unreadable: Doubt | None = None  # the likely cause of a fault that names no cell

    @property
    def parts(self) -> list[Part]:
        return [table for table in self.tables if isinstance(table, Part)]

    @property
    def has_denominator_table(self) -> bool:
        return any(part.key == "denominator" for part in self.parts)

    @property
    def has_quantities(self) -> bool:
        return any(amounts.key in QUANTITY_KEYS for amounts in self.amounts)

    @property
    def own_format(self) -> bool:
        return "format" in self.stated


@contextmanager
def blaming(doubt: Doubt | None) -> Iterator[None]:
    """Reports `doubt` in place of a fault that names no cell."""
    try:
        yield
    except ProblemError as error:
        if doubt and not str(error).startswith("cell "):
            raise ProblemError(doubt.message) from None
        raise
