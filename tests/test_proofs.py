"""Proofs of κ: true ones hold, and forged ones do not."""

import ast
import inspect
import itertools
import subprocess
import sys
from contextlib import suppress

import networkx as nx
import numpy as np
import pytest
from oracles import brute_connectivity, random_graph, successors, to_igraph

import vc
from vc import check_proof, proofs
from vc.algorithms.exact import proving
from vc.algorithms.exact.solver import minimum_separation
from vc.algorithms.separation import trivial_separation
from vc.check_proof import RefusedError, check
from vc.graph import network_of
from vc.support.errors import VcFaultError


def proof_of(graph):
    graph = vc.as_graph(graph)
    return proofs.checked_proof(graph, minimum_separation(network_of(graph))[0])


def test_every_graph_of_up_to_seven_vertices():
    for graph in map(vc.as_graph, nx.graph_atlas_g()[1:]):
        assert check(proof_of(graph).arrays) == brute_connectivity(successors(graph))


@pytest.mark.parametrize("directed", [False, True])
def test_random_graphs(directed):
    for seed in range(160):
        graph = random_graph(seed, 60 if seed % 5 == 0 else 12, directed)
        assert check(proof_of(graph).arrays) == to_igraph(graph).vertex_connectivity(), seed


RINGS_AND_MESHES = {
    "cycle": nx.cycle_graph,
    "directed cycle": lambda n: nx.cycle_graph(n, nx.DiGraph),
    "prism": lambda n: nx.circular_ladder_graph(n // 2),
    "circulant": lambda n: nx.circulant_graph(n, range(1, 5)),
    "torus": lambda n: nx.grid_2d_graph(int(n**0.5), int(n**0.5), periodic=True),
    "wheel": nx.wheel_graph,
    "regular": lambda n: nx.random_regular_graph(6, n, seed=0),
}


@pytest.mark.parametrize("family", RINGS_AND_MESHES)
def test_a_proof_grows_little_faster_than_its_graph(family):
    small, large = (proof_of(RINGS_AND_MESHES[family](n)) for n in (4000, 40_000))
    assert len(large.arrays["paths"]) <= 40 * len(large.arrays["edges"])
    assert large.work <= 20 * small.work


@pytest.mark.parametrize("seed", [0, 1, 42])
def test_a_ring_that_was_shuffled_with_a_common_seed_has_a_small_proof(seed):
    ring = np.random.default_rng(seed).permutation(4000)
    proof = proof_of(np.column_stack([ring, np.roll(ring, 1)]))
    assert len(proof.arrays["paths"]) <= 40 * len(ring)


BOWTIE = [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 2)]
BOTH_WAYS = BOWTIE + [edge[::-1] for edge in BOWTIE]
RING = [(0, 1), (1, 2), (2, 3), (3, 4), (4, 0)]


def forged(edges=BOWTIE, paths=(), **changes):
    """Claims κ = 2 for the bowtie, whose vertex 3 has only one path to the earlier ones."""
    arrays = {"format": 1, "directed": False, "edges": edges, "labels": range(5), "order": range(5)}
    arrays |= {"cut": [1, 2], "side": [0], "paths": list(itertools.chain(*paths))}
    arrays |= {"starts": np.cumsum([0, *map(len, paths)])}
    return {name: np.array(value) for name, value in (arrays | changes).items()}


# Each with the true κ of the graph that it holds, and words of the refusal.
FORGERIES = [
    (forged(), 1, "vertex 3 lacks 2 paths to earlier"),
    (forged([*BOTH_WAYS, (3, 1)], directed=True), 1, "vertex 3 lacks 2 paths from earlier"),
    (forged(order=[0, 3, 2, 1, 4]), 1, "founder 3 lacks 2 paths to founder 0"),
    (forged(order=[0, 3, 2, 1, 4], paths=[(3, 2, 0), (3, 4, 2, 1, 0)]), 1, "vertex 2 twice"),
    (forged(order=[0, 1, 2, 4]), 1, "vertex 3 is not in the order"),
    (forged(paths=[(3, 2), (3, 1)]), 1, r"takes \(3, 1\), which is no arc"),
    (forged(paths=[(3, 2), (3, 4, 2, 1)]), 1, "vertex 2 twice"),
    (forged(paths=[(3, 2), (3, 2)]), 1, "vertex 2 twice"),
    (forged(paths=[(3, 2), (3, 4, 3)]), 1, "vertex 3 twice"),
    (forged(paths=[(3, 2), (3, 4)]), 1, "vertex 3 lacks"),
    (forged(paths=[(3, 2), (3,)]), 1, "two or more vertices"),
    (forged(paths=[(3, 2), ()]), 1, "two or more vertices"),
    (forged(paths=[(3, 2), (3, 4, -3)]), 1, "paths has -3"),
    (forged([*BOWTIE, (3, 2)]), 1, r"edge \(2, 3\) is there twice"),
    (forged([*BOTH_WAYS, (3, 3)], directed=True), 1, "vertex 3 has a loop"),
    (forged([*BOWTIE, (3, 1.5)]), 1, "edges has the wrong type"),
    (forged([*BOWTIE, (3, 1)], labels=range(6)), 0, "vertex 5 is not in the order"),
    # Its vertices 0 and 3 are one, which then holds 4 alone.
    (
        forged(RING, [(2, 1), (2, 3, 4, 0), (3, 2), (3, 4, 0)], labels=[0, 1, 2, 0, 4], cut=[1, 4]),
        1,
        "each stands once",
    ),
    (forged([*BOWTIE, (3, 1)], directed="yes"), 1, "directed is not"),
    (forged([*BOWTIE, (3, 1)], names=np.uint8(list(b"[0,1,2,3,4,5]"))), 0, "one of labels and"),
    (forged(starts=[]), 1, "starts does not split"),
    (forged(RING, cut=[0], side=1), 2, "side has the wrong type or shape"),
    (forged(labels=np.zeros((10**9, 0), int)), 0, "the labels are not a list"),
    (forged(RING, cut=[0], side=[1]), 2, "from the side to vertex 2"),
    (forged(RING, cut=[0], side=[]), 2, "the side or the rest is empty"),
    (forged(RING, cut=[0], side=[1, 2, 3, 4]), 2, "the side or the rest is empty"),
    (forged(RING, cut=[0], side=[1, 1]), 2, "vertex 1 stands twice"),
    (forged(RING, cut=[0, 1, 2, 3], side=[]), 2, "vertex 4 lacks"),
]


@pytest.mark.parametrize(("proof", "kappa", "fault"), FORGERIES)
def test_a_forged_proof_is_refused(proof, kappa, fault):
    assert len(proof["cut"]) != kappa
    with pytest.raises(RefusedError, match=fault):
        check(proof)


def test_the_checker_needs_each_of_its_tests(monkeypatch):
    calls = ast.walk(ast.parse(inspect.getsource(check_proof)))
    tests = [c for c in calls if isinstance(c, ast.Call) and getattr(c.func, "id", "") == "require"]
    assert len(tests) >= 15
    require = check_proof.require

    def passes(proof):
        with suppress(Exception):
            return check(proof) == len(proof["cut"])
        return False

    for test in tests:

        def all_but_one(*arguments, test=test):
            if not test.lineno <= inspect.currentframe().f_back.f_lineno <= test.end_lineno:
                require(*arguments)

        monkeypatch.setattr(check_proof, "require", all_but_one)
        assert any(passes(proof) for proof, _, _ in FORGERIES), ast.unparse(test)


def test_a_proof_that_is_changed_at_random_holds_only_if_it_is_still_true():
    refused = 0
    for seed in range(1500):
        graph, random = random_graph(seed % 150, 8, seed % 2, least=4), np.random.default_rng(seed)
        proof = {name: array.astype(int) for name, array in proof_of(graph).arrays.items()}
        for name in random.choice(["edges", "edges", "cut", "side", "order", "paths", "starts"], 2):
            if len(proof[name]) and random.random() < 0.5:
                proof[name] = np.delete(proof[name], random.integers(len(proof[name])), axis=0)
            elif len(proof[name]):
                proof[name].flat[random.integers(proof[name].size)] = random.integers(-1, graph.n)
        try:
            kappa = check(proof)
        except (RefusedError, IndexError):
            refused += 1
            continue
        changed = vc.Graph.from_edges(proof["edges"], n=graph.n, directed=graph.directed)
        assert kappa == brute_connectivity(successors(changed)), seed
    assert 500 < refused < 1450


def test_the_commands_and_the_copy_in_a_new_study(run_vc, tmp_path):
    (tmp_path / "g.dot").write_text("digraph { a -> b -> c -> d -> a; a -> c }")
    assert "connectivity: 1 (proved)" in run_vc("prove", "g.dot", "-o", "p.npz")[1]
    assert run_vc("verify", "p.npz")[:2] == (
        0,
        "The proof holds: its graph of 4 vertices and 5 arcs has connectivity 1.\n",
    )
    assert "vc verify" in run_vc("cut", "p.npz")[2]
    assert "overwrite the input" in run_vc("prove", "g.dot", "-o", "g.dot")[2]
    np.savez("forged.npz", **forged())
    np.savez("short.npz", format=1)
    np.savez("pickled.npz", **forged() | {"cut": np.array([None])})
    run_vc("init", "study")
    # As the only module of vc, it finds no other.
    alone = "import runpy, sys; sys.modules['vc'] = None; sys.argv.pop(0)"
    alone += "; runpy.run_path(sys.argv[0], run_name='__main__')"
    for file in ("p.npz", "forged.npz", "short.npz", "pickled.npz", "g.dot", "none"):
        command = [sys.executable, "-c", alone, "study/check_proof.py", file]
        ended = subprocess.run(command, capture_output=True, text=True, check=False)
        assert ended.returncode == run_vc("verify", file)[0] == (file != "p.npz")
        assert (ended.stdout + ended.stderr).startswith("The proof ")


def test_any_labels_and_the_smallest_graphs(tmp_path):
    path = tmp_path / "proof"
    assert vc.prove(nx.grid_2d_graph(3, 3), path) == 2
    assert vc.prove([(frozenset("a"), 1), (1, "1")], path) == 1
    assert vc.prove(nx.empty_graph(1), path) == 0
    assert vc.prove(nx.complete_graph(300), path) == 299
    assert check_proof.check_file(path).endswith("connectivity 299.")
    with pytest.raises(vc.InputError, match="without vertices"):
        vc.prove([], path)


def test_a_proof_past_the_limit_is_refused_before_any_path_is_sought(tmp_path, monkeypatch):
    dense = np.argwhere(np.triu(np.random.default_rng(0).random((900, 900)) < 0.5))
    monkeypatch.setattr(proving, "most_paths", None)
    with pytest.raises(vc.InputError, match="paths of over 20,000,000 vertices"):
        vc.prove(dense, tmp_path / "proof")
    monkeypatch.setattr(proofs, "available_bytes", lambda: 10**6)
    with pytest.raises(vc.InputError, match="free memory"):
        vc.prove(dense, tmp_path / "proof")
    assert not (tmp_path / "proof").exists()


@pytest.mark.parametrize("side", [5, 30])
def test_a_wrong_answer_of_exact_gives_no_proof(side, tmp_path, monkeypatch):
    monkeypatch.setattr(proofs, "minimum_separation", lambda given: (trivial_separation(given), 0))
    with pytest.raises(VcFaultError, match="fault of vc"):
        vc.prove(vc.planted_cut(100, 3, side=side), tmp_path / "proof")
    assert not (tmp_path / "proof").exists()
