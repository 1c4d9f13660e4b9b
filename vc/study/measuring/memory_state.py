"""Bringing a process's memory into the same state before every timing."""

import ctypes
import functools
import mmap
import sys
from contextlib import suppress
from pathlib import Path

import numpy as np

_POPULATE_WRITE = 23  # Linux's advice to madvise
_LARGE_BYTES = 2**25
_SWEEP_BYTES = 2**22


def _populate(start: int, length: int) -> bool:
    """Have the system copy a forked process's pages now. Tell whether it knows how."""
    advise = ctypes.CDLL(None).madvise
    return advise(ctypes.c_void_p(start), ctypes.c_size_t(length), _POPULATE_WRITE) == 0


@functools.cache
def can_own_pages() -> bool:
    """Tell whether the system can copy a fork's pages ahead, as Linux does from 5.14 on."""
    if sys.platform != "linux":
        return False
    page = mmap.mmap(-1, mmap.PAGESIZE, flags=mmap.MAP_PRIVATE)
    return _populate(np.frombuffer(page, np.uint8).ctypes.data, mmap.PAGESIZE)


def own_pages() -> None:
    """Copy a fork's pages now, or the first write to each could triple a short run's time.

    So copy them now, but for large arrays such as a graph's, which no solver writes to.
    """
    if not can_own_pages():
        return
    with suppress(OSError):  # there is no /proc
        maps = Path("/proc/self/maps").read_bytes()
        for span, access, *_, name in map(bytes.split, maps.splitlines()):
            start, end = (int(address, 16) for address in span.split(b"-"))
            if access == b"rw-p" and (end - start < _LARGE_BYTES or name == b"[heap]"):
                _populate(start, end - start)


def sweep_caches() -> None:
    """Push an earlier run out of the core's caches, and leave the allocator some used pages."""
    np.empty(2 * _SWEEP_BYTES, np.uint8)  # once it has freed this, malloc keeps smaller blocks
    np.ones(_SWEEP_BYTES // 8)
