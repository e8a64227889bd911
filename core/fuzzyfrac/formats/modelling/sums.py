"""Arithmetic on linear expressions whose coefficients may be fuzzy."""

from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache
from typing import TypeAlias

from fuzzyfrac.errors import ProblemError
from fuzzyfrac.fuzzy.trapezoid import Trapezoid
from fuzzyfrac.rational import in_range, rational

# A trapezoid only where it is fuzzy, since the other two are many times quicker.
Number: TypeAlias = int | Fraction | Trapezoid

INFINITY = 10**30  # as in the LP formats

_SAFE_BITS = 300  # a number this short is in range
_MAX_BITS = 4000
_NOT_LINEAR = (
    "variables are multiplied together, which is not linear; "
    "if this is a ratio, write (numerator) / (denominator)"
)
ONLY_SQUARES = "the only power that is read is the square of one variable, as in 3 x^2"
WHOLE_RATIO = (
    "a ratio must be the whole objective, with brackets round both its parts, "
    "as in (3x + 2y) / (4x + 1)"
)


def simplest(number: Number) -> Number:
    """Also stops a long computation from growing numbers without limit."""
    if not isinstance(number, Trapezoid):
        above, below = number.as_integer_ratio()
        if above.bit_length() + below.bit_length() < _SAFE_BITS:
            return above if below == 1 else number
    corners = number.corners if isinstance(number, Trapezoid) else (Fraction(number),)
    if any(in_range(corner).denominator.bit_length() > _MAX_BITS for corner in corners):
        raise ProblemError("a fraction here has too many digits; write it as a decimal")
    if corners[0] != corners[-1]:
        return number
    return corners[0].numerator if corners[0].denominator == 1 else corners[0]


@lru_cache(maxsize=1 << 12)
def number_of(text: str) -> Number:
    return simplest(rational(text))


def product(a: Number, b: Number) -> Number:
    if isinstance(a, int) and a in (0, 1):
        return a and b
    return simplest(b * a if isinstance(b, Trapezoid) else a * b)


def reciprocal(number: Number) -> Number:
    if isinstance(number, Trapezoid):
        raise ProblemError("nothing can be divided by a fuzzy number")
    if not number:
        raise ProblemError("this divides by zero")
    return 1 / Fraction(number)


@dataclass(slots=True)
class Sum:
    """Terms by the names of their variables. With `below`, it is the numerator of a ratio."""

    terms: dict[str, Number] = field(default_factory=dict)
    constant: Number = 0
    below: "Sum | None" = None
    squares: dict[str, Number] = field(default_factory=dict)  # of x², if `terms` has x too

    @property
    def is_constant(self) -> bool:
        return not self.terms and self.below is None

    @property
    def is_fuzzy(self) -> bool:
        return any(isinstance(a, Trapezoid) for a in (self.constant, *self.terms.values()))

    def add_term(self, name: str, coefficient: Number) -> None:
        held = self.terms.get(name)
        self.terms[name] = coefficient if held is None else simplest(held + coefficient)

    def add(self, other: "Sum") -> None:
        if self.below or other.below:
            raise ProblemError(WHOLE_RATIO)
        for name, coefficient in other.terms.items():
            self.add_term(name, coefficient)
        for name, coefficient in other.squares.items():
            self.squares[name] = simplest(self.squares.get(name, 0) + coefficient)
        if other.constant != 0:
            self.constant = simplest(self.constant + other.constant)

    def scaled(self, factor: Number) -> "Sum":
        """A negative factor turns a fuzzy number round: -(1, 2, 4) is (-4, -2, -1)."""
        terms = {name: product(a, factor) for name, a in self.terms.items()}
        squares = {name: product(a, factor) for name, a in self.squares.items()}
        return Sum(terms, product(self.constant, factor), self.below, squares)

    def times(self, other: "Sum") -> "Sum":
        if not (self.is_constant or other.is_constant):
            raise ProblemError(_NOT_LINEAR)
        return other.scaled(self.constant) if self.is_constant else self.scaled(other.constant)

    def times_or_squared(self, other: "Sum") -> "Sum":
        """Like `times`, but both may hold one and the same variable."""
        names = {*self.terms, *other.terms}
        if self.is_constant or other.is_constant or len(names) > 1 or self.below or other.below:
            return self.times(other)
        if self.squares or other.squares:
            raise ProblemError(ONLY_SQUARES)
        (name,) = names
        if other.is_fuzzy or (self.is_fuzzy and other != Sum({name: 1})):
            raise ProblemError("put a fuzzy coefficient before its square, as in (1, 2, 3) x^2")
        result = Sum({name: 0}, squares={name: product(self.terms[name], other.terms[name])})
        if self.constant != 0:
            result.add(other.scaled(self.constant))
        if other.constant != 0:
            result.add(Sum(self.terms).scaled(other.constant))
        return result

    def over(self, other: "Sum") -> "Sum":
        if other.is_constant and not other.is_fuzzy:
            return self.scaled(reciprocal(other.constant))
        if self.below or other.below:
            raise ProblemError(WHOLE_RATIO)
        return Sum(self.terms, self.constant, other, self.squares)
