"""Hao and Orlin's preflow-push sweep on the split graph, as Henzinger, Rao and Gabow use it.

Every in-copy takes a turn as the sink and then joins the source set. The other nodes are awake or
lie in a stack of dormant sets, and no residual arc leads from a dormant set to a later one or to an
awake node. Capacities are 1, so the residual graph is the split graph with some arcs reversed.
"""

from typing import NamedTuple

import numpy as np

from vc.algorithms.network import Adjacency, Array, row_of, vertex_count
from vc.algorithms.paper.split import room_for_arcs, write_out_copy
from vc.algorithms.separation import Separation, View, separation_around
from vc.support.jit import add_work, inline, int64, kernel, uint32, uint64
from vc.support.processor import prefetch

# Added to a label, so that one comparison rules out every node that is not awake.
_DORMANT = 1 << 30
_SOURCE = (1 << 31) - 1

_NODE = np.dtype(
    [
        ("first", "u4"),  # its residual arcs are arcs[first:end]
        ("end", "u4"),
        ("current", "u4"),  # arcs before this slot are not admissible
        ("excess", "i4"),
    ]
)
_LINK = np.dtype([("next", "u4"), ("previous", "u4")])
_STATE = np.dtype(
    [
        ("sink", "i8"),
        ("lowest", "i8"),  # no awake in-copy has a lower label
        ("highest", "i8"),  # no awake node has a higher one
        ("queued", "i8"),  # between two sinks; the queue then starts at its first place
        ("sleepers", "i8"),
        ("sets", "i8"),
        ("work", "i8"),
    ]
)


class _Preflow(NamedTuple):
    nodes: Array
    arcs: Array
    labels: Array  # even for in-copies, odd for out-copies
    links: Array  # by node, and then by label: a ring of the awake nodes with that label
    queue: Array  # a ring of the awake nodes with excess; its length is a power of two
    sleepers: Array  # the dormant nodes, set after set
    set_starts: Array
    set_lowest: Array  # per dormant set, the label of its lowest in-copy
    state: Array  # one row


@inline
def _bucket(flow: _Preflow, label: int) -> int:
    """The link that heads a label's ring. With it, filing and unfiling need no branch."""
    return uint32(len(flow.nodes) + label)


@inline
def _is_empty(flow: _Preflow, label: int) -> bool:
    return flow.links[_bucket(flow, label)].next == _bucket(flow, label)


@inline
def _file(flow: _Preflow, node: int, label: int) -> None:
    """Make a node awake with this label. The caller sees to its `current`, and to `highest`."""
    links, bucket = flow.links, _bucket(flow, label)
    flow.labels[node] = label
    following = links[bucket].next
    links[node].next, links[node].previous = following, bucket
    links[following].previous = links[bucket].next = node


@inline
def _unfile(flow: _Preflow, node: int) -> None:
    following, previous = flow.links[node].next, flow.links[node].previous
    flow.links[previous].next, flow.links[following].previous = following, previous


@inline
def _enqueue(flow: _Preflow, back: int, node: int, wanted: bool) -> int:
    """Give the new back of the queue. Callers keep that in a register, which is faster."""
    flow.queue[uint64(back & (len(flow.queue) - 1))] = node
    return back + wanted


@inline
def _queued(flow: _Preflow, place: int) -> int:
    """Give the node at a place in the queue, which beyond its back is any node."""
    return flow.queue[uint64(place & (len(flow.queue) - 1))]


@inline
def _open_set(flow: _Preflow, lowest_in_copy: int) -> None:
    state = flow.state[0]
    flow.set_starts[state.sets], flow.set_lowest[state.sets] = state.sleepers, lowest_in_copy
    state.sets += 1


@inline
def _sleep(flow: _Preflow, node: int, label: int) -> None:
    """Put a node into the top dormant set."""
    flow.labels[node] = _DORMANT + label
    flow.sleepers[flow.state[0].sleepers] = node
    flow.state[0].sleepers += 1


@inline
def _sleep_alone(flow: _Preflow, node: int) -> None:
    """Retire a node that has no residual arc to an awake one. Only in-copies start a set."""
    sets = flow.state[0].sets
    _unfile(flow, node)
    if node & 1 == 0:
        _open_set(flow, flow.labels[node])
        _sleep(flow, node, flow.labels[node])
    elif sets:
        _sleep(flow, node, flow.set_lowest[sets - 1] + 1)
    else:
        flow.labels[node] = _SOURCE


@inline
def _sleep_from(flow: _Preflow, gap: int) -> None:
    """Make a dormant set of the nodes with label `gap` and above."""
    state = flow.state[0]
    _open_set(flow, gap + (gap & 1))
    count = uint64(state.sleepers)
    for label in range(gap, state.highest + 1):
        bucket = _bucket(flow, label)
        node = flow.links[bucket].next
        while node != bucket:
            flow.labels[node], flow.sleepers[count] = _DORMANT + label, node
            node, count = flow.links[node].next, count + uint64(1)
        flow.links[bucket].next = flow.links[bucket].previous = bucket
    state.sleepers = count
    state.highest = gap - 1


@inline
def _relabel(flow: _Preflow, node: int) -> int:
    """Raise a node's label, and give its first admissible slot. If it falls asleep, give -1."""
    row, label = flow.nodes[node], int64(flow.labels[node])
    is_alone = flow.links[node].next == flow.links[node].previous
    leaves_gap = is_alone and label > flow.state[0].lowest
    if leaves_gap and (node & 1 == 0 or not _is_empty(flow, label + 1)):
        _sleep_from(flow, label)
        return -1
    # The least label of a head, and the first slot that has it. None is lower than label + 1.
    lowest, slot = _SOURCE << 32, int64(row.first)
    while slot < row.end:
        lowest = min(lowest, int64(flow.labels[flow.arcs[uint64(slot)]]) << 32 | slot)
        slot += 1
        if lowest >> 32 == label + 1:
            break
    least = lowest >> 32
    if least >= _DORMANT:
        _sleep_alone(flow, node)
        return -1
    _unfile(flow, node)
    _file(flow, node, least + 1)
    if least >= flow.state[0].highest:
        flow.state[0].highest = least + 1
    return lowest & 0xFFFFFFFF


@inline
def _push(flow: _Preflow, node: int, slot: int, back: int, sink: int) -> int:
    """Send one unit along an arc, which reverses it. Give the new back of the queue."""
    row, head = flow.nodes[node], flow.arcs[uint64(slot)]
    flow.arcs[uint64(slot)] = flow.arcs[row.first]
    row.first += 1
    row.excess -= 1
    receiver = flow.nodes[head]
    receiver.first -= 1
    flow.arcs[receiver.first] = node
    receiver.excess += 1
    return _enqueue(flow, back, head, (receiver.excess == 1) & (head != sink))


@inline
def _discharge(flow: _Preflow, node: int, back: int, sink: int) -> int:
    """Push a node's excess on, unless it falls asleep. Give the new back of the queue."""
    row = flow.nodes[node]
    slot, end = int64(row.current), int64(row.end)
    if flow.labels[node] >= _DORMANT:
        return back
    while True:
        admissible = flow.labels[node] - 1
        while slot < end and flow.labels[flow.arcs[uint64(slot)]] != admissible:
            slot += 1
        if slot == end:
            slot = _relabel(flow, node)
            if slot < 0:
                return back
        back = _push(flow, node, slot, back, sink)
        slot += 1
        if row.excess == 0:
            row.current = slot
            return back


@inline
def _join_source(flow: _Preflow, node: int) -> None:
    """Saturate a node's arcs. Flow never returns to the source set, so they are not reversed."""
    _unfile(flow, node)
    flow.labels[node] = _SOURCE
    back = flow.state[0].queued
    for slot in range(flow.nodes[node].first, flow.nodes[node].end):
        head = flow.arcs[slot]
        flow.nodes[head].excess += 1
        is_new = flow.nodes[head].excess == 1 and flow.labels[head] < _DORMANT
        back = _enqueue(flow, back, head, is_new)
    flow.state[0].queued = back


@inline
def _wake_top_set(flow: _Preflow) -> None:
    """Wake the top set, with the out-copies left over. Labels restart at 2 to stay small."""
    state = flow.state[0]
    for label in range(1, state.highest + 1, 2):
        while not _is_empty(flow, label):
            _sleep_alone(flow, flow.links[_bucket(flow, label)].next)
    state.sets -= 1
    start, shift = flow.set_starts[state.sets], _DORMANT + flow.set_lowest[state.sets] - 2
    back, highest = 0, 2
    for node in flow.sleepers[start : state.sleepers]:
        row, label = flow.nodes[node], flow.labels[node] - shift
        _file(flow, node, label)
        row.current, highest = row.first, max(highest, label)
        back = _enqueue(flow, back, node, row.excess > 0)
    state.queued, state.lowest, state.highest = back, 2, highest
    state.sleepers = start


@inline
def _choose_sink(flow: _Preflow) -> bool:
    """Take an awake in-copy of least label. False when every in-copy has had its turn."""
    state = flow.state[0]
    while state.lowest <= state.highest and _is_empty(flow, state.lowest):
        state.lowest += 2
    if state.lowest > state.highest:
        if state.sets == 0:
            return False
        _wake_top_set(flow)
    state.sink = flow.links[_bucket(flow, state.lowest)].next
    return True


@inline
def _drain_queue(flow: _Preflow) -> None:
    state = flow.state[0]
    front, back, sink = 0, state.queued, state.sink
    while front < back:
        active = _queued(flow, front)
        prefetch(flow.arcs, flow.nodes[_queued(flow, front + 1)].current)
        prefetch(flow.nodes, _queued(flow, front + 2))
        front += 1
        if active != sink and flow.nodes[active].excess > 0:
            back = _discharge(flow, active, back, sink)
    state.queued, state.work = 0, add_work(state.work, front)


@inline
def _lay_out(graph: Adjacency, arriving: Array, nodes: Array, arcs: Array) -> None:
    """Write the lists, with room in front of each for all the arcs that arrive at its node."""
    slot, work = 0, 0
    for vertex in range(vertex_count(graph)):
        slot += arriving[vertex + 1] - arriving[vertex]
        nodes[2 * vertex].first, nodes[2 * vertex].end = slot, slot + 1
        arcs[slot] = 2 * vertex + 1
        slot = write_out_copy(graph, vertex, nodes, arcs, slot + 1)
        work = add_work(work, len(row_of(graph, vertex)))


@kernel
def _sweep(
    graph: Adjacency, arriving: Array, flow: _Preflow, x: int, bound: int, far_side: Array
) -> int:
    """The least cut from x below `bound`, else `bound`. Marks the vertices that it cuts off."""
    state = flow.state[0]
    _lay_out(graph, arriving, flow.nodes, flow.arcs)
    for link in range(len(flow.links)):  # each ring starts empty
        flow.links[link].next = flow.links[link].previous = link
    for node in range(len(flow.nodes) - 1, -1, -1):
        _file(flow, node, 2 + (node & 1))
        flow.nodes[node].current = flow.nodes[node].first
    state.lowest, state.highest = 2, 3
    for node in (2 * x, 2 * x + 1):
        _unfile(flow, node)
        flow.labels[node] = _SOURCE
    for slot in range(flow.nodes[2 * x + 1].first, flow.nodes[2 * x + 1].end):
        _join_source(flow, flow.arcs[slot])

    while _choose_sink(flow):
        _drain_queue(flow)
        # All arcs into the awake set are saturated, and their flow has gathered in the sink.
        if flow.nodes[state.sink].excess < bound:
            bound = flow.nodes[state.sink].excess
            for vertex in range(len(far_side)):
                far_side[vertex] = flow.labels[2 * vertex] < _DORMANT
        _join_source(flow, state.sink)
    return bound


def minimum_cut_from(view: View, x: int, bound: int) -> Separation | None:
    """A smallest cut that keeps x from reaching some vertex, if it is smaller than `bound`."""
    n = view.n
    flow = _Preflow(
        nodes=np.zeros(2 * n, _NODE),
        arcs=room_for_arcs(n, 2 * (len(view.forward.targets) + n)),
        labels=np.empty(2 * n, np.uint32),
        links=np.empty(4 * n + 8, _LINK),
        queue=np.zeros(1 << (2 * n).bit_length(), np.uint32),
        sleepers=np.empty(2 * n, np.uint32),
        set_starts=np.empty(n, np.int64),
        set_lowest=np.empty(n, np.int64),
        state=np.zeros(1, _STATE),
    )
    far_side = np.zeros(n, bool)
    if _sweep(view.forward, view.backward.offsets, flow, x, bound, far_side) == bound:
        return None
    return separation_around(view.backward, far_side.nonzero()[0]).flipped(n)
