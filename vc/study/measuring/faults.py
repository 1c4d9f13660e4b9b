"""Telling the machine's faults from the solver's. A run that met one is not stored."""

import errno
import os
import signal
import tempfile
from contextlib import suppress

from vc.support.errors import InputError

MACHINE_FAULT = "machine_fault"  # the status that a worker gives such a run
KILLED = "killed"  # and one that SIGKILL ended, until the supervisor has found out why
WAITING = "waiting for "  # starts a line of a job's log that the console shows

_OF_THE_MACHINE = {errno.ENOSPC, errno.EDQUOT, errno.EIO, errno.ESTALE, errno.ENFILE}
_SENT_BY_OTHERS = {signal.SIGTERM, signal.SIGHUP, signal.SIGINT}  # as when a job is cancelled
_PROBE_BYTES = 2**20


class MachineError(InputError):
    """The machine kept a run from being made. The next call tries it again."""


class KilledError(Exception):
    """SIGKILL has ended a command."""


def kills_for_memory() -> int:
    """Count the processes that the system has killed for lack of memory. Only Linux tells."""
    with suppress(OSError), open("/proc/vmstat") as counters:
        return sum(int(line.split()[1]) for line in counters if line.startswith("oom_kill "))
    return 0


def full_temporary_folder() -> str | None:
    """Say that the temporary folder is full, if a little more cannot be written to it."""
    try:
        with tempfile.TemporaryFile() as probe:
            probe.write(bytes(_PROBE_BYTES))
    except OSError as error:
        return about_temporary_folder(error)
    return None


def about_temporary_folder(error: OSError) -> str:
    folder = tempfile.tempdir or os.environ.get("TMPDIR", "/tmp")
    return f"the temporary folder {folder} takes no more ({error.strerror}); free it or set TMPDIR"


def fault_behind(error: BaseException | None) -> str | None:
    """Name the machine's fault, if an error or one of its causes is such."""
    while error is not None:
        if isinstance(error, MachineError):
            return str(error)
        if isinstance(error, OSError) and error.errno in _OF_THE_MACHINE:
            return ": ".join(filter(None, [str(error.filename or ""), error.strerror]))
        error = error.__cause__
    return None


def fault_behind_exit(code: int) -> str | None:
    """Name the machine's fault, if a process was ended by a signal that is not its own doing."""
    if -code in _SENT_BY_OTHERS:
        return f"it was stopped from outside, by {signal.Signals(-code).name}"
    return None
