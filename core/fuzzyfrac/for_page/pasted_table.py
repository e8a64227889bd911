"""One table of a problem, pasted with or without its names and amounts. Cells stay text."""

import re
from contextlib import suppress
from dataclasses import dataclass, field

from fuzzyfrac.engines.interface import finish
from fuzzyfrac.errors import ProblemError, quoted
from fuzzyfrac.formats.files import opening
from fuzzyfrac.formats.modelling.languages import language_of
from fuzzyfrac.formats.opening import File, Marks
from fuzzyfrac.formats.tables.reading.matching import positions
from fuzzyfrac.formats.tables.sheets.delimited import text_sheet
from fuzzyfrac.formats.tables.sheets.sheet import tidy_name
from fuzzyfrac.formats.tables.vocabulary.objectives import Wording, described, wording_of
from fuzzyfrac.formats.tables.vocabulary.words import KEYS, Kind, is_corner, kind_of

__all__ = ["PastedTable", "positions", "quoted", "stands_alone", "table_in"]


@dataclass(frozen=True)
class PastedTable:
    """`amounts` holds the margins, as "supply" and "demand"."""

    cells: list[list[str]]
    row_names: list[str] | None
    column_names: list[str] | None
    amounts: dict[str, list[str]] = field(default_factory=dict)
    heading: Wording = field(default_factory=Wording)

    def transposed(self) -> "PastedTable":
        cells = [list(column) for column in zip(*self.cells, strict=True)]
        return PastedTable(cells, self.column_names, self.row_names, self.amounts, self.heading)


def stands_alone(text: str, key: str | None) -> bool:
    """Whether it is a problem with several objectives, or else has a table `key` of its own."""
    if key and _is_model(text):
        return True
    with suppress(ProblemError):
        file = File("The pasted text", text.encode(errors="replace"))
        problem, _ = finish(opening([file], Marks()))
        return len(problem.objectives or ()) > 1 or getattr(problem, key or "", None) is not None
    return False


def table_in(text: str) -> PastedTable | None:
    """None for a text without numbers, such as a list of names. Refuses more than one table."""
    if _is_model(text):
        raise ProblemError("it is not a table")
    rows = [row for row in text_sheet(text).rows if any(row)]
    titles = []
    while rows[1:] and _is_label(rows[0][0]) and not any(rows[0][1:]):
        titles.append(rows.pop(0)[0])
    if not any(map(_has_value, rows)):
        return None
    header = rows.pop(0) if rows[1:] and _is_header(rows) else None
    width, firsts = max(map(len, rows)), [row[0] for row in rows]
    is_named = _are_names(firsts) or _is_margin(firsts[-1]) or bool(header and not header[0])
    if header and is_named and (len(header) >= width or not header[0]):
        titles.append(header.pop(0))
    width = max(width - is_named, len(header or ()))
    cells = [_padded(row[is_named:], width) for row in rows]
    row_names = [*map(tidy_name, firsts)] if is_named else None
    column_names = [*map(tidy_name, _padded(header, width))] if header else None
    is_repeated = any(len({*names}) < len(names) for names in (row_names, column_names) if names)
    if is_repeated or ((is_named or header) and any(map(_are_names, cells))):
        raise ProblemError("it is not one table with a row and a column for each name")
    return _with_margins(PastedTable(cells, row_names, column_names, {}, _heading(titles)))


def _with_margins(table: PastedTable) -> PastedTable | None:
    """Takes off the last row and column if they are labelled. Sources come to be the rows."""
    lines: list[tuple[Kind, list[str]] | None] = []
    for _ in "rows", "columns":
        names, line = table.row_names, None
        if names and _is_margin(names[-1]):
            line = kind_of(names.pop()), table.cells.pop()
        if not (table.cells and table.cells[0]):
            return None
        lines.append(line)
        table = table.transposed()
    sizes = len(table.cells[0]), len(table.cells)
    for line, size in zip(lines, sizes, strict=True):
        if line:
            table.amounts[KEYS[line[0]]] = line[1][:size]
    below, beside = (line and line[0] for line in lines)
    if below and below == beside:
        raise ProblemError(f"both its margins are labelled as {KEYS[below]}")
    return table.transposed() if below == Kind.SUPPLY or beside == Kind.DEMAND else table


def _heading(titles: list[str]) -> Wording:
    title = next((a for a in titles if a and not is_corner(a)), "")
    return wording_of(title) or described(title)


def _is_model(text: str) -> bool:
    return bool(re.match(r'\s*\{\s*"', text) or language_of(text))


def _is_header(rows: list[list[str]]) -> bool:
    """Numbered columns show themselves by an empty corner above names, or by "Supply"."""
    first, *others = rows
    is_above_names = not first[0] and _are_names([row[0] for row in others])
    is_of_names = _are_names(first[1:]) and not _has_value(first)
    return is_of_names or _is_margin(first[-1]) or is_above_names


def _is_label(text: str) -> bool:
    return kind_of(text) > Kind.MARK and text.lower() not in ("inf", "∞")


def _is_margin(text: str) -> bool:
    return kind_of(text) in KEYS


def _has_value(texts: list[str]) -> bool:
    return any(kind_of(text) == Kind.VALUE for text in texts)


def _are_names(texts: list[str]) -> bool:
    return not _has_value(texts) and any(map(_is_label, texts))


def _padded(texts: list[str], width: int) -> list[str]:
    return texts + [""] * (width - len(texts))
