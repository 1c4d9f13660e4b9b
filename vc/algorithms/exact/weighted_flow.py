"""Flow from some sources into a set T, where a vertex carries at most its weight (Dinic, 1970).

Vertex v is entered at node 2v and left from node 2v + 1. A member of T swallows up to its weight.
Weights are whole numbers, so a flow that is handed from source to source gathers no error.
"""

from typing import NamedTuple

import numpy as np

from vc.algorithms.network import Adjacency, Array, row_of
from vc.algorithms.separation import Separation
from vc.support.jit import add_work, inline, int64, kernel, uint64

# A node's cursor is one of these, or an arc: of its row, or among those that flow into it.
_DONE = -1
_INNER = -2  # to the other node of its vertex
_FAR_LEVELS = 24
_LAST_STAMP = 0xFFFFFFFF

_LEVELS_IN_VAIN = 6
_THINNER = 2

# For the sweep. `room` is the weight, but for the moments in which it tries a short flow.
_VERTEX = np.dtype([("links", "i8"), ("room", "i8"), ("anchor", "u4")], align=True)
_LOAD = np.dtype(
    [("spare", "i8"), ("used", "i8"), ("first_in", "i8"), ("is_touched", "?")], align=True
)
_NODE = np.dtype([("cursor", "i8"), ("stamp", "u4"), ("level", "i4")])
_ARC = np.dtype(
    [("amount", "i8"), ("next_in", "i8"), ("tail", "u4"), ("is_listed", "?")], align=True
)
_STATE = np.dtype(
    [
        *((name, "i8") for name in ("stamp", "reached", "touched", "deepest", "work")),
        ("least", "i8"),  # a search takes less room than this for none
        ("refused", "i8"),  # the most room that it so passed over
    ]
)


class Flow(NamedTuple):
    weights: Array
    is_member: Array
    vertices: Array
    loads: Array
    nodes: Array
    arcs: Array
    queue: Array  # the nodes that the last search reached
    stack: Array
    touched: Array  # the vertices that flow has entered or left
    state: Array  # one row


def new_flow(graph: Adjacency, weights: Array) -> Flow:
    n = len(weights)
    loads = np.zeros(n, _LOAD)
    loads["spare"], loads["first_in"] = weights, _DONE
    return Flow(
        weights,
        np.zeros(n, bool),
        np.zeros(n, _VERTEX),
        loads,
        np.zeros(2 * n, _NODE),
        np.zeros(len(graph.targets), _ARC),
        queue=np.empty(2 * n, np.int32),
        stack=np.empty(2 * n, np.int32),
        touched=np.empty(n, np.int32),
        state=np.zeros(1, _STATE),
    )


@kernel
def clear_flow(flow: Flow) -> None:
    for number in flow.touched[: flow.state[0].touched]:
        vertex = flow.loads[number]
        while vertex.first_in != _DONE:
            arc = flow.arcs[vertex.first_in]
            arc.amount, arc.is_listed, vertex.first_in = 0, False, arc.next_in
        vertex.spare, vertex.used, vertex.is_touched = flow.weights[number], 0, False
    flow.state[0].touched = flow.state[0].deepest = 0


@inline
def _inner_room(flow: Flow, node: int) -> int:
    vertex = flow.loads[node >> 1]
    return vertex.used if node & 1 else vertex.spare


@inline
def _drain_room(flow: Flow, node: int) -> int:
    """Give the flow that may end at a node: in T, or in place of one that went on from there."""
    if not flow.is_member[uint64(node >> 1)]:
        return 0
    vertex = flow.loads[uint64(node >> 1)]
    return vertex.used if node & 1 else vertex.spare


@inline
def _is_wide(flow: Flow, room: int) -> bool:
    state = flow.state[0]
    if room >= state.least:
        return True
    state.refused = max(state.refused, room)
    return False


@inline
def _is_drain(flow: Flow, node: int) -> bool:
    return _is_wide(flow, _drain_room(flow, node))


@inline
def _touch(flow: Flow, vertex: int) -> None:
    if not flow.loads[vertex].is_touched:
        flow.loads[vertex].is_touched, flow.touched[flow.state[0].touched] = True, vertex
        flow.state[0].touched += 1


@inline
def _visit(flow: Flow, node: int, level: int) -> float:
    """Visit a node, and give what T can newly swallow there. A sum of these may pass 2⁶³."""
    state, entry = flow.state[0], flow.nodes[uint64(node)]
    if entry.stamp == state.stamp:
        return 0.0
    entry.stamp, entry.cursor, entry.level = state.stamp, _DONE, level
    flow.queue[uint64(state.reached)] = node
    state.reached += 1
    return float(_drain_room(flow, node)) if _is_drain(flow, node) else 0.0


@inline
def _visit_senders(flow: Flow, vertex: int, level: int) -> float:
    """Arcs that carry nothing any more leave the list, which at a hub would grow without end."""
    load, found, previous = flow.loads[vertex], 0.0, _DONE
    index = load.first_in
    while index != _DONE:
        arc = flow.arcs[index]
        if arc.amount == 0:
            arc.is_listed = False
            if previous == _DONE:
                load.first_in = arc.next_in
            else:
                flow.arcs[previous].next_in = arc.next_in
        else:
            previous = index
            if _is_wide(flow, arc.amount):
                found += _visit(flow, 2 * int64(arc.tail) + 1, level)
        index = arc.next_in
    return found


@inline
def _find_levels(graph: Adjacency, flow: Flow, sources: Array, enough: float) -> int:
    """Search breadth first until T can swallow `enough`, or more of it has become hard to find.

    Gives the level at which it first met T, or 0.
    """
    state = flow.state[0]
    if state.stamp == _LAST_STAMP:
        for entry in flow.nodes:
            entry.stamp = state.stamp = 0
    state.stamp, state.reached, state.refused = state.stamp + 1, 0, 0
    for source in sources:
        _visit(flow, 2 * source + 1, 0)
    head, found, nodes, stamp, start = 0, 0.0, flow.nodes, state.stamp, state.work
    nearest, last_level, last_work = 0, 0, 0
    while head < state.reached and found < enough:
        node = int64(flow.queue[head])
        head, level, before = head + 1, flow.nodes[node].level + 1, found
        is_in_vain = (
            level > last_level + _LEVELS_IN_VAIN or state.work - start > 2 * last_work + 999
        )
        if nearest and is_in_vain and enough < np.inf:
            break
        flow.nodes[node].cursor = _INNER
        if not flow.is_member[node >> 1] and _is_wide(flow, _inner_room(flow, node)):
            found += _visit(flow, node ^ 1, level)
        if node & 1:
            for neighbour in row_of(graph, node >> 1):
                if nodes[uint64(2 * int64(neighbour))].stamp != stamp:
                    found += _visit(flow, 2 * int64(neighbour), level)
            state.work = add_work(state.work, len(row_of(graph, node >> 1)))
        else:
            found += _visit_senders(flow, node >> 1, level)
        if found > before:
            nearest, last_level, last_work = nearest or level, level, state.work - start
    return nearest


@inline
def _is_open(flow: Flow, node: int, level: int) -> bool:
    entry = flow.nodes[uint64(node)]
    is_at_level = entry.stamp == flow.state[0].stamp and entry.level == level
    return is_at_level and (entry.cursor != _DONE or _is_drain(flow, node))


@inline
def _next_node(graph: Adjacency, flow: Flow, node: int) -> int:
    """Move the cursor to an arc with room that leads one level on, and give its head or _DONE."""
    entry, vertex = flow.nodes[node], node >> 1
    level = entry.level + 1
    if entry.cursor == _INNER:
        if _is_wide(flow, _inner_room(flow, node)) and _is_open(flow, node ^ 1, level):
            return node ^ 1
        entry.cursor = graph.offsets[vertex] if node & 1 else flow.loads[vertex].first_in
    if node & 1:
        nodes, end = flow.nodes, graph.offsets[vertex + 1]
        for index in range(end if entry.cursor == _DONE else entry.cursor, end):
            head = 2 * int64(graph.targets[uint64(index)])
            if nodes[uint64(head)].level == level and _is_open(flow, head, level):
                entry.cursor = index
                return head
    else:
        while entry.cursor != _DONE:
            arc = flow.arcs[entry.cursor]
            head = 2 * int64(arc.tail) + 1
            if _is_wide(flow, arc.amount) and _is_open(flow, head, level):
                return head
            entry.cursor = arc.next_in
    entry.cursor = _DONE
    return _DONE


@inline
def _send_along(flow: Flow, index: int, tail: int, head: int, amount: int) -> None:
    arc, vertex = flow.arcs[index], flow.loads[head]
    if not arc.is_listed:
        _touch(flow, head)
        arc.is_listed, arc.tail, arc.next_in, vertex.first_in = True, tail, vertex.first_in, index
    arc.amount += amount


@inline
def _augment(flow: Flow, depth: int, most: int) -> int:
    """Send flow along the cursors of the nodes on the stack, and into T at its top."""
    drain = flow.stack[depth]
    flow.state[0].deepest = max(flow.state[0].deepest, depth)
    amount = min(most, _drain_room(flow, drain))
    for node in flow.stack[:depth]:
        if flow.nodes[node].cursor == _INNER:
            amount = min(amount, _inner_room(flow, node))
        elif not node & 1:
            amount = min(amount, flow.arcs[flow.nodes[node].cursor].amount)
    for index, node in enumerate(flow.stack[:depth]):
        cursor, vertex = flow.nodes[node].cursor, flow.loads[node >> 1]
        if cursor == _INNER:
            change = -amount if node & 1 else amount
            vertex.spare, vertex.used = vertex.spare - change, vertex.used + change
        elif node & 1:
            _send_along(flow, cursor, node >> 1, flow.stack[index + 1] >> 1, amount)
        else:
            flow.arcs[cursor].amount -= amount
    if drain & 1:
        flow.loads[drain >> 1].used -= amount
    else:
        flow.loads[drain >> 1].spare -= amount
    flow.state[0].work = add_work(flow.state[0].work, depth)
    return amount


@kernel
def shortfall(graph: Adjacency, flow: Flow, sources: Array, wanted: int, is_local: bool) -> int:
    """Send up to an amount more into T, and tell how much of it did not get through.

    A local search stops once it has seen enough of T, and looks further in each later phase. A long
    way has thin spots without number, so there the wide paths go first (capacity scaling).
    """
    state, phase, is_far = flow.state[0], 1.0, False
    state.least = 1
    while wanted > 0:
        state.least = min(state.least, max(wanted // _THINNER, 1))
        nearest = _find_levels(graph, flow, sources, wanted * phase if is_local else np.inf)
        if nearest >= _FAR_LEVELS and not is_far:
            is_far, state.least = True, wanted
            continue
        if not (nearest or state.refused):
            break
        if not nearest:
            state.least = max(min(state.refused, state.least // _THINNER), 1)
            continue
        phase += 1
        for source in sources:
            flow.stack[0], depth = 2 * source + 1, 0
            while depth >= 0 and wanted > 0:
                node = int64(flow.stack[depth])
                if _is_drain(flow, node):
                    wanted -= _augment(flow, depth, wanted)
                    depth = 0
                else:
                    head = _next_node(graph, flow, node)
                    depth += -1 if head == _DONE else 1
                    if head != _DONE:
                        flow.stack[depth] = head
    return wanted


@inline
def leave_for_adoption(flow: Flow, source: int, sent: int) -> None:
    """Leave what a source has sent as it joins T, so that a later one may take it over."""
    _touch(flow, source)
    flow.loads[source].used += sent


@inline
def has_gone_far(flow: Flow) -> bool:
    """Tell whether the flow has gone far since it was cleared.

    A short flow only fills the members that the next source needs.
    """
    return flow.state[0].deepest >= _FAR_LEVELS


def blocking_vertices(flow: Flow) -> Separation:
    """Give the vertices that a blocked search could only enter, and those that it left."""
    state = flow.state[0]
    reached = flow.queue[: state["reached"]].astype(np.int64)
    entered = reached[reached & 1 == 0]
    is_cut = flow.nodes["stamp"][entered + 1] != state["stamp"]
    return Separation(entered[is_cut] >> 1, reached[reached & 1 == 1] >> 1)
