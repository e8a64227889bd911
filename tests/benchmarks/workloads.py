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


def _distances(m, n, draw):
    sources, destinations = draw.uniform(0, 1000, (m, 2)), draw.uniform(0, 1000, (n, 2))
    return np.linalg.norm(sources[:, None] - destinations, axis=2)


def linear_distances(size, seed, *, rounded, equal):
    """Crisp distances between random points of a square of side 1000."""
    draw = np.random.default_rng(seed)
    costs = _distances(size, size, draw)
    amounts = _quantities(size, draw)
    if equal:
        amounts = {side: np.full(size, 10) for side in amounts}
    return {"numerator": np.rint(costs).astype(int) if rounded else costs} | amounts


ASSIGNMENT_COSTS = {
    "1 to 100": lambda m, n, draw: draw.integers(1, 101, (m, n)),
    "1 to 1000": lambda m, n, draw: draw.integers(1, 1001, (m, n)),
    "1 to 10^6": lambda m, n, draw: draw.integers(1, 10**6 + 1, (m, n)),
    "floats": lambda m, n, draw: draw.random((m, n)),
    "distances": _distances,
}


def assignment(size, seed, *, costs, width=None):
    """Every amount is 1, so the longer side is read as "at most"."""
    m, n = size, width or size
    table = ASSIGNMENT_COSTS[costs](m, n, np.random.default_rng(seed))
    return {"numerator": table, "supply": np.ones(m, int), "demand": np.ones(n, int)}


def tight_capacities(size, seed, *, load):
    """Capacities of 0 to 4, of which the amounts need the share `load`."""
    draw = np.random.default_rng(seed)
    capacity = draw.integers(0, 5, (size, size))
    plan = draw.binomial(capacity, load)
    amounts = {"supply": plan.sum(axis=1), "demand": plan.sum(axis=0)}
    return {"numerator": draw.integers(1, 101, (size, size)), "capacity": capacity} | amounts
