"""From an experiment's `plot` to its figures, with their axes and panels."""

import difflib
import itertools
from typing import Any

from vc.algorithms import LOCAL_ALGORITHMS
from vc.study.columns import COUNTED, GIVEN, OPTION, RUN_COLUMNS, TEXT_COLUMNS
from vc.study.config.schema import check_known
from vc.study.config.study import Contents, Plot
from vc.study.config.swept import is_numeric, numeric_sweeps, swept_parameters
from vc.study.names import SolverName, names_for
from vc.study.report.figures import FIGURES, OPTIONAL_KEYS, USUAL
from vc.support.errors import InputError

_MEASURED = ("graph", "n", "m", "kappa", "core", "transform", "family")


def check_is_numeric_column(y: str, columns: list[str]) -> None:
    if y == "time" and y not in columns:
        raise InputError("to plot the time, write 'kind: time' and leave out 'y'")
    check_known("numeric column", [y], dict.fromkeys(columns))


def _check_y(item: dict[str, Any], numeric: list[str], contents: Contents) -> None:
    if item["y"] in TEXT_COLUMNS:
        problem = f"the column {item['y']!r} holds no numbers, so it cannot be 'y'"
        hint = f"; a solver's counter of that name is {COUNTED + item['y']!r}"
        raise InputError(problem + (hint if contents.may_count else ""))
    columns = [*numeric, *(column for column in RUN_COLUMNS if column not in TEXT_COLUMNS)]
    is_slip = item["y"] == "time" or difflib.get_close_matches(item["y"], columns, cutoff=0.8)
    # Any other name may be a counter of an algorithm of ours, which only the runs will tell.
    if is_slip and not contents.may_count:
        check_is_numeric_column(item["y"], columns)


def _check_kind(item: dict[str, Any]) -> None:
    check_known("plot", [item["kind"]], FIGURES)
    for key in OPTIONAL_KEYS:
        if key in item and key not in FIGURES[item["kind"]].keys:
            kinds = [name for name, kind in FIGURES.items() if key in kind.keys]
            raise InputError(f"{key!r} goes with the kinds {', '.join(kinds)}")


def _rivals(item: dict[str, Any], contents: Contents) -> tuple[str, ...]:
    against = item.get("against", [])
    against = [against] if isinstance(against, str) else against
    check_known("algorithm of this experiment", against, names_for(contents.solvers))
    if "against" in FIGURES[item["kind"]].keys and len(contents.solvers) < 2:
        raise InputError(
            f"the plot {item['kind']!r} needs two solvers, and this experiment has one"
        )
    return tuple(against)


def _chosen_solvers(item: dict[str, Any], contents: Contents) -> list[SolverName]:
    """Check a plot's `algorithms`, and list the solvers that it shows."""
    solvers, wanted = list(contents.solvers), item.get("algorithms")
    if wanted:
        check_known("algorithm of this experiment", wanted, names_for(solvers))
        solvers = [solver for solver in solvers if solver.is_named(wanted)]
    has_local = any(contents.solvers[solver] in LOCAL_ALGORITHMS for solver in solvers)
    if FIGURES[item["kind"]].needs_local and not has_local:
        raise InputError(f"the plot {item['kind']!r} needs one of {', '.join(LOCAL_ALGORITHMS)}")
    return solvers


def _columns(parameters: list[str], solvers: list[SolverName]) -> dict[str, str]:
    """Map each name that `x` or `panels` may give to its column. Options have OPTION in front."""
    options = (option for solver in solvers for option, _ in solver.options)
    columns = {option: OPTION + option for option in options}
    columns |= {column.removeprefix(GIVEN): column for column in parameters}
    return columns | {column: column for column in (*_MEASURED, *parameters, *columns.values())}


def _free_name(stem: str, plots: list[Plot]) -> str:
    taken = {plot.name for plot in plots}
    names = itertools.chain([stem], (f"{stem}{number}" for number in itertools.count(2)))
    return next(name for name in names if name not in taken)


def _plot(item: dict[str, Any], name: str, contents: Contents) -> Plot:
    _check_kind(item)
    kind, swept = FIGURES[item["kind"]], swept_parameters(contents.comparable)
    solvers = _chosen_solvers(item, contents)
    parameters = list({key: None for graph in contents.parameters.values() for key in graph})
    numeric = [key for key in parameters if is_numeric(key, contents.parameters.values())]
    usual_x = kind.usual_x if "panels" in kind.keys else ""
    if usual_x and not contents.has_variants:
        usual_x = next(iter(numeric_sweeps(contents.comparable)), usual_x)
    x, columns = item.get("x", usual_x), _columns(parameters, solvers)
    is_pooled = x in ("graph", "") or (kind.usual_x == "m" and x not in swept)
    others = [] if is_pooled else [key for key in swept if key != columns.get(x)]
    panels = item.get("panels", others)
    panels = [panels] if isinstance(panels, str) else panels
    check_known("column", [x, *panels] if "x" in item else panels, columns)
    if "log" in item and not x:
        raise InputError(f"the plot {item['kind']!r} has no axis for 'log' unless it has an 'x'")
    if "only" in item and len(panels) != 1:
        raise InputError("'only' picks values of one column; name that column in 'panels'")
    if "y" in item:
        _check_y(item, numeric, contents)
    if item.get("fit") and columns[x] not in [*numeric, "n", "m", "kappa"]:
        raise InputError(f"'fit' needs a numeric parameter of the graphs as 'x', and not {x!r}")
    return Plot(
        name,
        item["kind"],
        x=columns[x] if x else x,
        panels=tuple(columns[panel] for panel in panels),
        panel_values=tuple(item.get("only", ())),
        y=item.get("y", ""),
        algorithms=tuple(item.get("algorithms", ())),
        log=item.get("log"),
        fit=item.get("fit", False),
        against=_rivals(item, contents),
    )


def plots_of(entry: dict[str, Any], contents: Contents) -> list[Plot]:
    listed = entry.get("plot", USUAL)
    plots: list[Plot] = []
    for item in listed if isinstance(listed, list) else [listed]:
        item = {"kind": item} if isinstance(item, str) else {"kind": USUAL} | item
        stem = item["kind"]
        if "y" in item:
            stem = item["y"] if stem == USUAL else f"{stem}-{item['y']}"
        plots.append(_plot(item, _free_name(f"{entry['name']}.{stem}", plots), contents))
    return plots
