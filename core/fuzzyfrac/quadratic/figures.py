"""Bounds in print."""

from decimal import ROUND_CEILING, ROUND_FLOOR
from fractions import Fraction

from fuzzyfrac.notation import rounded, say
from fuzzyfrac.quadratic.arithmetic import to_digits

BOUND_DIGITS = 11


def in_full(bound: Fraction) -> str:
    return rounded(bound, BOUND_DIGITS)


def enclosed(low: Fraction, high: Fraction, digits: int = BOUND_DIGITS) -> str:
    """`low and high`, rounded outwards so that they are still bounds."""
    ends = to_digits(low, digits, ROUND_FLOOR), to_digits(high, digits, ROUND_CEILING)
    return say("{} and {}", *(rounded(end, digits) for end in ends))
