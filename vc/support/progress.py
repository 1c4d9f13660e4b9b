"""What the library is busy with, for a front end to show from another thread."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

_tasks: dict[object, Callable[[], str]] = {}


@contextmanager
def task(describe: Callable[[], str]) -> Iterator[None]:
    """Announce work. `describe` is called only if someone is watching."""
    key = object()
    _tasks[key] = describe
    try:
        yield
    finally:
        del _tasks[key]


def current() -> str:
    """Describe the outermost task under way, if there is one."""
    running = list(_tasks.values())
    return running[0]() if running else ""


def bar(done: int, total: int, width: int = 24) -> str:
    return f"[{'#' * (width * done // max(total, 1)):.<{width}}] {done:,} of {total:,}"
