"""Vectors and tables of fuzzy numbers, compact enough for millions of cells and still exact."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fuzzyfrac.errors import ProblemError
from fuzzyfrac.fuzzy.trapezoid import Trapezoid
from fuzzyfrac.fuzzy.written import Written
from fuzzyfrac.rational import common_denominator, lossless, scaled, to_float

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Lengths = NDArray[np.uint8]
Cells = NDArray[np.intp]  # positions in a flattened array
Integers = NDArray[np.object_]  # Python integers, which cannot overflow

# A decimal of up to 15 digits survives the trip through a float.
_SHORT = 1e15
_SHORT_PLACES = 9
_BLOCK = 1 << 15
_REMEMBERED = 1 << 15  # long decimals


@dataclass(frozen=True, eq=False)
class FuzzyArray:
    """Trapezoids kept as floats, each of which stands for its shortest decimal.

    `corners` has a column per cell and four rows, or one if every cell is crisp. The cells that
    no float can stand for, such as 1/3, are in `exceptions` too. A `missing` cell holds 0.

    The cells in `written` are printed and saved as they were typed. Where ranks stand in for
    the cells, `stated` is the array as it was read. One with a `fault` has no ranks.
    """

    shape: tuple[int, ...]
    corners: Floats
    exceptions: Mapping[int, Trapezoid] = field(default_factory=dict)
    missing: Flags | None = None
    known_whole: bool = False
    lengths: Lengths | None = None  # how many numbers each cell was given as; 0 if unknown
    written: Mapping[int, Written] = field(default_factory=dict)
    stated: "FuzzyArray | None" = None
    fault: str = ""

    def __post_init__(self) -> None:
        self.corners.flags.writeable = False

    @staticmethod
    def zeros(shape: tuple[int, ...]) -> "FuzzyArray":
        return FuzzyArray(shape, np.zeros((1, math.prod(shape))), known_whole=True)

    @property
    def size(self) -> int:
        return math.prod(self.shape)

    def at(self, cell: int) -> Trapezoid:
        return self.exceptions.get(cell) or Trapezoid(*self.corners[:, cell].tolist())

    def is_missing(self, cell: int) -> bool:
        return self.missing is not None and bool(self.missing[cell])

    @cached_property
    def is_crisp(self) -> bool:
        ends = self.corners[0], self.corners[-1]
        return (
            np.array_equal(ends[0][:100], ends[1][:100])
            and np.array_equal(*ends)
            and all(value.is_crisp for value in self.exceptions.values())
        )

    @property
    def as_stated(self) -> "FuzzyArray":
        return self.stated or self

    @property
    def is_fuzzy(self) -> bool:
        """As it was given, whatever stands in for it."""
        return bool(self.written) or not self.is_crisp

    @cached_property
    def least(self) -> float:
        return float(self.corners[0].min())

    def _blocks(self) -> Iterator[Floats]:
        """All corners, in pieces that stay in the cache."""
        for values in self.corners:
            yield from (values[k : k + _BLOCK] for k in range(0, len(values), _BLOCK))

    @cached_property
    def _short_places(self) -> int:
        """The decimal places that the short decimals among the floats need."""
        if self.known_whole:
            return 0
        places = 0
        for values in self._blocks():
            # As a rule the values are alike, so one of the two sieves leaves next to nothing.
            rest = values[~_is_short(values, places)] if _is_short(values[0], places) else values
            rest = rest[_is_short(rest, _SHORT_PLACES)]
            while not _is_short(rest, places).all():
                places += 1
        return places

    @cached_property
    def scale(self) -> int:
        """A common denominator of all corners."""
        places, least_long = self._short_places, math.inf
        for values in () if self.known_whole else self._blocks():
            sizes = np.abs(values)
            sizes = sizes[sizes < least_long]
            least_long = sizes[~_is_short(sizes, places)].min(initial=least_long)
        if least_long < math.inf:
            places = max(places, 17 - math.floor(math.log10(least_long)))
        exact = common_denominator(a for value in self.exceptions.values() for a in value)
        return math.lcm(int(10**places), exact)

    def scaled_corners(self, cells: Cells) -> Integers:
        """The exact corners of `cells` times `scale`, shaped like `corners`."""
        values, places = self.corners[:, cells], self._short_places
        short = _is_short(values, places)
        result = np.rint(np.where(short, values, 0) * 10.0**places).astype(np.int64).astype(object)
        if self.scale != 10**places:
            result *= self.scale // 10**places
        if not short.all():
            result[~short] = self._scaled_long(values[~short].tolist())
        if self.exceptions:
            for k in np.flatnonzero(np.isin(cells, list(self.exceptions))):
                corners = self.exceptions[cells[k]].corners[: len(result)]
                result[:, k] = [scaled(a, self.scale) for a in corners]
        return result

    @cached_property
    def _known_long(self) -> dict[float, int]:
        return {}

    def _scaled_long(self, values: list[float]) -> Integers:
        """Printing a float is slow, and a solve asks again and again for those of its plan."""
        known = self._known_long
        new = set(values).difference(known)
        if len(known) + len(new) > _REMEMBERED:
            known = dict(known)
        for value in new:
            top, bottom = Decimal(repr(value)).as_integer_ratio()
            known[value] = top * (self.scale // bottom)
        return np.array([known[value] for value in values], dtype=object)

    def padded(
        self, shape: tuple[int, int], values: Mapping[int, Trapezoid], missing: Flags | None
    ) -> "FuzzyArray":
        """This table in the top left of one of `shape`, into whose cells `values` are then put."""
        (m, n), is_crisp = self.shape, all(value.is_crisp for value in values.values())
        corners = np.zeros((len(self.corners) if is_crisp else 4, math.prod(shape)))
        corners.reshape(-1, *shape)[:, :m, :n] = self.corners.reshape(-1, m, n)
        moved = ((k // n * shape[1] + k % n, value) for k, value in self.exceptions.items())
        exceptions = {k: value for k, value in moved if k not in values} | store(values, corners)
        given = corners[:, list(values)]
        is_whole = self.known_whole and not exceptions and bool(_is_short(given, 0).all())
        missing = missing if missing is not None and missing.any() else None
        return FuzzyArray(shape, corners, exceptions, missing, is_whole)

    def ranked(self, weights: Sequence[Fraction]) -> "RankedArray":
        if self.fault:
            raise ProblemError(self.fault)
        return RankedArray(self, tuple(weights) if len(self.corners) == 4 else (Fraction(1),))

    def to_lists(self) -> list[Any]:
        """Nested lists, as a problem file holds them."""
        values = [_plain(corners) for corners in self.corners.T.tolist()]
        for cell, value in self.exceptions.items():
            values[cell] = plain_value(value)
        for cell, typed in self.written.items():
            values[cell] = typed.plain if isinstance(typed.plain, str) else list(typed.plain)
        for cell in () if self.missing is None else np.flatnonzero(self.missing).tolist():
            values[cell] = None
        if len(self.shape) == 1:
            return values
        return [values[k : k + self.shape[1]] for k in range(0, self.size, self.shape[1])]


@dataclass(frozen=True, eq=False)
class RankedArray:
    """The ranks of a fuzzy array: all of them as floats, and any of them exactly."""

    fuzzy: FuzzyArray
    weights: tuple[Fraction, ...]

    @cached_property
    def floats(self) -> Floats:
        if len(self.weights) == 1:
            return self.fuzzy.corners.reshape(-1)
        ranks: Floats = np.einsum("k,kc->c", np.array(self.weights, float), self.fuzzy.corners)
        return ranks

    @cached_property
    def cancellation(self) -> float:
        """The largest amount that can have cancelled within one cell's float rank."""
        if self.fuzzy.least >= 0:
            return 0.0
        return max(0.0, float(np.minimum(-self.fuzzy.corners[0], self.fuzzy.corners[-1]).max()))

    @cached_property
    def scale(self) -> int:
        return self.fuzzy.scale * common_denominator(self.weights)

    def scaled(self, cells: Cells) -> Integers:
        """The exact ranks of `cells` times `scale`."""
        unit = common_denominator(self.weights)
        weights = np.array([scaled(weight, unit) for weight in self.weights], dtype=object)
        ranks: Integers = weights @ self.fuzzy.scaled_corners(cells)
        return ranks

    @cached_property
    def all_scaled(self) -> Integers:
        return self.scaled(np.arange(self.fuzzy.size))

    @cached_property
    def fractions(self) -> tuple[Fraction, ...]:
        return fractions_over(self.all_scaled.tolist(), self.scale)


class Single(Trapezoid):
    """A constant or a bound. It is ranked, printed and saved as an `array` of one cell."""

    __slots__ = ("array",)
    array: FuzzyArray

    def __init__(self, array: FuzzyArray) -> None:
        super().__init__(*array.at(0))
        object.__setattr__(self, "array", array)

    def __reduce__(self) -> tuple[type["Single"], tuple[FuzzyArray]]:
        return Single, (self.array,)


def fractions_over(tops: Sequence[int], bottom: int) -> tuple[Fraction, ...]:
    """Equal ones are made once."""
    made = {top: Fraction(top, bottom) for top in set(tops)}
    return tuple(made[top] for top in tops)


def as_array(value: Trapezoid | FuzzyArray) -> FuzzyArray:
    if isinstance(value, FuzzyArray):
        return value
    if isinstance(value, Single):
        return value.array
    corners = np.zeros((1 if value.is_crisp else 4, 1))
    return FuzzyArray((1,), corners, store({0: value}, corners))


def is_fuzzy(value: Trapezoid) -> bool:
    return value.array.is_fuzzy if isinstance(value, Single) else not value.is_crisp


def is_nothing(value: Trapezoid) -> bool:
    """Whether a constant is 0, and not just a fuzzy number that ranks as 0."""
    return not (is_fuzzy(value) or value[0])


def array_of(numbers: Sequence[Fraction]) -> FuzzyArray:
    corners = np.array([[to_float(x) for x in numbers]])
    doubtful = {k: Trapezoid(x) for k, x in enumerate(numbers) if x.denominator > 1 or x >= _SHORT}
    return FuzzyArray((len(numbers),), corners, store(doubtful, corners))


def store(values: Mapping[int, Trapezoid], corners: Floats) -> dict[int, Trapezoid]:
    """Writes `values` into `corners`, and returns those that the floats do not stand for."""
    exceptions = {}
    for cell, value in values.items():
        exact = value.corners[: len(corners)]
        corners[:, cell] = floats = [a.numerator / a.denominator for a in exact]
        if any(
            (a.denominator > 1 or abs(near) >= _SHORT) and Fraction(repr(near)) != a
            for near, a in zip(floats, exact, strict=True)
        ):
            exceptions[cell] = value
    return exceptions


def plain_value(value: Trapezoid) -> Any:
    """One fuzzy number as a problem file holds it."""
    if isinstance(value, Single):
        return value.array.to_lists()[0]
    return _shortest([lossless(corner) for corner in value])


def _plain(corners: list[float]) -> Any:
    return _shortest([int(a) if a.is_integer() and abs(a) < _SHORT else a for a in corners])


def _shortest(corners: list[Any]) -> Any:
    if corners[0] == corners[-1]:
        return corners[0]
    a1, a2, a3, a4 = corners
    if a1 == a2 and a3 == a4:
        return [a1, a4]
    return [a1, a2, a4] if a2 == a3 else corners


def _is_short(values: Floats, places: int) -> Flags:
    shifted = np.rint(values * 10.0**places)
    short: Flags = (shifted / 10.0**places == values) & (np.abs(shifted) < _SHORT)
    return short
