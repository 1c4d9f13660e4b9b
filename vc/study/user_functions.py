"""Loading a user's functions, following their use of files, and naming the line of an error."""

import importlib
import importlib.util
import inspect
import os
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from types import ModuleType
from typing import Any

from vc.support.digests import Loader, fingerprint, is_users
from vc.support.errors import InputError, unknown
from vc.support.files import short_path

Function = Callable[..., Any]
READS, WRITES, RUNS = "r", "w", "x"  # what a function does with a file, or with a command
_WRITING = os.O_WRONLY | os.O_CREAT | os.O_TRUNC
# The events of Python's audit hooks that start a program or load a file, with their words' place.
_RUNNING = {"subprocess.Popen": 1, "os.posix_spawn": 1, "os.exec": 1, "os.system": 0}
_RUNNING |= {"ctypes.dlopen": 0, "sqlite3.connect": 0}


def _place(file: str, line: int | None) -> str:
    return f"{short_path(file)}, line {line}"


def place_of(function: Function) -> str:
    """Say where a function is defined."""
    function = inspect.unwrap(function)
    code = getattr(function, "__code__", None)
    name = getattr(function, "__name__", type(function).__name__)
    return _place(code.co_filename, code.co_firstlineno) if code else name


def _account(error: BaseException, otherwise: str) -> str:
    """The cause, after the last line of the user's that led to it."""
    frames = [f for f in traceback.extract_tb(error.__traceback__) if is_users(f.filename)]
    place = _place(frames[-1].filename, frames[-1].lineno) if frames else otherwise
    if isinstance(error, SyntaxError) and is_users(error.filename or ""):
        return f"{_place(str(error.filename), error.lineno)}: SyntaxError: {error.msg}"
    kind = "" if isinstance(error, InputError) else f"{type(error).__name__}: "
    return f"{place}: {kind}{error}".removesuffix(": ")


@contextmanager
def blaming(place: str, circumstance: str = "") -> Iterator[None]:
    """Turn whatever a user's code raises into one line. `place` serves if no line of theirs did."""
    try:
        yield
    except MemoryError:
        raise
    except (Exception, SystemExit) as error:
        raise InputError(_account(error, place) + circumstance) from error


def _import(home: str) -> ModuleType:
    """Import a module as Python runs a script: its own folder comes first, then the study's."""
    is_file = home.endswith(".py")
    path = Path(home).expanduser().resolve()
    if is_file and not path.is_file():
        raise InputError("no such file; paths start from the folder that snakemake runs in")
    sys.path[:0] = [str(path.parent), os.getcwd()] if is_file else [os.getcwd()]
    importlib.invalidate_caches()
    Loader.loads_users_files = True
    if not is_file:
        return importlib.import_module(home)
    # Under its own name, a pool that spawns its workers can import it again.
    name, taken = path.stem, sys.modules.get(path.stem)
    is_free = "." not in name and name not in sys.stdlib_module_names and taken is None
    if not (is_free or getattr(taken, "__file__", None) == str(path)):
        name = f"solver_{fingerprint(str(path))}"
    if name not in sys.modules:  # a solver and its `prepare` may share globals
        loader = Loader(name, str(path))
        spec = importlib.util.spec_from_file_location(name, path, loader=loader)
        assert spec
        sys.modules[name] = importlib.util.module_from_spec(spec)
        loader.exec_module(sys.modules[name])
    return sys.modules[name]


def load_callable(target: str) -> tuple[Function, ModuleType]:
    """The function for "file.py:name" or "module:name", and its module."""
    home, _, name = target.rpartition(":")
    with blaming(f"cannot load {home}"):
        module = _import(home)
    if not callable(function := getattr(module, name, None)):
        own = [
            n for n, v in vars(module).items() if getattr(v, "__module__", "") == module.__name__
        ]
        hint = unknown("function", name, own).partition(". ")[2] if own else ""
        raise InputError(f"{home} has no function {name!r}. {hint}".strip())
    return function, module


def signature_of(function: Function) -> inspect.Signature:
    """A compiled function may not tell, and is then taken to accept anything."""
    with suppress(TypeError, ValueError):
        return inspect.signature(function)
    return inspect.signature(lambda *arguments, **options: None)


def accepted(function: Function, options: dict[str, Any]) -> dict[str, Any]:
    """Keep the options for which a function has a parameter."""
    parameters = signature_of(function).parameters
    takes_any = any(p.kind is p.VAR_KEYWORD for p in parameters.values())
    return {name: value for name, value in options.items() if takes_any or name in parameters}


def follow_files(note: Callable[[str, str], object]) -> None:
    """Have `note` called once for each file that this process uses, and for each command."""
    seen, here = set(), os.getcwd()

    def hook(event: str, arguments: tuple[Any, ...]) -> None:
        if event == "open" and not isinstance(arguments[0], int):
            path = os.path.abspath(os.fsdecode(arguments[0]))
            if not path.startswith(here):
                return
            use = WRITES if arguments[2] & _WRITING else READS, path
        elif event in _RUNNING:
            given = arguments[_RUNNING[event]]
            words = list(given) if isinstance(given, list | tuple) else [given]
            words += arguments[2:3] if event == "subprocess.Popen" else ()  # its folder
            texts = (word for word in words if isinstance(word, str | bytes | os.PathLike))
            use = RUNS, " ".join(map(os.fsdecode, texts))
        else:
            return
        if use not in seen:
            seen.add(use)
            note(*use)

    sys.addaudithook(hook)
