"""What machine this is, and how many jobs can share it fairly."""

import functools
import math
import os
import platform
import re
import subprocess
from contextlib import suppress
from pathlib import Path

import psutil

from vc.support.cgroups import cpu_quotas

# Clusters have too many kinds of shared file system to list those.
_LOCAL_FILE_SYSTEMS = {"ext2", "ext3", "ext4", "xfs", "btrfs", "zfs", "f2fs", "bcachefs"}
_LOCAL_FILE_SYSTEMS |= {"tmpfs", "overlay", "apfs", "hfs"}
# Linux names an ARM core only by the codes of its maker and design.
_ARM_CORES = {
    "0x41 0xd08": "ARM Cortex-A72",
    "0x41 0xd0b": "ARM Cortex-A76",
    "0x41 0xd0c": "ARM Neoverse-N1",
    "0x41 0xd40": "ARM Neoverse-V1",
    "0x41 0xd49": "ARM Neoverse-N2",
    "0x41 0xd4f": "ARM Neoverse-V2",
    "0x43 0x0af": "Cavium ThunderX2",
    "0x46 0x001": "Fujitsu A64FX",
    "0x48 0xd01": "HiSilicon Kunpeng 920",
    "0xc0 0xac3": "AmpereOne",
}


def _sysctl(root: Path, name: str) -> str:
    """Ask macOS for a value. Elsewhere, or if it lacks that name, the answer is empty."""
    with suppress(OSError, subprocess.CalledProcessError):
        ask = [str(root / "usr/sbin/sysctl"), "-n", name]
        return subprocess.run(ask, capture_output=True, text=True, check=True).stdout.strip()
    return ""


def _physical_cores(root: Path) -> int:
    """An affinity mask counts threads, of which a core may have several."""
    cores = psutil.cpu_count(logical=False) or os.cpu_count() or 1
    if not hasattr(os, "sched_getaffinity"):
        # Apple's efficiency cores are much slower, and are used only once the others are taken.
        fast = _sysctl(root, "hw.perflevel0.physicalcpu")
        return int(fast) if fast.isdigit() else cores
    threads, cpus = os.sched_getaffinity(0), root / "sys/devices/system/cpu"
    with suppress(OSError):
        return len({(cpus / f"cpu{t}/topology/thread_siblings_list").read_text() for t in threads})
    return min(cores, len(threads))


@functools.cache
def usable_cores(root: Path = Path("/")) -> int:
    """Physical cores that this process may use in full. Two threads of a core slow each other."""
    return max(1, int(min([_physical_cores(root), *cpu_quotas(root)])))


def threads_per_job(requested_cores: int) -> int:
    """Give a job's claim on `--cores`, so that no more run at once than there are real cores."""
    return math.ceil(requested_cores / usable_cores())


def _listed_model(cpuinfo: str) -> str:
    def values(field: str) -> list[str]:
        return re.findall(rf"^{field}[ \t]*: *(\S.*)", cpuinfo, re.MULTILINE)

    codes = sorted(set(map(" ".join, zip(values("CPU implementer"), values("CPU part")))))  # noqa: B905
    names = [_ARM_CORES.get(code, f"ARM core {code}") for code in codes]
    return " and ".join(names or values("model name")[:1] or values("cpu")[:1])


@functools.cache
def cpu_model(root: Path = Path("/")) -> str:
    with suppress(OSError):
        if model := _listed_model((root / "proc/cpuinfo").read_text()):
            return model
    return _sysctl(root, "machdep.cpu.brand_string") or platform.processor() or platform.machine()


def is_on_own_disk(path: Path) -> bool:
    """Tell whether a path is on a kind of file system that only this host can have mounted."""
    mounts = [
        m for m in psutil.disk_partitions(all=True) if path.resolve().is_relative_to(m.mountpoint)
    ]
    # Of those at one place, the last hides the others.
    nearest = max(reversed(mounts), key=lambda mount: len(mount.mountpoint), default=None)
    return nearest is not None and nearest.fstype in _LOCAL_FILE_SYSTEMS
