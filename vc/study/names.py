"""The names of solvers and columns, and how they are spelt for people."""

import json
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from vc.algorithms import ALGORITHMS
from vc.study.columns import COUNTED, GIVEN, OPTION, SYMBOLS
from vc.study.measuring.solver import Solver
from vc.support.privacy import public

TOLD_KAPPA = " (told κ)"
_ON_AXES = {"n": "vertices n", "m": "edges m", "kappa": "connectivity κ", "side": "small side |L|"}


def setting_text(value: Any) -> str:
    """Spell a value as a config does."""
    return json.dumps(value) if isinstance(value, bool | None) else str(value)


def option_text(options: Mapping[str, Any]) -> str:
    return ",".join(f"{name}={setting_text(value)}" for name, value in options.items())


@dataclass(frozen=True, order=True)
class SolverName:
    """What tells a solver from the others. It prints as lean(budget=2,order=scan) [laptop]."""

    stem: str  # its name in the config
    options: tuple[tuple[str, str], ...] = ()  # those that are swept, each with its value
    study: str = ""  # only where several studies are set side by side

    @classmethod
    def of(cls, solver: Solver) -> "SolverName":
        swept = ((option, setting_text(public(solver.options[option]))) for option in solver.swept)
        return cls(solver.name, tuple(swept))

    def without(self, option: str) -> "SolverName":
        return replace(self, options=tuple(pair for pair in self.options if pair[0] != option))

    def in_study(self, study: str) -> "SolverName":
        return replace(self, study=study)

    def is_named(self, wanted: Iterable[str]) -> bool:
        """Tell whether a config means this solver. A name without options means all its values."""
        return not {self.stem, str(self.in_study(""))}.isdisjoint(wanted)

    def __str__(self) -> str:
        options = f"({option_text(dict(self.options))})" if self.options else ""
        return self.stem + options + self.study_suffix

    @property
    def study_suffix(self) -> str:
        return f" [{self.study}]" if self.study else ""


def number_or_text(text: str) -> int | float | str:
    """Read a number if it is spelt as Python spells it, so that 1.10 stays apart from 1.1."""
    for kind in (int, float):
        with suppress(ValueError):
            if str(number := kind(text)) == text:
                return number
    return text


def names_for(solvers: Iterable[SolverName]) -> list[str]:
    """List the names by which a config can ask for these solvers."""
    return list({text: None for name in solvers for text in (name.stem, str(name))})


def _as_in_config(key: str) -> str:
    """Take a solver's name as a legend spells it too, such as "HRG" or "probe (tries=4)"."""
    key = re.sub(r" (?=\(\w+=)|(?<=,) (?=\w+=)", "", key)
    return key.lower() if key.isupper() and key.lower() in ALGORITHMS else key


class Labels:
    """Spells names for tables, figures and sentences, with the config's `labels` first."""

    def __init__(self, given: dict[str, str] | None = None, deciders: Iterable[str] = ()) -> None:
        """`deciders` are the solvers that were told κ, which no label can hide."""
        self._deciders = set(deciders)
        self._given = {str(key): str(label) for key, label in (given or {}).items()}
        # A key that is spelt as in the config wins over one that is spelt as in a legend.
        self._key_of = {_as_in_config(key): key for key in reversed(self._given)}
        self._key_of |= {key: key for key in self._given}
        self._used: set[str] = set()

    def _find(self, name: str, otherwise: str = "") -> str:
        if name not in self._key_of:
            return otherwise
        self._used.add(self._key_of[name])
        return self._given[self._key_of[name]]

    def unused(self) -> list[str]:
        """List the config's keys that have named nothing so far."""
        return [key for key in self._given if key not in self._used]

    def solver(self, name: SolverName) -> str:
        suffix = (TOLD_KAPPA if name.stem in self._deciders else "") + name.study_suffix
        if name.options and (whole := self._find(str(name.in_study("")))):
            return whole + suffix
        is_acronym = name.stem in ALGORITHMS and name.stem != "exact"
        stem = self._find(name.stem, name.stem.upper() if is_acronym else name.stem)
        options = ", ".join(f"{self.column(key)}={value}" for key, value in name.options)
        return stem + (f" ({options})" if options else "") + suffix

    def _graph_parts(self, graph: str) -> list[str]:
        """Spell the family and each parameter in a graph's label, such as "beads count=5"."""
        family, *settings = re.split(r" (?=[^ =]+=)", graph)
        keys = {symbol: key for key, symbol in SYMBOLS.items()}
        spelt = [self._find(family, family)]
        for key, _, value in (setting.partition("=") for setting in settings):
            spelt.append(f"{self._find(keys.get(key, key), key)}={value}")
        return spelt

    def graph(self, graph: str) -> str:
        return " ".join(self._graph_parts(graph))

    def graphs_apart(self, graphs: Iterable[str]) -> dict[str, str]:
        """Spell each of these graphs with only those parameters in which they differ."""
        parts = {graph: self._graph_parts(graph) for graph in set(graphs)}
        shared = set.intersection(*map(set, parts.values())) if parts else set()
        short = {graph: " ".join(p for p in own if p not in shared) for graph, own in parts.items()}
        is_clear = len(set(short.values())) == len(short) and all(short.values())
        return short if is_clear else {graph: self.graph(graph) for graph in parts}

    def _label(self, column: str) -> str:
        """Find the config's label for a column, which may have had a word put in front."""
        plain = re.sub(f"^({GIVEN}|{COUNTED}|{OPTION})", "", column)
        return self._find(column, self._find(plain))

    def column(self, column: str) -> str:
        return self._label(column) or SYMBOLS.get(column) or column.removeprefix(OPTION)

    def axis(self, column: str) -> str:
        usual = _ON_AXES.get(column, column.replace(GIVEN, "parameter ").removeprefix(OPTION))
        return self._label(column) or usual
