"""What a reading leaves over, and what in it gives cause for doubt."""

from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from fuzzyfrac.errors import ProblemError
from fuzzyfrac.formats.tables.reading.beside import headings_over
from fuzzyfrac.formats.tables.reading.placed import LeftOver, Why
from fuzzyfrac.formats.tables.reading.proposal import Findings, Table
from fuzzyfrac.formats.tables.reading.reading import Doubt, Reading
from fuzzyfrac.formats.tables.sheets.regions import patches
from fuzzyfrac.formats.tables.sheets.sheet import Range, Sheet, places_of
from fuzzyfrac.formats.tables.sheets.units import unit_fault
from fuzzyfrac.formats.tables.vocabulary.words import Kind, Role

_MOST_LABELS = 200
_MOST_TITLED = 9  # a note lists no more


def with_left_over(
    reading: Reading, findings: Findings, used: Collection[Table], lenders: Collection[Table]
) -> Reading:
    """`reading`, with an account of the sheets and the tables that it does not use."""
    sheets = {table.sheet for table in (*used, *lenders)} | {a.sheet for a in reading.amounts}
    if findings.is_program:
        sheets.add(findings.stated["constraints"].area.sheet)
    unused = [table for table in findings.tables if table not in used]
    left_over = [*reading.left_over, *_other_sheets(findings, sheets)]
    for table in unused if findings.own_format else [*unused, *findings.unfilled]:
        if table in lenders:
            left_over += [] if table.is_list else [LeftOver(table.area, Why.LENT_AMOUNTS)]
        elif table.sheet in sheets and reading.is_loose:
            left_over += _numbers_in(table, findings)
        elif table.sheet in sheets:
            heading = table.heading if table.role else _title_of(table, left_over)
            left_over.append(LeftOver(table.area, Why.OTHER_TABLE, heading))
    could_divide = (
        bool(left_over)
        and not reading.has_denominator_table
        and any(min(a.size) > 1 and a.role != Role.PLAN for a in unused)
    )
    return replace(
        reading,
        left_over=tuple(left_over),
        could_divide=could_divide,
        unless_ratio=_stray_denominator(findings, unused) if could_divide else None,
        sheet_notes={a: notes for a, notes in findings.sheet_notes.items() if a in sheets},
    )


def quantity_with_unit(findings: Findings) -> Doubt | None:
    """Such as `30 tons`. It passes for a name, which leaves its table without quantities."""
    for sheet, rest in findings.rests.items():
        labels = places_of((rest.kinds == Kind.SUPPLY.value) | (rest.kinds == Kind.DEMAND.value))
        for row, column in islice(labels, _MOST_LABELS):
            for place in (row + 1, column), (row, column + 1):
                if place[0] < len(sheet.rows) and (fault := unit_fault(sheet.text(place))):
                    return Doubt.at(sheet, place, fault)
    return None


def _title_of(table: Table, listed: Collection[LeftOver]) -> str | None:
    if min(table.size) > 1 and len(listed) < _MOST_TITLED:
        with suppress(ProblemError):
            return next(headings_over(table.layout(frozenset()).matrix.area), None)
    return None


def _numbers_in(table: Table, findings: Findings) -> Iterator[LeftOver]:
    """Between the lists that were taken out, what is left of a sheet is no table."""
    values = findings.rests[table.sheet].kinds[table.area.index] == Kind.VALUE.value
    for area in patches(table.sheet, values, table.area.first):
        yield LeftOver(area, Why.OTHER_TABLE, next(headings_over(area), None))


def _other_sheets(findings: Findings, used: Collection[Sheet]) -> Iterator[LeftOver]:
    for sheet, rest in findings.rests.items():
        if sheet in used or not rest.kinds.any():
            continue
        if not findings.own_format or Kind.VALUE in rest.kinds:
            height, width = rest.kinds.shape
            yield LeftOver(Range(sheet, (0, 0), (height - 1, width - 1)), Why.OTHER_SHEET)


def _stray_denominator(findings: Findings, unused: list[Table]) -> Doubt | None:
    """Leaving out a table that is called the denominator would solve another problem."""
    for table in unused:
        for row in range(max(0, table.last_row - table.size[0]), table.last_row + 1):
            for column in findings.rests[table.sheet].filled(row):
                if table.sheet.text((row, column)).strip().casefold() == "denominator":
                    cause = "a denominator's heading must be in its top left corner, or above it"
                    return Doubt.at(table.sheet, (row, column), cause)
    return None
