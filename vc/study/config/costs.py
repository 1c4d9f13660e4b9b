"""About how long a run takes, for a cluster's requests and for the time left."""

from pathlib import Path
from typing import NamedTuple

from vc.study.config.plan import facts_file
from vc.study.config.study import GraphRecipe, Instance
from vc.study.config.tasks import Task
from vc.study.records import read_record

_CACHED_VERTICES = 10_000  # searches in a larger graph wait for memory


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
    """Model a run's time on a planted cut, with all cores busy. Other solvers are taken for HRG."""
    solver, (n, m, kappa) = task.solver, size
    kappa = max(kappa, 1)
    if solver.is_local:
        last_k = 2 ** kappa.bit_length()  # at which doubling ends
        counts_degrees = solver.target.endswith("+")
        per_k = 1.9e-8 * n**1.25 if counts_degrees else 1.8e-8 * n**1.5
        work = per_k * kappa * last_k * max(solver.options.get("budget", 3) / 3, 1)
    elif solver.target == "exact":
        return 3e-9 * m * kappa**0.5
    else:
        work = 5e-8 * n**2 * kappa**0.5
    beyond_cache = max(1 - _CACHED_VERTICES / max(n, 1), 0)
    return work * (1 + 4 * beyond_cache) + 5e-9 * m
