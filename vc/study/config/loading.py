"""From a config to a `Study`. Whatever is wrong with it is found here, before any job runs."""

import dataclasses
import os
from typing import Any

from vc.study.columns import GIVEN
from vc.study.config.comparisons import check_comparisons
from vc.study.config.downloads import datasets_of
from vc.study.config.plots import plots_of
from vc.study.config.ranges import expand
from vc.study.config.schema import (
    at_key,
    check_known,
    check_tables,
    checked_config,
    chosen_experiments,
)
from vc.study.config.solvers import builtin_solvers
from vc.study.config.study import TRANSFORMS, Contents, Experiment, GraphRecipe, Study
from vc.study.config.sweeps import READ_FAMILIES, Sources, common_keys, select_graphs
from vc.study.config.swept import is_numeric
from vc.study.config.tasks import Task
from vc.study.config.user_families import UserFamily, user_family
from vc.study.config.user_solvers import user_solvers
from vc.study.config.variants import variants
from vc.study.measuring.solver import Solver
from vc.study.names import SolverName
from vc.study.report.figures import FIGURES
from vc.support.errors import InputError, unknown

MOST_RUNS = 1_000_000
_DEFAULTS = {"algorithms": ["local1", "local1+", "local2+", "hrg"], "seeds": 3, "time_limit": 120}
_OWN_SOLVERS_KEYS: tuple[str, ...] = ("prepare", "sources", "threads", "requires", "build")
_OWN_SOLVERS_KEYS += ("exit_statuses", "time_unit")


def _check_run_count(experiments: list[Experiment]) -> None:
    """Refuse a study that is too large to plan. With `cores: all`, a graph counts once."""
    counts = {
        e.name: sum(len(chosen.cores or [None]) for chosen in e.chosen_cores)
        * len(e.transforms)
        * sum(len(task.seeds) for task in e.tasks)
        for e in experiments
    }
    if (total := sum(counts.values())) > MOST_RUNS:
        with at_key(f"experiments[{max(counts, key=counts.__getitem__)}]"):
            problem = f"the study has {total:,} runs, and can have {MOST_RUNS:,}"
            raise InputError(f"{problem}; take fewer graphs, solvers or seeds")


def _check_unique(entries: list[dict[str, Any]], taken: tuple[str, ...] = ()) -> None:
    names = list(taken)
    for entry in entries:
        if entry["name"].lower() in names:  # some file systems ignore case
            raise InputError(f"the name {entry['name']!r} is taken; choose another")
        names.append(entry["name"].lower())


def _give_up_column(name: Any, recipes: list[GraphRecipe], is_required: bool) -> str | None:
    """Find the column of the parameter that `give_up` names, if these graphs have it."""
    if not name:
        return None
    columns = {column: None for recipe in recipes for column in recipe.columns}
    column = GIVEN + name if GIVEN + name in columns else name
    having = [recipe.columns for recipe in recipes if column in recipe.columns]
    if having and is_numeric(column, having):
        return column
    if not is_required:
        return None
    if having:
        raise InputError(f"the values of {name!r} are not all numbers, so none is the larger")
    if not columns:
        raise InputError("these graphs have no parameters to give up along")
    raise InputError(unknown("parameter", name, [c.removeprefix(GIVEN) for c in columns]))


def _check_give_up(config: dict[str, Any], experiments: list[Experiment]) -> None:
    """Refuse a top-level `give_up` that fits no experiment."""
    recipes = [recipe for experiment in experiments for recipe in experiment.recipes]
    name = config.get("give_up")
    if not any(_give_up_column(name, e.recipes, is_required=False) for e in experiments):
        with at_key("give_up"):
            _give_up_column(name, recipes, is_required=True)


def _experiment(
    entry: dict[str, Any],
    config: dict[str, Any],
    solvers: dict[str, list[Solver]],
    sources: Sources,
) -> Experiment:
    where = f"experiments[{entry['name']}]"
    chosen_cores = select_graphs(entry, sources, where)
    recipes = [choice.recipe for choice in chosen_cores]
    settings: dict[str, Any] = _DEFAULTS | config | entry
    with at_key(f"{where}.transform"):
        transforms = expand(entry.get("transform", "none"))
        check_known("transform", transforms, TRANSFORMS)

    names = settings["algorithms"]
    with at_key(f"{where}.algorithms" if "algorithms" in entry else "algorithms"):
        check_known("algorithm", names, solvers)
        is_directed = "arcs" in transforms or any(recipe.directed for recipe in recipes)
        chosen = [solver for name in names for solver in solvers[name]]
        if not chosen:
            raise InputError("each of them lacks the program that it requires; install one")
        for solver in chosen:
            if is_directed and not solver.takes_digraphs:
                problem = f"{solver.name} is not right for the digraphs of {where}; leave it out"
                raise InputError(problem)
    with at_key(f"{where}.plot"):
        plots = plots_of(entry, Contents.of(chosen_cores, transforms, chosen))
    seeds = settings["seeds"]
    seeds = tuple(map(int, seeds if isinstance(seeds, list) else range(int(seeds))))
    table = entry.get("table", False)
    kinds = [FIGURES[plot.kind] for plot in plots]
    shows_times = not kinds or bool(table) or any(kind.needs_replays for kind in kinds)
    replays = settings.get("replays", shows_times)
    limits = settings["time_limit"], config.get("memory_limit_mb"), config.get("exclusive", False)
    reuses = config.get("reuse_runs", False)
    tasks = [Task(solver, seeds, *limits, replays=replays, reuses=reuses) for solver in chosen]
    if any(kind.is_counted for kind in kinds):
        untimed: dict[str, Any] = {"counting": True, "exclusive": False, "replays": False}
        tasks += [dataclasses.replace(task, **untimed) for task in tasks if task.solver.is_local]

    title = str(entry.get("title", entry["name"]))
    with at_key(f"{where}.give_up"):
        give_up = _give_up_column(settings.get("give_up"), recipes, is_required="give_up" in entry)
    parts = chosen_cores, transforms, tasks, plots, give_up
    return Experiment(entry["name"], title, *parts)


def solvers_of(config: dict[str, Any]) -> dict[str, list[Solver]]:
    """Give what each name under `algorithms` stands for."""
    ours = builtin_solvers(config.get("as_published", False))
    solvers = {name: [solver] for name, solver in ours.items()}
    with at_key("solvers"):
        _check_unique(config.get("solvers", []), tuple(ours))
    for entry in config.get("solvers", []):
        with at_key(where := f"solvers[{entry['name']}]"):
            if sum(key in entry for key in ("algorithm", "command", "callable")) != 1:
                raise InputError("give either 'algorithm', 'command' or 'callable'")
            if "algorithm" not in entry:
                solvers[entry["name"]] = user_solvers(entry, config.get("solver_folder"))
            elif stray := [key for key in _OWN_SOLVERS_KEYS if key in entry]:
                raise InputError(f"{stray[0]!r} is for a solver of your own, not for one of ours")
            else:
                solvers[entry["name"]] = variants(entry, ours, where)
    with at_key("solvers"):
        _check_programs(
            [solver for variants_of_it in solvers.values() for solver in variants_of_it]
        )
    return solvers


def _check_programs(solvers: list[Solver]) -> None:
    """Refuse two builds of one program, as the second would overwrite the first."""
    first_for: dict[str, Solver] = {}
    for solver in solvers:
        if solver.build and solver.kind == "command" and "/" in solver.target[0]:
            first = first_for.setdefault(os.path.abspath(solver.target[0]), solver)
            if first.build != solver.build:
                both = f"{SolverName.of(first)} and {SolverName.of(solver)}"
                problem = f"{both} build {solver.target[0]} in different ways"
                raise InputError(f"{problem}; give each a program of its own")


def _families(config: dict[str, Any]) -> dict[str, UserFamily]:
    entries = config.get("families", [])
    with at_key("families"):
        # Claims go by these names. Any other may hide one of ours, so that we can add more.
        _check_unique(entries, ("planted", "hyperbolic", *READ_FAMILIES))
    return {entry["name"]: user_family(entry, common_keys()) for entry in entries}


def load_study(raw: Any) -> Study:
    config = checked_config(raw)
    solvers, sources = solvers_of(config), Sources(_families(config), datasets_of(config))
    with at_key("experiments"):
        _check_unique(config["experiments"])
    experiments = []
    for entry in config["experiments"]:
        experiments.append(_experiment(entry, config, solvers, sources))
        _check_run_count(experiments)
    check_tables(config)
    _check_give_up(config, experiments)
    left_out = [SolverName(name) for name, variants_of_it in solvers.items() if not variants_of_it]
    running = [task.name for experiment in experiments for task in experiment.tasks]
    check_comparisons(config, running + left_out)
    wanted = [entry["name"] for entry in chosen_experiments(config)]
    experiments = [experiment for experiment in experiments if experiment.name in wanted]
    exclusive, mirror = config.get("exclusive", False), config.get("snap_mirror")
    return Study(config["name"], experiments, exclusive, mirror, config)
