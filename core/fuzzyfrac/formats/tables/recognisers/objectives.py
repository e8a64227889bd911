"""Finds the headings of several objectives.

Such a text may also be a title or the sense of a plain problem. So a copy of its sheet is made in
which it is a heading, and the copy is used only if the tables bear that out.
"""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import islice

import numpy as np

from fuzzyfrac.formats.tables.reading.objectives import Mention
from fuzzyfrac.formats.tables.recognisers.objective_rows import (
    SINGLE_VALUES,
    is_ours,
    label_places,
    rows_of_settings,
)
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

_HINT = re.compile("objective|max|min", re.IGNORECASE)
_MOST_HEADINGS, _HEADER_ROWS = 200, 1000


def find_headings(sheet: Sheet) -> list[Mention]:
    """All that may be one."""
    in_title = wording_of(sheet.title, is_sheet_name=True)
    found = [Mention(sheet, None, sheet.title, in_title)] if in_title else []
    header = _header_of_program(sheet)
    for place in label_places(sheet):
        if len(found) < _MOST_HEADINGS and _HINT.search(sheet.text(place)):
            area, text = _whole_heading(sheet, place)
            says = wording_of(text)
            if header is not None and place[0] >= header:
                says = _of_program_row(sheet, place, header, says, len(found))
            elif says and (_is_our_name(sheet, place) or _is_result(sheet, place, says)):
                continue
            found += [Mention(sheet, area, text, says)] if says else []
    return found


def with_headings(sheet: Sheet, headings: Sequence[Mention]) -> tuple[Sheet, list[Mention]]:
    """The copy, and its mentions with their values as text. `headings` are every sheet's."""
    own = [heading for heading in headings if heading.sheet is sheet]
    is_alone, is_program = len(own) == len(headings), _header_of_program(sheet) is not None
    rows = [] if is_program else list(rows_of_settings(sheet, own, is_alone=is_alone))
    texts: dict[Place, str] = {}
    claimed: list[Place] = []
    mentions = []
    for mention in (*own, *rows):
        area, says = mention.area, mention.says
        if area and says.part in SINGLE_VALUES and not mention.values:
            area = sheet.area([area.first, (area.last[0], area.last[1] + 1)])
            if not (text := sheet.text(area.last)):
                raise sheet.error(area.last, f"type the {spoken(says.part)} here")
            mention = replace(mention, area=area, values={says.part: text})
        if area and (mention.values or mention.is_row):
            claimed += area.places
        elif area:
            texts[area.first] = as_heading(mention.text, says)
            texts |= dict.fromkeys(area.places[1:], "")
            claimed += area.places[1:]
        mentions.append(mention)
    copy = sheet.with_headings(texts, claimed)
    return copy, [mention.on(copy) for mention in mentions]


def with_values_read(mention: Mention, ranking: str) -> Mention:
    """They wait for the settings, since a formula takes numbers in any order."""
    sheet = mention.sheet
    values = Values(sheet.under(ranking) if ranking.startswith("formula:") else sheet)
    texts = {**mention.values, **({"weight": mention.says.weight} if mention.says.weight else {})}
    if mention.area is None:
        return replace(mention, values=texts)
    read = {
        key: values.checked(mention.area.last, spoken(key), partial(_parsed, values, text))
        for key, text in texts.items()
    }
    return replace(mention, values=read)


def _parsed(values: Values, text: str, _: str) -> object:
    return values.parse(text).plain


def _whole_heading(sheet: Sheet, place: Place) -> tuple[Range, str]:
    """A title such as `Objective, Time, max` may have its parts in cells of their own."""
    row, column = place
    text, kinds = sheet.text(place), sheet.kinds[row]
    rest = sheet.rows[row][column + 1 :]
    heads_columns = Kind.VALUE in sheet.kinds[row + 1 : row + 2, column + 1 :]
    if 0 < len(rest) < 4 and all(rest) and Kind.VALUE not in kinds and not heads_columns:
        is_bare = re.fullmatch(r"(?i)(?:objective ?\d*|m(?:ax|in)imi[sz]e) ?:?", text)
        name, options = (f"{text.rstrip(':')}: {rest[0]}", rest[1:]) if is_bare else (text, rest)
        aside = f" ({', '.join(options)})" * bool(options)
        if described(f"x{aside}").name == "x":
            return sheet.area([place, (row, column + len(rest))]), name + aside
    return sheet.area([place]), text


def _is_result(sheet: Sheet, place: Place, says: Wording) -> bool:
    """As in `Objective 1, 195`."""
    after = sheet.kinds[place[0], place[1] + 1 :]
    is_one_number = after[after != 0].tolist() == [Kind.VALUE]
    return is_one_number and says.part == "numerator" and not is_ours(sheet)


def _header_of_program(sheet: Sheet) -> int | None:
    signs = places_of(sheet.kinds[:_HEADER_ROWS] == Kind.RELATION.value)
    found = (
        i
        for i, j in islice(signs, _HEADER_ROWS)
        if phrase_of(sheet.text((i, j + 1))) in BOUND_WORDS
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


def _is_our_name(sheet: Sheet, place: Place) -> bool:
    """In our own file, a name or a note may be any text, but a heading starts a table."""
    row, column = place
    if not is_ours(sheet):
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
