"""A basis close to a blurred plan: the tree of the routes that are furthest from their bounds."""

import numpy as np

from fuzzyfrac.engines.network.graph import Network
from fuzzyfrac.engines.network.starts.blurred import ListedRoutes
from fuzzyfrac.engines.network.tree import Link, Tree, artificial_link
from fuzzyfrac.model.arrays import Cells, Floats

_CANDIDATES_PER_NODE = 4


def rounded_tree(network: Network, plan: ListedRoutes, slacks: Floats) -> Tree:
    """The amounts fix the flows on a tree. An artificial arc takes what an arc cannot carry."""
    spare = plan.spare()
    arcs = np.concatenate([plan.cells, network.slack_arcs])
    freedom = np.concatenate([plan.flows() * spare, slacks])
    best = np.argsort(-freedom)[: _CANDIDATES_PER_NODE * network.hub]
    forest = _forest(network, arcs[best])
    filled = np.setdiff1d(
        plan.cells[spare < 0.5], [link.arc for link in forest], assume_unique=True
    )

    m, amounts = network.m, network.amounts
    excess = [*amounts[:m], *(-x for x in amounts[m:]), sum(amounts[m:]) - sum(amounts[:m])]
    tails, heads = network.ends(filled)
    for tail, head, limit in zip(
        tails.tolist(), heads.tolist(), network.capacities(filled), strict=True
    ):
        excess[tail] -= limit
        excess[head] += limit

    links, full = [], filled.tolist()
    for node, link in reversed(_from_the_top(network, forest)):
        if link is not None:
            arc, tail, head, _ = link
            up, limit = tail == node, network.capacity(arc)
            needed = excess[node] if up else -excess[node]
            flow = min(max(needed, 0), limit)
            excess[tail] -= flow
            excess[head] += flow
            if flow == needed and flow != (limit if up else 0):  # strongly feasible
                links.append(Link(arc, tail, head, flow))
                continue
            if flow:
                full.append(arc)
        links.append(artificial_link(network, node, excess[node]))
    return Tree(network, links, full)


def _forest(network: Network, arcs: Cells) -> list[Link]:
    """Those of `arcs` that close no cycle with earlier ones, as Kruskal takes them."""
    leader, forest = list(range(network.root)), []
    tails, heads = network.ends(arcs)
    for arc, tail, head in zip(arcs.tolist(), tails.tolist(), heads.tolist(), strict=True):
        a, b = tail, head
        while (above := leader[a]) != a:
            leader[a], a = leader[above], above
        while (above := leader[b]) != b:
            leader[b], b = leader[above], above
        if a != b:
            leader[a] = b
            forest.append(Link(arc, tail, head, 0))
    return forest


def _from_the_top(network: Network, forest: list[Link]) -> list[tuple[int, Link | None]]:
    """Each node after its parent, with the link to it. The hub is the top of its own tree."""
    touching: list[list[Link]] = [[] for _ in range(network.root)]
    for link in forest:
        touching[link.tail].append(link)
        touching[link.head].append(link)
    seen, order = [False] * network.root, []
    for top in reversed(range(network.root)):
        reached: list[tuple[int, Link | None]] = [] if seen[top] else [(top, None)]
        for node, above in reached:
            seen[node] = True
            reached += [(k.tail + k.head - node, k) for k in touching[node] if k is not above]
        order += reached
    return order
