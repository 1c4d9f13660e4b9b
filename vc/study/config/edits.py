"""Noticing that a user's file was edited, also while a study runs."""

import functools
import importlib.util
from contextlib import suppress
from pathlib import Path

from vc.support.digests import code_digest
from vc.support.errors import InputError
from vc.support.files import sha256


def file_digest(path: Path) -> str:
    try:
        if path.suffix == ".py":
            with suppress(SyntaxError, ValueError):  # for another Python; then every byte counts
                return code_digest(importlib.util.decode_source(path.read_bytes()))
        return sha256(path)
    except OSError as error:
        raise InputError(f"cannot read {str(path)!r}: {error.strerror}") from None


@functools.cache
def _digest_in_state(path: Path, *state: int) -> str:
    return file_digest(path)


def refuse_edits(files: dict[str, str]) -> None:
    """Else a result of the new code would be stored under the digest of the old."""
    for name, digest in files.items():
        with suppress(OSError):
            stat = Path(name).stat()
            if _digest_in_state(Path(name), stat.st_ino, stat.st_size, stat.st_ctime_ns) == digest:
                continue
        raise InputError(f"{name} changed while the study ran; run the same command again")
