"""The files that a user's solver or family is made of, whose change makes its results stale."""

import ast
import glob
import importlib.util
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from importlib.machinery import PathFinder
from pathlib import Path
from typing import Any

import vc
from vc.algorithms import ALGORITHMS
from vc.study.config.schema import at_key
from vc.study.config.study import fingerprint
from vc.study.config.user_code import Function, imports_apart, is_users, load_callable
from vc.support.digests import code_digest, source_digest
from vc.support.errors import InputError
from vc.support.files import sha256


def _imports(file: Path) -> Iterator[tuple[str, int]]:
    """What any statement of it may import, each with the number of dots in front."""
    with suppress(SyntaxError, ValueError):
        for node in ast.walk(ast.parse(file.read_bytes())) if file.suffix == ".py" else ():
            if isinstance(node, ast.Import):
                yield from ((alias.name, 0) for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                names = (".".join(filter(None, [node.module, a.name])) for a in node.names)
                yield from ((name, node.level) for name in names)
            elif isinstance(node, ast.Call) and ast.unparse(node.func).endswith("import_module"):
                yield from ((str(a.value), 0) for a in node.args[:1] if isinstance(a, ast.Constant))


def _files_along(name: str, folders: list[str], is_absolute: bool) -> Iterator[str]:
    """The user's files that importing a dotted name would run. This runs none of them."""
    for depth, part in enumerate(name.split(".")):
        spec = PathFinder.find_spec(part, folders) if part.isidentifier() else None
        if spec is None and is_absolute and depth == 0:  # an editable install has its own finder
            with suppress(ImportError, ValueError):
                spec = importlib.util.find_spec(part)
        if spec is None or (spec.origin and not is_users(spec.origin)):
            return
        yield from filter(None, [spec.origin])
        folders = list(spec.submodule_search_locations or ())


def _with_imports(files: Iterable[str], folders: list[str]) -> tuple[set[Path], bool]:
    """These files and the user's others that they lead to; and whether any imports vc."""
    pending, reached, uses_vc = list(files), set(), False
    while pending:
        if (file := Path(pending.pop()).resolve()) not in reached:
            reached.add(file)
            for name, dots in _imports(file):
                uses_vc |= not dots and name.partition(".")[0] == "vc"
                where = list(map(str, file.parents[dots - 1 : dots])) if dots else folders
                pending += _files_along(name, where, not dots)
    return reached, uses_vc


def _file_digest(path: Path) -> str:
    try:
        if path.suffix == ".py":
            with suppress(SyntaxError, ValueError):  # for another Python; then every byte counts
                return code_digest(importlib.util.decode_source(path.read_bytes()))
        return sha256(path)
    except OSError as error:
        raise InputError(f"cannot read {str(path)!r}: {error.strerror}") from None


def _digest(files: Iterable[str], folders: list[str]) -> str:
    reached, uses_vc = _with_imports(files, folders)
    library = (*vc._HOMES, *(algorithm.module for algorithm in ALGORITHMS.values()))
    named = sorted((file.name, _file_digest(file)) for file in reached)
    return fingerprint(named, uses_vc and source_digest(*library))


def _named_sources(entry: dict[str, Any], where: str) -> list[str]:
    """The files under `sources`. A folder stands for all in it, but for what Python caches."""
    patterns, files = entry.get("sources", []), []
    for pattern in [patterns] if isinstance(patterns, str) else patterns:
        path = os.path.expanduser(pattern)
        found = [path] if os.path.exists(path) else glob.glob(path, recursive=True)
        inside = [f for d in found for f in glob.glob(f"{glob.escape(d)}/**", recursive=True)]
        if not (found := [f for f in found + inside if os.path.isfile(f) and f[-4:] != ".pyc"]):
            with at_key(f"{where}.sources"):
                raise InputError(f"no file matches {pattern!r} from the folder snakemake runs in")
        files += found
    return files


def inspect_functions(
    entry: dict[str, Any], keys: list[str], where: str
) -> tuple[list[Function], str]:
    """The functions that those keys name, and a digest of all the code behind them."""
    functions, files, ours = [], _named_sources(entry, where), []
    with imports_apart() as imported:
        for key in keys:
            with at_key(f"{where}.{key}"):
                function, module = load_callable(entry[key])
            functions.append(function)
            if module.__name__.startswith("vc."):
                ours.append(module.__name__)
            elif file := getattr(module, "__file__", None):
                files.append(file)
        return functions, _digest([*files, *imported()], sys.path) + source_digest(*ours)


def command_digest(entry: dict[str, Any], files: list[str], words: list[str], where: str) -> str:
    """Of the files that a command names, and of what the Python ones among them import."""
    scripts = [Path(file).resolve() for file in files if file.endswith(".py")]
    folders = [*(str(script.parent) for script in scripts), os.getcwd(), *sys.path]
    if "-m" in words[:-1] and "python" in words[0]:
        files = [*files, *_files_along(f"{words[words.index('-m') + 1]}.__main__", folders, True)]
    return _digest([*files, *_named_sources(entry, where)], folders)
