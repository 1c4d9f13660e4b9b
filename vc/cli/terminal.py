"""Notes and a progress line on standard error."""

import logging
import shutil
import sys
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from vc.support import progress
from vc.support.words import printable

_QUIET_SECONDS = 1.0
_REDRAW_SECONDS = 0.2


class _Reporter(logging.Handler):
    """Prints notes. Between them it keeps one line up to date, once the work has taken a while."""

    def __init__(self) -> None:
        super().__init__()
        self.stopped = threading.Event()
        self._is_drawn = False

    def erase(self) -> None:
        if self._is_drawn:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)
            self._is_drawn = False

    def emit(self, entry: logging.LogRecord) -> None:
        self.erase()
        print(f"vc: {printable(entry.getMessage())}", file=sys.stderr)

    def draw_until_stopped(self) -> None:
        start = time.monotonic()
        while not self.stopped.wait(_REDRAW_SECONDS):
            elapsed, task = time.monotonic() - start, progress.current()
            self.acquire()
            self.erase()
            if task and elapsed > _QUIET_SECONDS:
                line = f"{elapsed:.0f} s: {task}"[: shutil.get_terminal_size().columns - 1]
                print(line, end="", file=sys.stderr, flush=True)
                self._is_drawn = True
            self.release()


def _clear_progress() -> None:
    for handler in logging.getLogger("vc").handlers:
        if isinstance(handler, _Reporter):
            handler.acquire()
            handler.erase()
            handler.release()


def show(text: str) -> None:
    """Print a result, on a line that progress has left."""
    _clear_progress()
    print(printable(text), flush=True)


def show_csv(lines: Iterable[str]) -> None:
    """Print a table. A program that reads it gets every name as it is."""
    _clear_progress()
    sys.stdout.writelines(map(printable, lines) if sys.stdout.isatty() else lines)


@contextmanager
def reporting() -> Iterator[None]:
    log, reporter = logging.getLogger("vc"), _Reporter()
    level = log.level
    log.addHandler(reporter)
    log.setLevel(logging.INFO)
    drawing = threading.Thread(target=reporter.draw_until_stopped, daemon=True)
    if sys.stderr.isatty():
        drawing.start()
    try:
        yield
    finally:
        reporter.stopped.set()
        if drawing.is_alive():
            drawing.join()
        reporter.erase()
        log.removeHandler(reporter)
        log.setLevel(level)
