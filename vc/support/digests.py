"""What a result depends on: for every kernel, solver, generator, input file and rule.

A process reads each Python file once, and both runs and hashes those bytes. So a digest is that of
the code which ran, whatever happens to the file afterwards.
"""

import io
import operator
import os
import re
import sys
import zlib
from collections.abc import Container, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from typing import Any, BinaryIO

from vc.support.errors import InputError

Pins = dict[str, list[str]]  # by file: the checksum of its bytes, and the digest of its code

PACKAGE = os.path.dirname(os.path.dirname(os.path.abspath(__file__))) + os.sep
_INERT = {"vc.support.errors", "vc.support.progress", __name__}  # these change no result
_IMPORT = r"\n[ \t]*(?:from[ \t]+([\w.]+)[ \t]*)?import\b[ \t]*(\([^)]*\)|.*)"
_IMPORT_CALL = r"""import_module\(\s*["']([\w.]+)["']"""
_REGISTERED = r'"(vc\.[\w.]+)"'  # how our registries name a module
_CHANGED = "{} changed while the study ran; run the same command again"
# The settings of numba that change the code which it makes. Each has a variable NUMBA_<name>.
COMPILER_SETTINGS = ["OPT", "LOOP_VECTORIZE", "SLP_VECTORIZE", "ENABLE_AVX", "DISABLE_INTEL_SVML"]
COMPILER_SETTINGS += ["BOUNDSCHECK", "DEBUGINFO", "EXTEND_VARIABLE_LIFETIMES", "ENABLE_PROFILING"]
COMPILER_SETTINGS += ["CPU_NAME", "CPU_FEATURES", "JIT_COVERAGE", "LLVM_REFPRUNE_PASS"]
pins: Pins = {}  # of all that `code_digest` has covered in this process
_stat_when_read = cache(os.stat)


def compiler_settings() -> dict[str, str]:
    """Give those of numba's settings that the environment changes."""
    variables = {name: f"NUMBA_{name}" for name in COMPILER_SETTINGS}
    return {name: os.environ[key] for name, key in variables.items() if key in os.environ}


def _sha256(stream: Any) -> str:
    import hashlib  # here, as `vc --help` and `import networkx` load this module and hash nothing

    return hashlib.file_digest(stream, "sha256").hexdigest()


def fingerprint(*parts: Any) -> str:
    import json

    return _sha256(io.BytesIO(json.dumps(parts, sort_keys=True).encode()))[:10]


@cache
def source(path: str) -> bytes:
    """Return a Python file's bytes as this process first read them."""
    _stat_when_read(path)
    with open(path, "rb") as stream:
        return stream.read()


@cache
def checksum(path: str) -> str:
    """Return the SHA-256 of any file as this process first read it."""
    try:
        _stat_when_read(path)
        with io.BytesIO(source(path)) if path.endswith(".py") else open(path, "rb") as stream:
            return _sha256(stream)
    except OSError as error:
        raise InputError(f"cannot read {os.path.relpath(path)!r}: {error.strerror}") from None


def is_users(path: str) -> bool:
    """Tell whether a file is no part of Python, of vc or of an installed package."""
    elsewhere = path.startswith((PACKAGE, os.path.dirname(os.__file__) + os.sep))
    return not elsewhere and not _is_installed(path) and os.path.isfile(path)


def _is_installed(path: str) -> bool:
    return bool({"site-packages", "dist-packages"} & set(path.split(os.sep)))


class Loader(SourceFileLoader):
    """Runs the bytes that `source` holds. On `sys.meta_path`, the class finds such modules."""

    loads_users_files = False

    @classmethod
    def install(cls) -> None:
        finders: list[Any] = sys.meta_path
        finders.insert(finders.index(PathFinder) if PathFinder in finders else 0, cls)

    @classmethod
    def find_spec(cls, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        if not (name.startswith("vc.") or cls.loads_users_files):
            return None
        spec = PathFinder.find_spec(name, path)
        if spec and spec.origin and type(spec.loader) is SourceFileLoader:
            file = os.path.abspath(spec.origin)
            if file.startswith(PACKAGE) or is_users(file):
                spec.loader = cls(name, file)
        return spec

    def get_data(self, path: str) -> bytes:
        return source(path) if path == self.path else super().get_data(path)

    def path_stats(self, path: str) -> dict[str, float]:
        # Python trusts bytecode that has the file's size and second, which a quick edit can keep.
        # So a checksum stands in for the time, except where pip has made the bytecode.
        date = _stat_when_read(path).st_mtime if _is_installed(path) else zlib.crc32(source(path))
        return {"mtime": date, "size": len(source(path))}


def _imports(path: str) -> Iterator[tuple[str, str]]:
    """Yield each module that a file may import, with a name that it takes from there."""
    text = re.sub("#.*", "", source(path).decode("utf-8-sig", errors="replace"))
    text = re.sub(r"\\\r?\n", " ", text)
    for module, listed in re.findall(_IMPORT, "\n" + text.replace(";", "\n").replace(":", "\n")):
        for name in re.findall(r"(?:^|[(,])\s*([\w.]+|\*)", listed):
            yield (module, name) if module else (name, "")
    for module in re.findall(_REGISTERED if path.startswith(PACKAGE) else _IMPORT_CALL, text):
        yield module, ""


@cache
def _our_file(module: str) -> str | None:
    stem = os.path.join(os.path.dirname(PACKAGE[:-1]), *module.split("."))
    return next(filter(os.path.isfile, [f"{stem}.py", os.path.join(stem, "__init__.py")]), None)


def file_of(module: str) -> str:
    """Return the file of one of vc's modules. Raise if there is none."""
    if module.partition(".")[0] == "vc" and (path := _our_file(module)):
        return path
    raise ModuleNotFoundError(f"vc has no source file for the module {module}", name=module)


def users_files(module: str, folders: Sequence[str]) -> Iterator[str]:
    """Yield the user's files that importing a module would run. This runs none of them."""
    for depth, part in enumerate(module.split(".")):
        spec = PathFinder.find_spec(part, folders) if part.isidentifier() else None
        for finder in sys.meta_path:  # an editable install has a finder of its own
            if spec is None and depth == 0 and part.isidentifier():
                spec = finder.find_spec(part, None)
        if spec is None or (spec.origin and not is_users(spec.origin)):
            return
        yield from map(os.path.abspath, filter(None, [spec.origin]))
        folders = list(spec.submodule_search_locations or ())


@cache
def _links(path: str, folders: tuple[str, ...]) -> list[tuple[str, str]]:
    """List each name that a Python file imports from vc or the user, with the file that has it."""
    links = []
    for module, name in _imports(path):
        full = f"{module}.{name}".strip(".")
        if module.partition(".")[0] == "vc":
            if not {module, full} & _INERT and (path.startswith(PACKAGE) or _our_file(module)):
                links.append((name, _our_file(full) or file_of(module)))
        elif not path.startswith(PACKAGE):
            dots = len(module) - len(module.lstrip("."))
            where = [os.path.normpath(path + dots * "/..")] if dots else folders
            links += [(name, file) for file in users_files(full, where)]
    return links


def _reached(
    files: Iterable[str], folders: tuple[str, ...], left_out: Container[str] = ()
) -> dict[str, list[tuple[str, str]]]:
    """Map these files, and all that they import directly or not, to their links."""
    reached, pending = {}, list(files)
    while pending:
        if (path := pending.pop()) not in reached:
            checksum(path)  # names a file that cannot be read
            links = _links(path, folders) if path.endswith(".py") else []
            reached[path] = [(name, home) for name, home in links if home not in left_out]
            pending += [home for _, home in reached[path]]
    return reached


def _outline(node: Any) -> str:
    """Write a syntax tree the same way in every Python, without docstrings or paths within vc."""
    kind = type(node).__name__
    if kind in ("Name", "Constant"):
        return node.id if kind == "Name" else f"<{node.value!a}>"
    if kind == "list":
        return ",".join([text for text in map(_outline, node) if text])
    if kind == "Pass" or (kind == "Expr" and type(node.value).__name__ == "Constant"):
        return ""
    if kind in ("Import", "ImportFrom"):
        home = re.sub(r"^vc\..*", "vc", getattr(node, "module", None) or "")
        return f"import({home},{sorted(map(_outline, node.names))})"
    if not hasattr(node, "_fields"):
        return ascii(node)
    if kind == "JoinedStr":  # only some Pythons list an f-string's empty pieces
        return f"f({_outline([part for part in node.values if part.value != ''])})"
    fields = [(field, getattr(node, field)) for field in node._fields]
    parts = [f"{field}=({_outline(value)})" for field, value in fields if value not in (None, [])]
    return f"{kind}({';'.join(parts)})"


@cache
def _python_digest(code: bytes) -> str:
    """Hash Python code without its comments, docstrings, layout and the order of its imports."""
    import ast

    statements = [*filter(None, map(_outline, ast.parse(code).body))]
    imports = sorted(text for text in statements if text.startswith("import("))
    return fingerprint(imports, [text for text in statements if text not in imports])


def _file_digest(path: str) -> str:
    with suppress(SyntaxError, ValueError):  # for another Python; then every byte counts
        if path.endswith(".py"):
            return _python_digest(source(path))
    return checksum(path)


def code_digest(
    *modules: str,
    files: Iterable[str] = (),
    folders: Sequence[str] = (),
    without: Iterable[str] = (),
) -> str:
    """Hash modules of vc and other files, with all that they import from vc or from `folders`.

    `without` names modules that are imported on the way, and never called.
    """
    parts, roots = [], [*map(file_of, modules), *map(os.path.abspath, files)]
    for path, links in _reached(roots, tuple(folders), set(map(file_of, without))).items():
        pins[path] = [checksum(path), _file_digest(path)]
        name = "" if path.startswith(PACKAGE) else os.path.basename(path)  # ours may move
        linked = sorted({(taken, _file_digest(home)) for taken, home in links})
        parts.append((name, _file_digest(path), linked))
    return fingerprint(sorted(parts))


def imported_packages(files: Iterable[str], folders: Sequence[str]) -> set[str]:
    """Name the packages that these files import, directly or through other files of the user's."""
    reached = _reached(map(os.path.abspath, files), tuple(folders))
    scripts = (path for path in reached if path.endswith(".py") and not path.startswith(PACKAGE))
    return {module.partition(".")[0] for path in scripts for module, _ in _imports(path)}


@cache
def text_digest(module: str) -> str:
    """Hash a module's text and that of its imports. This parses nothing, and so is fast."""
    return fingerprint([checksum(path) for path in sorted(_reached([file_of(module)], ()))])


def changed_files(pinned: Pins) -> Iterator[str]:
    """Read the files that another process has pinned, and yield those whose code is another."""
    for path, (then, digest) in pinned.items():
        if not os.path.isfile(path) or (checksum(path) != then and _file_digest(path) != digest):
            yield path


def refuse_changes(pinned: Pins) -> None:
    for path in changed_files(pinned):
        raise InputError(_CHANGED.format(os.path.relpath(path)))


class TouchedError(InputError):
    """A file was written to while it was in use. Its code may be the same again."""


def refuse_touched(paths: Iterable[str]) -> None:
    """Raise if a file was written to since this process read it, even if it was then put back."""
    state = operator.attrgetter("st_ino", "st_size", "st_ctime_ns")
    for path in paths:
        if not os.path.isfile(path) or state(os.stat(path)) != state(_stat_when_read(path)):
            raise TouchedError(_CHANGED.format(os.path.relpath(path)))


class PinnedPath(str):
    """The path of an input file, with the SHA-256 that the file must have when it is loaded."""

    sha256: str

    def checked(self, stream: BinaryIO) -> BinaryIO:
        content = stream.read()
        if _sha256(io.BytesIO(content)) != self.sha256:
            raise InputError(_CHANGED.format(self))
        return io.BytesIO(content)
