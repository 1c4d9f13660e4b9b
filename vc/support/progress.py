"""What the library is busy with, for a front end to show from another thread."""

from collections.abc import Callable

_tasks: dict[object, Callable[[], str]] = {}


class _Task:
    def __init__(self, describe: Callable[[], str]) -> None:
        self._describe = describe

    def __enter__(self) -> None:
        _tasks[self] = self._describe

    def __exit__(self, *error: object) -> None:
        del _tasks[self]


def task(describe: Callable[[], str]) -> _Task:
    """Announce the work of a `with` block. `describe` is called only if someone is watching."""
    return _Task(describe)


def current() -> str:
    """Describe the outermost task under way, if there is one."""
    running = list(_tasks.values())
    return running[0]() if running else ""


def bar(done: int, total: int, width: int = 24) -> str:
    return f"[{'#' * (width * done // max(total, 1)):.<{width}}] {done:,} of {total:,}"
