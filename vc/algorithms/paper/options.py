"""The paper's constants that a study may vary. Light enough to check a config with."""

ORDERS = ("neutral", "forest", "scan")
DEFAULT_ORDER = "neutral"
FLOWS_PER_K = 3
# What the paper's experiments put in the place of 8. It does not run Local2.
BUDGETS = {"local1": 2, "local1+": 2, "local2": 3, "local2+": 3}

LOCAL_OPTIONS = ("budget", "flows", "order", "charge_source")
HRG_OPTIONS = ("order",)
