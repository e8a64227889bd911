"""Exact pivots, for where floats cannot tell. Once a basis repeats, Bland's rule takes over."""

from dataclasses import dataclass

import numpy as np

from fuzzyfrac.engines.program.basis import Basis, unit_vector
from fuzzyfrac.engines.program.lifting import Vector
from fuzzyfrac.engines.program.modular import Pausing
from fuzzyfrac.model.arrays import Flags, Integers


@dataclass(frozen=True)
class Exchange:
    leaving: int
    entering: int


class Chooser:
    """Picks the variable that is most wrong, or else the first, which cannot lead in a circle."""

    def __init__(self) -> None:
        self._seen: set[bytes] = set()
        self._is_careful = False

    def __call__(self, basis: Basis, wrong: Flags, sizes: Integers) -> int:
        key = basis.is_basic.tobytes()
        self._is_careful |= key in self._seen
        self._seen.add(key)
        candidates = np.flatnonzero(wrong)
        return int(candidates[0 if self._is_careful else np.abs(sizes[candidates]).argmax()])


def primal_step(basis: Basis, entering: int) -> Pausing[Exchange | Vector]:
    """The pivot that brings in a variable, or the direction in which nothing stops it."""
    edge = yield from basis.edge(entering)
    rates = np.where(basis.rows.is_fixed, np.abs(edge.tops), -edge.tops)
    if not (rates > 0).any():
        return Vector(edge.tops[: basis.rows.n], edge.bottom)
    return Exchange(_least_ratio((yield from basis.values()).tops, rates), entering)


def shortfall(basis: Basis, leaving: int, may_move: Flags) -> Pausing[tuple[Vector, Integers]]:
    """The duals of a broken variable's distance from 0, and how fast each variable lessens it.

    If none does, the duals prove that there is no plan.
    """
    is_below = leaving < basis.rows.n or (yield from basis.values()).tops[leaving] < 0
    distance = unit_vector(len(may_move), leaving) * (-1 if is_below else 1)
    duals = yield from basis.duals(distance)
    return duals, -(yield from basis.reduced(distance, duals, may_move))


def dual_step(
    basis: Basis, leaving: int, costs: Integers, may_move: Flags
) -> Pausing[Exchange | Vector]:
    """The pivot that mends a variable and keeps `costs` optimal, or the proof that none can."""
    proof, rates = yield from shortfall(basis, leaving, may_move)
    if not (rates > 0).any():
        return proof
    reduced = yield from basis.reduced(costs, (yield from basis.duals(costs)), rates > 0)
    return Exchange(leaving, _least_ratio(reduced, rates))


def _least_ratio(room: Integers, rates: Integers) -> int:
    """Among the positive rates. Ties go to the lowest index."""
    best, *others = np.flatnonzero(rates > 0).tolist()
    for k in others:
        if room[k] * rates[best] < room[best] * rates[k]:
            best = k
    return int(best)
