"""One solver against the best of others, with a mark for each graph."""

from typing import Any

import pandas as pd
import seaborn as sns
from matplotlib.patches import Patch
from matplotlib.ticker import NullLocator

from vc.study.analysis.summary import NEVER_RIGHT, UNFAIR, summarise
from vc.study.report.figures import marks
from vc.study.report.figures.drawing import Drawing, shortened
from vc.support.canvas import GREY, plain_log_ticks

CAPTION = (
    "Each mark is a graph, with the median times of the runs that found a minimum cut. Below the "
    "diagonal, the solver is the faster. Where a side did not finish or was never right, the mark "
    "is on that side's grey margin. The corner counts the graphs that neither solved."
)
_MARGIN_SHARE = 0.07  # of the range of an axis
_MARGIN_COLOUR = "#ECECEC"


def _solved(graphs: pd.DataFrame) -> pd.DataFrame:
    """Keep the summaries that have runs, with a median only where the solver solved the graph."""
    graphs = graphs[graphs["runs"] > 0]
    is_solved = (graphs["objection"] != NEVER_RIGHT) & (graphs["median"] > 0)
    return graphs.assign(median=graphs["median"].where(is_solved))


def _pairs(own: pd.DataFrame, rivals: pd.DataFrame) -> pd.DataFrame:
    """Set a solver's runs against the best of the rivals' summaries, graph by graph."""
    answering = rivals.loc[rivals["answers"] + rivals["unfinished"] > 0, "algorithm"]
    theirs = _solved(rivals[rivals["algorithm"].isin(answering)]).sort_values("median")
    names = {"algorithm": "against", "median": "theirs", "unfair": "their unfair"}
    best = theirs.drop_duplicates("instance")[["instance", *names]].rename(columns=names)
    columns = ["instance", "graph", "algorithm", "runs", "median", "problem", "right", "wrong"]
    ours = _solved(summarise(own))[[*columns, "unfair", "marks"]]
    pairs = ours.rename(columns={"median": "ours"}).merge(best)
    is_only_theirs = (pairs["unfair"] == 0) & (pairs["their unfair"] > 0)
    pairs["marks"] = pairs["marks"].mask(is_only_theirs, pairs["marks"] + UNFAIR)
    pairs["unfair"] += pairs.pop("their unfair")
    return pairs.assign(against=pairs["against"].where(pairs["theirs"].notna()))


def _panel(drawing: Drawing, axes: Any, pairs: pd.DataFrame, times: pd.Series) -> None:
    least, most = (times.min(), times.max()) if len(times) else (0.1, 1)
    step = max(most / least, 3) ** _MARGIN_SHARE
    start, margin, end = most * step, most * step**1.5, most * step**2
    limits = least / step, end
    axes.set(xscale="log", yscale="log", xlim=limits, ylim=limits, aspect="equal")
    for span in (axes.axvspan, axes.axhspan):
        span(start, end, color=_MARGIN_COLOUR, linewidth=0, zorder=0.6)
    axes.plot([limits[0], start], [limits[0], start], color=GREY, linewidth=0.8, zorder=1)
    is_unsolved = pairs["ours"].isna() & pairs["theirs"].isna()
    shown = pairs[~is_unsolved]
    xs, ys = shown["theirs"].fillna(margin), shown["ours"].fillna(margin)
    style = drawing.marks(pairs["algorithm"].iloc[0])
    look = {"marker": style["marker"], "s": style["markersize"] ** 2, "color": style["color"]}
    sns.scatterplot(x=xs, y=ys, linewidth=style["markeredgewidth"], alpha=0.8, ax=axes, **look)
    solved = shown[shown["ours"].notna()]
    marks.mark_doubts(axes, solved, xs[solved.index], ys[solved.index])
    if is_unsolved.any():
        axes.text(margin, margin, str(is_unsolved.sum()), ha="center", va="center_baseline")
    for axis in (axes.xaxis, axes.yaxis):
        plain_log_ticks(axis, is_narrow=True)
        axis.set_ticks([tick for tick in axis.get_majorticklocs() if limits[0] <= tick < start])
        axis.set_minor_locator(NullLocator())


def draw(drawing: Drawing) -> pd.DataFrame:
    """Draw a panel for each of `algorithms`, or else for each solver that is no rival."""
    parts, plot = [], drawing.plot
    for values, runs in drawing.panel_groups(drawing.runs):
        for solver in drawing.in_order(runs["algorithm"]):
            is_rival = solver.is_named(plot.against)
            rivals = drawing.rivals_of(solver)
            if len(rivals) and (plot.algorithms or not is_rival):
                pairs = _pairs(runs[runs["algorithm"] == solver], rivals)
                named = pairs.assign(**dict(zip(drawing.panel_columns, values, strict=True)))
                parts += [(values, named)] if len(pairs) else []
    if not parts:
        return pd.DataFrame()
    table = pd.concat([pairs for _, pairs in parts], ignore_index=True)
    times = pd.concat([table["ours"], table["theirs"]]).dropna()
    parts = drawing.that_fit(parts, each=2 if len(parts) > 2 * drawing.most_columns() else 1)
    columns = min(len(parts), drawing.most_columns())
    height = min(drawing.width / columns + drawing.em, 30 * drawing.em)
    panels = drawing.panels(len(parts), height=height)
    columns = panels[0].get_gridspec().ncols
    for axes, (values, pairs) in zip(panels, parts, strict=True):
        _panel(drawing, axes, pairs, times)
        name = shortened(drawing.labels.solver(pairs["algorithm"].iloc[0]))
        axes.set(xlabel=drawing.wrapped(f"{drawing.rivals_text()} (s)", columns + 1))
        axes.set(ylabel=drawing.wrapped(f"{name} (s)", columns), title=drawing.panel_title(values))
    handles: list[Any] = [*marks.doubt_handles(table[table["ours"].notna()])]
    handles.append(Patch(color=_MARGIN_COLOUR, label="unfinished or never right"))
    drawing.legend(pd.Series([]), *handles)
    return table
