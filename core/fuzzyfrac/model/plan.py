"""A plan: exact amounts on the few routes, or variables, that are not 0."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from fuzzyfrac.fuzzy.trapezoid import Trapezoid
from fuzzyfrac.model.arrays import Cells, Floats, FuzzyArray, Integers
from fuzzyfrac.rational import common_denominator, json_number, scaled, to_float


@dataclass(frozen=True, eq=False)
class Plan:
    """Cell `cells[k]` carries `counts[k] / unit`. Cells ascend, and no count is 0."""

    shape: tuple[int, ...]
    cells: Cells
    counts: Integers
    unit: int

    @staticmethod
    def of(shape: tuple[int, ...], amounts: Mapping[int, Fraction]) -> "Plan":
        unit = common_denominator(amounts.values())
        return Plan.counted(shape, {cell: scaled(x, unit) for cell, x in amounts.items()}, unit)

    @staticmethod
    def counted(shape: tuple[int, ...], counts: Mapping[int, int], unit: int) -> "Plan":
        cells = sorted(cell for cell, count in counts.items() if count)
        ordered = np.array([counts[cell] for cell in cells], dtype=object)
        return Plan(shape, np.array(cells, dtype=np.intp), ordered, unit)

    def items(self) -> Iterator[tuple[int, Fraction]]:
        for cell, count in zip(self.cells.tolist(), self.counts, strict=True):
            yield cell, Fraction(count, self.unit)

    def plus(self, other: "Plan", times: Fraction) -> "Plan":
        unit = math.lcm(self.unit, other.unit * times.denominator)
        counts = dict(zip(self.cells.tolist(), self.counts * (unit // self.unit), strict=True))
        added = other.counts * scaled(times, unit // other.unit)
        for cell, count in zip(other.cells.tolist(), added, strict=True):
            counts[cell] = counts.get(cell, 0) + count
        return Plan.counted(self.shape, counts, unit)

    def total(self, coefficients: FuzzyArray, constant: Trapezoid) -> Trapezoid:
        sums = (coefficients.scaled_corners(self.cells) * self.counts).sum(axis=1)
        unit = coefficients.scale * self.unit
        return Trapezoid(*(Fraction(int(total), unit) for total in sums)) + constant

    def line_totals(self) -> list[Fraction]:
        """What each source ships, then what each destination receives."""
        m, n = self.shape
        totals = [0] * (m + n)
        for cell, count in zip(self.cells.tolist(), self.counts, strict=True):
            totals[cell // n] += count
            totals[m + cell % n] += count
        return [Fraction(total, self.unit) for total in totals]

    def to_array(self) -> Floats:
        array = np.zeros(self.shape)
        array.flat[self.cells] = [to_float(amount) for _, amount in self.items()]
        array.flags.writeable = False
        return array

    def to_lists(self) -> list[Any]:
        array = np.zeros(self.shape, dtype=object)
        array.flat[self.cells] = np.array([json_number(x) for _, x in self.items()], dtype=object)
        return list(array.tolist())

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Plan)
            and np.array_equal(self.cells, other.cells)
            and np.array_equal(self.counts * other.unit, other.counts * self.unit)
        )

    def __hash__(self) -> int:
        return hash(self.cells.tobytes())
