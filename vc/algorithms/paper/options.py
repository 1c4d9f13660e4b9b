"""The paper's constants that a study may vary. Light enough to check a config with."""

ORDERS = ("neutral", "forest", "scan", "published")
DEFAULT_ORDER = "neutral"
PATHS = ("shortest", "depth_first")
FLOWS_PER_K = 3
# What the paper's experiments put in the place of 8. It does not run Local2.
BUDGETS = {"local1": 2, "local1+": 2, "local2": 3, "local2+": 3}

_LOCAL = ("budget", "flows", "order", "charge_source", "paths", "past_delta", "shuffled_draws")
# Local2 and Local2+ draw τ in every round anyway.
OPTIONS = {
    **dict.fromkeys(("local1", "local1+"), (*_LOCAL, "draw_last")),
    **dict.fromkeys(("local2", "local2+"), _LOCAL),
    "hrg": ("order", "past_delta", "shuffled_draws"),
}
WORDS = {"order": ORDERS, "paths": PATHS}
FLAGS = ("charge_source", "draw_last", "past_delta", "shuffled_draws")

# Where the programs behind the paper's figures depart from the defaults.
_PUBLISHED = {"order": "published", "past_delta": True, "shuffled_draws": True}
_PUBLISHED_LOCAL = {**_PUBLISHED, "charge_source": True, "paths": "depth_first"}
AS_PUBLISHED: dict[str, dict[str, object]] = {
    "local1": {**_PUBLISHED_LOCAL},
    "local1+": {**_PUBLISHED_LOCAL, "draw_last": True},
    "local2+": {**_PUBLISHED_LOCAL},
    "hrg": {**_PUBLISHED},
}
