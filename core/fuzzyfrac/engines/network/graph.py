"""A transportation problem as a flow network with whole-number quantities."""

import math
from fractions import Fraction

import numpy as np

from fuzzyfrac.fuzzy.ranking import Ranking
from fuzzyfrac.model.arrays import Cells, Flags, Floats, Integers
from fuzzyfrac.model.problem import Transportation
from fuzzyfrac.rational import common_denominator, scaled


class Network:
    """Nodes are the sources, the destinations, a hub and a root.

    Arc i * n + j is the route from source i to destination j. A node whose relation is not "=" has
    a slack arc, to or from the hub. Artificial arcs tie the first basis to the root.
    Quantities are counted in steps of 1 / `unit`, so flows are exact at every size.
    """

    def __init__(self, problem: Transportation) -> None:
        quantities = problem.quantities
        self.m, self.n = self.shape = len(problem.sources), len(problem.destinations)
        self.routes = self.m * self.n
        self.hub = self.m + self.n
        self.root = self.hub + 1
        self.first_artificial = self.routes + self.hub
        self.relations = quantities.relations
        self.closed = problem.forbidden
        self.limited: Flags | None = None
        self.unit = common_denominator(quantities.amounts)
        self._limits: Integers = np.zeros(0, dtype=object)
        self._limits_total = 0
        self._rough_limits: Floats = np.zeros(0)
        if problem.capacity is not None:
            self._read_capacities(problem)
        self.amounts = [scaled(amount, self.unit) for amount in quantities.amounts]
        # No basic flow comes near this, so it can stand for "no limit".
        self.endless: int = 4 * (sum(self.amounts) + self._limits_total + 1)

        lines = np.array([v for v in range(self.hub) if self.relations[v] != "="], dtype=np.intp)
        outward = np.array([self.slack_leaves(v) for v in lines.tolist()], dtype=bool)
        self.slack_arcs: Cells = self.routes + lines
        self.slack_tails: Cells = np.where(outward, lines, self.hub)
        self.slack_heads: Cells = np.where(outward, self.hub, lines)

    def _read_capacities(self, problem: Transportation) -> None:
        assert problem.capacity is not None
        missing = problem.capacity.missing
        self.limited = np.ones(self.routes, dtype=bool) if missing is None else ~missing
        ranks = problem.capacity.ranked(Ranking.parse(problem.ranking).weights)
        self._rough_limits = ranks.floats
        cells = np.flatnonzero(self.limited)
        limits = ranks.scaled(cells)
        common = math.gcd(ranks.scale, *limits.tolist())
        self.unit = math.lcm(self.unit, ranks.scale // common)
        self._limits = np.zeros(self.routes, dtype=object)
        self._limits[cells] = limits // common * (self.unit // (ranks.scale // common))
        self._limits_total = int(self._limits[cells].sum())
        shut = np.zeros(self.routes, dtype=bool)
        shut[cells[limits == 0]] = True
        if shut.any():
            self.closed = shut if self.closed is None else shut | self.closed

    def slack_leaves(self, node: int) -> bool:
        """Whether the node's slack arc runs to the hub rather than from it."""
        return (node < self.m) == (self.relations[node] == "<=")

    def capacity(self, arc: int) -> int:
        if self.limited is not None and arc < self.routes and self.limited[arc]:
            return int(self._limits[arc])
        return self.endless

    def capacities(self, routes: Cells) -> Integers:
        if self.limited is None:
            return np.full(len(routes), self.endless, dtype=object)
        limits = self._limits[routes]
        limits[~self.limited[routes]] = self.endless
        return limits

    def rough_capacities(self, unit: Fraction) -> Floats | None:
        """As a table in multiples of `unit`, infinite where a route has no limit."""
        if self.limited is None:
            return None
        limits = np.maximum(self._rough_limits / float(unit), 1e-30)
        return np.where(self.limited, limits, np.inf).reshape(self.shape)

    def ends(self, arcs: Cells) -> tuple[Cells, Cells]:
        """The tails and heads of routes and slack arcs."""
        tails, heads = np.divmod(arcs, self.n)
        heads += self.m
        slack = np.flatnonzero(arcs >= self.routes)
        which = np.searchsorted(self.slack_arcs, arcs[slack])
        tails[slack], heads[slack] = self.slack_tails[which], self.slack_heads[which]
        return tails, heads

    def amount(self, count: int) -> Fraction:
        return Fraction(count, self.unit)
