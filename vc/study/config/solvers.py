"""The solvers that a config can name without defining them: ours, and the ready-made peers."""

import dataclasses

from vc.algorithms import ALGORITHMS, LOCAL_ALGORITHMS
from vc.algorithms.paper.options import AS_PUBLISHED
from vc.study.measuring.solver import Solver
from vc.study.versions import versions_behind
from vc.support.digests import code_digest, compiler_settings, fingerprint

_READY = {
    "igraph": "vc.study.running.baselines.peers:igraph_connectivity",
    "networkx": "vc.study.running.baselines.peers:networkx_connectivity",
    "blocks": "vc.study.running.baselines.own_work:blocks",
    "igraph-blocks": "vc.study.running.baselines.peers:igraph_blocks",
    "plain-fan": "vc.study.running.baselines.plain_fan:plain_fan",
    "traversal": "vc.study.running.baselines.own_work:traversal",
}
_PEERS = {
    "igraph": "igraph",
    "igraph-blocks": "igraph",
    "networkx": "networkx",
}  # who does the work
# networkx takes digraphs, but gets their connectivity wrong.
_UNDIRECTED_ONLY = {"networkx", "blocks", "igraph-blocks", "plain-fan"}


def _measuring_digest(module: str) -> str:
    """Hash a module that gets a loaded graph, and so reads no file and no data frame."""
    return code_digest(module, without=["vc.io.objects", "vc.support.frames"])


def timing_digest() -> str:
    """Hash the code that times a solver, and the settings with which its kernels are compiled."""
    return fingerprint(_measuring_digest("vc.study.measuring.turns"), compiler_settings())


def builtin_solvers(as_published: bool = False) -> dict[str, Solver]:
    timing, compiler, solvers = timing_digest(), versions_behind(["numba"]), {}
    for name, algorithm in ALGORITHMS.items():
        solvers[name] = Solver(
            name,
            "algorithm",
            name,
            fingerprint(code_digest(algorithm.module), algorithm.fixed, timing, compiler),
            module=algorithm.module,
            fixed=dict(algorithm.fixed),
            is_local=name in LOCAL_ALGORITHMS,
            always_right=algorithm.exact,
        )
    for name, options in AS_PUBLISHED.items() if as_published else ():
        solvers[name] = dataclasses.replace(solvers[name], options=options)
    for name, target in _READY.items():
        packages = versions_behind([_PEERS[name]]) if name in _PEERS else compiler
        digest = fingerprint(_measuring_digest(target.partition(":")[0]), timing, packages)
        solvers[name] = Solver(
            name,
            "callable",
            target,
            digest,
            takes_digraphs=name not in _UNDIRECTED_ONLY,
            always_right=True,
        )
    return solvers
