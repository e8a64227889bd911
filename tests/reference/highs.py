"""An independent answer to any problem file's content, from SciPy's HiGHS.

Nothing of fuzzyfrac is used: the content is ranked and written out as a linear program afresh.
"""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from scipy.optimize import LinearConstraint, milp

WEIGHTS = {
    "mean": (1, 1, 1, 1),
    "graded-mean": (1, 2, 2, 1),
    "magnitude": (1, 5, 5, 1),
    "optimism:0.75": (1, 1, 3, 3),
    "weights:3,0,1,0": (3, 0, 1, 0),
}
TOLERANCE = 1e-7


def corners(value):
    given = [Fraction(str(a)) for a in (value if isinstance(value, list) else [value])]
    picks = {1: (0, 0, 0, 0), 2: (0, 0, 1, 1), 3: (0, 1, 1, 2), 4: (0, 1, 2, 3)}[len(given)]
    return [given[k] for k in picks]


def rank(value, content):
    weights = WEIGHTS[content.get("ranking", "mean")]
    return sum(w * a for w, a in zip(weights, corners(value), strict=True)) / sum(weights)


@dataclass
class Model:
    """The ranked problem in exact fractions: rows of (coefficients, relation, bound)."""

    c: list
    d: list
    alpha: Fraction
    beta: Fraction
    rows: list
    sense: int

    def feasible(self, x):
        used = [k for k, amount in enumerate(x) if amount]
        sides = (
            (sum(row[k] * x[k] for k in used if row[k]) - bound, relation)
            for row, relation, bound in self.rows
        )
        return min(x) >= 0 and all(
            gap == 0 or relation == ("<=" if gap < 0 else ">=") for gap, relation in sides
        )

    def totals(self, x):
        return np.dot(self.c, x) + self.alpha, np.dot(self.d, x) + self.beta

    def ratio(self, x):
        numerator, denominator = self.totals(x)
        return numerator / denominator


def model_of(content):
    def flat(key):
        table = content.get(key)
        return table if table is None or "constraints" in content else [v for r in table for v in r]

    above, below = flat("numerator"), flat("denominator")
    if "constraints" in content:
        rows = [
            (
                [rank(a, content) for a in r["coefficients"]],
                r["relation"],
                rank(r["bound"], content),
            )
            for r in content["constraints"]
        ]
    else:
        rows = _line_rows(content)
        for k, limit in enumerate(flat("capacity") or [None] * len(above)):
            if above[k] is None or (below and below[k] is None):
                limit = 0
            if limit is not None:
                rows.append(([int(j == k) for j in range(len(above))], "<=", rank(limit, content)))
    return Model(
        [rank(v or 0, content) for v in above],
        [rank(v or 0, content) for v in below or [0] * len(above)],
        rank(content.get("numerator_constant", 0), content),
        rank(content.get("denominator_constant", 0), content) if below else Fraction(1),
        rows,
        -1 if content.get("sense") == "max" else 1,
    )


def _line_rows(content):
    supply, demand = ([rank(v, content) for v in content[key]] for key in ("supply", "demand"))
    m, n = len(supply), len(demand)
    sides = (
        ("supply_relation", supply, demand, np.repeat(np.eye(m, dtype=int), n, axis=1)),
        ("demand_relation", demand, supply, np.tile(np.eye(n, dtype=int), m)),
    )
    rows = []
    for key, amounts, others, matrix in sides:
        relations = content.get(key, "<=" if sum(amounts) > sum(others) else "=")
        relations = [relations] * len(amounts) if isinstance(relations, str) else relations
        rows += zip(matrix.tolist(), relations, amounts, strict=True)
    return rows


def least(cost, rows):
    """The minimum over x >= 0: None if infeasible, -inf if unbounded."""
    matrix = np.array([row for row, _, _ in rows], dtype=float).reshape(len(rows), len(cost))
    lower = [-np.inf if relation == "<=" else float(bound) for _, relation, bound in rows]
    upper = [np.inf if relation == ">=" else float(bound) for _, relation, bound in rows]
    # With no whole variable, milp runs linprog's solver at half the cost of a call. Presolve can
    # call an unbounded problem infeasible.
    limits = LinearConstraint(matrix, lower, upper)
    found = milp(np.array(cost, dtype=float), constraints=limits, options={"presolve": False})
    if found.status == 4 and np.any(cost):  # "unbounded or infeasible"
        return None if least(np.zeros(len(cost)), rows) is None else -np.inf
    assert found.status in (0, 2, 3), found.message
    return {0: found.fun, 2: None, 3: -np.inf}[found.status]


def answer(model):
    """The status and the optimal value, by way of the Charnes-Cooper program."""
    low = least(model.d, model.rows)
    if low is None:
        return "infeasible", None
    sign = 1 if low + model.beta > TOLERANCE else -1
    if sign < 0 and -least(np.negative(model.d), model.rows) + model.beta > -TOLERANCE:
        return "undefined", None
    rows = [([*row, -bound], relation, 0) for row, relation, bound in model.rows]
    rows.append(([*model.d, model.beta], "=", sign))
    cost = np.array([*model.c, model.alpha], dtype=float) * sign * model.sense
    best = least(cost, rows)
    if best == -np.inf:
        return "unbounded", None
    greatest_t = -least([0] * len(model.c) + [-1], [*rows, (cost, "<=", best + 1e-12)])
    return ("optimal", best * model.sense) if greatest_t > TOLERANCE else ("not_attained", None)


def has_several_optima(model, level):
    """Whether the optimal face has any width, in a direction that no edge is orthogonal to."""
    excess = [c - level * d for c, d in zip(model.c, model.d, strict=True)]
    face = [*model.rows, (excess, "=", level * model.beta - model.alpha)]
    probe = np.random.default_rng(0).uniform(1, 9, len(excess))
    return -least(-probe, face) - least(probe, face) > 1e-5


def exact_plan(plan):
    values = [Fraction(0)] * int(np.prod(plan.shape))
    for cell, amount in plan.items():
        values[cell] = amount
    return values
