"""Time and peak memory at the largest sizes: `python benchmarks/scale.py`.

Each step runs in a new process, so that its peak is its own. Needs 1 GB of temporary disk space,
and 10 GB of memory for the last step.
"""

import concurrent.futures
import itertools
import multiprocessing
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

import vc
from vc.algorithms.cores import distinct_cores
from vc.algorithms.network import Array
from vc.graph import network_of
from vc.io.edge_lists import write_edge_list
from vc.io.formats.edge_list import read_edge_list
from vc.io.graph_text import Source
from vc.io.options import ReadOptions
from vc.io.stored import load_graph, save_graph
from vc.io.unpacking import load_bytes
from vc.study.measuring.processes import peak_memory_mb
from vc.support.jit import clocks

_VERTICES, _EDGES = 4_000_000, 35_000_000  # as in com-LiveJournal
_WARM_UP = 1000
_CLIQUE, _HINGES = 100, 8


def _planted(path: Path, n: int) -> str:
    save_graph(vc.planted_cut(n, 8), path)
    graph = load_graph(path)
    return f"m = {graph.m:,}, κ = {vc.vertex_connectivity(graph)}"


def _write_network(path: Path) -> str:
    """Degrees are skewed, so that there are many distinct cores."""
    random = np.random.default_rng(0)
    ends = (_VERTICES * random.random((_EDGES, 2)) ** 2.5).astype(np.uint32)
    ends = random.permutation(_VERTICES).astype(np.uint32)[ends]
    write_edge_list(path, ends[np.argsort(ends[:, 0])])
    return f"{path.stat().st_size / 1e6:.0f} MB"


def _read_with_pandas(path: Path) -> str:
    import pandas

    return f"{len(pandas.read_csv(path, sep=' ', header=None)):,} rows"


def _parse(path: Path) -> str:
    parsed = read_edge_list(Source(*load_bytes(path)), ReadOptions())
    return f"{len(parsed.ends):,} rows"


def _read(path: Path) -> str:
    return repr(vc.read_graph(path))


def _split_into_cores(path: Path) -> str:
    cores = distinct_cores(network_of(vc.read_graph(path)))
    return f"{sum(1 for _ in cores)} distinct cores"


def _random_edges(n: int, m: int, dtype: type[np.integer[Any]]) -> Array:
    return np.random.default_rng(0).integers(n, size=(m, 2), dtype=dtype)


def _build(n: int, m: int) -> str:
    edges = _random_edges(n, m, np.int64)
    vc.Graph.from_edges(edges[:_WARM_UP] % _WARM_UP)
    start, held = clocks()[0], peak_memory_mb()
    vc.Graph.from_edges(edges)
    seconds, more = clocks()[0] - start, (peak_memory_mb() - held) * 2**20
    return f"building takes {seconds:.1f} s and {more / m:.1f} bytes an edge beyond its input"


def _build_and_solve(n: int, m: int) -> str:
    """Random edges, and a clique that hangs on `_HINGES` of their vertices."""
    edges = _random_edges(n - _CLIQUE, m, np.uint32)
    clique = list(itertools.combinations([*range(_HINGES), *range(n - _CLIQUE, n)], 2))
    edges[: len(clique)] = clique
    start = clocks()[0]
    graph = vc.Graph.from_edges(edges)
    seconds, cut = clocks()[0] - start, vc.minimum_vertex_cut(graph)
    return f"m = {graph.m:,}, built in {seconds:.1f} s; κ = {cut.size} in {cut.seconds:.1f} s"


def _measured(step: Callable[..., str], *arguments: Any) -> str:
    start, _ = clocks()
    result = step(*arguments)
    return f"{clocks()[0] - start:.1f} s, {peak_memory_mb():.0f} MB; {result}"


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        stored, network = Path(folder, "planted.npz"), Path(folder, "network.txt.gz")
        steps: dict[str, tuple[Any, ...]] = {
            "planted, n = 10^5: generate, store, load, solve": (_planted, stored, 10**5),
            "planted, n = 10^6: generate, store, load, solve": (_planted, stored, 10**6),
            "write a gzipped edge list": (_write_network, network),
            "pandas.read_csv": (_read_with_pandas, network),
            "vc: parse, and number the vertices": (_parse, network),
            "vc.read_graph": (_read, network),
            "vc.read_graph, and every core": (_split_into_cores, network),
            "100 million random edges: build": (_build, 10**7, 10**8),
            "500 million random edges: build, solve": (_build_and_solve, 10**7, 5 * 10**8),
        }
        for name, step in steps.items():
            context = multiprocessing.get_context("spawn")
            with concurrent.futures.ProcessPoolExecutor(1, context) as pool:
                print(f"{name}: {pool.submit(_measured, *step).result()}", flush=True)


if __name__ == "__main__":
    main()
