"""A blurred plan: every route carries something, less by a factor e for each `blur` that it costs.

Costs are reduced by the potentials, so raising a line's potential scales all that line's routes.
Side 0 is the sources, and side 1 the destinations.
"""

from typing import TypeAlias

import numpy as np

from fuzzyfrac.engines.network.pricing import row_blocks
from fuzzyfrac.model.arrays import Cells, Floats

Sides: TypeAlias = list[Floats]  # a value for each source, and one for each destination

# In blurs. Beyond these single precision would turn slow, and then underflow or overflow.
_FAINTEST, _BRIGHTEST = 40.0, 10.0


class WholeTable:
    """All routes, for a blur so wide that most of them matter. It knows no capacities."""

    def __init__(self, costs: Floats, potentials: Sides, blur: float, sizes: Sides) -> None:
        self._kernel = np.empty(costs.shape, dtype=np.float32)
        for rows, _ in row_blocks(*costs.shape):
            exponents = potentials[1] - costs[rows]
            exponents += potentials[0][rows, None]
            exponents.clip(-_FAINTEST * blur, _BRIGHTEST * blur, out=exponents)
            exponents *= 1 / blur
            np.exp(exponents.astype(np.float32), out=self._kernel[rows])
        self.size, self._factors = costs.size, list(sizes)

    def totals(self, side: int) -> tuple[Floats, Floats | None]:
        kernel = self._kernel.T if side else self._kernel
        return self._factors[side] * (kernel @ self._factors[1 - side].astype(np.float32)), None

    def scale(self, side: int, factors: Floats) -> None:
        self._factors[side] = self._factors[side] * factors


class ListedRoutes:
    """Only the routes of `cells`, which ascend. One with a limit fills along a logistic curve."""

    def __init__(
        self,
        cells: Cells,
        lines: tuple[Cells, Cells],
        exponents: Floats,
        sizes: Sides,
        limits: Floats | None,
    ) -> None:
        self.cells, self.size, self._columns = cells, len(cells), lines[1]
        self._m, self._n = map(len, sizes)
        bounds = np.searchsorted(lines[0], np.arange(self._m + 1))
        self._row_lengths = np.diff(bounds)
        self._listed_rows = np.flatnonzero(self._row_lengths)
        self._row_starts = bounds[self._listed_rows]
        self._wanted: Floats = np.exp(exponents.clip(-_FAINTEST, _FAINTEST))
        self._limits = None if limits is None else limits.take(cells)
        usual = sizes[0].take(lines[0]) * sizes[1].take(lines[1])
        self._wanted *= usual if self._limits is None else np.minimum(usual, self._limits)

    def spare(self) -> Floats:
        """The share of each route's capacity that is unused."""
        if self._limits is None:
            return np.ones(len(self.cells))
        spare: Floats = 1 / (1 + self._wanted / self._limits)
        return spare

    def flows(self) -> Floats:
        return self._wanted * self.spare()

    def totals(self, side: int) -> tuple[Floats, Floats | None]:
        """What each line carries and, if routes can fill up, how much of that still responds."""
        if self._limits is None:
            return self._sums(side, self._wanted), None
        spare = self.spare()
        flows = self._wanted * spare
        return self._sums(side, flows), self._sums(side, flows * spare)

    def _sums(self, side: int, values: Floats) -> Floats:
        if side:
            return np.asarray(np.bincount(self._columns, values, self._n), dtype=float)
        sums = np.zeros(self._m)
        sums[self._listed_rows] = np.add.reduceat(values, self._row_starts)
        return sums

    def scale(self, side: int, factors: Floats) -> None:
        self._wanted *= factors.take(self._columns) if side else factors.repeat(self._row_lengths)


Blurred: TypeAlias = WholeTable | ListedRoutes
