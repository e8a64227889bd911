"""The basis of an assignment: a best matching, joined up by the idle routes that prove it best."""

import numpy as np

from fuzzyfrac.engines.interface import Work
from fuzzyfrac.engines.network.graph import Network
from fuzzyfrac.engines.network.starts.blurred import Sides
from fuzzyfrac.engines.network.starts.matching import Matching
from fuzzyfrac.engines.network.starts.pauses import Pauses
from fuzzyfrac.engines.network.tree import Link, Tree, artificial_link
from fuzzyfrac.model.arrays import Floats


def is_assignment(network: Network) -> bool:
    """All amounts are equal, and the shorter side must move them, each to a line of its own."""
    if network.limited is not None or len(set(network.amounts)) > 1:
        return False
    sides = set(network.relations[: network.m]), set(network.relations[network.m :])
    if network.m == network.n:
        return any("<=" not in side for side in sides)
    shorter, longer = sides if network.m < network.n else sides[::-1]
    return "<=" not in shorter and longer == {"<="}


def assignment_tree(network: Network, costs: Floats, potentials: Sides) -> Work[Tree | None]:
    """None if there is no full matching."""
    m, n = network.shape
    if m <= n:
        matching = Matching(costs, potentials[1])
    else:
        matching = Matching(np.ascontiguousarray(costs.T), potentials[0])
    if not (yield from matching.complete()):
        return None
    # What each source has to pay for its own route. One with no route has a price of its own.
    if m <= n:
        partners = matching.column_of
        paid = costs[np.arange(m), partners] - matching.prices[partners]
        by_destination = costs.T
    else:
        partners, paid, by_destination = matching.row_of, matching.prices, matching.costs
    return Tree(network, (yield from _links(network, by_destination, partners, paid)), [])


def _links(network: Network, costs: Floats, partners: list[int], paid: Floats) -> Work[list[Link]]:
    """Dijkstra's tree, with each source hung from a destination, so that idle routes point up.

    `costs` has a row for each destination. A source with no partner has n for one.
    """
    m, n = network.shape
    hub, amount = network.hub, network.amounts[0]
    links = [artificial_link(network, hub, 0)]
    open_paid = paid.copy()  # -inf once a source is in the tree
    distances, above = np.full(m, np.inf), np.full(m, hub)
    if m > n:
        distances = -paid
    for j in sorted(set(range(n)).difference(partners)):
        links.append(Link(network.routes + m + j, hub, m + j, amount))
        scan = costs[j] - paid
        above[scan < distances] = m + j
        np.minimum(distances, scan, out=distances)
    for i in [i for i in range(m) if partners[i] == n]:
        links.append(Link(network.routes + i, i, hub, amount))
        open_paid[i], distances[i] = -np.inf, np.inf
    scan, nearer = np.empty(m), np.empty(m, dtype=bool)
    pauses = Pauses()
    for _ in range(min(m, n)):
        length = distances.item(i := int(distances.argmin()))
        if length == np.inf:
            i, length = int(open_paid.argmax()), 0.0
            links.append(artificial_link(network, i, 0))
        else:
            head = above.item(i)
            links.append(Link(network.routes + i if head == hub else i * n + head - m, i, head, 0))
        j = partners[i]
        links.append(Link(i * n + j, i, m + j, amount))
        open_paid[i], distances[i] = -np.inf, np.inf
        np.subtract(costs[j], open_paid, scan)
        scan += length + paid.item(i) - costs.item(j, i)
        np.putmask(above, np.less(scan, distances, nearer), m + j)
        np.minimum(distances, scan, out=distances)
        yield from pauses.after(m)
    return links
