"""A square integer matrix, made ready for exact solves with it and with its transpose."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

import numpy as np

from fuzzyfrac.engines.program.lifting import Lifting, Vector
from fuzzyfrac.engines.program.modular import Elimination, Pausing, eliminated, primes, to_digits
from fuzzyfrac.model.arrays import Floats, Integers


@dataclass(frozen=True)
class Square:
    """Each line's common factor is kept apart, since it would lengthen every solve."""

    core: Lifting
    row_factors: Integers
    column_factors: Integers

    @cached_property
    def transposed(self) -> "Square":
        return Square(self.core.transposed(), self.column_factors, self.row_factors)

    def solve(self, right: Integers) -> Pausing[Vector]:
        rows, columns = math.lcm(*self.row_factors), math.lcm(*self.column_factors)
        right = right * (rows // self.row_factors)
        found = yield from self.core.solve(right)
        return Vector(found.tops * (columns // self.column_factors), found.bottom * rows * columns)


def factored(matrix: Integers, tries: int | None) -> Pausing[Square | Elimination]:
    """Or else a regular part of `matrix`, if it is singular modulo that many primes.

    `tries` is None for a matrix that is known to be regular: few primes divide its determinant.
    """
    row_factors, matrix = _without_factors(matrix)
    column_factors, turned = _without_factors(matrix.T)
    parts = []
    for prime in islice(primes(len(matrix)), tries):
        digits = np.ascontiguousarray(to_digits(turned.T, prime), dtype=float)
        part = yield from eliminated(digits[0], prime)
        if len(part.rows) == len(matrix):
            core = Lifting(prime, digits, part.inverse, _hadamard_bits(digits, prime))
            return Square(core, row_factors, column_factors)
        parts.append(part)
    return max(parts, key=lambda part: len(part.rows))


def _without_factors(matrix: Integers) -> tuple[Integers, Integers]:
    factors = np.array([math.gcd(*row) or 1 for row in matrix.tolist()], dtype=object)
    reduced, shared = matrix.copy(), factors > 1
    reduced[shared] //= factors[shared, None]
    return factors, reduced


def _hadamard_bits(digits: Floats, prime: int) -> int:
    """About the most that a determinant can have: that of the product of the rows' lengths."""
    lengths = np.sqrt(np.einsum("dij,dij->di", digits, digits))
    places = np.arange(len(digits))[:, None] * math.log2(prime)
    bits = np.where(lengths > 0, np.log2(np.maximum(lengths, 1)) + places, 0)
    return math.ceil(float(bits.max(axis=0).sum()))
