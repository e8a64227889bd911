"""Least values over all plans: exactly for a straight function, nearly for a convex one."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from fuzzyfrac.engines.choice import engine_for
from fuzzyfrac.engines.interface import Ray, Vertex, Work, optimise, relayed
from fuzzyfrac.errors import ProblemError
from fuzzyfrac.model.arrays import Cells, Floats, Integers
from fuzzyfrac.model.linear import LinearForm
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.problem import Problem
from fuzzyfrac.model.progress import Progress
from fuzzyfrac.model.proof import Infeasible, Potentials
from fuzzyfrac.quadratic.arithmetic import FLOATS, LONGER, Arithmetic
from fuzzyfrac.quadratic.functions import Quadratic
from fuzzyfrac.quadratic.interior import estimating
from fuzzyfrac.quadratic.region import Region
from fuzzyfrac.quadratic.settling import Settled, settling

_DECIMAL_EFFORT = 10**10  # operations in all, times their digits: about half a minute
_FEWEST_STEPS = 40


@dataclass(frozen=True, eq=False)
class _Slopes:
    """A table for the engines, with no value beyond 1, so that its floats cannot overflow."""

    tops: Integers
    scale: int
    cancellation = 0.0

    @cached_property
    def floats(self) -> Floats:
        return FLOATS.quotients(self.tops, self.scale)

    def scaled(self, cells: Cells) -> Integers:
        return self.tops[cells]


def linear_form(line: Quadratic) -> LinearForm:
    largest = max(1, np.abs(line.linear).max())
    return LinearForm({_Slopes(line.linear, largest): Fraction(largest, line.scale)}, line.constant)


@dataclass(frozen=True)
class Floor:
    """No plan takes a function below `value`, by the `potentials` of its tangent at `touching`."""

    value: Fraction
    touching: Plan
    potentials: Potentials


class Minimiser:
    def __init__(self, problem: Problem) -> None:
        self.problem, self._engine = problem, engine_for(problem)
        self.stage = "Finding a first plan"
        self._ticks, self._effort_left = 0, _DECIMAL_EFFORT

    @cached_property
    def region(self) -> Region:
        return Region.of(self.problem)

    def arithmetics(self) -> Iterator[Arithmetic]:
        """Ever more exact, for as long as that is affordable."""
        yield FLOATS
        effort = self.region.matrix.effort
        yield from (a for a in LONGER if _FEWEST_STEPS * effort * a.digits <= self._effort_left)

    def tick(self, _: object = None) -> Progress:
        self._ticks += 1
        return Progress(self.stage, 0, 0.95 * self._ticks / (self._ticks + 1000))

    def _spend(self, effort: int) -> Progress:
        self._effort_left -= effort
        if self._effort_left < 0:
            raise too_delicate()
        return self.tick()

    def start(self, guide: Quadratic) -> Work[Plan | Infeasible]:
        fault = yield from relayed(self._engine.start(linear_form(guide)), self.tick)
        return fault or self._engine.plan()

    def straight(self, line: Quadratic) -> Work[Vertex | Ray]:
        yield self.tick()
        return (yield from relayed(optimise(self._engine, linear_form(line)), self.tick))

    def endless(self, function: Quadratic) -> Work[Ray | None]:
        """A direction in which a convex function falls for ever. It has no curved cell."""
        if self.region.is_evidently_bounded:
            return None
        is_curved = (function.squares != 0).astype(int).astype(object)
        toll = np.abs(function.linear).sum()
        while True:
            found = yield from self.straight(
                function.with_slopes(function.linear + toll * is_curved)
            )
            if isinstance(found, Vertex):
                return None
            if function.is_straight_along(found.direction):
                return found
            toll = 2 * toll**2

    def convex(self, function: Quadratic, arithmetic: Arithmetic) -> Work[Settled | None]:
        """A feasible plan that is all but the best, if the arithmetic can find one."""
        region = self.region
        if function.is_linear or not len(region.cells):
            found = yield from self.straight(function)
            return Settled(found.plan, self._engine.alternative())
        effort = 0 if arithmetic.is_float else region.matrix.effort * arithmetic.digits
        steps = estimating(region, function, arithmetic)
        estimate = yield from relayed(steps, lambda _: self._spend(effort))
        if estimate is None:
            return None
        work = settling(region, function, estimate, arithmetic.digits)
        return (yield from relayed(work, self.tick))

    def floor(self, function: Quadratic, near: Plan, arithmetic: Arithmetic) -> Work[Floor | None]:
        """From the tangent at `near`; or a little beyond it, if that one falls without limit."""
        touching, found = near, (yield from self.straight(function.tangent(near)))
        if isinstance(found, Ray):
            curved = np.flatnonzero(function.squares).tolist()
            beyond = Plan.counted(
                near.shape, dict.fromkeys(curved, max(near.counts, default=1)), near.unit
            )
            touching = near.plus(beyond, Fraction(1, 10 ** (arithmetic.digits * 3 // 4)))
            found = yield from self.straight(function.tangent(touching))
        if isinstance(found, Ray):
            return None
        return Floor(function.tangent(touching)(found.plan), touching, found.potentials)


def too_delicate() -> ProblemError:
    return ProblemError(
        "the optimum of these quadratic terms could not be enclosed, as the numbers differ too "
        "much in size; choose units that bring them nearer to 1"
    )
