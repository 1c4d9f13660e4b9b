"""An experiment's graphs as curves, on each of which only one parameter grows."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from vc.study.config.study import Experiment, Instance
from vc.study.config.swept import numeric_sweeps


class Point(NamedTuple):
    """The graphs that differ only in their seed."""

    value: float | None  # of the curve's parameter, if it has one
    instances: list[Instance]


@dataclass(frozen=True)
class Curve:
    """Graphs without a numeric sweep, such as real networks, make one curve with no parameter."""

    parameter: str | None
    points: list[Point]  # from the least value up, or else from the fewest edges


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
        swept = numeric_sweeps([instance.recipe.columns for instance in alike])
        parameter = experiment.give_up if experiment.give_up in swept else next(iter(swept), None)
        curves += _along(parameter, alike) if parameter else [_without_parameter(alike)]
    return curves
