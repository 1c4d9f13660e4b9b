"""Where progress is shown: as one bar in a terminal, and as a few lines anywhere else."""

import re
import textwrap
from typing import NamedTuple, TextIO

from vc.study.measuring.faults import WAITING
from vc.support.words import duration

_WIDTH = 200
_STEPS = 20
_FIRST_SILENCE_SECONDS = 60


class Status(NamedTuple):
    elapsed: float
    left: float
    share: float  # of the study that is done
    doing: str


class Lines:
    """Progress gets a line for each twentieth, or when the time spent has doubled.

    So does each new wait for a solver.
    """

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream
        self._step, self._said_at = 0, _FIRST_SILENCE_SECONDS / 2
        self._waits: set[str] = set()

    def say(self, text: str, style: str = "") -> None:
        for line in text.splitlines():
            indent = " " * (len(line) - len(line.lstrip()))
            wrapped = textwrap.fill(line, _WIDTH, subsequent_indent=indent, break_on_hyphens=False)
            print(wrapped, file=self._stream, flush=True)

    def show(self, status: Status) -> None:
        step = int(status.share * _STEPS)
        waits = set(re.findall(rf"{WAITING}.*? to \w+", status.doing))
        is_news = bool(waits - self._waits) or step > self._step
        self._waits |= waits
        if status.doing and (is_news or status.elapsed > 2 * self._said_at):
            self._step, self._said_at = step, max(status.elapsed, self._said_at)
            times = f"after {duration(status.elapsed)}, about {duration(status.left)} left"
            self.say(f"{status.share:4.0%} {times}: {status.doing}"[:_WIDTH])

    def close(self) -> None:
        pass


class Bar:
    def __init__(self, stream: TextIO, has_colour: bool) -> None:
        from rich.console import Console  # every call of Snakemake imports this module
        from rich.live import Live

        self._console = Console(file=stream, no_color=not has_colour, highlight=False, emoji=False)
        self._live = Live(console=self._console, auto_refresh=False, transient=True)

    def say(self, text: str, style: str = "") -> None:
        self._console.print(text, style=style, markup=False, soft_wrap=True)

    def show(self, status: Status) -> None:
        from rich.progress_bar import ProgressBar
        from rich.table import Table
        from rich.text import Text

        row = Table.grid(padding=(0, 1), expand=True)
        row.add_column(width=min(30, self._console.width // 4))
        row.add_column(no_wrap=True)
        row.add_column(no_wrap=True, overflow="ellipsis", ratio=1)
        left = f"{status.share:4.0%}  about {duration(status.left)} left "
        row.add_row(ProgressBar(1, status.share), Text(left), Text(status.doing, "cyan"))
        self._live.update(row)
        self._live.start()
        self._live.refresh()

    def close(self) -> None:
        self._live.stop()
