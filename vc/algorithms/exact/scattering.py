"""A fixed random order of vertices, which keeps their fans short on a ring."""

import numpy as np

from vc.algorithms.network import Array

# On a ring that was shuffled with this same seed, the order would go round the ring, and take
# quadratic time. So the seed is none that people choose, as they do 0 or 42.
_SEED = 0x6B3F_91D2_5AC4_07E9


def scattered(vertices: Array) -> Array:
    return np.random.default_rng(_SEED).permutation(vertices)
