import json
import os
import pickle
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest
from networkx.algorithms import connectivity, flow
from oracles import (
    brute_minimum_cuts,
    brute_subset_connectivities,
    maximal_subsets,
    random_graph,
    successors,
)

from vc.backend import FUNCTIONS, functions

pytestmark = pytest.mark.filterwarnings("ignore:Note. conversions to backend graphs")


def test_networkxs_own_tests(tmp_path):
    """Its own switch, --backend, works only in a checkout of networkx."""
    folder = Path(connectivity.__file__).parent / "tests"
    names = ("connectivity", "cuts", "disjoint_paths", "kcomponents", "kcutsets")
    command = [
        sys.executable,
        "-m",
        "pytest",
        "-q",
        "-p",
        "through_vc",
        "--noconftest",
        "-c",
        os.devnull,
    ]
    command += ["-p", "no:cacheprovider", "-W", "ignore"]
    variables = {
        "NETWORKX_BACKEND_PRIORITY": "vc",
        "PYTHONPATH": str(Path(__file__).parent),
        "CALLS_FILE": str(tmp_path / "calls"),
    }
    ended = subprocess.run(
        [*command, *(folder / f"test_{name}.py" for name in names)],
        cwd=tmp_path,
        env=os.environ | variables,
        capture_output=True,
        text=True,
    )
    assert ended.returncode == 0, ended.stdout[-4000:]
    assert set(json.loads((tmp_path / "calls").read_text())) == set(FUNCTIONS)


def outcome(name, *arguments, backend, **options):
    """A result in a form that does not depend on which of several it is, or else the error."""
    try:
        result = getattr(connectivity, name)(*arguments, backend=backend, **options)
        if name == "node_disjoint_paths":
            return len(list(result))
        if name == "all_node_cuts":
            return sorted(map(sorted, result))
    except (nx.NetworkXException, KeyError) as error:
        return type(error), str(error)
    return (set, len(result)) if name == "minimum_node_cut" else (type(result), result)


def as_networkx(graph):
    return nx.relabel_nodes(functions.convert_to_nx(functions.Converted(graph)), str)


def test_the_same_results_and_errors_as_networkx():
    graphs = [
        nx.Graph(),
        nx.empty_graph("0"),
        *(as_networkx(random_graph(s, 9)) for s in range(120)),
    ]
    for graph in graphs:
        calls = [
            (name, (), {}) for name in FUNCTIONS if name.startswith(("a", "node_c", "minimum_n"))
        ]
        calls = calls[1:] if len(graph) > 4 else calls  # networkx has missed cuts
        calls += [("node_connectivity", ("0",), {}), ("minimum_node_cut", (), {"t": "0"})]
        # Of two missing nodes, networkx names the one that a set happens to yield first.
        bunches = [["?"], ["0", "1"], ["0", "?"]] if len(graph) else [["?"]]
        calls += [("all_pairs_node_connectivity", (nodes,), {}) for nodes in bunches]
        for ends in (("0", "1"), ("0", "?")):
            names = ("node_connectivity", "local_node_connectivity", "node_disjoint_paths")
            calls += [
                (name, ends, {}) for name in (*names, "minimum_node_cut", "minimum_st_node_cut")
            ]
            calls += [("local_node_connectivity", ends, {"cutoff": 2})]
            calls += [
                ("local_node_connectivity", ends, {"cutoff": 1, "flow_func": flow.preflow_push})
            ]
        for name, more, options in calls:
            ours, theirs = (
                outcome(name, graph, *more, backend=b, **options) for b in ("vc", "networkx")
            )
            assert ours == theirs, (name, more, graph.edges)


def test_the_first_of_several_missing_nodes_is_named():
    with pytest.raises(KeyError, match="x"):
        nx.all_pairs_node_connectivity(nx.path_graph(2), ["x", "y"], backend="vc")


def test_cuts_and_components_against_brute_force():
    for seed in range(200):
        graph = random_graph(seed, 8)
        after, plain = successors(graph), functions.convert_to_nx(functions.Converted(graph))
        kappa = brute_subset_connectivities(after)
        found = nx.k_components(plain, backend="vc")
        assert list(found) == list(range(max(kappa.values()), 0, -1))
        assert all(set(map(frozenset, found[k])) == maximal_subsets(kappa, k) for k in found)
        if 0 < kappa[frozenset(after)] < graph.n - 1:
            cuts = nx.all_node_cuts(plain, kappa[frozenset(after)], backend="vc")
            assert set(map(frozenset, cuts)) == brute_minimum_cuts(after)


def test_right_where_networkx_is_wrong():
    """The cases in which networkx 3.6 errs."""
    assert nx.node_connectivity(nx.DiGraph([(0, 1)]), backend="vc") == 0
    assert nx.node_connectivity(nx.MultiGraph(2 * [(0, 1)]), backend="vc") == 1
    looped = nx.Graph([(0, 1), (0, 0), (1, 1)])
    assert nx.node_connectivity(looped, backend="vc") == 1
    assert len(nx.minimum_node_cut(looped, backend="vc")) == 1
    cycle = nx.cycle_graph(3, nx.DiGraph)
    assert connectivity.minimum_st_node_cut(cycle, 0, 2, backend="vc") == {1}


@pytest.mark.parametrize(
    ("name", "arguments", "options"),
    [
        ("node_connectivity", (), {"flow_func": lambda *_, **__: None}),
        ("local_node_connectivity", (0, 2), {"auxiliary": nx.DiGraph()}),
        ("node_disjoint_paths", (0, 2), {"residual": nx.DiGraph()}),
        ("local_node_connectivity", (0, 0), {}),
        ("local_node_connectivity", (0, 2), {"cutoff": 0}),
        ("all_node_cuts", (3,), {}),
        ("edge_connectivity", (), {}),
    ],
)
def test_what_is_declined(name, arguments, options):
    with pytest.raises(NotImplementedError):
        getattr(connectivity, name)(nx.cycle_graph(5), *arguments, backend="vc", **options)


def test_a_changed_graph_is_converted_again():
    graph = nx.cycle_graph(5)
    assert nx.node_connectivity(graph, backend="vc") == 2
    graph.remove_edge(0, 1)
    assert nx.node_connectivity(graph, backend="vc") == 1


@pytest.mark.filterwarnings("ignore:Note. conversions")
@pytest.mark.parametrize(
    "view_of",
    [
        lambda graph: graph.subgraph(range(5)),
        lambda graph: graph.copy(as_view=True).subgraph(range(5)),
        lambda graph: graph.to_directed(as_view=True),
        lambda graph: nx.restricted_view(graph, [], []),
    ],
)
def test_a_view_follows_the_graph_behind_it(view_of):
    view = view_of(graph := nx.cycle_graph(5))
    assert nx.node_connectivity(view, backend="vc") == 2
    graph.remove_edge(0, 1)
    assert nx.node_connectivity(view, backend="vc") == 1
    assert len(list(nx.node_disjoint_paths(view, 0, 2, backend="vc"))) == 1


def test_a_graph_that_was_converted_unpickles_without_vc():
    graph = nx.cycle_graph(5)
    nx.node_connectivity(graph, backend="vc")
    code = (
        "import pickle, sys; sys.modules['vc.backend.functions'] = sys.modules['vc.graph'] = None"
    )
    code += "; print(len(pickle.load(sys.stdin.buffer).edges))"
    assert (
        subprocess.check_output([sys.executable, "-c", code], input=pickle.dumps(graph)) == b"5\n"
    )
    assert nx.node_connectivity(pickle.loads(pickle.dumps(graph)), backend="vc") == 2


def test_importing_networkx_loads_nothing_heavy():
    code = "import sys, networkx; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert {name for name in loaded if name.startswith(("vc", "num", "llvm", "scipy"))} <= {
        "vc",
        "vc.backend",
        "vc.support",
        "vc.support.digests",
        "vc.support.errors",
        "numbers",
    }
    assert "vc.backend" in loaded
