"""Sinkhorn's scaling: each line in turn moves its potential until it carries its amount."""

from collections.abc import Iterator

import numpy as np

from fuzzyfrac.engines.network.graph import Network
from fuzzyfrac.engines.network.pricing import row_blocks
from fuzzyfrac.engines.network.starts.blurred import Blurred, ListedRoutes, Sides, WholeTable
from fuzzyfrac.model.arrays import Cells, Floats

REACH = 7  # blurs; a route dearer than its lines' best by this much carries a thousandth of it
_LONGEST_STEP = 2.0  # blurs
_HASTE = 1.85
SWEEPS_PER_LOOK = 3
_SAMPLED_ROWS = 32
_NOTHING = 1e-30


class Scaling:
    """The potentials so far, with the hub's at 0. Amounts are in units of their mean."""

    def __init__(self, network: Network, costs: Floats) -> None:
        self.costs, m = costs, network.m
        self.sampled = slice(None, None, max(1, m // _SAMPLED_ROWS))
        total = sum(network.amounts)
        # A line with no amount gets a trace, so that it has a logarithm.
        sizes = np.array([x * network.hub / total for x in network.amounts]) + 1e-9
        self.sizes: Sides = np.split(sizes, [m])
        relations = np.split(np.array(network.relations), [m])
        self._lows = [np.where(side == ">=", 0, -np.inf) for side in relations]
        self._highs = [np.where(side == "<=", 0, np.inf) for side in relations]
        self._is_bounded = [(side != "=").any() for side in relations]
        self.limits = network.rough_capacities(network.amount(total) / network.hub)
        self.is_tight = self._capacities_bind()
        self.potentials: Sides = [np.zeros(m), np.zeros(network.n)]
        for side in (1, 0) if self._is_bounded[0] else (0, 1):
            self.potentials[side] = self._first_potentials(side)

    def _capacities_bind(self) -> bool:
        if self.limits is None:
            return False
        most = np.minimum.outer(self.sizes[0][self.sampled], self.sizes[1])
        binding = (self.limits[self.sampled] < most)[self.costs[self.sampled] < np.inf]
        return bool(10 * np.count_nonzero(binding) > len(binding))

    def _first_potentials(self, side: int) -> Floats:
        """The reduced cost of the dearest route that each line needs, were it alone."""
        table, other = self.costs.T if side else self.costs, self.potentials[1 - side]
        levels = np.full(len(table), np.inf)
        if self.limits is not None and self.is_tight:
            limits = self.limits.T if side else self.limits
            for lines, _ in row_blocks(*table.shape):
                reduced = table[lines] - other
                order = reduced.argsort(axis=1)
                held = np.take_along_axis(limits[lines], order, 1).cumsum(axis=1)
                last = (held >= self.sizes[side][lines, None]).argmax(axis=1)
                each = np.arange(len(last))
                levels[lines] = reduced[each, order[each, last]]
        else:
            for rows, _ in row_blocks(*self.costs.shape):
                if side:
                    np.minimum(levels, (self.costs[rows] - other[rows, None]).min(0), out=levels)
                else:
                    levels[rows] = (self.costs[rows] - other).min(axis=1)
        return np.where(levels < np.inf, levels, 0).clip(self._lows[side], self._highs[side])

    def above_best(self, rows: slice) -> Floats:
        """The reduced costs of `rows`, less each row's least if that is positive."""
        reduced: Floats = self.costs[rows] - self.potentials[1]
        best = reduced.min(axis=1)
        reduced -= np.maximum(np.where(best < np.inf, best, 0), self.potentials[0][rows])[:, None]
        return reduced

    def within_reach(self, blur: float) -> Cells:
        return np.concatenate(
            [
                cells.start + np.flatnonzero(self.above_best(rows) < REACH * blur)
                for rows, cells in row_blocks(*self.costs.shape)
            ]
        )

    def widely(self, blur: float) -> Blurred:
        """For a blur that reaches many routes. The whole table would ignore their capacities."""
        if self.is_tight:
            return self.listed(self.within_reach(blur), blur)
        return WholeTable(self.costs, self.potentials, blur, self.sizes)

    def listed(self, cells: Cells, blur: float) -> ListedRoutes:
        """Those of `cells` that are within reach of the best of their row or of their column."""
        rows = cells // self.costs.shape[1]
        columns = cells - rows * self.costs.shape[1]
        u, v = self.potentials
        exponents = (u.take(rows) + v.take(columns) - self.costs.take(cells)) / blur
        kept = np.zeros(len(cells), dtype=bool)
        for lines, sizes in zip((rows, columns), self.sizes, strict=True):
            best = np.full(len(sizes), -np.inf)
            np.maximum.at(best, lines, exponents)
            kept |= exponents > (np.minimum(best, 0) - REACH).take(lines)
        at = np.flatnonzero(kept)
        return ListedRoutes(
            cells[at], (rows[at], columns[at]), exponents[at], self.sizes, self.limits
        )

    def sweeps(self, plan: Blurred, blur: float, count: int) -> Iterator[float]:
        """Yields now and then, and at the end, the mean share of a line's goods just moved."""
        for sweep in range(count):
            # Overshooting spreads a correction across a map far sooner. The last sweeps settle it.
            haste = _HASTE if 2 < sweep < count - 2 and not self.is_tight else 1.0
            moves = [self._balance(plan, side, blur, haste) for side in (0, 1)]
            if sweep % SWEEPS_PER_LOOK != (count - 1) % SWEEPS_PER_LOOK:
                continue
            # Destinations that rest on a bound would hide that the sources are still moving.
            sides = (0, 1) if self._is_bounded[1] else (1,)
            yield max(self._mean_step(side, *moves[side]) for side in sides) / haste

    def _mean_step(self, side: int, steps: Floats, responsive: Floats) -> float:
        shares = responsive / self.sizes[side]
        return float(np.abs(steps) @ shares / shares.sum())

    def _balance(
        self, plan: Blurred, side: int, blur: float, haste: float
    ) -> tuple[Floats, Floats]:
        """Newton's step on the logarithm of each line's total, and the amounts that it acts on."""
        totals, responsive = plan.totals(side)
        totals += _NOTHING
        steps = np.log(self.sizes[side] / totals)
        if responsive is None:
            responsive = totals
        else:
            responsive += _NOTHING
            steps *= totals / responsive
        steps *= haste
        steps.clip(-_LONGEST_STEP, _LONGEST_STEP, out=steps)
        moved = self.potentials[side] + blur * steps
        if self._is_bounded[side]:
            moved.clip(self._lows[side], self._highs[side], out=moved)
            steps = (moved - self.potentials[side]) / blur
        self.potentials[side] = moved
        plan.scale(side, np.exp(steps))
        return steps, responsive

    def slacks(self, plan: ListedRoutes) -> Floats:
        """By how much each line misses its amount, if its potential lets it."""
        totals = np.concatenate([plan.totals(side)[0] for side in (0, 1)])
        is_free = np.concatenate(self.potentials) == 0
        return np.where(is_free, np.abs(totals - np.concatenate(self.sizes)), 0)
