"""Quadratic ratios beside SciPy's SLSQP, from numpy arrays to the answer.

    python tests/benchmarks/quadratic.py

SLSQP is given the gradients and a feasible start. Times are of the processor, in one process.
"""

import sys
import time
from pathlib import Path

import numpy as np
from scipy.optimize import minimize

import fuzzyfrac

sys.path.append(str(Path(__file__).parents[1]))
from reference.quadratic import congested

BESIDE_SLSQP = (10, 20, 30)
ALONE = ((100, 100), (40, 250))


def ours(arrays):
    return fuzzyfrac.solve(fuzzyfrac.Transportation(**arrays)).objective


def slsqp(arrays):
    supply, demand = arrays["supply"], arrays["demand"]
    keys = ("numerator", "denominator", "numerator_quadratic", "denominator_quadratic")
    c, d, q, r = (arrays[key].ravel() for key in keys)
    m, n = len(supply), len(demand)
    # Without the last line, which follows from the others and would make SLSQP fail.
    lines = np.vstack([np.repeat(np.eye(m), n, axis=1), np.tile(np.eye(n), m)])[:-1]
    amounts = np.concatenate([supply, demand])[:-1]
    start = np.outer(supply, demand).ravel() / supply.sum()
    size = d @ start  # so that the slopes are near 1, which saves it most of its iterations

    def objective(x):
        above, below = (c + q * x) @ x, (d + r * x) @ x
        slope = (c + 2 * q * x - above / below * (d + 2 * r * x)) / below
        return size * above / below, size * slope

    found = minimize(
        objective,
        start,
        jac=True,
        method="SLSQP",
        bounds=[(0, None)] * (m * n),
        constraints={"type": "eq", "fun": lambda x: lines @ x - amounts, "jac": lambda x: lines},
        options={"ftol": 1e-9 * size, "maxiter": 1000},
    )
    return found.fun / size


def program(variables, constraints):
    draw = np.random.default_rng(0)
    matrix = draw.integers(1, 20, (constraints, variables))
    bounds = matrix @ draw.integers(0, 5, variables)
    rows = [
        {"coefficients": row, "relation": ("<=", ">=", "=")[k % 3], "bound": int(bounds[k])}
        for k, row in enumerate(matrix)
    ]
    c, d, q = (draw.integers(1, 30, variables) for _ in range(3))
    return fuzzyfrac.Program(c, d, constraints=rows, numerator_quadratic=q / 10)


def timed(solver, given):
    start = time.process_time()
    value = solver(given)
    return time.process_time() - start, value


def main():
    ours(congested(0, 3, 3))  # the late imports
    print("| problem | fuzzyfrac | SLSQP | time over SLSQP's | SLSQP's value over ours, less 1 |")
    print("| --- | --- | --- | --- | --- |")
    for size in BESIDE_SLSQP:
        arrays = congested(1, size, size)
        (own, value), (peer, its) = timed(ours, arrays), timed(slsqp, arrays)
        cells = f"{own:.2f} s | {peer:.2f} s | {own / peer:.3f} | {its / value - 1:.0e}"
        print(f"| {size}x{size} | {cells} |", flush=True)
    for m, n in ALONE:
        print(f"| {m}x{n} | {timed(ours, congested(1, m, n))[0]:.2f} s | | | |", flush=True)
    print(f"| program, 150 by 100 | {timed(fuzzyfrac.solve, program(150, 100))[0]:.2f} s | | | |")


if __name__ == "__main__":
    main()
