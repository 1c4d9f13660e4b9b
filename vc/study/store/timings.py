"""What the raw timings of a stored run say."""

import statistics
from collections.abc import Iterable

from vc.study.measuring.replays import Run, Timing

# Of the yardstick's readings. A busy spell only ever slows a core, so the lower quartile moves
# less than the median does.
USUAL_QUANTILE = 0.25
UNCHECKED_MARGIN = 0.15  # of one timing's logarithm, where no replays show it
# A timing is disturbed if it was off the CPU for longer than both of these.
_DISTURBED_SHARE, _DISTURBED_SECONDS = 0.1, 0.002


def is_disturbed(timing: Timing) -> bool:
    waited = timing["seconds"] - timing["cpu_seconds"]
    return waited > max(_DISTURBED_SECONDS, _DISTURBED_SHARE * timing["seconds"])


def usual_reading_in(runs: Iterable[Run]) -> float | None:
    """Give the lower quartile of the yardstick's readings beside these runs, if they have any."""
    timings = [timing for run in runs for timing in run.get("timings", ())]
    readings = sorted(timing["yardstick"] for timing in timings if timing.get("yardstick"))
    return readings[int(USUAL_QUANTILE * len(readings))] if readings else None


def best_of(run: Run, replays: bool = True) -> Run:
    """Give the run with its best timing, the number of timings, and how far the median is above.

    Timings that are not fair count only if the run has no others.
    """
    if "timings" not in run:
        return run
    timings = run["timings"]
    if not replays:  # another task may have had it replayed
        timings = run.get("timings_without_replays", timings[:1])
    timings = [timing for timing in timings if "unfair" not in timing] or timings
    best = min(timings, key=lambda timing: timing["seconds"])
    spread = None
    if len(timings) > 1 and best["seconds"]:
        spread = statistics.median(timing["seconds"] for timing in timings) / best["seconds"] - 1
    return run | best | {"timings": timings, "replays": len(timings), "spread": spread}
