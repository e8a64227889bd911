"""The words of algebra, and the sums that they make. All three dialects share them."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

from fuzzyfrac.errors import ProblemError, quoted
from fuzzyfrac.formats.cell_values import parse_written
from fuzzyfrac.formats.modelling.draft import RELATIONS
from fuzzyfrac.formats.modelling.sums import (
    INFINITY,
    ONLY_SQUARES,
    WHOLE_RATIO,
    Number,
    Sum,
    number_of,
    simplest,
)
from fuzzyfrac.formats.modelling.tokens import Tokens, on_line
from fuzzyfrac.formats.numerals import POINT, Notation
from fuzzyfrac.model.validation import Relation

_LETTERS = r"(?:[\w#$%&~'@]|\.(?!\.))*+"
_INDEX = r"(?:\([\w\s,.'\"~#&@]++\)|\[[\w\s,.'\"~#&@-]++\]|\{[\w\s,]++\})"
NAME = rf"(?:[^\W\d]|~){_LETTERS}(?:{_INDEX}{_LETTERS})*+"
NUMBER = r"(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][+-]?[0-9]++)?"
_CORNER = r"[-+]?\s*+[\d.][\d./]*+(?:[eE][+-]?\d++)?"
_CORNERS = rf"\s*+{_CORNER}(?:(?:\s*+[,;]\s*+|\s++(?=\d)){_CORNER}){{1,15}}+\s*+"
FUZZY = rf"\({_CORNERS}\)|\[{_CORNERS}\]"
SIGN = r"<->|->|[<>=]=|=[<>]|\S"
_TOKEN = re.compile(f"{NAME}|{NUMBER}|{FUZZY}|{SIGN}")
_TOKEN_WITH_SLASHES = re.compile(rf"{NAME}(?:(?<=\w)/{NAME})*+|{NUMBER}|{FUZZY}|{SIGN}")

_INFINITE = ("inf", "infinity")
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_PRODUCT_SIGNS = frozenset("*/^([{")


def token_for(code: str) -> re.Pattern[str]:
    """The LP formats allow the name A/B. One that occurs only once is likelier a ratio."""
    slashed = Counter(re.findall(r"(?<=\w)/[^\W\d]\w*+", code) if "/" in code else ())
    return _TOKEN_WITH_SLASHES if min(slashed.values(), default=0) > 1 else _TOKEN


def is_name(word: str) -> bool:
    return word[:1].isalpha() or word[:1] in ("_", "~")


def is_variable(word: str) -> bool:
    return is_name(word) and word.lower() not in _INFINITE


def is_number(word: str) -> bool:
    """Crisp or fuzzy."""
    return word[:1].isdigit() or (len(word) > 1 and word[0] in ".([")


def bare(name: str) -> str:
    """`x[1, 2]` is `x[1,2]`."""
    return "".join(name.split())


@dataclass
class Expressions:
    tokens: Tokens
    is_keyword: Callable[[], bool] = lambda: False  # of the next word, which then ends a sum
    joins_terms: Callable[[], bool] = lambda: False  # whether a sign may be missing before it
    notation: Notation = POINT

    def sum(self) -> Sum:
        tokens = self.tokens
        total = self._term(Sum())
        while tokens.peek() in ("+", "-") or self.joins_terms():
            if total.below:
                raise tokens.fault(WHOLE_RATIO)
            total = self._term(total)
        return total

    def relation(self) -> Relation:
        if (found := RELATIONS.get(self.tokens.peek())) is None:
            raise self.tokens.unexpected("+, -, <=, = or >=")
        self.tokens.at += 1
        return found

    def sign(self) -> int:
        tokens, sign = self.tokens, 1
        while (word := tokens.peek()) in ("+", "-"):
            sign = -sign if word == "-" else sign
            tokens.at += 1
        return sign

    def constant(self) -> Number:
        """A lone number, with its sign."""
        sign = self.sign()
        if self.tokens.accept(*_INFINITE):
            return sign * INFINITY
        if not is_number(self.tokens.peek()):
            raise self.tokens.unexpected("a number")
        return self._number() * sign

    def name(self) -> str:
        if not self._is_variable(self.tokens.peek()):
            raise self.tokens.unexpected("a variable")
        return bare(self.tokens.take())

    def _is_variable(self, word: str) -> bool:
        return is_variable(word) and not self.is_keyword()

    def _term(self, total: Sum) -> Sum:
        """`total` with the next term added."""
        tokens = self.tokens
        sign, start = self.sign(), tokens.at
        # Nearly every term of a large file is "3 x" or "x".
        coefficient = self._number() if is_number(tokens.peek()) else 1
        if self._is_variable(word := tokens.peek()) and tokens.peek(1) not in _PRODUCT_SIGNS:
            total.add_term(bare(word), coefficient if sign > 0 else -coefficient)
            tokens.at += 1
            return total
        tokens.at = start
        with on_line(tokens.line):
            term = self._product()
            term = term if sign > 0 else term.scaled(-1)
            if total.is_constant and total.constant == 0:
                return term
            total.add(term)
        return total

    def _product(self) -> Sum:
        tokens = self.tokens
        value, is_divided = self._factor(), False
        while True:
            word = tokens.peek()
            if tokens.accept("*"):
                # In "x / 2 * x" the bar is likelier that of a ratio without its brackets.
                value = (value.times if is_divided else value.times_or_squared)(self._factor())
            elif tokens.accept("/"):
                value, is_divided = value.over(self._factor()), True
            elif word in _CLOSING or (
                self._is_variable(word) and (value.is_constant or is_divided)
            ):
                value = value.times(self._factor())
            else:
                return value

    def _factor(self) -> Sum:
        if self.sign() < 0:
            return self._factor().scaled(-1)
        base = self._base()
        if not self._takes_power_sign():
            return base
        tokens = self.tokens
        closing = _CLOSING[tokens.take()] if tokens.peek() in _CLOSING else ""
        is_square = tokens.accept("2") and (not closing or tokens.accept(closing))
        if not is_square or len(base.terms) != 1 or self._takes_power_sign():
            raise ProblemError(ONLY_SQUARES)
        return base.times_or_squared(base)

    def _takes_power_sign(self) -> bool:
        tokens = self.tokens
        length = 2 if tokens.peek() == tokens.peek(1) == "*" else int(tokens.peek() == "^")
        tokens.at += length
        return length > 0

    def _base(self) -> Sum:
        tokens = self.tokens
        word = tokens.peek()
        if is_number(word) or word.lower() in _INFINITE:
            return Sum(constant=self.constant())
        if self._is_variable(word):
            return Sum({self.name(): 1})
        if word not in _CLOSING:
            raise tokens.unexpected("a number or a variable")
        tokens.at += 1
        with tokens.deeper():
            inside = self.sum()
        tokens.expect(_CLOSING[word])
        return inside

    def _number(self) -> Number:
        word = self.tokens.peek()
        try:
            is_plain = word.isdigit() or (self.notation == POINT and re.fullmatch(NUMBER, word))
            value = number_of(word) if is_plain else self._written(word)
        except ProblemError as error:
            raise self.tokens.fault(str(error)) from None
        self.tokens.at += 1
        return value

    def _written(self, word: str) -> Number:
        if self.notation.decimal_mark == "," and re.fullmatch(r"\(-?\d+,\d+\)", word):
            raise ProblemError(
                f"{quoted(word)} is ambiguous: its comma may part corners or mark decimals; "
                "put a semicolon between corners, or drop the brackets"
            )
        return simplest(parse_written(re.sub(r"(?<=[-+])\s+", "", word), self.notation))
