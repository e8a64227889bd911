"""Crisp linear functions of a plan, such as R(N), R(D) and R(N) - λ R(D)."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Protocol

import numpy as np

from fuzzyfrac.fuzzy.ranking import Ranking
from fuzzyfrac.fuzzy.trapezoid import Trapezoid
from fuzzyfrac.model.arrays import Cells, Floats, FuzzyArray, Integers, RankedArray
from fuzzyfrac.model.combinations import require_plain_objective
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.problem import Problem, Transportation
from fuzzyfrac.rational import common_denominator, scaled

_SMALL_TABLE = 1024


class Ranks(Protocol):
    """A crisp table, as `RankedArray` describes it."""

    @property
    def scale(self) -> int: ...
    @property
    def floats(self) -> Floats: ...
    @property
    def cancellation(self) -> float: ...
    def scaled(self, cells: Cells) -> Integers: ...


@dataclass(frozen=True, eq=False)
class Savings:
    """Ranked penalties as a table: a unit on a route leaves one less unused, and one less unmet.

    If the place at either end only passes the unit on, that undoes the saving of its other line.
    """

    shape: tuple[int, ...]
    penalties: Integers  # of each line, times `scale`
    scale: int
    opposite: Mapping[int, int]
    cancellation = 0.0

    @cached_property
    def by_line(self) -> Integers:
        costs = -self.penalties
        costs[list(self.opposite)] += self.penalties[list(self.opposite.values())]
        return costs

    def scaled(self, cells: Cells) -> Integers:
        m, n = self.shape
        costs: Integers = self.by_line[cells // n] + self.by_line[m + cells % n]
        return costs

    @cached_property
    def floats(self) -> Floats:
        costs = (self.by_line / self.scale).astype(float)
        table: Floats = np.add.outer(costs[: self.shape[0]], costs[self.shape[0] :])
        return table.reshape(-1)


@dataclass(frozen=True, eq=False)
class LinearForm:
    """A weighted sum of ranked tables, plus a constant. Cells are computed on demand."""

    terms: Mapping[Ranks, Fraction]
    constant: Fraction = Fraction(0)

    @staticmethod
    def ranked(coefficients: FuzzyArray, constant: Trapezoid, ranking: Ranking) -> "LinearForm":
        return LinearForm({coefficients.ranked(ranking.weights): Fraction(1)}, ranking(constant))

    def __mul__(self, factor: Fraction | int) -> "LinearForm":
        terms = {table: weight * factor for table, weight in self.terms.items() if factor}
        return LinearForm(terms, self.constant * factor)

    def __add__(self, other: "LinearForm") -> "LinearForm":
        terms = dict(self.terms)
        for table, weight in other.terms.items():
            terms[table] = terms.get(table, 0) + weight
        return LinearForm({t: w for t, w in terms.items() if w}, self.constant + other.constant)

    def __sub__(self, other: "LinearForm") -> "LinearForm":
        return self + other * -1

    @cached_property
    def scale(self) -> int:
        """A common denominator of all coefficients."""
        return math.lcm(*(table.scale * weight.denominator for table, weight in self.terms.items()))

    def scaled(self, cells: Cells) -> Integers:
        """The exact coefficients of `cells` times `scale`."""
        total = np.zeros(len(cells), dtype=object)
        for table, weight in self.terms.items():
            total += _scaled_ranks(table, cells) * scaled(weight, self.scale // table.scale)
        return total

    def coefficients(self, cells: tuple[int, ...]) -> list[Fraction]:
        return [Fraction(c, self.scale) for c in self.scaled(np.array(cells, dtype=np.intp))]

    def slope(self, direction: Plan) -> Fraction:
        """The change along `direction`: the value without the constant."""
        total = int((self.scaled(direction.cells) * direction.counts).sum())
        return Fraction(total, self.scale * direction.unit)

    def __call__(self, plan: Plan) -> Fraction:
        return self.slope(plan) + self.constant

    def estimate(self, plan: Plan) -> Fraction:
        """The value as floats give it, which spares turning long decimals into integers."""
        amounts = (plan.counts / plan.unit).astype(float)
        return Fraction(float(self.floats(plan.cells) @ amounts)) * self.norm + self.constant

    @cached_property
    def norm(self) -> Fraction:
        """The largest weight. Floats are divided by it, so that they cannot overflow."""
        return max(map(abs, self.terms.values()), default=Fraction(1))

    @cached_property
    def _float_terms(self) -> list[tuple[Ranks, float]]:
        return [(table, float(weight / self.norm)) for table, weight in self.terms.items()]

    @property
    def tables(self) -> list[RankedArray]:
        """Its terms but the savings, which only a numerator can have."""
        return [term for term in self.terms if isinstance(term, RankedArray)]

    @property
    def on_routes(self) -> "LinearForm":
        return LinearForm({t: w for t, w in self.terms.items() if not isinstance(t, Savings)})

    def floats(self, cells: slice | Cells) -> Floats:
        """About the coefficients of `cells`, divided by `norm`."""
        if not self.terms:
            return np.zeros(cells.stop - cells.start if isinstance(cells, slice) else len(cells))
        (table, weight), *others = self._float_terms
        total = table.floats[cells] * weight
        for table, weight in others:
            total += table.floats[cells] * weight
        return total

    def magnitudes(self, cells: slice | Cells) -> Floats | float:
        """The size of the numbers that went into `floats`, to which their error is proportional."""
        return sum(
            (np.abs(table.floats[cells]) + 2 * table.cancellation) * abs(weight)
            for table, weight in self._float_terms
        )


def _scaled_ranks(table: Ranks, cells: Cells) -> Integers:
    """A small table is converted once, since an analysis asks for it thousands of times."""
    if isinstance(table, RankedArray) and table.fuzzy.size <= _SMALL_TABLE:
        return table.all_scaled[cells]
    return table.scaled(cells)


def _penalties(problem: Transportation, ranking: Ranking) -> LinearForm:
    quantities = problem.quantities
    ranks, scale = quantities.penalties.ranked(ranking)
    savings = Savings(problem.numerator.shape, ranks, scale, quantities.opposite)
    unit = common_denominator(quantities.amounts)
    amounts = np.array([scaled(x, unit) for x in quantities.amounts], dtype=object)
    # A plan that moved every line's amount would pay no penalty.
    with_no_plan = Fraction(-int(savings.by_line @ amounts), scale * unit)
    return LinearForm({savings: Fraction(1)}, with_no_plan)


@dataclass(frozen=True)
class Ratio:
    """The ranked objective. Without a denominator table, the denominator is the constant 1."""

    numerator: LinearForm
    denominator: LinearForm

    @staticmethod
    def of(
        problem: Problem, ranking: Ranking | None = None, *, linear_part: bool = False
    ) -> "Ratio":
        if not linear_part:  # which nobody may take for the whole by oversight
            require_plain_objective(problem, "this")
        problem._require_ranks()
        ranking = ranking or Ranking.parse(problem.ranking)
        numerator = LinearForm.ranked(problem.numerator, problem.numerator_constant, ranking)
        if isinstance(problem, Transportation) and problem.quantities.penalties:
            numerator += _penalties(problem, ranking)
        if problem.denominator is None:
            return Ratio(numerator, LinearForm({}, Fraction(1)))
        denominator = LinearForm.ranked(problem.denominator, problem.denominator_constant, ranking)
        return Ratio(numerator, denominator)

    def __call__(self, plan: Plan) -> Fraction:
        return self.numerator(plan) / self.denominator(plan)

    def excess(self, level: Fraction) -> LinearForm:
        """N - level * D, which is 0 where the ratio equals `level`."""
        return self.numerator - self.denominator * level
