"""When a run is timed again. Replays make its time more precise, and neither shorter nor longer."""

from collections.abc import Iterable
from typing import Any

Run = dict[str, Any]
Timing = dict[str, Any]

# A run is replayed until it has this many timings, or they have taken this long.
MOST_TIMINGS, ENOUGH_SECONDS = 9, 1.0

LEFT_OUT_COUNTERS = "counters that are no finite numbers are left out"  # starts a run's `note`

_TIMING_KEYS = ["seconds", "cpu_seconds", "flow_seconds", "local_seconds", "elapsed"]
_TIMING_KEYS += ["net_seconds", "yardstick", "unfair", "call_seconds"]
_FATAL = ("timeout", "crashed", "out_of_memory")


def is_fatal(run: Run) -> bool:
    """Whether the solver's later seeds on this graph are skipped."""
    return run["status"] in _FATAL


def can_replay(run: Run) -> bool:
    """A message says why a run that finished is not replayed."""
    return run["status"] == "ok" and "timings" in run and "message" not in run


def needs_replay(run: Run, replays: bool) -> bool:
    if not (replays and can_replay(run)):
        return False
    spent = sum(timing["elapsed"] for timing in run["timings"])  # with what the clock leaves out
    return len(run["timings"]) < MOST_TIMINGS and spent < ENOUGH_SECONDS


def _timing(result: Run) -> Timing:
    return {key: result[key] for key in _TIMING_KEYS if key in result}


def first_timed(result: Run) -> Run:
    """Make a run of a seed's first result. Its times become the first of its `timings`."""
    run = {key: value for key, value in result.items() if key not in _TIMING_KEYS}
    if "seconds" in result:
        run["timings"] = [_timing(result)]
    return run


def add_replay(run: Run, result: Run, siblings: Iterable[Run]) -> None:
    """Add a further result of its seed to a run. `siblings` are the runs of its solver's block."""
    if result["status"] == "invalid":
        run |= {key: result[key] for key in ("status", "message", "cut", "cut_size")}
    elif result["status"] != "ok":
        message = f"replays stopped when one ended in {result['status']}: {result['message']}"
        for sibling in filter(can_replay, siblings):
            sibling["message"] = message
    elif result["cut_size"] != run["cut_size"]:
        run["message"] = "the seed does not fix the answer, so only the first timing counts"
        run["uncounted_timings"] = [*run["timings"][1:], _timing(result)]
        del run["timings"][1:]
    else:
        run["timings"].append(_timing(result))
