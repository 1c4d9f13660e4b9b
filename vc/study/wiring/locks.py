"""Sharing a folder with other Snakemakes: those that still run, and those that were killed.

Snakemake's locks do not say whose they are, and one that ends may delete them all. So each of ours
names its locks after its folder in .snakemake/vc/, which it holds while it runs.
"""

import platform
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from vc.study.machine import is_on_own_disk
from vc.study.manifest import FOLDERS, host_that_let_go, manifest_folder

LOCKS = Path(".snakemake/locks")
_HAS_LOCKED = "has-locked"  # a file in the folder of a Snakemake that has written its locks


def _locks_of(folder: Path) -> list[Path]:
    return list(LOCKS.glob(f"{folder.name}.*.lock"))


def _delete_locks_of(folder: Path) -> None:
    for lock in _locks_of(folder):
        lock.unlink(missing_ok=True)


@contextmanager
def own_locks(inputs: Iterable[str], outputs: Iterable[str]) -> Iterator[None]:
    """Lock these files as Snakemake would, but under our own number."""
    folder = manifest_folder()
    LOCKS.mkdir(exist_ok=True)
    try:
        for kind, files in (("input", inputs), ("output", outputs)):
            (LOCKS / f"{folder.name}.{kind}.lock").write_text("".join(f"{f}\n" for f in files))
        (folder / _HAS_LOCKED).touch()
        yield
    finally:
        _delete_locks_of(folder)


def _was_killed(folder: Path) -> bool:
    host = host_that_let_go(folder)
    if host is None:
        return False
    if host != platform.node() and not is_on_own_disk(folder):
        # A hold may not show on another host. So it takes the user's --unlock to say that it ended.
        return (folder / _HAS_LOCKED).exists() and not _locks_of(folder)
    return True


def _killed_folders() -> list[Path]:
    return list(filter(_was_killed, FOLDERS.glob("[0-9]*")))


def clear_after_killed() -> None:
    """Delete the locks and the manifest of each of our Snakemakes that was killed."""
    for folder in _killed_folders():
        _delete_locks_of(folder)
        shutil.rmtree(folder, ignore_errors=True)


def locked_outputs() -> set[str]:
    """Find the files that a Snakemake which still runs is going to make."""
    killed = {lock for folder in _killed_folders() for lock in _locks_of(folder)}
    files: set[str] = set()
    for lock in set(LOCKS.glob("*.output.lock")) - killed:
        with suppress(OSError):
            files.update(lock.read_text().splitlines())
    return files
