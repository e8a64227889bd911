"""The trapezoidal fuzzy number."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from fuzzyfrac.errors import ProblemError
from fuzzyfrac.fuzzy.ranking import Ranking
from fuzzyfrac.rational import number_text, rational

# Which of the given numbers becomes each corner: crisp, interval, triangle, trapezoid.
CORNER_SOURCES = {1: (0, 0, 0, 0), 2: (0, 0, 1, 1), 3: (0, 1, 1, 2), 4: (0, 1, 2, 3)}


@dataclass(frozen=True, init=False, slots=True, eq=False, repr=False)
class Trapezoid:
    """A fuzzy number (a1, a2, a3, a4): possible from a1 to a4, fully so from a2 to a3.

    Three numbers give a triangle, two an interval and one a crisp number. Corners are exact.

    >>> print(Trapezoid(0, 2, 4, 6) - (1, 2, 3))
    (-3, 0, 2, 5)
    >>> Trapezoid(0, 2, 4, 7).rank("mean")
    Fraction(13, 4)
    """

    corners: tuple[Fraction, ...]
    __array_ufunc__ = None  # so that a numpy number leaves the arithmetic to this class

    def __init__(self, *corners: object) -> None:
        if len(corners) not in CORNER_SOURCES:
            raise ProblemError(f"a fuzzy number has 2, 3 or 4 corners, found {len(corners)}")
        given = [rational(corner) for corner in corners]
        if given != sorted(given):
            shown = ", ".join(map(number_text, given))
            raise ProblemError(f"the corners ({shown}) are out of order; they must not decrease")
        object.__setattr__(self, "corners", tuple(given[k] for k in CORNER_SOURCES[len(given)]))

    def __iter__(self) -> Iterator[Fraction]:
        return iter(self.corners)

    def __len__(self) -> int:
        return 4

    def __getitem__(self, index: int) -> Fraction:
        return self.corners[index]

    def __eq__(self, other: object) -> bool:
        return self.corners == (other.corners if isinstance(other, Trapezoid) else other)

    def __hash__(self) -> int:
        return hash(self.corners)

    def __add__(self, other: object) -> "Trapezoid":
        return Trapezoid(*(a + b for a, b in zip(self, trapezoid(other), strict=True)))

    __radd__ = __add__

    def __neg__(self) -> "Trapezoid":
        return self * -1

    def __sub__(self, other: object) -> "Trapezoid":
        """(a1 - b4, a2 - b3, a3 - b2, a4 - b1), so a - a is not 0 unless a is crisp."""
        return self + -trapezoid(other)

    def __rsub__(self, other: object) -> "Trapezoid":
        return -self + other

    def __mul__(self, factor: object) -> "Trapezoid":
        """By a crisp number only: the product of two trapezoids has curved sides."""
        if isinstance(factor, Trapezoid):
            raise ProblemError("a trapezoid can be multiplied by a crisp number only")
        k = rational(factor)
        return Trapezoid(*(k * a for a in (self.corners if k >= 0 else self.corners[::-1])))

    __rmul__ = __mul__

    def __truediv__(self, divisor: object) -> "Trapezoid":
        return self * (1 / rational(divisor))

    @property
    def is_crisp(self) -> bool:
        return self.corners[0] == self.corners[3]

    def membership(self, x: object) -> Fraction:
        """How possible the value `x` is, from 0 to 1."""
        value = rational(x)
        a1, a2, a3, a4 = self.corners
        if a2 <= value <= a3:
            return Fraction(1)
        if not a1 < value < a4:
            return Fraction(0)
        return (value - a1) / (a2 - a1) if value < a2 else (a4 - value) / (a4 - a3)

    def cut(self, alpha: object) -> tuple[Fraction, Fraction]:
        """The interval of values whose membership is at least `alpha`; at 0, the support."""
        level = rational(alpha)
        if not 0 <= level <= 1:
            raise ProblemError(f"alpha must be from 0 to 1, found {number_text(level)}")
        a1, a2, a3, a4 = self.corners
        return a1 + level * (a2 - a1), a4 - level * (a4 - a3)

    def rank(self, ranking: str = "mean") -> Fraction:
        return Ranking.parse(ranking)(self)

    def __str__(self) -> str:
        if self.is_crisp:
            return number_text(self.corners[0])
        return f"({', '.join(map(number_text, self))})"

    def __repr__(self) -> str:
        shown = (str(a) if a.denominator == 1 else f"'{a}'" for a in self)
        return f"Trapezoid({', '.join(shown)})"


def trapezoid(value: object) -> Trapezoid:
    """`value` as a trapezoid, whether it is one, a list of corners or a number."""
    if isinstance(value, Trapezoid):
        return value
    if isinstance(value, list | tuple) or (isinstance(value, np.ndarray) and value.ndim):
        return Trapezoid(*value)
    return Trapezoid(value)


ZERO = Trapezoid(0)
