"""When a run is timed again, and which of its timings counts.

A seed fixes a run's work, and noise only adds time, so the best timing is the truest. A machine's
slow spells last seconds or minutes, so replays help only if they lie in different passes.
"""

import statistics
from typing import Any

Run = dict[str, Any]
Timing = dict[str, float]

LONG_SECONDS = 2.0  # a longer run averages over the slow spells itself
CHEAP_SECONDS = 0.5  # a shorter run gets every pass, as two may agree and both be slow
FEWEST_PASSES, MOST_PASSES = 3, 5
CONFIRMED_WITHIN = 0.04  # of the best pass, another must come
# In one pass, a solver repeats its seeds on a graph until it has used this much time or rounds.
ROUND_SECONDS, MOST_ROUNDS = 0.15, 15
# A timing is disturbed if it was off the CPU for longer than both of these.
DISTURBED_SHARE, DISTURBED_SECONDS = 0.1, 0.002
# A run this long is made again only if it was off the CPU for this larger share.
COSTLY_SECONDS, COSTLY_DISTURBED_SHARE = 600, 0.25

_FATAL = ("timeout", "crashed", "out_of_memory")


def is_fatal(run: Run) -> bool:
    """Whether the solver's later seeds on this graph are skipped."""
    return run["status"] in _FATAL


def is_disturbed(timing: Timing) -> bool:
    waited = timing["seconds"] - timing["cpu_seconds"]
    return waited > max(DISTURBED_SECONDS, DISTURBED_SHARE * timing["seconds"])


def _deserves_a_second_try(timing: Timing) -> bool:
    if timing["seconds"] > COSTLY_SECONDS:
        return timing["cpu_seconds"] < (1 - COSTLY_DISTURBED_SHARE) * timing["seconds"]
    return is_disturbed(timing)


def _best(run: Run) -> Timing:
    return min(run["timings"], key=lambda timing: timing["seconds"])


def _pass_bests(run: Run) -> list[float]:
    bests: dict[float, float] = {}
    for timing in sorted(run["timings"], key=lambda timing: timing["seconds"]):
        bests.setdefault(timing["pass"], timing["seconds"])
    return list(bests.values())


def can_replay(run: Run) -> bool:
    """A message says why a run that finished is not replayed."""
    return run["status"] == "ok" and "timings" in run and "message" not in run


def needs_another_pass(run: Run, replays: bool) -> bool:
    if not can_replay(run):
        return False
    best, bests = _best(run), _pass_bests(run)
    cost = min(timing["elapsed"] for timing in run["timings"])  # with what the clock leaves out
    if not replays or cost >= LONG_SECONDS:
        return _deserves_a_second_try(best) and len(bests) < 2
    if len(bests) < (MOST_PASSES if cost < CHEAP_SECONDS else FEWEST_PASSES):
        return True
    is_confirmed = bests[1] <= bests[0] * (1 + CONFIRMED_WITHIN) and not is_disturbed(best)
    return not is_confirmed and len(bests) < MOST_PASSES


def _without_replays(timings: list[Timing]) -> list[Timing]:
    """The first timing and its second try, though another task may have had the run replayed."""
    later = [timing for timing in timings if timing["pass"] > 0]
    return timings[:1] + (later[:1] if is_disturbed(timings[0]) else [])


def best_of(run: Run, replays: bool = True) -> Run:
    """The run with its best timing, the number of timings, and how far the median is above."""
    if "timings" not in run:
        return run
    if not replays:
        run = run | {"timings": _without_replays(run["timings"])}
    best = _best(run)
    median = statistics.median(timing["seconds"] for timing in run["timings"])
    spread = median / best["seconds"] - 1 if len(run["timings"]) > 1 and best["seconds"] else None
    return run | best | {"replays": len(run["timings"]), "spread": spread}
