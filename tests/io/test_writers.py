"""Whatever another library writes comes back as the same graph, or is refused."""

import json
import random
import warnings
from collections import Counter

import igraph
import networkx as nx
import pytest

import vc

AWKWARD = [
    "007",
    "7",
    "NA",
    "Zoë",
    "New York",
    "a,b",
    "a;b",
    "<&>",
    "O'Neil",
    "北京",
    "x",
    "-1",
    "pp",
]
NAMINGS = {
    "from 0": int,
    "from 1": lambda v: v + 1,
    "words": "v{}".format,
    "awkward": lambda v: AWKWARD[v] if v < len(AWKWARD) else f"name{v}",
}


def as_json(export):
    return lambda graph, path: path.write_text(json.dumps(export(graph)))


def through_igraph(method, **options):
    def write(graph, path):
        converted = igraph.Graph.from_networkx(graph)
        converted.vs["name"] = list(map(str, graph))
        del converted.vs["_nx_name"]
        getattr(converted, method)(str(path), **options)

    return write


def edge_frame(method, **options):
    return lambda graph, path: getattr(nx.to_pandas_edgelist(graph), method)(path, **options)


def adjacency_frame(method):
    return lambda graph, path: getattr(nx.to_pandas_adjacency(graph), method)(path)


# By extension. What a format keeps: all vertices by name, only those with edges, or only numbers.
WHOLE = {
    "nx.gml": nx.write_gml,
    "nx.graphml": nx.write_graphml,
    "nx.gexf": nx.write_gexf,
    "nx.net": nx.write_pajek,
    "nx.adjlist": nx.write_adjlist,
    "multiline.adjlist": nx.write_multiline_adjlist,
    "links.json": as_json(nx.node_link_data),
    "adjacency.json": as_json(nx.adjacency_data),
    "nx.cyjs": as_json(nx.cytoscape_data),
    "ig.gml": through_igraph("write_gml"),
    "ig.graphml": through_igraph("write_graphml"),
    "ig.graphmlz": through_igraph("write_graphmlz"),
    "ig.net": through_igraph("write_pajek"),
    "ig.lgl": through_igraph("write_lgl"),
    "matrix.csv": adjacency_frame("to_csv"),
    "matrix.xlsx": adjacency_frame("to_excel"),
}
EDGES_ONLY = {
    "nx.edgelist": nx.write_edgelist,
    "bare.edgelist": lambda graph, path: nx.write_edgelist(graph, path, data=False),
    "weighted.edgelist": nx.write_weighted_edgelist,
    "nx.csv": lambda graph, path: nx.write_edgelist(graph, path, delimiter="\t", data=["weight"]),
    "ig.ncol": through_igraph("write_ncol"),
    "index.csv": edge_frame("to_csv"),
    "plain.tsv": edge_frame("to_csv", index=False, sep="\t"),
    "bare.csv": edge_frame("to_csv", index=False, header=False),
    "german.csv": edge_frame("to_csv", sep=";", decimal=",", encoding="utf-16"),
    "frame.txt": edge_frame("to_string"),
    "frame.xlsx": edge_frame("to_excel"),
    "frame.parquet": edge_frame("to_parquet"),
    "records.json": edge_frame("to_json", orient="records"),
    "columns.json": edge_frame("to_json"),
    "ig.edgelist": through_igraph("write_edgelist"),
}
BY_NUMBER = {
    "nx.g6": nx.write_graph6,
    "nx.s6": nx.write_sparse6,
    "ig.dot": through_igraph("write_dot"),
    "ig.gw": through_igraph("write_leda"),
    "matrix.txt": through_igraph("write_adjacency"),
}
WRITERS = WHOLE | EDGES_ONLY | BY_NUMBER
ALWAYS_REFUSED = {"matrix.txt", "ig.gw", "columns.json"}
# These write a name with a space in it as two words, which nothing can tell from two names.
WITHOUT_QUOTES = {"bare.edgelist", "weighted.edgelist", "frame.txt"}


def random_network(seed, name):
    chance = random.Random(seed)
    is_directed = seed % 3 == 0 and not name.endswith(("6", "lgl", "ncol"))
    n, density = chance.choice([2, 3, 4, 5, 8, 13, 25]), chance.choice([0.15, 0.3, 0.6, 1])
    graph = nx.gnp_random_graph(n, density, seed, is_directed)
    graph.add_edge(0, 1)
    weigh = chance.choice([None, chance.random, lambda: chance.randint(1, 9)])
    for edge in graph.edges if weigh else ():
        graph.edges[edge]["weight"] = weigh()
    naming = chance.choice(
        [key for key in NAMINGS if key != "awkward" or name not in WITHOUT_QUOTES]
    )
    return nx.relabel_nodes(graph, NAMINGS[naming])


def shape(vertices, edges, is_directed):
    pairs = {(tuple if is_directed else frozenset)(map(str, edge)) for edge in edges}
    return set(map(str, vertices)), pairs


@pytest.mark.parametrize("name", WRITERS)
def test_the_same_graph_or_a_refusal(name, tmp_path):
    outcomes = Counter()
    for seed in range(15 if name.endswith("xlsx") else 60):
        graph, path = random_network(seed, name), tmp_path / name
        try:
            with warnings.catch_warnings(action="ignore"):
                WRITERS[name](graph, path)
        except (igraph.InternalError, UnicodeError):  # the format cannot hold these names
            continue
        if name in BY_NUMBER or name == "ig.edgelist":
            order = sorted(graph) if name == "nx.s6" else graph
            graph = nx.relabel_nodes(graph, {vertex: at for at, vertex in enumerate(order)})
        vertices = [v for v in graph if graph.degree(v) or name not in EDGES_ONLY]
        is_directed = graph.is_directed()
        for path in (path, path.with_name("nameless"))[: 1 + seed % 2]:  # noqa: B020
            (tmp_path / name).replace(path)
            try:
                found = vc.read_graph(path, missing=[], directed=is_directed)
                outcomes["read"] += 1
            except vc.InputError as refusal:
                outcomes["refused"] += 1
                if "pass --format matrix" not in str(refusal) or "matrix" not in name:
                    continue
                found = vc.read_graph(path, missing=[], directed=is_directed, format="matrix")
                outcomes["settled"] += 1
            got = shape(found.vertices(), found.edges().tolist(), is_directed)
            assert got == shape(vertices, graph.edges, is_directed), (seed, path.read_bytes()[:300])
    if name not in ALWAYS_REFUSED:
        assert outcomes["read"] > 3 * outcomes["refused"], outcomes
    elif "matrix" in name:
        assert outcomes["settled"] > 0.8 * outcomes["refused"] > 0, outcomes
