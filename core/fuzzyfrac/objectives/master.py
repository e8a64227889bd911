"""A linear program of a few rows that gains columns as it goes: the revised simplex method.

It minimises c z subject to A z <= b and z >= 0, where b >= 0. All numbers are integers: the inverse
of the basis is kept times its determinant, and a pivot divides exactly (Edmonds).
"""

import math
from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from fuzzyfrac.model.arrays import Integers
from fuzzyfrac.rational import common_denominator, scaled


class Master:
    """Column k is the slack of row k, for as many as there are rows.

    A cost is given by weights on the rows, so the same columns serve one aim after another.
    """

    def __init__(self, bounds: Sequence[Fraction]) -> None:
        self._rows, self._unit = len(bounds), common_denominator(bounds)
        self._inverse = np.identity(self._rows, dtype=int).astype(object)
        self._columns, self._scales = self._inverse.copy(), [1] * self._rows
        self._amounts = np.array([scaled(b, self._unit) for b in bounds], dtype=object)
        self._basis, self._determinant = list(range(self._rows)), 1

    def add(self, column: Sequence[Fraction]) -> int:
        self._scales.append(scale := common_denominator(column))
        whole = np.array([scaled(a, scale) for a in column], dtype=object)
        self._columns = np.vstack([self._columns, whole])
        return len(self._columns) - 1

    def amounts(self) -> dict[int, Fraction]:
        below = self._determinant * self._unit
        pairs = zip(self._basis, self._amounts, strict=True)
        return {k: Fraction(x * self._scales[k], below) for k, x in pairs if x}

    def keep(self, column: int) -> None:
        """From now on the column cannot fall below its amount, and counts from there."""
        if column in self._basis:
            self._amounts[self._basis.index(column)] = 0
            # The bounds lose that amount of the column, and must stay whole.
            self._amounts *= self._determinant
            self._unit *= self._determinant

    def minimise(self, weights: Sequence[Fraction]) -> list[Fraction] | None:
        """Minimises the weighted sum of the rows' left sides.

        It gives the weights with the rows' multipliers added, under which no column is negative;
        or None if the sum falls without limit.
        """
        scale = common_denominator(weights)
        whole = np.array([scaled(w, scale) for w in weights], dtype=object)
        costs = self._columns @ whole
        costs[: self._rows], is_stalled = 0, False
        while True:
            duals = costs[self._basis] @ self._inverse
            reduced = costs * self._determinant - self._columns @ duals
            falling = np.flatnonzero(reduced < 0).tolist()
            if not falling:
                prices = whole * self._determinant - duals
                return [Fraction(y, self._determinant * scale) for y in prices]
            # Bland's rule, for as long as nothing moves, rules out cycling.
            steepest = max(falling, key=lambda k: math.log(-reduced[k]) - math.log(self._scales[k]))
            entering = falling[0] if is_stalled else steepest
            if (row := self._leaving(column := self._inverse @ self._columns[entering])) is None:
                return None
            is_stalled = not self._amounts[row]
            self._pivot(row, column)
            self._basis[row] = entering

    def _leaving(self, column: Integers) -> int | None:
        best = None
        for row in sorted(np.flatnonzero(column > 0).tolist(), key=self._basis.__getitem__):
            if (
                best is None
                or self._amounts[row] * column[best] < self._amounts[best] * column[row]
            ):
                best = row
        return best

    def _pivot(self, row: int, column: Integers) -> None:
        table = np.column_stack([self._inverse, self._amounts])
        changed = (table * column[row] - np.outer(column, table[row])) // self._determinant
        changed[row] = table[row]
        self._inverse, self._amounts = changed[:, :-1], changed[:, -1]
        self._determinant = column[row]
