"""A problem, a result, an analysis or a comparison, briefly enough for a notebook's cell."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import takewhile

from fuzzyfrac.analysis.checking import Verdict
from fuzzyfrac.analysis.comparison import Comparison
from fuzzyfrac.analysis.overview import Analysis
from fuzzyfrac.model.arrays import FuzzyArray
from fuzzyfrac.model.keys import Costs, Limits, Squares, Terms
from fuzzyfrac.model.problem import Problem, Program, Transportation
from fuzzyfrac.model.result import Result
from fuzzyfrac.model.side_by_side import as_stated
from fuzzyfrac.model.validation import counted
from fuzzyfrac.report.document import Block, Cell, Heading, Table, headers, labelled
from fuzzyfrac.report.pictures.shipments import shipments_picture
from fuzzyfrac.report.wording.analysis import comparison_blocks, part_blocks
from fuzzyfrac.report.wording.answer import answer_blocks
from fuzzyfrac.report.wording.plans import fits_grid
from fuzzyfrac.report.wording.statement import stated_values, statement_blocks
from fuzzyfrac.report.wording.style import USUAL
from fuzzyfrac.report.wording.values import as_typed
from fuzzyfrac.report.wording.verdict import report_blocks

_CORNER = 6  # rows and columns that are shown of a large table
_MOST_ROUTES = 10
_MOST_BANDS = 100
_MOST_ROWS = 40
_MOST_TERMS = 15
_MORE = Cell("…", "quiet")


def notebook_blocks(subject: object) -> list[Block]:
    match subject:
        case Transportation() | Program():
            blocks = [*_title(subject), *USUAL.applied(_statement(subject))]
        case Result():
            blocks = [*_answer(subject)]
        case Analysis():
            blocks = [*_answer(subject.result), *part_blocks(subject)]
        case Comparison():
            blocks = [*_title(subject.problem), *comparison_blocks(subject.problem, subject)]
        case Verdict():
            blocks = [*report_blocks(subject)]
        case _:
            blocks = []
    return [_shortened(block) if isinstance(block, Table) else block for block in blocks]


def _title(problem: Problem) -> Iterator[Block]:
    if problem.name:
        yield Heading(problem.name, 1)


def _is_small(problem: Problem) -> bool:
    problem = as_stated(problem)
    if isinstance(problem, Transportation):
        return fits_grid(problem)
    return len(problem.variables) <= _MOST_TERMS and len(problem.constraints) <= _MOST_ROWS


def _statement(problem: Problem) -> Iterator[Block]:
    problem = as_stated(problem)
    blocks = statement_blocks(problem)
    if _is_small(problem):
        yield from blocks
    elif isinstance(problem, Transportation):
        yield from list(blocks)[:-1]  # the last says that the tables are left out
        m, n = problem.numerator.shape
        for title, table, _ in stated_values(problem, Costs, Squares, Limits):
            rows = [(name, table, i * n) for i, name in enumerate(problem.sources[: _CORNER + 1])]
            caption = f"{title}: {counted(m, 'source')}, {counted(n, 'destination')}"
            yield _corner(caption, problem.destinations, rows)
    else:
        yield from takewhile(lambda block: not isinstance(block, Table), blocks)
        rows = [(title, terms, 0) for title, terms, _ in stated_values(problem, Terms, Squares)]
        rows += [
            (f"Constraint {k}", a.coefficients, 0) for k, a in enumerate(problem.constraints, 1)
        ]
        sizes = (
            counted(len(problem.variables), "variable"),
            counted(len(problem.constraints), "constraint"),
        )
        yield _corner(", ".join(sizes), problem.variables, rows)


def _corner(
    caption: str, columns: Sequence[str], rows: Sequence[tuple[str, FuzzyArray, int]]
) -> Table:
    """Each row is a name, an array, and the cell at which the row starts in it."""
    shown, more = columns[:_CORNER], [_MORE] * (len(columns) > _CORNER)
    body = []
    for name, values, start in rows[:_CORNER]:
        cells = range(start, start + len(shown))
        texts = ("–" if values.is_missing(k) else as_typed(values, k) for k in cells)
        body.append([*labelled(name, *texts), *more])
    body += [[_MORE] * len(body[0])] * (len(rows) > _CORNER)
    return Table(caption, [[*headers("", *shown), *more]], body, kind="routes")


def _answer(result: Result) -> Iterator[Block]:
    yield from _title(result.problem)
    yield from answer_blocks(result, None if _is_small(result.problem) else _MOST_ROUTES)
    is_legible = result.shipments is not None and len(result.shipments.cells) <= _MOST_BANDS
    if is_legible and (picture := shipments_picture(result)):
        yield from picture.blocks(draws=True)


def _shortened(table: Table) -> Table:
    if len(table.body) <= _MOST_ROWS + _CORNER:
        return table
    caption = f"{table.caption} (the first {_MOST_ROWS} of {len(table.body):,} rows)"
    return replace(table, caption=caption.strip(), body=table.body[:_MOST_ROWS])
