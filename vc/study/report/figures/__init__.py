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
    "time": Kind("timing", "time", f"Time per run. {_SPREAD}"),
    "time_per_vertex": Kind("timing", "time_per_vertex", f"Time per vertex. {_SPREAD}"),
    "edges": Kind("searches", "edges", f"Edges scanned by one local search. {_COST}"),
    "distinct": Kind(
        "searches",
        "distinct",
        "Distinct edges and vertices of one local search, which the paper's Table 1 bounds: over "
        "νk, edges by k for Local1 and Local1+ and by 1 for Local2 and Local2+; vertices by O(k), "
        f"O(1), O(1) and O(1/k) in the same order. {_COST}",
    ),
    "time_share": Kind(
        "shares",
        "time_share",
        "Where the time goes. Whiskers span the runs' shares of local search.",
    ),
    "success": Kind("shares", "success", "The share of minimum cuts, with 95% Wilson intervals."),
    "tradeoff": Kind(
        "tradeoff",
        "tradeoff",
        "Time against success rate, with 95% Wilson intervals. Time is the geometric mean over "
        "graphs of the mean per run. A line joins the variants along their first swept option.",
    ),
}
COUNTED_KINDS = ("edges", "distinct")
OVERVIEW = "success"  # the one figure that is drawn from all experiments together
