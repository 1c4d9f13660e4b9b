"""The functions and files that a config names for a user's solver or family."""

import glob
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from vc.study.config.schema import at_key
from vc.study.user_functions import Function, load_callable
from vc.study.versions import distributions_of, versions_behind
from vc.support.digests import code_digest, fingerprint, imported_packages, is_users, users_files
from vc.support.errors import InputError

_SOURCE_ENDINGS = (".c", ".cc", ".cpp", ".cxx", ".rs", ".go", ".java", ".f90", ".sh", ".py")


def _users_modules(before: set[str]) -> dict[str, str]:
    """Find the file of each module of the user's that was imported since these were."""
    new = {name: sys.modules[name] for name in sys.modules.keys() - before}
    files = {name: getattr(module, "__dict__", {}).get("__file__") for name, module in new.items()}
    return {name: file for name, file in files.items() if file and is_users(file)}


@contextmanager
def _imports_apart() -> Iterator[set[str]]:
    """Forget the user's modules afterwards, as two solvers may each have a helper.py."""
    path, before = sys.path.copy(), set(sys.modules)
    # A dry run loads them too, and is to leave no file behind.
    kept_no_bytecode, sys.dont_write_bytecode = sys.dont_write_bytecode, True
    try:
        yield before
    finally:
        packages = {name.partition(".")[0] for name in _users_modules(before)}
        for name in sys.modules.keys() - before:
            if name.partition(".")[0] in packages:
                del sys.modules[name]
        sys.path[:] = path
        sys.dont_write_bytecode = kept_no_bytecode


def _named_sources(entry: dict[str, Any], where: str) -> list[str]:
    """List the files under `sources`. A folder stands for all in it, but for Python's caches."""
    patterns, files = entry.get("sources", []), []
    for pattern in [patterns] if isinstance(patterns, str) else patterns:
        path = os.path.expanduser(pattern)
        found = [path] if os.path.exists(path) else glob.glob(path, recursive=True)
        inside = [f for d in found for f in glob.glob(f"{glob.escape(d)}/**", recursive=True)]
        found = [f for f in found + inside if os.path.isfile(f) and "__pycache__" not in f]
        if not found:
            with at_key(f"{where}.sources"):
                raise InputError(f"no file matches {pattern!r} from the folder snakemake runs in")
        files += found
    return files


def _packages(files: list[str], folders: list[str], modules: list[str]) -> dict[str, str]:
    """Give the versions of the installed packages that these files and modules rest on."""
    packages = imported_packages(files, folders) | {name.partition(".")[0] for name in modules}
    return versions_behind(distributions_of(packages))


def inspect_functions(
    entry: dict[str, Any], keys: list[str], where: str
) -> tuple[list[Function], str, dict[str, str]]:
    """Load the functions that those keys name. Hash the code behind them, and list its packages."""
    functions, modules, files = [], [], _named_sources(entry, where)
    with _imports_apart() as before:
        for key in keys:
            with at_key(f"{where}.{key}"):
                function, module = load_callable(entry[key])
            functions.append(function)
            modules.append(module.__name__)
            if file := getattr(module, "__file__", None):
                files.append(file)
        files += _users_modules(before).values()
        digest = code_digest(files=files, folders=sys.path)
        return functions, digest, _packages(files, sys.path, modules)


def command_digest(entry: dict[str, Any], code: list[str], words: list[str], where: str) -> str:
    """Hash a command's programs and Python scripts, with what those import."""
    scripts = [file for file in code if file.endswith(".py")]
    folders = [*(str(Path(script).resolve().parent) for script in scripts), os.getcwd(), *sys.path]
    modules = re.findall(r"python[\d.]*\}? +(?:-\w+ +)*-m +([\w.]+)", " ".join(words))
    files = [*code, *_named_sources(entry, where)]
    files += [file for module in modules for file in users_files(f"{module}.__main__", folders)]
    inline = re.findall(r"\b(?:import|from) +(\w+)", " ".join(words))  # as after python -c
    packages = _packages(files, folders, [*modules, *inline])
    return fingerprint(code_digest(files=files, folders=folders), packages)


def build_digest(entry: dict[str, Any], words: list[str], where: str) -> str:
    """Hash a build's command, the files under `sources`, and the source files among its words."""
    named = [word for word in words if word.endswith(_SOURCE_ENDINGS) and os.path.isfile(word)]
    if not named and "sources" not in entry:
        with at_key(f"{where}.build"):
            raise InputError("add 'sources', so that the solver is built again when they change")
    return fingerprint(words, code_digest(files=[*named, *_named_sources(entry, where)]))
