"""How kernels are compiled, cached, timed and interrupted.

Kernels run without numba's memory runtime. They therefore cannot allocate and pay for no reference
counts: their callers hand them NumPy arrays to work in.
"""

import functools
import gc
import hashlib
import logging
import os
import pickle
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, TypeVar, cast

import llvmlite
import numba
import numpy as np
from llvmlite import ir
from numba.core import caching, cgutils, event, serialize
from numba.core.compiler_lock import global_compiler_lock
from numba.extending import intrinsic
from numba.np.ufunc import parallel

from vc.support.compiler import Kernel, Linked
from vc.support.digests import COMPILER_SETTINGS, text_digest
from vc.support.files import replacing

_Function = TypeVar("_Function", bound=Callable[..., Any])
_log = logging.getLogger("vc")
_POLL_BITS = 20
_SEAL_BYTES = hashlib.sha256().digest_size

# Casts for kernels, where a type checker may take every width for an int. Indexing with an unsigned
# number also spares the test for a negative index.
int64 = cast(Callable[[Any], int], np.int64)
uint32 = cast(Callable[[Any], int], np.uint32)
uint64 = cast(Callable[[Any], int], np.uint64)


@functools.cache
def _cache_folder() -> Path | None:
    """The first usable of: VC_CACHE_DIR, the user's cache, a private temporary folder."""
    user_cache = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    user = os.getuid() if hasattr(os, "getuid") else None
    shared = Path(tempfile.gettempdir(), f"vc-{user}")
    chosen = os.environ.get("VC_CACHE_DIR")
    for folder in (*([Path(chosen)] if chosen else []), Path(user_cache, "vc"), shared):
        try:
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            # Cached code is executed, so it must not come from a folder that another user made.
            if folder == shared and user is not None and folder.lstat().st_uid != user:
                continue
        except OSError:
            continue
        if os.access(folder, os.W_OK):
            return folder
    return None


@functools.cache
def _announce_compiling() -> None:
    _log.info("compiling kernels; this happens once, and can take up to half a minute")


def _seal(path: Path, code: bytes) -> bytes:
    """Give the checksum that a cached kernel's file starts with."""
    return hashlib.sha256(path.name.encode() + code).digest()


class _KernelCache(caching.NullCache):  # type: ignore[misc]
    """One file per kernel and signature, keyed on the sources of the kernel and its callees.

    numba's own cache misses edits to a callee in another file, ignores the compiler's settings, has
    no checksum, and has an index that concurrent processes can corrupt.
    """

    saved = 0

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function

    def _path(self, signature: Any, context: Any) -> Path | None:
        """Name the kernel's file. None if it cannot be cached, for want of a folder or a source."""
        folder = _cache_folder()
        module, name = self._function.__module__, self._function.__qualname__
        try:
            sources = text_digest(module)
        except ModuleNotFoundError:
            return None
        if folder is None:
            return None
        settings = vars(numba.config) | {"DEBUGINFO": numba.config.DEBUGINFO_DEFAULT}
        key = (
            sources,
            str(signature),
            context.codegen().magic_tuple(),
            (numba.__version__, llvmlite.__version__, numba.config.PYVERSION),
            [settings[setting] for setting in COMPILER_SETTINGS],
        )
        return folder / f"{module}.{name}-{hashlib.sha256(repr(key).encode()).hexdigest()[:24]}"

    def load_overload(self, signature: Any, context: Any) -> Any:
        if path := self._path(signature, context):
            with suppress(OSError):
                stored = path.read_bytes()
                code = stored[_SEAL_BYTES:]
                if stored[:_SEAL_BYTES] == _seal(path, code):  # damaged machine code would crash
                    return numba.core.compiler.CompileResult._rebuild(context, *pickle.loads(code))
        _announce_compiling()
        return None

    def save_overload(self, signature: Any, result: Any) -> None:
        path = self._path(signature, result.target_context)
        try:
            if path is not None:
                code = serialize.dumps(result._reduce())
                with replacing(path) as draft:
                    draft.write_bytes(_seal(path, code) + code)
                _KernelCache.saved += 1
        except OSError as error:
            _log.info("could not cache a compiled kernel: %s", error)


def kernels_saved() -> int:
    """Count the kernels that this process, or one that it was forked from, has cached."""
    return _KernelCache.saved


class _Compiling(threading.local):
    """Seconds that this thread has spent compiling or loading kernels."""

    wall = cpu = 0.0
    _depth = 0  # a kernel's callees compile within it

    def start(self) -> None:
        if self._depth == 0:
            self._since = time.perf_counter(), time.thread_time()
        self._depth += 1

    def end(self) -> None:
        self._depth -= 1
        if self._depth == 0:
            self.wall += time.perf_counter() - self._since[0]
            self.cpu += time.thread_time() - self._since[1]


_compiling = _Compiling()


class _AnyCompiling(event.Listener):  # type: ignore[misc]
    def __init__(self, tell: Callable[[bool], None]) -> None:
        self._tell, self._depth = tell, 0

    def on_start(self, _: Any) -> None:
        _compiling.start()
        self._depth += 1
        self._tell(True)

    def on_end(self, _: Any) -> None:
        _compiling.end()
        self._depth -= 1
        self._tell(self._depth > 0)


def stop_clocks_for_all_compiling(tell: Callable[[bool], None]) -> None:
    """Have `clocks` stand still while other code's numba functions compile, too.

    `tell` is called with whether numba is at work, whenever that may have changed.
    """
    event.register("numba:compiler_lock", _AnyCompiling(tell))


def wall_clock() -> float:
    """Give the first of `clocks`, without the call to the system that the second needs."""
    return time.perf_counter() - _compiling.wall


def clocks() -> tuple[float, float]:
    """Wall and CPU seconds of this thread, on clocks that stand still while it compiles."""
    return time.perf_counter() - _compiling.wall, time.thread_time() - _compiling.cpu


@contextmanager
def _jit_enabled() -> Iterator[None]:
    """Compile despite NUMBA_DISABLE_JIT, as kernels need numba's structs and integer widths."""
    with global_compiler_lock:
        was_disabled, numba.config.DISABLE_JIT = numba.config.DISABLE_JIT, 0
        try:
            yield
        finally:
            numba.config.DISABLE_JIT = was_disabled


@contextmanager
def _collector_paused() -> Iterator[None]:
    """The compiler makes millions of objects that stay, and each collection would visit all."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def kernel(function: _Function) -> _Function:
    """Compile a function that Python calls. It is cached and releases the GIL."""
    dispatcher = Kernel(function)
    dispatcher._cache = _KernelCache(function)
    compile_for = dispatcher._compile_for_args

    def compile_off_the_clock(*arguments: Any) -> Any:
        _compiling.start()
        try:
            with _jit_enabled(), _collector_paused():
                return compile_for(*arguments)
        finally:
            _compiling.end()

    dispatcher._compile_for_args = compile_off_the_clock
    return cast(_Function, dispatcher)


def inline(function: _Function) -> _Function:
    """Compile a helper into each kernel that calls it, where constant arguments fold away."""
    return cast(_Function, Linked(function, forceinline=True))


def inline_source(function: _Function) -> _Function:
    """Paste a helper into its callers. Use it for one that returns a slice."""
    return cast(_Function, Linked(function, inline="always"))


@intrinsic  # type: ignore[untyped-decorator]
def _run_signal_handlers(typing_context: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        python = context.get_python_api(builder)
        check = cgutils.get_or_insert_function(
            builder.module, ir.FunctionType(ir.IntType(32), []), "PyErr_CheckSignals"
        )
        gil = python.gil_ensure()
        status = builder.call(check, [])
        python.gil_release(gil)
        with cgutils.if_unlikely(builder, cgutils.is_not_null(builder, status)):
            context.call_conv.return_exc(builder)
        return context.get_dummy_value()

    return numba.types.none(), generate


@inline
def add_work(work: int, more: int) -> int:
    """Add to a count of steps, and let Ctrl-C through about once in a million of them."""
    total = work + more
    if (work ^ total) >> _POLL_BITS:
        _run_signal_handlers()
    return total


def read_thread_limit_again() -> None:
    """Make numba follow a `NUMBA_NUM_THREADS` that was set after its import.

    This works only until its threads have started, which our own kernels never cause.
    """
    numba.config.reload_config()
    parallel.NUM_THREADS = parallel.get_thread_count()
