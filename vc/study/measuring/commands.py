"""Running an outside program, and reading its answer from what it prints."""

import marshal
import os
import re
import select
import signal
import subprocess
import sys
from collections import deque
from dataclasses import replace
from typing import Any

from vc.algorithms.solution import Stopwatch
from vc.study.measuring import launcher
from vc.study.measuring.answer import Answer, Process, with_counters, with_reported_time
from vc.study.measuring.faults import KilledError, MachineError, fault_behind_exit
from vc.study.measuring.printed_numbers import number_in
from vc.study.measuring.processes import ThreadTime, kill_all_started_by, megabytes
from vc.study.measuring.solver import Solver
from vc.support.digests import source
from vc.support.errors import InputError

TIME_UNITS = {"s": 1.0, "ms": 1e-3, "us": 1e-6, "ns": 1e-9}
_STARTS_A_NUMBER = r"(?i)\s*[-+]?(\.?\d|(nan|inf)\s*$)"
_KEPT_BYTES = 2**23  # of each end of a command's output
_CHUNK_BYTES = 2**16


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


def check_status(solver: Solver, status: int, printed: str) -> None:
    """Raise the error that a command's exit status stands for, if any."""
    if status in solver.exit_statuses:
        return
    if status in (-signal.SIGKILL, 128 + signal.SIGKILL):  # a shell gives the second
        raise KilledError("the command was killed")
    if fault := fault_behind_exit(status):
        raise MachineError(fault)
    hint = "see its standard error, which a study keeps in the job's log"
    if status >= 0 and re.search(solver.output, printed, re.MULTILINE):
        listed = sorted([*solver.exit_statuses, status])
        hint = (
            f"it printed an answer, and if that status means success, set exit_statuses: {listed}"
        )
    cause = signal.strsignal(-status) if status < 0 else f"status {status}"
    raise InputError(f"the command ended with {cause}; {hint}")


def _size(match: re.Match[str], cut: list[int] | None, decides: bool) -> int:
    if not (text := match.groupdict().get("size")):
        if cut is None and not decides:
            raise InputError("'output' matches, but neither its group 'size' nor 'cut' does")
        return len(cut or ())
    size = number_in(match, "size").value
    if not float(size).is_integer():
        raise InputError(f"the group 'size' of 'output' matches {text!r}, which is no whole number")
    return int(size)


def _counters(match: re.Match[str]) -> dict[str, float]:
    """Read the other groups. One that holds a word is passed over."""
    return {
        name: number_in(match, name).value
        for name, text in match.groupdict().items()
        if name not in ("cut", "size", "seconds") and re.match(_STARTS_A_NUMBER, text or "")
    }


def read_answer(solver: Solver, printed: str, process: Process) -> Answer:
    """Find the answer in a command's output."""
    matches = deque(re.finditer(solver.output, printed, re.MULTILINE), maxlen=1)
    if not matches:
        raise InputError(f"'output' matches nothing in {printed[-200:]!r}")
    match, found = matches[0], matches[0].groupdict()
    listed = found.get("cut")
    cut = None if listed is None else list(map(int, re.findall(r"-?\d+", listed)))
    answer = Answer(_size(match, cut, solver.decides), cut, process.time, process=process)
    answer = with_counters(answer, _counters(match))
    if found.get("seconds"):
        unit, (seconds, step) = TIME_UNITS[solver.time_unit], number_in(match, "seconds")
        return with_reported_time(answer, seconds * unit, step * unit)
    if "seconds" in found:
        return replace(answer, doubt="it printed no time; all of its time counts")
    return answer


class Command:
    """Runs commands for a worker, which leads its process group."""

    def __init__(self, solver: Solver) -> None:
        self._solver = solver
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
        text, peak = printed.text(), megabytes(ended["maxrss"])
        check_status(self._solver, ended["status"], text)
        whole = Stopwatch(ended["seconds"], ended["cpu_seconds"])
        process = Process(ended["process"], whole, ThreadTime(*ended["first_thread"]))
        answer = read_answer(self._solver, text, process)
        added = round(max(peak - self._least_memory_mb, 0), 1)
        answer.details = {"peak_memory_mb": peak, "added_memory_mb": added}
        return answer
