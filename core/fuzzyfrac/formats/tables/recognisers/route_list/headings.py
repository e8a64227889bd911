"""Finds the row of headings, and what each column holds."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from fuzzyfrac.errors import quoted
from fuzzyfrac.formats.tables.reading.proposal import Unclaimed
from fuzzyfrac.formats.tables.recognisers.route_list.further import further_columns, minimum_columns
from fuzzyfrac.formats.tables.sheets.sheet import Sheet
from fuzzyfrac.formats.tables.vocabulary.headings import (
    BESIDE_RATIO,
    SETTING_KEYS,
    SETTINGS,
)
from fuzzyfrac.formats.tables.vocabulary.phrases import all_words, phrase_of, words_of
from fuzzyfrac.formats.tables.vocabulary.words import (
    DESTINATION_WORDS,
    EITHER_END_WORDS,
    KEYS,
    QUADRATIC_ROLES,
    QUANTITIES,
    SOURCE_WORDS,
    Kind,
    Role,
    role_of,
)
from fuzzyfrac.model import keys

_HEADER_ROWS, _MOST_COLUMNS = 100, 100
_CORNER_WORD = re.compile(
    r"low(?:er|est)?|lo|mid(?:dle)?|medium|mode|most|likely|high(?:er|est)?|hi|upper|left|right|"
    r"cent(?:re|er)|(?:min|max)(?:imum)?|(?:opt|pess)imistic|[lmu]"
)


@dataclass(frozen=True)
class Header:
    row: int
    ends: Mapping[Kind, int]  # the columns of the sources' and the destinations' names
    amounts: Mapping[str, int]  # by key
    relations: Mapping[str, int]  # by the key of their amounts
    coefficients: Mapping[int, str | None]  # each column's role
    others: Sequence[int]
    is_guessed: bool = False  # whether the names, and not their headings, showed the ends

    @property
    def columns(self) -> list[int]:
        """Those that hold names or numbers of the problem."""
        return sorted([*self.ends.values(), *self.amounts.values(), *self.coefficients])


def find_header(unclaimed: Unclaimed, *, by_names: bool = False) -> Header | None:
    texts = (unclaimed.kinds[:_HEADER_ROWS] >= Kind.TEXT).sum(1)
    for row in np.flatnonzero((texts >= 3) & (texts <= _MOST_COLUMNS)).tolist():
        columns = [c for c in unclaimed.filled(row) if unclaimed.kinds[row, c] >= Kind.TEXT]
        ends = _ends(unclaimed.sheet, row, columns)
        guessed = _ends_by_names(unclaimed, row, columns) if by_names and len(ends) < 2 else None
        if header := _header(unclaimed, row, columns, guessed or ends):
            return replace(header, is_guessed=bool(guessed))
    return None


def _header(
    unclaimed: Unclaimed, row: int, columns: list[int], ends: dict[Kind, int]
) -> Header | None:
    sheet, kinds = unclaimed.sheet, unclaimed.kinds
    if len(ends) < 2:
        return None
    below = kinds[row + 1 :]
    first = next(iter(np.flatnonzero((below == Kind.VALUE).any(1))), None)
    if first is None or not below[first, list(ends.values())].any():
        return None
    framed = kinds[row, columns[0]] == Kind.HEADING or kinds[row, columns[-1]] == Kind.SUPPLY
    if framed and Kind.DEMAND in np.delete(kinds[:, columns[0]], row):
        return None  # a textbook table with places named like these headings
    named = all((below[:, c] == Kind.TEXT).any() for c in ends.values())
    rest = [c for c in columns if c not in ends.values()]
    if named:
        _refuse_spread_corners(sheet, row, rest)
    header = _by_headings(unclaimed, row, ends, rest)
    if set(header.coefficients.values()) - {*BESIDE_RATIO, *QUADRATIC_ROLES}:
        return _with_further(unclaimed, header)
    if len([c for c in header.others if Kind.VALUE in below[:, c]]) > 1:
        header = _with_further(unclaimed, header)
    unknown = [c for c in header.others if Kind.VALUE in below[:, c]]
    if len(unknown) > 1:
        unknown = [c for c in unknown if not _heads_shipments(unclaimed, row, c)] or unknown
    if len(unknown) > 1 and named and all(_repeats(unclaimed, row, c) for c in ends.values()):
        one, other = (quoted(sheet.text((row, c))) for c in unknown[:2])
        raise sheet.error(
            (row, unknown[0]),
            f'either {one} or {other} may hold the costs; head the right column "Cost", '
            "and write a fuzzy number in one cell, as (1, 2, 3)",
        )
    if len(unknown) != 1 or not named or not below[first, list(ends.values())].all():
        return None
    return replace(
        header,
        coefficients={**header.coefficients, unknown[0]: None},
        others=[c for c in header.others if c != unknown[0]],
    )


def _with_further(unclaimed: Unclaimed, header: Header) -> Header:
    found = dict(further_columns(unclaimed, header.row, header.ends, header.amounts, header.others))
    others = [column for column in header.others if column not in found.values()]
    return replace(header, amounts={**header.amounts, **found}, others=others)


def _ends(sheet: Sheet, row: int, columns: list[int]) -> dict[Kind, int]:
    phrases = {
        c: " ".join(a for a in words_of(sheet.text((row, c))) if a not in ("name", "id", "node"))
        for c in columns
    }
    ends: dict[Kind, int] = {}
    for side, words in zip(
        QUANTITIES * 2, (SOURCE_WORDS, DESTINATION_WORDS, *[EITHER_END_WORDS] * 2), strict=True
    ):
        for column, phrase in phrases.items():
            end = phrase.split()[0] if phrase.startswith(("from ", "to ")) else phrase
            if end in words and column not in ends.values():
                ends.setdefault(side, column)
    return ends


def _ends_by_names(unclaimed: Unclaimed, row: int, columns: list[int]) -> dict[Kind, int] | None:
    """The first two columns of recurring names, the sources' first unless a heading says not."""
    first = unclaimed.kinds[row + 1 : row + 2].ravel()
    if Kind.VALUE not in first:
        return None
    found = [c for c in columns if first[c] == Kind.TEXT and _repeats(unclaimed, row, c)][:2]
    if len(found) < 2:
        return None
    one, other = (set(words_of(unclaimed.sheet.text((row, c)))) for c in found)
    is_turned = one & DESTINATION_WORDS or other & SOURCE_WORDS
    return dict(zip(QUANTITIES, reversed(found) if is_turned else found, strict=True))


def _heads_shipments(unclaimed: Unclaimed, row: int, column: int) -> bool:
    is_plan = role_of(unclaimed.sheet.text((row, column))) == Role.PLAN
    valued = np.flatnonzero(unclaimed.kinds[row:, column] == Kind.VALUE) + row
    is_idle = all(unclaimed.sheet.text((k, column)) == "0" for k in valued.tolist())
    return is_plan or is_idle or unclaimed.kinds[row, column] == Kind.TOTAL


def _refuse_spread_corners(sheet: Sheet, row: int, columns: list[int]) -> None:
    stems: dict[str, int] = {}
    for column in columns:
        words = all_words(sheet.text((row, column)))
        stem = " ".join(word for word in words if not _CORNER_WORD.fullmatch(word))
        if stem == " ".join(words) or role_of(stem) in (None, Role.CAPACITY, Role.PLAN):
            continue
        if stems.setdefault(stem, column) != column:
            one, other = (quoted(sheet.text((row, c))) for c in (stems[stem], column))
            raise sheet.error(
                (row, stems[stem]),
                f"{one} and {other} look like the corners of a fuzzy number; "
                f"write it in one cell, as (1, 2, 3), under {quoted(stem.capitalize())}",
            )


def _repeats(unclaimed: Unclaimed, header: int, column: int) -> bool:
    """Whether a name recurs in `column`, as it does in a list of routes."""
    rows = np.flatnonzero(unclaimed.kinds[header + 1 :, column] == Kind.TEXT) + header + 1
    return len({unclaimed.sheet.text((row, column)) for row in rows.tolist()}) < len(rows)


def _by_headings(unclaimed: Unclaimed, row: int, ends: dict[Kind, int], rest: list[int]) -> Header:
    sheet, kinds = unclaimed.sheet, unclaimed.kinds[row]
    plain_supply = any(
        kinds[c] == Kind.SUPPLY and not role_of(sheet.text((row, c))) for c in unclaimed.filled(row)
    )
    amounts: dict[str, int] = {}
    minimums = minimum_columns(unclaimed, row, rest)
    relations, coefficients, others = {}, {}, []
    for column in rest:
        text = sheet.text((row, column))
        role, phrase = role_of(text), phrase_of(text)
        key = minimums.get(column) or KEYS.get(Kind(kinds[column]))
        setting = SETTING_KEYS.get(SETTINGS.get(phrase, ""))
        if key and not (role == Role.CAPACITY and plain_supply):
            if amounts.setdefault(key, column) != column:
                other = sheet.address((row, amounts[key]))
                raise sheet.error((row, column), f"this column and {other} mean the same; keep one")
        elif isinstance(setting, keys.Relations):
            relations[setting.amounts.name] = column
        elif role not in (None, Role.PLAN):
            coefficients[column] = role
        else:
            others.append(column)
    return Header(row, ends, amounts, relations, coefficients, others)
