"""Digests of the package's own code, which tell when compiled code or a result is stale."""

import functools
import hashlib
import re
from collections.abc import Iterable
from pathlib import Path

_ROOT = Path(__file__).resolve().parents[2]
_IMPORT = re.compile(r"^from (vc[\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)
# These change no result, so editing them should rerun nothing.
_INERT = {"vc.support.errors", "vc.support.progress", "vc.support.digests"}
# Other packages hold a docstring or a registry, and a new entry there should rerun nothing.
_FOLLOWED_PACKAGES = {"vc.study.analysis.claims"}


@functools.cache
def _source(module: str) -> str:
    path = _ROOT.joinpath(*module.split("."))
    path = path / "__init__.py" if module in _FOLLOWED_PACKAGES else path.with_suffix(".py")
    return path.read_text(encoding="utf-8") if path.is_file() else ""


def _digest(texts: Iterable[str]) -> str:
    return hashlib.sha256("\0".join(texts).encode()).hexdigest()[:16]


def own_digest(*modules: str) -> str:
    """Hash just these modules."""
    return _digest(map(_source, modules))


@functools.cache
def source_digest(*modules: str) -> str:
    """Hash the modules with every vc module that they import, directly or not."""
    sources: dict[str, str] = {}
    pending = list(modules)
    while pending:
        module = pending.pop()
        if module in sources or module in _INERT:
            continue
        sources[module] = _source(module)
        for parent, names in _IMPORT.findall(sources[module]):
            named = [parent, *(f"{parent}.{name}" for name in re.findall(r"\w+", names))]
            pending += filter(_source, named)
    return _digest(sources[module] for module in sorted(sources))
