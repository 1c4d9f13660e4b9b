"""How much memory a result may take."""

import os
import re
from contextlib import suppress
from pathlib import Path

from vc.support.cgroups import memory_limits


def available_bytes() -> float:
    """The least of what the machine has, what is free of it, and a container's or job's limit."""
    known = [float("inf")]
    with suppress(AttributeError, OSError, ValueError):
        known.append(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"))
    with suppress(OSError):
        free = re.findall(r"MemAvailable:\s*(\d+)", Path("/proc/meminfo").read_text())
        known += [1024 * int(kilobytes) for kilobytes in free]
    return min([*known, *memory_limits()])
