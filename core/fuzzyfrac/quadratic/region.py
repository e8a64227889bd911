"""The feasible plans in one form for both kinds of problem: A x = b and 0 ≤ x ≤ limit, exactly."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from fuzzyfrac.fuzzy.ranking import Ranking
from fuzzyfrac.model.arrays import Cells, Integers
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.problem import Problem, Program, Transportation
from fuzzyfrac.model.quantities import Quantities
from fuzzyfrac.quadratic.matrices import Dense, Matrix, Sparse
from fuzzyfrac.rational import common_denominator, scaled

_SLACK_SIGNS = {"<=": 1, "=": 0, ">=": -1}


@dataclass(frozen=True, eq=False)
class Region:
    """The first columns are the plan's `cells`, and the others are slacks.

    `right` and `limits` are counted in steps of 1 / `unit`, and the limits are those of the
    `capped` columns. `reach` is the most that a cell can carry, where that is evident.
    """

    shape: tuple[int, ...]
    cells: Cells
    width: int
    matrix: Matrix
    sizes: Integers  # of each row's largest coefficient
    right: Integers
    capped: Cells
    limits: Integers
    unit: int
    reach: Mapping[int, Fraction]

    @staticmethod
    def of(problem: Problem) -> "Region":
        return _of_program(problem) if isinstance(problem, Program) else _of_routes(problem)

    @property
    def is_evidently_bounded(self) -> bool:
        return all(cell in self.reach for cell in self.cells.tolist())

    def spread(self, by_cell: Integers) -> Integers:
        """A value for each column: 0 for a slack."""
        slacks = np.zeros(self.width - len(self.cells), dtype=object)
        return np.concatenate([by_cell[self.cells], slacks])

    def plan(self, counts: Integers, unit: int) -> Plan:
        used = np.flatnonzero(counts[: len(self.cells)])
        common = math.gcd(unit, *counts[used])
        return Plan(self.shape, self.cells[used], counts[used] // common, unit // common)


def _counted(
    right: Sequence[Fraction], limits: Mapping[int, Fraction]
) -> tuple[Integers, Cells, Integers, int]:
    unit = common_denominator([*right, *limits.values()])
    sides, most = (
        np.array([scaled(x, unit) for x in part], dtype=object) for part in (right, limits.values())
    )
    return sides, np.array([*limits], dtype=np.intp), most, unit


def _of_program(problem: Program) -> Region:
    ranking, count = Ranking.parse(problem.ranking), len(problem.variables)
    ranked = ((row, row.coefficients.ranked(ranking.weights)) for row in problem.constraints)
    rows = [(row, ranks) for row, ranks in ranked if ranks.all_scaled.any()]
    values = np.zeros((len(rows), count + len(rows)), dtype=object)
    right = []
    for k, (row, ranks) in enumerate(rows):
        common = math.gcd(*ranks.all_scaled)
        values[k, :count] = ranks.all_scaled // common
        # So that a slack is about as large as the variables are.
        values[k, count + k] = _SLACK_SIGNS[row.relation] * np.abs(values[k]).max()
        right.append(ranking(row.bound) * ranks.scale / common)
    slacks = [count + k for k, (row, _) in enumerate(rows) if row.relation != "="]
    values = values[:, [*range(count), *slacks]]
    sizes = np.abs(values).max(axis=1)
    cells, width = np.arange(count), values.shape[1]
    return Region((count,), cells, width, Dense(values), sizes, *_counted(right, {}), reach={})


def _of_routes(problem: Transportation) -> Region:
    m, n = shape = problem.numerator.shape
    quantities, reach = problem.quantities, _reach(problem)
    is_open = np.ones(m * n, dtype=bool) if problem.forbidden is None else ~problem.forbidden
    is_open[[cell for cell, most in reach.items() if not most]] = False
    cells = np.flatnonzero(is_open)
    capacities = _capacities(problem)
    limits = {k: capacities[cell] for k, cell in enumerate(cells.tolist()) if cell in capacities}

    # A transit place has one row, of what leaves less what arrives.
    row_of, sign_of = np.zeros(m + n, dtype=np.intp), np.zeros(m + n, dtype=object)
    right: list[Fraction] = []
    slacks: list[tuple[int, int]] = []  # each one's row and sign
    for line in range(m + n):
        if (other := quantities.opposite.get(line, line)) < line:
            row_of[line], sign_of[line] = row_of[other], -sign_of[other]
            continue
        low, high = _net_range(quantities, line)
        if (side := low if high is None else high) is None:
            continue
        row_of[line], sign_of[line] = len(right), 1
        if low != high:
            if low is not None and high is not None and (low or other != line):
                limits[len(cells) + len(slacks)] = high - low
            slacks.append((len(right), -1 if high is None else 1))
        right.append(side)
    right = right or [Fraction(0)]
    lines = np.stack([cells // n, m + cells % n])
    rows = np.hstack([row_of[lines], np.array([[k for k, _ in slacks]] * 2, dtype=np.intp)])
    signs = np.array([[sign for _, sign in slacks], [0] * len(slacks)], dtype=object)
    matrix = Sparse(len(right), rows, np.hstack([sign_of[lines], signs]))
    sizes = np.ones(len(right), dtype=object)
    return Region(shape, cells, rows.shape[1], matrix, sizes, *_counted(right, limits), reach)


def _net_range(quantities: Quantities, line: int) -> tuple[Fraction | None, Fraction | None]:
    own = quantities.ranges[line]
    if line not in quantities.opposite:
        return own
    kept = quantities.ranges[quantities.opposite[line]]
    return (
        None if kept.high is None else own.low - kept.high,
        None if own.high is None else own.high - kept.low,
    )


def _capacities(problem: Transportation) -> dict[int, Fraction]:
    if (table := problem.capacity) is None:
        return {}
    ranks = table.ranked(Ranking.parse(problem.ranking).weights).fractions
    return {cell: most for cell, most in enumerate(ranks) if not table.is_missing(cell)}


def _reach(problem: Transportation) -> dict[int, Fraction]:
    """The least of a route's capacity and the amounts at its ends, if those pass nothing on."""
    (m, n), quantities = problem.numerator.shape, problem.quantities
    highs = [None if k in quantities.opposite else a.high for k, a in enumerate(quantities.ranges)]
    capacities, reach = _capacities(problem), {}
    for cell in range(m * n):
        limits = highs[cell // n], highs[m + cell % n], capacities.get(cell)
        if known := [most for most in limits if most is not None]:
            reach[cell] = min(known)
    return reach
