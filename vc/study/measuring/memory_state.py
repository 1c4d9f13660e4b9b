"""Bringing a process's memory into the same state before every timing."""

import ctypes
from contextlib import suppress
from pathlib import Path

import numpy as np

_POPULATE_WRITE = 23  # Linux's advice to madvise; before 5.14 it is refused, which does no harm
_LARGE_BYTES = 2**25
_SWEEP_BYTES = 2**22


def own_pages() -> None:
    """After a fork, the first write to each page copies it, which can triple a short run's time.

    So copy them now, but for large arrays such as a graph's, which no solver writes to.
    """
    with suppress(OSError):  # not Linux
        maps = Path("/proc/self/maps").read_bytes()
        advise = ctypes.CDLL(None).madvise
        for span, access, *_, name in map(bytes.split, maps.splitlines()):
            start, end = (int(address, 16) for address in span.split(b"-"))
            if access == b"rw-p" and (end - start < _LARGE_BYTES or name == b"[heap]"):
                advise(ctypes.c_void_p(start), ctypes.c_size_t(end - start), _POPULATE_WRITE)


def sweep_caches() -> None:
    """Push an earlier run out of the core's caches, and leave the allocator some used pages."""
    np.empty(2 * _SWEEP_BYTES, np.uint8)  # once it has freed this, malloc keeps smaller blocks
    np.ones(_SWEEP_BYTES // 8)
