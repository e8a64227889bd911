"""Exact solutions of square integer systems, by Dixon's p-adic lifting.

With the inverse modulo p, each digit of the solution in base p costs two products of a matrix and
a vector, in floats. Euclid's algorithm then finds the fraction that has those digits.
"""

import math
from dataclasses import dataclass, field, replace
from itertools import count

import numpy as np

from fuzzyfrac.engines.program.modular import (
    Digits,
    Pausing,
    centred,
    from_digits,
    to_digits,
)
from fuzzyfrac.model.arrays import Floats, Integers

_SPARE_BITS = 40  # for a factor that a guess at the denominator lacks
_PAUSE = 64


@dataclass(frozen=True)
class Vector:
    """Fractions over one positive denominator, not always in their lowest terms."""

    tops: Integers
    bottom: int


@dataclass(frozen=True)
class Lifting:
    """A matrix, as its digits and as its inverse modulo the prime."""

    prime: int
    digits: Floats
    inverse: Floats
    determinant_bits: int  # at most
    # The last long denominator. It divides the determinant, and is most of it as a rule.
    known: list[int] = field(default_factory=lambda: [1])

    def transposed(self) -> "Lifting":
        digits = np.ascontiguousarray(self.digits.transpose(0, 2, 1))
        return replace(self, digits=digits, inverse=self.inverse.T)

    def solve(self, right: Integers) -> Pausing[Vector]:
        if not right.any():
            return Vector(right, 1)
        size, given = max(map(int.bit_length, right)), to_digits(right, self.prime)
        # 1 is worth a try: at Dinkelbach's last λ, the determinant cancels from the potentials.
        for guess in sorted({1, *self.known}):
            if found := (yield from self._over(guess, given, size + guess.bit_length())):
                return found
        run = _Run(self, given)
        # Solutions are often far shorter than they might be, so the precision works up to that.
        most = self.determinant_bits + _SPARE_BITS
        for doubling in count(-(most // 200).bit_length()):
            bits = math.ceil(most * 2.0**doubling)
            digits = yield from run.digits(self._places(2 * bits + size + _SPARE_BITS))
            # One mixture of the unknowns has about the common denominator of them all.
            weights = np.arange(doubling, doubling + len(right), dtype=np.int64) ** 3 % 1009 + 1
            mixture = from_digits((digits @ weights).astype(object)[:, None], self.prime)[0]
            fraction = _fraction(mixture, self.prime ** len(digits), 1 << bits + size, 1 << bits)
            if fraction:
                top, guess = fraction
                length = max(top.bit_length(), size + guess.bit_length())
                spare = _SPARE_BITS << max(doubling, 0)
                if found := (yield from self._over(guess, given, length, spare)):
                    self.known[0] = max(self.known[0], found.bottom)
                    return found
        raise AssertionError

    def _places(self, bits: int) -> int:
        return int(bits / math.log2(self.prime)) + 1

    def _over(
        self, guess: int, right: Digits, bits: int, spare: int = _SPARE_BITS
    ) -> Pausing[Vector | None]:
        """The solution, if `guess` times a small factor makes it whole, with about `bits` bits.

        `bits` also bounds `guess` times the right side. Both sides of each equation are then below
        half of the modulus, so that to be congruent is to be equal.
        """
        places = self._places(bits + 2 * spare + len(self.inverse).bit_length()) + len(self.digits)
        modulus, largest = self.prime**places, 1 << bits + spare
        scaled = _product(right, to_digits(np.array([guess], dtype=object), self.prime))
        residues = from_digits((yield from _Run(self, scaled).digits(places)), self.prime)
        factor = 1
        for residue in residues:
            fraction = _fraction(residue * factor, modulus, largest, (1 << spare) // factor)
            if fraction is None:
                return None
            factor *= fraction[1]
        tops = (residues * factor + modulus // 2) % modulus - modulus // 2
        return Vector(tops, guess * factor) if np.abs(tops).max() <= largest else None


class _Run:
    """The digits of one solution, as far as they are asked for."""

    def __init__(self, matrix: Lifting, right: Digits) -> None:
        self._matrix = matrix
        # Up to `_done` the solution's digits, and from there on what is left of the right side.
        self._work, self._done = right.copy(), 0

    def digits(self, places: int) -> Pausing[Digits]:
        prime, inverse = self._matrix.prime, self._matrix.inverse
        depth, size = len(self._matrix.digits), len(inverse)
        stacked = self._matrix.digits.reshape(-1, size)
        room = np.zeros((max(0, places + depth - len(self._work)), size), dtype=np.int64)
        work = self._work = np.concatenate([self._work, room])
        for place in range(self._done, places):
            rest = work[place]
            digit = centred(inverse @ ((rest + prime // 2) % prime - prime // 2), prime)
            work[place : place + depth] -= (stacked @ digit).astype(np.int64).reshape(depth, size)
            work[place + 1] += rest // prime
            work[place] = digit
            if (place + 1) % _PAUSE == 0:
                yield
        self._done = max(self._done, places)
        return work[:places]


def _product(first: Digits, second: Digits) -> Digits:
    """Long multiplication, with the carries left to the lifting."""
    short, long = sorted((first, second), key=len)
    total = np.zeros((len(short) + len(long), first.shape[1]), dtype=np.int64)
    for place, digit in enumerate(short):
        total[place : place + len(long)] += long * digit
    return total


def _fraction(residue: int, modulus: int, top: int, bottom: int) -> tuple[int, int] | None:
    """The sizes of a and b, at most `top` and `bottom`, for which a is b times `residue`."""
    above, rest, before, factor = modulus, residue % modulus, 0, 1
    rest = min(rest, modulus - rest)
    while rest > top and factor <= bottom:
        quotient, remainder = divmod(above, rest)
        above, rest, before, factor = rest, remainder, factor, before + quotient * factor
    return (rest, factor) if factor <= bottom else None
