"""The network simplex engine.

Flows are integers throughout. On a large problem, float costs choose the pivots until they see no
gain; then, as on a small problem from the start, integer costs go on until there truly is none.
Rounding can therefore cost time, but never change an answer.
"""

from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fuzzyfrac.engines.interface import Ray, Vertex, Work
from fuzzyfrac.engines.network.graph import Network
from fuzzyfrac.engines.network.pricing import (
    FloatCosts,
    arc_costs,
    distinct,
    float_gains,
    is_settled,
    judge,
    least_per_line,
    row_blocks,
)
from fuzzyfrac.engines.network.shortfall import find_shortfall, lone_shortfall
from fuzzyfrac.engines.network.shortlist import Shortlist
from fuzzyfrac.engines.network.starts.greedy import greedy_tree
from fuzzyfrac.engines.network.starts.pauses import FIRST_PLAN
from fuzzyfrac.engines.network.ties import circulation, free_cycle
from fuzzyfrac.engines.network.tree import Tree
from fuzzyfrac.model.arrays import Cells, Floats, fractions_over
from fuzzyfrac.model.linear import LinearForm
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.problem import Transportation
from fuzzyfrac.model.progress import Progress
from fuzzyfrac.model.proof import Shortfall
from fuzzyfrac.model.side_by_side import SideBySide

SMALL = 900  # routes; up to here floats would save nothing
_FLOAT_PIVOTS_PER_ARC = 50  # a bound that only rounding errors could reach


def _starts_greedily(problem: Transportation) -> bool:
    """Size counts as the user gave it. Scaling stalls on the large buffers of transit places."""
    stated = problem.stated if isinstance(problem, SideBySide) else problem
    return stated.numerator.size <= SMALL or bool(stated.transit)


class NetworkSimplex:
    tree: Tree

    def __init__(self, problem: Transportation, restating: Transportation | None = None) -> None:
        self._starts_greedily = _starts_greedily(restating or problem)
        self.network = Network(problem)
        self.pivots = 0
        self._table: Floats = np.empty(self.network.shape)
        self._tied: Cells = np.zeros(0, dtype=np.intp)
        self._rough_passes = 0

    def start(self, guide: LinearForm) -> Work[Shortfall | None]:
        network, flat = self.network, self._table.reshape(-1)
        yield FIRST_PLAN
        if shortfall := lone_shortfall(network):
            return shortfall
        for _, cells in row_blocks(*network.shape):
            flat[cells] = guide.floats(cells)
        if network.closed is not None:
            np.putmask(flat, network.closed, np.inf)
        close = None
        if not self._starts_greedily:
            # Imported here, since the page pays for every import as it starts.
            from fuzzyfrac.engines.network.starts.choice import close_tree

            close = yield from close_tree(network, self._table)
            yield FIRST_PLAN
        self.tree, likely = close or (greedy_tree(network, self._table), np.zeros(0, np.intp))
        if self._stranded():
            yield from self._clear_artificial_arcs(guide, likely)
        return find_shortfall(self.tree) if self._stranded() else None

    def _stranded(self) -> bool:
        pairs = zip(self.tree.arc, self.tree.flows(), strict=True)
        return any(flow for arc, flow in pairs if arc >= self.network.first_artificial)

    def _clear_artificial_arcs(self, guide: LinearForm, likely: Cells) -> Work[None]:
        """Phase 1. Routes cost 0 to 1, only to break ties: an artificial arc outweighs any path."""
        ranges = [
            (costs.min(), costs.max())
            for costs in (guide.floats(cells) for _, cells in row_blocks(*self.network.shape))
        ]
        low, high = float(min(r[0] for r in ranges)), float(max(r[1] for r in ranges))

        def cost(cells: slice | Cells) -> Floats:
            return (guide.floats(cells) - low) / ((high - low) or 1.0)

        artificial_cost = self.network.root + 1.0
        # The likely routes go first: artificial costs would draw in others that are far too dear.
        if likely.size:
            arcs = np.concatenate([likely, self._price(cost, artificial_cost)])
            arcs = np.concatenate([distinct(arcs), self.network.slack_arcs])
            yield from self._drain(arcs, arc_costs(self.network, cost, arcs))
        while self._stranded() and (yield from self._float_pass(cost, artificial_cost)):
            pass

    def plan(self) -> Plan:
        network, tree = self.network, self.tree
        full = tree.full_routes()
        arcs = np.concatenate([np.array(tree.arc, dtype=np.intp), full])
        flows = np.concatenate([np.array(tree.flows(), dtype=object), network.capacities(full)])
        used = np.flatnonzero((arcs < network.routes) & (flows != 0))
        used = used[np.argsort(arcs[used])]
        return Plan(network.shape, arcs[used], flows[used], network.unit)

    def improve(self, cost: LinearForm) -> Work[bool]:
        self._rough_passes += 1
        if self.network.routes <= SMALL or self._rough_passes > self.network.root:
            return False
        return (yield from self._float_pass(cost.floats, 0))

    def _price(self, cost: FloatCosts, artificial_cost: float) -> Cells:
        """Gives the tree float potentials, and returns its routes."""
        network, basis = self.network, np.array(self.tree.arc)
        costs = arc_costs(network, cost, basis)
        costs[basis >= network.first_artificial] = artificial_cost
        self.tree.price(costs)
        return basis[(basis >= 0) & (basis < network.routes)]

    def _float_pass(self, cost: FloatCosts, artificial_cost: float) -> Work[bool]:
        """Prices all routes once, and pivots on the best few. False if that led nowhere."""
        network, real = self.network, self._price(cost, artificial_cost)
        gains = float_gains(self.tree, cost, self._table)
        gains.flat[real] = np.inf
        if is_settled(self.tree, gains):
            return False
        # The basic routes are listed too, since those that leave often want to come back.
        arcs = np.concatenate([least_per_line(gains), real, network.slack_arcs])
        before = self.pivots
        endless = yield from self._drain(arcs, arc_costs(network, cost, arcs), artificial_cost)
        return endless is None and self.pivots > before

    def _drain(self, arcs: Cells, costs: NDArray[Any], least_gain: float = 0) -> Work[int | None]:
        shortlist = Shortlist(self.tree, arcs, costs)
        limit = self.pivots + _FLOAT_PIVOTS_PER_ARC * (len(arcs) + self.network.root)
        for pivots, promising in shortlist.drain(least_gain):
            self.pivots += pivots
            done = self.pivots / (self.pivots + promising + self.network.root)
            yield Progress("Improving the plan", self.pivots, done)
            if self.pivots > limit:
                break
        return shortlist.endless_arc

    def minimise(self, cost: LinearForm) -> Work[Vertex | Ray]:
        network, tree = self.network, self.tree
        while True:
            tree.price(arc_costs(network, cost.scaled, np.array(tree.arc)))
            verdict = judge(tree, cost)
            if not verdict.improving.size:
                break
            arcs = verdict.improving
            endless = yield from self._drain(arcs, arc_costs(network, cost.scaled, arcs))
            if endless is not None:
                return Ray(self.plan(), self._routes_of(circulation(tree, [endless])))
        self._tied, self._rough_passes = verdict.tied, 0
        relative = (tree.potential[: network.hub] - tree.potential[network.hub]).tolist()
        signed = relative[: network.m] + [-p for p in relative[network.m :]]
        return Vertex(self.plan(), fractions_over(signed, cost.scale))

    def alternative(self) -> Plan | None:
        network, tree = self.network, self.tree
        change = circulation(tree, free_cycle(tree, self._tied))
        if not change:
            return None
        flows = dict(zip(tree.arc, tree.flows(), strict=True))
        flows |= {arc: network.capacity(arc) for arc in change if tree.full[arc]}
        room = min(
            network.capacity(arc) - flows.get(arc, 0) if step > 0 else flows[arc]
            for arc, step in change.items()
        )
        amount = Fraction(1) if 2 * room > network.endless else network.amount(room)
        return self.plan().plus(self._routes_of(change), amount)

    def _routes_of(self, change: dict[int, int]) -> Plan:
        routes = {arc: step for arc, step in change.items() if arc < self.network.routes}
        return Plan.counted(self.network.shape, routes, 1)
