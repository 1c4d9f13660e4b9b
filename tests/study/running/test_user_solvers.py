"""What a user's solver is given, and what it may give back."""

import pytest
from batches import run_task, run_tasks, stored_graph
from projects import NO_LIMIT

import vc
from vc.study.analysis.collect import timed_row as judged
from vc.study.config.command_templates import doubts_on
from vc.study.config.solvers import builtin_solvers
from vc.study.config.tasks import Task
from vc.study.config.user_solvers import user_solvers

SOLVERS = """import time, numpy, vc
def prepare(graph, nap=0):
    time.sleep(nap)
    return [graph]
def consuming(prepared, seed, depth):
    cut = vc.minimum_vertex_cut(prepared.pop())
    return {"cut": cut, "counters": {"depth": numpy.int64(depth), "share": 0.5}}
def giving(graph, seed, result):
    return eval(result)
def forgetful(graph):
    pass
def wrapper(graph, seed):
    cut = vc.minimum_vertex_cut(graph, algorithm="local2+", seed=seed)
    return {"cut": cut, "seconds": cut.seconds, "counters": {"own": cut.seconds}}
def deciding(graph, seed, k, result):
    return eval(result) if graph.n == 60 else None
"""


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.py").write_text(SOLVERS)

    def first_run(solver=None, directed=False, **entry):
        graph = stored_graph(vc.planted_cut(60, 3, directed=directed), tmp_path / "graph.npz")
        (solver,) = [solver] if solver else user_solvers({"name": "s", **entry})
        return run_task(Task(solver, (0, 1), NO_LIMIT, None, False, replays=False), graph)[0]

    return first_run


@pytest.fixture
def giving(run, tmp_path):
    """Give the first run of a solver for each of several results. All are made in one batch."""

    def first_runs(results, function="giving", **more):
        entry = {"name": "s", "callable": f"mine.py:{function}", **more}
        solvers = user_solvers(entry | {"options": {"result": list(results)}})
        tasks = [Task(solver, (0,), NO_LIMIT, None, False, replays=False) for solver in solvers]
        graph = stored_graph(vc.planted_cut(60, 3), tmp_path / "graph.npz")
        return [run for (run,) in run_tasks(tasks, [graph])]

    return first_runs


def test_prepare_runs_before_each_call_and_is_not_timed(run):
    options = {"nap": 0.3, "depth": 7}
    result = run(callable="mine.py:consuming", prepare="mine.py:prepare", options=options)
    assert (result["cut_size"], result["own_counters"]) == (3, {"depth": 7, "share": 0.5})
    assert result["elapsed"] - result["seconds"] >= 0.3


def test_a_wrapper_of_our_algorithm_can_be_timed_as_that_is(run):
    result = run(callable="mine.py:wrapper")
    assert result["seconds"] == result["own_counters"]["own"]


BAD_RESULTS = {
    "'abc'": "expected a cut's vertex numbers or its size",
    "None": "it returned None",
    "3.5": "expected a cut's vertex numbers or its size",
    "{'cuts': [1]}": "Did you mean 'cut'",
    "{'counters': {}}": "neither 'cut' nor 'size'",
    "{'size': 3, 'counters': {'a': 'many'}}": "expected a number for 'a'",
    "{'size': 3, 'counters': [1]}": "expected counters such as",
}


def test_a_bad_result_is_named_with_its_function(giving):
    for ended, message in zip(giving(BAD_RESULTS), BAD_RESULTS.values(), strict=True):
        assert (ended["status"], ended["message"][:17]) == ("crashed", "mine.py, line 8: ")
        assert message in ended["message"]


def test_a_failure_names_its_line(run):
    ended = run(callable="mine.py:giving", options={"result": "1 / 0"})
    assert ended["message"].startswith("mine.py, line 9: ZeroDivisionError")
    ended = run(callable="mine.py:wrapper", prepare="mine.py:forgetful")
    assert ended["message"].startswith("mine.py, line 10: it returned None")


def test_a_commands_further_groups_are_counters_and_its_memory_is_its_own(run):
    def printing(megabytes):
        code = f"held = b'x' * {megabytes} * 2**20; print('3 {{depth}} 2.5 fast')"
        output = r"(?P<size>\d) (?P<depth>\d+) (?P<share>\S+) (?P<word>\w+)(?P<absent>!)?"
        words = ["{python}", "-S", "-c", code, "{graph}"]
        return run(command=words, output=output, options={"depth": 7})

    small, large = printing(0), printing(200)
    assert small["own_counters"] == {"depth": 7, "share": 2.5}
    assert small["peak_memory_mb"] < 40
    assert 200 < large["peak_memory_mb"] < 240


def test_a_digraph_that_the_config_could_not_foresee_gets_no_wrong_answer(run):
    ended = run(builtin_solvers()["networkx"], directed=True)
    assert ended["status"] == "crashed"
    assert ended["message"].startswith("networkx is not right for digraphs")


def test_no_run_is_stored_from_a_solver_that_was_edited_meanwhile(run, tmp_path):
    (solver,) = user_solvers({"name": "s", "callable": "mine.py:wrapper"})
    (tmp_path / "mine.py").write_text(SOLVERS.replace("local2+", "exact"))
    with pytest.raises(vc.InputError, match=r"mine.py changed while the study ran"):
        run(solver)
    assert not list(tmp_path.rglob("s@*.json"))
    (tmp_path / "mine.py").write_text(SOLVERS + "# a comment changes nothing\n")
    assert run(solver)["status"] == "ok"
    assert list(tmp_path.rglob("s@*.json"))


def test_a_command_may_write_to_a_file_that_it_names(run, tmp_path):
    (tmp_path / "log.txt").touch()
    script = "import sys; open(sys.argv[1], 'a').write('ran'); print(3)"
    assert run(command=["{python}", "-c", script, "log.txt", "{graph}"])["status"] == "ok"


FLICKERING = """#!/bin/sh
if [ ! -e flickered ]; then  # as if someone saved another size during this run, and undid that
    touch flickered; cp size kept; echo 4 > size; cat size; sleep 0.05; cat kept > size
else
    cat size
fi
"""


def test_a_run_during_which_a_file_was_edited_and_put_back_is_made_again(run, tmp_path):
    (tmp_path / "size").write_text("3\n")
    (tmp_path / "flickering").write_text(FLICKERING)
    (tmp_path / "flickering").chmod(0o755)
    assert run(command=["./flickering", "{graph}"], sources="size")["cut_size"] == 3
    assert (tmp_path / "flickered").exists()


def printing(text, nap=0.0, status=0):
    return ["sh", "-c", f"sleep {nap}; echo '{text}'; exit {status}", "{graph}"]


def test_a_time_in_another_unit_is_not_taken_for_seconds(run):
    entry = {"command": printing("3 50000", 0.05), "output": r"(?P<size>\d) (?P<seconds>\d+)"}
    result = run(**entry)
    assert result["seconds"] < 50_000
    assert result["unfair"].startswith("it reported 50000 s, though it ran for")
    result = run(**entry, time_unit="us")
    assert (result["seconds"], "unfair" in result) == (pytest.approx(0.05), False)


def test_a_functions_time_is_held_against_our_clock_too(giving):
    runs = giving(f"dict(size=3, seconds={s})" for s in ("1000", "0", "-1", "float('nan')"))
    assert [(r["status"], r["seconds"] > 0, "unfair" in r) for r in runs] == 4 * [
        ("ok", True, True)
    ]


def test_a_counter_that_is_no_number_is_left_out_with_a_note(run):
    counters = "{'a': float('nan'), 'b': None, 'c': numpy.True_}"
    result = run(
        callable="mine.py:giving", options={"result": f"dict(size=3, counters={counters})"}
    )
    assert (result["status"], result["own_counters"]) == ("ok", {"c": 1})
    assert judged(result, 3)["message"].endswith("left out: a is nan, b is None")


def test_an_exit_status_counts_as_success_once_it_is_listed(run):
    ended = run(command=printing("3", status=10))
    assert (ended["status"], "exit_statuses: [0, 10]" in ended["message"]) == ("crashed", True)
    assert run(command=printing("3", status=10), exit_statuses=[0, 10])["cut_size"] == 3
    assert run(command=printing("3"), exit_statuses=[10])["status"] == "crashed"


CHILDREN = """import os, subprocess, sys, time
def hold():
    held = b"x" * 100 * 2**20
    open(f"has-{os.getpid()}", "w").close()
    while len([name for name in os.listdir() if name.startswith("has-")]) % 2:
        time.sleep(0.01)
    time.sleep(1.5)
def two(graph=None, seed=0):
    if graph is None or graph.n == 60:
        children = [subprocess.Popen([sys.executable, "-S", __file__]) for _ in range(2)]
        [child.wait() for child in children]
    return 3
if __name__ == "__main__":
    print(two()) if sys.argv[1:] else hold()
"""


@pytest.mark.slow
@pytest.mark.parametrize(
    "entry", [{"command": ["{python}", "-S", "two.py", "{graph}"]}, {"callable": "two.py:two"}]
)
def test_the_memory_of_children_that_run_at_once_is_added_up(run, tmp_path, entry):
    (tmp_path / "two.py").write_text(CHILDREN)
    assert 195 < run(**entry)["added_memory_mb"] < 250


def test_a_solver_that_decides_is_told_k_and_may_find_nothing(giving):
    runs = giving(["k - 1", "k", "0", "None", "dict(cut=[])"], "deciding", decides=True)
    assert [judged(run, 3)["outcome"] for run in runs] == ["right", *4 * ["missed"]]


def test_a_command_that_decides_gets_k(run):
    told = run(command=["sh", "-c", "echo $(($0 - 1))", "{k}", "{graph}"], decides=True)
    nothing = run(command=[*printing("0"), "{k}"], decides=True)
    assert [judged(result, 3)["optimal"] for result in (told, nothing)] == [True, False]


@pytest.mark.parametrize(
    ("words", "more", "message"),
    [
        (["{kappa}"], {}, "{kappa} is no placeholder here; to tell it k"),
        (["--k={k}"], {}, "set 'decides: true'"),
        (["{N}"], {}, "write {n}"),
        (["<", "x"], {}, "'<' needs a shell"),
        (["|", "sort"], {}, "needs a shell"),
        (["2>/dev/null"], {}, "needs a shell"),
        ([], {"decides": True}, "must take k"),
        ([], {"time_unit": "ms"}, "which 'output' lacks"),
        ([], {"build": ["true"]}, "add 'sources'"),
        ([], {"build": ["true", "{n}"]}, "not known yet"),
        ([], {"build": ["no-such-compiler", "x.c"]}, "requires: no-such-compiler"),
    ],
)
def test_a_command_that_cannot_work_is_refused_with_a_hint(words, more, message):
    with pytest.raises(vc.InputError) as refusal:
        user_solvers({"name": "s", "command": ["cat", "{graph}", *words], **more})
    assert message in str(refusal.value)


def test_other_braces_stay_text_and_get_a_warning():
    entry = {"name": "s", "command": ["awk", "{print}", "{graph}", "~/x", "{ n++ }", "<=3"]}
    assert user_solvers(entry)[0].target[1] == "{print}"
    assert "gets {print} and ~/x as text" in doubts_on(entry)[0]
    assert not doubts_on({"name": "s", "command": ["sh", "-c", 'echo ${HOME} < "$0"', "{graph}"]})


def test_a_built_solver_depends_on_its_data_files_and_not_on_its_program(tmp_path, monkeypatch):
    def digest():
        entry = {"name": "s", "build": ["true", "s.c"], "command": ["./s", "s.cfg", "{graph}"]}
        (solver,) = user_solvers(entry)
        return solver.digest, solver.reads

    monkeypatch.chdir(tmp_path)
    for name in ("s.c", "s.cfg"):
        (tmp_path / name).touch()
    first = digest()
    (tmp_path / "s").touch(0o755)
    assert digest() == first == (first[0], ["s.cfg"])
