"""Other work of ours that a study can time beside the solvers."""

from vc.algorithms.traversal import reachable
from vc.graph import Graph, network_of
from vc.groups import cohesive_blocks
from vc.study.measuring.answer import Answer, time_only, timed


def traversal(graph: Graph, seed: int) -> Answer:
    """Time one breadth-first search, the least that any solver must do. It gives no cut."""
    return time_only(lambda: reachable(network_of(graph).forward, seed % graph.n))


def blocks(graph: Graph, seed: int) -> Answer:
    """The whole hierarchy of cohesive blocks. Its answer is the root's connectivity."""
    return timed(lambda: cohesive_blocks(graph).connectivity)
