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
from typing import Any, NamedTuple

import vc
from vc.algorithms import ALGORITHMS
from vc.study.config.edits import file_digest
from vc.study.config.schema import at_key
from vc.study.config.tasks import fingerprint
from vc.study.config.user_code import Function, imports_apart, is_users, load_callable
from vc.support.digests import source_digest
from vc.support.errors import InputError
from vc.support.files import short_path


class Code(NamedTuple):
    digest: str
    files: dict[str, str]  # that must not change while a study runs, with their digests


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


def _code(files: Iterable[str], folders: list[str]) -> Code:
    reached, uses_vc = _with_imports(files, folders)
    library = (*vc._HOMES, *(algorithm.module for algorithm in ALGORITHMS.values()))
    digests = {file: file_digest(file) for file in sorted(reached)}
    named = sorted((file.name, digest) for file, digest in digests.items())
    # Any other file may be one that the solver itself writes.
    programs = [file for file in digests if file.suffix == ".py" or os.access(file, os.X_OK)]
    watched = {str(short_path(file)): digests[file] for file in programs}
    return Code(fingerprint(named, uses_vc and source_digest(*library)), watched)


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
) -> tuple[list[Function], Code]:
    """The functions that those keys name, and all the code behind them."""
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
        code = _code([*files, *imported()], sys.path)
        return functions, code._replace(digest=code.digest + source_digest(*ours))


def command_code(entry: dict[str, Any], files: list[str], words: list[str], where: str) -> Code:
    """The files that a command names, and what the Python ones among them import."""
    scripts = [Path(file).resolve() for file in files if file.endswith(".py")]
    folders = [*(str(script.parent) for script in scripts), os.getcwd(), *sys.path]
    if "-m" in words[:-1] and "python" in words[0]:
        files = [*files, *_files_along(f"{words[words.index('-m') + 1]}.__main__", folders, True)]
    return _code([*files, *_named_sources(entry, where)], folders)
