"""What a recogniser is given, and what it hands back."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from fuzzyfrac.errors import ProblemError
from fuzzyfrac.formats.tables.reading.objectives import Mention
from fuzzyfrac.formats.tables.reading.placed import Amounts, LeftOver, Matrix, Stated
from fuzzyfrac.formats.tables.reading.title import Title
from fuzzyfrac.formats.tables.sheets.sheet import Kinds, Place, Range, Sheet
from fuzzyfrac.formats.tables.vocabulary.headings import spoken
from fuzzyfrac.formats.tables.vocabulary.words import Kind
from fuzzyfrac.model.validation import Sense


@dataclass(frozen=True, eq=False)
class Unclaimed:
    """A sheet, in whose `kinds` the cells that are accounted for count as blank."""

    sheet: Sheet
    kinds: Kinds

    def filled(self, row: int) -> list[int]:
        columns: list[int] = np.flatnonzero(self.kinds[row]).tolist()
        return columns

    def without(self, *claimed: Any) -> "Unclaimed":
        """Each of `claimed` is an index into `kinds`, such as a row's number."""
        if not claimed:
            return self
        kinds = self.kinds.copy()
        for cells in claimed:
            kinds[cells] = Kind.BLANK
        kinds.flags.writeable = False
        return Unclaimed(self.sheet, kinds)


@dataclass(frozen=True)
class Layout:
    """One way to divide a table's cells."""

    matrix: Matrix
    amounts: tuple[Amounts, ...] = ()
    grand_total: Place | None = None
    left_over: tuple[LeftOver, ...] = ()
    guessed: bool = False  # whether anything but labels told the parts apart
    doubt: str | None = None  # why another way is as likely

    def transposed(self) -> "Layout":
        return replace(self, matrix=self.matrix.transposed(), guessed=True)


@dataclass(frozen=True, eq=False)
class Table:
    """Something on a sheet that may hold a part of the problem.

    It is looked at closely only on demand, because a table that is left out may hold anything.
    """

    area: Range
    heading: str
    role: str | None
    labelled: bool  # with a word for supply or demand
    size: tuple[int, int]  # in lines that hold values
    # Told which quantities may stand in it without a label.
    layout: Callable[[frozenset[Kind]], Layout]
    lists: Callable[[], tuple[Amounts, ...]]
    # Where a column "Capacity" serves as the supply: that column as limits on routes instead.
    supply_as_limits: "Table | None" = None

    @property
    def sheet(self) -> Sheet:
        return self.area.sheet

    @property
    def last_row(self) -> int:
        return self.area.last[0]

    @property
    def is_list(self) -> bool:
        """Whether it holds quantities and nothing else."""
        return self.labelled and 0 in self.size


@dataclass(frozen=True)
class LooseList:
    """Amounts that stand by themselves, as all that they may mean; and other numbers with them."""

    meanings: tuple[Amounts, ...]
    left_over: tuple[LeftOver, ...] = ()


@dataclass(frozen=True)
class Proposal:
    """What one recogniser sees on one sheet."""

    rest: Unclaimed  # what it leaves to those after it
    tables: tuple[Table, ...] = ()
    unfilled: tuple[Table, ...] = ()  # tables without a number
    stated: Mapping[str, Stated] = field(default_factory=dict)
    notes: tuple[str, ...] = ()  # that matter if the sheet is used
    side_lists: tuple[tuple[Amounts, ...], ...] = ()  # each as all that it may mean
    loose_lists: tuple[LooseList, ...] = ()
    mentions: tuple[Mention, ...] = ()


@dataclass(frozen=True)
class Findings:
    """All that has been proposed for a file."""

    rests: Mapping[Sheet, Unclaimed]
    titles: tuple[Title, ...]
    stated: Mapping[str, Stated]
    notes: tuple[str, ...]
    tables: tuple[Table, ...] = ()
    unfilled: tuple[Table, ...] = ()
    sheet_notes: Mapping[Sheet, tuple[str, ...]] = field(default_factory=dict)
    side_lists: tuple[tuple[Amounts, ...], ...] = ()
    loose_lists: tuple[LooseList, ...] = ()
    mentions: tuple[Mention, ...] = ()  # of several objectives

    @property
    def own_format(self) -> bool:
        return "format" in self.stated

    @property
    def is_program(self) -> bool:
        return "constraints" in self.stated

    @property
    def is_assignment(self) -> bool:
        return "kind" in self.stated

    @property
    def stated_sense(self) -> Sense | None:
        return self.stated["sense"].value if "sense" in self.stated else None

    def plus(self, proposal: Proposal) -> "Findings":
        for key, stated in proposal.stated.items():
            if self.stated.get(key, stated).value != stated.value:
                raise ProblemError(f"the {spoken(key)} is given twice, with different values")
        sheet = proposal.rest.sheet
        on_sheet = (*self.sheet_notes.get(sheet, sheet.notes), *proposal.notes)
        return replace(
            self,
            rests={**self.rests, sheet: proposal.rest},
            stated={**self.stated, **proposal.stated},
            tables=self.tables + proposal.tables,
            unfilled=self.unfilled + proposal.unfilled,
            side_lists=self.side_lists + proposal.side_lists,
            loose_lists=self.loose_lists + proposal.loose_lists,
            mentions=self.mentions + proposal.mentions,
            sheet_notes={**self.sheet_notes, sheet: on_sheet},
        )
