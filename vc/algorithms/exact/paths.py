"""Disjoint paths and the minimum cut between two given vertices."""

import numpy as np

from vc.algorithms.exact.fan import (
    MEMBER,
    blocking_cut,
    delete_vertices,
    fan_paths,
    grow_fan,
    new_fan,
)
from vc.algorithms.separation import Separation
from vc.graph import Graph, neighbours


def are_adjacent(graph: Graph, s: int, t: int) -> bool:
    return bool(np.any(neighbours(graph._forward, s) == t))


def menger(graph: Graph, s: int, t: int) -> tuple[list[list[int]], Separation]:
    """The most s–t paths that share only their ends, and a cut with one vertex on each.

    An edge from s to t is one of the paths, and the cut is then that of the graph without it.
    """
    fan = new_fan(graph.n)
    fan.standing[neighbours(graph._backward, t)] = MEMBER
    fan.standing[s] = 0
    delete_vertices(fan, t)
    grow_fan(graph._forward, fan, s, graph.n)
    paths = sorted(([*path, t] for path in fan_paths(fan)), key=len)
    direct = [[s, t]] if are_adjacent(graph, s, t) else []
    return direct + paths, blocking_cut(fan)
