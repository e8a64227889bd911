"""All plans, seen only through the totals of the objectives.

An engine minimises any weighted sum of them, so nothing here knows what kind of problem it is.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from fuzzyfrac.engines.choice import engine_for
from fuzzyfrac.engines.interface import Ray, Vertex, Work, optimise
from fuzzyfrac.methods.task import direction
from fuzzyfrac.model.compromise import Point, Values
from fuzzyfrac.model.linear import LinearForm, Ratio
from fuzzyfrac.model.objectives import singles
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.problem import Problem
from fuzzyfrac.model.progress import Progress
from fuzzyfrac.model.proof import DenominatorSign
from fuzzyfrac.rational import common_denominator


class OutOfReachError(Exception):
    """A ratio goes on improving as the amounts grow, so no plan is the one sought."""


@dataclass(frozen=True, eq=False)
class Totals:
    """Each objective's N and D for a plan; for a direction, how they change along it."""

    plan: Plan
    pairs: tuple[tuple[Fraction, Fraction], ...]
    is_direction: bool = False

    @property
    def point(self) -> Point:
        return Point(self.plan, tuple(above / below for above, below in self.pairs))


class Space:
    def __init__(self, problem: Problem, signs: Sequence[DenominatorSign]) -> None:
        each = singles(problem)
        self.ratios = [Ratio.of(single) for single in each]
        self.turns = [direction(a) * sign.sign for a, sign in zip(each, signs, strict=True)]
        self.count, self.engine = len(each), engine_for(problem)
        self.met: list[Totals] = []  # corners and directions that are likely to be of use

    def starting(self) -> Work[None]:
        yield from self.engine.start(self.ratios[0].numerator * self.turns[0])

    def totals(self, plan: Plan, *, is_direction: bool = False) -> Totals:
        measure = LinearForm.slope if is_direction else LinearForm.__call__
        pairs = ((measure(r.numerator, plan), measure(r.denominator, plan)) for r in self.ratios)
        return Totals(plan, tuple(pairs), is_direction)

    def shortfalls(self, totals: Totals, levels: Values) -> list[Fraction]:
        """Positive for the objectives that are worse than their level."""
        lines = zip(self.turns, totals.pairs, levels, strict=True)
        return [turn * (above - level * below) for turn, (above, below), level in lines]

    def sizes(self, totals: Totals, steps: Values) -> Values:
        """About the shortfalls that such steps in value make, as short numbers above 0."""
        pairs = zip(steps, totals.pairs, strict=True)
        return tuple(shortened(abs(step * below)) or Fraction(1) for step, (_, below) in pairs)

    def lowest(
        self, weights: Sequence[Fraction], levels: Sequence[Fraction]
    ) -> Work[tuple[Totals, Vertex | Ray]]:
        """The plan with the least weighted sum of shortfalls, or a direction in which it falls."""
        cost = LinearForm({})
        for ratio, turn, weight, level in zip(
            self.ratios, self.turns, weights, levels, strict=True
        ):
            cost += ratio.excess(level) * (turn * weight)
        found = yield from optimise(self.engine, cost)
        yield Progress("Weighing the objectives", self.engine.pivots, 0)
        if isinstance(found, Ray):
            return self.totals(found.direction, is_direction=True), found
        return self.totals(found.plan), found


def shortened(number: Fraction, bits: int = 16) -> Fraction:
    """Rounded to so many binary digits, so that exact arithmetic with it stays cheap."""
    size = abs(number.numerator).bit_length() - number.denominator.bit_length()
    unit = Fraction(2) ** (size - bits)
    return round(number / unit) * unit


def weighed(weights: Sequence[Fraction], amounts: Sequence[Fraction]) -> Fraction:
    return sum((w * x for w, x in zip(weights, amounts, strict=True)), Fraction(0))


def in_whole_numbers(weights: Values) -> Values:
    """The least in the same proportions."""
    unit = Fraction(common_denominator(weights), math.gcd(*(w.numerator for w in weights)))
    return tuple(w * unit for w in weights)


def simplest_between(low: Fraction, high: Fraction) -> Fraction:
    """The fraction with the least denominator, ends included. Neither is negative."""
    if (whole := math.ceil(low)) <= high:
        return Fraction(whole)
    return whole - 1 + 1 / simplest_between(1 / (high - whole + 1), 1 / (low - whole + 1))
