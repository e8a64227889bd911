"""fuzzyfrac beside HiGHS, POT and SciPy, from numpy arrays to the answer. Needs the `bench` extra.

    python tests/benchmarks/speed.py [highs] [pot] [distance] [linear] [assignment] [capacities]
                                     [cases] [growth] [memory]

Each figure is the median over seeds of the best of up to 3 runs, the two solvers taking turns.
"""

import json
import sys
import time
import tracemalloc
from itertools import product
from pathlib import Path
from statistics import median

import numpy as np
import ot
from scipy import sparse
from scipy.optimize import linear_sum_assignment, linprog
from workloads import (
    ASSIGNMENT_COSTS,
    assignment,
    distance_ratio,
    linear_distances,
    random_ratio,
    tight_capacities,
)

import fuzzyfrac

CASES = Path(__file__).parents[3] / "shared" / "cases"


def ours(arrays):
    return fuzzyfrac.solve(fuzzyfrac.Transportation(**arrays)).objective


def ranks(table):
    return table @ np.full(4, 0.25) if table.ndim == 3 else table.astype(float)


def highs(arrays):
    """For a ratio, the Charnes-Cooper program, scaled so that t is near 1."""
    supply, demand, c = arrays["supply"], arrays["demand"], ranks(arrays["numerator"]).ravel()
    m, n = len(supply), len(demand)
    lines = sparse.vstack(
        [sparse.kron(sparse.eye(m), np.ones(n)), sparse.kron(np.ones(m), sparse.eye(n))]
    )
    if "denominator" not in arrays:
        bounds = np.column_stack([np.zeros(m * n), arrays["capacity"].ravel()])
        return linprog(c, A_eq=lines, b_eq=np.concatenate([supply, demand]), bounds=bounds).fun
    d = ranks(arrays["denominator"]).ravel()
    amounts = -np.concatenate([supply, demand])[:, None]
    matrix = sparse.block_array([[lines, amounts], [d[None], None]], format="csc")
    size = d.mean() * supply.sum()
    return linprog(np.append(c, 0), A_eq=matrix, b_eq=np.append(np.zeros(m + n), size)).fun / size


def pot(arrays):
    """Dinkelbach over `ot.emd`, given the same kind of first guess that fuzzyfrac makes."""
    supply, demand = arrays["supply"].astype(float), arrays["demand"].astype(float)
    c = ranks(arrays["numerator"])
    if "denominator" not in arrays:
        return np.vdot(ot.emd(supply, demand, c, numItermax=10**9), c)
    d = ranks(arrays["denominator"])
    level = (c / d).min(axis=1).mean()
    while True:
        costs = c - level * d
        costs -= costs.min()
        plan = ot.emd(supply, demand, costs, numItermax=10**9)
        previous, level = level, np.vdot(plan, c) / np.vdot(plan, d)
        if abs(level - previous) <= 1e-12 * level:
            return level


def scipy(arrays):
    costs = arrays["numerator"]
    return costs[linear_sum_assignment(costs)].sum()


def race(label, problems, peer, runs=3):
    pairs = []
    for arrays in problems:
        best = {ours: np.inf, peer: np.inf}
        for _ in range(runs):
            values = []
            for solver in best:
                start = time.perf_counter()
                values.append(solver(arrays))
                best[solver] = min(best[solver], time.perf_counter() - start)
            np.testing.assert_allclose(*values, rtol=1e-7)
        pairs.append(list(best.values()))
    mine, theirs = (median(times) for times in zip(*pairs, strict=True))
    ratios = [a / b for a, b in pairs]
    print(
        f"{label:44} fuzzyfrac {mine:6.3f} s   {peer.__name__:5} {theirs:6.3f} s   time ratio "
        f"{median(ratios):.3f} ({min(ratios):.3f} to {max(ratios):.3f})   "
        f"speed-up {1 / median(ratios):.1f}x",
        flush=True,
    )


def seeded(workload, size, count=3, **options):
    return (workload(size, seed, **options) for seed in range(count))


def against_highs():
    race("random 300x300", seeded(random_ratio, 300), highs, runs=1)


def against_pot():
    race("random 1000x1000", seeded(random_ratio, 1000, 5), pot)


def distance():
    for size in (300, 1000):
        race(f"distance {size}x{size}", seeded(distance_ratio, size), pot)


def linear():
    for rounded, equal in product((True, False), (False, True)):
        label = f"{'rounded' if rounded else 'float'} distances, {'equal' if equal else 'random'}"
        problems = seeded(linear_distances, 1000, rounded=rounded, equal=equal)
        race(f"{label} amounts 1000x1000", problems, pot)


def assignments():
    shapes = [(costs, 1000) for costs in ASSIGNMENT_COSTS]
    for costs, width in [*shapes, ("1 to 10^6", 1020), ("1 to 10^6", 1200), ("distances", 800)]:
        problems = seeded(assignment, 1000, costs=costs, width=width)
        race(f"assignment 1000x{width}, {costs}", problems, scipy)


def capacities():
    for load in (0.1, 0.5, 0.9):
        problems = seeded(tight_capacities, 200, load=load)
        race(f"capacities of 0 to 4, {load:.0%} used, 200x200", problems, highs, runs=2)


def cases():
    paths = sorted(CASES.glob("fastot_*.json"))
    if not paths:
        print("no fastot cases beside the checkout")
    for path in paths:
        content = json.loads(path.read_text())
        race(path.stem, [{k: np.array(content[k]) for k in ("supply", "demand", "numerator")}], pot)


def growth():
    for size in (100, 200, 500, 1000, 2000):
        race(f"random {size}x{size}", seeded(random_ratio, size), pot, runs=2 if size < 2000 else 1)


def memory():
    arrays = random_ratio(1000, 0)
    given = sum(array.nbytes for array in arrays.values())
    tracemalloc.start()
    ours(arrays)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    print(
        f"random 1000x1000: peak {peak / 1e6:.0f} MB "
        f"beyond {given / 1e6:.0f} MB of input, {peak / given:.2f}x"
    )


if __name__ == "__main__":
    parts = {
        "highs": against_highs,
        "pot": against_pot,
        "distance": distance,
        "linear": linear,
        "assignment": assignments,
        "capacities": capacities,
        "cases": cases,
        "growth": growth,
        "memory": memory,
    }
    for name in sys.argv[1:] or parts:
        parts[name]()
