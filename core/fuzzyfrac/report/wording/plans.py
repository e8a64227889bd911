"""A plan as a table."""

from dataclasses import replace
from fractions import Fraction
from itertools import islice

from fuzzyfrac.model.linear import LinearForm
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.problem import Problem, Transportation
from fuzzyfrac.model.proof import Potentials
from fuzzyfrac.model.quantities import Quantities
from fuzzyfrac.model.side_by_side import SideBySide
from fuzzyfrac.model.system import variable_names
from fuzzyfrac.model.validation import Relation
from fuzzyfrac.model.vocabulary import Vocabulary
from fuzzyfrac.notation import number, operand, say
from fuzzyfrac.report.document import Cell, Table, headers, labelled
from fuzzyfrac.report.wording.values import as_typed

SIGNS: dict[Relation, str] = {"<=": "≤", "=": "=", ">=": "≥"}
FORBIDDEN = Cell("–", "quiet")
_GRID_ROWS, _GRID_COLUMNS = 40, 15


def plan_table(
    problem: Problem,
    plan: Plan,
    caption: str,
    key: str = "",
    most: int | None = None,
    *,
    margins: bool = True,
) -> Table:
    """A grid if the problem is small, otherwise a list of at most `most` routes in use."""
    if isinstance(problem, SideBySide):
        from fuzzyfrac.report.wording.fuzzy_plans import fuzzy_plan_table

        return fuzzy_plan_table(problem, plan, caption, key, most)
    if isinstance(problem, Transportation) and problem.is_assignment and _is_whole(plan):
        return _pairs(problem, plan, caption.replace("plan", "assignment"), key, most)
    if isinstance(problem, Transportation) and fits_grid(problem):
        grid = _grid(problem, plan, caption, key)
        return _with_margins(grid, problem, plan) if margins else grid
    if isinstance(problem, Transportation):
        head, items = (
            headers("Route", "Amount"),
            [(problem.label(k), x) for k, x in islice(plan.items(), most)],
        )
        if len(items) < len(plan.cells):
            caption += f" (the first {len(items):,} of {len(plan.cells):,} routes in use)"
    else:
        head, amounts = headers("Variable", "Value"), dict(plan.items())
        items = [
            (name, amounts.get(k, Fraction(0))) for k, name in enumerate(variable_names(problem))
        ]
    body = [labelled(name, number(amount)) for name, amount in items]
    return Table(caption, [head], body, key=key)


def _is_whole(plan: Plan) -> bool:
    return all(count == plan.unit for count in plan.counts)


def _pairs(problem: Transportation, plan: Plan, caption: str, key: str, most: int | None) -> Table:
    words, cells = Vocabulary.of(problem), plan.cells.tolist()[:most]
    tables = {words.coefficient.capitalize(): problem.numerator, "Denominator": problem.denominator}
    given = {title: table for title, table in tables.items() if table}
    if len(cells) < len(plan.cells):
        caption += f" (the first {len(cells):,} of {len(plan.cells):,} pairs)"
    body = [
        labelled(pair_words(problem, k), *(as_typed(t, k) for t in given.values())) for k in cells
    ]
    return Table(caption, [headers("", *given)], body, key=key)


def pair_words(problem: Transportation, cell: int) -> str:
    i, j = divmod(cell, len(problem.destinations))
    return f"{problem.sources[i]} does {problem.destinations[j]}"


def asked_words(quantities: Quantities, line: int) -> str:
    amount, relation = quantities.amounts[line], quantities.relations[line]
    if line in quantities.minimums and not quantities.ranges[line].is_fixed:
        return say("{} to {}", quantities.minimums[line], amount)
    is_exact = relation == "=" or line in quantities.minimums
    return number(amount) if is_exact else say(f"${SIGNS[relation]} {{}}$", amount)


def fits_grid(problem: Transportation) -> bool:
    return len(problem.sources) <= _GRID_ROWS and len(problem.destinations) <= _GRID_COLUMNS


def route_rows(problem: Transportation, cells: list[Cell]) -> list[list[Cell]]:
    """`cells` cut into rows under the sources' names, with the forbidden routes struck out."""
    n, forbidden = len(problem.destinations), problem.forbidden
    if forbidden is not None:
        cells = [FORBIDDEN if shut else cell for shut, cell in zip(forbidden, cells, strict=True)]
    return [[*headers(name), *cells[i * n : (i + 1) * n]] for i, name in enumerate(problem.sources)]


def _grid(problem: Transportation, plan: Plan, caption: str, key: str) -> Table:
    m, n = plan.shape
    cells = [Cell("0", "zero")] * (m * n)
    for cell, amount in plan.items():
        cells[cell] = Cell(number(amount), "chosen")
    head = headers("", *problem.destinations)
    return Table(caption, [head], route_rows(problem, cells), key=key, kind="plan")


def _with_margins(grid: Table, problem: Transportation, plan: Plan) -> Table:
    m = len(problem.sources)
    quantities = problem.quantities
    moved, amounts = quantities.moved(plan), list(quantities.amounts)
    asked = [asked_words(quantities, line) for line in range(len(amounts))]

    def margins(side: slice, moved_title: str, asked_title: str) -> list[tuple[str, list[Cell]]]:
        """What is moved is shown only if it differs from what is asked."""
        totals = [(moved_title, [Cell(number(x)) for x in moved[side]])] * (
            moved[side] != amounts[side]
        )
        return [*totals, (asked_title, [Cell(text, "quiet") for text in asked[side]])]

    right = margins(slice(m), "Sent of its own" if quantities.transit else "Shipped", "Supply")
    head = [*grid.head[0], *headers(*(title for title, _ in right))]
    body = [[*row, *(column[i] for _, column in right)] for i, row in enumerate(grid.body)]
    below = margins(slice(m, None), "Kept" if quantities.transit else "Received", "Demand")
    foot = [headers(title) + row + [Cell("")] * len(right) for title, row in below]
    return replace(grid, head=[head], body=body, foot=foot)


def priced_plan_table(problem: Problem, plan: Plan, costs: LinearForm) -> Table:
    """Each cost of one round of a method, with the amount that goes with it."""
    amounts = dict(plan.items())
    values = costs.coefficients(tuple(range(problem.numerator.size)))
    words = Vocabulary.of(problem)
    name = words.ranked(words.coefficient).capitalize()
    if words.is_ratio:
        name = say("Ranked $c − λd$" if words.has_fuzzy_objective else "$c − λd$")
    if isinstance(problem, SideBySide):
        from fuzzyfrac.report.wording.fuzzy_plans import priced_increments

        return priced_increments(problem, plan, costs, name + ", times the amount shipped")
    if isinstance(problem, Transportation):
        name += " less the penalties saved" * bool(problem.quantities.penalties)
        cells = [
            Cell(say("${} × {}$", cost, operand(amounts[k])), "chosen")
            if k in amounts
            else Cell(number(cost))
            for k, cost in enumerate(values)
        ]
        head = [headers("", *problem.destinations)]
        return Table(name + ", times the amount shipped", head, route_rows(problem, cells))
    body = [
        labelled(variable, number(values[k]), number(amounts.get(k, Fraction(0))))
        for k, variable in enumerate(variable_names(problem))
    ]
    return Table("", [headers("Variable", name, "Value")], body)


def potentials_table(problem: Problem, potentials: Potentials, most: int | None) -> Table:
    if isinstance(problem, Transportation):
        names = [say("$u$ of {}", name) for name in problem.sources]
        names += [say("$v$ of {}", name) for name in problem.destinations]
    else:
        names = [say("$y$ of constraint {}", k + 1) for k in range(len(potentials))]
    pairs = list(zip(names, potentials, strict=True))[:most]
    caption = f"The first {len(pairs):,} of {len(names):,}" if len(pairs) < len(names) else ""
    return Table(caption, [], [labelled(name, number(p)) for name, p in pairs], key="potentials")
