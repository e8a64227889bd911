"""What stands beside a line of amounts, or around a block of costs: names, signs and labels."""

from collections.abc import Iterator

import numpy as np

from fuzzyfrac.formats.tables.reading.placed import Amounts
from fuzzyfrac.formats.tables.sheets.sheet import Place, Range, tidy_name
from fuzzyfrac.formats.tables.vocabulary.words import Kind, is_corner, role_of, split_relation

_NEAR = 3  # cells between a table and its heading


def runs_down(line: Range) -> bool:
    return line.shape[1] == 1 and line.shape[0] > 1


def parallel(line: Range, step: int) -> Range | None:
    """The line so many columns to the right, or rows below."""
    return line.moved(0, step) if runs_down(line) else line.moved(step, 0)


def lines_before(line: Range, most: int) -> Iterator[Range]:
    """Those to the left or above, the nearest first."""
    for step in range(1, most + 1):
        if (other := parallel(line, -step)) is None:
            return
        yield other


def ahead_of(line: Range) -> Place | None:
    """The cell before the line's first, where its label would be."""
    before = line.moved(-1, 0) if runs_down(line) else line.moved(0, -1)
    return before.first if before else None


def texts_of(line: Range) -> list[str]:
    return [tidy_name(line.sheet.text(place)) for place in line.places]


def holds_only(line: Range | None, *kinds: Kind) -> bool:
    return line is not None and bool(np.isin(line.kinds, kinds).all())


def holds_names(line: Range | None) -> bool:
    if line is None or not holds_only(line, Kind.TEXT, Kind.MARK) or Kind.TEXT not in line.kinds:
        return False
    return len(set(texts_of(line))) == line.size


def is_sign(text: str) -> bool:
    relation, rest = split_relation(text)
    return relation is not None and not rest


def holds_signs(line: Range | None) -> bool:
    return (
        line is not None and holds_only(line, Kind.RELATION) and all(map(is_sign, texts_of(line)))
    )


def is_turned(supply: Amounts, demand: Amounts) -> bool:
    """Whether the supplies run across and the demands down, as beside a transposed table."""
    return runs_down(demand.area) and not runs_down(supply.area) and len(supply.places) > 1


def headings_over(area: Range) -> Iterator[str]:
    """The texts in the top left corner of a block of numbers, and above it; the nearest first."""
    return map(area.sheet.text, heading_places(area))


def heading_places(area: Range) -> Iterator[Place]:
    sheet, (top, left) = area.sheet, area.first
    if area.shape[0] == 1 and left and sheet.kinds[top, left - 1] >= Kind.TEXT:
        yield top, left - 1
    if runs_down(area) and top and sheet.kinds[top - 1, left] >= Kind.TEXT:
        yield top - 1, left
        return
    for row in range(top - 1, max(top - 1 - _NEAR, -1), -1):
        cells = sheet.kinds[row, max(left - 2, 0) : area.last[1] + 1]
        if row < top - 1 and Kind.VALUE in cells:
            return
        for column in range(max(left - 2, 0), left + 1):
            text, is_name = (
                sheet.text((row, column)),
                column == left and np.count_nonzero(cells) > 1,
            )
            is_of_names = is_corner(text) and not role_of(text)
            if sheet.kinds[row, column] >= Kind.TEXT and not (is_name or is_of_names):
                yield row, column
