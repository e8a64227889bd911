"""Whether another plan is optimal too: a search for a cycle that costs nothing and has room."""

import numpy as np

from fuzzyfrac.engines.network.tree import Tree
from fuzzyfrac.model.arrays import Cells


def circulation(tree: Tree, arcs: list[int]) -> dict[int, int]:
    """The change on every arc when one unit enters each of the non-basic `arcs`."""
    change: dict[int, int] = {}
    tails, heads = tree.network.ends(np.array(arcs, dtype=np.intp))
    for arc, start, end in zip(arcs, tails.tolist(), heads.tolist(), strict=True):
        change[arc] = -1 if tree.full[arc] else 1
        descent, ascent = tree.cycle(end, start) if tree.full[arc] else tree.cycle(start, end)
        for path, upward in ((descent, False), (ascent, True)):
            for node in path:
                step = 1 if tree.points_up[node] == upward else -1
                change[tree.arc[node]] = change.get(tree.arc[node], 0) + step
    return {arc: step for arc, step in change.items() if step}


def free_cycle(tree: Tree, tied: Cells) -> list[int]:
    """The non-basic arcs of a cycle of `tied` arcs along which flow can move; empty if none.

    A degenerate basis has tied arcs whose own cycles are blocked, and yet several of them together
    may be free. So nodes joined by arcs with room both ways are merged, and a directed cycle is
    sought among the arcs with room one way.
    """
    network = tree.network
    group = list(range(network.root + 1))
    full, settled = tree.full.copy(), []
    for node in tree.order[1:].tolist():
        if tree.room_down[node]:
            group[node] = group[tree.parent[node]]
            settled.append(tree.arc[node])
        elif not tree.points_up[node]:
            full[tree.arc[node]] = True
    arcs = tied[~np.isin(tied, settled)]
    tails, heads = network.ends(arcs)
    turned, groups = full[arcs], np.array(group)
    starts, ends = groups[np.where(turned, heads, tails)], groups[np.where(turned, tails, heads)]
    cycle = arcs[_directed_cycle(starts, ends, len(group))].tolist()
    return sorted(set(cycle).difference(tree.arc))


def _directed_cycle(starts: Cells, ends: Cells, nodes: int) -> list[int]:
    """The edges of some cycle, by depth-first search."""
    by_start = np.argsort(starts, kind="stable")
    bounds = np.searchsorted(starts[by_start], np.arange(nodes + 1)).tolist()
    cursor = bounds[:-1]
    for origin in range(nodes):
        depth, path, node = {origin: 0}, [], origin
        while True:
            if cursor[node] < bounds[node + 1]:
                edge = by_start.item(cursor[node])
                cursor[node] += 1
                path.append(edge)
                node = ends.item(edge)
                if node in depth:
                    return path[depth[node] :]
                depth[node] = len(path)
            elif path:
                del depth[node]
                node = starts.item(path.pop())
            else:
                break
    return []
