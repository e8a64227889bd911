"""Arithmetic modulo a prime small enough for floats to multiply matrices without rounding."""

import math
from collections.abc import Generator, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from fuzzyfrac.model.arrays import Cells, Floats, Integers

T = TypeVar("T")
Pausing: TypeAlias = Generator[None, None, T]  # yields now and then, so that it can be cancelled
Digits: TypeAlias = NDArray[np.int64]  # in base p, the lowest first along the first axis

_USUAL_SIZE = 512
_PAUSE = 32
_divmod: Any = np.frompyfunc(divmod, 2, 2)  # numpy's own takes no long integers


def primes(size: int) -> Iterator[int]:
    """Downwards. `size` products of residues from -p/2 to p/2 add up to less than 2^52."""
    prime = math.isqrt(2**54 // max(size, _USUAL_SIZE))
    while True:
        prime = _prime_below(prime)
        yield prime


@cache
def _prime_below(limit: int) -> int:
    numbers = range(limit - 1, 1, -1)
    return next(n for n in numbers if all(n % k for k in range(2, math.isqrt(n) + 1)))


def centred(values: Floats, prime: int) -> Floats:
    """The residues nearest to 0."""
    residues: Floats = values - np.rint(values / prime) * prime
    return residues


def to_digits(numbers: Integers, prime: int) -> Digits:
    """Digits from -p/2 to p/2, so that a negative number has an end too."""
    try:
        words = numbers.astype(np.int64)[None]
    except OverflowError:
        bits = max(map(int.bit_length, numbers.ravel().tolist()))
        words = _words(numbers, prime**2, int(bits / math.log2(prime**2)) + 1)
        digits = np.zeros((2 * len(words) + 1, *numbers.shape), dtype=np.int64)
        digits[1::2], digits[:-1:2] = np.divmod(words, prime)
    else:
        largest = max(int(words.max(initial=0)), -int(words.min(initial=0)))
        digits = np.zeros((int(math.log(2 * largest + 1, prime)) + 2, *numbers.shape), np.int64)
        digits[1], digits[0] = np.divmod(words[0], prime)
    for place in range(len(digits) - 1):
        carry = (digits[place] + prime // 2) // prime
        digits[place] -= carry * prime
        digits[place + 1] += carry
    while len(digits) > 1 and not digits[-1].any():
        digits = digits[:-1]
    return digits


def _words(numbers: Integers, base: int, count: int) -> Digits:
    """By halves, since taking off one word at a time would go through a long number each time."""
    if count == 1:
        return numbers.astype(np.int64)[None]
    half = count // 2
    high, low = _divmod(numbers, base**half)
    return np.concatenate([_words(low, base, half), _words(high, base, count - half)])


def from_digits(digits: Digits, prime: int) -> Integers:
    """The numbers again. Neighbours are joined in pairs, and those in pairs, and so on."""
    numbers, base = digits, prime
    while len(numbers) > 1:
        joined = numbers[::2].copy()
        joined[: len(numbers) // 2] += numbers[1::2] * base
        numbers, base = joined.astype(object, copy=False), base * base
    return np.asarray(numbers[0], dtype=object)


@dataclass(frozen=True)
class Elimination:
    """`rows` and `columns` make a largest part of a matrix that is regular modulo the prime."""

    rows: Cells
    columns: Cells
    inverse: Floats  # of that part, with its rows in ascending order


def eliminated(residues: Floats, prime: int) -> Pausing[Elimination]:
    """Gauss-Jordan in place. Only the pivot's lines are reduced: the rest cannot outgrow 2^53."""
    table, is_free = residues.copy(), np.ones(len(residues), dtype=bool)
    rows, columns = [], []
    for j in range(len(table)):
        column = centred(table[:, j], prime)
        i = int((is_free & (column != 0)).argmax())
        if not (is_free[i] and column[i]):
            continue
        table[:, j], table[i, j] = 0, 1
        row = centred(centred(table[i], prime) * pow(int(column[i]), -1, prime), prime)
        subtract_outer(table, column, row)
        table[i], is_free[i] = row, False
        rows.append(i)
        columns.append(j)
        if len(rows) % _PAUSE == 0:
            yield
    used, chosen = np.array(rows, dtype=np.intp), np.array(columns, dtype=np.intp)
    inverse = centred(table[np.ix_(used, chosen[np.argsort(used)])], prime)
    return Elimination(np.sort(used), chosen, inverse)


def subtract_outer(table: Floats, column: Floats, row: Floats) -> None:
    """The work of a pivot. A sparse column changes only its own rows."""
    changed = column.nonzero()[0]
    if 3 * len(changed) < len(column):
        table[changed] -= column[changed, None] * row
    else:
        table -= np.dot(column[:, None], row[None])
