"""Random hyperbolic graphs, from NetworKit."""

import itertools
import threading

import numpy as np

from vc.generators.sizes import HYPERBOLIC_DEGREE, HYPERBOLIC_EXPONENT, check_hyperbolic
from vc.graph import Graph, graph_from_numbers
from vc.support.errors import optional_import, whole_number

_networkit_settings = threading.Lock()


def hyperbolic(
    n: int,
    *,
    seed: int = 0,
    degree: float = HYPERBOLIC_DEGREE,
    exponent: float = HYPERBOLIC_EXPONENT,
) -> Graph:
    """A random hyperbolic graph of that mean degree and power-law exponent; by default the paper's.

    Needs NetworKit, whose global random seed it sets.
    """
    check_hyperbolic(n, degree, exponent)
    seed = whole_number("seed", seed) % 2**64
    networkit = optional_import("networkit", "Generating hyperbolic graphs")
    with _networkit_settings:
        threads = networkit.getMaxNumberOfThreads()
        networkit.setNumberOfThreads(1)  # a study gives this job one core
        try:
            networkit.setSeed(seed, False)
            generator = networkit.generators.HyperbolicGenerator
            made = generator(int(n), degree, exponent).generate()
        finally:
            networkit.setNumberOfThreads(threads)
    ends = np.fromiter(itertools.chain.from_iterable(made.iterEdges()), np.uint32)
    return graph_from_numbers(ends.reshape(-1, 2), np.arange(n), False)
