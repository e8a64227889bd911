"""The start that suits a large problem."""

import numpy as np

from fuzzyfrac.engines.interface import Work
from fuzzyfrac.engines.network.graph import Network
from fuzzyfrac.engines.network.starts.assignment import assignment_tree, is_assignment
from fuzzyfrac.engines.network.starts.blurred import Sides
from fuzzyfrac.engines.network.starts.estimate import estimate
from fuzzyfrac.engines.network.starts.rounding import rounded_tree
from fuzzyfrac.engines.network.starts.sinkhorn import Scaling
from fuzzyfrac.engines.network.tree import Tree
from fuzzyfrac.model.arrays import Cells, Floats

WORTH_SCALING = 20_000  # routes; fewer need so few pivots, unless they have capacities
_NEARLY_SQUARE = 0.03


def close_tree(network: Network, costs: Floats) -> Work[tuple[Tree, Cells] | None]:
    """A tree near the optimum, and the routes most likely to mend it. None if none was found.

    `costs` is infinite on closed routes.
    """
    if not any(network.amounts):
        return None
    if is_assignment(network):
        tree = yield from assignment_tree(network, costs, (yield from _prices(network, costs)))
        return None if tree is None else (tree, np.zeros(0, dtype=np.intp))
    supply, demand = sum(network.amounts[: network.m]), sum(network.amounts[network.m :])
    # With plenty to spare, most lines get their cheapest routes, as in a greedy plan.
    is_easy = network.routes < WORTH_SCALING * (10 if 10 * abs(supply - demand) > supply else 1)
    if is_easy and network.limited is None:
        return None
    scaling = Scaling(network, costs)
    if is_easy and not scaling.is_tight:
        return None
    if (found := (yield from estimate(scaling))) is None:
        return None
    slacks = scaling.slacks(found.plan)[network.slack_arcs - network.routes]
    return rounded_tree(network, found.plan, slacks), found.likely


def _prices(network: Network, costs: Floats) -> Work[Sides]:
    """Potentials that keep an assignment's paths short. With many lines to spare, 0 does."""
    m, n = network.shape
    if abs(m - n) > _NEARLY_SQUARE * m:
        return [np.zeros(m), np.zeros(n)]
    scaling = Scaling(network, costs)
    first = list(scaling.potentials)
    if network.routes >= WORTH_SCALING and (yield from estimate(scaling)):
        return scaling.potentials
    return first
