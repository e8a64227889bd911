"""Seeded large programs as arrays, and HiGHS's answer to them. Nothing of fuzzyfrac is used."""

import numpy as np
from scipy.optimize import linprog

NUMBERS = ("whole", "cents", "floats", "fuzzy", "fuzzy floats")
SHAPES = ("packing", "covering", "mixed", "equations", "redundant", "sparse", "tight")


def ranks(values, cells=1):
    """Under the mean, of an array that has `cells` axes besides that of the corners."""
    return values.mean(axis=-1) if values.ndim > cells else values.astype(float)


def _values(draw, numbers, shape):
    if numbers.startswith("fuzzy"):
        corners = _values(draw, "floats" if "floats" in numbers else "whole", (*shape, 4))
        return np.sort(corners, axis=-1)
    if numbers == "whole":
        return draw.integers(1, 101, shape)
    values = draw.uniform(1, 100, shape)
    return values.round(2) if numbers == "cents" else values


def random_program(shape, numbers, variables, constraints, seed):
    """A ratio program that has an optimum.

    Few rows bind in "packing" (at most; a maximum) and "covering" (at least; a minimum). The others
    are built round a plan, and in "equations" and "tight" nearly every row binds.
    """
    draw = np.random.default_rng(seed)
    matrix = _values(draw, numbers, (constraints, variables))
    program = {key: _values(draw, numbers, (variables,)) for key in ("numerator", "denominator")}
    relations = np.full(constraints, ">=" if shape == "covering" else "<=")
    if shape in ("packing", "covering"):
        bounds = draw.integers(20 * variables, 30 * variables, constraints)
        if shape == "covering":  # the last row keeps the amounts finite
            relations[-1], bounds[-1] = "<=", 100 * variables
    else:
        if shape == "sparse":
            matrix[:-1][draw.random((constraints - 1, variables)) > max(0.03, 4 / variables)] = 0
        elif shape == "tight":
            matrix[:-1] -= 50
        relations[:-1] = draw.choice(["<=", ">=", "="], constraints - 1, p=[0.45, 0.45, 0.1])
        if shape in ("equations", "redundant"):
            relations[:-1] = "="
        room = draw.integers(1, 30 if shape == "tight" else 300, constraints)
        room *= (relations == "<=").astype(int) - (relations == ">=")
        bounds = (ranks(matrix, 2) @ draw.integers(1, 4, variables) + room).round(2)
        if shape == "redundant":
            third = constraints // 3
            matrix[:third], bounds[:third] = matrix[third : 2 * third], bounds[third : 2 * third]
    return program | {
        "denominator_constant": 100 * variables,
        "sense": "max" if shape == "packing" or (shape != "covering" and seed % 2) else "min",
        "matrix": matrix,
        "relations": relations,
        "bounds": bounds,
    }


def arguments(arrays):
    """The keyword arguments of `Program`."""
    given = dict(arrays)
    rows = zip(*(given.pop(key) for key in ("matrix", "relations", "bounds")), strict=True)
    keys = "coefficients", "relation", "bound"
    return given | {"constraints": [dict(zip(keys, row, strict=True)) for row in rows]}


def charnes_cooper(arrays):
    """The best ratio, from the program in y = t x, scaled so that t is near 1."""
    relations, size = arrays["relations"], arrays["denominator_constant"]
    rows = np.column_stack([ranks(arrays["matrix"], 2), -arrays["bounds"]])
    rows[relations == ">="] *= -1
    upper = rows[relations != "="]
    equal = np.vstack([rows[relations == "="], np.append(ranks(arrays["denominator"]), size)])
    turn = 1 if arrays["sense"] == "min" else -1
    costs = turn * np.append(ranks(arrays["numerator"]), 0)
    sides = np.append(np.zeros(len(equal) - 1), size)
    return turn * linprog(costs, upper, np.zeros(len(upper)), equal, sides).fun / size
