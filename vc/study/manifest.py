"""The code and the commits with which Snakemake started a study, to which its jobs are held.

Each running Snakemake holds a folder for that in .snakemake/vc/, which jobs find by a variable of
their environment. Once the manifest is gone, or no one holds it, they know that no one waits.
"""

import fcntl
import os
import pickle
import platform
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from vc.support.digests import PACKAGE, Pins
from vc.support.errors import InputError
from vc.support.files import replacing

FOLDER_VARIABLE = "VC_MANIFEST_FOLDER"
FOLDERS = Path(".snakemake/vc")
ORPHANED = "the Snakemake that started this job has ended"
_HOST = "host"  # the file that a running Snakemake holds, with the name of its host


class Manifest(NamedTuple):
    pins: Pins
    commits: dict[str, str | None]
    forced_rules: frozenset[str]  # what --forcerun names
    is_all_forced: bool

    def forces(self, rule: str) -> bool:
        """Tell whether a rule is forced. It goes by Snakemake's name, which a module can change."""
        return self.is_all_forced or rule in self.forced_rules

    @property
    def our_files(self) -> Pins:
        return {path: pin for path, pin in self.pins.items() if path.startswith(PACKAGE)}

    @property
    def users_files(self) -> Pins:
        return {path: pin for path, pin in self.pins.items() if not path.startswith(PACKAGE)}


def manifest_folder() -> Path:
    return Path(os.environ[FOLDER_VARIABLE])


def manifest_file() -> Path:
    return manifest_folder() / "manifest"


@contextmanager
def holding_folder() -> Iterator[None]:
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
        shutil.rmtree(folder, ignore_errors=True)


def host_that_let_go(folder: Path) -> str | None:
    """Name the host of the Snakemake that held a folder, if its hold no longer shows from here."""
    try:
        with open(folder / _HOST) as held:
            fcntl.flock(held, fcntl.LOCK_SH | fcntl.LOCK_NB)
            return held.read().strip() or None  # if empty, it is just about to be held
    except OSError:  # it is still held, or nothing can tell
        return None


def is_orphaned() -> bool:
    """Tell whether the Snakemake that started this job is known to have ended."""
    # On NFS the folder outlasts its files, for as long as any process has one of them open.
    if not manifest_file().exists():
        return True
    return host_that_let_go(manifest_folder()) == platform.node()


def write_manifest(manifest: Manifest) -> None:
    with replacing(manifest_file()) as draft:
        draft.write_bytes(pickle.dumps(manifest))


def read_manifest() -> Manifest:
    try:
        return pickle.loads(manifest_file().read_bytes())
    except FileNotFoundError:
        raise InputError(ORPHANED) from None
