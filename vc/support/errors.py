"""The errors that users can mend themselves."""

import importlib
import operator
from collections.abc import Iterable
from types import ModuleType
from typing import Any


class InputError(ValueError):
    """A graph, file, argument or config that vc cannot use. The message names the cause."""


class UnavailableError(InputError):
    """A file could not be had just now."""


class LackingWeightError(InputError):
    """A vertex has no weight, or a negative one. The command has a flag for that."""


class ProofTooLargeError(InputError):
    """A proof would pass its limit, or would not fit into memory."""


class VcFaultError(RuntimeError):
    """vc has caught itself in a wrong result."""

    def __str__(self) -> str:
        return f"{super().__str__()}. This is a fault of vc; please report it, with the graph"


class MissingDependencyError(ImportError):
    """An optional library is needed. The message gives the command that installs it."""


def optional_import(module: str, purpose: str, distribution: str = "") -> ModuleType:
    """Import an optional library, or say how to install it."""
    package = module.partition(".")[0]
    try:
        return importlib.import_module(module)
    except ModuleNotFoundError as error:
        if (error.name or "").partition(".")[0] != package:
            raise
        command = f"python -m pip install {distribution or package.replace('_', '-')}"
        message = f"{purpose} needs {package}. Install it with: {command}"
        raise MissingDependencyError(message) from None


def unknown(kind: str, name: object, known: Iterable[str]) -> str:
    """Say that a name is not one of those known, and which was probably meant."""
    import difflib  # every `import networkx` loads this module

    choices = list(known)
    close = difflib.get_close_matches(str(name).lower(), [choice.lower() for choice in choices], 1)
    meant = [choice for choice in choices if choice.lower() in close]
    hint = f"Did you mean {meant[0]!r}? " if meant else ""
    return f"unknown {kind} {name!r}. {hint}Choose from: {', '.join(choices)}"


def unknown_attribute(owners: str, name: object, known: Iterable[object]) -> str:
    """Say that a graph's "vertices" or "edges" have no attribute of that name."""
    if choices := list(map(str, known)):
        return unknown(f"attribute of the {owners}", name, choices)
    return f"the graph's {owners} have no attributes, so none called {name!r}"


def whole_number(name: str, value: Any, minimum: int = 0) -> int:
    """Check an integer argument."""
    try:
        number = operator.index(value)
    except TypeError:
        raise InputError(f"{name} must be a whole number, not {value!r}") from None
    if number < minimum:
        raise InputError(f"{name} must be at least {minimum}, not {number}")
    return number
