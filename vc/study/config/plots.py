"""From an experiment's `plot` to its figures, with their axes and panels."""

import itertools
from typing import Any

from vc.algorithms import LOCAL_ALGORITHMS
from vc.study.columns import RUN_COLUMNS, TEXT_COLUMNS
from vc.study.config.schema import check_known
from vc.study.config.study import GraphRecipe, Plot
from vc.study.config.tasks import Solver
from vc.study.report.figures import COUNTED_KINDS, FIGURES, KINDS_WITH_Y
from vc.support.errors import InputError

_MEASURED = ("graph", "n", "m", "kappa", "core", "transform", "family")


def _swept(recipes: list[GraphRecipe]) -> list[str]:
    """The parameters that vary, the one with the most values first."""
    if len({recipe.family for recipe in recipes}) > 1:
        return []
    shared = [key for key in recipes[0].columns if all(key in recipe.columns for recipe in recipes)]
    counts = {key: len({recipe.columns[key] for recipe in recipes}) for key in shared}
    return sorted((key for key in counts if counts[key] > 1), key=lambda key: -counts[key])


def _is_numeric(column: str, recipes: list[GraphRecipe]) -> bool:
    return all(type(recipe.columns.get(column, 0)) in (int, float) for recipe in recipes)


def _check_y(item: dict[str, Any], numeric: list[str], solvers: list[Solver]) -> None:
    if item["kind"] not in KINDS_WITH_Y:
        raise InputError(f"'y' goes with the kinds {', '.join(KINDS_WITH_Y)}")
    if item["y"] in TEXT_COLUMNS:
        raise InputError(f"the column {item['y']!r} holds no numbers, so it cannot be 'y'")
    if not any(solver.may_count for solver in solvers):  # else only the runs will tell
        ours = (column for column in RUN_COLUMNS if column not in TEXT_COLUMNS)
        check_known("numeric column", [item["y"]], dict.fromkeys([*numeric, *ours]))


def plots_of(
    entry: dict[str, Any], recipes: list[GraphRecipe], solvers: list[Solver], has_variants: bool
) -> list[Plot]:
    swept, parameters = (
        _swept(recipes),
        list({key: None for recipe in recipes for key in recipe.columns}),
    )
    numeric = [key for key in parameters if _is_numeric(key, recipes)]
    axes = [] if has_variants else [key for key in swept if key in numeric]
    listed = entry.get("plot", "time")
    plots: list[Plot] = []
    for item in listed if isinstance(listed, list) else [listed]:
        item = {"kind": item} if isinstance(item, str) else {"kind": "time"} | item
        kind = item["kind"]
        check_known("plot", [kind], FIGURES)
        if kind in (*COUNTED_KINDS, "time_share") and not any(s.is_local for s in solvers):
            raise InputError(f"the plot {kind!r} needs one of {', '.join(LOCAL_ALGORITHMS)}")
        x = item.get("x", axes[0] if axes else "m" if kind == "memory" else "graph")
        is_pooled = x == "graph" or kind == "profile" or (kind == "memory" and x not in swept)
        others = [] if is_pooled else [key for key in swept if key != x]
        panels = item.get("panels", others)
        panels = [panels] if isinstance(panels, str) else panels
        check_known("column", [x, *panels], dict.fromkeys([*_MEASURED, *parameters]))
        if "only" in item and len(panels) != 1:
            raise InputError("'only' picks values of one column; name that column in 'panels'")
        if "y" in item:
            _check_y(item, numeric, solvers)
        stem = kind if "y" not in item else item["y"] if kind == "time" else f"{kind}-{item['y']}"
        names = (f"{entry['name']}.{stem}{i if i > 1 else ''}" for i in itertools.count(1))
        name = next(name for name in names if all(name != plot.name for plot in plots))
        only = tuple(item.get("only", ()))
        plots.append(Plot(name, kind, x, tuple(panels), only, item.get("y", "")))
    return plots
