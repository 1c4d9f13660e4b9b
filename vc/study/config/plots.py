"""From an experiment's `plot` to its figures, with their axes and panels."""

import itertools
from typing import Any

from vc.algorithms import LOCAL_ALGORITHMS
from vc.study.columns import GIVEN, OPTION, RUN_COLUMNS, TEXT_COLUMNS
from vc.study.config.schema import check_known
from vc.study.config.study import Contents, Plot
from vc.study.names import SolverName, is_named, names_for
from vc.study.report.figures import COUNTED_KINDS, FIGURES, KINDS_WITH_Y
from vc.support.errors import InputError

_MEASURED = ("graph", "n", "m", "kappa", "core", "transform", "family")


def swept_parameters(contents: Contents) -> list[str]:
    """List the parameters that vary, the one with the most values first."""
    graphs = list(contents.parameters.values())
    if len(contents.families) > 1 or not graphs:
        return []
    shared = [key for key in graphs[0] if all(key in graph for graph in graphs)]
    counts = {key: len({repr(graph[key]) for graph in graphs}) for key in shared}
    return sorted((key for key in counts if counts[key] > 1), key=lambda key: -counts[key])


def _is_numeric(column: str, contents: Contents) -> bool:
    return all(type(graph.get(column, 0)) in (int, float) for graph in contents.parameters.values())


def check_is_numeric_column(y: str, columns: list[str]) -> None:
    if y == "time" and y not in columns:
        raise InputError("to plot the time, write 'kind: time' and leave out 'y'")
    check_known("numeric column", [y], dict.fromkeys(columns))


def _check_y(item: dict[str, Any], numeric: list[str], contents: Contents) -> None:
    if item["kind"] not in KINDS_WITH_Y:
        raise InputError(f"'y' goes with the kinds {', '.join(KINDS_WITH_Y)}")
    if item["y"] in TEXT_COLUMNS:
        raise InputError(f"the column {item['y']!r} holds no numbers, so it cannot be 'y'")
    if not contents.may_count:  # else only the runs will tell
        ours = (column for column in RUN_COLUMNS if column not in TEXT_COLUMNS)
        check_is_numeric_column(item["y"], [*numeric, *ours])


def _chosen_solvers(item: dict[str, Any], contents: Contents) -> list[str]:
    """Check a plot's kind and its `algorithms`, and list the solvers that it shows."""
    check_known("plot", [item["kind"]], FIGURES)
    solvers, wanted = list(contents.solvers), item.get("algorithms")
    if wanted:
        check_known("algorithm of this experiment", wanted, names_for(solvers))
        solvers = [s for s in solvers if any(is_named(s, name) for name in wanted)]
    has_local = any(contents.solvers[solver] in LOCAL_ALGORITHMS for solver in solvers)
    if item["kind"] in (*COUNTED_KINDS, "time_share") and not has_local:
        raise InputError(f"the plot {item['kind']!r} needs one of {', '.join(LOCAL_ALGORITHMS)}")
    return solvers


def _columns(parameters: list[str], solvers: list[str]) -> dict[str, str]:
    """Map each name that `x` or `panels` may give to its column. Options have OPTION in front."""
    options = (option for solver in solvers for option in SolverName.of(solver).options)
    columns = {option: OPTION + option for option in options}
    columns |= {column.removeprefix(GIVEN): column for column in parameters}
    return columns | {column: column for column in (*_MEASURED, *parameters, *columns.values())}


def _free_name(stem: str, plots: list[Plot]) -> str:
    taken = {plot.name for plot in plots}
    names = itertools.chain([stem], (f"{stem}{number}" for number in itertools.count(2)))
    return next(name for name in names if name not in taken)


def _plot(item: dict[str, Any], name: str, contents: Contents) -> Plot:
    kind, swept, solvers = item["kind"], swept_parameters(contents), _chosen_solvers(item, contents)
    parameters = list({key: None for graph in contents.parameters.values() for key in graph})
    numeric = [key for key in parameters if _is_numeric(key, contents)]
    axes = [] if contents.has_variants else [key for key in swept if key in numeric]
    axes.append("m" if kind == "memory" else "graph")
    x, columns = item.get("x", axes[0]), _columns(parameters, solvers)
    is_pooled = x == "graph" or kind == "profile" or (kind == "memory" and x not in swept)
    others = [] if is_pooled else [key for key in swept if key != columns.get(x)]
    panels = item.get("panels", others)
    panels = [panels] if isinstance(panels, str) else panels
    check_known("column", [x, *panels], columns)
    if "only" in item and len(panels) != 1:
        raise InputError("'only' picks values of one column; name that column in 'panels'")
    if "y" in item:
        _check_y(item, numeric, contents)
    return Plot(
        name,
        kind,
        x=columns[x],
        panels=tuple(columns[panel] for panel in panels),
        panel_values=tuple(item.get("only", ())),
        y=item.get("y", ""),
        algorithms=tuple(item.get("algorithms", ())),
        log=item.get("log"),
    )


def plots_of(entry: dict[str, Any], contents: Contents) -> list[Plot]:
    listed = entry.get("plot", "time")
    plots: list[Plot] = []
    for item in listed if isinstance(listed, list) else [listed]:
        item = {"kind": item} if isinstance(item, str) else {"kind": "time"} | item
        stem = item["kind"]
        if "y" in item:
            stem = item["y"] if stem == "time" else f"{stem}-{item['y']}"
        plots.append(_plot(item, _free_name(f"{entry['name']}.{stem}", plots), contents))
    return plots
