"""The basis of an assignment: a best matching, joined up by the idle routes that prove it best."""

import numpy as np

from fuzzyfrac.engines.interface import Work
from fuzzyfrac.engines.network.graph import Network
from fuzzyfrac.engines.network.starts.blurred import Sides
from fuzzyfrac.engines.network.starts.matching import Matching
from fuzzyfrac.engines.network.starts.pauses import Pauses
from fuzzyfrac.engines.network.tree import Link, Tree, artificial_link
from fuzzyfrac.model.arrays import Floats

_FEWEST_AT_ONCE, _MOST_AT_ONCE = 8, 64  # sources at one distance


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
    (m, n), hub, amount = network.shape, network.hub, network.amounts[0]
    spare_sources = [i for i in range(m) if partners[i] == n]
    spare_destinations = sorted(set(range(n)).difference(partners))
    links = [artificial_link(network, hub, 0)]
    links += [Link(network.routes + i, i, hub, amount) for i in spare_sources]
    links += [Link(network.routes + m + j, hub, m + j, amount) for j in spare_destinations]
    search, pauses = _Search(costs, paid), Pauses()
    if spare_sources:
        search.distances = -paid
    search.close(spare_sources)
    for j in spare_destinations:
        search.scan(j, 0.0)
        yield from pauses.after(m)
    while len(links) <= hub:
        sources, length = search.nearest()
        for i in sources:
            if length is None:
                links.append(artificial_link(network, i, 0))
            elif (j := search.above.item(i)) == n:
                links.append(Link(network.routes + i, i, hub, 0))
            else:
                links.append(Link(i * n + j, i, m + j, 0))
            links.append(Link(i * n + partners[i], i, m + partners[i], amount))
        search.pass_through(sources, [partners[i] for i in sources], length or 0.0)
        yield from pauses.after(m * len(sources))
    return links


class _Search:
    """How far each source is from the tree, and by way of which destination; n is the hub."""

    def __init__(self, costs: Floats, paid: Floats) -> None:
        n, m = costs.shape
        self._costs, self._paid = costs, paid
        self._open_paid = paid.copy()  # -inf once a source is in the tree
        self.distances, self.above = np.full(m, np.inf), np.full(m, n)
        self._length = np.inf

    def nearest(self) -> tuple[list[int], float | None]:
        """The next sources and their distance, which is None if nothing leads to any."""
        previous, self._length = (
            self._length,
            self.distances.item(i := int(self.distances.argmin())),
        )
        if self._length == np.inf:
            return [int(self._open_paid.argmax())], None
        if self._length == previous:
            (tied,) = (self.distances == previous).nonzero()
            if len(tied) >= _FEWEST_AT_ONCE:
                return tied[:_MOST_AT_ONCE].tolist(), previous
        return [i], self._length

    def close(self, sources: int | list[int]) -> None:
        self._open_paid[sources], self.distances[sources] = -np.inf, np.inf

    def scan(self, destination: int, offset: float) -> None:
        ways = self._costs[destination] - self._open_paid
        ways += offset
        np.putmask(self.above, ways < self.distances, destination)
        np.minimum(self.distances, ways, out=self.distances)

    def pass_through(self, sources: list[int], partners: list[int], length: float) -> None:
        if len(sources) == 1:
            (i,), (j,) = sources, partners
            self.close(i)
            self.scan(j, length + self._paid.item(i) - self._costs.item(j, i))
            return
        self.close(sources)
        farther = np.flatnonzero((self.distances > length) & (self._open_paid > -np.inf))
        ways = self._costs[np.array(partners)[:, None], farther] - self._paid[farther]
        ways += (length + self._paid[sources] - self._costs[partners, sources])[:, None]
        best = ways.min(axis=0)
        nearer = best < self.distances[farther]
        self.above[farther[nearer]] = np.take(partners, ways.argmin(axis=0)[nearer])
        self.distances[farther[nearer]] = best[nearer]
