"""Crisp functions of the form Σ (c x + q x²) + constant, and the straight lines below them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from fuzzyfrac.fuzzy.ranking import Ranking
from fuzzyfrac.model.arrays import FuzzyArray, Integers
from fuzzyfrac.model.linear import LinearForm, Ratio
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.problem import Problem
from fuzzyfrac.rational import scaled


@dataclass(frozen=True, eq=False)
class Quadratic:
    """Each cell's c and q, times `scale`. On a forbidden route both are 0."""

    linear: Integers
    squares: Integers
    scale: int
    constant: Fraction = Fraction(0)

    @staticmethod
    def ranked(problem: Problem, form: LinearForm, squares: FuzzyArray | None) -> "Quadratic":
        cells = np.arange(problem.numerator.size)
        curved = LinearForm({})
        if squares is not None:
            curved = LinearForm(
                {squares.ranked(Ranking.parse(problem.ranking).weights): Fraction(1)}
            )
        scale = math.lcm(form.scale, curved.scale)
        c, q = (part.scaled(cells) * (scale // part.scale) for part in (form, curved))
        if (forbidden := getattr(problem, "forbidden", None)) is not None:
            c[forbidden] = q[forbidden] = 0
        return Quadratic(c, q, scale, form.constant)

    def __mul__(self, factor: Fraction | int) -> "Quadratic":
        top, scale = factor.numerator, self.scale * factor.denominator
        return Quadratic(self.linear * top, self.squares * top, scale, self.constant * factor)

    def __sub__(self, other: "Quadratic") -> "Quadratic":
        scale = math.lcm(self.scale, other.scale)
        own, its = scale // self.scale, scale // other.scale
        return Quadratic(
            self.linear * own - other.linear * its,
            self.squares * own - other.squares * its,
            scale,
            self.constant - other.constant,
        )

    def __call__(self, plan: Plan) -> Fraction:
        return self.slope(plan) + self.bend(plan) + self.constant

    def slope(self, plan: Plan) -> Fraction:
        """Σ c x."""
        return Fraction(int((self.linear[plan.cells] * plan.counts).sum()), self.scale * plan.unit)

    def bend(self, plan: Plan) -> Fraction:
        """Σ q x²."""
        total = int((self.squares[plan.cells] * plan.counts**2).sum())
        return Fraction(total, self.scale * plan.unit**2)

    @property
    def is_convex(self) -> bool:
        return bool((self.squares >= 0).all())

    @property
    def is_linear(self) -> bool:
        return not self.squares.any()

    def is_straight_along(self, direction: Plan) -> bool:
        return not self.squares[direction.cells].any()

    def with_slopes(self, slopes: Integers) -> "Quadratic":
        return replace(self, linear=slopes, squares=np.zeros_like(slopes))

    def tangent(self, at: Plan) -> "Quadratic":
        """It lies below the function if that is convex: q x² ≥ 2 q z x − q z²."""
        slopes = self.linear * at.unit
        slopes[at.cells] += 2 * self.squares[at.cells] * at.counts
        constant = self.constant - self.bend(at)
        return Quadratic(slopes, np.zeros_like(slopes), self.scale * at.unit, constant)

    def secant(self, ranges: Mapping[int, tuple[Fraction, Fraction]]) -> "Quadratic":
        """It lies below a concave function while each curved cell keeps within its range."""
        unit = math.lcm(*(end.denominator for ends in ranges.values() for end in ends))
        slopes, offset = self.linear * unit, 0
        for cell, ends in ranges.items():
            low, high = (scaled(end, unit) for end in ends)
            slopes[cell] += self.squares[cell] * (low + high)
            offset += self.squares[cell] * low * high
        constant = self.constant - Fraction(offset, self.scale * unit**2)
        return Quadratic(slopes, np.zeros_like(slopes), self.scale * unit, constant)


@dataclass(frozen=True)
class QuadraticRatio:
    """The ranked objective. Without a denominator table, the denominator is the constant 1."""

    numerator: Quadratic
    denominator: Quadratic

    @staticmethod
    def of(problem: Problem) -> "QuadraticRatio":
        linear = Ratio.of(problem, linear_part=True)
        return QuadraticRatio(
            Quadratic.ranked(problem, linear.numerator, problem.numerator_quadratic),
            Quadratic.ranked(problem, linear.denominator, problem.denominator_quadratic),
        )

    @staticmethod
    def total(function: Quadratic) -> "QuadraticRatio":
        return QuadraticRatio(function, replace(function * 0, constant=Fraction(1)))

    def __call__(self, plan: Plan) -> Fraction:
        return self.numerator(plan) / self.denominator(plan)

    @property
    def is_total(self) -> bool:
        """Whether the denominator is the same for every plan, so that λ changes no cost."""
        return self.denominator.is_linear and not self.denominator.linear.any()

    def excess(self, level: Fraction) -> Quadratic:
        """N - level * D, which is 0 where the ratio equals `level`."""
        return self.numerator - self.denominator * level
