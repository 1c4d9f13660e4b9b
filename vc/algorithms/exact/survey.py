"""The figures that describe a graph and each of its cores."""

from vc.algorithms.cores import distinct_cores
from vc.algorithms.exact.solver import minimum_separation
from vc.algorithms.network import Network, minimum_degree
from vc.algorithms.separation import Separation
from vc.support import progress


def describe_graph(network: Network, minimum: Separation) -> dict[str, int]:
    """Give the figures of a graph whose minimum cut has been found."""
    return {
        "n": network.n,
        "m": network.m,
        "min_degree": minimum_degree(network),
        "connectivity": len(minimum.cut),
    }


def survey_cores(network: Network) -> list[dict[str, int]]:
    """Describe each distinct largest component of a k-core in one row."""
    rows: list[dict[str, int]] = []
    with progress.task(lambda: f"{len(rows)} cores done"):
        for k, core in distinct_cores(network):
            minimum = minimum_separation(core.network)[0]
            rows.append({"k": k, **describe_graph(core.network, minimum)})
    return rows
