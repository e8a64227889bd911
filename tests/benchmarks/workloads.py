"""The benchmark problems, as the keyword arguments of `Transportation`. Needs only numpy."""

import numpy as np


def _quantities(size, draw):
    supply = draw.integers(1, 101, size)
    return {"supply": supply, "demand": draw.permutation(supply)}


def _trapezoids(size, draw):
    return np.sort(draw.integers(1, 101, (size, size, 4)), axis=2)


def random_ratio(size, seed):
    """Both tables have random whole corners from 1 to 100."""
    draw = np.random.default_rng(seed)
    tables = {"numerator": _trapezoids(size, draw), "denominator": _trapezoids(size, draw)}
    return tables | _quantities(size, draw)


def distance_ratio(size, seed):
    """Fuzzy distances between random points of a square, over a random denominator."""
    draw = np.random.default_rng(seed)
    sources, destinations = draw.uniform(0, 100, (2, size, 2))
    distance = np.linalg.norm(sources[:, None] - destinations, axis=2)
    tables = {
        "numerator": distance[..., None] * [0.8, 0.95, 1.05, 1.4],
        "denominator": _trapezoids(size, draw),
    }
    return tables | _quantities(size, draw)
