"""Long numbers, as in a compromise or near an irrational optimum, read best rounded."""

from fractions import Fraction

from fuzzyfrac.notation import Piece, Typeset, pieces_of
from fuzzyfrac.rational import decimal_text, exact_text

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
