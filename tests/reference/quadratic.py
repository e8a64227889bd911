"""Seeded problems with quadratic terms, and their optimum by SciPy's SLSQP, without fuzzyfrac."""

import random
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from scipy.optimize import minimize

from reference import highs, problems, wider


def with_squares(content, seed):
    """Mostly of the signs that keep a problem with a positive denominator convex."""
    draw, turn = random.Random(f"squares {seed}"), -1 if content.get("sense") == "max" else 1
    share = draw.choice((0.2, 0.6, 1))

    def value(sign, size):
        if draw.random() > share:
            return draw.choice((0, None))
        corners = sorted(sign * draw.randint(1, 8) / size for _ in range(draw.choice((1, 1, 3))))
        return corners if corners[1:] else corners[0]

    def table(sign, size):
        if "constraints" in content:
            return [value(sign, size) for _ in content["numerator"]]
        return [[value(sign, size) for _ in row] for row in content["numerator"]]

    added = {"numerator_quadratic": table(turn, 4)}
    if content.get("denominator") and draw.random() < 0.5:
        added["denominator_quadratic"] = table(-turn, draw.choice((10, 100)))
    return content | added


def problem(seed):
    """A table, a table with the wider keys, or a program."""
    content = (problems.transportation, wider.problem, problems.program)[seed % 3](seed)
    return with_squares(problems.transportation(seed) if "kind" in content else content, seed)


def congested(seed, m, n, *, curved_denominator=True, share=1.0):
    """A balanced table of positive numbers, as arrays."""
    draw = np.random.default_rng(seed)
    flows = draw.integers(1, 6, (m, n))
    supply, demand = flows.sum(axis=1), flows.sum(axis=0)
    arrays = {
        "supply": supply,
        "demand": demand,
        "numerator": draw.integers(1, 30, (m, n)),
        "denominator": draw.integers(10, 30, (m, n)),
        "numerator_quadratic": draw.integers(1, 40, (m, n)) / 20 * (draw.random((m, n)) < share),
    }
    if curved_denominator:
        fall = draw.integers(0, 9, (m, n)) * (draw.random((m, n)) < share)
        arrays["denominator_quadratic"] = -np.round(fall / supply.max(), 4)
    return arrays


@dataclass
class Model:
    linear: highs.Model
    q: list
    r: list

    @staticmethod
    def of(content):
        linear = (highs.model_of if "constraints" in content else wider.model_of)(content)

        def ranks(key):
            table = content.get(key)
            if table is None:
                return [Fraction(0)] * len(linear.c)
            flat = table if "constraints" in content else [a for row in table for a in row]
            return [highs.rank(a or 0, content) for a in flat]

        return Model(linear, ranks("numerator_quadratic"), ranks("denominator_quadratic"))

    def totals(self, x):
        above, below = self.linear.totals(x)
        return above + np.dot(self.q, np.square(x)), below + np.dot(self.r, np.square(x))

    def ratio(self, x):
        above, below = self.totals(x)
        return above / below

    def slsqp(self, start):
        """The value that it comes to from `start`, or None if it ends outside the constraints."""
        model = self.linear
        c, d, q, r = (np.array(a, dtype=float) for a in (model.c, model.d, self.q, self.r))

        def objective(x):
            above, below = (c + q * x) @ x + float(model.alpha), (d + r * x) @ x + float(model.beta)
            slope = (c + 2 * q * x - above / below * (d + 2 * r * x)) / below
            return model.sense * above / below, model.sense * slope

        # Equations go in as pairs of inequalities, since SLSQP fails on redundant ones.
        signs = {"<=": (-1,), ">=": (1,), "=": (1, -1)}
        rows = np.array(
            [[s * a for a in (*row, b)] for row, rel, b in model.rows for s in signs[rel]],
            dtype=float,
        )
        matrix, right = rows[:, :-1], rows[:, -1] - 1e-11
        limits = {"type": "ineq", "fun": lambda x: matrix @ x - right, "jac": lambda x: matrix}
        found = minimize(
            objective,
            np.array(start, dtype=float),
            jac=True,
            method="SLSQP",
            bounds=[(0, None)] * len(c),
            constraints=limits,
            options={"ftol": 1e-13, "maxiter": 500},
        )
        return model.sense * found.fun if (matrix @ found.x - right).min() > -1e-9 else None
