"""One value as people type it in a table cell: `7`, `1/3`, `(1, 2, 3, 4)` or `1 2 3`."""

import re
from fractions import Fraction

from fuzzyfrac.errors import ProblemError, quoted
from fuzzyfrac.fuzzy.trapezoid import Trapezoid
from fuzzyfrac.model.arrays import plain_value
from fuzzyfrac.rational import MAX_NUMBER_LENGTH, in_range, rational

_NO_VALUE = {"m", "x", "×", "-", "–", "—", "−", "inf", "∞", "null", "none"}
_BRACKETS = ("()", "[]", "{}")


def is_struck_out(text: str) -> bool:
    """Whether `text` is one of the usual marks of a forbidden route."""
    return text.strip().lower() in _NO_VALUE


def parse_cell(text: str) -> Trapezoid:
    text = text.strip()
    if not text:
        raise ProblemError("the cell is empty")
    if len(text) > 5 * MAX_NUMBER_LENGTH:
        raise ProblemError(f"a number may have at most {MAX_NUMBER_LENGTH} characters")
    bracketed = text[0] + text[-1] in _BRACKETS
    if not bracketed and re.fullmatch(r"[^\s,;]*\d,\d[^\s,;]*", text):
        raise ProblemError(
            f"{quoted(text)} could be one number or two; write a decimal with a point, "
            "and an interval in brackets"
        )
    inner = re.sub(r"\s*/\s*", "/", text[1:-1] if bracketed else text).strip()
    if ";" in inner:
        parts = inner.replace(",", ".").split(";")
    else:
        parts = inner.split(",") if "," in inner else inner.split()
    return Trapezoid(*map(_number, parts))


def _number(text: str) -> Fraction:
    return in_range(rational(text.strip()))


def cell_text(value: Trapezoid) -> str:
    """Text that `parse_cell` reads back as exactly `value`."""
    plain = plain_value(value)
    return f"({', '.join(map(str, plain))})" if isinstance(plain, list) else str(plain)
