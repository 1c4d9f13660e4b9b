"""What every workflow script does around its work."""

import os
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from vc.support.errors import InputError, MissingDependencyError


@contextmanager
def logged(snakemake: Any) -> Iterator[None]:
    """Send standard error to the job's log. A failure is also named on the terminal."""
    terminal = os.fdopen(os.dup(sys.stderr.fileno()), "w")
    Path(snakemake.log[0]).parent.mkdir(parents=True, exist_ok=True)
    with open(snakemake.log[0], "w") as log:
        os.dup2(log.fileno(), sys.stderr.fileno())
    try:
        yield
    except Exception as error:
        if not isinstance(error, InputError | MissingDependencyError):
            traceback.print_exc()
        for stream in (sys.stderr, terminal):
            print(f"vc: error: {error or type(error).__name__}", file=stream, flush=True)
        raise SystemExit(1) from None
