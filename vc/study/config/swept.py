"""Which parameters of some graphs vary, and which of those are numbers."""

from collections.abc import Collection
from typing import Any

Graphs = Collection[dict[str, Any]]  # the parameters of each


def is_numeric(parameter: str, graphs: Graphs) -> bool:
    """Tell whether each graph that has this parameter has a number for it."""
    return all(type(graph.get(parameter, 0)) in (int, float) for graph in graphs)


def swept_parameters(graphs: Graphs) -> list[str]:
    """List the parameters that all graphs have and that vary, the one with most values first."""
    shared = [name for name in next(iter(graphs), {}) if all(name in graph for graph in graphs)]
    counts = {name: len({repr(graph[name]) for graph in graphs}) for name in shared}
    return sorted((name for name in shared if counts[name] > 1), key=lambda name: -counts[name])


def numeric_sweeps(graphs: Graphs) -> list[str]:
    return [name for name in swept_parameters(graphs) if is_numeric(name, graphs)]
