"""The solvers that a config can name: ours, the ready-made peers, and the user's own."""

import dataclasses
import importlib
import importlib.util
import re
import shutil
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from vc.algorithms import ALGORITHMS
from vc.algorithms.paper.options import AS_PUBLISHED
from vc.study.config.study import Solver, fingerprint
from vc.support.digests import code_digest, own_digest, source_digest
from vc.support.errors import InputError
from vc.support.files import sha256

_READY = {
    "igraph": "vc.study.running.baselines.peers:igraph_connectivity",
    "networkx": "vc.study.running.baselines.peers:networkx_connectivity",
    "blocks": "vc.study.running.baselines.yardsticks:blocks",
    "igraph-blocks": "vc.study.running.baselines.peers:igraph_blocks",
    "plain-fan": "vc.study.running.baselines.plain_fan:plain_fan",
    "traversal": "vc.study.running.baselines.yardsticks:traversal",
}
# networkx takes digraphs, but gets their connectivity wrong.
_UNDIRECTED_ONLY = {"networkx", "blocks", "igraph-blocks", "plain-fan"}
_MEASURING = [
    f"vc.study.running.{module}"
    for module in ("adapters", "memory_state", "processes", "watch", "worker", "yardstick")
]
_SIZE_ALONE = r"^\s*(?P<size>\d+)\s*$"


def builtin_solvers(as_published: bool = False) -> dict[str, Solver]:
    measuring = own_digest(*_MEASURING)
    solvers = {
        name: Solver(name, "algorithm", name, source_digest(algorithm.module) + measuring)
        for name, algorithm in ALGORITHMS.items()
    }
    for name, options in AS_PUBLISHED.items() if as_published else ():
        solvers[name] = dataclasses.replace(solvers[name], options=options)
    for name, target in _READY.items():
        digest = source_digest(target.partition(":")[0]) + measuring
        solvers[name] = Solver(name, "callable", target, digest, "", name not in _UNDIRECTED_ONLY)
    return solvers


def fill(word: str, values: dict[str, object]) -> str:
    """Replace the placeholders that `values` names. Other braces are text."""
    return re.sub(r"\{(\w+)\}", lambda match: str(values.get(match[1], match[0])), word)


def load_callable(target: str) -> tuple[Callable[..., Any], str | None]:
    """The function for "file.py:name" or "module:name", and the file that it is in."""
    home, _, name = target.rpartition(":")
    try:
        if home.endswith(".py"):
            path = Path(home).expanduser().resolve(strict=True)
            sys.path.append(str(path.parent))
            spec = importlib.util.spec_from_file_location(f"solver_{fingerprint(home)}", path)
            assert spec
            assert spec.loader
            module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
            spec.loader.exec_module(module)
        else:
            sys.path.append(str(Path.cwd()))
            module = importlib.import_module(home)
    except Exception as error:  # the user's code can raise anything
        raise InputError(f"cannot load {home}: {type(error).__name__}: {error}") from None
    if not callable(function := getattr(module, name, None)):
        raise InputError(f"{home} has no function {name!r}")
    return function, module.__file__


def _file_digest(path: str) -> str:
    if path.endswith(".py"):
        with suppress(SyntaxError, ValueError):  # for another Python; then every byte counts
            return code_digest(importlib.util.decode_source(Path(path).read_bytes()))
    return sha256(path)


def _command_solver(entry: dict[str, Any], folder: str | None) -> Solver:
    words = list(map(str, entry["command"]))
    if not any("{graph}" in word for word in words):
        raise InputError("the command must take the edge list; add the word '{graph}'")
    if folder is None and any("{folder}" in word for word in words):
        raise InputError("the command uses {folder}; name it with --config solver_folder=PATH")
    words = [fill(word, {"folder": Path(folder or "").expanduser().absolute()}) for word in words]
    program = sys.executable if words[0] == "{python}" else shutil.which(words[0])
    if program is None:
        raise InputError(f"no program {words[0]!r}; give its path, and make it executable")
    scripts = [word for word in words[1:] if len(word) < 255 and Path(word).is_file()]
    if words[0] == "{python}" and words[1].endswith(".py") and words[1] not in scripts:
        raise InputError(
            f"no file {words[1]!r}; paths start from the folder that snakemake runs in"
        )
    output = entry.get("output", _SIZE_ALONE)
    try:
        groups = re.compile(output).groupindex
    except re.error as error:
        raise InputError(f"output is not a regular expression: {error}") from None
    if not {"size", "cut"} & set(groups):
        raise InputError(r"output needs a group (?P<size>\d+) or (?P<cut>...)")
    files = scripts if words[0] == "{python}" else [program, *scripts]
    digest = fingerprint(list(map(_file_digest, files)), own_digest(*_MEASURING))
    return Solver(entry["name"], "command", words, digest, output)


def outside_solver(entry: dict[str, Any], folder: str | None) -> Solver:
    if "command" in entry:
        return _command_solver(entry, folder)
    _, file = load_callable(entry["callable"])
    digest = fingerprint(file and _file_digest(file), own_digest(*_MEASURING))
    return Solver(entry["name"], "callable", entry["callable"], digest)
