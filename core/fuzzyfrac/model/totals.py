"""A plan's fuzzy totals, from the values as they were given and never from their ranks."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Literal

from fuzzyfrac.fuzzy.trapezoid import CORNER_SOURCES, ZERO, Trapezoid
from fuzzyfrac.model.arrays import FuzzyArray, as_array, is_nothing
from fuzzyfrac.model.other_numbers import is_trapezoid
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.problem import Problem, Transportation

Side = Literal["numerator", "denominator"]
SIDES: tuple[Side, Side] = ("numerator", "denominator")


def fuzzy_total(problem: Problem, side: Side, plan: Plan) -> Trapezoid | None:
    """None if the problem has no such side, or if some value in it is no trapezoid."""
    terms = list(_terms(problem, side, plan))
    if not terms or not all(
        is_trapezoid(a) for values, _ in terms for a in values.written.values()
    ):
        return None
    total = ZERO
    for values, amounts in terms:
        total = amounts.total(values, total)
    return total


def corner_total(problem: Problem, side: Side, plan: Plan) -> tuple[Fraction, ...] | None:
    """Corner by corner, if the side's fuzzy values all have the same five or more."""
    terms = list(_terms(problem, side, plan))
    rows = (value.corners or () for values, _ in terms for value in values.written.values())
    counts = {len(row) for row in rows if len(set(row)) != 1}
    if len(counts) != 1 or (count := counts.pop()) <= max(CORNER_SOURCES):
        return None
    if not all(values.is_crisp for values, _ in terms):  # trapezoids among the others
        return None
    totals = [Fraction(0)] * count
    for values, amounts in terms:
        for cell, amount in amounts.items():
            written = values.written.get(cell)
            corners = (written and written.corners) or values.at(cell).corners
            row = corners if len(corners) == count else [corners[0]] * count
            totals = [total + amount * a for total, a in zip(totals, row, strict=True)]
    return tuple(totals)


def _terms(problem: Problem, side: Side, plan: Plan) -> Iterator[tuple[FuzzyArray, Plan]]:
    """Values, and the amount by which each is multiplied."""
    table: FuzzyArray | None = getattr(problem, side)
    if table is None:
        return
    yield table.as_stated, plan
    if problem._is_quadratic and (squares := getattr(problem, f"{side}_quadratic")) is not None:
        yield squares.as_stated, Plan(plan.shape, plan.cells, plan.counts**2, plan.unit**2)
    if not is_nothing(constant := getattr(problem, f"{side}_constant")):
        yield as_array(constant).as_stated, Plan.counted((1,), {0: 1}, 1)
    if side == "denominator" or not isinstance(problem, Transportation):
        return
    for costs, first in ((problem.surplus_cost, 0), (problem.shortage_cost, len(problem.sources))):
        if costs is not None:
            asked, moved = problem.quantities.amounts, problem.quantities.moved(plan)
            short = {k: asked[first + k] - moved[first + k] for k in range(costs.size)}
            yield costs.as_stated, Plan.of(costs.shape, {k: x for k, x in short.items() if x > 0})
