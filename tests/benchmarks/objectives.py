"""Several objectives up to their size limits, beside HiGHS.

    python tests/benchmarks/objectives.py

The peer solves a linear program for each objective and one for the compromise, with no proof, no
tie-breaks and no second phase. It takes totals only, so ratios are set beside its time for totals.
"""

import time

import numpy as np
from scipy import sparse
from scipy.optimize import linprog

import fuzzyfrac


def table(size, count, draw):
    supply = draw.integers(10, 100, size)
    demand = draw.permutation(supply)
    lines = sparse.vstack(
        [sparse.kron(sparse.eye(size), np.ones(size)), sparse.kron(np.ones(size), sparse.eye(size))]
    )
    bounds = np.concatenate([supply, demand])

    def build(objectives):
        return fuzzyfrac.Transportation(supply, demand, objectives=objectives)

    return build, (size, size), lines, bounds, "eq"


def program(size, count, draw):
    matrix = draw.integers(1, 20, (200 // count, size))
    bounds = draw.integers(500, 1000, len(matrix))
    rows = [
        {"coefficients": a, "relation": "<=", "bound": b}
        for a, b in zip(matrix, bounds.tolist(), strict=True)
    ]

    def build(objectives):
        return fuzzyfrac.Program(constraints=rows, objectives=objectives, sense="max")

    return build, (size,), sparse.csr_array(matrix), bounds, "ub"


def peer(costs, matrix, bounds, kind):
    plans = [linprog(c, **{f"A_{kind}": matrix, f"b_{kind}": bounds}).x for c in costs]
    values = np.array(plans) @ costs.T
    best, worst = values.diagonal(), values.max(axis=0)
    levels = sparse.csr_array(np.column_stack([costs, worst - best]))
    own = sparse.hstack([matrix, np.zeros((len(bounds), 1))])
    aim = np.append(np.zeros(costs.shape[1]), -1)
    if kind == "eq":
        return linprog(aim, levels, worst, own, bounds)
    return linprog(aim, sparse.vstack([levels, own]), np.append(worst, bounds))


def seconds(work, *arguments):
    start = time.process_time()
    work(*arguments)
    return time.process_time() - start


def main():
    for make, size in ((table, 30), (table, 100), (program, 400)):
        for count in (2, 8):
            draw = np.random.default_rng(0)
            build, shape, matrix, bounds, kind = make(size, count, draw)
            above, below = draw.integers(1, 100, (2, count, *shape))
            totals = [{"numerator": a} for a in above]
            ratios = [
                {"numerator": a, "denominator": b, "denominator_constant": 500}
                for a, b in zip(above, below, strict=True)
            ]
            costs = above.reshape(count, -1) * (1 if kind == "eq" else -1)
            highs = seconds(peer, costs, matrix, bounds, kind)
            own = (seconds(fuzzyfrac.solve, build(each)) for each in (totals, ratios))
            figures = ", ".join(f"{x:.2f} s ({x / highs:.1f})" for x in own)
            print(f"{make.__name__} {size}, {count} totals and then ratios: {figures}", flush=True)


if __name__ == "__main__":
    main()
