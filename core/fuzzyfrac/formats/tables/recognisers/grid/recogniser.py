"""Proposes a table for each block of a sheet."""

from collections.abc import Iterator

import numpy as np

from fuzzyfrac.errors import ProblemError
from fuzzyfrac.formats.tables.reading.placed import Amounts, Crossing, LeftOver, Matrix, Why
from fuzzyfrac.formats.tables.reading.proposal import Findings, Layout, Proposal, Table, Unclaimed
from fuzzyfrac.formats.tables.recognisers.grid.costs import Unfilled, trimmed, with_body
from fuzzyfrac.formats.tables.recognisers.grid.cutting import Block, find_blocks
from fuzzyfrac.formats.tables.recognisers.grid.further import with_further_lines
from fuzzyfrac.formats.tables.recognisers.grid.labels import (
    Lines,
    heading_of,
    labelled_lines,
    with_labelled_margins,
)
from fuzzyfrac.formats.tables.recognisers.grid.margins import with_margins
from fuzzyfrac.formats.tables.recognisers.grid.names import with_names
from fuzzyfrac.formats.tables.sheets.sheet import Place
from fuzzyfrac.formats.tables.vocabulary.headings import TABLE_KEYS
from fuzzyfrac.formats.tables.vocabulary.words import (
    KEYS,
    NOUNS,
    QUADRATIC_ROLES,
    QUANTITIES,
    SIDES,
    Kind,
)
from fuzzyfrac.model import keys


def propose_grids(unclaimed: Unclaimed, earlier: Findings) -> Proposal:
    blocks, rest = find_blocks(unclaimed)
    tables, unfilled = [], []
    for block in blocks:
        table = _table(block, earlier)
        if (block.kinds == Kind.VALUE).any():
            tables.append(table)
        elif table.labelled or (table.role and len(block.rows) > 1 and len(block.columns) > 1):
            unfilled.append(table)
    return Proposal(rest, tuple(tables), tuple(unfilled))


def _table(block: Block, earlier: Findings) -> Table:
    rows, columns = with_further_lines(*labelled_lines(block), is_assignment=earlier.is_assignment)
    heading, role = heading_of(rows)
    unfilled: Unfilled = "skipped" if earlier.own_format else "refused"
    if isinstance(TABLE_KEYS.get(role or ""), keys.Limits) or role in QUADRATIC_ROLES:
        unfilled = "kept"
    return Table(
        block.area,
        heading,
        role,
        labelled=bool(rows.labelled(*QUANTITIES) or columns.labelled(*QUANTITIES)),
        size=(len(rows.with_values()), len(columns.with_values())),
        layout=lambda unlabelled: _layout(*_divided(rows, columns, unfilled), unlabelled),
        lists=lambda: tuple(_lists(*_divided(rows, columns, unfilled))),
    )


def _divided(rows: Lines, columns: Lines, unfilled: Unfilled) -> tuple[Lines, Lines]:
    """Tells apart the lines of labelled quantities, of names and of costs."""
    rows, columns = with_labelled_margins(rows, columns)
    for step in with_names, with_body:
        rows = step(rows, columns)
        columns = step(columns, rows)
    columns = trimmed(columns, rows, unfilled)
    return trimmed(rows, columns, unfilled), columns


def _layout(rows: Lines, columns: Lines, unlabelled: frozenset[Kind]) -> Layout:
    block = rows.block
    wanted = unlabelled - {kind for a in (rows, columns) for kind, _ in a.labels.values()}
    rows, columns = with_margins(rows, columns, wanted)
    if not rows.body or not columns.body:
        raise ProblemError(f"the table in {block.area} has no costs")
    cells = Crossing([block.rows[i] for i in rows.body], [block.columns[j] for j in columns.body])
    found = {Kind.DEMAND: _names(rows, columns), Kind.SUPPLY: _names(columns, rows)}
    named = {side: names for side, names in found.items() if names is not None}
    layout = Layout(
        Matrix(block.sheet, cells, named),
        tuple(_lists(rows, columns)),
        _grand_total(rows, columns),
        (*_left_over(rows), *_left_over(columns)),
        guessed=any(a.margin not in (None, *a.labelled(*QUANTITIES)) for a in (rows, columns)),
    )
    return layout if rows.side == Kind.DEMAND else layout.transposed()


def _grand_total(rows: Lines, columns: Lines) -> Place | None:
    if rows.margin is None or columns.margin is None:
        return None
    holds_value = rows.kind(rows.margin, columns.margin) == Kind.VALUE
    return rows.place(rows.margin, columns.margin) if holds_value else None


def _lists(rows: Lines, columns: Lines) -> Iterator[Amounts]:
    """The lines of amounts, whether beside a body or by themselves."""
    for lines, across in (rows, columns), (columns, rows):
        found = {line: KEYS[lines.labels[line][0]] for line in lines.labelled(*QUANTITIES)}
        if lines.margin is not None:
            found[lines.margin] = KEYS[lines.side]
        further = dict(lines.further)
        for line, key in (found | further).items():
            in_margin = SIDES[key] == lines.side if line in further else line == lines.margin
            beside_body = in_margin and bool(lines.body or lines.names is not None)
            positions = across.body if beside_body else lines.values_in(line)
            if not lines.kinds[line].take(positions).any():
                continue
            names, relations = _names(lines, across) if beside_body else None, None
            is_mirrored = False
            if lines.relations and line in found:
                _, nearest = min((abs(other - line), other) for other in lines.relations)
                relations = [lines.place(nearest, k) for k in positions]
                is_mirrored = nearest == line + 1 and nearest + 1 in lines.totals()
            yield Amounts(
                key,
                lines.block.sheet,
                [lines.place(line, k) for k in positions],
                None if names is None else list(names),
                relations,
                lines.place(line, lines.labels[line][1]) if line in lines.labels else None,
                is_mirrored,
            )


def _names(lines: Lines, across: Lines) -> dict[str, Place] | None:
    if lines.names is None:
        return None
    places = (lines.place(lines.names, k) for k in across.body)
    return lines.block.sheet.names(places, NOUNS[lines.side])


def _left_over(lines: Lines) -> Iterator[LeftOver]:
    totals = lines.totals()
    for line in [*lines.left_out, *totals]:
        if line != lines.margin:
            ends = np.flatnonzero(lines.kinds[line])[[0, -1]].tolist()
            area = lines.block.sheet.area(lines.place(line, k) for k in ends)
            why = Why.TOTALS if line in totals else Why.OTHER_LINE
            yield LeftOver(area, why, lines.text(line, ends[0]))
