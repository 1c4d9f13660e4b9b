"""A batch's job: the runs that its graphs still lack, made in a process of their own.

That process runs this module. It leads a session, and reads its settings from standard input.
"""

import gc
import json
import os
import pickle
import signal
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil

from vc.study.config.tasks import GraphTasks
from vc.study.json_files import write_json
from vc.study.measuring.faults import (
    MachineError,
    about_temporary_folder,
    fault_behind,
    fault_behind_exit,
)
from vc.study.measuring.solver import thread_limits
from vc.study.store.stored_runs import StoredRuns
from vc.support.digests import Pins
from vc.support.errors import InputError
from vc.support.files import PathLike

_SPARE_RESTARTS = 3  # beside one for each graph, on which kernels may have to be compiled
_LONGEST_MESSAGE = 2000  # so that it fits the pipe, which is read only at the end
_BAD_INPUT, _RESTART = 3, 4  # exit statuses of the process


def _run_process(settings: dict[str, Any]) -> int:
    """Run the batch's process, and give its status. Raise the error that it names, if any."""
    with subprocess.Popen(
        [sys.executable, "-m", __name__],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env=os.environ | thread_limits(1),
        start_new_session=True,
    ) as process:
        assert process.stdin
        assert process.stdout
        pickle.dump(settings, process.stdin)
        process.stdin.flush()
        if process.wait() == _BAD_INPUT:
            raise InputError(json.loads(process.stdout.readline()))
        return process.returncode


def _make_runs(settings: dict[str, Any]) -> None:
    try:
        scratch = tempfile.TemporaryDirectory(prefix="vc-", ignore_cleanup_errors=True)
    except OSError as error:
        raise MachineError(about_temporary_folder(error)) from None
    with scratch:
        settings = settings | {"scratch": scratch.name}
        for restarts in range(len(settings["graphs"]) + _SPARE_RESTARTS, -1, -1):
            status = _run_process(settings | {"share_kernels": True, "restarts": restarts})
            if status != _RESTART:
                break
        if fault := fault_behind_exit(status):
            raise MachineError(fault)
        if status < 0:  # a kernel that killed it should die in a worker, as a crashed run
            status = _run_process(settings | {"share_kernels": False, "restarts": 0})
        if status:
            raise InputError(f"the process that runs the solvers ended with status {status}")


def _has_due_runs(graph: GraphTasks) -> bool:
    return any(map(StoredRuns(graph.files).due, graph.tasks))


def run_batch(
    graphs: list[GraphTasks], pins: Pins, made_with: dict[str, Any], done_file: PathLike
) -> None:
    """Make the runs that are due, and then write `done_file`."""
    if any(map(_has_due_runs, graphs)):
        lock = str(Path(done_file).with_name("records.lock"))
        _make_runs({"graphs": graphs, "pins": pins, "made_with": made_with, "lock": lock})
    write_json(done_file, {"folders": [graph.files.records for graph in graphs]})


def _end_session_with_parent() -> None:
    """Fork a guard that kills all of this session as soon as standard input closes."""
    if os.fork() == 0:
        sys.stdin.read()
        session = os.getsid(0)
        with suppress(OSError):  # the leader first, or it would record its workers' deaths
            os.kill(session, signal.SIGKILL)
        for _ in range(2):  # a process may start another during the first sweep
            for pid in set(psutil.pids()) - {0, os.getpid()}:
                with suppress(OSError):
                    if os.getsid(pid) == session:
                        os.kill(pid, signal.SIGKILL)
        os._exit(0)


def _main() -> None:
    settings = pickle.load(sys.stdin.buffer)
    if os.getsid(0) != os.getpid():
        sys.exit("a study starts this module itself, in a session of its own")
    _end_session_with_parent()
    # Slurm sends this ahead of a suspension. It would stop the workers before their supervisor.
    signal.signal(signal.SIGTSTP, signal.SIG_IGN)
    to_job = os.dup(sys.stdout.fileno())
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # what a solver prints goes to the log
    os.dup2(os.open(os.devnull, os.O_RDONLY), sys.stdin.fileno())  # or its children would block
    # Imported only now, as the guard should not be a copy of a large process.
    gc.disable()  # all that is imported stays, so collecting would be in vain
    from vc.study.running.recording import Recording

    gc.freeze()
    gc.enable()

    try:
        is_done = Recording(**settings).make_all()
    except (InputError, OSError) as error:
        message = fault_behind(error) or str(error)
        os.write(to_job, json.dumps(message[:_LONGEST_MESSAGE]).encode() + b"\n")
        os._exit(_BAD_INPUT)  # an ordinary exit would wait for any worker that is left
    os._exit(0 if is_done else _RESTART)  # all is saved, and numba is slow to shut down


if __name__ == "__main__":
    _main()
