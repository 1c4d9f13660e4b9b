"""What became of a run. Each run is judged here, once, and all else goes by its `outcome`."""

from typing import Any

RIGHT = "right"  # it gave a minimum cut
MISSED = "missed"  # its cut is too large; or it was told k, and found none
INVALID = "invalid"  # its cut does not separate, or its size is below κ
TOO_LARGE = "too_large"  # a miss by a solver that is always right, and so a fault
FINISHED = "finished"  # its work was only timed or counted, and has no cut for an answer
TIMEOUT, OUT_OF_MEMORY, CRASHED = "timeout", "out_of_memory", "crashed"
SKIPPED = "skipped"  # an earlier seed on its graph ended in one of those three
GIVEN_UP = "given_up"  # its solver lacked time or memory on a smaller point
MISSING = "missing"  # it is still due

WRONG = (MISSED, INVALID, TOO_LARGE)
UNTRIED = (SKIPPED, GIVEN_UP)
UNFINISHED = (TIMEOUT, OUT_OF_MEMORY, CRASHED, *UNTRIED)
OUTCOMES = (RIGHT, *WRONG, FINISHED, *UNFINISHED, MISSING)
# The outcomes that leave a solver without a time on a graph, as tables and sentences name them.
FAILURES = {
    TIMEOUT: "timed out",
    OUT_OF_MEMORY: "out of memory",
    CRASHED: "crashed",
    INVALID: "invalid cut",
    TOO_LARGE: "too large a cut",
    GIVEN_UP: "given up",
}


def is_optimal(outcome: str) -> bool | None:
    """Give the column `optimal`. It is None for a run that has no part in a success rate."""
    return None if outcome in (FINISHED, MISSING) else outcome == RIGHT


def judged(run: dict[str, Any], kappa: int | None, always_right: bool = False) -> dict[str, Any]:
    """Add `outcome` and `optimal` to a run. `kappa` is None if its graph is yet to be made."""
    size = run.get("cut_size")
    if run["status"] != "ok":
        outcome = run["status"]
    elif size is None:
        outcome = MISSED if run.get("found_none") else FINISHED
    elif size < kappa:
        outcome = INVALID
        run = run | {"status": INVALID, "message": f"{size} is less than the true κ = {kappa}"}
    else:
        outcome = RIGHT if size == kappa else MISSED
    if outcome == MISSED and always_right:
        outcome, found = TOO_LARGE, "no cut" if size is None else f"a cut of {size}"
        run = run | {"status": TOO_LARGE, "message": f"it gave {found}, where κ = {kappa}"}
    return run | {"outcome": outcome, "optimal": is_optimal(outcome)}
