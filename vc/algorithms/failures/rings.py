"""The diagonals of rings in the order of their scores, without listing them.

A diagonal leaves two arcs of its ring, and scores the lighter. As one end moves on, the arc inside
grows and the arc outside shrinks, so the scores rise to a turn and then fall.

That fails where a branch of one end outweighs both arcs, for which one end must be heavy: its span
has over a quarter of the component's weight. A ring has few such, so their diagonals are listed.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from vc.algorithms.failures.layout import Layout, cuts_off, span_weight, subtree_weight
from vc.algorithms.failures.splits import Decomposition
from vc.algorithms.network import Array
from vc.support.jit import add_work, inline, kernel

# A member that is not heavy. Its later partners with a score are the light ones from `start` to
# `end`, and from `turn` on it is the arc outside that counts. `before` and `after` are running
# weights along the ring, without and with its own span.
_LIGHT = np.dtype(
    [(name, "i4") for name in ("member", "start", "turn", "end")]
    + [("before", "i8"), ("after", "i8")]
)


class Partners(NamedTuple):
    light: Array
    best: Array  # for each light member, its highest score with a later one, or 0
    heavy: Array  # the heavy members


@inline
def _pair_up(light: Array, best: Array, ring: Any, total: int, first: int, stop: int) -> None:
    """Find the partners of the light members of one ring, with pointers that only move on."""
    start = turn = end = first
    for index in range(first, stop):
        own = light[index]
        beyond = total + own.before  # the running weight at which the ring comes back to it
        while start < stop and (
            light[start].member < own.member + 2 or light[start].before <= own.after
        ):
            start += 1
        last_member = ring.end - 2 if own.member == ring.start else ring.end - 1
        while end < stop and light[end].member <= last_member and light[end].after < beyond:
            end += 1
        while turn < stop and light[turn].before - own.after <= beyond - light[turn].after:
            turn += 1
        own.start, own.end = start, max(start, end)
        own.turn = min(max(turn, own.start), own.end)
        score = 0
        if own.turn > own.start:
            score = light[own.turn - 1].before - own.after
        if own.turn < own.end:
            score = max(score, beyond - light[own.turn].after)
        best[index] = score


@kernel
def _find_partners(layout: Layout, found: Decomposition, partners: Partners) -> tuple[int, int]:
    """Fill `partners` in, and give the counts of light and of heavy members."""
    light, heavy, work = 0, 0, 0
    for ring in found.rings:
        total, first = subtree_weight(layout, ring.root), light
        # A head that cuts the whole ring off gains nothing from a partner.
        first_position = found.members[ring.start].position
        hangs = cuts_off(layout, found.members[ring.end - 1].position, first_position)
        for index in range(ring.start, ring.end - hangs):
            member = found.members[index]
            span = span_weight(layout, member.position)
            if span > total // 4 and not hangs:
                partners.heavy[heavy] = index
                heavy += 1
                continue
            own = partners.light[light]
            own.member, own.after = index, layout.running[member.border]
            if member.position < first_position:
                own.after += span  # the head, whose span does not lie before its border
            own.before = own.after - span
            light += 1
        _pair_up(partners.light, partners.best, ring, total, first, light)
        work = add_work(work, ring.end - ring.start)
    return light, heavy


def find_partners(layout: Layout, found: Decomposition) -> Partners:
    count = len(found.members)
    room = Partners(np.empty(count, _LIGHT), np.empty(count, np.int64), np.empty(count, np.int32))
    light, heavy = _find_partners(layout, found, room)
    return Partners(room.light[:light], room.best[:light], room.heavy[:heavy])


def heavy_diagonals(found: Decomposition, partners: Partners) -> tuple[Array, Array]:
    """List each diagonal with a heavy end once, as its earlier and its later member."""
    rings = found.rings[found.members["ring"][partners.heavy]]
    sizes = rings["end"] - rings["start"]
    heavy = np.repeat(partners.heavy, sizes)
    other = np.arange(sizes.sum()) + np.repeat(rings["end"] - sizes.cumsum(), sizes)
    earlier, later = np.minimum(heavy, other), np.maximum(heavy, other)
    is_diagonal = (later - earlier > 1) & (later - earlier < np.repeat(sizes, sizes) - 1)
    is_repeat = (other < heavy) & np.isin(other, partners.heavy)
    return earlier[is_diagonal & ~is_repeat], later[is_diagonal & ~is_repeat]


def falling_diagonals(
    layout: Layout, found: Decomposition, partners: Partners, index: int
) -> Iterator[tuple[int, int, int]]:
    """Yield the score and the two members of each diagonal of a light member, highest first."""
    light = partners.light
    member, start, turn, end, before, after = light[index].tolist()
    root = found.rings["root"][found.members["ring"][member]]
    beyond = int(layout.subtree_weights(root)) + before
    shorter, longer = turn - 1, turn
    while shorter >= start or longer < end:
        inside = int(light["before"][shorter]) - after if shorter >= start else 0
        outside = beyond - int(light["after"][longer]) if longer < end else 0
        if inside >= outside:
            yield inside, member, int(light["member"][shorter])
            shorter -= 1
        else:
            yield outside, member, int(light["member"][longer])
            longer += 1


def best_partners(partners: Partners, indices: Array) -> Array:
    """Give the member with which each of these light members, which have a score, scores most."""
    own = partners.light[indices]
    shorter = np.maximum(own["turn"] - 1, own["start"])
    inside = partners.light["before"][shorter] - own["after"]
    takes_shorter = (own["turn"] > own["start"]) & (inside == partners.best[indices])
    return partners.light["member"][np.where(takes_shorter, shorter, own["turn"])]
