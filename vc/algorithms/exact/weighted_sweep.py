"""The sweep under vertex weights: a vertex joins T if it can send the best cut's cost into it."""

from vc.algorithms.exact.sweep import (
    Sweep,
    admit_neighbours,
    join,
    nearby_vertex,
    random_vertex,
    start_members,
)
from vc.algorithms.exact.weighted_flow import (
    Flow,
    clear_flow,
    has_gone_far,
    leave_for_adoption,
    shortfall,
)
from vc.algorithms.network import Adjacency, Array, row_of, vertex_count
from vc.support.jit import inline, int64, kernel

_CREDIT = 8  # for each step of a random vertex, whose flow can adopt none


@kernel
def start_sweep(flow: Flow, sweep: Sweep, founders: Array) -> None:
    clear_flow(flow)
    for number, vertex in enumerate(flow.vertices):
        vertex.links, vertex.room = 0, flow.weights[number]
    start_members(flow, sweep, len(flow.vertices), founders)


@inline
def _has_short_flow(graph: Adjacency, flow: Flow, x: int, cost: int) -> bool:
    """Whether enough gets from x to its neighbours in T, and to the anchors of the others."""
    row, vertices, sent = row_of(graph, x), flow.vertices, 0
    for neighbour in row:
        if sent < cost and flow.is_member[neighbour]:
            sent, vertices[neighbour].room = sent + vertices[neighbour].room, 0
    tried = 0
    while sent < cost and tried < len(row):
        vertex, tried = vertices[row[tried]], tried + 1
        if vertex.links > 0:
            anchor = vertices[vertex.anchor]
            amount = min(vertex.room, anchor.room)
            anchor.room, sent = anchor.room - amount, sent + amount
    for index, neighbour in enumerate(row):
        if flow.is_member[neighbour]:
            vertices[neighbour].room = flow.weights[neighbour]
        elif index < tried and vertices[neighbour].links > 0:
            anchor_number = vertices[neighbour].anchor
            vertices[anchor_number].room = flow.weights[anchor_number]
    flow.state[0].work += len(row)
    return sent >= cost


@kernel
def grow_members(
    forward: Adjacency, backward: Adjacency, flow: Flow, sweep: Sweep, cost: int, source: Array
) -> bool:
    """Grow T until it is everything (True) or a vertex falls short (False), which joins too.

    A long flow stays for the next vertex, which can adopt it: on a ring, only the first
    pays for going all the way round. Vertices next to T run on credit that random ones earn.
    """
    state = sweep.state[0]
    while True:
        admit_neighbours(forward, backward, flow, sweep, cost, flow.weights)
        if state.outside == 0:
            return True
        x = int64(nearby_vertex(backward, flow, sweep)) if state.credit > 0 else -1
        is_random = x < 0
        if is_random:
            x = int64(random_vertex(flow, sweep, vertex_count(forward)))
        before, source[0], missing = flow.state[0].work, x, 0
        if not _has_short_flow(forward, flow, x, cost):
            if is_random or not has_gone_far(flow):
                clear_flow(flow)
            missing = shortfall(forward, flow, source, cost, True)
            leave_for_adoption(flow, x, cost - missing)
        state.credit += (flow.state[0].work - before) * (_CREDIT if is_random else -1)
        join(flow, sweep, x)
        if missing > 0:
            return False
