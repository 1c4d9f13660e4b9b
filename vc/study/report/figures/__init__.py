"""The kinds of figure that a config can name, each with its function and caption.

A function takes a `Drawing`, draws on it, and returns the table of what it drew.
"""

from typing import NamedTuple


class Kind(NamedTuple):
    module: str
    function: str
    caption: str


_SPREAD = "Marks are means; bands and bars span the least to the greatest run."
_COST = (
    "Means over searches, in the round with k = κ or just below; ν includes its factor of 2 or 3."
)
FIGURES = {
    "time": Kind("vc.study.report.figures.timing", "time", f"Time per run. {_SPREAD}"),
    "time_per_vertex": Kind(
        "vc.study.report.figures.timing", "time_per_vertex", f"Time per vertex. {_SPREAD}"
    ),
    "memory": Kind(
        "vc.study.report.figures.timing",
        "memory",
        "The resident memory that a run adds to its process at the peak. Python and a graph that "
        f"is already loaded do not count, and the first few megabytes do not show. {_SPREAD}",
    ),
    "profile": Kind(
        "vc.study.report.figures.profile",
        "profile",
        "Performance profile (Dolan and Moré, 2002): the share of problems solved within a factor "
        "of the best solver on each. A problem is a graph with a seed. A cut that is not minimum, "
        "a time that is not fair, a time-out or a crash leaves it unsolved.",
    ),
    "edges": Kind(
        "vc.study.report.figures.searches", "edges", f"Edges scanned by one local search. {_COST}"
    ),
    "distinct": Kind(
        "vc.study.report.figures.searches",
        "distinct",
        "Distinct edges and vertices of one local search, which the paper's Table 1 bounds: over "
        "νk, edges by k for Local1 and Local1+ and by 1 for Local2 and Local2+; vertices by O(k), "
        f"O(1), O(1) and O(1/k) in the same order. {_COST}",
    ),
    "time_share": Kind(
        "vc.study.report.figures.shares",
        "time_share",
        "Where the time goes. Whiskers span the runs' shares of local search.",
    ),
    "success": Kind(
        "vc.study.report.figures.shares",
        "success",
        "The share of all runs that found a minimum cut, with 95% Wilson intervals. A run that did "
        "not finish, was skipped or was given up found none.",
    ),
    "tradeoff": Kind(
        "vc.study.report.figures.tradeoff",
        "tradeoff",
        "Time against success rate, with 95% Wilson intervals. Time is the geometric mean over "
        "graphs of the mean per run. A line joins the variants along their first swept option.",
    ),
    "history": Kind(
        "vc.study.report.figures.history",
        "history",
        "Each stored version of a solver, on the graphs that all its versions ran on. Time is the "
        "geometric mean over graphs of the mean per run. A solver that has not changed is level.",
    ),
}
KINDS_WITH_Y = ("time", "time_per_vertex", "profile")
COUNTED_KINDS = ("edges", "distinct")
OVERVIEW = "success"  # the one figure that is drawn from all experiments together


def caption(kind: str, y: str = "") -> str:
    return FIGURES[kind].caption.replace("Time per", f"The column {y} per" if y else "Time per")
