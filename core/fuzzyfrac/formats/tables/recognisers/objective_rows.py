"""Rows such as `Weight, 2`, which belong to the objective whose table they stand by."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice, takewhile

import numpy as np

from fuzzyfrac.formats.tables.reading.objectives import Mention, by_objective
from fuzzyfrac.formats.tables.recognisers.settings import setting_value
from fuzzyfrac.formats.tables.sheets.sheet import Place, Range, Sheet, places_of
from fuzzyfrac.formats.tables.sheets.values import Values
from fuzzyfrac.formats.tables.vocabulary.objectives import Wording
from fuzzyfrac.formats.tables.vocabulary.words import Kind

SINGLE_VALUES = ("weight", "numerator_constant", "denominator_constant")

_ROW_LABEL = re.compile(
    r"(sense|weight|(?:numerator |denominator )?constant) ?(?:[:=] ?(.*))?", re.IGNORECASE
)
_FIRST_ROWS = 1000  # beyond them, a label follows a blank row or has few numbers beside it
_MOST_LOOKED_AT = 200_000


def label_places(sheet: Sheet) -> Iterator[Place]:
    kinds = sheet.kinds
    may_head = ~(kinds == Kind.VALUE.value).any(1) | (np.count_nonzero(kinds, axis=1) <= 2)
    may_head[1:] |= ~kinds[:-1].any(1)
    may_head[:_FIRST_ROWS] = True
    return islice(places_of((kinds >= Kind.TEXT.value) & may_head[:, None]), _MOST_LOOKED_AT)


def is_ours(sheet: Sheet) -> bool:
    return bool(sheet.rows) and sheet.text((0, 0)) == "Format"


def rows_of_settings(sheet: Sheet, own: Sequence[Mention], *, is_alone: bool) -> Iterator[Mention]:
    """Rows such as `Weight, 2`, each with the wording of the objective that it stands by."""
    found = dict(_labelled_values(sheet)) if own else {}
    yield from _weights(sheet, own)
    senses = [area for area, (key, _) in found.items() if key == "sense"]
    for area, (key, text) in found.items():
        owner = _owner(area, own)
        if owner is None or _has_source_named(sheet.text(area.first), own):
            continue
        says = Wording(owner.says.name, owner.says.number)
        label = sheet.text(area.first)
        if key != "sense":
            yield Mention(sheet, area, label, says, {key: text}, is_row=True)
        elif not is_alone or senses[1:] or _is_within(area, owner, own):
            sense = setting_value(key, Values(sheet), area.last, text)
            yield Mention(sheet, area, label, replace(says, senses=frozenset([sense])), is_row=True)


def _weights(sheet: Sheet, own: Sequence[Mention]) -> Iterator[Mention]:
    """A row `Weights, 0.3, 0.7`, after a blank one, has a value for each objective in turn."""
    owners = [group[0].says for group in by_objective(own, exact=False)]
    for row, column in label_places(sheet) if owners[1:] else ():
        label, *texts = sheet.rows[row][column:][: len(owners) + 2]
        is_apart = not (row and sheet.kinds[row - 1].any())
        if label.lower().rstrip(":") == "weights" and is_apart and len(texts) == len(owners):
            for k, (says, text) in enumerate(zip(owners, texts, strict=True), column + 1):
                area, whose = sheet.area([(row, k)]), Wording(says.name, says.number)
                yield Mention(sheet, area, label, whose, {"weight": text}, is_row=True)


def _labelled_values(sheet: Sheet) -> Iterator[tuple[Range, tuple[str, str]]]:
    for row, column in label_places(sheet):
        if not (match := _ROW_LABEL.fullmatch(sheet.text((row, column)))):
            continue
        key = match[1].lower().replace(" ", "_")
        key = "numerator_constant" if key == "constant" else key
        last = row, column + (not match[2])
        text = match[2] or sheet.text(last)
        stands_apart = not sheet.text((row, last[1] + 1)) and not (
            column and sheet.kinds[row, column - 1]
        )
        if (
            text
            and stands_apart
            and (key == "sense" or match[2] or sheet.kinds[last] == Kind.VALUE)
        ):
            yield sheet.area([(row, column), last]), (key, text)


def _owner(area: Range, own: Sequence[Mention]) -> Mention | None:
    """The nearest heading above; or the one below, if a blank row parts it only from those."""
    row, column = area.first
    placed: Mapping[Place, Mention] = {
        a.area.first: a for a in own if a.area and a.says.part not in SINGLE_VALUES
    }
    if len({a.says.number or a.says.name for a in own}) == 1:
        return own[0]
    edge = max((left for _, left in placed if left <= column), default=None)
    rows = [top for top, left in placed if left == edge]
    above = max((top for top in rows if top < row), default=None)
    below = min((top for top in rows if top > row), default=None)
    joined = (top for top in (above, below) if top is not None and _are_joined(area, top))
    top = next(joined, above)
    return None if top is None or edge is None else placed[top, edge]


def _are_joined(area: Range, other_row: int) -> bool:
    first, last = sorted((area.first[0], other_row))
    return bool(area.sheet.kinds[first : last + 1].any(1).all())


def _is_within(area: Range, owner: Mention, own: Sequence[Mention]) -> bool:
    """A lone sense is the file's own, unless it stands among the rows of one objective."""
    if owner.area is None or not _are_joined(area, owner.area.first[0]):
        return False
    return owner is not own[0] or area.first > owner.area.first


def _has_source_named(label: str, own: Sequence[Mention]) -> bool:
    """In our own file, whose tables of one column have rows such as `Weight, 4`."""
    first = next((a.area for a in own if a.area and a.says.part == "numerator"), None)
    if first is None or not is_ours(first.sheet):
        return False
    starts = (row[0] if row else "" for row in islice(first.sheet.rows, first.first[0], None))
    return label in takewhile(lambda text: text not in ("", "Demand"), starts)
