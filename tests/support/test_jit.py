"""Caching, bounds checks and interrupts, each in a process of its own."""

import copy
import os
import pickle
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import vc
from vc.algorithms.exact.fan_test import least_cut_below

pytestmark = pytest.mark.slow
ROOT = Path(__file__).resolve().parents[2]


def python(*words, cwd=ROOT, **environment):
    command = [sys.executable, *map(str, words)]
    variables = os.environ | {name: str(value) for name, value in environment.items()}
    return subprocess.run(command, cwd=cwd, env=variables, capture_output=True, text=True)


def test_a_first_call_compiles_little_says_so_and_is_cached(tmp_path):
    (tmp_path / "g.txt").write_text("1 2\n2 3\n3 1\n3 4\n")
    cache = tmp_path / "cache"
    first, second = (
        python("-m", "vc", "cut", tmp_path / "g.txt", VC_CACHE_DIR=cache) for _ in "12"
    )
    assert "compiling" in first.stderr
    assert "compiling" not in second.stderr
    assert first.stdout == second.stdout != ""
    assert {file.name.rsplit(".", 1)[0] for file in cache.iterdir()} == {
        "vc.algorithms.exact.small",
        "vc.algorithms.traversal",
    }
    for file in cache.iterdir():
        file.write_bytes(file.read_bytes()[:100])
    assert python("-m", "vc", "cut", tmp_path / "g.txt", VC_CACHE_DIR=cache).stdout == first.stdout


def test_a_pickled_graph_needs_no_other_kernels():
    graph = vc.planted_cut(50, 3, directed=True)
    vc.vertex_connectivity(graph)
    compiled = len(least_cut_below.signatures)
    for copied in (pickle.loads(pickle.dumps(graph)), copy.deepcopy(graph)):
        assert vc.vertex_connectivity(copied) == 3
    assert len(least_cut_below.signatures) == compiled > 0


def test_editing_a_callee_in_another_file_recompiles_its_caller(tmp_path):
    shutil.copytree(Path(vc.__file__).parent, tmp_path / "vc")
    (tmp_path / "vc" / "caller.py").write_text(
        "from vc.support.jit import kernel\nfrom vc.callee import value\n"
        "@kernel\ndef call():\n    return value()\n"
    )
    for number in (1, 22):
        callee = f"from vc.support.jit import kernel\n@kernel\ndef value():\n    return {number}\n"
        (tmp_path / "vc" / "callee.py").write_text(callee)
        code = "from vc.caller import call; print(call())"
        ended = python("-B", "-c", code, cwd=tmp_path, VC_CACHE_DIR=tmp_path / "cache")
        assert ended.stdout == f"{number}\n"
    assert not list((tmp_path / "vc").rglob("*.nb?"))  # so a read-only install caches too


def kernel_module(folder, number=1):
    """Put a kernel that returns this number into a copy of the package."""
    if not (folder / "vc").exists():
        shutil.copytree(Path(vc.__file__).parent, folder / "vc")
    source = f"from vc.support.jit import kernel\n@kernel\ndef value():\n    return {number}\n"
    (folder / "vc" / "little.py").write_text(source)


def call_kernel(folder, meanwhile="", **environment):
    code = f"from vc.little import value\n{meanwhile}\nprint(value())"
    return python("-B", "-c", code, cwd=folder, VC_CACHE_DIR=folder / "cache", **environment)


def test_an_edit_between_import_and_first_call_does_not_poison_the_cache(tmp_path):
    kernel_module(tmp_path, 22)
    (tmp_path / "vc" / "little.py").rename(tmp_path / "edited.py")
    kernel_module(tmp_path, 1)
    edit = "import os; os.replace('edited.py', 'vc/little.py')"
    assert call_kernel(tmp_path, meanwhile=edit).stdout == "1\n"
    assert call_kernel(tmp_path).stdout == "22\n"


@pytest.mark.parametrize("setting", ["OPT", "LOOP_VECTORIZE"])
def test_kernels_compiled_with_other_settings_are_not_used_later(setting, tmp_path):
    kernel_module(tmp_path)
    call_kernel(tmp_path, **{f"NUMBA_{setting}": 0})
    count_saved = "value(); import vc.support.jit as jit; print(jit.kernels_saved())"
    saved = [call_kernel(tmp_path, meanwhile=count_saved).stdout.split()[0] for _ in "12"]
    assert saved == ["1", "0"]


@pytest.mark.parametrize("length", [1, 512], ids=["byte", "block"])
def test_a_damaged_cached_kernel_is_compiled_again(length, tmp_path):
    kernel_module(tmp_path, 0x1234_5678)
    expected = call_kernel(tmp_path).stdout
    (file,) = (tmp_path / "cache").iterdir()
    stored = file.read_bytes()
    start = stored.index(b"\x7fELF" if sys.platform == "linux" else b"\xcf\xfa\xed\xfe")
    file.write_bytes(stored[:start] + bytes(length) + stored[start + length :])
    ended = call_kernel(tmp_path)
    assert (ended.returncode, ended.stdout) == (0, expected), ended.stderr


def test_bounds_checks_reach_cached_kernels():
    code = """
import numpy as np, vc
from vc.algorithms.separation import _mark_neighbours
from vc.graph import network_of
marks = np.zeros(9, bool)
_mark_neighbours(network_of(vc.Graph.from_edges([(0, 1)])).forward, np.array([0]), marks[:1])
"""
    assert python("-c", code, NUMBA_BOUNDSCHECK=0).returncode == 0
    assert "IndexError" in python("-c", code, NUMBA_BOUNDSCHECK=1).stderr


def test_kernels_compile_although_the_jit_is_disabled(tmp_path):
    code = """
import numba, vc
ring = [(0, 1), (1, 2), (2, 3), (3, 0)]
print(vc.vertex_connectivity(ring), type(numba.njit(lambda: 1)).__name__)
"""
    ended = python("-c", code, NUMBA_DISABLE_JIT=1, VC_CACHE_DIR=tmp_path)
    assert ended.stdout == "2 function\n", ended.stderr


def test_ctrl_c_is_raised_from_inside_a_kernel(tmp_path):
    """The other thread could not even send it if kernels held the GIL."""
    code = """
import os, signal, threading, time
import numpy as np
from vc.support.jit import add_work, kernel

@kernel
def endless(has_started):
    has_started[0], work = True, 0
    while True:
        work = add_work(work, 1)

def interrupt():
    while not has_started[0]:
        time.sleep(0.01)
    os.kill(os.getpid(), signal.SIGINT)

signal.signal(signal.SIGINT, signal.default_int_handler)
has_started = np.zeros(1, bool)
threading.Thread(target=interrupt).start()
try:
    endless(has_started)
except KeyboardInterrupt:
    print("interrupted")
"""
    assert python("-c", code, VC_CACHE_DIR=tmp_path).stdout == "interrupted\n"


def test_the_long_loops_of_each_solver_look_for_ctrl_c():
    """Counts the looks, which follow from the steps that a kernel takes and not from the time."""
    code = """
import ctypes, llvmlite.binding, vc
from vc.generators.random_graphs import random_regular
looks = []
look = ctypes.CFUNCTYPE(ctypes.c_int)(lambda: looks.append(1) or 0)
address = ctypes.cast(look, ctypes.c_void_p).value
llvmlite.binding.add_symbol("PyErr_CheckSignals", address)
for algorithm, n in (("hrg", 2000), ("local1", 3000), ("local2+", 10_000), ("exact", 500_000)):
    graph = random_regular(n, 8, 0)
    looks.clear()
    vc.vertex_connectivity(graph, algorithm=algorithm, seed=0)
    print(len(looks))
"""
    ended = python("-c", code)
    assert [int(looks) >= 10 for looks in ended.stdout.split()] == 4 * [True], ended
