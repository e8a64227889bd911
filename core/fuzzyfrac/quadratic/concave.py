"""The least value of a concave function, which is hard in general: secants, and branching on them.

Over a range of x, the secant of q x² lies below it if q < 0, and meets it at both ends. Where the
best plan for the secants has an amount inside its range, that range is cut in two there (Falk and
Soland, Management Science 15, 1969).
"""

import heapq
from dataclasses import dataclass
from fractions import Fraction
from itertools import count
from typing import TypeAlias

import numpy as np

from fuzzyfrac.engines.interface import Ray, Vertex, Work, finish
from fuzzyfrac.model.plan import Plan
from fuzzyfrac.model.problem import Program
from fuzzyfrac.model.proof import Reach
from fuzzyfrac.model.system import System
from fuzzyfrac.quadratic.functions import Quadratic
from fuzzyfrac.quadratic.minimiser import Minimiser

Ranges: TypeAlias = dict[int, tuple[Fraction, Fraction]]

MAX_BRANCHING_CELLS = 36
_BRANCHING_EFFORT = 6000  # linear problems, times their cells
_REACH_EFFORT = 30_000  # the same


@dataclass(frozen=True)
class Secants:
    """The best `corner` for the secants over `ranges`. `reaches` prove any not evident."""

    ranges: Ranges
    reaches: tuple[Reach, ...]
    corner: Vertex


def secants(minimiser: Minimiser, function: Quadratic) -> Work[Secants | Ray]:
    """Or a ray along which the function falls without limit."""
    known, zero = minimiser.region.reach, Fraction(0)
    curved = np.flatnonzero(function.squares).tolist()
    ranges = {cell: (zero, known[cell]) for cell in curved if cell in known}
    others, reaches = [cell for cell in curved if cell not in known], []
    # In a large problem cells share a limit, the most that they can carry together.
    groups = min(len(others), max(1, _REACH_EFFORT // len(function.squares)))
    for cells in (others[k::groups] for k in range(groups)):
        slopes = np.zeros_like(function.squares)
        slopes[cells] = -1
        less = Quadratic(slopes, slopes * 0, 1)
        if isinstance(found := (yield from minimiser.straight(less)), Ray):
            return found
        ranges |= dict.fromkeys(cells, (zero, -less(found.plan)))
        reaches.append(Reach(tuple(cells), found.potentials))
    found = yield from minimiser.straight(function.secant(ranges))
    return found if isinstance(found, Ray) else Secants(ranges, tuple(reaches), found)


def branching(minimiser: Minimiser, function: Quadratic, first: Secants) -> Work[tuple[Plan, bool]]:
    """The best plan found, and whether the search ended, so that none is better."""
    best, order = first.corner.plan, count()
    waiting = [(function.secant(first.ranges)(best), next(order), first.ranges, best)]
    size = len(minimiser.region.cells)
    if size > MAX_BRANCHING_CELLS:
        return best, waiting[0][0] == function(best)
    box = _Box(System.of(minimiser.problem), first.ranges)
    for _ in range(_BRANCHING_EFFORT // (2 * size + 1)):
        if not waiting or waiting[0][0] >= function(best):
            return best, True
        _, _, ranges, plan = heapq.heappop(waiting)
        for half in _halves(function, ranges, plan):
            line = function.secant(half)
            yield minimiser.tick()
            found = box.least(line, half)
            best = min(best, found, key=function)
            heapq.heappush(waiting, (line(found), next(order), half, found))
    return best, False


def _halves(function: Quadratic, ranges: Ranges, plan: Plan) -> list[Ranges]:
    """Cut where the secant is furthest below the function. `plan` lies in both."""
    inside = {cell: (x, *ranges[cell]) for cell, x in plan.items() if cell in ranges}

    def error(cell: int) -> Fraction:
        x, low, high = inside[cell]
        return Fraction(function.squares[cell] * (x - low) * (x - high))

    x, low, high = inside[cell := max(inside, key=error)]
    return [ranges | {cell: (low, x)}, ranges | {cell: (x, high)}]


@dataclass(frozen=True)
class _Box:
    """The problem as a program, to which the ranges that were cut are added as constraints."""

    system: System
    whole: Ranges

    def least(self, line: Quadratic, ranges: Ranges) -> Plan:
        cells = self.system.cells
        rows = [(row.coefficients, row.relation, row.bound) for row in self.system.rows]
        for cell, (low, high) in ranges.items():
            alone = {cells.index(cell): Fraction(1)}
            rows += [(alone, ">=", low)] * (low > 0)
            rows += [(alone, "<=", high)] * (high < self.whole[cell][1])
        constraints = [
            {"coefficients": [row.get(k, 0) for k in range(len(cells))], "relation": r, "bound": b}
            for row, r, b in rows
        ]
        inner = Minimiser(Program([0] * len(cells), constraints=constraints))
        own = line.with_slopes(line.linear[list(cells)])
        finish(inner.start(own))
        return self.system.plan(dict(finish(inner.straight(own)).plan.items()))
