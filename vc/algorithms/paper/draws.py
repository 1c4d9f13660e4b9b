"""Drawing random arcs, whose tails start the flows and the local searches."""

from typing import NamedTuple

import numpy as np

from vc.algorithms.network import Array
from vc.algorithms.random import random_below
from vc.support.jit import int64, kernel


class Draws(NamedTuple):
    tails: Array  # of all arcs
    random: Array
    is_shuffled: bool  # no arc then comes again before all have come
    left: Array  # one number: that many arcs, at the front of `tails`, have not come yet


def new_draws(tails: Array, random: Array, is_shuffled: bool) -> Draws:
    return Draws(tails.copy(), random, is_shuffled, np.zeros(1, np.int64))


@kernel
def draw_tail(draws: Draws) -> int:
    """Give the tail of a random arc."""
    tails = draws.tails
    if not draws.is_shuffled:
        return int64(tails[random_below(draws.random, len(tails))])
    last = (draws.left[0] or len(tails)) - 1
    chosen = random_below(draws.random, last + 1)
    tails[chosen], tails[last] = tails[last], tails[chosen]
    draws.left[0] = last
    return int64(tails[last])
