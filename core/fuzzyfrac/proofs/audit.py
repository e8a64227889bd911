"""Exact facts about a plan or a set of potentials, computed from the problem as it was given.

Nothing here comes from the engines or the methods, or from the ranked tables that they work on,
so a fault in those cannot hide itself.
"""

import math
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

import numpy as np

from fuzzyfrac.errors import ProofError
from fuzzyfrac.fuzzy.ranking import Ranking
from fuzzyfrac.model.arrays import Cells, FuzzyArray, Integers
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.problem import Problem, Transportation
from fuzzyfrac.model.proof import Shortfall
from fuzzyfrac.model.validation import Relation

_BLOCK = 1 << 15
_MARGIN = 1e-13  # some hundred times the rounding error of a float reduced cost
_ZERO = Fraction(0)

# In place of the problem's ranking: an end of a cut for the numerator, and one for the denominator.
Ends: TypeAlias = tuple[Ranking, Ranking]


def require(condition: object, failure: str) -> None:
    if not condition:
        raise ProofError(f"the proof does not hold: {failure}")


def holds(difference: Fraction | int, relation: Relation) -> bool:
    return difference == 0 or relation == ("<=" if difference < 0 else ">=")


def over_one_denominator(numbers: Sequence[Fraction | Decimal | int]) -> tuple[Integers, int]:
    ratios = [x.as_integer_ratio() for x in numbers]
    bottom = math.lcm(*{own for _, own in ratios})
    return np.array([top * (bottom // own) for top, own in ratios], dtype=object), bottom


class Audit:
    """What both kinds of problem share: the ranks of the objective."""

    relations: Sequence[Relation]
    bounds: Sequence[Fraction]

    def __init__(self, problem: Problem, ends: Ends | None = None) -> None:
        self.shape = problem.numerator.shape
        self.weights = [end.weights for end in ends or [Ranking.parse(problem.ranking)] * 2]
        self.tables = problem.numerator, problem.denominator
        beta = (
            Fraction(1)
            if problem.denominator is None
            else self.rank(problem.denominator_constant.corners, 1)
        )
        self.constants = self.rank(problem.numerator_constant.corners), beta

    def rank(self, corners: Sequence[Fraction], part: int = 0) -> Fraction:
        """`part` is 1 for the denominator, and 0 for all else."""
        return sum((w * a for w, a in zip(self.weights[part], corners, strict=True)), _ZERO)

    def ranks(self, table: FuzzyArray | None, cells: Cells, part: int = 0) -> tuple[Integers, int]:
        """The ranks of `cells`, as integers over one denominator."""
        if table is None:
            return np.zeros(len(cells), dtype=object), 1
        floats = table.corners[:, cells]
        distinct, where = np.unique(floats, return_inverse=True)
        where = where.reshape(floats.shape)
        values: list[Fraction | Decimal | int] = [
            int(x) if x.is_integer() and abs(x) < 1e15 else Decimal(repr(x))
            for x in distinct.tolist()
        ]
        for k, cell in enumerate(cells.tolist() if table.exceptions else ()):
            if cell in table.exceptions:
                where[:, k] = range(len(values), len(values) + len(floats))
                values += table.exceptions[cell].corners[: len(floats)]
        tops, bottom = over_one_denominator(values)
        weights, total = over_one_denominator(self.weights[part] if len(floats) == 4 else [1])
        return weights @ tops[where], bottom * total

    def slopes(self, plan: Plan) -> list[Fraction]:
        """The ranked numerator and denominator of `plan`, without their constants."""
        ranked = (self.ranks(table, plan.cells, part) for part, table in enumerate(self.tables))
        return [
            Fraction(int((tops * plan.counts).sum()), bottom * plan.unit) for tops, bottom in ranked
        ]

    def totals(self, plan: Plan) -> list[Fraction]:
        return [slope + c for slope, c in zip(self.slopes(plan), self.constants, strict=True)]

    def require_feasible(self, plan: Plan, *, as_direction: bool = False) -> None:
        """As a direction, `plan` must keep any plan feasible however often it is added."""
        require(plan.shape == self.shape and plan.unit > 0, "the plan has the wrong shape")
        require(
            (np.diff(plan.cells, prepend=-1, append=math.prod(self.shape)) > 0).all(), "bad cells"
        )
        require((plan.counts > 0).all(), "an amount is negative")
        self._require_within(plan, as_direction)

    def _require_within(self, plan: Plan, as_direction: bool) -> None:
        sides = self._left_sides(plan, as_direction)
        self._require_constraints(sides, 0 if as_direction else plan.unit)

    def _require_constraints(self, sides: Sequence[int | Fraction], unit: int) -> None:
        for side, relation, bound in zip(sides, self.relations, self.bounds, strict=True):
            excess = side * bound.denominator - bound.numerator * unit
            require(holds(excess, relation), "the plan breaks a constraint")

    def floor(self, p: Fraction, q: Fraction, multipliers: Sequence[Fraction]) -> Fraction:
        """A value that p N + q D cannot go below on any plan, by weak duality."""
        require(len(multipliers) == len(self.bounds), "the number of potentials is wrong")
        floor = self._lines_floor(p, multipliers) + q * self.constants[1]
        return floor + self._savings(p, q, *over_one_denominator(multipliers))

    def floor_of(self, tops: Integers, bottom: int, multipliers: Sequence[Fraction]) -> Fraction:
        """The same for any costs, `tops / bottom`: one for every cell."""
        require(len(multipliers) == len(self.bounds), "the number of potentials is wrong")
        cells = self._open_cells()
        saved = self._saved(cells, tops[cells], bottom, *over_one_denominator(multipliers))
        return self._lines_floor(_ZERO, multipliers) + saved

    def _lines_floor(self, p: Fraction, multipliers: Sequence[Fraction]) -> Fraction:
        """What the constraints and the numerator's constant add to the floor."""
        prices, unit = over_one_denominator(multipliers)
        pairs = zip(prices, self.relations, strict=True)
        require(all(r == "=" or holds(y, r) for y, r in pairs), "a potential has the wrong sign")
        bounds, scale = over_one_denominator(self.bounds)
        return Fraction(int(prices @ bounds), unit * scale) + p * self.constants[0]

    def costs(self, p: Fraction, q: Fraction, cells: Cells) -> tuple[Integers, int]:
        (c, c_bottom), (d, d_bottom) = (
            self.ranks(self.tables[part] if weight else None, cells, part)
            for part, weight in enumerate((p, q))
        )
        (p_top, q_top), bottom = over_one_denominator([p / c_bottom, q / d_bottom])
        return c * p_top + d * q_top, bottom

    def _left_sides(self, plan: Plan, as_direction: bool) -> Sequence[Fraction | int]:
        """Each constraint's left side, times `plan.unit`."""
        raise NotImplementedError

    def _savings(self, p: Fraction, q: Fraction, prices: Integers, unit: int) -> Fraction:
        """The most that negative reduced costs can take off; only a capacity keeps that finite."""
        cells = self._unclear_routes(p, q, prices, unit)
        return self._saved(cells, *self.costs(p, q, cells), prices, unit)

    def _open_cells(self) -> Cells:
        return np.arange(math.prod(self.shape))

    def _unclear_routes(self, p: Fraction, q: Fraction, prices: Integers, unit: int) -> Cells:
        return self._open_cells()

    def _saved(
        self, cells: Cells, tops: Integers, bottom: int, prices: Integers, unit: int
    ) -> Fraction:
        raise NotImplementedError


class TransportationAudit(Audit):
    def __init__(self, problem: Transportation, ends: Ends | None = None) -> None:
        super().__init__(problem, ends)
        self.m, self.n = self.shape
        self.capacity = problem.capacity
        self.relations, self.bounds = problem.quantities.relations, problem.quantities.amounts
        self.allowed = np.ones(self.m * self.n, dtype=bool)
        for table in self.tables:
            if table is not None and table.missing is not None:
                self.allowed &= ~table.missing
        self._require_given_amounts(problem)

    def _require_given_amounts(self, problem: Transportation) -> None:
        """The amounts that were solved for are the given ones, up to the mending of a rounding."""
        given = [
            top / bottom
            for tops, bottom in (
                self.ranks(t, np.arange(t.size)) for t in (problem.supply, problem.demand)
            )
            for top in tops
        ]
        solved = np.array([bound.numerator / bound.denominator for bound in self.bounds])
        require(np.abs(solved - given).max() <= 1e-12 * sum(given), "a quantity was changed")

    def low(self, line: int) -> Fraction:
        return _ZERO if self.relations[line] == "<=" else self.bounds[line]

    def _limits(self, cells: Cells) -> tuple[Cells, Integers, int]:
        """Where in `cells` the routes with a capacity are, and those capacities."""
        if self.capacity is None:
            limited = cells[:0]
        elif self.capacity.missing is None:
            limited = np.arange(len(cells))
        else:
            limited = np.flatnonzero(~self.capacity.missing[cells])
        return limited, *self.ranks(self.capacity, cells[limited])

    def _left_sides(self, plan: Plan, as_direction: bool) -> list[int]:
        require(self.allowed[plan.cells].all(), "the plan uses a forbidden route")
        limited, tops, bottom = self._limits(plan.cells)
        within = plan.counts[limited] * bottom <= tops * (0 if as_direction else plan.unit)
        require(within.all(), "the plan exceeds a capacity")
        return self._line_sums(plan)

    def _line_sums(self, plan: Plan) -> list[int]:
        sides = [0] * (self.m + self.n)
        for cell, count in zip(plan.cells.tolist(), plan.counts, strict=True):
            i, j = divmod(cell, self.n)
            sides[i] += count
            sides[self.m + j] += count
        return sides

    def _open_cells(self) -> Cells:
        return np.flatnonzero(self.allowed)

    def _saved(
        self, cells: Cells, tops: Integers, bottom: int, prices: Integers, unit: int
    ) -> Fraction:
        reduced = tops * unit - (prices[cells // self.n] + prices[self.m + cells % self.n]) * bottom
        negative = np.flatnonzero(reduced < 0)
        limited, limits, scale = self._limits(cells[negative])
        require(len(limited) == len(negative), "a reduced cost has the wrong sign")
        return Fraction(int((reduced[negative] * limits).sum()), bottom * unit * scale)

    def _unclear_routes(self, p: Fraction, q: Fraction, prices: Integers, unit: int) -> Cells:
        """The allowed routes, less those whose reduced cost is positive beyond any rounding."""
        parts = zip(self.tables, (p, q), self.weights, strict=True)
        terms = [(t, w, of_corners) for t, w, of_corners in parts if t is not None and w]
        if not terms and not prices.any():
            return np.zeros(0, dtype=np.intp)
        size = max([abs(w) for _, w, _ in terms] + [Fraction(np.abs(prices).max(), unit * 10**200)])
        near = (prices * size.denominator / (unit * size.numerator)).astype(float)
        near += _MARGIN * np.abs(near) + 1e-290
        found, height = [], max(1, _BLOCK // self.n)
        for top in range(0, self.m, height):
            rows = min(height, self.m - top)
            span = slice(top * self.n, (top + rows) * self.n)
            reduced = np.add.outer(-near[top : top + rows], -near[self.m :]).reshape(-1)
            for table, weight, of_corners in terms:
                corners = table.corners[:, span]
                weights = np.array(of_corners if len(corners) == 4 else [1], dtype=float)
                weights *= float(weight / size)
                # Rounding is allowed for by making each corner a little cheaper.
                if table.least < 0:
                    reduced -= (_MARGIN * np.abs(weights)) @ np.abs(corners)
                else:
                    weights -= _MARGIN * np.abs(weights)
                reduced += np.einsum("k,kc->c", weights, corners)
            found.append(span.start + np.flatnonzero(~(reduced > 0) & self.allowed[span]))
        return np.concatenate(found)

    def require_shortfall(self, proof: Shortfall) -> None:
        starved = proof.side == "destinations"
        own, other = (self.m, 0) if starved else (0, self.m)
        needy, partners = set(proof.needy), set(proof.partners)
        require(all(self.relations[other + k] != ">=" for k in partners), "a line has no limit")
        routes = np.arange(self.m * self.n).reshape(self.shape)
        outside = np.delete(
            (routes.T if starved else routes)[sorted(needy)], sorted(partners), axis=1
        )
        cells = outside[self.allowed[outside]]
        limited, limits, scale = self._limits(cells)
        require(len(limited) == len(cells), "an unlimited route leads round the bottleneck")
        required = sum(self.low(own + k) for k in needy)
        available = sum(self.bounds[other + k] for k in partners) + Fraction(
            int(limits.sum()), scale
        )
        require((required, available) == (proof.required, proof.available), "the amounts are wrong")
        require(required > available, "there is no shortfall")
