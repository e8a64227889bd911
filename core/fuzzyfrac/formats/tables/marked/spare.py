"""Tables and columns that have no role, but are of the size to be a further objective."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from fuzzyfrac.errors import ProblemError
from fuzzyfrac.formats.tables.chooser.fitting import companion
from fuzzyfrac.formats.tables.chooser.plans import holds_a_plan, with_plans_settled
from fuzzyfrac.formats.tables.reading.beside import headings_over, runs_down, texts_of
from fuzzyfrac.formats.tables.reading.placed import Amounts, Listing, Matrix, Why
from fuzzyfrac.formats.tables.reading.proposal import Findings, Layout, Table
from fuzzyfrac.formats.tables.reading.reading import Reading
from fuzzyfrac.formats.tables.recognisers.survey import STRICT, survey
from fuzzyfrac.formats.tables.sheets.regions import numeric
from fuzzyfrac.formats.tables.sheets.sheet import Range
from fuzzyfrac.formats.tables.vocabulary.hints import (
    speaks_of_fixed_charges,
    speaks_of_limits,
    speaks_of_results,
)
from fuzzyfrac.formats.tables.vocabulary.objectives import described, wording_of
from fuzzyfrac.formats.tables.vocabulary.wider_words import line_keys
from fuzzyfrac.formats.tables.vocabulary.words import Kind, Role, role_of, speaks_of_squares

_MAY_BE_ONE = (None, Role.OBJECTIVE, Role.NUMERATOR, Role.COST, Role.PROFIT, Role.STANDARD)
_NO_TABLE = (Why.TOTALS, Why.PLAN, Why.SENTENCE, Why.STRAY_AMOUNTS)


def left_out_tables(settings: Findings, reading: Reading) -> list[Range]:
    """Those that `reading` leaves out, in the order of the file."""
    if not reading.parts or all(cells.why in _NO_TABLE for cells in reading.left_over):
        return []
    main = reading.parts[0].matrix
    used = [*(a.matrix.area for a in reading.parts), *(a.area for a in reading.amounts)]
    if isinstance(main.cells, Listing):
        return [a for a in _columns(main.area) if not any(map(a.overlaps, used))]
    found = (_fitting(table, main, reading.amounts) for table in _tables(settings))
    return [area for area in found if area and not any(map(area.overlaps, used))]


def rival_tables(settings: Findings, likeliest: Mapping[str, Range]) -> list[Range]:
    """After a refusal: those that may each hold the costs, if there are several."""
    costs, sources = likeliest.get("costs"), likeliest.get("sources")
    if costs and sources and runs_down(costs) and likeliest.get("destinations", costs) != costs:
        found = list(_columns(costs))
    else:
        tables = _tables(settings)
        main = next((a for a in tables if a.labelled and _layout(a)), None)
        layout = main and _layout(main)
        found = [a for t in tables if layout and (a := _fitting(t, layout.matrix, layout.amounts))]
    return found if len(found) > 1 else []


def is_spare(table: Table, main: Table) -> bool:
    """Whether `table` could be an objective beside `main`, and is no plan of it."""
    layout = _layout(main)
    if layout is None:
        return False
    with suppress(ProblemError):
        other = companion(table, layout.matrix)
        return other is not None and not _is_plan(other, layout.amounts)
    return False


def _tables(settings: Findings) -> list[Table]:
    with suppress(ProblemError):
        tables = with_plans_settled(survey(settings, STRICT)).tables
        return [a for a in tables if a.role in _MAY_BE_ONE and not a.is_list]
    return []


def _layout(table: Table) -> Layout | None:
    with suppress(ProblemError):
        return table.layout(frozenset())
    return None


def _fitting(table: Table, main: Matrix, amounts: Sequence[Amounts]) -> Range | None:
    with suppress(ProblemError):
        layout = companion(table, main)
        if layout and layout.matrix.shape == main.shape and not _is_plan(layout, amounts):
            area = layout.matrix.area
            return area if area.size > 1 and all(map(_may_name, headings_over(area))) else None
    return None


def _is_plan(layout: Layout, amounts: Sequence[Amounts]) -> bool:
    """An assignment has no amounts, and its plan only zeros and ones."""
    if not amounts and set(texts_of(layout.matrix.area)) <= {"", "0", "1"}:
        return True
    return holds_a_plan(replace(layout, amounts=tuple(amounts)))


def _may_name(heading: str) -> bool:
    """Whether an objective could be headed so."""
    if wording_of(heading):
        return True
    says = described(heading)  # "Max Z2" and "Time (min)" are no limits, but "Max load" may be
    is_aim = re.fullmatch(r"(?i)[zf] ?\d+", says.name) or heading.endswith(")")
    is_limit = speaks_of_limits(heading) and not is_aim
    is_result = (
        speaks_of_results(heading.lower().replace("total", "")) or role_of(heading) == Role.PLAN
    )
    is_other = speaks_of_squares(heading) or speaks_of_fixed_charges(heading) or line_keys(heading)
    return not (is_limit or is_result or is_other)


def _columns(costs: Range) -> Iterator[Range]:
    """Those of a list of routes that have a heading of no known role, and a number in each row."""
    sheet, header = costs.sheet, costs.first[0] - 1
    filled = costs.kinds[:, 0] != 0
    words = np.isin(sheet.kinds[header], (Kind.TEXT, Kind.HEADING)) & (header >= 0)
    for column in np.flatnonzero(words).tolist():
        area = sheet.area((row, column) for row in (costs.first[0], costs.last[0]))
        heading = sheet.text((header, column))
        if (
            role_of(heading) in _MAY_BE_ONE
            and _may_name(heading)
            and numeric(area.kinds)[filled].all()
        ):
            texts = texts_of(area)
            if texts != [str(k) for k in range(1, len(texts) + 1)] and set(texts) - {"0", ""}:
                yield area
