"""The columns of runs.csv and counters.csv. Light enough to check a config with."""

from collections.abc import Container

_GRAPH = ["experiment", "instance", "graph", "family", "n", "m", "kappa", "min_degree", "directed"]
_VARIANT = ["core", "transform", "graph_seed"]
# Every table has these. Other parameters come last, in the studies that have them.
OUR_PARAMETERS = ["side", "orientation", "width", "dimension", "left", "right", "p", "degree"]
_RUN = ["algorithm", "seed", "status", "cut_size", "optimal", "seconds", "cpu_seconds", "disturbed"]
_DETAIL = ["flow_seconds", "local_seconds", "arcs_scanned", "peak_memory_mb", "time_limit"]
_COUNT = ["k", "nu", "scaled_nu", "searches", "edges", "distinct_edges", "distinct_vertices"]
_SOLVER = ["variant_of", "options", "commit", "code", "reused"]
STEADY_COLUMNS = ["steady_seconds", "steady_margin", "yardstick", "slowness", "sensitivity"]

_ORIGIN = ["made_at", "host", "study_commit"]

_BOTH = [*_VARIANT, *OUR_PARAMETERS, "format"]
RUN_COLUMNS = [*_GRAPH, *_RUN, *_DETAIL, "message", *_BOTH]
RUN_COLUMNS += ["replays", "spread", "cpu", *_SOLVER, *STEADY_COLUMNS, *_ORIGIN]
RUN_COLUMNS += ["unfair_time", "added_memory_mb", "cut_checked", "told_k"]
RUN_COLUMNS += ["outcome", "untimed_share", "kappa_proved"]
COUNTER_COLUMNS = [*_GRAPH, "algorithm", "seed", "status", *_COUNT, *_BOTH, *_SOLVER, *_ORIGIN]
COUNTER_COLUMNS += ["outcome"]

TEXT_COLUMNS = ["experiment", "instance", "graph", "family", "algorithm", "status", "message"]
TEXT_COLUMNS += ["transform", "cpu", "variant_of", "options", "commit", "code", *_ORIGIN]
TEXT_COLUMNS += ["unfair_time", "outcome"]
SYMBOLS = {"kappa": "κ", "side": "|L|"}
GIVEN, COUNTED, OPTION = "given_", "counted_", "option_"


def parameter_column(name: str) -> str:
    """A user's parameter `m` need not be the number of edges, so it may not take that column."""
    return GIVEN + name if name in RUN_COLUMNS and name not in OUR_PARAMETERS else name


def counter_column(name: str, parameters: Container[str]) -> str:
    return COUNTED + name if name in RUN_COLUMNS or name in parameters else name


def option_column(name: str, taken: Container[str]) -> str:
    """Name a swept option's column. `taken` has the parameters and the counters."""
    return OPTION + name if name in RUN_COLUMNS or name in taken else name
