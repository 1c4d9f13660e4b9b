"""Sparing numba's compiler the work that no one uses.

numba optimises each function together with all that it calls, and makes machine code of the lot. So
a helper five calls deep is optimised six times. Here only a function that Python calls gets that.
"""

from collections.abc import Callable
from types import SimpleNamespace
from typing import Any

from numba.core import codegen, compiler, registry, types
from numba.core.datamodel import default_manager, models

_OPTIONS: dict[str, Any] = {
    "nopython": True,
    "_nrt": False,
    "error_model": "numpy",
    "no_cfunc_wrapper": True,
}
# For closures, `with` and whole-array arithmetic, of which kernels have none.
_IDLE_PASSES = {"inline_closure_likes", "with_lifting", "nopython_rewrites"}


class _WholeTuple(models.TupleModel):  # type: ignore[misc]
    """Passed in one piece. numba would take it apart into seven numbers an array, at each call."""

    def get_argument_type(self) -> Any:
        return self.get_value_type()

    def as_argument(self, builder: Any, value: Any) -> Any:
        return value

    from_argument = as_argument


def _tuple_model(manager: Any, kind: Any) -> Any:
    is_ours = kind.instance_class.__module__.startswith("vc.")
    return (_WholeTuple if is_ours else models.TupleModel)(manager, kind)


default_manager.register(types.NamedTuple, _tuple_model)


class _Library(codegen.JITCodeLibrary):  # type: ignore[misc]
    def _optimize_functions(self, module: Any) -> None:
        """Tidy each once, and not in every caller. numba would also set up for each declaration."""
        module.data_layout = self._codegen._data_layout
        for function in module.functions:
            if not function.is_declaration:
                builder = self._codegen._pass_builder(opt=1)
                builder.getFunctionPassManager().run(function, builder)


class _LinkedLibrary(_Library):
    """Code that is only ever linked into its callers."""

    codegen = SimpleNamespace(set_env=lambda name, environment: None)

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


class _Compiler(compiler.Compiler):  # type: ignore[misc]
    library_class = _Library

    def define_pipelines(self) -> list[Any]:
        (pipeline,) = super().define_pipelines()
        pipeline.passes = [step for step in pipeline.passes if step[0].name() not in _IDLE_PASSES]
        pipeline.finalize()
        return [pipeline]

    def compile_extra(self, function: Callable[..., Any]) -> Any:
        state = self.state
        state.library = self.library_class(state.targetctx.codegen(), function.__qualname__)
        state.library.enable_object_caching()
        return super().compile_extra(function)


class _LinkedCompiler(_Compiler):
    library_class = _LinkedLibrary


def _serves(known: Any, given: Any) -> bool:
    """Code that only reads an array also takes one that could be written."""
    return known in (given, isinstance(given, types.Array) and given.copy(readonly=True))


class Linked(registry.CPUDispatcher):  # type: ignore[misc]
    """A function that only compiled code can call."""

    def __init__(self, function: Callable[..., Any], **options: bool | str) -> None:
        options = {**_OPTIONS, "no_cpython_wrapper": True, **options}
        super().__init__(function, targetoptions=options, pipeline_class=_LinkedCompiler)

    def get_call_template(self, args: Any, kws: Any) -> Any:
        """Choose one version for all constants, where numba would make one for each."""
        given = list(map(types.unliteral, args))
        serving = (known for known in self.signatures if all(map(_serves, known, given)))
        return super().get_call_template(next(serving, given), kws)


class Kernel(registry.CPUDispatcher):  # type: ignore[misc]
    """A function that Python can call. Compiled code calls a linked twin of it."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._twin = Linked(function, forceinline=False)
        options = {**_OPTIONS, "nogil": True, "forceinline": False}
        super().__init__(function, targetoptions=options, pipeline_class=_Compiler)

    @property
    def _numba_type_(self) -> Any:
        return types.Dispatcher(self._twin)
