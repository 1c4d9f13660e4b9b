"""What every workflow script does around its work."""

import gc
import logging
import os
import signal
import sys
import threading
import time
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TextIO

from vc.study.manifest import ORPHANED, Manifest, is_orphaned, read_manifest
from vc.study.measuring.faults import fault_behind
from vc.study.measuring.solver import thread_limits
from vc.support.digests import refuse_changes
from vc.support.errors import InputError, MissingDependencyError
from vc.support.privacy import public_url

ERROR_PREFIX = "vc: error: "
CONSOLE_VARIABLE = "VC_CONSOLE"  # set while the console shows failures from their logs
TERMINATED = "it was stopped from outside, by SIGTERM"
_ORPHAN_POLL_SECONDS = 0.25
_OBJECTS_BETWEEN_COLLECTIONS = 100_000


class StoppedError(BaseException):
    """The job is to end now. As with Ctrl-C, nothing on the way takes this for its own failure."""


def _fail_on(number: int, cause: str) -> None:
    def fail(*_: object) -> None:
        raise StoppedError(cause)

    signal.signal(number, fail)


def _stop_once_orphaned() -> None:
    """Have this job fail as soon as the Snakemake that started it is known to have ended."""

    def watch() -> None:
        while not is_orphaned():
            time.sleep(_ORPHAN_POLL_SECONDS)
        signal.pthread_kill(main_thread, signal.SIGUSR1)

    main_thread = threading.get_ident()
    _fail_on(signal.SIGUSR1, ORPHANED)
    threading.Thread(target=watch, daemon=True).start()


def _cause(error: BaseException) -> str:
    if isinstance(error, InputError | MissingDependencyError | StoppedError):
        return str(error)
    return fault_behind(error) or str(error) or type(error).__name__


def _name_failure(error: BaseException, terminal: TextIO) -> None:
    """End the log with the cause. It goes to the terminal too, unless the console will show it."""
    message, is_shown = ERROR_PREFIX + public_url(_cause(error)), CONSOLE_VARIABLE in os.environ
    try:
        if isinstance(error, InputError | MissingDependencyError | StoppedError):
            if error.__cause__:  # in the user's code
                traceback.print_exception(error.__cause__)
        elif not fault_behind(error):
            traceback.print_exception(error)
        print(message, file=sys.stderr, flush=True)
    except OSError:  # the log is on a full disk
        is_shown = False
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stderr.fileno())
    if not is_shown:
        print(message, file=terminal, flush=True)


@contextmanager
def job(snakemake: Any) -> Iterator[Manifest]:
    """Check that vc's code is what the study was planned with, and give the manifest.

    Standard error and vc's notes go to the job's log. A failure is named at its end.

    A short job is mostly start and end. So a script imports its work inside this block, where the
    libraries start no threads to spin, and the collector does not go through them again and again.
    """
    os.environ.update(thread_limits(1))
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    terminal = os.fdopen(os.dup(sys.stderr.fileno()), "w")
    logging.getLogger("vc").addHandler(logging.StreamHandler())
    logging.getLogger("vc").setLevel(logging.INFO)
    try:
        Path(snakemake.log[0]).parent.mkdir(parents=True, exist_ok=True)
        with open(snakemake.log[0], "w") as log:
            os.dup2(log.fileno(), sys.stderr.fileno())
        _fail_on(signal.SIGTERM, TERMINATED)
        manifest = read_manifest()
        refuse_changes(manifest.our_files)
        _stop_once_orphaned()
        yield manifest
    except (Exception, StoppedError) as error:
        _name_failure(error, terminal)
        raise SystemExit(1) from None
    finally:
        gc.freeze()  # spares the collection at exit
