"""An order of the vertices in which whatever one or two of them cut off is a few ranges.

It is a depth-first order from the centre of each component. The centre keeps its heaviest branch.
Every other branch is what its vertex cuts off, and comes straight after that vertex. A vertex with
those branches is its span.

The other children follow in Hopcroft and Tarjan's order ("Dividing a graph into triconnected
components", 1973), reversed: the one whose edges reach furthest up comes last.
"""

from typing import NamedTuple

import numpy as np

from vc.algorithms.failures.branches import (
    Forest,
    depth_first_forest,
    running_weight,
    single_failures,
)
from vc.algorithms.network import Adjacency, Array, Network, row_of
from vc.support.jit import add_work, inline, kernel

# All but `vertex` are positions in the order. Of two ancestors, the upper has the smaller position.
_PLACE = np.dtype(
    [
        ("vertex", "i4"),
        ("parent", "i4"),  # a root is its own
        ("end", "i4"),  # of its subtree
        ("span_end", "i4"),  # where its other children start
        ("branch", "i4"),  # the heaviest in its span, or 0
        ("low", "i4"),  # the uppermost ancestor that an edge from its subtree reaches
        ("high", "i4"),  # the nearest such ancestor above its parent
        ("later_high", "i4"),  # the nearest `high` among it and its later siblings
        ("stem_child", "i4"),  # the child that alone reaches `low`, or else `end`
        ("escape", "i4"),  # as `low`, without the stem child's subtree
    ]
)
# What is found for each node of the forest on the way. Children are linked lists, which 0 ends.
_DRAFT = np.dtype(
    [(name, "i4") for name in ("high", "own_low", "branch", "first_child", "next", "position")]
)


class Layout(NamedTuple):
    places: Array
    running: Array  # the weight of all positions before each

    def span_weights(self, positions: Array) -> Array:
        return self.running[self.places["span_end"][positions]] - self.running[positions]

    def subtree_weights(self, positions: Array) -> Array:
        return self.running[self.places["end"][positions]] - self.running[positions]


@inline
def cuts_off(layout: Layout, position: int, other: int) -> bool:
    return position < other < layout.places[position].span_end


@inline
def span_weight(layout: Layout, position: int) -> int:
    return layout.running[layout.places[position].span_end] - layout.running[position]


@inline
def subtree_weight(layout: Layout, position: int) -> int:
    return layout.running[layout.places[position].end] - layout.running[position]


@inline
def _without_high(skip: Array, node: int) -> int:
    """Find the nearest of a node and its ancestors whose `high` is still unknown."""
    while skip[node] != node:
        skip[node] = skip[skip[node]]
        node = skip[node]
    return node


@kernel
def _find_highs(graph: Adjacency, forest: Forest, drafts: Array, skip: Array) -> None:
    """Take the edges by their upper end from the bottom up: the first past a node is its high."""
    nodes, work = forest.nodes, 0
    for upper in range(len(nodes) - 1, -1, -1):
        skip[upper] = own_low = upper
        row = row_of(graph, nodes[upper].vertex)
        for neighbour in row:
            node = forest.number[neighbour] - 1
            own_low = min(own_low, node)
            if node > upper:
                node = _without_high(skip, node)
                while nodes[node].parent > upper:
                    drafts[node].high, skip[node] = upper, nodes[node].parent
                    node = _without_high(skip, node)
        drafts[upper].own_low = own_low
        work = add_work(work, len(row))


@kernel
def _find_heaviest_branches(forest: Forest, running: Array, drafts: Array) -> None:
    nodes = forest.nodes
    for top in forest.branches:
        owner = drafts[nodes[top].parent]
        best = owner.branch
        weight = running[nodes[top].end] - running[top]
        if best == 0 or weight > running[nodes[best].end] - running[best]:
            owner.branch = top


@inline
def _is_in_span(nodes: Array, drafts: Array, child: int) -> bool:
    parent = nodes[child].parent
    is_kept = nodes[parent].parent == parent and drafts[parent].branch == child
    return nodes[child].low >= parent and not is_kept


@kernel
def _sort_children(nodes: Array, drafts: Array, buckets: Array) -> None:
    """Link each node's children by falling `low`. Those that reach nothing else come last."""
    for child in range(len(nodes)):
        low = nodes[child].low
        if nodes[child].parent != child:
            comes_early = drafts[child].high > low or _is_in_span(nodes, drafts, child)
            key = 2 * low + comes_early
            drafts[child].next, buckets[key] = buckets[key], child
    for child in buckets:
        while child:
            parent, following = drafts[nodes[child].parent], drafts[child].next
            drafts[child].next, parent.first_child = parent.first_child, child
            child = following


@inline
def _place_children(nodes: Array, drafts: Array, running: Array, places: Array, node: int) -> None:
    """Give positions to the children of a node that has its own, and describe the node."""
    position = drafts[node].position
    place, cursor = places[position], position + 1
    place.vertex, place.end = nodes[node].vertex, position + nodes[node].end - node
    place.parent = drafts[nodes[node].parent].position
    place.low, place.high = drafts[nodes[node].low].position, drafts[drafts[node].high].position
    place.span_end, place.stem_child, place.branch = cursor, place.end, 0
    escape, heaviest, child = drafts[node].own_low, -1, drafts[node].first_child
    while child:
        drafts[child].position = cursor
        following = cursor + nodes[child].end - child
        if _is_in_span(nodes, drafts, child):
            place.span_end = following
            weight = running[nodes[child].end] - running[child]
            if weight > heaviest:
                place.branch, heaviest = cursor, weight
        elif drafts[child].next == 0 and nodes[child].low < escape:
            place.stem_child = cursor
        else:
            escape = min(escape, nodes[child].low)
        cursor, child = following, drafts[child].next
    place.escape = drafts[escape].position


@kernel
def _place(nodes: Array, drafts: Array, running: Array, places: Array) -> None:
    for node in range(len(nodes)):
        if nodes[node].parent == node:
            drafts[node].position = node
        _place_children(nodes, drafts, running, places, node)
    for position in range(len(places) - 1, -1, -1):
        place = places[position]
        place.later_high = place.high
        if place.end < places[place.parent].end:  # a sibling follows
            place.later_high = max(place.high, places[place.end].later_high)


def lay_out(network: Network, weights: Array | None) -> Layout:
    """Put the vertices in order, in little more than linear time."""
    n, forest = network.n, depth_first_forest(network)
    centres = single_failures(forest, weights).centres
    if not np.array_equal(centres, forest.nodes["vertex"][forest.roots]):
        forest = depth_first_forest(network, centres)
    running = running_weight(weights, forest.nodes["vertex"])
    drafts, places = np.zeros(n, _DRAFT), np.empty(n, _PLACE)
    _find_highs(network.forward, forest, drafts, np.empty(n, np.int32))
    _find_heaviest_branches(forest, running, drafts)
    _sort_children(forest.nodes, drafts, np.zeros(2 * n, np.int32))
    _place(forest.nodes, drafts, running, places)
    if weights is not None:
        running = running_weight(weights, places["vertex"])
    return Layout(places, running)
