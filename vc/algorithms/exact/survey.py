"""The figures that describe a graph and each of its cores."""

from vc.algorithms.cores import distinct_cores
from vc.algorithms.exact.solver import minimum_separation
from vc.algorithms.network import Network, minimum_degree
from vc.support import progress


def _describe(network: Network) -> dict[str, int]:
    return {
        "n": network.n,
        "m": network.m,
        "min_degree": minimum_degree(network),
        "connectivity": len(minimum_separation(network)[0].cut),
    }


def survey_cores(network: Network) -> list[dict[str, int]]:
    """One row for each distinct largest component of a k-core."""
    rows: list[dict[str, int]] = []
    with progress.task(lambda: f"{len(rows)} cores done"):
        for k, core in distinct_cores(network):
            rows.append({"k": k, **_describe(core.network)})
    return rows
