"""The paper's constants that a study may vary. Light enough to check a config with."""

ORDERS = ("neutral", "forest", "scan")
DEFAULT_ORDER = "neutral"
PATHS = ("shortest", "depth_first")
FLOWS_PER_K = 3
# What the paper's experiments put in the place of 8. It does not run Local2.
BUDGETS = {"local1": 2, "local1+": 2, "local2": 3, "local2+": 3}

_LOCAL = ("budget", "flows", "order", "charge_source", "paths")
# Local2 and Local2+ draw τ in every round anyway.
OPTIONS = {
    **dict.fromkeys(("local1", "local1+"), (*_LOCAL, "draw_last")),
    **dict.fromkeys(("local2", "local2+"), _LOCAL),
    "hrg": ("order", "past_delta"),
}
WORDS = {"order": ORDERS, "paths": PATHS}
FLAGS = ("charge_source", "draw_last", "past_delta")

# Where the programs behind the paper's figures depart from the defaults.
_PUBLISHED_LOCAL = {"charge_source": True, "paths": "depth_first"}
AS_PUBLISHED: dict[str, dict[str, object]] = {
    "local1": {**_PUBLISHED_LOCAL},
    "local1+": {**_PUBLISHED_LOCAL, "draw_last": True},
    "local2+": {**_PUBLISHED_LOCAL},
    "hrg": {"past_delta": True},
}
