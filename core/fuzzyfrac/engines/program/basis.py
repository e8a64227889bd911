"""A basis in exact arithmetic. Basic slacks need no solve, so only the tight rows are factored."""

from dataclasses import dataclass

import numpy as np

from fuzzyfrac.engines.program.lifting import Vector
from fuzzyfrac.engines.program.modular import Pausing
from fuzzyfrac.engines.program.rows import Rows, times
from fuzzyfrac.engines.program.square import Square, factored
from fuzzyfrac.model.arrays import Cells, Flags, Integers

_PRIMES_TRIED = 2


@dataclass(frozen=True)
class Prices:
    """What a basis makes of some costs. The flags are on non-basic variables that may move."""

    duals: Vector
    improving: Flags
    tied: Flags


class Basis:
    def __init__(self, rows: Rows, is_basic: Flags, square: Square) -> None:
        self.rows, self.is_basic, self._square = rows, is_basic, square
        self._columns, self._tight = kernel_of(is_basic, rows.n)
        self._loose = np.flatnonzero(is_basic[rows.n :])
        self._amounts: Vector | None = None
        self._broken: Flags | None = None

    @staticmethod
    def near(rows: Rows, is_basic: Flags, *, is_regular: bool = False) -> Pausing["Basis"]:
        """If floats took dependent columns for a basis, slacks replace the ones too many."""
        columns, tight = kernel_of(is_basic, rows.n)
        kernel = yield from rows.block(tight, columns)
        found = yield from factored(kernel, None if is_regular else _PRIMES_TRIED)
        if isinstance(found, Square):
            return Basis(rows, is_basic, found)
        is_basic = np.arange(len(is_basic)) >= rows.n
        is_basic[columns[found.columns]], is_basic[rows.n + tight[found.rows]] = True, False
        return (yield from Basis.near(rows, is_basic, is_regular=True))

    def exchanged(self, leaving: int, entering: int) -> Pausing["Basis"]:
        is_basic = self.is_basic.copy()
        is_basic[leaving], is_basic[entering] = False, True
        return Basis.near(self.rows, is_basic, is_regular=True)

    def amounts(self) -> Pausing[Vector]:
        """Of the program's own variables."""
        if self._amounts is None:
            self._amounts = yield from self._solved(self.rows.bounds)
        return self._amounts

    def values(self) -> Pausing[Vector]:
        """Of all variables."""
        return (yield from self._with_slacks((yield from self.amounts()), self.rows.bounds))

    def broken(self) -> Pausing[Flags]:
        """The variables that are negative, or fixed and not 0. A feasible basis has none."""
        if self._broken is None:
            rows, amounts = self.rows, (yield from self.amounts())
            unclear = ~rows.surely_slack(amounts) | rows.is_fixed[rows.n :]
            values = yield from self._with_slacks(amounts, rows.bounds, unclear)
            self._broken = (values.tops < 0) | (rows.is_fixed & (values.tops != 0))
        return self._broken

    def edge(self, entering: int) -> Pausing[Vector]:
        """How all variables change when a non-basic one rises by 1."""
        rows = self.rows
        if entering < rows.n:
            column = (yield from rows.block(np.arange(rows.m), np.array([entering])))[:, 0]
        else:
            column = unit_vector(rows.m, entering - rows.n)
        right = Vector(-column, 1)
        changes = yield from self._with_slacks((yield from self._solved(right)), right)
        changes.tops[entering] = changes.bottom
        return changes

    def _solved(self, right: Vector) -> Pausing[Vector]:
        found = yield from self._square.solve(right.tops[self._tight])
        tops = np.zeros(self.rows.n, dtype=object)
        tops[self._columns] = found.tops
        return Vector(tops, found.bottom * right.bottom)

    def _with_slacks(
        self, amounts: Vector, right: Vector, wanted: Flags | None = None
    ) -> Pausing[Vector]:
        loose = self._loose if wanted is None else self._loose[wanted[self._loose]]
        used = np.flatnonzero(amounts.tops)
        sides = yield from times((yield from self.rows.block(loose, used)), amounts.tops[used])
        slacks = np.zeros(self.rows.m, dtype=object)
        slacks[loose] = right.tops[loose] * (amounts.bottom // right.bottom) - sides
        return Vector(np.concatenate([amounts.tops, slacks]), amounts.bottom)

    def duals(self, costs: Integers) -> Pausing[Vector]:
        """For a cost on every variable, slacks too."""
        of_slacks = costs[self.rows.n :]
        priced = self._loose[of_slacks[self._loose] != 0]
        block = yield from self.rows.block(priced, self._columns)
        right = costs[self._columns] - (yield from times(block.T, of_slacks[priced]))
        found = yield from self._square.transposed.solve(right)
        tops = of_slacks * found.bottom
        tops[self._tight] = found.tops
        return Vector(tops, found.bottom)

    def reduced(self, costs: Integers, duals: Vector, wanted: Flags) -> Pausing[Integers]:
        """The reduced costs of the `wanted` variables times `duals.bottom`, and 0 for the rest."""
        n, wanted = self.rows.n, wanted & ~self.is_basic
        columns, priced = np.flatnonzero(wanted[:n]), np.flatnonzero(duals.tops)
        block = yield from self.rows.block(priced, columns)
        charges = np.concatenate([np.zeros(n, dtype=object), duals.tops])
        charges[columns] = yield from times(block.T, duals.tops[priced])
        reduced = np.zeros(len(costs), dtype=object)
        reduced[wanted] = costs[wanted] * duals.bottom - charges[wanted]
        return reduced

    def prices(self, costs: Integers, may_move: Flags) -> Pausing[Prices]:
        rows, duals = self.rows, (yield from self.duals(costs))
        unclear = may_move & ~self.is_basic
        unclear[: rows.n] &= ~rows.surely_dear(costs[: rows.n], duals)
        reduced = yield from self.reduced(costs, duals, unclear)
        return Prices(duals, reduced < 0, unclear & (reduced == 0))


def kernel_of(is_basic: Flags, n: int) -> tuple[Cells, Cells]:
    """The basic columns of the program's own, and the rows whose slack is not basic."""
    return np.flatnonzero(is_basic[:n]), np.flatnonzero(~is_basic[n:])


def unit_vector(size: int, place: int) -> Integers:
    vector = np.zeros(size, dtype=object)
    vector[place] = 1
    return vector
