"""The primal and dual simplex methods on a tableau of floats. They only propose a basis."""

from collections.abc import Callable, Generator
from typing import TypeAlias

import numpy as np

from fuzzyfrac.engines.program.basis import kernel_of
from fuzzyfrac.engines.program.modular import subtract_outer
from fuzzyfrac.engines.program.scaling import Scaled
from fuzzyfrac.model.arrays import Flags, Floats

Pivots: TypeAlias = Generator[int, None, None]  # yields how many were made since it last did

_TOLERANCE = 1e-9
_NUDGE = 1e-6
_FAR = 1e9
_PIVOTS_PER_VARIABLE = 8
_TURNS = 4
_PAUSE = 16


class FloatTableau:
    """A row for each basic variable and a column for each other; then the costs and the values."""

    def __init__(self, scaled: Scaled, is_basic: Flags, may_move: Flags) -> None:
        self._scaled, self._may_move = scaled, may_move
        self._is_fixed = scaled.rows.is_fixed
        m, n = scaled.matrix.shape
        columns, tight = kernel_of(is_basic, n)
        loose, others = np.flatnonzero(is_basic[n:]), np.flatnonzero(~is_basic)
        self._basic, self._others = np.concatenate([columns, n + loose]), others
        self._table = np.zeros((m + 1, n + 1))
        self.values, self._reduced = self._table[:m, n], self._table[m, :n]
        self._body = self._table[:m, :n]
        self.most_pivots = _PIVOTS_PER_VARIABLE * (m + n)  # more would be going in circles
        self.age = 0  # in pivots, each of which adds some rounding error
        self.unblocked: int | None = None  # a variable that found no partner for a pivot

        matrix = scaled.matrix
        right = np.column_stack([matrix[:, ~is_basic[:n]], np.eye(m)[:, tight], scaled.bounds])
        with np.errstate(all="ignore"):
            try:
                solved = np.linalg.solve(matrix[np.ix_(tight, columns)], right[tight])
            except np.linalg.LinAlgError:
                solved = np.full_like(right[tight], np.nan)
            self._table[: len(columns)] = solved
            self._table[len(columns) : m] = right[loose] - matrix[np.ix_(loose, columns)] @ solved

    @property
    def is_basic(self) -> Flags:
        flags = np.zeros(len(self._is_fixed), dtype=bool)
        flags[self._basic] = True
        return flags

    def amounts(self) -> Floats:
        """Of the program's own variables, in its own units; far along an endless edge, if any."""
        values = np.zeros(len(self._is_fixed))
        values[self._basic] = self.values
        with np.errstate(all="ignore"):
            for column in np.flatnonzero(self._others == self.unblocked):
                rises, far = -self._body[:, column], _FAR * max(1, values.max())
                values[self._basic] += far * np.where(rises > _TOLERANCE, rises, 0)
                values[self._others[column]] = far
            amounts: Floats = np.ldexp(values, self._scaled.powers)
        return amounts[: len(self._others)]

    def price(self, costs: Floats) -> None:
        with np.errstate(all="ignore"):
            self._reduced[:] = costs[self._others] - costs[self._basic] @ self._body

    def weights(self) -> Floats:
        """Whole costs for all variables, 0 in the basis and otherwise about the reduced costs."""
        sizes = np.nan_to_num(np.abs(self._reduced)).clip(max=1 / _NUDGE)
        weights = np.zeros(len(self._is_fixed))
        weights[self._others] = np.rint((sizes + _nudges(len(sizes))) / _TOLERANCE)
        return weights

    def put(self, values: Floats) -> None:
        """Takes these values of the variables in place of its own."""
        self.values[:] = values[self._basic]

    def is_flat(self) -> Flags:
        """The basic variables that, as far as floats can see, no pivot would change."""
        rates = np.abs(self._body[:, self._may_move[self._others]])
        flags = np.zeros(len(self._is_fixed), dtype=bool)
        flags[self._basic] = rates.max(axis=1, initial=0) < _NUDGE
        return flags

    def finds_endless_edge(self) -> bool:
        """Whether the cost falls for ever along an edge from here. The steepest is `unblocked`."""
        with np.errstate(all="ignore"):
            rates = np.where(self._is_fixed[self._basic, None], np.abs(self._body), self._body)
            is_endless = self._improving() & (rates.max(axis=0) <= _TOLERANCE)
            if is_endless.any():
                self.unblocked = int(self._others[self._steepest(is_endless)])
        return bool(is_endless.any())

    def optimise(self) -> Pivots:
        """Each method nudges the other's numbers to break ties, so they may need a few turns."""
        for _ in range(_TURNS):
            yield from self.restore()
            if self.unblocked is not None:
                return
            age = self.age
            yield from self._run(self._primal_pivot, np.maximum(self.values, 0))
            if self.age == age or self.unblocked is not None:
                return

    def restore(self) -> Pivots:
        """Makes the basis feasible, by the dual method on costs for which it is optimal."""
        return self._run(self._dual_pivot, np.abs(self._reduced))

    def _run(self, pivot: Callable[[Floats], bool], room: Floats) -> Pivots:
        self.unblocked = None
        room += _nudges(len(room))
        for _ in range(0, self.most_pivots, _PAUSE):
            age = self.age
            with np.errstate(all="ignore"):
                goes_on = np.isfinite(self._table).all() and all(pivot(room) for _ in range(_PAUSE))
            yield self.age - age
            if not goes_on:
                return

    def _primal_pivot(self, room: Floats) -> bool:
        """The steepest edge enters. `room` is how far each basic variable can fall."""
        if not (improving := self._improving()).any():
            return False
        column = self._steepest(improving)
        rates, is_fixed = self._body[:, column], self._is_fixed[self._basic]
        room[is_fixed] = 0
        row = _first_to_run_out(room, np.where(is_fixed, np.abs(rates), rates))
        if row is None:
            self.unblocked = int(self._others[column])
            return False
        self._exchange(row, column)
        return True

    def _improving(self) -> Flags:
        return (self._reduced < -_TOLERANCE) & self._may_move[self._others]

    def _steepest(self, columns: Flags) -> int:
        lengths = 1 + np.einsum("ij,ij->j", self._body, self._body)
        return int(np.where(columns, self._reduced**2 / lengths, -1).argmax())

    def _dual_pivot(self, room: Floats) -> bool:
        """The row that is furthest out, for its length, leaves. `room` holds the reduced costs."""
        misses = np.where(self._is_fixed[self._basic], np.abs(self.values), -self.values)
        if not (broken := misses > _TOLERANCE).any():
            return False
        lengths = 1 + np.einsum("ij,ij->i", self._body, self._body)
        row = int(np.where(broken, misses**2 / lengths, -1).argmax())
        rates = self._body[row] * np.sign(self.values[row]) * self._may_move[self._others]
        column = _first_to_run_out(room, rates)
        if column is None:
            self.unblocked = int(self._basic[row])
            return False
        self._exchange(row, column)
        return True

    def _exchange(self, row: int, column: int) -> None:
        table = self._table
        entries = table[:, column].copy()
        table[:, column], table[row, column] = 0, 1
        lead = table[row] / entries[row]
        subtract_outer(table, entries, lead)
        table[row] = lead
        self._basic[row], self._others[column] = self._others[column], self._basic[row]
        self.age += 1


def _nudges(count: int) -> Floats:
    """Small, and all different: ties would make the methods stall."""
    return _NUDGE * (1 + np.arange(count) ** 2 * 0.6180339887 % 1)


def _first_to_run_out(room: Floats, rates: Floats) -> int | None:
    """Harris's ratio test: of those that nearly tie, the largest rate. Takes the step in `room`."""
    falling = np.flatnonzero(rates > _TOLERANCE * max(1, np.abs(rates).max()))
    if not len(falling):
        return None
    left, speeds = room[falling], rates[falling]
    is_near = left <= speeds * ((left + _TOLERANCE) / speeds).min()
    first = int(falling[(speeds * is_near).argmax()])
    step = room[first] / rates[first]
    np.maximum(room - step * rates, 0, out=room)
    room[first] = step
    return first
