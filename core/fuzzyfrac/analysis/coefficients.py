"""How far each coefficient may move while the plan stays optimal.

The plan x* is optimal while N(x) D(x*) - N(x*) D(x) keeps its sign for all plans x. That is linear
both in x and in the change of one coefficient, so each end of a range is a small ratio problem.
It is the plan's range; a degenerate basis would give a narrower one.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import cache, partial
from typing import TypeAlias

import numpy as np

from fuzzyfrac.analysis.walk import Walk
from fuzzyfrac.engines.choice import engine_for
from fuzzyfrac.engines.interface import Engine, Ray, Work, finish, relayed
from fuzzyfrac.methods.task import direction
from fuzzyfrac.model.arrays import FuzzyArray
from fuzzyfrac.model.linear import LinearForm, Ratio
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.problem import Problem, Transportation
from fuzzyfrac.model.progress import Progress
from fuzzyfrac.model.proof import Optimum
from fuzzyfrac.model.system import System

Limit: TypeAlias = Fraction | None  # None is no limit
# For a drift, the largest δ for which some function plus δ drift is nowhere negative.
Reach: TypeAlias = Callable[[LinearForm], Limit]
Ranged: TypeAlias = tuple[str, str, Fraction, Limit, Limit]  # table, name, rank, lower, upper

_STAGE = "Ranging the coefficients"


def ranging(problem: Problem, system: System, proof: Optimum) -> Work[list[Ranged]]:
    ratio, sense, sign = Ratio.of(problem), direction(problem), proof.denominator.sign
    above, below = ratio.numerator, ratio.denominator
    at_plan = dict(proof.plan.items())
    total_above, total_below = above(proof.plan), below(proof.plan)
    margin = (above * total_below - below * total_above) * sense
    stays_optimal = yield from _reach_of(margin, problem, system, proof.plan)
    tables = [("numerator", above)]
    if problem.denominator is not None:
        keeps_sign = yield from _reach_of(below * sign, problem, system, proof.plan)
        tables.append(("denominator", below))
    route = cache(partial(_single, system.shape))
    # What the margin can spare for each unit on an unused route settles both of its coefficients.
    spare = cache(lambda cell: stays_optimal(route(cell) * -1))

    def reach(cell: int, form: LinearForm, way: int) -> Limit:
        other, total = (below, total_below) if form is above else (above, total_above)
        turn = way * (sense if form is above else -sense)
        if amount := at_plan.get(cell):
            return stays_optimal(route(cell) * (total * turn) - other * (amount * turn))
        far = spare(cell) if total * turn < 0 else None
        return far and far / abs(total)

    ranges: list[Ranged] = []
    for table, form in tables:
        for cell, rank in zip(system.cells, form.coefficients(system.cells), strict=True):
            yield Progress(_STAGE, 0, 0.2 + 0.8 * len(ranges) / (len(tables) * len(system.cells)))
            ends = {way: reach(cell, form, way) for way in (-1, 1)}
            if form is below:
                limits = ends[-sign], keeps_sign(route(cell) * -1)
                ends[-sign] = min((x for x in limits if x is not None), default=None)
            lower, upper = (None if far is None else rank + way * far for way, far in ends.items())
            ranges.append((table, problem.label(cell), rank, lower, upper))
    return ranges


def _single(shape: tuple[int, ...], cell: int) -> LinearForm:
    corners = np.zeros((1, int(np.prod(shape))))
    corners[0, cell] = 1
    return LinearForm({FuzzyArray(shape, corners, known_whole=True).ranked([]): Fraction(1)})


def _reach_of(form: LinearForm, problem: Problem, system: System, start: Plan) -> Work[Reach]:
    """`form` is nowhere negative."""
    waiting = Progress(_STAGE, 0, 0.2)
    if isinstance(problem, Transportation) and (walk := Walk.at(system, start)):
        yield from relayed(walk.towards(form), lambda _: waiting)
        return walk.reach
    engine = engine_for(problem)
    yield from relayed(engine.start(form), lambda _: waiting)
    return partial(_by_newton, engine, form)


def _by_newton(engine: Engine, form: LinearForm, drift: LinearForm) -> Limit:
    far, cost = None, drift
    while True:
        found = finish(engine.minimise(cost))
        if isinstance(found, Ray):
            far = -form.slope(found.direction) / drift.slope(found.direction)
        elif cost(found.plan) < 0:
            far = -form(found.plan) / drift(found.plan)
        else:
            return far
        cost = form + drift * far
