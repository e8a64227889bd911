"""The values in a sheet's cells. Errors name the cell."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeVar

import numpy as np

from fuzzyfrac.errors import ProblemError, quoted
from fuzzyfrac.formats.cell_values import CellValue, read_cell
from fuzzyfrac.formats.cells import MAX_CELL_LENGTH, is_struck_out
from fuzzyfrac.formats.numerals import (
    POINT,
)
from fuzzyfrac.formats.tables.sheets.notation import PLAIN_CORNERS, RATIO_BAR
from fuzzyfrac.formats.tables.sheets.sheet import Place, Sheet, Stored, Unreadable
from fuzzyfrac.formats.tables.sheets.units import unit_fault
from fuzzyfrac.formats.tables.vocabulary.words import (
    NO_LIMIT_WORDS,
    Kind,
    is_error_value,
    split_relation,
)
from fuzzyfrac.model.arrays import Floats
from fuzzyfrac.model.validation import Relation
from fuzzyfrac.rational import LARGEST, SMALLEST

_T = TypeVar("_T")

_EXACT_LENGTH = 15  # any decimal this short survives the trip through a float
_PLAIN_ROW = {".": re.compile(r"[-+0-9.e]*"), ",": re.compile(r"[-0-9,]*")}
_HALVED = re.compile(r"[(\[{] ?-?\d+(?:,\d+)? ?; ?-?\d+(?:,\d+)? ?[)\]}]")


class Ratio(tuple[Any, Any]):
    """A numerator and a denominator from one cell."""


@dataclass(frozen=True)
class Values:
    sheet: Sheet

    def fuzzy(self, place: Place, what: str) -> CellValue:
        return self.checked(place, what, self.parse)

    def quantity(self, place: Place, what: str) -> tuple[Relation | None, CellValue]:
        return self.checked(place, what, self._quantity)

    def rank(self, place: Place) -> Fraction:
        """For comparing sums. A cell without a value counts as 0."""
        if self.sheet.kinds[place] != Kind.VALUE:
            return Fraction(0)
        return self.checked(place, "", lambda text: self.parse(_unsigned(text))).size

    def relation(self, place: Place, text: str = "") -> Relation | None:
        """`text` is the part of the cell to read, if not all of it."""
        text = text or self.sheet.text(place)
        relation, rest = split_relation(text)
        if rest:
            raise self.sheet.error(place, f"a relation is <=, = or >=; found {quoted(text)}")
        return relation

    def checked(self, place: Place, what: str, read: Callable[[str], _T]) -> _T:
        try:
            return read(self.sheet.text(place))
        except ProblemError as error:
            raise self.sheet.error(place, error, what) from None

    def plain_row(self, texts: list[str]) -> Floats | None:
        """The whole row at once, if it is made of numbers that floats stand for exactly."""
        joined, mark = "".join(texts), self.sheet.numerals.notation.decimal_mark
        if not _PLAIN_ROW[mark or "."].fullmatch(joined) or (mark is None and "." in joined):
            return None
        if "," in joined:
            texts = [text.replace(",", ".") for text in texts]
        try:
            numbers = list(map(float, texts))
        except ValueError:
            return None
        short = "e" not in joined and max(map(len, texts)) <= _EXACT_LENGTH
        return np.array(numbers) if short or all(map(_stands_for, numbers, texts)) else None

    def coefficient(self, text: str) -> Any:
        """A route's cell as `Transportation` takes it, or a `Ratio` of two such."""
        if not text:
            raise ProblemError("the cell is empty; type a number, or x to forbid the route")
        if len(text) <= MAX_CELL_LENGTH and len(parts := RATIO_BAR.split(text)) == 2:
            return self.ratio(parts)
        return self._plain(text)

    def ratio(self, parts: list[str]) -> Ratio:
        # Beside a bar, round brackets are no accountant's minus.
        bare = (re.sub(r"^\(([^,; ]*)\)$", r"\1", part.strip()) for part in parts)
        return Ratio(map(self._plain, bare))

    def square(self, text: str) -> Any:
        """The coefficient of a square; None for no such term."""
        return self._plain(text) if text else None

    def limit(self, text: str) -> Any:
        """A route's capacity; None for no limit."""
        if text.lower() in ("x", "×", "forbidden"):
            raise ProblemError(
                f"{quoted(text)} is ambiguous as a capacity; write 0 to close the route, "
                "or leave the cell empty for no limit"
            )
        if not text or text.lower() in NO_LIMIT_WORDS or is_struck_out(text):
            return None
        relation, amount = self._quantity(text)
        if relation not in (None, "<="):
            raise ProblemError(f"a capacity is an upper limit; found {quoted(text)}")
        return amount.plain

    def _plain(self, text: str) -> Any:
        if text[-1:].isdigit() and (row := self.plain_row([text])) is not None:
            return row.item()
        if type(text) is str and (match := PLAIN_CORNERS.fullmatch(text)):
            corners = list(map(float, match[1].split(",")))
            if corners == sorted(corners):
                return corners
        return None if is_struck_out(text) else self.parse(text).plain

    def _quantity(self, text: str) -> tuple[Relation | None, CellValue]:
        relation, rest = (None, text) if type(text) is not str else split_relation(text)
        if re.match(r"[<>][^>]*$", rest):
            raise ProblemError(f"a relation is <=, = or >=; found {quoted(text)}")
        amount = self.parse(rest)
        if amount.is_negative:
            raise ProblemError(f"it must not be negative, found {amount}")
        return relation, amount

    def parse(self, text: str) -> CellValue:
        if isinstance(text, Unreadable):
            raise ProblemError(text.cause)
        if text.startswith(("#", "Err:")) and is_error_value(text):
            raise ProblemError(f"it holds the spreadsheet error {quoted(text)}")
        if text.startswith("="):
            raise ProblemError(f"{quoted(text)} is a formula; save its value in its place")
        if fault := unit_fault(text):
            raise ProblemError(fault)
        if self.sheet.delimiter == "," and _HALVED.fullmatch(text) and "," in text:
            corners = re.findall(r"-?\d+", text)
            halves = "; ".join(a.strip() for a in text[1:-1].replace(",", ".").split(";"))
            raise ProblemError(
                f"{quoted(text)} is ambiguous: its commas may part corners or mark decimals; "
                f"write ({', '.join(corners)}) or ({halves})"
            )
        notation = POINT if isinstance(text, Stored) else self.sheet.numerals.notation
        return read_cell(text, notation, self.sheet.company)


def _unsigned(text: str) -> str:
    return split_relation(text)[1] if type(text) is str else text


def _stands_for(number: float, text: str) -> bool:
    if "e" in text and not SMALLEST <= abs(number) <= LARGEST:
        return False
    return len(text) <= _EXACT_LENGTH or repr(number) == text
