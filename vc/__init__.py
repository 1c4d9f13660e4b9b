"""Vertex connectivity: minimum cuts, disjoint paths and cohesive groups.

>>> import vc
>>> vc.minimum_vertex_cut([("a", "b"), ("b", "c")]).vertices
['b']

The names in `__all__` are the public interface. The submodules are not.
"""

import importlib
from typing import TYPE_CHECKING, Any

from vc.support.digests import Loader
from vc.support.errors import InputError

if TYPE_CHECKING:
    from vc.between import disjoint_paths, minimum_set_cut, minimum_st_cut
    from vc.connectivity import (
        all_minimum_cuts,
        critical_vertices,
        is_k_connected,
        minimum_vertex_cut,
        vertex_connectivity,
    )
    from vc.cut import Cut
    from vc.failures import Failure, worst_failures
    from vc.generators.hyperbolic import hyperbolic
    from vc.generators.planted import planted_cut
    from vc.graph import Graph
    from vc.groups import Block, cohesive_blocks, k_components, k_core, largest_component, without
    from vc.io.converting import as_graph
    from vc.io.reading import read_graph
    from vc.pairs import average_connectivity, pairwise_connectivity
    from vc.proofs import prove

Loader.install()  # before any module that makes results is imported

__version__ = "0.4.0"
__all__ = [
    "Block",
    "Cut",
    "Failure",
    "Graph",
    "InputError",
    "all_minimum_cuts",
    "as_graph",
    "average_connectivity",
    "cohesive_blocks",
    "critical_vertices",
    "disjoint_paths",
    "hyperbolic",
    "is_k_connected",
    "k_components",
    "k_core",
    "largest_component",
    "minimum_set_cut",
    "minimum_st_cut",
    "minimum_vertex_cut",
    "pairwise_connectivity",
    "planted_cut",
    "prove",
    "read_graph",
    "vertex_connectivity",
    "without",
    "worst_failures",
]

_HOMES = (
    "vc.graph",
    "vc.connectivity",
    "vc.between",
    "vc.groups",
    "vc.pairs",
    "vc.failures",
    "vc.io.converting",
    "vc.io.reading",
    "vc.generators.planted",
    "vc.generators.hyperbolic",
    "vc.proofs",
)


def __getattr__(name: str) -> Any:
    # Loading on first use spares `vc --help` and the workflow's planning the import of numba.
    if name not in __all__:
        raise AttributeError(f"module 'vc' has no attribute {name!r}")
    modules = map(importlib.import_module, _HOMES)
    globals()[name] = next(getattr(module, name) for module in modules if hasattr(module, name))
    return globals()[name]


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
