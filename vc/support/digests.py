"""Digests of the package's own code, which tell when compiled code or a result is stale."""

import ast
import functools
import hashlib
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

_ROOT = Path(__file__).resolve().parents[2]
_IMPORT = re.compile(r"^from (vc[\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)
# These change no result, so editing them should rerun nothing.
_INERT = {"vc.support.errors", "vc.support.progress", "vc.support.digests"}
# Other packages hold a docstring or a registry, and a new entry there should rerun nothing.
_FOLLOWED_PACKAGES = {"vc.study.analysis.claims"}
_REMARKS = {"kind", "type_comment", "type_ignores"}


@functools.cache
def _source(module: str) -> str:
    path = _ROOT.joinpath(*module.split("."))
    path = path / "__init__.py" if module in _FOLLOWED_PACKAGES else path.with_suffix(".py")
    return path.read_text(encoding="utf-8") if path.is_file() else ""


def _digest(parts: Iterable[object]) -> str:
    return hashlib.sha256("\0".join(map(str, parts)).encode()).hexdigest()[:16]


def _imported(module: str) -> list[tuple[str, str]]:
    """Each name that the module takes from vc, after the module that it is or is in."""
    found = []
    for parent, names in _IMPORT.findall(_source(module)):
        for name in re.findall(r"\w+", re.sub("#.*", "", names)):
            home = f"{parent}.{name}" if _source(f"{parent}.{name}") else parent
            found += [(home, name)] if _source(home) and home not in _INERT else []
    return found


def _reached(modules: Iterable[str]) -> set[str]:
    reached, pending = set(), list(modules)
    while pending:
        if (module := pending.pop()) not in reached:
            reached.add(module)
            pending += [home for home, _ in _imported(module)]
    return reached


def _says_nothing(node: Any, parent: ast.AST) -> bool:
    """A docstring, or an empty piece of an f-string, which only some Pythons list."""
    if isinstance(parent, ast.JoinedStr):
        return isinstance(node, ast.Constant) and node.value == ""
    is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    return is_docstring or isinstance(node, ast.Pass)


def _outline(node: Any) -> str:
    """Like `ast.dump`, but the same in every version of Python."""
    if not isinstance(node, ast.AST):
        return ascii(node)
    parts = []
    for field, value in ast.iter_fields(node):
        items = value if isinstance(value, list) else [] if value is None else [value]
        kept = [item for item in items if not _says_nothing(item, node)]
        if kept and field not in _REMARKS:
            parts.append(f"{field}={','.join(map(_outline, kept))}")
    return f"{type(node).__name__}({';'.join(parts)})"


@functools.cache
def code_digest(source: str) -> str:
    """Leaves out comments, docstrings, layout, the order of imports and the paths within vc."""
    tree, imports, statements = ast.parse(source), set(), []
    for node in tree.body:
        if isinstance(node, ast.Import | ast.ImportFrom):
            home = getattr(node, "module", None) or ""
            home = "vc" if home.startswith("vc.") else home
            imports |= {(home, alias.name, alias.asname or "") for alias in node.names}
        elif not _says_nothing(node, tree):
            statements.append(_outline(node))
    return _digest([*sorted(imports), *statements])


def own_digest(*modules: str) -> str:
    """Hash the code of just these modules."""
    return _digest(code_digest(_source(module)) for module in modules)


@functools.cache
def source_digest(*modules: str) -> str:
    """Hash the code of the modules and of every vc module that they import, directly or not."""
    linked = [
        (own_digest(module), sorted((name, own_digest(home)) for home, name in _imported(module)))
        for module in _reached(modules)
    ]
    return _digest(sorted(linked))


@functools.cache
def text_digest(module: str) -> str:
    """As `source_digest`, but any edit changes it. It parses nothing, so a program starts fast."""
    return _digest(map(_source, sorted(_reached([module]))))
