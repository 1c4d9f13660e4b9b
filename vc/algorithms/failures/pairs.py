"""What pairs of vertices cut off, given the heaviest part that each leaves outside its spans."""

import numpy as np

from vc.algorithms.failures.layout import Layout
from vc.algorithms.failures.splits import PAIR, Decomposition
from vc.algorithms.network import Array


def with_branches(layout: Layout, pairs: Array) -> Array:
    """Let each pair keep a branch of one of its vertices, where that is its heaviest part."""
    for end in ("first", "second"):
        branches = layout.places["branch"][pairs[end]]
        weights = layout.subtree_weights(branches)
        heavier = np.flatnonzero((branches > 0) & (weights > pairs["kept"]))
        pairs["start"][heavier] = branches[heavier]
        pairs["end"][heavier] = layout.places["end"][branches[heavier]]
        pairs["keeps_inside"][heavier] = True
        pairs["kept"][heavier] = weights[heavier]
    return pairs


def diagonals(layout: Layout, found: Decomposition, earlier: Array, later: Array) -> Array:
    """Make the pairs of these members of rings, where each earlier one has its later one."""
    first, second = found.members[earlier], found.members[later]
    pairs = np.empty(len(first), PAIR)
    pairs["first"], pairs["second"] = first["position"], second["position"]
    pairs["root"] = found.rings["root"][first["ring"]]
    pairs["start"], pairs["end"] = first["border"], second["border"]
    inside = layout.running[pairs["end"]] - layout.running[pairs["start"]]
    is_head = pairs["second"] < pairs["start"]  # only a head lies before the range that it ends
    inside -= np.where(is_head, 0, layout.span_weights(pairs["second"]))
    outside = _left_outside_spans(layout, pairs) - inside
    pairs["keeps_inside"], pairs["kept"] = inside > outside, np.maximum(inside, outside)
    return with_branches(layout, pairs)


def _left_outside_spans(layout: Layout, pairs: Array) -> Array:
    spans = layout.span_weights(pairs["first"]) + layout.span_weights(pairs["second"])
    return layout.subtree_weights(pairs["root"]) - spans


def scores(layout: Layout, pairs: Array) -> Array:
    """Give what each pair cuts off, less what its two vertices cut off alone."""
    return _left_outside_spans(layout, pairs) - pairs["kept"]


def cut_off(layout: Layout, pairs: Array) -> Array:
    left = layout.subtree_weights(pairs["root"])
    for end in ("first", "second"):
        left -= layout.running[pairs[end] + 1] - layout.running[pairs[end]]
    return left - pairs["kept"]


def ranges_taken_out(layout: Layout, pairs: Array) -> Array:
    """Give each pair four disjoint (start, end) ranges, which hold it and what it cuts off."""
    ranges = np.zeros((len(pairs), 4, 2), np.int32)
    start, end, keeps_inside = pairs["start"], pairs["end"], pairs["keeps_inside"].astype(bool)
    ranges[:, 0, 0] = np.where(keeps_inside, pairs["root"], start)
    ranges[:, 0, 1] = np.where(keeps_inside, start, end)
    ranges[:, 1, 0] = end
    ranges[:, 1, 1] = np.where(keeps_inside, layout.places["end"][pairs["root"]], end)
    for row, position in enumerate((pairs["first"], pairs["second"]), 2):
        is_covered = ((start <= position) & (position < end)) != keeps_inside
        ranges[:, row, 0] = position
        ranges[:, row, 1] = np.where(is_covered, position, layout.places["span_end"][position])
    return ranges


def lost_vertices(layout: Layout, pair: Array) -> Array:
    """List the vertices that one pair cuts off. It is given as an array of one row."""
    positions = np.concatenate([np.arange(*ends) for ends in ranges_taken_out(layout, pair)[0]])
    survives = (positions != pair["first"]) & (positions != pair["second"])
    return layout.places["vertex"][positions[survives]]
