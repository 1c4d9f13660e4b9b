"""Keeping two processes from working on the same graph or the same records."""

import fcntl
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path


@contextmanager
def alone_at(place: str, lock_file: str) -> Iterator[None]:
    """Wait until no other process, on any node, works on a file or folder."""
    Path(lock_file).parent.mkdir(parents=True, exist_ok=True)
    with open(lock_file, "a") as locks:
        # Each place has one byte of the file. A forked solver does not inherit this kind of lock.
        # Where the file system has no locks, work may be done twice, but no file is harmed.
        with suppress(OSError):
            fcntl.lockf(locks, fcntl.LOCK_EX, 1, zlib.crc32(place.encode()) // 2)
        yield
