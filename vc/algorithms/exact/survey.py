"""The figures that describe a graph and each of its cores."""

from vc.algorithms.cores import distinct_cores
from vc.algorithms.exact.solver import minimum_separation
from vc.graph import Graph, minimum_degree
from vc.support import progress


def describe_graph(graph: Graph) -> dict[str, int]:
    return {
        "n": graph.n,
        "m": graph.m,
        "min_degree": minimum_degree(graph),
        "connectivity": len(minimum_separation(graph)[0].cut),
    }


def survey_cores(graph: Graph) -> list[dict[str, int]]:
    """One row for each distinct largest component of a k-core."""
    rows: list[dict[str, int]] = []
    with progress.task(lambda: f"{len(rows)} cores done"):
        for k, core in distinct_cores(graph):
            rows.append({"k": k, **describe_graph(core)})
    return rows
