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
from typing import Any

from vc.study.config.tasks import thread_limits
from vc.study.manifest import ORPHANED, Manifest, manifest_folder, read_manifest
from vc.support.digests import refuse_changes
from vc.support.errors import InputError, MissingDependencyError

ERROR_PREFIX = "vc: error: "
CONSOLE_VARIABLE = "VC_CONSOLE"  # set while the console shows failures from their logs
_ORPHAN_POLL_SECONDS = 0.25
_OBJECTS_BETWEEN_COLLECTIONS = 100_000


def _stop_once_orphaned() -> None:
    """Have this job fail as soon as another Snakemake takes over from the one that started it."""

    def fail(*_: object) -> None:
        raise InputError(ORPHANED)

    def watch() -> None:
        while folder.exists():
            time.sleep(_ORPHAN_POLL_SECONDS)
        signal.pthread_kill(main_thread, signal.SIGUSR1)

    folder, main_thread = manifest_folder(), threading.get_ident()
    signal.signal(signal.SIGUSR1, fail)
    threading.Thread(target=watch, daemon=True).start()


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
    Path(snakemake.log[0]).parent.mkdir(parents=True, exist_ok=True)
    with open(snakemake.log[0], "w") as log:
        os.dup2(log.fileno(), sys.stderr.fileno())
    logging.getLogger("vc").addHandler(logging.StreamHandler())
    logging.getLogger("vc").setLevel(logging.INFO)
    try:
        manifest = read_manifest()
        refuse_changes(manifest.our_files)
        _stop_once_orphaned()
        yield manifest
    except Exception as error:
        if not isinstance(error, InputError | MissingDependencyError):
            traceback.print_exc()
        elif error.__cause__:  # in the user's code
            traceback.print_exception(error.__cause__)
        for stream in [sys.stderr] if CONSOLE_VARIABLE in os.environ else [sys.stderr, terminal]:
            print(f"{ERROR_PREFIX}{str(error) or type(error).__name__}", file=stream, flush=True)
        raise SystemExit(1) from None
    finally:
        gc.freeze()  # spares the collection at exit
