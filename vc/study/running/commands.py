"""Running an outside program, and reading its answer from what it prints."""

import marshal
import re
import signal
import subprocess
import sys
from contextlib import suppress

from vc.algorithms.solution import Stopwatch
from vc.study.running import launcher
from vc.study.running.answer import Answer
from vc.study.running.processes import megabytes
from vc.support.digests import source
from vc.support.errors import InputError


def _counters(groups: dict[str, str | None]) -> dict[str, float]:
    """A group that holds no number is passed over."""
    counters: dict[str, float] = {}
    for name, text in groups.items():
        for kind in (float, int) if text and name not in ("cut", "size", "seconds") else ():
            with suppress(ValueError):
                counters[name] = kind(str(text))
    return counters


class Command:
    def __init__(self, output: str) -> None:
        self._output = output
        bare = [sys.executable, "-I", "-S", "-c", source(launcher.__file__).decode()]
        self._launcher = subprocess.Popen(bare, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self._ask(["true"])  # so that its own start is not timed

    def _ask(self, words: list[str]) -> str | tuple[int, bytes, float, float, float, int]:
        assert self._launcher.stdin
        assert self._launcher.stdout
        marshal.dump(words, self._launcher.stdin)
        self._launcher.stdin.flush()
        return marshal.load(self._launcher.stdout)

    def run(self, words: list[str]) -> Answer:
        if isinstance(ended := self._ask(words), str):
            raise InputError(ended)
        status, output, wall, cpu, queued, peak = ended
        printed = output.decode(errors="replace").replace("\r\n", "\n")
        if status == -signal.SIGKILL:
            raise MemoryError("the command was killed")
        if status:
            cause = signal.strsignal(-status) if status < 0 else f"status {status}"
            raise InputError(f"the command ended with {cause}; the job's log has what it said")
        matches = list(re.finditer(self._output, printed, re.MULTILINE))
        if not matches:
            raise InputError(f"'output' matches nothing in {printed[-200:]!r}")
        found = matches[-1].groupdict()
        listed = found.get("cut")
        cut = None if listed is None else list(map(int, re.findall(r"-?\d+", listed)))
        size = int(found["size"]) if found.get("size") else len(cut or ())
        seconds = float(found.get("seconds") or wall)
        # Of a time that the program reports, only the whole process tells how much was on the CPU.
        time, details = (
            Stopwatch(seconds, seconds * cpu / wall),
            {"peak_memory_mb": megabytes(peak)},
        )
        return Answer(size, cut, time, details, queued, _counters(found))
