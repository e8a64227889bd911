"""The check that every ratio method needs first: does the ranked denominator keep one sign?"""

import math
from fractions import Fraction

import numpy as np

from fuzzyfrac.engines.choice import engine_for, is_large
from fuzzyfrac.engines.interface import Ray, Work, optimise
from fuzzyfrac.fuzzy.ranking import Ranking
from fuzzyfrac.model.linear import LinearForm
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.problem import Problem, Program, Transportation
from fuzzyfrac.model.proof import DenominatorSign, ZeroDenominator


def denominator_sign(
    problem: Problem, denominator: LinearForm, here: Plan
) -> Work[DenominatorSign | ZeroDenominator]:
    """Pushes the denominator from its value at the plan `here` towards 0, over all plans."""
    if evident := evidently_positive(problem, denominator):
        return evident
    if not (value := denominator(here)):
        return ZeroDenominator(here)
    sign = 1 if value > 0 else -1
    engine = engine_for(problem)  # a second one, so that the first keeps its good basis
    yield from engine.start(denominator * sign)
    found = yield from optimise(engine, denominator * sign)
    there = found.plan
    if sign * denominator(there) <= 0:
        way = there.plus(here, Fraction(-1))
    elif isinstance(found, Ray):
        here, way = there, found.direction
    else:
        return DenominatorSign(sign, tuple(sign * p for p in found.potentials))
    return ZeroDenominator(here.plus(way, -denominator(here) / denominator.slope(way)))


def evidently_positive(problem: Problem, denominator: LinearForm) -> DenominatorSign | None:
    """The usual case needs no solve: no route counts less than some floor, and goods must move."""
    zero = Fraction(0)
    if not isinstance(problem, Transportation):
        return _evident_in_program(problem, denominator)
    floor = zero
    for table in denominator.tables:
        if table.fuzzy.least < 0:
            return None
        allowed = True if problem.forbidden is None else ~problem.forbidden
        least = float(table.floats.min(where=allowed, initial=math.inf))
        if 0 < least < math.inf:
            floor = Fraction(2) ** (math.frexp(least)[1] - 2)
    m, quantities = len(problem.sources), problem.quantities
    for side in (range(m), range(m, len(quantities.amounts))):
        obliged = {k for k in side if quantities.ranges[k].low and k not in quantities.opposite}
        moved = max((quantities.ranges[k].low for k in obliged), default=zero)
        if floor * moved + denominator.constant > 0:
            lines = range(len(quantities.amounts))
            return DenominatorSign(1, tuple(floor if k in obliged else zero for k in lines))
    return None


def _evident_in_program(program: Program, denominator: LinearForm) -> DenominatorSign | None:
    """No variable counts against it, and it has a constant or some row rules out x = 0."""
    potentials = [Fraction(0)] * len(program.constraints)
    if not denominator.terms:
        return DenominatorSign(1, tuple(potentials))
    # A small program's solve is quick, and its proof has the potentials that a textbook finds.
    if not is_large(program) or any(table.fuzzy.least < 0 for table in denominator.tables):
        return None
    if denominator.constant > 0:
        return DenominatorSign(1, tuple(potentials))
    (table,), ranking = denominator.tables, Ranking.parse(program.ranking)
    if not (least := float(table.floats.min())):
        return None
    for k, row in enumerate(program.constraints):
        bound, largest = ranking(row.bound), float(np.abs(row.coefficients.corners).max())
        if bound and largest and row.relation != ("<=" if bound > 0 else ">="):
            price = Fraction(2) ** (math.frexp(least / largest)[1] - 2)
            if price * abs(bound) + denominator.constant > 0:
                potentials[k] = price if bound > 0 else -price
                return DenominatorSign(1, tuple(potentials))
    return None
