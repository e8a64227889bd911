"""Fuzzy shipments as four ordinary problems side by side (Kaur and Kumar; Ebrahimnejad).

For non-negative data c ⊗ x is taken corner by corner. An increment adds to its own corner and the
later ones, so its cost is c with the earlier corners put to 0. Totals and ranks then need no care.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from fuzzyfrac.errors import ProblemError
from fuzzyfrac.fuzzy.ranking import Ranking
from fuzzyfrac.fuzzy.trapezoid import ZERO, Trapezoid
from fuzzyfrac.model.arrays import FuzzyArray, array_of
from fuzzyfrac.model.combinations import require_combinable
from fuzzyfrac.model.problem import Problem, Transportation
from fuzzyfrac.model.quantities import Quantities, settle
from fuzzyfrac.model.side_by_side import PARTS, SideBySide, diagonal_cell, increments_of
from fuzzyfrac.model.trapezoids import why_not_trapezoids
from fuzzyfrac.rational import number_text

MAX_ROUTES = 250 * 250


def as_solved(problem: Problem) -> Problem:
    if not isinstance(problem, Transportation) or problem.shipments != "fuzzy":
        return problem
    require_combinable(problem)
    for objection in _objections(problem):
        raise ProblemError(f"fuzzy shipments {objection}")
    parts = tuple(_part(problem, k) for k in range(PARTS))
    m = len(problem.sources)
    lines = [(part.quantities, side) for side in (slice(m), slice(m, None)) for part in parts]
    amounts = tuple(x for quantities, side in lines for x in quantities.amounts[side])
    relations = tuple(x for quantities, side in lines for x in quantities.relations[side])
    whole = problem._as_plain(
        Quantities(amounts, relations, tuple(_remarks(problem, parts))),
        sources=_numbered(problem.sources),
        destinations=_numbered(problem.destinations),
        supply=array_of(amounts[: PARTS * m]),
        demand=array_of(amounts[PARTS * m :]),
        supply_relation=relations[: PARTS * m],
        demand_relation=relations[PARTS * m :],
        numerator=_along_diagonal([part.numerator for part in parts]),
        denominator=problem.denominator
        and _along_diagonal([part.denominator for part in parts if part.denominator]),
    )
    table = object.__new__(SideBySide)
    vars(table).update(
        vars(whole), stated=problem, parts=parts, reading_notes=problem.reading_notes
    )
    return table


def _objections(problem: Transportation) -> Iterator[str]:
    if problem.is_assignment:
        yield "have no meaning in an assignment, where a pair is made or not"
    if reason := why_not_trapezoids(problem):
        yield f"need triangles or trapezoids, but {reason}"
    if not Ranking.parse(problem.ranking).has_weights:
        yield "need a ranking that weighs the four corners, such as mean or weights:1,2,2,1"
    if (size := problem.numerator.size) > MAX_ROUTES:
        yield f"take up to {MAX_ROUTES:,} routes (250x250), and this problem has {size:,}"
    for key in ("numerator", "denominator"):
        table, closed = getattr(problem, key), problem.forbidden
        for cell in np.flatnonzero(table.corners[0] < 0).tolist() if table else ():
            if closed is None or not closed[cell]:
                yield (
                    f"need corners that are not negative, since only then is a product taken "
                    f"corner by corner; the {key} of {problem.label(cell)} is {table.at(cell)}"
                )


def _part(problem: Transportation, k: int) -> Transportation:
    supply, demand = (
        [increments_of(side.at(line))[k] for line in range(side.size)]
        for side in (problem.supply, problem.demand)
    )
    relations = problem.supply_relation, problem.demand_relation
    quantities = settle(array_of(supply), array_of(demand), *relations, Ranking.parse("mean"))
    m = len(supply)
    return problem._as_plain(
        quantities,
        supply=array_of(quantities.amounts[:m]),
        demand=array_of(quantities.amounts[m:]),
        numerator=_from_corner(problem, problem.numerator, k),
        denominator=problem.denominator and _from_corner(problem, problem.denominator, k),
        numerator_constant=ZERO if k else problem.numerator_constant,
        denominator_constant=ZERO if k else problem.denominator_constant,
    )


def _from_corner(problem: Transportation, table: FuzzyArray, k: int) -> FuzzyArray:
    corners, closed = np.broadcast_to(table.corners, (PARTS, table.size)).copy(), problem.forbidden
    corners[:k] = 0
    if closed is not None:
        corners[:, closed] = 0
    exceptions = {
        cell: Trapezoid(*[0] * k, *value.corners[k:])
        for cell, value in table.exceptions.items()
        if closed is None or not closed[cell]
    }
    return FuzzyArray(table.shape, corners, exceptions, closed, table.known_whole)


def _along_diagonal(tables: list[FuzzyArray]) -> FuzzyArray:
    m, n = tables[0].shape
    corners, closed = np.zeros((4, PARTS, m, PARTS, n)), np.ones((PARTS, m, PARTS, n), dtype=bool)
    exceptions = {}
    for k, table in enumerate(tables):
        corners[:, k, :, k] = table.corners.reshape(4, m, n)
        closed[k, :, k] = False if table.missing is None else table.missing.reshape(m, n)
        for cell, value in table.exceptions.items():
            exceptions[diagonal_cell(m, n, k, cell)] = value
    return replace(
        tables[0],
        shape=(PARTS * m, PARTS * n),
        corners=corners.reshape(4, -1),
        exceptions=exceptions,
        missing=closed.reshape(-1),
    )


def _numbered(names: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(f"{name} (increment {k})" for k in range(1, PARTS + 1) for name in names)


def _remarks(problem: Transportation, parts: tuple[Transportation, ...]) -> Iterator[str]:
    m = len(problem.sources)
    if {*(problem.supply_relation or ()), *(problem.demand_relation or ())} - {"="}:
        yield (
            'With fuzzy shipments, "at most" and "at least" hold for each increment, so that what '
            "is left over is a fuzzy number too."
        )
    larger_sides = set()
    for k, part in enumerate(parts, 1):
        amounts = part.quantities.amounts
        supply, demand = sum(amounts[:m], ZERO[0]), sum(amounts[m:], ZERO[0])
        if supply != demand:
            larger_sides.add(supply > demand)
        where = "In the first corner" if k == 1 else f"From corner {k - 1} to corner {k}"
        verb = "is" if k == 1 else "rises by"
        for warning in part.quantities.warnings:
            yield (
                f"{where}, total supply {verb} {number_text(supply)} and total demand "
                f"{verb} {number_text(demand)}, so a dummy "
                f"{'destination takes' if supply > demand else 'source makes up'} the difference."
                if supply != demand
                else warning
            )
    if len(larger_sides) > 1:
        yield (
            "Supply that is spare in one increment cannot meet the demand of another. A model that "
            "compares only the corners allows that, and has another answer."
        )
