"""Every pair of vertices that splits a block, in linear time and space.

A block is a largest subgraph with no cut vertex. Only a pair that splits one can cut off more than
its two vertices do alone, and not if one of them cuts that block off. The pairs are those of the
triconnected components: the diagonals of each ring, which are too many to list, and O(n) splits.

Of such a pair, the upper vertex is an ancestor of the lower. It leaves these parts:

- each lone child: a child of the lower vertex whose subtree reaches only the pair;
- the middle, which lies between the two, if no edge or child of the lower joins it to the top;
- the top, which is all the rest.

The middle only comes loose along a stem, a path of stem children. So each stem is walked with a
stack of the upper vertices that no edge from below has yet passed. Neighbours on the stack that
split the block among themselves are linked, and a run of links is a chain. A ring is a chain, with
the vertex below that closes it and the stem's `low` as its head, where those belong to it.
"""

from typing import NamedTuple

import numpy as np

from vc.algorithms.failures.layout import Layout, cuts_off, span_weight, subtree_weight
from vc.algorithms.network import Array
from vc.support.jit import add_work, inline, kernel

# Two positions, and the heaviest part that they leave of the component at `root`. That part is the
# range from `start` to `end`, or all outside it, but for the spans of the two.
PAIR = np.dtype(
    [(name, "i4") for name in ("first", "second", "root", "start", "end", "keeps_inside")]
    + [("kept", "i8")]
)
# A vertex of a ring. Between two of them lies the range between their borders.
MEMBER = np.dtype([("position", "i4"), ("border", "i4"), ("ring", "i4")])
RING = np.dtype([("start", "i4"), ("end", "i4"), ("root", "i4")])  # a range of members
# `child` leads down the stem, and `chain` is the entry at which the chain that it ends begins.
_ENTRY = np.dtype([("position", "i4"), ("child", "i4"), ("chain", "i4")])
_STATE = np.dtype([(name, "i8") for name in ("splits", "members", "rings", "root")])


class Decomposition(NamedTuple):
    splits: Array
    members: Array
    rings: Array


class _Walk(NamedTuple):
    layout: Layout
    found: Decomposition
    stack: Array
    state: Array  # one row: how much of `found` is filled, and the component at hand


@inline
def _range_weight(layout: Layout, start: int, end: int, lower: int) -> int:
    """Weigh a range without the span of `lower`."""
    weight = layout.running[end] - layout.running[start]
    if start <= lower < end:
        weight -= span_weight(layout, lower)
    return weight


@inline
def _add_split(walk: _Walk, upper: int, lower: int, middle: int, lone: int, end: int) -> None:
    """Note a pair that leaves the range from `middle` to `lone`, and lone children to `end`."""
    layout, state = walk.layout, walk.state[0]
    if cuts_off(layout, upper, lower):
        return
    left = subtree_weight(layout, state.root)
    left -= span_weight(layout, upper) + span_weight(layout, lower)
    pair = walk.found.splits[state.splits]
    pair.first, pair.second, pair.root = upper, lower, state.root
    pair.start, pair.end, pair.keeps_inside = middle, end, False
    pair.kept = left - _range_weight(layout, middle, end, lower)
    start, stop = middle, lone
    while True:
        weight = _range_weight(layout, start, stop, lower)
        if weight > pair.kept:
            pair.start, pair.end, pair.keeps_inside, pair.kept = start, stop, True, weight
        if stop == end:
            break
        start, stop = stop, layout.places[stop].end
    if pair.kept < left:
        state.splits += 1


@inline
def _add_member(walk: _Walk, position: int, border: int) -> None:
    state = walk.state[0]
    member = walk.found.members[state.members]
    member.position, member.border, member.ring = position, border, state.rings
    state.members += 1


@inline
def _has_head(walk: _Walk, last: int) -> bool:
    """Tell whether all below the chain that ends at this entry reaches only the stem's `low`."""
    child = walk.layout.places[walk.stack[last].child]
    return child.high == child.low


@inline
def _add_ring(walk: _Walk, last: int, closer: int, border: int) -> None:
    """Note the chain that ends at the entry `last`. `closer` is the vertex below it, or -1."""
    stack, state = walk.stack, walk.state[0]
    first, has_head = stack[last].chain, _has_head(walk, last)
    below = walk.layout.places[stack[last].child]
    if closer < 0:  # the two ends are then neighbours on the ring, and so no diagonal
        lower, child = stack[last].position, stack[last].child
        if has_head:
            _add_split(walk, below.low, lower, child, child, below.end)
        elif last - first > 1:
            _add_split(walk, stack[first].position, lower, stack[first].child, child, child)
    if last - first + 1 + has_head + (closer >= 0) < 4:
        return
    ring = walk.found.rings[state.rings]
    ring.start, ring.root = state.members, state.root
    for entry in range(first, last + 1):
        _add_member(walk, stack[entry].position, stack[entry].child)
    if closer >= 0:
        _add_member(walk, closer, border)
    if has_head:
        _add_member(walk, below.low, below.end)
    ring.end = state.members
    state.rings += 1


@inline
def _frees_middle(places: Array, upper: int, lower: int, child: int) -> bool:
    """Tell whether no child of `lower`, from `child` on, reaches a vertex between the two."""
    return child == places[lower].end or places[child].later_high <= upper


@inline
def _pair_with_ancestors(walk: _Walk, lower: int, top: int) -> tuple[int, bool]:
    """Note the pairs of `lower`, nearest ancestor first, and pop the entries that it passes.

    Returns the new top of the stack, and whether `lower` is linked to it.
    """
    places, stack = walk.layout.places, walk.stack
    place = places[lower]
    child, is_linked = place.span_end, False
    entry, is_diagonal = top, False  # the next to look at, or -1
    while entry >= 0 or child < place.stem_child:
        on_stack = stack[entry].position if entry >= 0 else -1
        upper = max(on_stack, places[child].low) if child < place.stem_child else on_stack
        while child < place.stem_child and places[child].low == upper < places[child].high:
            child = places[child].end
        lone = child
        while child < place.stem_child and places[child].low == upper:
            child = places[child].end
        if upper != on_stack:
            _add_split(walk, upper, lower, lone, lone, child)
            continue
        frees_middle = _frees_middle(places, upper, lower, child)
        if not is_diagonal:
            middle = stack[entry].child if frees_middle else lone
            _add_split(walk, upper, lower, middle, lone, child)
        is_diagonal = False
        first = stack[entry].chain
        if upper <= place.escape:
            top, entry, is_linked = entry, -1, frees_middle
        elif first == entry:
            top = entry = entry - 1
        else:
            # No edge from below lands inside a chain, so it is passed, and closed, as a whole.
            closes = _frees_middle(places, stack[entry - 1].position, lower, child)
            _add_ring(walk, entry, lower if closes else -1, child)
            is_diagonal = closes and _has_head(walk, entry)
            top = entry = first
    return top, is_linked


@inline
def _walk_stem(walk: _Walk, start: int) -> int:
    """Note the pairs whose lower vertex is on the stem from `start`, and give its length."""
    places, stack = walk.layout.places, walk.stack
    stack[0].position, stack[0].child, stack[0].chain = places[start].parent, start, 0
    lower, top, length = start, 0, 1
    while True:
        top, is_linked = _pair_with_ancestors(walk, lower, top)
        child = places[lower].stem_child
        if child == places[lower].end:
            return length
        chain = top + 1
        if is_linked:
            goes_on = places[child].high < stack[top].position
            chain = stack[top].chain if goes_on else top
        elif places[child].high == places[child].low:
            _add_split(walk, places[child].low, lower, child, child, places[child].end)
        top += 1
        stack[top].position, stack[top].child, stack[top].chain = lower, child, chain
        lower, length = child, length + 1


@kernel
def _walk_stems(walk: _Walk) -> None:
    places, work = walk.layout.places, 0
    for position in range(len(places)):
        parent = places[position].parent
        if parent == position:
            walk.state[0].root = position
        elif places[parent].stem_child != position:
            work = add_work(work, _walk_stem(walk, position))


def decompose(layout: Layout) -> Decomposition:
    """Find the rings of four or more vertices, and the other pairs that cut off some weight."""
    n = len(layout.places)
    # The triconnected components form a tree, and each brings a vertex that its parent lacks.
    found = Decomposition(np.empty(2 * n, PAIR), np.empty(2 * n, MEMBER), np.empty(n, RING))
    state = np.zeros(1, _STATE)
    _walk_stems(_Walk(layout, found, np.empty(n, _ENTRY), state))
    splits, members, rings, _ = state[0].tolist()
    return Decomposition(found.splits[:splits], found.members[:members], found.rings[:rings])
