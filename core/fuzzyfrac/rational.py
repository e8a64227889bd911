"""Exact numbers: reading them as the user meant them, and writing them back."""

import math
import re
import sys
from collections.abc import Iterable
from decimal import Context, Decimal
from fractions import Fraction
from numbers import Integral, Real

from fuzzyfrac.errors import ProblemError, quoted

MAX_EXPONENT = 100
MAX_NUMBER_LENGTH = 400
LARGEST = float(f"1e{MAX_EXPONENT}")
SMALLEST = float(f"1e-{MAX_EXPONENT}")

_POWER = 10**MAX_EXPONENT
_DECIMAL = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"
_NUMBER = re.compile(rf"([+-]?{_DECIMAL})(?:\s*/\s*({_DECIMAL}))?")
_OUT_OF_RANGE = (
    f"the number is out of range; its size must be 0 or between "
    f"1e-{MAX_EXPONENT} and 1e{MAX_EXPONENT}"
)


def rational(value: object) -> Fraction:
    """The exact number that `value` stands for. A float means its shortest decimal: 0.1 is 1/10."""
    if isinstance(value, Fraction):
        return value
    if isinstance(value, Integral) and not isinstance(value, bool):
        return Fraction(int(value))
    if isinstance(value, str | Real | Decimal) and not isinstance(value, bool):
        return _parse(str(value))
    raise ProblemError(f"expected a number, found {quoted(value)}")


def in_range(number: Fraction) -> Fraction:
    """`number`, if floating point can guide a solve with it."""
    top, bottom = abs(number.numerator), number.denominator
    if top and (top > bottom * _POWER or top * _POWER < bottom):
        raise ProblemError(_OUT_OF_RANGE)
    return number


def _parse(text: str) -> Fraction:
    if len(text) > MAX_NUMBER_LENGTH:
        raise ProblemError(f"a number may have at most {MAX_NUMBER_LENGTH} characters")
    match = _NUMBER.fullmatch(text.strip().replace("−", "-"))
    if match is None:
        finite = "finite " if text.strip(" +-").lower() in ("nan", "inf", "infinity") else ""
        raise ProblemError(f"{quoted(text)} is not a {finite}number")
    parts = [part for part in match.groups() if part is not None]
    # Fraction would otherwise write out all the zeros of 1e999999999.
    if any(abs(int(part.lower().partition("e")[2] or 0)) > 2 * MAX_NUMBER_LENGTH for part in parts):
        raise ProblemError(_OUT_OF_RANGE)
    top, *bottom = map(Fraction, parts)
    if bottom == [0]:
        raise ProblemError(f"{quoted(text)} divides by zero")
    return top / bottom[0] if bottom else top


def common_denominator(numbers: Iterable[Fraction]) -> int:
    return math.lcm(*{number.denominator for number in numbers})


def scaled(number: Fraction, scale: int) -> int:
    """`number * scale`, where `scale` is a multiple of the number's denominator."""
    return number.numerator * (scale // number.denominator)


def to_float(number: Fraction) -> float:
    try:
        return float(number)
    except OverflowError:
        return sys.float_info.max if number > 0 else -sys.float_info.max


def json_number(number: Fraction) -> int | float:
    """The nearest JSON number; whole numbers stay whole."""
    return number.numerator if number.denominator == 1 else to_float(number)


def both_ways(key: str, value: Fraction | None) -> dict[str, int | float | str | None]:
    """JSON entries for `value` as a number and, under `key_exact`, as a fraction."""
    if value is None:
        return {key: None, f"{key}_exact": None}
    return {key: json_number(value), f"{key}_exact": exact_text(value)}


def lossless(number: Fraction) -> int | float | str:
    """A JSON value that reads back as exactly `number`."""
    near = json_number(number)
    return near if isinstance(near, int) or Fraction(repr(near)) == number else exact_text(number)


def exact_text(number: Fraction) -> str:
    """`83/82` or `415`."""
    # Through Decimal, because str() refuses integers of thousands of digits.
    top = str(Decimal(number.numerator))
    return top if number.denominator == 1 else f"{top}/{Decimal(number.denominator)}"


def decimal_text(number: Fraction, digits: int = 8) -> str:
    """`number` rounded to `digits` significant digits, or to a whole number if that is longer."""
    whole_digits = Decimal(abs(int(number))).adjusted() + 1
    context = Context(prec=whole_digits if digits < whole_digits <= 15 else digits)
    rounded = context.divide(Decimal(number.numerator), Decimal(number.denominator))
    rounded = rounded.normalize(context)
    return f"{rounded:f}" if -7 < rounded.adjusted() < 15 else f"{rounded:e}"


def number_text(number: Fraction) -> str:
    """The most readable form: `5`, `2.7`, `1/3`, or a rounded decimal after `≈`."""
    if number.denominator == 1 and abs(number) < 10**15:
        return str(number)
    decimal = decimal_text(number, 15)
    if Fraction(decimal) == number and (len(decimal) <= 7 or number.denominator > 64):
        return decimal
    exact = exact_text(number)
    return exact if len(exact) <= 19 else f"≈{decimal_text(number)}"


def ratio_text(number: Fraction) -> str:
    """A headline value as a fraction and a decimal: `83/82 ≈ 1.0121951`, `1/2 = 0.5`, `435`."""
    exact, decimal = exact_text(number), decimal_text(number)
    if number.denominator == 1 or len(exact) > 25:
        return number_text(number)
    return f"{exact} {'=' if Fraction(decimal) == number else '≈'} {decimal}"
