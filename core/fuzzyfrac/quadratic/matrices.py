"""The constraints' coefficients, exact or rounded: two to a route, or a column to a variable."""

from dataclasses import dataclass, replace
from typing import TypeAlias

import numpy as np

from fuzzyfrac.model.arrays import Cells, Integers
from fuzzyfrac.quadratic.arithmetic import Arithmetic, Rounded


@dataclass(frozen=True, eq=False)
class Sparse:
    """Column j has `values[k, j]` in row `rows[k, j]`, for k = 0 and 1. They are 1, -1 or 0."""

    height: int
    rows: Cells
    values: Rounded

    @property
    def effort(self) -> int:
        """About the operations in one step of the interior-point method."""
        return 100 * len(self.rows[0]) + self.height**3 // 3

    def rounded(self, arithmetic: Arithmetic, sizes: Integers) -> "Sparse":
        """With each row divided by its size."""
        return replace(self, values=arithmetic.quotients(self.values, sizes[self.rows]))

    def times(self, amounts: Rounded) -> Rounded:
        sums = np.zeros(self.height, dtype=amounts.dtype)
        np.add.at(sums, self.rows.reshape(-1), (self.values * amounts).reshape(-1))
        return sums

    def priced(self, prices: Rounded) -> Rounded:
        total: Rounded = (self.values * prices[self.rows]).sum(axis=0)
        return total

    def gram(self, weights: Rounded) -> Rounded:
        """A diag(weights) Aᵀ."""
        sums = np.zeros(self.height**2, dtype=weights.dtype)
        places = self.rows[:, None] * self.height + self.rows
        terms = self.values[:, None] * (self.values * weights)
        np.add.at(sums, places.reshape(-1), terms.reshape(-1))
        return sums.reshape(self.height, self.height)

    def combined(self, mixture: Integers, column: int) -> Integers:
        """`mixture` times one column."""
        product: Integers = mixture[:, self.rows[:, column]] @ self.values[:, column]
        return product


@dataclass(frozen=True, eq=False)
class Dense:
    """The same operations on a full matrix."""

    values: Rounded

    @property
    def effort(self) -> int:
        height, width = self.values.shape
        return int(width * (100 + height**2) + height**3 // 3)

    def rounded(self, arithmetic: Arithmetic, sizes: Integers) -> "Dense":
        return Dense(arithmetic.quotients(self.values, sizes[:, None]))

    def times(self, amounts: Rounded) -> Rounded:
        return self.values @ amounts

    def priced(self, prices: Rounded) -> Rounded:
        return prices @ self.values

    def gram(self, weights: Rounded) -> Rounded:
        sums: Rounded = (self.values * weights) @ self.values.T
        return sums

    def combined(self, mixture: Integers, column: int) -> Integers:
        used = np.flatnonzero(self.values[:, column])
        product: Integers = mixture[:, used] @ self.values[used, column]
        return product


Matrix: TypeAlias = Sparse | Dense
