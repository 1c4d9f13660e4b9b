"""A small random generator (SplitMix64) whose state kernels carry with them."""

import numpy as np

from vc.algorithms.network import Array
from vc.support.jit import inline


def random_state(seed: int) -> Array:
    # The multiplier keeps the streams of consecutive seeds far apart.
    return np.array([(seed + 1) * 0xD1342543DE82EF95 % 2**64], np.uint64)


@inline
def scramble(word: np.uint64) -> np.uint64:
    word = (word ^ (word >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    word = (word ^ (word >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return word ^ (word >> np.uint64(31))


@inline
def random_below(state: Array, bound: int) -> int:
    """A uniform integer from 0 to bound - 1."""
    state[0] += np.uint64(0x9E3779B97F4A7C15)
    return int(np.int64(scramble(state[0]) >> np.uint64(11)) * 2.0**-53 * bound)
