"""A plan as rows of cells."""

from collections.abc import Iterator
from fractions import Fraction

from fuzzyfrac.formats.tables.writers.cells import (
    Cell,
    Row,
    Style,
    exact,
    free_text,
    labels,
    relation_words,
    remark,
    setting,
    styled,
)
from fuzzyfrac.model.arrays import plain_value
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.problem import Transportation
from fuzzyfrac.model.result import Result
from fuzzyfrac.model.side_by_side import SideBySide
from fuzzyfrac.model.vocabulary import Vocabulary
from fuzzyfrac.rational import exact_text, json_number


def plan_rows(result: Result) -> Iterator[Row]:
    """The plan comes first, so that a program can take the file's top for a plain table."""
    problem, plan = result.problem, result.shipments
    if plan is not None:
        if (pairs := result.assignment) is not None:
            yield labels("Plan", "Does")
            yield from (styled(pair, Style.NAME) for pair in pairs.items())
        elif isinstance(problem, SideBySide):
            yield from _fuzzy_shipments(problem, plan)
        elif isinstance(problem, Transportation):
            yield from _shipments(problem, plan)
        else:
            amounts = dict(plan.items())
            yield labels("Plan", "Value")
            for k, name in enumerate(problem.variables):
                yield [Cell(name, Style.NAME), _amount(amounts.get(k, Fraction(0)))]
        yield []
    yield from free_text("Problem", problem.name)
    yield setting("Status", result.status.value)
    yield from remark("Message", result.message)
    yield setting("Method", result.method)
    if not problem.objectives:
        yield setting("Sense", problem.sense)
    is_plain = Vocabulary.of(problem).is_plain
    if not is_plain:
        yield setting("Ranking", problem.ranking)
    if (objective := result.objective_exact) is not None:
        what = "Satisfaction" if problem.objectives else "Objective"
        yield setting(what, json_number(objective))
        if objective.denominator != 1:
            yield setting(f"Exact {what.lower()}", exact(exact_text(objective)))
    for end, bound in zip(("Lower", "Upper"), result.bounds or (), strict=False):
        yield setting(f"{end} bound of the optimum", exact(exact_text(bound)))
    for key, total in (("Numerator", result.numerator), ("Denominator", result.denominator)):
        if total is not None and not is_plain:
            yield setting(f"{key} total", exact(plain_value(total)))
    if result.height is not None:
        yield setting("Height", result.height)
    for warning in result.warnings:
        yield from remark("Warning", warning)
    if result.objectives:
        yield from _standings(result)


def _standings(result: Result) -> Iterator[Row]:
    """Each objective at the plan, then the payoff table."""
    # These are not read back, so only a name that could become a formula or a number is marked.
    names = [
        Cell(a.name, Style.LABEL if a.name[0].isalpha() else Style.NAME) for a in result.objectives
    ]
    yield []
    yield labels("Objective", "Sense", "Value", "Best", "Worst", "Membership")
    for name, each in zip(names, result.objectives, strict=True):
        figures = each.value_exact, each.best_exact, each.worst_exact, each.membership_exact
        yield [name, *styled([each.sense, *map(json_number, figures)], Style.VALUE)]
    yield []
    yield [*labels("Best plan for"), *names]
    for name, values in zip(names, result.payoff or (), strict=True):
        yield [name, *styled([json_number(Fraction(value)) for value in values], Style.VALUE)]


def _shipments(problem: Transportation, plan: Plan) -> Iterator[Row]:
    m, n = plan.shape
    cells = [Cell(0, Style.QUIET)] * (m * n)
    for k, amount in plan.items():
        cells[k] = _amount(amount)
    moved = styled([json_number(total) for total in problem.quantities.moved(plan)], Style.QUANTITY)
    relations = styled(relation_words(problem.quantities.relations), Style.QUIET)
    asked = styled([json_number(amount) for amount in problem.quantities.amounts], Style.QUIET)
    yield [
        *labels("Plan"),
        *styled(problem.destinations, Style.NAME),
        *labels("Sent of its own" if problem.transit else "Shipped", "Relation", "Supply"),
    ]
    for i, name in enumerate(problem.sources):
        yield [
            Cell(name, Style.NAME),
            *cells[i * n : (i + 1) * n],
            moved[i],
            relations[i],
            asked[i],
        ]
    for label, line in (
        ("Kept" if problem.transit else "Received", moved),
        ("Relation", relations),
        ("Demand", asked),
    ):
        yield [*labels(label), *line[m:]]


def _fuzzy_shipments(problem: SideBySide, plan: Plan) -> Iterator[Row]:
    stated, shipments = problem.stated, problem.shipments_of(plan)
    cells = [
        Cell(exact(plain_value(shipments[k])), Style.CHOSEN)
        if k in shipments
        else Cell(0, Style.QUIET)
        for k in range(stated.numerator.size)
    ]
    n = len(stated.destinations)
    yield [*labels("Plan"), *styled(stated.destinations, Style.NAME)]
    for i, name in enumerate(stated.sources):
        yield [Cell(name, Style.NAME), *cells[i * n : (i + 1) * n]]


def _amount(amount: Fraction) -> Cell:
    return Cell(json_number(amount), Style.CHOSEN if amount else Style.QUIET)
