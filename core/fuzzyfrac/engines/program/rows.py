"""A program's ranked constraints as equations A x + s = b: all in floats, and any part exactly.

Variable j < n is the program's own, and n + i is the slack of row i. A ">=" row is negated, and
an equation has a slack that is fixed at 0. The exact rows are multiplied up to whole numbers.
"""

from fractions import Fraction

import numpy as np

from fuzzyfrac.engines.program.lifting import Vector
from fuzzyfrac.engines.program.modular import Pausing
from fuzzyfrac.fuzzy.ranking import Ranking
from fuzzyfrac.model.arrays import Cells, Flags, Floats, Integers
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.problem import Program
from fuzzyfrac.model.proof import Potentials
from fuzzyfrac.rational import common_denominator, scaled, to_float

_MARGIN = 1e-12  # over ten times the rounding error of a sum of some hundred products
_UNDERFLOW = 1e-190
_SHORT_SCALE = 10**12
_PAUSE = 32


class Rows:
    def __init__(self, program: Program) -> None:
        program._require_ranks()
        ranking, given = Ranking.parse(program.ranking), program.constraints
        self.m, self.n = len(given), len(program.variables)
        self._ranks = [row.coefficients.ranked(ranking.weights) for row in given]
        self._signs = [-1 if row.relation == ">=" else 1 for row in given]
        self.is_fixed: Flags = np.array([False] * self.n + [row.relation == "=" for row in given])
        self.scales: Integers = np.array([ranks.scale for ranks in self._ranks], dtype=object)

        bounds = [sign * ranking(row.bound) for sign, row in zip(self._signs, given, strict=True)]
        whole = [bound * scale for bound, scale in zip(bounds, self.scales, strict=True)]
        bottom = common_denominator(whole)
        self.bounds = Vector(np.array([scaled(b, bottom) for b in whole], dtype=object), bottom)

        self.float_bounds: Floats = np.array([to_float(bound) for bound in bounds])
        self.floats: Floats = np.array([ranks.floats for ranks in self._ranks])
        self.floats *= np.array(self._signs)[:, None]
        cancelled = np.array([ranks.cancellation for ranks in self._ranks])
        self._errors = _MARGIN * (np.abs(self.floats) + 2 * cancelled[:, None])
        self._exact = np.zeros((self.m, self.n), dtype=object)
        self._is_known = np.zeros((self.m, self.n), dtype=bool)

    def block(self, rows: Cells, columns: Cells) -> Pausing[Integers]:
        """Exact entries. Long decimals are slow to convert, so only those asked for are."""
        lacking = ~self._is_known[np.ix_(rows, columns)]
        for done, k in enumerate(np.flatnonzero(lacking.any(axis=1)).tolist(), 1):
            i = rows[k]
            cells = np.arange(self.n) if self.scales[i] < _SHORT_SCALE else columns[lacking[k]]
            entries = self._ranks[i].scaled(cells)
            self._exact[i, cells] = entries if self._signs[i] > 0 else -entries
            self._is_known[i, cells] = True
            if done % _PAUSE == 0:
                yield
        return self._exact[np.ix_(rows, columns)]

    def surely_slack(self, amounts: Vector) -> Flags:
        """The rows that these amounts leave room in, beyond any rounding."""
        near = _shares(np.append(amounts.tops, np.array([amounts.bottom], dtype=object)))
        x, bounds = near[:-1], self.float_bounds * near[-1]
        error = self._errors @ np.abs(x) + _MARGIN * np.abs(bounds) + _UNDERFLOW
        room: Floats = bounds - self.floats @ x - error
        return room > 0

    def surely_dear(self, costs: Integers, duals: Vector) -> Flags:
        """The program's variables whose reduced cost is positive beyond any rounding."""
        near = _shares(np.concatenate([costs * duals.bottom, duals.tops * self.scales]))
        c, y = near[: self.n], near[self.n :]
        error = np.abs(y) @ self._errors + _MARGIN * np.abs(c) + _UNDERFLOW
        reduced: Floats = c - y @ self.floats - error
        return reduced > 0

    def combined(self, multipliers: Integers) -> Pausing[Floats]:
        """In proportion to that sum of rows, with its bound last. It is rounded only at the end."""
        used = np.flatnonzero(multipliers)
        block = yield from self.block(used, np.arange(self.n))
        sums = yield from times(block.T, multipliers[used] * self.bounds.bottom)
        return _shares(np.array([*sums, multipliers @ self.bounds.tops], dtype=object))

    def plan(self, amounts: Vector) -> Plan:
        return Plan.counted((self.n,), dict(enumerate(amounts.tops.tolist())), amounts.bottom)

    def potentials(self, duals: Vector, scale: int) -> Pausing[Potentials]:
        """For the constraints as they were given, and costs that were multiplied by `scale`."""
        potentials = []
        for top, sign, factor in zip(duals.tops, self._signs, self.scales, strict=True):
            potentials.append(Fraction(top * (sign * factor), duals.bottom * scale))
            if len(potentials) % _PAUSE == 0:
                yield
        return tuple(potentials)


def times(matrix: Integers, vector: Integers) -> Pausing[Integers]:
    product, height = np.zeros(len(matrix), dtype=object), 16
    for top in range(0, len(matrix) if len(vector) else 0, height):
        product[top : top + height] = matrix[top : top + height] @ vector
        yield
    return product


def _shares(numbers: Integers) -> Floats:
    """In proportion to `numbers`, and at most 1."""
    shares: Floats = (numbers / (np.abs(numbers).max() or 1)).astype(float)
    return shares
