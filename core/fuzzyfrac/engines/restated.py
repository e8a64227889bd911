"""The network engine on a wider problem's plain table, answering in the problem's own terms."""

import math
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

import numpy as np

from fuzzyfrac.engines.interface import Ray, Vertex, Work, optimise
from fuzzyfrac.engines.network.simplex import NetworkSimplex
from fuzzyfrac.model.arrays import Cells, Floats, Integers
from fuzzyfrac.model.linear import LinearForm, Ranks, Savings
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.problem import Transportation
from fuzzyfrac.model.proof import Shortfall
from fuzzyfrac.restating.table import PlainTable


class _OnRoutes:
    def __init__(self, own: Ranks, table: PlainTable) -> None:
        self._own, self._table = own, table
        self.scale, self.cancellation = own.scale, own.cancellation
        self.floats = table.spread(own.floats)

    def scaled(self, cells: Cells) -> Integers:
        routes, ranks = self._table.routes_of(cells), np.zeros(len(cells), dtype=object)
        ranks[routes >= 0] = self._own.scaled(routes[routes >= 0])
        return ranks


class _OnDummies:
    """Charging a penalty on its dummy cell differs from saving it on routes only by a constant."""

    cancellation = 0.0

    def __init__(self, costs: Mapping[int, int], scale: int, table: PlainTable) -> None:
        self._ranks = {table.dummy_cell(line): cost for line, cost in costs.items()}
        self.scale = scale
        self.floats: Floats = np.zeros(math.prod(table.shape))
        self.floats[list(self._ranks)] = [cost / scale for cost in self._ranks.values()]

    def scaled(self, cells: Cells) -> Integers:
        return np.array([self._ranks.get(cell, 0) for cell in cells.tolist()], dtype=object)


class RestatedSimplex:
    def __init__(self, problem: Transportation) -> None:
        self._problem, self._table = problem, PlainTable(problem, as_taught=False)
        self._inner = NetworkSimplex(self._table.frame, problem)
        self._padded: dict[Ranks, Ranks] = {}
        self._optimum: Plan | None = None

    @property
    def pivots(self) -> int:
        return self._inner.pivots

    def _form(self, cost: LinearForm) -> LinearForm:
        for term in cost.terms.keys() - self._padded.keys():
            if isinstance(term, Savings):
                costs = {line: cost for line, cost in enumerate(term.penalties) if cost}
                self._padded[term] = _OnDummies(costs, term.scale, self._table)
            else:
                self._padded[term] = _OnRoutes(term, self._table)
        return LinearForm({self._padded[term]: weight for term, weight in cost.terms.items()})

    def start(self, guide: LinearForm) -> Work[Shortfall | None]:
        shortfall = yield from self._inner.start(self._with_dummies_last(self._form(guide)))
        return shortfall and self._own_shortfall(shortfall)

    def _with_dummies_last(self, guide: LinearForm) -> LinearForm:
        """A first plan that took the free dummy cells first would leave real goods stranded."""
        table, penalised = self._table, self._problem.quantities.penalties
        free = {line: 1 for line in table.dummies.served if line not in penalised}
        if not free:
            return guide
        dearest = sum(abs(w) * Fraction(np.abs(t.floats).max()) for t, w in guide.terms.items())
        return guide + LinearForm({_OnDummies(free, 1, table): 2 * dearest + Fraction(1)})

    def _own_shortfall(self, found: Shortfall) -> Shortfall:
        """The buffers cancel, and a dummy cell's limit comes off what its line needs."""
        ranges, m = self._problem.quantities.ranges, len(self._problem.sources)
        first = m if found.side == "destinations" else 0
        required = sum((ranges[first + k].low for k in found.needy), Fraction(0))
        return replace(
            found, required=required, available=required - found.required + found.available
        )

    def plan(self) -> Plan:
        return self._table.own_plan(self._inner.plan())

    def improve(self, cost: LinearForm) -> Work[bool]:
        return self._inner.improve(self._form(cost))

    def minimise(self, cost: LinearForm) -> Work[Vertex | Ray]:
        found = yield from self._inner.minimise(self._form(cost))
        if isinstance(found, Ray):
            return Ray(self.plan(), self._table.own_plan(found.direction))
        m, n = self._problem.numerator.shape
        potentials = [*found.potentials[:m], *found.potentials[self._table.shape[0] :][:n]]
        # Some optimal plan leaves part of each buffer unused, unless there is no optimal plan.
        if any(potentials[i] + potentials[j] for i, j in self._table.buffered):
            return Ray(self.plan(), (yield from self._circling(cost)))
        for i, j in set(self._problem.quantities.transit).difference(self._table.buffered):
            potentials[i] = potentials[j] = Fraction(0)  # a place that nothing binds
        self._optimum = self._table.own_optimum(found.plan)
        return Vertex(self._optimum, tuple(potentials))

    def _circling(self, cost: LinearForm) -> Work[Plan]:
        """With no amounts and a buffer of 1, the best plan is a direction in which `cost` falls."""
        engine = RestatedSimplex(self._problem._emptied())
        form = engine._form(cost.on_routes)
        yield from engine._inner.start(form)
        found = yield from optimise(engine._inner, form)
        return engine._table.own_plan(found.direction if isinstance(found, Ray) else found.plan)

    def alternative(self) -> Plan | None:
        """A plan with a circle that costs nothing is one too."""
        plan, other = self.plan(), self._inner.alternative()
        if plan == self._optimum and other is not None:
            plan = self._table.own_plan(other)
        return None if plan == self._optimum else plan
