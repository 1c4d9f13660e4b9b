"""The user's families, files and solvers, as far as the config goes."""

from pathlib import Path

import numpy as np
import pytest
import yaml
from batches import forget_users_files

import vc
from vc.io.stored import load_graph
from vc.study.config.loading import load_study
from vc.study.config.yaml_file import located
from vc.study.graphs.generating import generate
from vc.study.names import SolverName
from vc.support import digests

FAMILIES = """import networkx as nx
def grid(rows, columns=2):
    return nx.grid_2d_graph(rows, columns)
def growing(n, m, seed):
    return nx.barabasi_albert_graph(n, m, seed)
def ring(seed, **more):
    return nx.cycle_graph(more["length"], nx.DiGraph)
def failing(seed, how):
    return {"none": None, "text": "abc", "tiny": [(0, 0)]}[how]
def clashing(seed, cores):
    pass
"""
SOLVERS = """
def solve(graph, seed, depth=1): pass
def prepare(graph, order): pass
def seedless(graph): pass
"""
PLANTED = {"family": "planted", "n": 50, "kappa": 3}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write({"own.py": FAMILIES, "mine.py": SOLVERS})


def write(files):
    for name, text in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text)
    forget_users_files()


def experiment(entry, **top):
    names = ["grid", "growing", "ring", "failing"]
    families = [{"name": name, "callable": f"own.py:{name}"} for name in names]
    config = {"name": "t", "families": families, "experiments": [{"name": "e", **entry}], **top}
    return load_study(config).experiments[0]


def solvers(*entries):
    entries = [{"name": f"s{index}", **entry} for index, entry in enumerate(entries)]
    chosen = experiment(PLANTED, solvers=entries, algorithms=[entry["name"] for entry in entries])
    return [task.solver for task in chosen.tasks]


def built(recipe):
    family = recipe.generator.target if recipe.generator else recipe.family
    users = {path: pin for path, pin in digests.pins.items() if digests.is_users(path)}
    generate(family, recipe.parameters, recipe.seed, "g.npz", users)
    return load_graph("g.npz")


def hub(graph):
    return np.bincount(graph.edges().ravel()).max()


def test_a_familys_parameters_are_swept_and_become_axes():
    grids = experiment({"family": "grid", "rows": [2, 3], "columns": [2, 4, 5], "graphs": 9})
    assert [built(recipe).n for recipe in grids.recipes] == [4, 8, 10, 6, 12, 15]
    assert (grids.plots[0].x, grids.plots[0].panels) == ("columns", ("rows",))
    assert grids.recipes[0] == experiment({"family": "grid", "rows": 2}).recipes[0]
    assert grids.recipes[0].label == "grid rows=2 columns=2"


def test_no_graph_is_stored_from_a_family_that_was_edited_meanwhile():
    (recipe,) = experiment({"family": "grid", "rows": 2}).recipes
    Path("own.py").write_text(FAMILIES.replace("rows, columns)", "rows, columns + 1)"))
    with pytest.raises(vc.InputError, match=r"own.py changed while the study ran"):
        built(recipe)
    assert not Path("g.npz").exists()


def test_a_parameter_does_not_take_the_column_of_a_measurement():
    growing = experiment({"family": "growing", "n": 30, "m": [2, 3], "graphs": 2})
    assert growing.recipes[0].columns == {"given_n": 30, "given_m": 2}
    assert growing.plots[0].x == "given_m"
    assert len({built(recipe).edges().tobytes() for recipe in growing.recipes}) == 4


def test_a_family_may_take_any_keyword_and_return_a_digraph():
    (recipe,) = experiment({"family": "ring", "length": 5, "dataset": "a.b/c", "odd": None}).recipes
    assert (built(recipe).directed, built(recipe).m, recipe.source) == (True, 5, None)
    assert not {".", "/"} & set(recipe.id)


@pytest.mark.parametrize(
    ("how", "message"),
    [
        ("other", r"own.py, line 9: KeyError: 'other' \(with how=other,seed=0\)"),
        ("none", "own.py, line 8: it returned None"),
        ("text", "own.py, line 8: expected a graph"),
        ("tiny", "own.py, line 8: .* fewer than two vertices"),
    ],
)
def test_a_family_that_fails_is_named_with_its_line(how, message):
    with pytest.raises(vc.InputError, match=message):
        built(experiment({"family": "failing", "how": how}).recipes[0])


@pytest.mark.parametrize(
    ("entry", "top", "message"),
    [
        ({"family": "grid"}, {}, "rows: add this key, which the function at own.py, line 2 needs"),
        ({"family": "grid", "rows": 2, "colums": 2}, {}, "Did you mean 'columns'"),
        ({"family": "grid", "rows": [[1, 2]]}, {}, "rows: expected a value"),
        ({"family": "gird"}, {}, "Did you mean 'grid'"),
        ({}, {"families": [{"name": "snap", "callable": "own.py:grid"}]}, "'snap' is taken"),
        ({}, {"families": [{"name": "f", "callable": "own.py:gird"}]}, "Did you mean 'grid'"),
        ({}, {"families": [{"name": "f", "callable": "own.py:clashing"}]}, "line 10: 'cores' is"),
        ({"family": "files", "paths": "*.txt"}, {}, r"no file matches '\*.txt'"),
        ({"family": "files", "paths": "."}, {}, "is a folder"),
        ({"family": "files", "paths": "own.py", "columns": [1]}, {}, "columns: expected two"),
        ({"family": "files", "paths": "own.py", "parameters": {"a": [1]}}, {}, "one number"),
        (PLANTED | {"forests": 3}, {}, "forests must be more than kappa=3"),
        ({"family": "hyperbolic", "n": 99, "exponent": 2}, {}, "exponent must be a number above 2"),
        (PLANTED | {"plot": {"y": "arcs_scaned"}}, {}, "Did you mean 'arcs_scanned'"),
        (PLANTED | {"plot": {"y": "status"}}, {}, "holds no numbers"),
        (PLANTED | {"plot": {"kind": "success", "y": "m"}}, {}, "'y' goes with"),
    ],
)
def test_a_mistake_about_graphs_or_plots_stops_the_study(entry, top, message):
    with pytest.raises(vc.InputError, match=message):
        experiment(entry, **top)


def test_new_parameters_of_our_families_leave_the_usual_graphs_their_names():
    usual, sparse = experiment(PLANTED | {"n": 200, "forests": [60, 8]}).recipes
    assert usual.id == "planted-n200-kappa3-side5-seed0"
    assert (built(usual).m, built(sparse).m <= 8 * 199) == (vc.planted_cut(200, 3).m, True)
    assert vc.vertex_connectivity(built(sparse)) == 3
    pytest.importorskip("networkit")
    rings = {"family": "hyperbolic", "n": 2000, "degree": [32, 8], "exponent": [10, 2.5]}
    usual, skewed, thin, _ = experiment(rings).recipes
    assert usual.id == "hyperbolic-n2000-seed0"
    assert 2 * built(thin).m / 2000 == pytest.approx(8, rel=0.1)
    assert hub(built(skewed)) > 3 * hub(built(usual))


def test_paths_take_globs_and_files_carry_parameters():
    names = [
        "g/map-10-a.txt",
        "g/map-10-b-c.txt",
        "g/map-2.5-a.txt",
        "g/deep/map-9-a.txt",
        "[x].txt",
    ]
    write(dict.fromkeys(names, "0 1\n"))

    def found(paths, **more):
        recipes = experiment({"family": "files", "paths": paths, **more}).recipes
        return [(recipe.label, *recipe.columns.values()) for recipe in recipes]

    assert found("g/*") == [("map-2.5-a.txt",), ("map-10-a.txt",), ("map-10-b-c.txt",)]
    assert found("[x].txt") == [("[x].txt",)]
    assert [size for _, size in found("./g/**/map-{size}*.txt")] == [9, 2.5, 10, 10]
    assert found("g/map-1?-{copy}.txt", parameters={"k": 1})[1] == ("map-10-b-c.txt", 1, "b-c")
    assert experiment({"family": "files", "paths": "g/map-{size}-*"}).plots[0].x == "size"


def test_values_that_python_takes_for_equal_stay_apart():
    write(dict.fromkeys(["v-1.1.txt", "v-1.10.txt"], "0 1\n"))
    files = experiment({"family": "files", "paths": "v-{version}.txt"}).recipes
    assert {recipe.columns["version"] for recipe in files} == {"1.1", "1.10"}
    assert len(experiment({"family": "ring", "length": 5, "flag": [1, True]}).recipes) == 2


def test_files_of_one_name_are_told_apart_across_cases():
    write({"a/g.txt": "0 1\n", "b/g.txt": "1 2\n"})
    cases = [{"paths": f"{d}/*", "parameters": {"level": i}} for i, d in enumerate("ab")]
    both = experiment({"family": "files", "cases": cases})
    assert ([recipe.label for recipe in both.recipes], both.plots[0].x) == (
        ["a/g.txt", "b/g.txt"],
        "level",
    )


def test_options_are_swept_for_functions_and_commands():
    function = {"callable": "mine.py:solve", "prepare": "mine.py:prepare"}
    command = {"command": ["true", "{graph}", "--fast={fast}"], "options": {"fast": [True, False]}}
    made = solvers(function | {"options": {"depth": [1, 2], "order": "Up"}}, command)
    assert [str(SolverName.of(s)) for s in made] == [
        "s0(depth=1)",
        "s0(depth=2)",
        "s1(fast=true)",
        "s1(fast=false)",
    ]
    assert (made[1].options, made[3].target[2]) == ({"depth": 2, "order": "Up"}, "--fast=false")


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        (
            {"callable": "mine.py:solve", "options": {"dept": 1}},
            "line 2: the function has no parameter 'dept', only 'depth'",
        ),
        ({"callable": "mine.py:seedless"}, r"line 4: it cannot be called with \(graph, seed\)"),
        ({"callable": "mine.py:solve", "prepare": "mine.py:prepare"}, "prepare: mine.py, line 3"),
        ({"callable": "mine.py:solve", "sources": "src/*.c"}, "sources: no file matches"),
        ({"callable": "imports.py:f"}, "typo.py, line 2: SyntaxError"),
        ({"callable": "exits.py:f"}, "exits.py, line 2: SystemExit: 4"),
        ({"command": ["true", "{graph}"], "options": {"depth": 1}}, "add the word '{depth}'"),
        ({"command": ["true", "{graph}", "{n}"], "options": {"n": 1}}, "rename the option"),
        ({"command": ["true", "{graph}"], "prepare": "mine.py:prepare"}, "goes with 'callable'"),
        ({"algorithm": "hrg", "sources": "mine.py"}, "for a solver of your own"),
    ],
)
def test_a_mistake_about_a_solver_stops_the_study(entry, message):
    write(
        {"imports.py": "import typo", "typo.py": "\nx = (]", "exits.py": "import sys\nsys.exit(4)"}
    )
    with pytest.raises(vc.InputError, match=message):
        solvers(entry)


PROJECT = {
    "code/solver.py": "import helper, numpy\ndef solve(graph, seed):\n    from tools import late",
    "code/helper.py": "import importlib as i\nfrom tools.inner import X\ni.import_module('named')",
    "code/named.py": "",
    "code/tools/__init__.py": "",
    "code/tools/inner.py": "from . import sibling\nX = 1",
    "code/tools/sibling.py": "",
    "code/tools/late.py": "import spaced.part",
    "spaced/part.py": "",
    "src/a.cpp": "",
    "tables/deep/b.bin": "",
}


@pytest.mark.parametrize("kind", ["function", "command", "family"])
def test_a_change_to_any_file_behind_it_makes_results_stale(kind):
    def digest():
        entry = {"sources": ["src/*.cpp", "tables"], "callable": "code/solver.py:solve"}
        if kind == "family":
            families = [entry | {"name": "f"}]
            return (
                experiment({"family": "f", "graph": 1}, families=families)
                .recipes[0]
                .generator.digest
            )
        if kind == "command":
            del entry["callable"]
            entry["command"] = ["{python}", "code/solver.py", "{graph}"]
        return solvers(entry)[0].digest

    write(PROJECT)
    seen = {digest()}
    write({"code/unused.py": "x = 1", "code/tools/late.py": "import spaced.part  # why"})
    assert digest() in seen
    for name, text in PROJECT.items():
        write({name: f"{text}\nEDITED = 1"})
        assert digest() not in seen, name
        seen.add(digest())


def test_two_solvers_may_each_have_a_helper_of_one_name():
    for folder in "ab":
        code = f"from helper import only_{folder} as solve"
        write({f"{folder}/s.py": code, f"{folder}/helper.py": f"only_{folder} = lambda g, s: 1"})
    entries = [{"callable": f"{folder}/s.py:solve"} for folder in "ab"]
    before = solvers(*entries)
    write({"b/helper.py": "only_b = lambda g, s: 22"})
    assert [old == new for old, new in zip(before, solvers(*entries), strict=True)] == [True, False]


CONFIG = """name: t
solvers:
  - name: s
    callable: mine.py:solve
    options:
      depth: 1
experiments:
  - name: e
    family: planted
    n: 50
    kappa: 3
"""


@pytest.mark.parametrize(
    ("right", "wrong", "line"),
    [("depth", "dept", 6), ("kappa", "kapa", 11), ("solvers", "solver", 2), ("e.py", "e.pyy", 4)],
)
def test_a_mistake_is_given_its_line_in_the_config(right, wrong, line):
    write({"c.yaml": CONFIG.replace(right, wrong)})
    message = f"^c.yaml, line {line}: config key"
    with pytest.raises(vc.InputError, match=message), located(["c.yaml"]):
        load_study(yaml.safe_load(CONFIG.replace(right, wrong)))
