"""The equations in units that bring their numbers near 1, so that one tolerance suits them all."""

import math
from functools import cached_property

import numpy as np

from fuzzyfrac.engines.program.rows import Rows
from fuzzyfrac.model.arrays import Flags, Floats, Integers

_PASSES = 12
_HUGE = 10**6
_LARGEST_POWER = 900


class Scaled:
    """Variable j is counted in units of 2 ** `powers[j]`."""

    def __init__(self, rows: Rows) -> None:
        self.rows = rows
        is_entry = rows.floats != 0
        logs, entries = np.frexp(rows.floats)[1].astype(float), is_entry.astype(float)
        # Geometric means undo the units that a user chose; then each row's largest entry is made 1.
        row_sums, column_sums = logs.sum(axis=1), logs.sum(axis=0)
        across, down = np.maximum(entries.sum(axis=1), 1), np.maximum(entries.sum(axis=0), 1)
        of_columns = np.zeros(rows.n)
        for _ in range(_PASSES):
            of_rows = (row_sums + entries @ of_columns) / across
            of_columns = np.rint((of_rows @ entries - column_sums) / down)
        of_rows = (logs + of_columns).max(axis=1, where=is_entry, initial=-np.inf)
        of_bounds = np.frexp(rows.float_bounds)[1]
        of_rows = np.where(is_entry.any(axis=1), of_rows, of_bounds)
        usual = _middle((of_bounds - of_rows)[rows.float_bounds != 0])
        powers = np.concatenate([of_columns, of_rows]) + usual
        self.powers = powers.clip(-_LARGEST_POWER, _LARGEST_POWER).astype(np.int32)
        own, slacks = self.powers[: rows.n], self.powers[rows.n :]
        with np.errstate(all="ignore"):
            self.matrix: Floats = np.ldexp(rows.floats, own - slacks[:, None])
            self.bounds: Floats = np.ldexp(rows.float_bounds, -slacks)

    def costs(self, given: Floats, magnitudes: Floats | float) -> Floats:
        """For all variables. The `magnitudes` that went into the costs become about 1."""
        own, sizes = self.powers[: self.rows.n], np.broadcast_to(magnitudes, given.shape)
        powers = own - _middle((np.frexp(sizes)[1] + own)[sizes != 0])
        with np.errstate(all="ignore"):
            return np.concatenate([np.ldexp(given, powers), np.zeros(self.rows.m)])

    def restate(self, row: int, equation: Floats) -> None:
        """Puts an equation that says the same, given the others, in the place of `row`."""
        with np.errstate(all="ignore"):
            entries = np.ldexp(equation[:-1], self.powers[: self.rows.n])
            size = np.abs(entries).max()
            self.matrix[row], self.bounds[row] = entries / size, equation[-1] / size

    @cached_property
    def units(self) -> Integers:
        """In proportion to each variable's unit here, as the exact equations count it."""
        units = np.array([1 << k for k in (self.powers - self.powers.min()).tolist()], dtype=object)
        units[self.rows.n :] *= self.rows.scales
        return units

    @cached_property
    def per_unit(self) -> Integers:
        shares: Integers = math.lcm(*self.units) // self.units
        return shares


def magnified(numbers: Integers, wrong: Flags) -> Floats:
    """On the scale on which the worst of the `wrong` ones is 1, however small it is."""
    worst = np.abs(numbers[wrong]).max()
    limit = np.array([worst * _HUGE], dtype=object)
    floats: Floats = (np.maximum(np.minimum(numbers, limit), -limit) / worst).astype(float)
    return floats


def _middle(powers: Floats) -> int:
    return int(np.sort(powers)[len(powers) // 2]) if len(powers) else 0
