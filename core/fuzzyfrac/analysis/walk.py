"""The parametric simplex method, for the many small questions that an analysis asks of one table.

A walk stands at a corner that minimises `base`, and goes from corner to corner as δ rises from 0
in base + δ drift. A table's constraints are totally unimodular, so every entry of the tableau stays
-1, 0 or 1, and a pivot is a few additions of integers. Ties go by Bland's rule.
"""

import copy
import math
from collections.abc import Generator
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from fuzzyfrac.model.arrays import Cells, Integers
from fuzzyfrac.model.linear import LinearForm, Ranks
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.system import System
from fuzzyfrac.rational import common_denominator, scaled


@dataclass
class Cost:
    """A function's `value` at the corner, and its `rates` along the edges, times `scale`."""

    rates: Integers
    value: int
    scale: int

    @property
    def exact(self) -> Fraction:
        return Fraction(self.value, self.scale)


class Walk:
    """The `basic` variables are `amounts` - `tableau` @ the `free` ones, in steps of 1 / `unit`.

    The routes are numbered first, and then the slack of each row.
    """

    def __init__(self, system: System) -> None:
        self.system, self.routes = system, len(system.cells)
        self.unit = common_denominator(row.bound for row in system.rows)
        rows = [row.negated() if row.relation == ">=" else row for row in system.rows]
        self.tableau: NDArray[np.int8] = np.zeros((len(rows), self.routes), dtype=np.int8)
        for entries, row in zip(self.tableau, rows, strict=True):
            entries[list(row.coefficients)] = [a.numerator for a in row.coefficients.values()]
        self.amounts = [scaled(row.bound, self.unit) for row in rows]
        self.free = list(range(self.routes))
        self.basic = list(range(self.routes, self.routes + len(rows)))
        self.base = self.drift = self._flat()
        self._priced: dict[Ranks, Cost] = {}  # at this corner

    @staticmethod
    def at(system: System, plan: Plan) -> "Walk | None":
        """None if the plan is no corner, which a plan with transit need not be."""
        walk, carried = Walk(system), dict(plan.items())
        used = {k: carried[cell] for k, cell in enumerate(system.cells) if cell in carried}
        tight = [
            r
            for r, row in enumerate(system.rows)
            if sum(a * used[k] for k, a in row.coefficients.items() if k in used) == row.bound
        ]
        for column in used:
            if (pivot := next((r for r in tight if walk.tableau[r, column]), None)) is None:
                return None
            walk._exchange(pivot, column)
            tight.remove(pivot)
        walk._drop_slacks_of_equations(tight)
        return walk

    def _drop_slacks_of_equations(self, tight: list[int]) -> None:
        fixed = {self.routes + r for r, row in enumerate(self.system.rows) if row.relation == "="}
        for row in (r for r in tight if self.basic[r] in fixed):
            columns = (j for j in self.tableau[row].nonzero()[0] if self.free[j] not in fixed)
            if (column := next(columns, None)) is not None:
                self._exchange(row, column)
        kept = [j for j, variable in enumerate(self.free) if variable not in fixed]
        self.tableau, self.free = self.tableau.take(kept, axis=1), [self.free[j] for j in kept]
        self.base = self.drift = self._flat()

    def _flat(self) -> Cost:
        return Cost(np.zeros(len(self.free), dtype=object), 0, 1)

    def plan(self) -> Plan:
        cells, pairs = self.system.cells, zip(self.basic, self.amounts, strict=True)
        counts = {cells[k]: amount for k, amount in pairs if k < self.routes}
        return Plan.counted(self.system.shape, counts, self.unit)

    def price(self, form: LinearForm) -> Cost:
        scale = math.lcm(form.scale, form.constant.denominator)
        total = Cost(
            self._flat().rates, scaled(form.constant, scale * self.unit), scale * self.unit
        )
        for table, weight in form.terms.items():
            if table not in self._priced:
                self._priced[table] = self._price_table(table)
            own, factor = self._priced[table], scaled(weight, scale // table.scale)
            total.rates += own.rates * factor
            total.value += own.value * factor
        return total

    def _price_table(self, table: Ranks) -> Cost:
        costs = np.zeros(self.routes + len(self.basic), dtype=object)
        costs[: self.routes] = table.scaled(np.array(self.system.cells, dtype=np.intp))
        cost = Cost(costs[self.free], 0, table.scale * self.unit)
        for row, basic_cost in enumerate(costs[self.basic].tolist()):
            if basic_cost:
                columns: Cells = self.tableau[row].nonzero()[0]
                cost.rates[columns] -= self.tableau[row, columns].astype(object) * basic_cost
                cost.value += self.amounts[row] * basic_cost
        return cost

    def towards(self, form: LinearForm) -> Generator[None, None, None]:
        """Pauses at each basis on the way to the least `form`, which is then the base. If there
        is no least, it stops before an edge with no end."""
        self.drift = self.price(form)
        yield
        while (column := self.next_edge()) is not None:
            if not self.follow(column):
                return
            yield
        self.base, self.drift = self.drift, self._flat()

    @property
    def has_tie(self) -> bool:
        """Whether some edge changes neither the base nor the drift."""
        return not self.drift.rates[self.base.rates == 0].all()

    def reach(self, drift: LinearForm) -> Fraction | None:
        """The largest δ for which base + δ drift is nowhere negative. The walk does not move."""
        walk = copy.copy(self)
        walk.tableau, walk.amounts = self.tableau.copy(), self.amounts.copy()
        walk.basic, walk.free = self.basic.copy(), self.free.copy()
        walk.base = base = replace(self.base, rates=self.base.rates.copy())
        walk.drift = slope = self.price(drift)
        while (column := walk.next_edge()) is not None:
            rise, fall = base.rates[column], -slope.rates[column]
            if slope.value < 0 and base.value * fall <= rise * -slope.value:
                break  # this corner falls to 0 before the next one takes over
            if not walk.follow(column):
                return Fraction(rise * slope.scale, fall * base.scale)
        return -base.exact / slope.exact if slope.value < 0 else None

    def next_edge(self) -> int | None:
        """The column that is the first to pay as δ rises."""
        columns = (self.drift.rates < 0).nonzero()[0]
        rates = self.base.rates[columns].tolist(), self.drift.rates[columns].tolist()
        best, best_rise, best_slope, free = None, 1, 0, self.free
        for column, rise, slope in zip(columns.tolist(), *rates, strict=True):
            lead = rise * best_slope - best_rise * slope
            if lead >= 0 and (lead or best is None or free[column] < free[best]):
                best, best_rise, best_slope = column, rise, slope
        return best

    def follow(self, column: int) -> bool:
        """Goes to the other end of the edge. False if it has none."""
        limits = (self.tableau[:, column] > 0).nonzero()[0].tolist()
        if limits:
            self._exchange(min([(self.amounts[r], self.basic[r], r) for r in limits])[2], column)
        return bool(limits)

    def _exchange(self, row: int, column: int) -> None:
        tableau, sign = self.tableau, self.tableau.item(row, column)
        solved, step = tableau[row] * sign, self.amounts[row] * sign
        solved[column] = sign
        rows = tableau[:, column].nonzero()[0]
        entries = tableau[rows, column]
        tableau[:, column] = 0
        tableau[rows] -= entries[:, None] * solved
        for r, entry in zip(rows.tolist(), entries.tolist(), strict=True):
            self.amounts[r] -= entry * step
        tableau[row], self.amounts[row] = solved, step
        columns = solved.nonzero()[0]
        changes = solved[columns].astype(object)
        for cost in (self.base, self.drift):
            if rate := cost.rates[column]:
                cost.rates[column] = 0
                cost.rates[columns] -= changes * rate
                cost.value += rate * step
        self.basic[row], self.free[column] = self.free[column], self.basic[row]
        self._priced = {}
