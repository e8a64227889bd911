"""From text to a sheet: finds what parts the cells, and mends what saving as text breaks."""

import csv
import io
import re
from collections.abc import Iterator
from functools import lru_cache

from fuzzyfrac.engines.interface import Work, finish
from fuzzyfrac.errors import ProblemError
from fuzzyfrac.formats.numerals import is_grouped
from fuzzyfrac.formats.tables.sheets import pasted
from fuzzyfrac.formats.tables.sheets.arrays import array_rows
from fuzzyfrac.formats.tables.sheets.printouts import printed_rows
from fuzzyfrac.formats.tables.sheets.sheet import CELLS_AT_A_TIME, Sheet, check_extent
from fuzzyfrac.formats.tables.vocabulary.wider_words import line_keys, says_assignment
from fuzzyfrac.formats.tables.vocabulary.words import RELATION_SIGN, Kind, is_corner, kind_of
from fuzzyfrac.fuzzy.written import MAX_NUMBERS
from fuzzyfrac.model.progress import Progress

_BRACKETS = "([{<⟨\u2329\u3008"
_DELIMITERS = "\t;|,"  # a later one often occurs inside the cells of an earlier one
_SAMPLE_LINES, _SAMPLE_WIDTH = 200, 2000
_CHUNK = 1 << 22
_SEPARATOR_LINE = re.compile(r'"?sep=([^\w\s"]|\t)"?[,;\t]*\n', re.IGNORECASE)
_FORMAT_LINE = re.compile(r'"?Format"?([,;\t])"?fuzzyfrac/')
_ENCLOSED = re.compile(rf'"[^"]*"|{pasted.BRACKETED}')
_OPENING = re.compile(rf"\s*+(?:{RELATION_SIGN}|[\d.]+\s*/)?\s*+{pasted.OPENS}")
_CLOSING = re.compile(pasted.CLOSES)
_OPEN_OPTIONS = re.compile(r"(?i)objective[^()]*\((?:min|max|weight)[^()]*")
_ANY_OPENING = re.compile(pasted.OPENS)
_MOST_PIECES = 2 * MAX_NUMBERS  # of a ratio of the longest tuples
_TEXT_FORMULA = re.compile(r'="([^"]*)"')


def text_sheet(text: str) -> Sheet:
    return finish(splitting(text))


def splitting(text: str) -> Work[Sheet]:
    _check_size(text)
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise ProblemError(
            f"line {line} holds a zero byte: the file is neither text nor an .xlsx workbook"
        )
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if stated := _SEPARATOR_LINE.match(text):
        # Spreadsheets hide this line, so it has no row number.
        text, delimiter = text[stated.end() :], stated[1]
    elif own := _FORMAT_LINE.match(text):
        return Sheet((yield from _split(text, own[1])), delimiter=own[1])
    elif rows := array_rows(text) or pasted.marked_up_rows(text):
        return Sheet(_with_corners(rows))
    else:
        delimiter = _likely_delimiter(text)
        if delimiter == "\t" and (rows := printed_rows(text)):
            return Sheet(_with_corners(rows))
    rows = (yield from _split(text, delimiter)) if delimiter else pasted.spaced_rows(text)
    if delimiter and all(len(row) < 2 for row in rows) and '"' in text:
        # A spreadsheet that did not know the delimiter has quoted each line whole.
        rows = yield from _split("\n".join("".join(row) for row in rows), delimiter)
    return Sheet(_with_corners(rows), delimiter=delimiter)


def _check_size(text: str) -> None:
    lines = cells = 0
    for start in range(0, len(text), _CHUNK):
        chunk = text[start : start + _CHUNK]
        lines += max(chunk.count("\n"), chunk.count("\r"))
        cells += max(
            chunk.count(mark) for mark in f"{_DELIMITERS} &" if mark in chunk or mark == ","
        )
        check_extent(lines, cells)


def _likely_delimiter(text: str) -> str:
    """The empty string stands for spaces."""
    found = zip(range(_SAMPLE_LINES), re.finditer(r"[^\n]+", text), strict=False)
    whole = [
        text[line.start() : min(line.end(), line.start() + _SAMPLE_WIDTH)] for _, line in found
    ]
    if sum(line.count('"') == 2 and line[0] == line[-1] == '"' for line in whole) > len(whole) / 2:
        whole = [line.strip('"') for line in whole]
    # Tabs after another delimiter only line the columns up.
    lines = [re.sub(r"(?<=[,;|])\t+", "", _ENCLOSED.sub("0", line)) for line in whole]
    votes = {mark: sum(_parts_values(line, mark) for line in lines) for mark in _DELIMITERS}
    if not any(votes.values()):
        return max(
            ["", *_DELIMITERS],
            key=lambda mark: sum(bool(mark) and mark in a for a in lines) > len(lines) / 2,
        )
    delimiter = next(mark for mark in _DELIMITERS if 2 * votes[mark] > max(votes.values()))
    spaced = [line.split() for line in lines if _is_spaced(line)]
    if len(spaced) >= max(2, votes[delimiter]) and delimiter != "\t":
        return ""
    return delimiter


def _parts_values(line: str, delimiter: str) -> bool:
    cells = line.split(delimiter, 8)
    return len(cells) > 1 and any(kind_of(cell) == Kind.VALUE for cell in cells)


def _is_spaced(line: str) -> bool:
    """Whether spaces part the line's numbers, so that its commas are inside them."""
    words = line.split()
    return sum(kind_of(word) == Kind.VALUE for word in words[:20]) > 1 and all(
        not re.search("[,;|]", word) or is_grouped(word) or re.fullmatch(r"\W?\d+,\d+\W?", word)
        for word in words
    )


def _split(text: str, delimiter: str) -> Work[list[list[str]]]:
    rows: list[list[str]] = []
    height, due = text.count("\n") + 2, 0
    has_brackets = any(bracket in text for bracket in _BRACKETS)
    has_text_formulas = '="' in text
    for row in _records(text, delimiter):
        if (due := due - len(row) - 1) < 0:
            due = CELLS_AT_A_TIME
            yield Progress("Reading the cells", 0, len(rows) / height)
        joined = "".join(row)
        if has_brackets and any(bracket in joined for bracket in _BRACKETS):
            row = _rejoined(row, delimiter)
        if " " in joined or not joined.isprintable():
            row = list(map(str.strip, row))
        if has_text_formulas:
            row = [match[1] if (match := _TEXT_FORMULA.fullmatch(a)) else a for a in row]
        while row and not row[-1]:
            row.pop()
        rows.append(row)
    return rows


def _records(text: str, delimiter: str) -> Iterator[list[str]]:
    # A quote left open swallows all that follows it, and so this last line too.
    lines = io.StringIO(f"{text}\n\n", newline="")
    count = width = 0
    try:
        for row in csv.reader(lines, delimiter=delimiter, skipinitialspace=True):
            count, width = count + 1, len(row)
            yield row
    except csv.Error:
        raise ProblemError(
            f"row {count + 1}: a cell is longer than the limit of "
            f"{csv.field_size_limit():,} characters, or a quotation mark is never closed"
        ) from None
    if width:
        place = count - 1, width - 1
        raise Sheet([]).error(place, "a quotation mark opens here and is never closed")


def _rejoined(row: list[str], delimiter: str) -> list[str]:
    """Puts together the fuzzy numbers that were cut up for lack of quotes."""
    cells, start, formula = [], 0, _formula_start(row)
    while start < len(row):
        end = start + 1
        if (start == formula or _OPENING.match(row[start])) and (depth := _depth(row[start])) > 0:
            for last in range(end, min(start + _MOST_PIECES, len(row))):
                if (depth := depth + _depth(row[last])) <= 0:
                    whole = delimiter.join(row[start : last + 1])
                    end = last + 1 if start == formula or kind_of(whole) == Kind.VALUE else end
                    break
        cells.append(delimiter.join(row[start:end]))
        start = end
    return cells


def _formula_start(row: list[str]) -> int | None:
    """The cell in which a ranking formula, or an objective's options, leave a bracket open."""
    first = next((k for k, cell in enumerate(row) if cell), 0)
    if _OPEN_OPTIONS.fullmatch(row[first]):
        return first
    if not pasted.RANKING.match(row[first]):
        return None
    return next((k for k in range(first, min(first + 2, len(row))) if _depth(row[k]) > 0), None)


@lru_cache(maxsize=1 << 12)
def _depth(text: str) -> int:
    """How many more brackets it opens than it closes."""
    return len(_ANY_OPENING.findall(text)) - len(_CLOSING.findall(text))


def _with_corners(rows: list[list[str]]) -> list[list[str]]:
    """Gives back its empty corner to a row of names that starts at the margin."""
    filled = [row for row in rows if row]
    is_assignment = any(map(says_assignment, filled[:_SAMPLE_LINES] + filled[-_SAMPLE_LINES:]))
    is_assignment |= _is_square_under_names(filled)
    earlier: set[frozenset[str]] = set()
    for row, below, further in zip(filled, filled[1:], [*filled[2:], []], strict=False):
        lacking = len(below) - len(row)
        if lacking not in (1, 2) or kind_of(below[0]) not in (Kind.TEXT, Kind.MARK, Kind.VALUE):
            continue
        last = row[-2] if len(row) > 1 and line_keys(row[-1]) else row[-1]
        labelled = not {kind_of(last), kind_of(row[-1])}.isdisjoint((Kind.SUPPLY, Kind.DEMAND))
        names = frozenset(row[:-1] if labelled else row)
        if not row[0] or is_corner(row[0]) or len(row) < 2 or len(further) < len(row):
            continue
        if kind_of(below[-1]) not in (Kind.VALUE, Kind.MARK) or kind_of(row[0]) > Kind.TEXT:
            continue
        if not labelled and kind_of(below[0]) == Kind.VALUE:
            continue
        only_names = all(kind_of(cell) in (Kind.TEXT, Kind.MARK) for cell in row)
        is_header = labelled or names in earlier or (is_assignment and only_names)
        if is_header if lacking == 1 else only_names and not labelled:
            earlier.add(names)
            row.insert(0, "")
    return rows


def _is_square_under_names(rows: list[list[str]]) -> bool:
    """Whether they end in n names, and then n rows of a name and n values."""
    n = len(rows[-1]) - 1 if rows else 0
    lengths = [len(row) for row in rows[-n - 1 :]]
    return n > 1 and lengths == [n] + [n + 1] * n and kind_of(rows[-1][0]) == Kind.TEXT
