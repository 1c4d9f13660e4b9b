"""Grouping a study's graphs into the jobs that make them.

Starting a job takes far longer than making a small graph, so a job has a *lot* of them.
"""

from collections.abc import Container, Iterable
from dataclasses import dataclass
from functools import cached_property

from vc.study.config.study import Instance
from vc.support.digests import fingerprint

# What can be done with a graph. Each step is a rule, and its done files end in this word.
GENERATED, IMPORTED, DERIVED, SURVEYED = "generated", "imported", "derived", "surveyed"
STEPS = (GENERATED, IMPORTED, DERIVED, SURVEYED)

_MOST_GRAPHS = 100
_MOST_EDGES = 2_000_000  # a second or two of work
_ALONE = "-alone"


@dataclass(frozen=True)
class Lot:
    step: str
    experiment: str | None  # the first that asks for its graphs, if any does
    instances: list[Instance]
    with_facts: frozenset[str]  # the ids of those whose size and κ are wanted

    @cached_property
    def name(self) -> str:
        if self.experiment is None:
            return self.instances[0].id + _ALONE
        graph_ids = [instance.id for instance in self.instances]
        return f"{self.experiment}-{fingerprint(graph_ids, sorted(self.with_facts))}"


def making_step(instance: Instance) -> str:
    if instance != instance.whole:
        return DERIVED
    return IMPORTED if instance.recipe.is_read else GENERATED


def lot_of_one(step: str, instance: Instance) -> Lot:
    """Make the lot for a graph that is named as a target, though no experiment needs it so."""
    return Lot(step, None, [instance], frozenset([instance.id]))


def id_if_alone(name: str) -> str | None:
    """Give the id of the graph, if a name is that of a lot of one."""
    return name.removesuffix(_ALONE) if name.endswith(_ALONE) else None


def _split(instances: list[Instance]) -> list[list[Instance]]:
    """Split like graphs into lots, from the smallest up."""
    lots: list[list[Instance]] = []
    edges = 0
    for placed, instance in enumerate(sorted(instances, key=lambda i: i.recipe.m)):
        room = _MOST_GRAPHS
        if instance.recipe.generator and lots:
            # A user's function may take any time, so its first lots are small.
            room = min(max(placed - len(lots[-1]), 1), room)
        if not lots or len(lots[-1]) >= room or edges + instance.recipe.m > _MOST_EDGES:
            lots, edges = [*lots, []], 0
        lots[-1].append(instance)
        edges += instance.recipe.m
    return lots


def into_lots(
    wanted: Iterable[tuple[str, Instance]], with_facts: Container[str], step: str | None = None
) -> list[Lot]:
    """Put each graph into one lot. `wanted` pairs the graphs with the experiments that ask.

    The step is that which makes the graph, unless another is given.
    """
    series: dict[tuple[str, str, str, str | None], list[Instance]] = {}
    seen = set()
    for experiment, instance in wanted:
        if instance.id not in seen:
            seen.add(instance.id)
            recipe = instance.recipe
            kind = step or making_step(instance), experiment, recipe.family, recipe.source
            series.setdefault(kind, []).append(instance)
    return [
        Lot(own_step, experiment, part, frozenset(i.id for i in part if i.id in with_facts))
        for (own_step, experiment, _, _), instances in series.items()
        for part in _split(instances)
    ]
