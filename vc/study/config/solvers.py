"""The solvers that a config can name without defining them: ours, and the ready-made peers."""

import dataclasses

from vc.algorithms import ALGORITHMS
from vc.algorithms.paper.options import AS_PUBLISHED
from vc.study.config.tasks import Solver
from vc.support.digests import own_digest, source_digest

_READY = {
    "igraph": "vc.study.running.baselines.peers:igraph_connectivity",
    "networkx": "vc.study.running.baselines.peers:networkx_connectivity",
    "blocks": "vc.study.running.baselines.own_work:blocks",
    "igraph-blocks": "vc.study.running.baselines.peers:igraph_blocks",
    "plain-fan": "vc.study.running.baselines.plain_fan:plain_fan",
    "traversal": "vc.study.running.baselines.own_work:traversal",
}
# networkx takes digraphs, but gets their connectivity wrong.
_UNDIRECTED_ONLY = {"networkx", "blocks", "igraph-blocks", "plain-fan"}
_MEASURING = ["adapters", "answer", "commands", "launcher", "memory_state", "processes"]
_MEASURING += ["worker", "yardstick"]


def measuring_digest() -> str:
    """Of the code that times a solver."""
    return own_digest(*(f"vc.study.running.{module}" for module in _MEASURING))


def builtin_solvers(as_published: bool = False) -> dict[str, Solver]:
    measuring = measuring_digest()
    solvers = {
        name: Solver(name, "algorithm", name, source_digest(algorithm.module) + measuring)
        for name, algorithm in ALGORITHMS.items()
    }
    for name, options in AS_PUBLISHED.items() if as_published else ():
        solvers[name] = dataclasses.replace(solvers[name], options=options)
    for name, target in _READY.items():
        digest = source_digest(target.partition(":")[0]) + measuring
        solvers[name] = Solver(name, "callable", target, digest, "", name not in _UNDIRECTED_ONLY)
    return solvers
