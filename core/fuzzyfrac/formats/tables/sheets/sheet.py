"""A sheet of text cells, wherever it came from, and the addresses that messages give."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property

import numpy as np
from numpy.typing import NDArray

from fuzzyfrac.engines.interface import Work, finish
from fuzzyfrac.errors import ProblemError, quoted
from fuzzyfrac.formats.cell_values import Company
from fuzzyfrac.formats.tables.sheets.notation import Numerals, holds_tuples, judge_numerals
from fuzzyfrac.formats.tables.vocabulary.quoting import unmarked
from fuzzyfrac.formats.tables.vocabulary.words import Kind, kind_of
from fuzzyfrac.model.progress import Progress
from fuzzyfrac.model.validation import MAX_NAME_LENGTH, read_text

MAX_CELLS = 25_000_000
MAX_ROWS = 1 << 21
CELLS_AT_A_TIME = 10_000  # between two reports of progress

Place = tuple[int, int]  # row and column, from 0
Kinds = NDArray[np.uint8]

_BATCH = 1 << 16
_RUN = 50  # cells that are tested together for being numbers
_NUMERIC_RUN = re.compile(r"[-0-9.,()\[\] ]*")


class Stored(str):
    """A number that a workbook holds as one, so that its point is surely a decimal point."""


class Unreadable(str):
    """A workbook's cell that stands where a number may have been meant, such as a date."""

    cause: str


def unreadable(shown: str, cause: str) -> Unreadable:
    cell = Unreadable(shown)
    cell.cause = cause
    return cell


def check_extent(rows: int, cells: int, most_cells: int = MAX_CELLS) -> None:
    if rows > MAX_ROWS:
        raise ProblemError(f"the table is longer than the limit of {MAX_ROWS:,} rows")
    if cells > most_cells:
        raise ProblemError(f"the table spans more than the limit of {most_cells:,} cells")


def places_of(marked: NDArray[np.bool_]) -> Iterator[Place]:
    """In reading order, a few at a time, since a sheet may hold millions."""
    cells, width = marked.ravel(), marked.shape[1]
    for start in range(0, len(cells), _BATCH):
        for k in np.flatnonzero(cells[start : start + _BATCH]).tolist():
            yield divmod(start + k, width)


def column_letters(column: int) -> str:
    before, last = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


@dataclass(frozen=True, eq=False)
class Sheet:
    """Rows may differ in length. Cells have no space around them."""

    rows: list[list[str]]
    title: str = ""
    delimiter: str = ""
    prefix: str = ""  # what an address needs to tell this sheet from the others
    notes: tuple[str, ...] = ()
    ranking: str = ""  # the problem's, if that is the centroid or a formula

    def under(self, ranking: str) -> "Sheet":
        """The same sheet, to be read for the centroid or a formula."""
        ranked = replace(self, ranking=ranking)
        vars(ranked)["kinds"] = self.kinds
        return ranked

    def with_headings(self, headings: Mapping[Place, str], claimed: Iterable[Place]) -> "Sheet":
        """A copy in which those cells are headings, and the `claimed` ones count as blank."""
        rows, kinds = list(self.rows), self.kinds.copy()
        for (row, column), text in headings.items():
            rows[row] = [*rows[row][:column], text, *rows[row][column + 1 :]]
            kinds[row, column] = Kind.HEADING
        for place in claimed:
            kinds[place] = Kind.BLANK
        kinds.flags.writeable = False
        copy = replace(self, rows=rows)
        vars(copy)["kinds"] = kinds
        return copy

    @cached_property
    def company(self) -> Company:
        return Company(self.ranking.startswith("formula:"), cache(lambda: holds_tuples(self.rows)))

    @cached_property
    def kinds(self) -> Kinds:
        """The kind of each cell; read-only."""
        return finish(self._classifying())

    def looking_over(self) -> Work[None]:
        """Works out `kinds`, a piece at a time."""
        if "kinds" not in vars(self):
            vars(self)["kinds"] = yield from self._classifying()

    def _classifying(self) -> Work[Kinds]:
        height, width = len(self.rows), max(map(len, self.rows), default=0)
        check_extent(height, height * width)
        pieces, step = [], CELLS_AT_A_TIME // (width + 1) + 1
        for start in range(0, height, step):
            yield Progress("Looking for the tables", 0, start / height)
            pieces += [_row_kinds(a).ljust(width, b"\0") for a in self.rows[start : start + step]]
        return np.frombuffer(b"".join(pieces), np.uint8).reshape(height, width)

    @cached_property
    def numerals(self) -> Numerals:
        return judge_numerals(self.rows, self.delimiter)

    def notes_on_numerals(self) -> tuple[str, ...]:
        """Nothing until a typed number is read, since a workbook's stored ones leave no doubt."""
        return self.numerals.notes if "numerals" in vars(self) else ()

    def text(self, place: Place) -> str:
        row = self.rows[place[0]]
        return row[place[1]] if place[1] < len(row) else ""

    def texts(self, row: int, columns: Sequence[int]) -> list[str]:
        """The cells of `row` in `columns`, which ascend."""
        cells = self.rows[row]
        if columns[-1] < len(cells) and columns[-1] - columns[0] == len(columns) - 1:
            return cells[columns[0] : columns[-1] + 1]
        return [cells[column] if column < len(cells) else "" for column in columns]

    def address(self, place: Place) -> str:
        return f"{self.prefix}{column_letters(place[1])}{place[0] + 1}"

    def area(self, places: Iterable[Place]) -> "Range":
        """The smallest range around `places`."""
        cells = list(places)
        rows, columns = [row for row, _ in cells], [column for _, column in cells]
        return Range(self, (min(rows), min(columns)), (max(rows), max(columns)))

    def error(self, place: Place, cause: object, what: str = "") -> ProblemError:
        return ProblemError(f"cell {self.address(place)}{what and f' ({what})'}: {cause}")

    def name(self, place: Place, noun: str) -> str:
        text = self.text(place)
        if isinstance(text, Unreadable) and not text[0].isdigit():
            raise self.error(place, text.cause)
        if len(text) > 10 * MAX_NAME_LENGTH or len(name := tidy_name(text)) > MAX_NAME_LENGTH:
            raise self.error(place, f"a name may have at most {MAX_NAME_LENGTH} characters")
        if not name:
            raise self.error(place, f"this {noun} has no name, though others have")
        try:
            return name if name.isprintable() else read_text(name, "the name")
        except ProblemError as error:
            raise self.error(place, error) from None

    def names(self, places: Iterable[Place], noun: str) -> dict[str, Place]:
        seen: dict[str, Place] = {}
        for place in places:
            name = self.name(place, noun)
            if seen.setdefault(name, place) != place:
                other = self.address(seen[name])
                raise self.error(
                    place, f"two {noun}s are named {quoted(name)}, here and in {other}"
                )
        return seen


@dataclass(frozen=True)
class Range:
    """A rectangle of cells, written as B2:D4."""

    sheet: Sheet
    first: Place
    last: Place

    @property
    def rows(self) -> range:
        return range(self.first[0], self.last[0] + 1)

    @property
    def columns(self) -> range:
        return range(self.first[1], self.last[1] + 1)

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.rows), len(self.columns)

    @property
    def size(self) -> int:
        return len(self.rows) * len(self.columns)

    @property
    def places(self) -> list[Place]:
        return [(row, column) for row in self.rows for column in self.columns]

    @property
    def index(self) -> tuple[slice, slice]:
        """Into a sheet's kinds."""
        return slice(self.first[0], self.last[0] + 1), slice(self.first[1], self.last[1] + 1)

    @property
    def kinds(self) -> Kinds:
        return self.sheet.kinds[self.index]

    def moved(self, down: int, right: int) -> "Range | None":
        """None if that leaves the sheet."""
        first, last = ((row + down, column + right) for row, column in (self.first, self.last))
        height, width = self.sheet.kinds.shape
        is_inside = min(first) >= 0 and last[0] < height and last[1] < width
        return Range(self.sheet, first, last) if is_inside else None

    def overlaps(self, other: "Range") -> bool:
        return self.sheet is other.sheet and all(
            self.first[k] <= other.last[k] and other.first[k] <= self.last[k] for k in (0, 1)
        )

    def __str__(self) -> str:
        start, end = self.sheet.address(self.first), self.sheet.address(self.last)
        return start if start == end else f"{start}:{end.removeprefix(self.sheet.prefix)}"


def tidy_name(text: str) -> str:
    return " ".join(unmarked(text).split())


def _row_kinds(row: list[str]) -> bytes:
    if len(row) <= _RUN:
        return bytes(map(_cell_kind, row))
    # The ends go one by one, because the names and the labels are there.
    inner = row[2:-2]
    runs = (inner[start : start + _RUN] for start in range(0, len(inner), _RUN))
    return b"".join([_row_kinds(row[:2]), *map(_run_kinds, runs), _row_kinds(row[-2:])])


def _run_kinds(run: list[str]) -> bytes:
    if all(run) and _NUMERIC_RUN.fullmatch("".join(run)):
        return bytes([Kind.VALUE]) * len(run)
    return _row_kinds(run) if any(run) else bytes(len(run))


def _cell_kind(text: str) -> int:
    if type(text) is not str or text.replace(".", "", 1).isdecimal():
        return Kind.VALUE
    return kind_of(text)
