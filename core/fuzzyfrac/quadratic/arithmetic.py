"""The rounded arithmetic that guides a solve: floats first, and longer decimals where they fail."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass
from decimal import Context, Decimal, localcontext
from fractions import Fraction
from functools import partial
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from fuzzyfrac.model.arrays import Integers

Rounded: TypeAlias = NDArray[Any]  # of floats, or of Decimals


@dataclass(frozen=True)
class Arithmetic:
    digits: int

    @property
    def is_float(self) -> bool:
        return self.digits <= FLOATS.digits

    def in_force(self) -> AbstractContextManager[object]:
        """Never held across a `yield`, since the caller would then compute in it too."""
        return np.errstate(all="ignore") if self.is_float else localcontext(Context(self.digits))

    def power(self, exponent: int) -> Any:
        """Of ten."""
        return 10.0**exponent if self.is_float else Decimal(10) ** exponent

    def quotients(self, tops: Integers, bottoms: Integers | int) -> Rounded:
        if self.is_float:
            return np.array(tops / bottoms, dtype=float)
        return np.array(np.frompyfunc(Decimal, 1, 1)(tops) / bottoms, dtype=object)

    def solver(self, matrix: Rounded) -> Callable[[Rounded], Rounded]:
        """For a symmetric positive definite matrix, which it may overwrite."""
        if self.is_float:
            return partial(np.linalg.solve, matrix)
        for k in range(len(matrix) - 1):
            below = k + 1 + np.flatnonzero(matrix[k, k + 1 :])
            matrix[np.ix_(below, below)] -= np.outer(
                matrix[k, below] / matrix[k, k], matrix[k, below]
            )
        return partial(_substituted, matrix)


FLOATS = Arithmetic(16)
LONGER = (Arithmetic(50), Arithmetic(120), Arithmetic(450))


def _substituted(eliminated: Rounded, right: Rounded) -> Rounded:
    values = right.copy()
    for k in range(len(values)):
        values[k + 1 :] -= eliminated[k, k + 1 :] * (values[k] / eliminated[k, k])
    for k in reversed(range(len(values))):
        values[k] = (values[k] - eliminated[k, k + 1 :] @ values[k + 1 :]) / eliminated[k, k]
    return values


def to_digits(number: Fraction, digits: int, rounding: str) -> Fraction:
    context = Context(prec=digits, rounding=rounding)
    return Fraction(context.divide(Decimal(number.numerator), Decimal(number.denominator)))
