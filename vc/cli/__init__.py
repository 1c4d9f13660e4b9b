"""The `vc` command. Results go to standard output; notes, progress and errors to standard error."""

import importlib
import io
import os
import sys
from collections.abc import Sequence

from vc.cli.parser import build_parser
from vc.cli.terminal import reporting
from vc.support.errors import InputError, LackingWeightError, MissingDependencyError, VcFaultError
from vc.support.words import printable


def main(argv: Sequence[str] | None = None) -> int:
    arguments = build_parser().parse_args(argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # for names that the terminal lacks
    try:
        with reporting():
            status = importlib.import_module(f"vc.cli.commands.{arguments.command}").run(arguments)
        sys.stdout.flush()
        return status or 0
    except LackingWeightError as error:
        problem = f"{error}; --default-weight X gives one to all such vertices"
    except (InputError, MissingDependencyError, VcFaultError) as error:
        problem = str(error)
    except BrokenPipeError:  # the reader has seen enough, as with `| head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except OSError as error:
        problem = f"{error.filename}: {error.strerror}" if error.filename else str(error)
    except MemoryError:
        problem = "out of memory; the graph is too large for this machine"
    except KeyboardInterrupt:
        print("vc: interrupted", file=sys.stderr)
        return 130
    print(f"vc: error: {printable(problem)}", file=sys.stderr)
    return 1
