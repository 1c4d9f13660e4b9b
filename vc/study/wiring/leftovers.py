"""Taking over from a Snakemake that was killed."""

import base64
import fcntl
import shutil
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import IO

_held: list[IO[str]] = []


def _clear_marks(marks: Path, is_ours: Callable[[str], bool]) -> None:
    """A mark's name is its file's in base 64. A long one is cut into folders that start with @."""
    for mark in filter(Path.is_file, list(marks.rglob("*"))):
        name = "".join(part.removeprefix("@") for part in mark.relative_to(marks).parts)
        with suppress(ValueError):
            if is_ours(base64.urlsafe_b64decode(name).decode()):
                mark.unlink()


def recover_from_kill(is_ours: Callable[[str], bool]) -> None:
    """Clear what a killed Snakemake left behind, unless another one is at work in this folder.

    Its lock would stop the next run, and its marks would make that run refuse files as incomplete.
    Ours cannot be, as each is moved into place whole. Those of other rules can.
    """
    state = Path(".snakemake")
    state.mkdir(exist_ok=True)
    guard = open(state / "vc-running", "a")  # noqa: SIM115 - the system unlocks it on any exit
    _held.append(guard)
    with suppress(OSError):  # another run holds it, or the file system has no locks
        fcntl.flock(guard, fcntl.LOCK_EX | fcntl.LOCK_NB)
        shutil.rmtree(state / "locks", ignore_errors=True)
        _clear_marks(state / "incomplete", is_ours)
    with suppress(OSError):
        fcntl.flock(guard, fcntl.LOCK_SH)
