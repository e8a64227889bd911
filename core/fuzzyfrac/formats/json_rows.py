"""A large JSON object, with its tables taken a row at a time.

So the reading can be watched and cancelled, and millions of lists never exist at once.
"""

import re
from json import JSONDecoder
from typing import Any

from fuzzyfrac.engines.interface import Work
from fuzzyfrac.model.progress import Progress
from fuzzyfrac.model.validation import PackedRow

_TABLES = ("numerator", "denominator", "capacity", "numerator_quadratic", "denominator_quadratic")
_SHORTEST_PACKED = 32  # cells; a shorter row is quicker to check with the rest of its table
_SIGN = re.compile(r"[ \t\n\r]*(.?)[ \t\n\r]*", re.DOTALL)


class UnusualError(Exception):
    """The text is not one object with tables of routes, so a reader of all JSON must take it."""


class RowReader:
    def __init__(self, text: str, decoder: JSONDecoder) -> None:
        self._text, self._decoder, self._at = text, decoder, 0

    def pairs(self) -> Work[list[tuple[str, Any]]]:
        pairs = yield from self._members()
        self._sign("")
        return pairs

    def _members(self) -> Work[list[tuple[str, Any]]]:
        pairs, sign = [], self._sign("{")
        while sign != "}":
            if not isinstance(key := self._value(), str) or key == "constraints":
                raise UnusualError
            self._sign(":")
            is_table = key in (*_TABLES, "objectives") and self._text.startswith("[", self._at)
            pairs.append((key, (yield from self._rows()) if is_table else self._value()))
            sign = self._sign(",", "}")
        return pairs

    def _rows(self) -> Work[list[Any]]:
        rows, sign = [], self._sign("[")
        while sign != "]":
            if self._text.startswith("{", self._at):  # an objective, with tables of its own
                rows.append(self._decoder.object_pairs_hook((yield from self._members())))
            else:
                rows.append(self._row())
            yield Progress("Reading", 0, self._at / len(self._text))
            sign = self._sign(",", "]")
        return rows

    def _row(self) -> Any:
        start, row = self._at, self._value()
        if not isinstance(row, list) or len(row) < _SHORTEST_PACKED:
            return row
        return PackedRow(row, lambda: self._decoder.raw_decode(self._text, start)[0])

    def _value(self) -> Any:
        if self._text.startswith(("]", "}"), self._at):
            raise UnusualError
        value, self._at = self._decoder.raw_decode(self._text, self._at)
        return value

    def _sign(self, *expected: str) -> str:
        found = _SIGN.match(self._text, self._at)
        if not found or found[1] not in expected:
            raise UnusualError
        self._at = found.end()
        return found[1]
