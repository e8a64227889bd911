"""Numbers in print. A plan near an irrational optimum has long ones, which read best rounded."""

from decimal import ROUND_CEILING, ROUND_FLOOR
from fractions import Fraction

from fuzzyfrac.notation import Piece, Typeset, pieces_of, rounded, say
from fuzzyfrac.quadratic.arithmetic import to_digits
from fuzzyfrac.rational import decimal_text, exact_text

BOUND_DIGITS = 11
_DIGITS = 8
_LONGEST = {"number": 6, "outcome": 11}  # characters of a fraction that is shown as one
_EQUALS = ("= ", " = ")


def _is_long(piece: Piece) -> bool:
    return piece.value is not None and len(exact_text(piece.value)) > _LONGEST[piece.kind]


def has_long_number(text: str) -> bool:
    return any(map(_is_long, pieces_of(text)))


def readable(text: str) -> str:
    """If some number is long, all are decimals, so that they can be compared."""
    return in_decimals(text) if has_long_number(text) else text


def in_decimals(text: str, digits: int = _DIGITS, mark: str = "≈") -> str:
    """No style turns these back into fractions. `mark` stands before one that was rounded."""
    if not isinstance(text, Typeset):
        return text
    pieces: list[Piece] = []
    for piece in text.pieces:
        if piece.value is None or (piece.kind == "outcome" and not _is_long(piece)):
            pieces.append(piece)
            continue
        decimal = decimal_text(piece.value, _DIGITS if piece.kind == "outcome" else digits)
        sign = mark * (Fraction(decimal) != piece.value)
        if sign and Typeset(pieces[-2:]) in _EQUALS:
            pieces[-2], sign = Piece("sign", pieces[-2].text.replace("=", "≈")), ""
        pieces.append(Piece(piece.kind, sign + decimal))
    return Typeset(pieces)


def in_full(bound: Fraction) -> str:
    return rounded(bound, BOUND_DIGITS)


def enclosed(low: Fraction, high: Fraction, digits: int = BOUND_DIGITS) -> str:
    """`low and high`, rounded outwards so that they are still bounds."""
    ends = to_digits(low, digits, ROUND_FLOOR), to_digits(high, digits, ROUND_CEILING)
    return say("{} and {}", *(rounded(end, digits) for end in ends))
