"""A greedy plan, completed to a tree by slack and artificial arcs."""

import numpy as np

from fuzzyfrac.engines.network.graph import Network
from fuzzyfrac.engines.network.pricing import least_per_line
from fuzzyfrac.engines.network.tree import Link, Tree, artificial_link
from fuzzyfrac.model.arrays import Floats


def greedy_tree(network: Network, costs: Floats) -> Tree:
    """Fills the cheapest routes first. `costs` is infinite on closed routes, and is used up."""
    m, n = network.shape
    left = list(network.amounts)
    links: list[Link] = []
    full: list[int] = []
    # Each basic route empties one of its ends, so a component has at most one node never emptied.
    emptied = [False] * network.hub
    while True:
        rows, columns = np.flatnonzero(left[:m]), np.flatnonzero(left[m:])
        if not (rows.size and columns.size):
            break
        table = costs if rows.size + columns.size == m + n else costs[np.ix_(rows, columns)]
        picks = least_per_line(table)
        if not picks.size:
            break
        i, j = np.divmod(picks[np.argsort(table.reshape(-1)[picks], kind="stable")], columns.size)
        for tail, head in zip(rows[i].tolist(), (m + columns[j]).tolist(), strict=True):
            if left[tail] and left[head]:
                arc = tail * n + head - m
                amount = min(left[tail], left[head])
                if amount >= network.capacity(arc):
                    amount = network.capacity(arc)
                    full.append(arc)
                    costs[tail, head - m] = np.inf
                else:
                    links.append(Link(arc, tail, head, amount))
                    emptied[tail if left[tail] == amount else head] = True
                left[tail] -= amount
                left[head] -= amount
    return Tree(network, links + _moorings(network, left, emptied), full)


def _moorings(network: Network, left: list[int], emptied: list[bool]) -> list[Link]:
    """Ties each component to the hub or the root, by an arc that carries what it has left."""
    hub, m = network.hub, network.m
    links = []
    hub_excess = sum(network.amounts[m:]) - sum(network.amounts[:m])
    for node in range(hub):
        if emptied[node]:
            continue
        excess = left[node] if node < m else -left[node]
        if excess and network.relations[node] == "<=":
            ends = (node, hub) if excess > 0 else (hub, node)
            links.append(Link(network.routes + node, *ends, abs(excess)))
            hub_excess += excess
        else:
            links.append(artificial_link(network, node, excess))
    return [*links, artificial_link(network, hub, hub_excess)]
