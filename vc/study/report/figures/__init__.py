"""The kinds of plot that a config can name.

A kind is a module in kinds/. It has a `CAPTION`, and a function `draw` that takes a `Drawing`,
draws on it, and returns the table of what it drew. A config is checked without importing those.
"""

from typing import NamedTuple


class Kind(NamedTuple):
    module: str
    keys: tuple[str, ...] = ()  # which of `OPTIONAL_KEYS` it takes; the others are refused
    usual_x: str = "graph"  # where no number is swept; empty if it pools all graphs
    needs_local: bool = False  # one of the local algorithms
    is_counted: bool = False  # it shows counters, for which the runs are made once more
    needs_replays: bool = True


_PANELS = ("panels", "only")
_SWEEP = ("x", *_PANELS, "log")
OPTIONAL_KEYS = (*_SWEEP, "y", "fit", "against")
FIGURES = {
    "time": Kind("vc.study.report.figures.kinds.time", (*_SWEEP, "y", "fit")),
    "time_per_vertex": Kind("vc.study.report.figures.kinds.time_per_vertex", (*_SWEEP, "y", "fit")),
    "memory": Kind("vc.study.report.figures.kinds.memory", _SWEEP, usual_x="m"),
    "speedup": Kind("vc.study.report.figures.kinds.speedup", (*_SWEEP, "against")),
    "scatter": Kind("vc.study.report.figures.kinds.scatter", (*_PANELS, "against"), usual_x=""),
    "spread": Kind("vc.study.report.figures.kinds.spread", (*_SWEEP, "y")),
    "profile": Kind("vc.study.report.figures.kinds.profile", (*_PANELS, "y"), usual_x=""),
    "edges": Kind("vc.study.report.figures.kinds.edges", needs_local=True, is_counted=True),
    "distinct": Kind("vc.study.report.figures.kinds.distinct", needs_local=True, is_counted=True),
    "time_share": Kind("vc.study.report.figures.kinds.time_share", needs_local=True),
    "success": Kind("vc.study.report.figures.kinds.success", _SWEEP, "", needs_replays=False),
    "tradeoff": Kind("vc.study.report.figures.kinds.tradeoff"),
    "history": Kind("vc.study.report.figures.kinds.history"),
}
USUAL = "time"  # the kind of a plot that names none
OVERVIEW = "success"  # the one figure that is drawn from all experiments together
