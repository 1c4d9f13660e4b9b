"""About how long a run takes, for a cluster's requests and for the time left."""

from pathlib import Path
from typing import NamedTuple

from vc.study.config.plan import facts_file
from vc.study.config.study import GraphRecipe, Instance
from vc.study.config.tasks import Task
from vc.study.records import read_record


class Size(NamedTuple):
    n: int
    m: int
    kappa: int


def planned_size(recipe: GraphRecipe) -> Size:
    """Where the config does not give κ, a third of the mean degree stands in."""
    given = {} if recipe.generator else recipe.parameters
    return Size(recipe.n, recipe.m, given.get("kappa", recipe.m // max(recipe.n, 1) * 2 // 3))


def measured_size(instance: Instance) -> Size:
    facts = read_record(facts_file(instance.key))
    return Size(facts["n"], facts["m"], facts["connectivity"])


def is_measured(instance: Instance) -> bool:
    return Path(facts_file(instance.key)).exists()


def expected_size(instance: Instance) -> Size:
    """Give a graph's size if it is stored, and else a guess."""
    if is_measured(instance):
        return measured_size(instance)
    n, m, kappa = planned_size(instance.recipe)
    if instance.core:
        return Size(min(n, m // (5 * instance.core), 10_000), m // 2, min(instance.core, 10))
    return Size(n, m, kappa)


def typical_seconds(task: Task, size: Size) -> float:
    """Fitted to planted cuts of 50 to 100,000 vertices. Outside solvers are taken for HRG."""
    solver, (n, m, kappa) = task.solver, size
    kappa = max(kappa, 1)
    if solver.is_local:
        factor = 1e-8 if solver.target.endswith("+") else 1e-7
        work = factor * n**1.5 * kappa**2 * max(solver.options.get("budget", 2) / 2, 1)
    elif solver.target == "exact":
        work = 1e-8 * m * kappa
    else:
        work = 3.5e-8 * n**2 * kappa
    return work + 2e-8 * m
