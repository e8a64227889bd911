"""What may be typed in one field of a form, for each shape of key."""

import re
from collections.abc import Callable
from functools import lru_cache, partial
from typing import Any

import numpy as np

from fuzzyfrac.errors import ProblemError, quoted
from fuzzyfrac.formats.cell_values import ALONE, Company, read_by_itself, read_cell, value_text
from fuzzyfrac.formats.cells import is_struck_out
from fuzzyfrac.formats.numerals import UNKNOWN, normalised
from fuzzyfrac.formats.rankings import written_of
from fuzzyfrac.fuzzy.ranking import spelt
from fuzzyfrac.model import keys
from fuzzyfrac.model.arrays import FuzzyArray, as_array
from fuzzyfrac.model.validation import MAX_NAME_LENGTH, Relation, read_text
from fuzzyfrac.rational import lossless

_REMEMBERED = 120_000  # three of the largest tables that the page edits
_RELATIONS: dict[str, Relation] = {
    **dict.fromkeys(("<=", "<", "=<", "≤", "at most"), "<="),
    **dict.fromkeys(("=", "==", "exactly"), "="),
    **dict.fromkeys((">=", ">", "=>", "≥", "at least"), ">="),
}
# Short decimals as the page itself writes them, which a float holds without loss.
_SHORT = r"-?(?:0|[1-9][0-9]{0,8})(?:\.[0-9]{1,6})?"
_PLAIN = re.compile(rf"{_SHORT}|\({_SHORT}(?:, {_SHORT}){{1,3}}\)")


def parser_of(key: keys.Key[Any], part: str = "") -> Callable[[str], Any] | None:
    """Gives a field's value as a problem file holds it. `part` is that of a constraint."""
    if isinstance(key, keys.Choice):
        return lambda text: key.parse(text or key.unsaid)
    return _CONSTRAINT_PARSERS[part] if part else _PARSERS.get(type(key))


def typed_text(key: keys.Key[Any], plain: Any) -> str:
    """The text that `parser_of(key)` reads as `plain`."""
    if plain is None:
        return _MISSING.get(type(key), "")
    is_value = isinstance(key, keys.Numbers | keys.Constant | keys.Constraints)
    return value_text(plain) if is_value and plain not in _RELATIONS.values() else str(plain)


def in_company(parse: Callable[[str], Any], company: Company) -> Callable[[str], Any]:
    """What `parser_of` gave, for a field among the others of a problem."""
    return partial(parse, company=company) if parse in _OF_NUMBERS else parse


def as_counted(key: keys.Key[Any], value: Any) -> Any:
    """As `key.plain`, but (1, 2, 2, 3) is not shortened, since a formula may yet count it."""
    match key:
        case keys.Numbers():
            return _counted(value)
        case keys.Constant():
            return key.plain(value) and _counted(as_array(value))[0]
        case keys.Constraints():
            return [
                {
                    "coefficients": _counted(row.coefficients),
                    "relation": row.relation,
                    "bound": _counted(as_array(row.bound))[0],
                }
                for row in value
            ]
    return key.plain(value)


def _counted(array: FuzzyArray) -> list[Any]:
    values, corners = array.to_lists(), array.corners
    if array.lengths is None or len(corners) == 1:
        return values
    is_interval = (corners[0] == corners[1]) & (corners[2] == corners[3])
    shortest = np.where(is_interval, 2, np.where(corners[1] == corners[2], 3, 4))
    for cell in np.flatnonzero((array.lengths > shortest) & (corners[0] != corners[3])).tolist():
        if cell not in array.written:
            line = values[cell // array.shape[1]] if array.shape[1:] else values
            numbers = spelt(array.at(cell).corners, int(array.lengths[cell]))
            line[cell % array.shape[-1]] = list(map(lossless, numbers))
    return values


def _number(text: str, company: Company = ALONE) -> Any:
    value = _whatever_the_others(text, company.has_formula)
    return read_cell(text, company=company).plain if value is None else value


@lru_cache(maxsize=_REMEMBERED)
def _whatever_the_others(text: str, has_formula: bool) -> Any:
    """None if the other cells bear on its meaning."""
    if _PLAIN.fullmatch(text):
        corners = [float(corner) for corner in text.strip("()").split(", ")]
        if corners == sorted(corners):
            return corners if len(corners) > 1 else corners[0]
    value = read_by_itself(text, UNKNOWN, has_formula=has_formula)
    return None if value is None else value.plain


def _term(text: str, company: Company = ALONE) -> Any:
    """A term that is left empty is absent."""
    return _number(text.strip() or "0", company)


def _cost(text: str, company: Company = ALONE) -> Any:
    if not text.strip():
        raise ProblemError("the cell is empty; type a number, or x to forbid the route")
    is_numeral = text[-1].isdigit() or text[-1] == ")"
    return None if not is_numeral and is_struck_out(text) else _number(text, company)


def _quantity(text: str, company: Company = ALONE) -> Any:
    value = _number(text, company)
    if "-" in normalised(text) and (corners := written_of(value).corners) and corners[0] < 0:
        raise ProblemError("it must not be negative")
    return value


def _capacity(text: str, company: Company = ALONE) -> Any:
    return None if text.strip().lower() in ("", "inf", "∞") else _quantity(text, company)


def _minimum(text: str, company: Company = ALONE) -> Any:
    return _quantity(text, company) if text.strip() else None


def _penalty(text: str, company: Company = ALONE) -> Any:
    return _number(text, company) if text.strip() else None


def _relation(text: str) -> Relation:
    if relation := _RELATIONS.get(" ".join(text.lower().split())):
        return relation
    raise ProblemError(f"expected <=, = or >=, found {quoted(text)}")


def _name(text: str) -> str:
    name = " ".join(read_text(text, "it").split())
    if not name:
        raise ProblemError("it is empty")
    if len(name) > MAX_NAME_LENGTH:
        raise ProblemError(f"it is longer than {MAX_NAME_LENGTH} characters")
    return name


_OF_NUMBERS = (_number, _term, _cost, _quantity, _capacity, _minimum, _penalty)
_PARSERS: dict[type, Callable[[str], Any]] = {
    keys.Names: _name,
    keys.Amounts: _quantity,
    keys.Minimums: _minimum,
    keys.Penalties: _penalty,
    keys.Squares: _penalty,  # any may be left empty
    keys.Relations: _relation,
    keys.Costs: _cost,
    keys.Limits: _capacity,
    keys.Terms: _term,
    keys.Constant: _term,
}
_CONSTRAINT_PARSERS: dict[str, Callable[[str], Any]] = {
    "coefficients": _term,
    "relation": _relation,
    "bound": _number,
}
_MISSING: dict[type, str] = {keys.Costs: "x", keys.Constant: "0"}
