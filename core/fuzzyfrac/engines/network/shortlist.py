"""Pivoting on a short list of arcs until none of them improves the plan."""

from collections.abc import Generator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fuzzyfrac.engines.network.pricing import NOISE
from fuzzyfrac.engines.network.tree import Tree
from fuzzyfrac.model.arrays import Cells

_BATCH = 128
_ARCS_PER_PIVOT = 10_000  # pricing this many takes about as long as a pivot


class Shortlist:
    """Arcs as the flow would use them: a route at capacity is turned round, its cost negated."""

    def __init__(self, tree: Tree, arcs: Cells, costs: NDArray[Any]) -> None:
        self.tree, self.arcs, self.turned = tree, arcs, tree.full[arcs]
        tails, heads = tree.network.ends(arcs)
        self.starts = np.where(self.turned, heads, tails)
        self.ends = np.where(self.turned, tails, heads)
        self.costs = np.where(self.turned, -costs, costs)
        self.slots: dict[int, int] = {}
        if tree.network.limited is not None:
            self.slots = {arc: slot for slot, arc in enumerate(arcs.tolist())}
        self.endless_arc: int | None = None

    def _orient(self, arc: int) -> None:
        slot = self.slots[arc]
        if self.turned[slot] != self.tree.full[arc]:
            self.turned[slot] = not self.turned[slot]
            self.starts[slot], self.ends[slot] = self.ends[slot], self.starts[slot]
            self.costs[slot] = -self.costs[slot]

    def drain(self, least_gain: float) -> Generator[tuple[int, int], None, None]:
        """Yields, batch by batch, the pivots made and the number of arcs that still looked good.

        Stops early, and sets `endless_arc`, at an improving cycle that no arc limits.
        Gains up to `least_gain` are ignored.
        """
        tree, potential = self.tree, self.tree.potential
        noise = 0 if potential.dtype == object else NOISE
        tolerance, size = least_gain, max(_BATCH, len(self.arcs) // _BATCH)
        while True:
            if noise:
                tolerance = max(tolerance, noise * np.abs(potential).max())
            gains = self.costs - potential[self.starts] + potential[self.ends]
            batch = np.flatnonzero(gains < -tolerance)
            promising = len(batch)
            if not promising:
                return
            if promising > size:
                batch = batch[np.argpartition(gains[batch], size)[:size]]
            costs, starts, ends = self.costs[batch], self.starts[batch], self.ends[batch]
            gains, pivots = gains[batch], 0
            first = gains.min()
            while (gain := gains.item(best := int(gains.argmin()))) < -tolerance:
                if pivots * _ARCS_PER_PIVOT > len(self.arcs) and 4 * gain > first:
                    break  # the full list probably holds better arcs by now
                arc = self.arcs.item(batch[best])
                leaving = tree.pivot(arc, starts.item(best), ends.item(best), gain)
                if leaving is None:
                    self.endless_arc = arc
                    yield pivots, promising
                    return
                pivots += 1
                if noise:
                    tolerance = max(tolerance, -noise * gain)
                if leaving in self.slots:
                    self._orient(leaving)
                    costs, starts, ends = self.costs[batch], self.starts[batch], self.ends[batch]
                gains = costs - potential[starts] + potential[ends]
            yield pivots, promising
