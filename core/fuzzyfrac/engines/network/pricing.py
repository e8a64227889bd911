"""Finding the arcs worth a pivot: roughly among all routes, or exactly."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from fuzzyfrac.engines.network.graph import Network
from fuzzyfrac.engines.network.tree import Tree
from fuzzyfrac.model.arrays import Cells, Floats, Integers
from fuzzyfrac.model.linear import LinearForm
from fuzzyfrac.rational import to_float

# A float reduced cost is off by less than this share of the numbers that went into it.
_ROUNDING = 2.0**-48
# Float gains below this share of the largest potential may be rounding, and are left alone.
NOISE = 2.0**-36
_UNDERFLOW = 1e-300
_BLOCK = 1 << 15  # routes priced at a time: they stay in the cache, and memory stays small
_PER_LINE = 4

FloatCosts: TypeAlias = Callable[[slice | Cells], Floats]


@dataclass(frozen=True)
class Verdict:
    """The arcs whose exact reduced cost allows an improvement, and those where it is 0."""

    improving: Cells
    tied: Cells


def row_blocks(m: int, n: int) -> Iterator[tuple[slice, slice]]:
    """A few rows at a time, as a slice of rows and as a slice of cells."""
    height = max(1, _BLOCK // n)
    for top in range(0, m, height):
        bottom = min(m, top + height)
        yield slice(top, bottom), slice(top * n, bottom * n)


def arc_costs(
    network: Network, cost_of: Callable[[Cells], NDArray[Any]], arcs: Cells
) -> NDArray[Any]:
    """Slack and artificial arcs cost nothing."""
    routes = (arcs >= 0) & (arcs < network.routes)
    route_costs = cost_of(arcs[routes])
    costs = np.zeros(len(arcs), dtype=route_costs.dtype)
    costs[routes] = route_costs
    return costs


def float_gains(tree: Tree, cost_of: FloatCosts, out: Floats) -> Floats:
    """Every route's reduced cost, signed so that a negative one improves the plan."""
    network, potential = tree.network, tree.potential
    for rows, cells in row_blocks(*network.shape):
        np.subtract(cost_of(cells).reshape(-1, network.n), potential[rows, None], out=out[rows])
        out[rows] += potential[network.m : network.hub]
    flat = out.reshape(-1)
    flat[tree.full_routes()] *= -1
    if network.closed is not None:
        np.putmask(flat, network.closed, np.inf)
    return out


def is_settled(tree: Tree, gains: Floats) -> bool:
    """Whether no route of `gains`, and no slack arc, is worth a pivot."""
    network, potential = tree.network, tree.potential
    slack_gains = potential[network.slack_heads] - potential[network.slack_tails]
    return bool(slack_gains.min(initial=gains.min()) >= -NOISE * np.abs(potential).max())


def least_per_line(table: Floats) -> Cells:
    """Several small finite cells of each row and each column, the smallest among them.

    Each line is cut into stretches, and gives the least cell of each: far quicker than sorting.
    """
    m, n = table.shape
    picks = []
    for start, stop in _stretches(n):
        picks.append(np.arange(m) * n + start + table[:, start:stop].argmin(axis=1))
    for start, stop in _stretches(m):
        block = table[start:stop]
        # argmin down the columns would copy the block; comparing with the minima does not.
        hits = np.flatnonzero(block == block.min(axis=0))
        if len(hits) > 2 * n:
            hits = _spread(hits, n, stop - start)
        picks.append(start * n + hits)
    cells = distinct(np.concatenate(picks))
    return cells[np.isfinite(table.reshape(-1)[cells])]


def distinct(cells: Cells) -> Cells:
    """As `np.unique`, which is several times slower."""
    cells = np.sort(cells)
    return cells[np.diff(cells, prepend=-1) > 0]


def _spread(hits: Cells, n: int, height: int) -> Cells:
    """One of the tied cells of each column, from different rows for different columns."""
    rows, columns = np.divmod(hits, n)
    last = np.full(n, -1)
    last[columns] = hits
    early = rows <= columns % height
    last[columns[early]] = hits[early]
    return last[last >= 0]


def _stretches(length: int) -> Iterator[tuple[int, int]]:
    count = min(_PER_LINE, length)
    return ((length * k // count, length * (k + 1) // count) for k in range(count))


def _quotients(tops: Integers, bottom: int) -> Floats:
    try:
        return np.asarray(tops / bottom, dtype=float)
    except OverflowError:
        return np.array([to_float(Fraction(top, bottom)) for top in tops])


def judge(tree: Tree, cost: LinearForm) -> Verdict:
    """Prices every arc exactly, given exact potentials on the tree.

    Floats clear the routes whose reduced cost is well above their rounding error, which is nearly
    all of them. The rest are worked out in integers.
    """
    network = tree.network
    unit = cost.norm * cost.scale
    near = _quotients(tree.potential * unit.denominator, unit.numerator)
    # Each potential is moved by its own error, in the direction that makes a route look better.
    raised = near + np.abs(near) * _ROUNDING + _UNDERFLOW
    lowered = near - np.abs(near) * _ROUNDING
    full = tree.full_routes()
    doubtful = [network.slack_arcs]
    for rows, cells in row_blocks(*network.shape):
        least = cost.floats(cells) - cost.magnitudes(cells) * _ROUNDING
        limits = raised[rows, None] - lowered[network.m : network.hub]
        unsure = ~(least > limits.reshape(-1))
        if network.closed is not None:
            unsure &= ~network.closed[cells]
        doubtful.append(cells.start + np.flatnonzero(unsure))
    arcs = np.concatenate(doubtful)
    arcs = np.concatenate([arcs[~tree.full[arcs]], full])

    tails, heads = network.ends(arcs)
    gains = arc_costs(network, cost.scaled, arcs) - tree.potential[tails] + tree.potential[heads]
    gains[len(arcs) - len(full) :] *= -1
    improving = np.flatnonzero(gains < 0)
    enough = 2 * _PER_LINE * network.hub
    if len(improving) > enough:
        improving = improving[np.argsort(gains[improving])[:enough]]
    return Verdict(arcs[improving], arcs[gains == 0])
