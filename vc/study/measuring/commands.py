"""Running an outside program, and reading its answer from what it prints."""

import marshal
import os
import re
import select
import signal
import subprocess
import sys
from collections import deque
from contextlib import suppress
from typing import Any

from vc.algorithms.solution import Stopwatch
from vc.study.measuring import launcher
from vc.study.measuring.answer import Answer, Process
from vc.study.measuring.faults import MachineError, fault_behind_exit
from vc.study.measuring.processes import ThreadTime, kill_all_started_by, megabytes
from vc.support.digests import source
from vc.support.errors import InputError

_KEPT_BYTES = 2**23  # of each end of a command's output
_CHUNK_BYTES = 2**16


def _counters(groups: dict[str, str | None]) -> dict[str, float]:
    """A group that holds no number is passed over."""
    counters: dict[str, float] = {}
    for name, text in groups.items():
        for kind in (float, int) if text and name not in ("cut", "size", "seconds") else ():
            with suppress(ValueError):
                counters[name] = kind(str(text))
    return counters


class _Printed:
    """The start and the end of what a command prints. A long middle is dropped."""

    def __init__(self) -> None:
        self._start, self._end = b"", bytearray()

    def add(self, more: bytes) -> None:
        self._end += more
        if len(self._end) > 3 * _KEPT_BYTES:
            # Both are cut at the end of a line, or half a number could pass for an answer.
            self._start = self._start or bytes(self._end[:_KEPT_BYTES].rpartition(b"\n")[0] + b"\n")
            self._end = self._end[-_KEPT_BYTES:].partition(b"\n")[2]

    def text(self) -> str:
        return (self._start + self._end).decode(errors="replace").replace("\r\n", "\n")


def check_status(status: int, hint: str = "the job's log has what it said") -> None:
    """Raise the error that a command's exit status stands for, if any."""
    if status == -signal.SIGKILL:
        raise MemoryError("the command was killed")
    if fault := fault_behind_exit(status):
        raise MachineError(fault)
    if status:
        cause = signal.strsignal(-status) if status < 0 else f"status {status}"
        raise InputError(f"the command ended with {cause}; {hint}")


def read_answer(pattern: str, printed: str, whole: Stopwatch) -> Answer:
    """Find the answer in a command's output. `whole` is the time that its process took."""
    matches = deque(re.finditer(pattern, printed, re.MULTILINE), maxlen=1)
    if not matches:
        raise InputError(f"'output' matches nothing in {printed[-200:]!r}")
    found = matches[0].groupdict()
    listed = found.get("cut")
    cut = None if listed is None else list(map(int, re.findall(r"-?\d+", listed)))
    size = int(found["size"]) if found.get("size") else len(cut or ())
    seconds = float(found.get("seconds") or whole.seconds)
    # Of a time that the program reports, only the whole process tells how much was on the CPU.
    time = Stopwatch(seconds, seconds * whole.cpu_seconds / whole.seconds)
    return Answer(size, cut, time, counters=_counters(found))


class Command:
    """Runs commands for a worker, which leads its process group."""

    def __init__(self, pattern: str) -> None:
        self._pattern = pattern
        self._output, writing = os.pipe()
        os.set_blocking(self._output, False)
        bare = [sys.executable, "-I", "-S", "-c", source(launcher.__file__).decode(), str(writing)]
        self._launcher = subprocess.Popen(
            bare, stdin=subprocess.PIPE, stdout=subprocess.PIPE, pass_fds=[writing]
        )
        # This also keeps the launcher's own start out of the first timing.
        self._least_memory_mb = megabytes(self._launch(["true"], _Printed()).get("maxrss", 0))

    def _read_output(self, printed: _Printed) -> bool:
        """Take what is there to be read, and tell whether there was any."""
        try:
            printed.add(os.read(self._output, _CHUNK_BYTES))
        except BlockingIOError:
            return False
        return True

    def _launch(self, words: list[str], printed: _Printed) -> dict[str, Any]:
        asking, answering = self._launcher.stdin, self._launcher.stdout
        assert asking
        assert answering
        marshal.dump(words, asking)
        asking.flush()
        watched = [answering.fileno(), self._output]
        while watched[0] not in select.select(watched, [], [])[0]:
            self._read_output(printed)
        return marshal.load(answering)

    def run(self, words: list[str]) -> Answer:
        printed = _Printed()
        ended = self._launch(words, printed)
        if "errno" in ended:
            error = OSError(ended["errno"], os.strerror(ended["errno"]))
            raise InputError(f"cannot start {words[0]}: {error.strerror}") from error
        kill_all_started_by(os.getpid(), spared=[self._launcher.pid])
        while self._read_output(printed):
            pass
        check_status(ended["status"])
        whole, peak = Stopwatch(ended["seconds"], ended["cpu_seconds"]), megabytes(ended["maxrss"])
        answer = read_answer(self._pattern, printed.text(), whole)
        added = round(max(peak - self._least_memory_mb, 0), 1)
        answer.details = {"peak_memory_mb": peak, "added_memory_mb": added}
        answer.process = Process(ended["process"], whole, ThreadTime(*ended["first_thread"]))
        return answer
