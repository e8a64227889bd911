"""Finds the headings of several objectives, and the rows that give a weight or a constant.

Such a text may also be a title or the sense of a plain problem. So a copy of its sheet is made in
which it is a heading, and the copy is used only if the tables bear that out.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice

import numpy as np

from fuzzyfrac.formats.tables.reading.objectives import Mention
from fuzzyfrac.formats.tables.recognisers.settings import setting_value
from fuzzyfrac.formats.tables.recognisers.titles import senses_in
from fuzzyfrac.formats.tables.sheets.sheet import Place, Range, Sheet, places_of
from fuzzyfrac.formats.tables.sheets.values import Values
from fuzzyfrac.formats.tables.vocabulary.headings import spoken
from fuzzyfrac.formats.tables.vocabulary.objectives import (
    Wording,
    as_heading,
    described,
    wording_of,
)
from fuzzyfrac.formats.tables.vocabulary.phrases import phrase_of
from fuzzyfrac.formats.tables.vocabulary.words import BOUND_WORDS, Kind

SINGLE_VALUES = ("weight", "numerator_constant", "denominator_constant")

_HINT = re.compile("objective|max|min", re.IGNORECASE)
_ROW_LABEL = re.compile(
    r"(sense|weight|(?:numerator |denominator )?constant) ?(?:[:=] ?(.*))?", re.IGNORECASE
)
_FIRST_ROWS = 1000  # beyond them, a heading follows a blank row or has no numbers beside it
_MOST_LOOKED_AT, _MOST_HEADINGS = 200_000, 200


def find_headings(sheet: Sheet) -> list[Mention]:
    """All that may be one."""
    in_title = wording_of(sheet.title, is_sheet_name=True)
    found = [Mention(sheet, None, sheet.title, in_title)] if in_title else []
    header = _header_of_program(sheet)
    for place in _worded(sheet):
        if len(found) < _MOST_HEADINGS and _HINT.search(text := sheet.text(place)):
            area = _with_name_beside(sheet, place)
            text = ": ".join(sheet.text(a).rstrip(":") for a in area.places)
            says = wording_of(text)
            if header is not None and place[0] >= header:
                says = _of_program_row(sheet, place, header, says, len(found))
            elif _is_our_name(sheet, place):
                continue
            found += [Mention(sheet, area, text, says)] if says else []
    return found


def with_headings(sheet: Sheet, headings: Sequence[Mention]) -> tuple[Sheet, list[Mention]]:
    """The copy, and all that it says of the objectives. `headings` are those of every sheet."""
    own = [heading for heading in headings if heading.sheet is sheet]
    rows = list(_rows_of_settings(sheet, own, is_alone=len(own) == len(headings)))
    texts: dict[Place, str] = {}
    claimed: list[Place] = []
    mentions = []
    for mention in (*own, *rows):
        area, says = mention.area, mention.says
        if area and says.part in SINGLE_VALUES and not mention.values:
            area = sheet.area([area.first, (area.last[0], area.last[1] + 1)])
            value = Values(sheet).fuzzy(area.last, spoken(says.part)).plain
            mention = replace(mention, values={says.part: value})
        if area and (mention.values or mention.is_row):
            claimed += area.places
        elif area:
            texts[area.first] = as_heading(mention.text, says)
            claimed += area.places[1:]
        mentions.append(_with_weight(mention))
    copy = sheet.with_headings(texts, claimed)
    return copy, [mention.on(copy) for mention in mentions]


def _with_weight(mention: Mention) -> Mention:
    if not (text := mention.says.weight):
        return mention
    weight = _number(mention.sheet, mention.area.first, "weight", text) if mention.area else text
    return replace(mention, values={**mention.values, "weight": weight})


def _number(sheet: Sheet, place: Place, key: str, text: str) -> object:
    values = Values(sheet)
    return values.checked(place, spoken(key), lambda _: values.parse(text)).plain


def _worded(sheet: Sheet) -> Iterator[Place]:
    kinds = sheet.kinds
    may_head = ~(kinds == Kind.VALUE.value).any(1)
    may_head[1:] |= ~kinds[:-1].any(1)
    may_head[:_FIRST_ROWS] = True
    return islice(places_of((kinds >= Kind.TEXT.value) & may_head[:, None]), _MOST_LOOKED_AT)


def _with_name_beside(sheet: Sheet, place: Place) -> Range:
    """A row `Objective, Time` has the name in a cell of its own."""
    row, column = place
    beside, kinds = (row, column + 1), sheet.kinds[row]
    is_pair = np.count_nonzero(kinds) == 2 and kinds[column + 1 : column + 2].any()
    if not is_pair or sheet.kinds[beside] < Kind.TEXT:
        return sheet.area([place])
    is_bare = re.fullmatch(r"(?i)(?:objective ?\d*|m(?:ax|in)imi[sz]e) ?:?", sheet.text(place))
    heads_column = Kind.VALUE in sheet.kinds[row + 1 : row + 2, column + 1]
    return sheet.area([place, beside] if is_bare and not heads_column else [place])


def _header_of_program(sheet: Sheet) -> int | None:
    signs = places_of(sheet.kinds[:_FIRST_ROWS] == Kind.RELATION.value)
    found = (
        i for i, j in islice(signs, _FIRST_ROWS) if phrase_of(sheet.text((i, j + 1))) in BOUND_WORDS
    )
    return next(found, None)


def _of_program_row(
    sheet: Sheet, place: Place, header: int, says: Wording | None, count: int
) -> Wording | None:
    """A row without a relation can be nothing but an objective, so `Maximise profit` will do."""
    kinds, text = sheet.kinds[place[0]], sheet.text(place)
    if place[0] == header or Kind.RELATION in kinds or kinds[: place[1]].any():
        return None
    if says is None and Kind.VALUE in kinds:
        is_bare = phrase_of(text) == "objective"
        says = described(text[len("objective") :].strip() if is_bare else text)
        is_symbol = re.fullmatch(r"(?i)[zf] ?\d*", says.name) and says.senses
        is_bound = re.fullmatch("(?i)m(?:ax|in)(?:imum)?", text)
        if not (is_bare or is_symbol or senses_in(text)) or is_bound or says.part != "numerator":
            return None
        says = replace(says, name=says.name or f"Objective {count + 1}")
    return says


def _is_ours(sheet: Sheet) -> bool:
    return bool(sheet.rows) and sheet.text((0, 0)) == "Format"


def _is_our_name(sheet: Sheet, place: Place) -> bool:
    """In our own file, a name or a note may be any text, but a heading starts a table."""
    row, column = place
    if not _is_ours(sheet):
        return False
    if column and sheet.kinds[row, column - 1]:
        return True
    above = sheet.kinds[row - 1, column]
    is_setting = above == Kind.SETTING and not wording_of(sheet.text((row - 1, column)))
    ends_table = is_setting or above in (Kind.BLANK, Kind.DEMAND)
    has_values = np.isin(sheet.kinds[row, column + 1 : column + 2], (Kind.VALUE, Kind.MARK)).any()
    return bool(has_values) and not ends_table and not _follows_values(sheet, place)


def _follows_values(sheet: Sheet, place: Place) -> bool:
    """Whether all the rows above it, up to a blank one, give a weight or a constant."""
    for row in range(place[0] - 1, max(place[0] - _MOST_HEADINGS, -1), -1):
        if not (text := sheet.text((row, place[1]))):
            return True
        if not (says := wording_of(text)) or says.part not in SINGLE_VALUES:
            return False
    return False


def _rows_of_settings(sheet: Sheet, own: Sequence[Mention], *, is_alone: bool) -> Iterator[Mention]:
    """Rows such as `Weight, 2`, each with the wording of the objective that it stands by."""
    found = dict(_labelled_values(sheet)) if own and _header_of_program(sheet) is None else {}
    senses = [area for area, (key, _) in found.items() if key == "sense"]
    for area, (key, text) in found.items():
        owner = _owner(area, own)
        if owner is None or _may_be_name(area, key, owner):
            continue
        says = Wording(owner.says.name, owner.says.number)
        label = sheet.text(area.first)
        if key != "sense":
            values = {key: _number(sheet, area.last, key, text)}
            yield Mention(sheet, area, label, says, values, is_row=True)
        elif not is_alone or senses[1:] or _is_within(area, owner, own):
            sense = setting_value(key, Values(sheet), area.last, text)
            yield Mention(sheet, area, label, replace(says, senses=frozenset([sense])), is_row=True)


def _labelled_values(sheet: Sheet) -> Iterator[tuple[Range, tuple[str, str]]]:
    for row, column in _worded(sheet):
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


def _may_be_name(area: Range, key: str, owner: Mention) -> bool:
    """In our own table of one column, `Weight, 4` is the row of a source."""
    if key != "weight" or owner.area is None or not _is_ours(area.sheet):
        return False
    return bool(np.count_nonzero(area.sheet.kinds[owner.area.first[0]]) == 2)
