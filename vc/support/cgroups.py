"""The limits that Linux's control groups put on this process, as in a container or a Slurm job."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath


def _folders(controller: str, root: Path) -> Iterator[Path]:
    """Yield the folders of the process's group and of those above, as each may set a limit."""
    with suppress(OSError):  # not Linux
        for line in (root / "proc/self/cgroup").read_text().splitlines():
            _, controllers, group = line.split(":", 2)
            if controller in controllers.split(",") or not controllers:  # versions 1 and 2
                top = root / "sys/fs/cgroup" / (controller if controllers else "")
                own = PurePosixPath(group.lstrip("/"))
                yield from (top / folder for folder in (own, *own.parents))


def _limits(controller: str, choices: list[list[str]], root: Path) -> Iterator[list[int]]:
    """The numbers in each choice of files, wherever those are there and set a limit."""
    for folder in _folders(controller, root):
        for files in choices:
            with suppress(OSError, ValueError):  # no limit is "max", or -1
                words = " ".join((folder / file).read_text() for file in files).split()
                if int(words[0]) > 0:
                    yield list(map(int, words))


def cpu_quotas(root: Path = Path("/")) -> list[float]:
    """List the limits on the processor, in cores."""
    choices = [["cpu.max"], ["cpu.cfs_quota_us", "cpu.cfs_period_us"]]
    return [quota / period for quota, period in _limits("cpu", choices, root)]


def memory_limits(root: Path = Path("/")) -> list[int]:
    """List the limits on memory, in bytes."""
    return [
        size for (size,) in _limits("memory", [["memory.max"], ["memory.limit_in_bytes"]], root)
    ]
