"""The basis of the network simplex method: a spanning tree, and the pivot that changes it."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fuzzyfrac.engines.network.graph import Network
from fuzzyfrac.model.arrays import Cells


class Link(NamedTuple):
    """A basic arc."""

    arc: int
    tail: int
    head: int
    flow: int


def artificial_link(network: Network, node: int, excess: int) -> Link:
    """Empty ones point at the root, so once all are empty no cycle can send flow through it."""
    ends = (node, network.root) if excess >= 0 else (network.root, node)
    return Link(network.first_artificial + node, *ends, abs(excess))


class Tree:
    """A strongly feasible tree: every node can send flow to the root.

    Pivots keep it so, which is Cunningham's proof that degenerate pivots cannot cycle. The lists
    describe the arc between each node and its parent. `order` is a preorder, so a subtree is a
    slice of it and its potentials change in one operation.
    """

    def __init__(self, network: Network, links: Sequence[Link], full: list[int]) -> None:
        self.network = network
        count = network.root + 1
        self.full = np.zeros(network.first_artificial + count, dtype=bool)  # non-basic, at capacity
        self.full[full] = True
        self.parent = [network.root] * count
        self.arc = [-1] * count
        self.points_up = [True] * count
        self.room_up = [0] * count
        self.room_down = [0] * count
        self.size = [1] * count
        self.order = np.array(self._hang(links), dtype=np.intp)
        self._indices = np.arange(count)
        self.position = np.empty(count, dtype=np.intp)
        self.position[self.order] = self._indices
        self.potential: NDArray[Any] = np.zeros(count)

    def _hang(self, links: Sequence[Link]) -> list[int]:
        touching: list[list[Link]] = [[] for _ in self.parent]
        for link in links:
            touching[link.tail].append(link)
            touching[link.head].append(link)
        order, stack = [], [self.network.root]
        while stack:
            node = stack.pop()
            order.append(node)
            for arc, tail, head, flow in touching[node]:
                if arc != self.arc[node]:
                    up = head == node
                    child, spare = tail if up else head, self.network.capacity(arc) - flow
                    self.parent[child], self.arc[child], self.points_up[child] = node, arc, up
                    self.room_up[child], self.room_down[child] = (
                        (spare, flow) if up else (flow, spare)
                    )
                    stack.append(child)
        for node in order[:0:-1]:
            self.size[self.parent[node]] += self.size[node]
        return order

    def flows(self) -> list[int]:
        """The flow on each node's arc."""
        rooms = zip(self.points_up, self.room_up, self.room_down, strict=True)
        return [down if points_up else up for points_up, up, down in rooms]

    def full_routes(self) -> Cells:
        return self._indices[:0] if self.network.limited is None else np.flatnonzero(self.full)

    def price(self, costs: NDArray[Any]) -> None:
        """Sets potentials so that cost - potential[tail] + potential[head] is 0 on the tree."""
        parent, points_up, cost = self.parent, self.points_up, costs.tolist()
        potential: list[Any] = [0] * len(parent)
        for node in self.order[1:].tolist():
            above = potential[parent[node]]
            potential[node] = above + cost[node] if points_up[node] else above - cost[node]
        self.potential = np.array(potential, dtype=costs.dtype)

    def cycle(self, start: int, end: int) -> tuple[list[int], list[int]]:
        """The nodes from `start` and from `end` up to, but without, their common ancestor."""
        parent, size = self.parent, self.size
        descent, ascent = [], []
        while start != end:
            if size[start] < size[end]:
                descent.append(start)
                start = parent[start]
            else:
                ascent.append(end)
                end = parent[end]
        return descent, ascent

    def pivot(self, arc: int, start: int, end: int, reduced_cost: Any) -> int | None:
        """Sends flow from `start` to `end` over the non-basic `arc`, and back through the tree.

        Returns the arc that leaves, or None, with nothing changed, if no arc limits the flow.
        """
        room_up, room_down = self.room_up, self.room_down
        descent, ascent = self.cycle(start, end)
        capacity = self.network.capacity(arc)
        rooms_down = [room_down[node] for node in descent]
        least_down = min(rooms_down, default=capacity + 1)
        # A strongly feasible tree always has room upwards, so only the descent can block at 0.
        rooms_up = [room_up[node] for node in ascent] if least_down else []
        least_up = min(rooms_up, default=capacity + 1)
        amount = min(least_down, capacity, least_up)
        if 2 * amount > self.network.endless:
            return None
        if amount:
            for node in descent:
                room_down[node] -= amount
                room_up[node] += amount
            for node in ascent:
                room_up[node] -= amount
                room_down[node] += amount

        # Of the blocking arcs, the last one met on the way round from the apex leaves.
        forward = not self.full[arc]
        if least_up == amount:
            cut = len(ascent) - rooms_up[::-1].index(amount)
            leaving, filled = self.arc[ascent[cut - 1]], self.points_up[ascent[cut - 1]]
            link = (arc, not forward, amount, capacity - amount)
            self._rehang(ascent, cut, descent, start, link, -reduced_cost)
        elif capacity == amount:
            leaving, filled = arc, forward
        else:
            cut = rooms_down.index(amount) + 1
            leaving, filled = self.arc[descent[cut - 1]], not self.points_up[descent[cut - 1]]
            link = (arc, forward, capacity - amount, amount)
            self._rehang(descent, cut, ascent, end, link, reduced_cost)
        self.full[arc] = False
        self.full[leaving] = filled
        return leaving

    def _rehang(
        self,
        path: list[int],
        cut: int,
        other_path: list[int],
        anchor: int,
        link: tuple[int, bool, int, int],
        shift: Any,
    ) -> None:
        """Cuts off the subtree of `path[cut - 1]` and hangs it from `anchor` by `path[0]`."""
        parent, arcs, points_up = self.parent, self.arc, self.points_up
        room_up, room_down, size = self.room_up, self.room_down, self.size
        order, locate = self.order, self.position.item
        moved = size[path[cut - 1]]
        for node in path[cut:]:
            size[node] -= moved
        for node in other_path:
            size[node] += moved

        # Along the stem each parent becomes a child, and brings its other children with it.
        arc, up, above, below = link
        new_parent, pieces = anchor, []
        inner_start = inner_end = locate(path[0])
        for node in path[:cut]:
            first = locate(node)
            last = first + size[node]
            pieces.append(order[first:inner_start])
            if inner_end < last:
                pieces.append(order[inner_end:last])
            size[node] = moved - (inner_end - inner_start)
            inner_start, inner_end = first, last
            parent[node], new_parent = new_parent, node
            arcs[node], arc = arc, arcs[node]
            points_up[node], up = up, not points_up[node]
            room_up[node], below, room_down[node], above = (
                above,
                room_up[node],
                below,
                room_down[node],
            )
        subtree = np.concatenate(pieces)
        self.potential[subtree] += shift

        place = locate(anchor) + 1
        if place <= inner_start:
            low, high = place, inner_end
            order[low + moved : high] = order[low:inner_start]
            order[low : low + moved] = subtree
        else:
            low, high = inner_start, place
            order[low : high - moved] = order[inner_end:high]
            order[high - moved : high] = subtree
        self.position[order[low:high]] = self._indices[low:high]
