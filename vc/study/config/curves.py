"""An experiment's graphs as curves, on each of which only one parameter grows."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from vc.study.config.study import Experiment, GraphRecipe, Instance


class Point(NamedTuple):
    """The graphs that differ only in their seed."""

    value: float | None  # of the curve's parameter, if it has one
    instances: list[Instance]


@dataclass(frozen=True)
class Curve:
    """Graphs without a numeric sweep, such as real networks, make one curve with no parameter."""

    parameter: str | None
    points: list[Point]  # from the least value up, or else from the fewest edges


def has_numbers_for(parameter: str, recipes: list[GraphRecipe]) -> bool:
    return all(type(recipe.columns.get(parameter)) in (int, float) for recipe in recipes)


def _swept_parameter(recipes: list[GraphRecipe], give_up: str | None) -> str | None:
    """Choose among the numeric parameters that vary: `give_up`, or else that with most values."""
    numeric = [name for name in recipes[0].columns if has_numbers_for(name, recipes)]
    counts = {name: len({recipe.columns[name] for recipe in recipes}) for name in numeric}
    swept = [name for name in counts if counts[name] > 1]
    return give_up if give_up in swept else max(swept, key=counts.__getitem__, default=None)


def _without_parameter(instances: list[Instance]) -> Curve:
    by_label: dict[str, list[Instance]] = {}
    for instance in sorted(instances, key=lambda i: (i.recipe.m, -(i.core or 0))):
        by_label.setdefault(instance.label, []).append(instance)
    return Curve(None, [Point(None, alike) for alike in by_label.values()])


def _along(parameter: str, instances: list[Instance]) -> list[Curve]:
    curves: dict[str, dict[float, list[Instance]]] = {}
    for instance in instances:
        fixed: dict[str, Any] = dict(instance.recipe.columns)
        value = fixed.pop(parameter)
        settings = repr((sorted(fixed.items()), instance.core, instance.transform))
        curves.setdefault(settings, {}).setdefault(value, []).append(instance)
    return [
        Curve(parameter, [Point(value, points[value]) for value in sorted(points)])
        for points in curves.values()
    ]


def curves_of(experiment: Experiment, instances: Iterable[Instance]) -> list[Curve]:
    """Arrange instances of an experiment, so that each is on one curve."""
    # Files need not all carry the same parameters.
    by_kind: dict[tuple[str, frozenset[str]], list[Instance]] = {}
    for instance in instances:
        kind = instance.recipe.family, frozenset(instance.recipe.columns)
        by_kind.setdefault(kind, []).append(instance)
    curves = []
    for alike in by_kind.values():
        parameter = _swept_parameter([instance.recipe for instance in alike], experiment.give_up)
        curves += _along(parameter, alike) if parameter else [_without_parameter(alike)]
    return curves
