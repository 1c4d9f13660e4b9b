"""Reading against the usual readers: `python benchmarks/reading_speed.py [SCALE]`.

Each timing is made in a new process, the two sides in turns, and the best of them counts. Ours
includes building the graph. Above a scale of 1, only ours is timed, and once. Needs 0.2 GB of
temporary disk space for each unit of scale.
"""

import concurrent.futures
import logging
import multiprocessing
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

import vc
from vc.algorithms.network import Array
from vc.graph import network_of
from vc.io.objects import graph_from
from vc.study.measuring.processes import peak_memory_mb

_TURNS = 3


def _random_edges(n: int, m: int) -> Array:
    return np.random.default_rng(0).integers(n, size=(m, 2))


def _names(n: int) -> list[str]:
    return [f"9606.ENSP{vertex * 7:011}" for vertex in range(n)]


def _frame(n: int, m: int) -> Any:
    import pandas

    names, (tails, heads) = pandas.Series(_names(n)).array, _random_edges(n, m).T
    return pandas.DataFrame({"protein1": names.take(tails), "protein2": names.take(heads)})


def _write_names(path: Path, n: int, m: int) -> None:
    cells = np.array([f"{name}," for name in _names(n)], bytes)[_random_edges(n, m)].view(np.uint8)
    cells[:, -1] = ord("\n")
    with open(path, "wb") as file:
        file.writelines([b"protein1,protein2\n", cells.data])


def _write_by_igraph(path: Path, n: int, m: int) -> None:
    import igraph

    graph = igraph.Graph(n, _random_edges(n, m))
    graph.vs["name"] = [f"v{vertex}" for vertex in range(n)]
    graph.write(str(path))


def _write_metis(path: Path, n: int, m: int) -> None:
    network = network_of(vc.Graph.from_edges(_random_edges(n, m), n=n))
    with open(path, "w") as file:
        print(n, network.m, file=file)
        for row in np.split(network.forward.targets + 1, network.forward.offsets[1:-1]):
            print(" ".join(map(str, row.tolist())), file=file)


def _reader(name: str) -> Callable[[Any], Any]:
    if name == "vc":
        return lambda given: (vc.read_graph if isinstance(given, str) else graph_from)(
            given, directed=False
        )
    if name == "igraph":
        import igraph

        return igraph.read
    if name == "NetworKit":
        import networkit

        return networkit.graphio.METISGraphReader().read
    if name == "pandas.read_csv":
        sys.modules["pyarrow"] = None  # type: ignore[assignment]
    import pandas

    if name == "pandas.factorize":
        return lambda frame: pandas.factorize(pandas.concat([frame["protein1"], frame["protein2"]]))
    return pandas.read_csv


class _Case(NamedTuple):
    file: str  # empty for a frame in memory
    write: Callable[[Path, int, int], None]
    peers: tuple[str, ...]
    n: int
    m: int


_PANDAS = ("pandas.read_csv", "pandas.read_csv with pyarrow")
_CASES = {
    "edge list with names": _Case("few.csv", _write_names, _PANDAS, 20_000, 5_000_000),
    "the same, more names": _Case("many.csv", _write_names, _PANDAS, 500_000, 5_000_000),
    "GML": _Case("g.gml", _write_by_igraph, ("igraph",), 100_000, 1_000_000),
    "Pajek": _Case("g.net", _write_by_igraph, ("igraph",), 100_000, 1_000_000),
    "GraphML": _Case("g.graphml", _write_by_igraph, ("igraph",), 100_000, 1_000_000),
    "METIS": _Case("g.graph", _write_metis, ("NetworKit",), 500_000, 5_000_000),
    "frame of names": _Case("", _write_names, ("pandas.factorize",), 20_000, 5_000_000),
}


def _timed(reader: str, case: _Case, folder: Path) -> tuple[float, float]:
    """A small file comes first, so that imports and kernels are loaded."""
    logging.getLogger("vc").setLevel(logging.ERROR)
    read = _reader(reader)
    read(str(folder / f"small-{case.file}") if case.file else _frame(1000, 20_000))
    given = str(folder / case.file) if case.file else _frame(case.n, case.m)
    start = time.perf_counter()
    result = read(given)  # noqa: F841 - freeing it is not timed
    return time.perf_counter() - start, peak_memory_mb()


def _in_new_process(function: Callable[..., Any], *arguments: Any) -> Any:
    context = multiprocessing.get_context("spawn")
    with concurrent.futures.ProcessPoolExecutor(1, context) as pool:
        return pool.submit(function, *arguments).result()


def _write(case: _Case, folder: Path) -> None:
    if case.file:
        case.write(folder / f"small-{case.file}", 1000, 20_000)
        case.write(folder / case.file, case.n, case.m)


def main(scale: float) -> None:
    for title, case in _CASES.items():
        case = case._replace(n=int(scale * case.n), m=int(scale * case.m))
        case = case if scale <= 1 else case._replace(peers=())
        with tempfile.TemporaryDirectory() as name:
            _in_new_process(_write, case, Path(name))
            readers = ("vc", *case.peers)
            turns = [
                [_in_new_process(_timed, reader, case, Path(name)) for reader in readers]
                for _ in range(_TURNS if scale <= 1 else 1)
            ]
        (ours, memory), *others = map(min, zip(*turns, strict=True))
        print(f"{title}, {case.n:,} vertices, {case.m:,} edges: {ours:.2f} s, {memory:,.0f} MB")
        for peer, (theirs, _) in zip(case.peers, others, strict=True):
            print(f"  {ours / theirs:.2f} times the {theirs:.2f} s of {peer}", flush=True)


if __name__ == "__main__":
    main(float(sys.argv[1]) if sys.argv[1:] else 1)
