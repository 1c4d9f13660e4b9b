"""Making one run of a study again, in this process, where a debugger or profiler can follow it.

The solver's settings come from its newest record, and its code from the disk as it is now.
"""

import contextlib
import dataclasses
import os
import re
import shlex
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

from vc.algorithms.solution import Stopwatch
from vc.graph import Graph
from vc.io.stored import load_graph
from vc.study import outcomes
from vc.study.config.plan import facts_file, graph_file
from vc.study.config.solvers import builtin_solvers
from vc.study.config.tasks import Task, task_from
from vc.study.json_files import read_json
from vc.study.measuring.adapters import command_words, prepare_solver
from vc.study.measuring.answer import Answer, Process
from vc.study.measuring.commands import check_status, read_answer
from vc.study.measuring.faults import KilledError
from vc.study.measuring.processes import ThreadTime
from vc.study.measuring.solver import Setup, thread_limits
from vc.study.measuring.supervisor import with_cut_checked
from vc.study.store.run_records import read_runs, record_paths
from vc.support.errors import InputError, unknown
from vc.support.words import short_time

_Say = Callable[[str], None]
_MOST_LISTED = 12


def _records_folder(results: Path, instance: str) -> Path:
    if not (results / "runs").is_dir():
        raise InputError(f"{results} has no runs/; name a folder results/NAME")
    instances = sorted(path.name for path in (results / "runs").glob("*/"))
    if instance not in instances:
        problem = unknown("graph", instance, instances)
        if len(instances) > _MOST_LISTED:
            problem = problem.partition("Choose from")[0] + "See the column instance of runs.csv."
        raise InputError(problem)
    return results / "runs" / instance


def _with_home(value: Any) -> Any:
    """Put back the home folder, for which a record has "~"."""
    if isinstance(value, list):
        return list(map(_with_home, value))
    if isinstance(value, dict):
        return {key: _with_home(item) for key, item in value.items()}
    if isinstance(value, str):
        return re.sub(r"(?<![^\s=:'\"])~(?=/)", lambda _: str(Path.home()), value)
    return value


def _stored_task(folder: Path, name: str, seed: int) -> Task:
    """Find the task of the solver's newest record."""
    stored = {}
    for path in record_paths(folder):
        task = task_from(_with_home(read_runs(path)[0]["task"]) | {"seeds": [seed]})
        stored[str(task.name)] = task
    if name not in stored:
        raise InputError(f"on this graph, {unknown('solver', name, stored)}")
    task = stored[name]
    # Our solvers may have moved to other modules since.
    solver, ours = task.solver, builtin_solvers()
    if built_in := ours.get(solver.target if solver.kind == "algorithm" else name):
        solver = dataclasses.replace(
            built_in, name=solver.name, options=solver.options, decides=solver.decides
        )
    return dataclasses.replace(task, solver=solver)


def _run_command(setup: Setup, seed: int, graph: Graph, say: _Say) -> Answer:
    scratch = Path(tempfile.mkdtemp(prefix="vc-rerun-"))
    words = command_words(setup, graph, scratch)(seed)
    say(f"The input stays in {scratch}. From {os.getcwd()}, the command is:")
    say(shlex.join(words))
    time, variables = Stopwatch(), os.environ | thread_limits(setup.solver.threads)
    with time.running():
        ended = subprocess.run(words, stdout=subprocess.PIPE, env=variables, check=False)
    printed = ended.stdout.decode(errors="replace")
    say(printed.rstrip("\n"))
    try:
        check_status(setup.solver, ended.returncode, printed)
    except KilledError as error:
        raise InputError(str(error)) from None
    return read_answer(setup.solver, printed, Process(0, time, ThreadTime()))


def _run_function(setup: Setup, seed: int, graph: Graph) -> Answer:
    """Call a function without a warm-up, so that a breakpoint first stops on the real graph."""
    try:
        solver = prepare_solver(setup, graph, Path())
        return solver.run(solver.set_up(), seed)
    except InputError as error:
        if isinstance(error.__cause__, Exception) and not isinstance(error.__cause__, InputError):
            raise error.__cause__ from None  # with its traceback, and for a debugger to catch
        raise


def _verdict(answer: Answer, setup: Setup, graph: Graph, kappa: int) -> tuple[bool, str]:
    result = {"status": "ok", "cut_size": answer.size, "cut": answer.cut}
    run = outcomes.judged(with_cut_checked(result, setup, graph), kappa, setup.solver.always_right)
    if run["status"] != "ok":
        cut = "" if answer.cut is None else f": {answer.cut}"
        return False, f"Its answer is wrong, as {run['message']}{cut}."
    if run.get("found_none"):
        return True, f"It found no cut below k = {setup.k}, which is a miss."
    if answer.size is None:
        return True, "It gave no cut."
    kind = "a minimum one" if run["optimal"] else f"no minimum one, as κ = {kappa}"
    return True, f"Its cut has size {answer.size}, and is {kind}."


def rerun(results: str, instance: str, solver: str, seed: int, say: _Say) -> bool:
    """Make the run and say how it went. Tell whether its answer was valid."""
    folder = _records_folder(Path(results), instance)
    task = _stored_task(folder, solver, seed)
    home = Path(os.path.abspath(results)).parent.parent  # where Snakemake ran
    if not (home / graph_file(instance)).is_file():
        raise InputError(f"no {home / graph_file(instance)}; run the study to make its graphs")
    with contextlib.chdir(home):
        graph = load_graph(graph_file(instance))
        kappa = read_json(facts_file(instance))["connectivity"]
        setup = task.setup(kappa)
        if task.solver.kind == "command":
            answer = _run_command(setup, seed, graph, say)
        else:
            answer = _run_function(setup, seed, graph)
    is_valid, verdict = _verdict(answer, setup, graph, kappa)
    for remark in filter(None, [answer.doubt, answer.note]):
        say(f"Note: {remark}.")
    assert answer.time
    say(f"{solver} took {short_time(answer.time.seconds)}, by the wall. {verdict}")
    return is_valid
