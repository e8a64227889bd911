"""The audit of a general program. Floats settle only the signs that no rounding could turn."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property

import numpy as np

from fuzzyfrac.model.arrays import Cells, Floats, Integers
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.problem import Program
from fuzzyfrac.proofs.audit import Audit, Ends, holds, over_one_denominator, require
from fuzzyfrac.rational import to_float

_MARGIN = 1e-12  # over ten times the rounding error of a sum of some hundred products
_UNDERFLOW = 1e-190  # the least float, times the largest entry, with room to spare
_SIDES = {"<=": -1, "=": 0, ">=": 1}


class ProgramAudit(Audit):
    def __init__(self, problem: Program, ends: Ends | None = None) -> None:
        super().__init__(problem, ends)
        self.rows = [row.coefficients for row in problem.constraints]
        self.relations = [row.relation for row in problem.constraints]
        bounds = (row.bound for row in problem.constraints)
        self.bounds = [b[0] if b.is_crisp else self.rank(b.corners) for b in bounds]
        self._parts: dict[tuple[int, bytes], tuple[Integers, int]] = {}

    @cached_property
    def _near(self) -> tuple[Floats, Floats]:
        """The ranked matrix in floats, and how far a product with each entry can be trusted."""
        weights = {1: np.ones(1), 4: np.array(self.weights[0], dtype=float)}
        ranks = [weights[len(row.corners)] @ row.corners for row in self.rows]
        sizes = [np.abs(row.corners).max(axis=0) for row in self.rows]
        return np.array(ranks), _MARGIN * np.array(sizes)

    def _part(self, row: int, cells: Cells) -> tuple[Integers, int]:
        """Kept, since the plan and the potentials are as a rule tight on the same entries."""
        key = row, cells.tobytes()
        if key not in self._parts:
            self._parts[key] = self.ranks(self.rows[row], cells)
        return self._parts[key]

    def _require_within(self, plan: Plan, as_direction: bool) -> None:
        unit, (matrix, errors) = 0 if as_direction else plan.unit, self._near
        near = _shares([*plan.counts, unit])
        amounts, bounds = near[:-1], np.array([to_float(b) for b in self.bounds]) * near[-1]
        room = (matrix[:, plan.cells] @ amounts - bounds) * [_SIDES[r] for r in self.relations]
        error = errors[:, plan.cells] @ amounts + _MARGIN * np.abs(bounds) + _UNDERFLOW
        for k in np.flatnonzero(~(room > error)).tolist():
            (tops, bottom), bound = self._part(k, plan.cells), self.bounds[k]
            excess = (tops @ plan.counts) * bound.denominator - bound.numerator * bottom * unit
            require(holds(excess, self.relations[k]), "the plan breaks a constraint")

    def _saved(
        self, cells: Cells, tops: Integers, bottom: int, prices: Integers, unit: int
    ) -> Fraction:
        priced = np.flatnonzero(prices)
        costs, prices = tops * unit, prices[priced]
        near = _shares([*costs, *(prices * bottom)])
        c, y = near[: len(cells)], near[len(cells) :]
        matrix, errors = (table[np.ix_(priced, cells)] for table in self._near)
        unclear = ~(c - y @ matrix > np.abs(y) @ errors + _MARGIN * np.abs(c) + _UNDERFLOW)
        parts = [self._part(k, cells[unclear]) for k in priced.tolist()]
        factors, scale = over_one_denominator([Fraction(1, below) for _, below in parts])
        charges = np.zeros(np.count_nonzero(unclear), dtype=object)
        for (entries, _), price in zip(parts, prices * factors, strict=True):
            charges += entries * price
        is_sound = costs[unclear] * scale >= charges * bottom
        require(is_sound.all(), "a reduced cost has the wrong sign")
        return Fraction(0)


def _shares(numbers: Sequence[int]) -> Floats:
    largest = max(map(abs, numbers)) or 1
    return np.array([number / largest for number in numbers])
