"""Reads the cell of every route, in the order of the numerator's names."""

from collections.abc import Callable
from typing import Any

import numpy as np

from fuzzyfrac.engines.interface import Work
from fuzzyfrac.errors import ProblemError, quoted
from fuzzyfrac.formats.tables.reading.matching import positions
from fuzzyfrac.formats.tables.reading.placed import Matrix
from fuzzyfrac.formats.tables.sheets.sheet import CELLS_AT_A_TIME
from fuzzyfrac.formats.tables.sheets.values import Ratio, Values
from fuzzyfrac.formats.tables.vocabulary.words import NOUNS, QUANTITIES, Kind
from fuzzyfrac.model.progress import Progress
from fuzzyfrac.model.validation import counted

_REMEMBERED = 1 << 16


def read_coefficients(matrix: Matrix, what: str) -> Work[tuple[Any, Any]]:
    """The table, and a second one if its cells are ratios."""
    values = Values(matrix.sheet)
    rows, has_ratios = yield from _rows(matrix, values, what, values.coefficient)
    if not has_ratios:
        return _packed(rows), None

    def ratio(text: str) -> Any:
        if text.count("/") == 1:
            return values.ratio(text.split("/"))
        value = values.coefficient(text)
        if value is not None and not isinstance(value, Ratio):
            raise ProblemError(
                f"other cells hold a numerator and a denominator, as (..)/(..), but this one "
                f"holds only {quoted(text)}"
            )
        return value or (None, None)

    pairs, _ = yield from _rows(matrix, None, what, ratio)
    return tuple([[pair[k] for pair in row] for row in pairs] for k in (0, 1))  # type: ignore[return-value]


def read_limits(matrix: Matrix, what: str) -> Work[Any]:
    rows, _ = yield from _rows(matrix, None, what, Values(matrix.sheet).limit)
    return _packed(rows)


def read_squares(matrix: Matrix, what: str) -> Work[Any]:
    values = Values(matrix.sheet)
    rows, _ = yield from _rows(matrix, values, what, values.square)
    return _packed(rows)


def aligned(table: Any, matrix: Matrix, main: Matrix) -> Any:
    """`table`, which was read from `matrix`, with its rows and columns in the order of `main`."""
    rows, columns = orders = [_order(matrix, main, side) for side in QUANTITIES]
    for side, order in zip(QUANTITIES, orders, strict=True):
        spare = set(range(matrix.count(side))) - set(order)
        lines = table if side == Kind.SUPPLY or not spare else list(zip(*table, strict=True))
        if len(set(order)) < len(order) or any(a is not None for k in spare for a in lines[k]):
            raise _mismatch(matrix, main, side)
    if isinstance(table, np.ndarray):
        return table[np.ix_(rows, columns)]
    return [[table[i][j] for j in columns] for i in rows]


def _order(matrix: Matrix, main: Matrix, side: Kind) -> list[int]:
    ours, theirs, noun = main.names(side), matrix.names(side), NOUNS[side]
    order = list(range(main.count(side)))
    if ours is not None and theirs is not None:
        found = positions(ours, theirs)
        if None in found:
            name = quoted(ours[found.index(None)])
            raise ProblemError(
                f"{matrix.area} has no {noun} {name}, though {main.area} has; "
                "the tables are matched by their names"
            )
        order = [k for k in found if k is not None]
    elif matrix.count(side) != main.count(side):
        raise _mismatch(matrix, main, side)
    return order


def _mismatch(matrix: Matrix, main: Matrix, side: Kind) -> ProblemError:
    found = counted(matrix.count(side), NOUNS[side])
    return ProblemError(f"{matrix.area} has {found}, but {main.area} has {main.count(side)}")


def _rows(
    matrix: Matrix, bulk: Values | None, what: str, read: Callable[[str], Any]
) -> Work[tuple[list[Any], bool]]:
    rows: list[Any] = []
    known: dict[tuple[type, str], Any] = {}
    has_ratios = False
    m, n = matrix.shape
    for i in range(m):
        if i % (CELLS_AT_A_TIME // n + 1) == 0:
            yield Progress("Reading the numbers", 0, i / m)
        texts = matrix.texts(i)
        if bulk and (plain := bulk.plain_row(texts)) is not None:
            rows.append(plain)
            continue
        if len(known) > _REMEMBERED:
            known.clear()
        row = []
        for j, text in enumerate(texts):
            key = type(text), text
            if key not in known:
                try:
                    known[key] = read(text)
                except ProblemError as error:
                    raise matrix.sheet.error(
                        matrix.place(i, j), error, _route(matrix, what, i, j)
                    ) from None
                has_ratios = has_ratios or isinstance(known[key], Ratio)
            row.append(known[key])
        rows.append(row)
    return rows, has_ratios


def _route(matrix: Matrix, what: str, i: int, j: int) -> str:
    sources, destinations = (matrix.names(side) for side in QUANTITIES)
    return f"{what} from {sources[i]} to {destinations[j]}" if sources and destinations else what


def _packed(rows: list[Any]) -> Any:
    if all(isinstance(row, np.ndarray) for row in rows):
        return np.array(rows)
    return [row.tolist() if isinstance(row, np.ndarray) else row for row in rows]
