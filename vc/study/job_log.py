"""What every workflow script does around its work."""

import logging
import os
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from vc.support.errors import InputError, MissingDependencyError

ERROR_PREFIX = "vc: error: "
CONSOLE_VARIABLE = "VC_CONSOLE"  # set while the console shows failures from their logs


@contextmanager
def logged(snakemake: Any) -> Iterator[None]:
    """Send standard error and vc's notes to the job's log. A failure is named at its end."""
    terminal = os.fdopen(os.dup(sys.stderr.fileno()), "w")
    Path(snakemake.log[0]).parent.mkdir(parents=True, exist_ok=True)
    with open(snakemake.log[0], "w") as log:
        os.dup2(log.fileno(), sys.stderr.fileno())
    logging.getLogger("vc").addHandler(logging.StreamHandler())
    logging.getLogger("vc").setLevel(logging.INFO)
    try:
        yield
    except Exception as error:
        if not isinstance(error, InputError | MissingDependencyError):
            traceback.print_exc()
        elif error.__cause__:  # in the user's code
            traceback.print_exception(error.__cause__)
        for stream in [sys.stderr] if CONSOLE_VARIABLE in os.environ else [sys.stderr, terminal]:
            print(f"{ERROR_PREFIX}{str(error) or type(error).__name__}", file=stream, flush=True)
        raise SystemExit(1) from None
