"""The least value of a convex function, nearly: Mehrotra's interior-point method (1992).

Each distance to a limit has a price. Newton's method follows the points at which all products of
a distance and its price are equal, while that common value falls to 0. Nothing here is trusted.
"""

from collections.abc import Generator
from dataclasses import dataclass
from typing import Any

import numpy as np

from fuzzyfrac.model.arrays import Flags
from fuzzyfrac.quadratic.arithmetic import Arithmetic, Rounded
from fuzzyfrac.quadratic.functions import Quadratic
from fuzzyfrac.quadratic.region import Region

_PATIENCE = 12  # steps without a better point, once a good one is known


@dataclass(frozen=True, eq=False)
class Estimate:
    """An amount for each column, and which columns seem to be at 0, or at their limit."""

    amounts: Rounded
    is_empty: Flags
    is_full: Flags


def estimating(
    region: Region, function: Quadratic, arithmetic: Arithmetic
) -> Generator[None, None, Estimate | None]:
    """`function` must have a least value. None if its numbers overflow the arithmetic."""
    best, least, waited = None, None, 0
    try:
        with arithmetic.in_force():
            path = _Path(region, function, arithmetic)
            good, enough = path.damping, 10 * path.noise
        for _ in range(100 + 4 * arithmetic.digits):
            with arithmetic.in_force():
                error = path.error()
                if not error < np.inf:
                    break
                if least is None or error < least:
                    best, least, waited = path.estimate(), error, 0
                waited += bool(least < good)
                if least <= enough or waited > _PATIENCE:
                    break
                path.advance()
            yield
    except (ArithmeticError, np.linalg.LinAlgError):
        pass  # the best point so far may do
    return best


class _Path:
    """`room` holds each column's amount, and then what each capped column lacks of its limit."""

    def __init__(self, region: Region, function: Quadratic, arithmetic: Arithmetic) -> None:
        self.arithmetic, self.capped, self.width = arithmetic, region.capped, region.width
        self.cell_count = len(region.cells)
        self.noise = arithmetic.power(1 - arithmetic.digits)
        self.damping = arithmetic.power(-(arithmetic.digits // 2))
        self.one = one = arithmetic.power(0)
        self.matrix = region.matrix.rounded(arithmetic, region.sizes)
        self.right = arithmetic.quotients(region.right, region.sizes * region.unit)
        limits = arithmetic.quotients(region.limits, region.unit)
        linear, squares = region.spread(function.linear), region.spread(function.squares)
        largest = max(np.abs(linear).max(), squares.max(), 1)
        self.costs = arithmetic.quotients(linear, largest)
        self.bends = arithmetic.quotients(2 * squares, largest)

        amounts = np.abs(np.concatenate([self.right, limits]))
        self.least_amount = amounts[amounts > 0].min(initial=one)
        slopes = np.concatenate([np.abs(self.costs), self.bends * self.least_amount])
        self.least_slope = slopes[slopes > 0].min(initial=one)
        # It does best from far out: beyond the amounts, and each parabola's lowest point.
        falling = (self.bends > 0) & (self.costs < 0) & (not region.is_evidently_bounded)
        lowest = -self.costs[falling] / self.bends[falling]
        far = np.concatenate([np.abs(self.right), lowest]).max(initial=self.least_amount)
        start = np.full(self.width, far)
        start[self.capped] = np.minimum(limits / 2, far)
        self.room = np.concatenate([start, limits - start[self.capped]])
        steepest = (np.abs(self.costs) + self.bends * far).max(initial=self.least_slope)
        self.prices = steepest * far / self.room
        self.potentials = self.right * 0
        self.last_length = one

    def error(self) -> Any:
        """The worst relative fault of the present point. It also sets what a step needs."""
        x, cells = self.room[: self.width], slice(self.cell_count)
        terms = np.abs(self.costs) + self.bends * x
        self.amount = x[cells].max(initial=self.least_amount)
        self.slope = max(terms[cells] @ x[cells] / x[cells].sum(), self.least_slope)
        priced = self.matrix.priced(self.potentials)
        self.unmet = self.right - self.matrix.times(x)
        self.unpriced = self.costs + self.bends * x - priced - self._by_column(self.prices, -1)
        return max(
            np.minimum(self.room / self.amount, self.prices / self.slope).max(),
            (np.abs(self.unmet) / (np.abs(self.right) + self.amount)).max(initial=0),
            (np.abs(self.unpriced) / (terms + np.abs(priced) + self.slope)).max(),
        )

    def estimate(self) -> Estimate:
        share = self.room / self.amount
        is_tight = (share < self.prices / self.slope) | (share < 100 * self.noise)
        is_full = np.zeros(self.width, dtype=bool)
        is_nearer = self.room[self.width :] < self.room[self.capped]
        is_full[self.capped] = is_tight[self.width :] & is_nearer
        return Estimate(self.room[: self.width], is_tight[: self.width] & ~is_full, is_full)

    def _by_column(self, values: Rounded, sign: int) -> Rounded:
        """Each column's value for its limit 0, plus `sign` times that for its upper limit."""
        sums = values[: self.width].copy()
        sums[self.capped] += sign * values[self.width :]
        return sums

    def advance(self) -> None:
        """One step to see how far the products could fall, and a second that corrects it."""
        room, prices, matrix = self.room, self.prices, self.matrix
        # The damping and the noise keep the system solvable with ties and with redundant rows.
        damping = self.damping * self.slope / np.maximum(room[: self.width], self.amount)
        weights = 1 / (self.bends + self._by_column(prices / room, 1) + damping)
        gram = matrix.gram(weights)
        diagonal = gram.diagonal()
        np.fill_diagonal(gram, np.where(diagonal > 0, diagonal * (1 + 4 * self.noise), self.one))
        solved = self.arithmetic.solver(gram)

        def newton(target: Any) -> tuple[Rounded, Rounded, Rounded]:
            wanted = target / room - prices
            pull = self._by_column(wanted, -1) - self.unpriced
            potentials = solved(self.unmet - matrix.times(weights * pull))
            move = weights * (pull + matrix.priced(potentials))
            move = np.concatenate([move, -move[self.capped]])
            return move, wanted - prices / room * move, potentials

        move, change, _ = newton(0)
        length, products = self._longest(move, change), room @ prices
        share = ((room + length * move) @ (prices + length * change) / products) ** 3
        if 5 * self.last_length < 1:  # too near a limit: make for the middle first
            target = products / (2 * len(room))
        else:
            share = min(max(share, self.one / 10_000), self.one / 2)
            target = share * products / len(room) - length * move * change
        move, change, potentials = newton(target)
        self.last_length = length = self._longest(move, change) * 995 / 1000
        self.room, self.prices = room + length * move, prices + length * change
        self.potentials = self.potentials + length * potentials

    def _longest(self, move: Rounded, change: Rounded) -> Any:
        """The share of a step, up to all of it, that keeps every distance and price positive."""
        return 1 / max(self.one, (-move / self.room).max(), (-change / self.prices).max())
