"""Disjoint paths and the minimum cut between two given vertices."""

import numpy as np

from vc.algorithms.exact.fan import (
    blocking_cut,
    delete_vertices,
    fan_paths,
    grow_fan,
    new_fan,
)
from vc.algorithms.network import Network, neighbours
from vc.algorithms.separation import Separation


def are_adjacent(network: Network, s: int, t: int) -> bool:
    return bool(np.any(neighbours(network.forward, s) == t))


def menger(network: Network, s: int, t: int) -> tuple[list[list[int]], Separation]:
    """The most s–t paths that share only their ends, and a cut with one vertex on each.

    An edge from s to t is one of the paths, and the cut is then that of the graph without it.
    """
    fan = new_fan(network.n)
    fan.is_member[neighbours(network.backward, t)] = True
    fan.is_member[s] = False
    delete_vertices(fan, t)
    grow_fan(network.forward, fan, s, network.n)
    paths = sorted(([*path, t] for path in fan_paths(fan)), key=len)
    direct = [[s, t]] if are_adjacent(network, s, t) else []
    return direct + paths, blocking_cut(fan)
