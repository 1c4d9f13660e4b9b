"""What a study was when Snakemake started it. Its jobs work from this, and not from the config.

Each running Snakemake has a folder for that in .snakemake/vc/, which jobs find by a variable of
their environment. Once the manifest is gone, they know that no one waits for them.
"""

import os
import pickle
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from vc.support.digests import PACKAGE, Pins
from vc.support.errors import InputError
from vc.support.files import replacing

if TYPE_CHECKING:
    from vc.study.config.study import Study

FOLDER_VARIABLE = "VC_MANIFEST_FOLDER"
ORPHANED = "the Snakemake that started this job has ended"


class Manifest(NamedTuple):
    pins: Pins
    commits: dict[str, str | None]
    forced_rules: set[str]  # by Snakemake's names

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


def write_manifest(manifest: Manifest, study: "Study") -> None:
    """The study has a file of its own, as it can be large and few jobs need it."""
    for name, content in ((manifest_file().name, manifest), (f"{study.name}.study", study)):
        with replacing(manifest_folder() / name) as draft:
            draft.write_bytes(pickle.dumps(content))


def _read(name: str) -> bytes:
    try:
        return (manifest_folder() / name).read_bytes()
    except FileNotFoundError:
        raise InputError(ORPHANED) from None


def read_manifest() -> Manifest:
    return pickle.loads(_read(manifest_file().name))


def started_study(name: str) -> "Study":
    """Return the study as it was planned, whatever has happened to its config and files since."""
    return pickle.loads(_read(f"{name}.study"))
