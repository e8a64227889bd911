"""Ratio programs of 400 variables by 300 constraints beside HiGHS, from arrays to the answer.

    python tests/benchmarks/programs.py [shapes] [numbers] [sparse] [again]

HiGHS solves the Charnes-Cooper program. Each figure is the median over seeds of the best of 2 runs,
the two solvers taking turns. "Basic" is the number of variables that the plan uses.
"""

import sys
import time
from fractions import Fraction
from pathlib import Path
from statistics import median

import numpy as np

sys.path.append(str(Path(__file__).parents[1]))

import fuzzyfrac
from fuzzyfrac.engines.choice import engine_for
from fuzzyfrac.engines.interface import finish
from fuzzyfrac.model.linear import Ratio
from reference.programs import NUMBERS, SHAPES, arguments, charnes_cooper, random_program

SIZE, SEEDS, RUNS = (400, 300), 3, 2


def ours(arrays):
    return fuzzyfrac.solve(fuzzyfrac.Program(**arguments(arrays)))


def timed(solver, arrays):
    start = time.perf_counter()
    return solver(arrays), time.perf_counter() - start


def race(shape, numbers, seeds=SEEDS):
    mine, theirs = [], []
    for seed in range(seeds):
        arrays = random_program(shape, numbers, *SIZE, seed)
        runs = [(*timed(ours, arrays), *timed(charnes_cooper, arrays)) for _ in range(RUNS)]
        results, own_times, values, peer_times = zip(*runs, strict=True)
        np.testing.assert_allclose(results[0].objective, values[0], rtol=1e-7)
        mine.append(min(own_times))
        theirs.append(min(peer_times))
    ratios = [a / b for a, b in zip(mine, theirs, strict=True)]
    print(
        f"{shape + ', ' + numbers:24} basic {len(results[0].shipments.cells):3}   "
        f"fuzzyfrac {median(mine):6.3f} s   HiGHS {median(theirs):6.3f} s   "
        f"time ratio {median(ratios):4.1f} ({min(ratios):.1f} to {max(ratios):.1f})",
        flush=True,
    )


def shapes():
    for shape in SHAPES:
        if shape != "sparse":
            race(shape, "whole")


def numbers():
    for kind in NUMBERS[1:]:
        race("packing", kind)
        race("mixed", kind)
        race("equations", kind, seeds=1)


def sparse():
    for kind in ("whole", "floats"):
        race("sparse", kind)


def again(count=20):
    """One engine, and a cost that changes a little each time."""
    for shape in ("packing", "mixed"):
        program = fuzzyfrac.Program(**arguments(random_program(shape, "whole", *SIZE, 0)))
        ratio, engine = Ratio.of(program), engine_for(program)
        finish(engine.start(ratio.numerator))
        finish(engine.minimise(ratio.numerator * -1))
        start = time.perf_counter()
        for k in range(count):
            finish(engine.minimise(ratio.excess(Fraction(k, 300)) * -1))
        print(f"{shape}, solved again: {(time.perf_counter() - start) / count * 1000:.0f} ms each")


if __name__ == "__main__":
    parts = {part.__name__: part for part in (shapes, numbers, sparse, again)}
    for name in sys.argv[1:] or parts:
        parts[name]()
