"""Sharing a folder with other Snakemakes: those that still run, and those that were killed.

Snakemake's locks do not say whose they are, and one that ends deletes them all. So each of ours
takes a number, which names its locks and a folder in .snakemake/vc/ that it holds while it runs.
"""

import fcntl
import os
import platform
import secrets
import shutil
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from vc.study.machine import is_on_own_disk
from vc.study.manifest import FOLDER_VARIABLE, manifest_folder

_STATE = Path(".snakemake")
_LOCKS, _RUNNING = _STATE / "locks", _STATE / "vc"
_HOST = "host"  # the file that a running Snakemake holds, with the name of its host


def take_a_number(workflow: Any) -> None:
    """Name this Snakemake's folder, in a variable that reaches its jobs on any node."""
    os.environ[FOLDER_VARIABLE] = str(_RUNNING.absolute() / str(secrets.randbits(60)))
    workflow.register_envvars(FOLDER_VARIABLE)


@contextmanager
def holding_folder(is_kept: bool) -> Iterator[None]:
    """Make this Snakemake's folder, and hold it. The system lets go of it on any exit."""
    folder = manifest_folder()
    folder.mkdir(parents=True)
    try:
        # Nothing is renamed or deleted while this is open, which WSL and NFS do not allow.
        with open(folder / _HOST, "w") as held:
            with suppress(OSError):  # a file system without locks
                fcntl.flock(held, fcntl.LOCK_EX)
            print(platform.node(), file=held, flush=True)  # which says that it is held
            yield
    finally:
        if not is_kept:
            shutil.rmtree(folder, ignore_errors=True)


def _locks_of(folder: Path) -> list[Path]:
    return list(_LOCKS.glob(f"{folder.name}.*.lock"))


def _delete_locks_of(folder: Path) -> None:
    for lock in _locks_of(folder):
        lock.unlink(missing_ok=True)


def use_own_locks(persistence: Any) -> None:
    """Have Snakemake name its locks by our number, and delete no others."""

    def write_locks(kind: str, files: Iterable[str]) -> None:
        _LOCKS.mkdir(exist_ok=True)
        lock = _LOCKS / f"{manifest_folder().name}.{kind}.lock"
        lock.write_text("".join(f"{file}\n" for file in files))

    if getattr(persistence, "_lockdir", None) == str(_LOCKS.absolute()):  # else in a database
        persistence._write_locks = write_locks
        persistence._delete_locks = lambda: _delete_locks_of(manifest_folder())


def _was_killed(folder: Path) -> bool:
    try:
        with open(folder / _HOST) as held:
            fcntl.flock(held, fcntl.LOCK_SH | fcntl.LOCK_NB)
            host = held.read()
    except OSError:  # it is still held, or nothing can tell
        return False
    if not host:  # it is just about to be held
        return False
    if host.strip() != platform.node() and not is_on_own_disk(folder):
        # A hold may not show on another host. So it takes the user's --unlock to say that it ended.
        return not _locks_of(folder)
    return True


def clear_after_killed() -> None:
    """Delete the locks of each of our Snakemakes that was killed. Its jobs then stop."""
    for folder in filter(_was_killed, _RUNNING.glob("[0-9]*")):
        _delete_locks_of(folder)
        shutil.rmtree(folder, ignore_errors=True)


def _locked_files() -> set[str]:
    """Find the files that a Snakemake which still runs is going to make."""
    killed = {lock for f in filter(_was_killed, _RUNNING.glob("[0-9]*")) for lock in _locks_of(f)}
    files: set[str] = set()
    for lock in set(_LOCKS.glob("*.output.lock")) - killed:
        with suppress(OSError):
            files.update(lock.read_text().splitlines())
    return files


def overlook_incomplete_marks(persistence: Any, is_ours: Callable[[str], bool]) -> None:
    """Keep Snakemake from refusing our files as incomplete after a kill.

    Ours cannot be, as each is moved into place whole. Those of other rules can.
    """
    marked, locked = persistence.incomplete, _locked_files()

    async def incomplete(job: Any) -> list[Any]:
        return [file for file in await marked(job) if file in locked or not is_ours(file)]

    persistence.incomplete = incomplete
