"""The problem itself, as the opening of a worked solution."""

from collections.abc import Iterator

from fuzzyfrac.fuzzy.trapezoid import ZERO
from fuzzyfrac.model.arrays import FuzzyArray
from fuzzyfrac.model.problem import Problem, Program, Transportation
from fuzzyfrac.report.document import Block, Cell, Paragraph, Table, headers, labelled
from fuzzyfrac.report.plans import SIGNS, fits_grid, route_rows


def statement_blocks(problem: Problem) -> Iterator[Block]:
    if problem.note:
        yield Paragraph(problem.note, "note")
    goal = "Minimise" if problem.sense == "min" else "Maximise"
    what = (
        "R(N), the rank of the total"
        if problem.denominator is None
        else "R(N) / R(D), the ratio of the ranked totals"
    )
    text = f"{goal} {what}, under the ranking {problem.ranking}."
    for letter, constant in (
        ("N", problem.numerator_constant),
        ("D", problem.denominator_constant),
    ):
        text += f" {letter} includes the constant {constant}." * (constant != ZERO)
    yield Paragraph(text)
    if isinstance(problem, Program):
        yield _program(problem)
    elif fits_grid(problem):
        yield from _routes(problem)
    else:
        m, n = problem.numerator.shape
        yield Paragraph(
            f"The tables, with {m:,} sources and {n:,} destinations, are left out.", "note"
        )


def _texts(values: FuzzyArray) -> list[str]:
    return ["no limit" if values.is_missing(k) else str(values.at(k)) for k in range(values.size)]


def _routes(problem: Transportation) -> Iterator[Table]:
    m, head = len(problem.sources), headers("", *problem.destinations)
    amounts = _texts(problem.supply) + _texts(problem.demand)
    asked = [f"{SIGNS[r]} {x}" for r, x in zip(problem.quantities.relations, amounts, strict=True)]
    rows = route_rows(problem, [*map(Cell, _texts(problem.numerator))])
    body = [[*row, Cell(asked[i])] for i, row in enumerate(rows)]
    yield Table("Numerator", [head + headers("Supply")], body, [labelled("Demand", *asked[m:], "")])
    for caption, table in (("Denominator", problem.denominator), ("Capacity", problem.capacity)):
        if table is not None:
            yield Table(caption, [head], route_rows(problem, [*map(Cell, _texts(table))]))


def _program(problem: Program) -> Table:
    body = [labelled("Numerator", *_texts(problem.numerator), "")]
    if problem.denominator is not None:
        body.append(labelled("Denominator", *_texts(problem.denominator), ""))
    body += [
        labelled(f"Constraint {k}", *_texts(row.coefficients), f"{SIGNS[row.relation]} {row.bound}")
        for k, row in enumerate(problem.constraints, 1)
    ]
    return Table("All variables are at least 0", [headers("", *problem.variables, "")], body)
