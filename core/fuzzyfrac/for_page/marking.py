"""The roles that a range can have, and as much of a sheet as the page can draw at once."""

import re
from typing import Any

from fuzzyfrac.formats.opening import Offer
from fuzzyfrac.formats.tables.builder.account import in_words
from fuzzyfrac.formats.tables.marked.roles import FURTHER, ROLES
from fuzzyfrac.formats.tables.sheets.sheet import Place, Sheet

__all__ = ["FOLLOWS", "ROLES", "offer_in_words", "window_on"]

# These roles are shown only once another is marked.
FOLLOWS = {
    "denominator_quadratic": "denominator",
    **{below: objective for objective, below in FURTHER.values()},
    **{FURTHER[k][0]: FURTHER[k - 1][0] for k in FURTHER if k - 1 in FURTHER},
}

_VERBS = {"min": "minimise", "max": "maximise"}
_MOST_ROWS = 60
_MOST_COLUMNS = 30
_AT_EACH_END = 5  # lines that always show, since names and amounts stand there
_LONGEST_TEXT = 60


def offer_in_words(offer: Offer) -> dict[str, str]:
    """What has become of the tables, what they would give, and the label of the button."""
    areas = list(offer.ranges.values())
    pairs = zip(offer.names, areas, strict=True)
    names = in_words(area if re.fullmatch(r"Objective \d", a) else f"“{a}”" for a, area in pairs)
    aims = in_words(f"{_VERBS[sense]} “{name}”" for name, sense in offer.senses.items())
    outcome = f"a compromise would {aims}."
    if "costs" in offer.ranges:
        return {
            "note": f"{in_words(areas)} are tables of one size. From them, {outcome}",
            "label": f"Use {names} as objectives",
        }
    one = "a second objective" if len(offer.senses) == 2 else "a further objective"
    role = "further objectives" if areas[1:] else one
    tables, are, them = ("tables", "are", "them") if areas[1:] else ("table", "is", "it")
    note = f"The {tables} in {in_words(areas)} {are} left out. With {them}, {outcome}"
    return {"note": note, "label": f"Use {names} as {role}"}


def window_on(sheet: Sheet, place: Place) -> dict[str, Any]:
    """The rows and columns at the sheet's ends and around `place`, and their cells' text."""
    height = len(sheet.rows)
    while height and not any(sheet.rows[height - 1]):
        height -= 1
    rows = _lines(height, place[0], _MOST_ROWS)
    columns = _lines(max(map(len, sheet.rows), default=0), place[1], _MOST_COLUMNS)
    texts = [[sheet.text((i, j))[:_LONGEST_TEXT] for j in columns] for i in rows]
    return {"rows": rows, "columns": columns, "texts": texts}


def _lines(count: int, near: int, most: int) -> list[int]:
    if count <= most:
        return list(range(count))
    between, tail = most - 2 * _AT_EACH_END, count - _AT_EACH_END
    start = min(max(near - between // 2, _AT_EACH_END), tail - between)
    return [*range(_AT_EACH_END), *range(start, start + between), *range(tail, count)]
