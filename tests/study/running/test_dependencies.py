"""A solver is timed again when a file or a package behind it has changed, and only then."""

import shutil
import subprocess
from pathlib import Path

import pytest
from batches import files_of, forget_users_files, run_task, stored_graph
from projects import NO_LIMIT

import vc
from vc.study.config.loading import load_study
from vc.study.config.plan import Plan
from vc.study.config.solvers import builtin_solvers
from vc.study.config.tasks import Task
from vc.study.config.user_solvers import user_solvers
from vc.study.graphs import generating
from vc.study.graphs.making import make_lot
from vc.study.store.stored_graphs import StoredGraphs
from vc.study.store.stored_runs import StoredRuns

FILES = {
    "program": "#!/bin/sh\n# See notes.txt\necho run >> runs.log\ncat tables/3.txt\n",
    "bin/wrapper": '#!/bin/sh\nexec "$(dirname "$0")/inner"\n',
    "bin/inner": "#!/bin/sh\necho 3\n",
    "script.py": "import helper\nprint(helper.SIZE)\n",
    "helper.py": "SIZE = 3\n",
    "tables/3.txt": "3\n",
    "notes.txt": "",
    "runs.log": "",
    "mine.py": """import os, pathlib, subprocess
def reading(graph, seed):
    print(seed, file=open("runs.log", "a"))
    open("runs.log").read()
    return int(pathlib.Path("tables", f"{1 + 2}.txt").read_text())
def running(graph, seed):
    return int(subprocess.check_output(["bin/wrapper"]))
def editing(graph, seed):
    size = int(open("tables/3.txt").read())
    if (graph.n, seed) == (60, 1):
        os.system("echo >> tab''les/3.txt")
    return size
""",
}


@pytest.fixture(autouse=True)
def graph(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_text(text)
        Path(name).chmod(0o755 if text.startswith("#!") else 0o644)
    Path("results").mkdir()
    return stored_graph(vc.planted_cut(60, 3), tmp_path / "results" / "graph.npz")


def task(entry):
    forget_users_files()
    (solver,) = user_solvers({"name": "s", **entry})
    return Task(solver, (0, 1, 2), NO_LIMIT, None, False, replays=False)


def shell(script):
    return {"command": ["sh", "-c", script, "{graph}"]}


@pytest.mark.parametrize(
    ("entry", "files"),
    [
        (shell('./program < "$0"'), ["program", "tables/3.txt"]),
        (shell("cd bin && ./wrapper"), ["bin/wrapper", "bin/inner"]),
        ({"command": ["bin/wrapper", "{graph}"]}, ["bin/inner"]),
        (shell("{python} -B script.py"), ["helper.py"]),
        ({"callable": "mine.py:reading"}, ["tables/3.txt"]),
        ({"callable": "mine.py:running"}, ["bin/inner"]),
    ],
    ids=["sh -c", "cd", "wrapper", "script", "data", "child"],
)
def test_what_a_solver_runs_or_reads_counts_and_what_it_writes_does_not(entry, files, graph):
    def due():
        return StoredRuns(files_of(graph)).due(task(entry))

    assert {run["cut_size"] for run in run_task(task(entry), graph)} == {3}
    for name in ("notes.txt", "runs.log"):
        Path(name).write_text("other")
    assert due() == []
    for name in files:
        Path(name).write_text(FILES[name] + "X=0\n")
        assert due() == [0, 1, 2], name
        Path(name).write_text(FILES[name])
        assert due() == []


@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
def test_a_file_that_a_compiled_program_names_counts(graph):
    source = '#include <stdio.h>\nint main() { putchar(fgetc(fopen("tables/3.txt", "r"))); }'
    subprocess.run(["cc", "-xc", "-o", "built", "-"], input=source, text=True, check=True)
    entry = {"command": ["./built", "{graph}"]}
    run_task(task(entry), graph)
    Path("tables/3.txt").write_text("4")
    assert {run["cut_size"] for run in run_task(task(entry), graph)} == {4}


def test_no_run_counts_from_a_file_that_was_edited_meanwhile(graph):
    with pytest.raises(vc.InputError, match=r"tables/3\.txt changed while s ran"):
        run_task(task({"callable": "mine.py:editing"}), graph)
    assert StoredRuns(files_of(graph)).due(task({"callable": "mine.py:editing"})) == [0, 1, 2]


def test_a_graph_is_made_again_when_a_file_that_its_family_reads_has_changed(tmp_path):
    generating._uses_so_far.cache_clear()  # as in a job, which follows the files of one folder
    Path("own.py").write_text(
        "def ring():\n    n = 9 + int(open('tables/3.txt').read())\n"
        "    return [(v, (v + 1) % n) for v in range(n)]\n"
    )
    config = {"name": "t", "families": [{"name": "ring", "callable": "own.py:ring"}]}
    study = load_study(config | {"experiments": [{"name": "e", "family": "ring"}]})
    (lot,), stored = Plan(study).lots().values(), StoredGraphs.for_present_code(reuses=False)
    make_lot(lot, stored, {}, False, tmp_path / "done")
    assert stored.has_graph(lot.instances[0])
    Path("tables/3.txt").write_text("4")
    assert not stored.has_graph(lot.instances[0])


def test_another_version_of_a_package_that_does_the_work_is_another_solver(monkeypatch):
    Path("peer.py").write_text("def solve(graph, seed):\n    import igraph\n")

    def digests():
        entries = [{"callable": "peer.py:solve"}, shell("{python} peer.py"), shell("./program")]
        ready = [builtin_solvers()[name].digest for name in ("igraph", "networkx", "exact")]
        return [*ready, *(task(entry).solver.digest for entry in entries)]

    def changed_by(package):
        metadata = Path(package, "site-packages", f"{package}-99.dist-info", "METADATA")
        metadata.parent.mkdir(parents=True)
        metadata.write_text(f"Name: {package}\nVersion: 99\n")
        before = digests()
        monkeypatch.syspath_prepend(metadata.parents[1])
        return [old != new for old, new in zip(before, digests(), strict=True)]

    assert changed_by("igraph") == [True, False, False, True, True, False]
    assert changed_by("numba") == [False, False, True, False, False, False]
