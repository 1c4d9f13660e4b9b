"""Each private part of numba that we use still has its effect. test_jit.py has the cache."""

import time
from typing import NamedTuple

import numba
import numpy as np
import pytest
from numba.core import codegen
from numba.extending import overload

from vc.algorithms.network import frozen_adjacency
from vc.support import compiler as ours
from vc.support.jit import clocks, inline, kernel


def test_kernels_count_no_references():
    def longer(first, second):
        chosen = first if len(first) > len(second) else second
        return chosen[1:][0]

    counted, uncounted = numba.njit(longer), kernel(longer)
    for function, has_counts in ((counted, True), (uncounted, False)):
        assert function(np.arange(3), np.arange(2)) == 1
        (code,) = function.inspect_llvm().values()
        assert ("NRT_decref" in code) == has_counts


def test_the_idle_passes_exist_and_do_not_run():
    def passes_run(function):
        function()
        (result,) = function.overloads.values()
        return {name.partition("_")[2] for name in result.metadata["pipeline_times"]["nopython"]}

    assert passes_run(numba.njit(lambda: 1)) - passes_run(kernel(lambda: 1)) == ours._IDLE_PASSES


def test_our_named_tuples_are_passed_in_one_piece():
    class Other(NamedTuple):
        offsets: np.ndarray
        targets: np.ndarray

    rows = frozen_adjacency(np.zeros(2, np.int64), np.zeros(1, np.uint32))
    function = kernel(lambda rows: len(rows.targets))
    assert function(rows) == function(Other(*rows)) == 1
    context = function.targetctx
    counts = [len(context.get_arg_packer(types).argument_types) for types in function.signatures]
    assert counts == [1, 14]


@pytest.mark.parametrize(
    "step", ["_optimize_functions", "_optimize_final_module", "_finalize_final_module"]
)
def test_a_helper_is_spared_numbas_own_optimising_and_machine_code(step, monkeypatch):
    libraries, original = [], getattr(codegen.JITCodeLibrary, step)

    def noting(library, *arguments):
        libraries.append(library.name)
        return original(library, *arguments)

    monkeypatch.setattr(codegen.JITCodeLibrary, step, noting)
    for decorate, name in ((numba.njit, "usual_helper"), (inline, "our_helper")):
        function = lambda: 1  # noqa: E731
        function.__qualname__ = name
        helper = decorate(function)
        assert kernel(lambda: helper())() == 1  # noqa: B023
    assert ("usual_helper" in libraries, "our_helper" in libraries) == (True, False)


def test_one_version_of_a_helper_serves_all_constants_and_writable_arrays():
    helper = inline(lambda values, index: values[index])
    caller = kernel(lambda frozen, writable: helper(frozen, 0) + helper(writable, 1))
    frozen = np.arange(2)
    frozen.flags.writeable = False
    assert caller(frozen, np.arange(2)) == 1
    assert len(helper.signatures) == 1


def test_a_kernel_that_a_kernel_calls_is_only_linked_in():
    inner = kernel(lambda: 1)
    assert kernel(lambda: inner())() == 1
    assert (len(inner.signatures), len(inner._twin.signatures)) == (0, 1)


def test_the_clocks_stand_still_while_a_kernel_compiles():
    def one(): ...

    @overload(one)
    def slow_to_compile():
        time.sleep(0.2)
        return lambda: 1

    behind = time.perf_counter() - clocks()[0]
    assert kernel(lambda: one())() == 1
    assert time.perf_counter() - clocks()[0] - behind > 0.1
