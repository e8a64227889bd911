"""The keys of a problem as a sheet holds them. Each key's shape decides where it stands."""

from collections.abc import Iterable
from typing import Any

from fuzzyfrac.formats.tables.vocabulary.phrases import all_words
from fuzzyfrac.model import keys
from fuzzyfrac.model.problem import Program, Transportation, keys_of


def _by_heading(found: Iterable[keys.Key[Any]]) -> dict[str, str]:
    return {" ".join(all_words(text)): key.name for key in found for text in key.headings}


# A row of a heading and a value. A later key's heading may be a name in an older file, so it has a
# recogniser of its own.
SETTING_KEYS: dict[str, keys.Key[Any]] = {
    key.name: key
    for kind in (Transportation, Program)
    for shape in (keys.Text, keys.Choice, keys.Constant, keys.Relations)
    for key in keys_of(kind, shape)
    if key.version == 1
}
# A line with a value for each source, or for each destination.
LINE_KEYS = {key.name: key for key in keys_of(Transportation, keys.Numbers) if len(key.along) == 1}
# Those lines that have relations. The others are further lines beside them.
QUANTITY_KEYS = {key.amounts.name: key for key in keys_of(Transportation, keys.Relations)}
# A table with a cell for each route.
TABLE_KEYS: dict[str, keys.Numbers] = {
    key.name: key
    for shape in (keys.Costs, keys.Limits, keys.Squares)
    for key in keys_of(Transportation, shape)
}
# Those of quadratic terms. A program has a row for each.
SQUARE_KEYS = {key.name: key for key in keys_of(Transportation, keys.Squares)}
# Those tables that are neither above the bar nor below it.
BESIDE_RATIO = tuple(name for name in TABLE_KEYS if name not in ("numerator", "denominator"))
# A row with a cell for each variable.
TERM_KEYS = {key.name: key for key in keys_of(Program, keys.Terms)}

# From a phrase to the name of its key.
SETTINGS = {
    "format": "format",
    "ranking formula": "ranking",
    **_by_heading(SETTING_KEYS.values()),
    **{
        " ".join([*all_words(key.headings[0]), "continued"]): name
        for name, key in SETTING_KEYS.items()
        if isinstance(key, keys.Text)
    },
}
FURTHER_LINES = _by_heading(key for name, key in LINE_KEYS.items() if name not in QUANTITY_KEYS)
TABLE_HEADINGS = _by_heading([*TABLE_KEYS.values(), *TERM_KEYS.values()])


def spoken(key: str) -> str:
    return key.replace("_", " ")
