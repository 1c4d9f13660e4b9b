"""The names of solvers and columns: taking one apart, and spelling it for people."""

import re
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

from vc.algorithms import ALGORITHMS
from vc.study.columns import COUNTED, GIVEN, OPTION, SYMBOLS

TOLD_KAPPA = " (told κ)"
_ON_AXES = {"n": "vertices n", "m": "edges m", "kappa": "connectivity κ", "side": "small side |L|"}


class SolverName(NamedTuple):
    """The parts of lean(budget=2,order=scan) [laptop]."""

    stem: str
    options: dict[str, str]  # those that are swept
    study: str = ""  # only where several studies are set side by side

    @classmethod
    def of(cls, name: str) -> "SolverName":
        parts = re.fullmatch(r"([^( ]*)(?:\((.*)\))?(?: \[(.*)\])?", name, re.DOTALL)
        if parts is None:
            return cls(name, {})
        settings = re.split(r",(?=\w+=)", parts[2]) if parts[2] else []  # a value may have commas
        options = {key: value for key, _, value in (text.partition("=") for text in settings)}
        return cls(parts[1], options, parts[3] or "")

    def without(self, option: str) -> "SolverName":
        return self._replace(options={k: v for k, v in self.options.items() if k != option})

    def __str__(self) -> str:
        options = ",".join(f"{key}={value}" for key, value in self.options.items())
        return self.stem + (f"({options})" if options else "") + self.study_suffix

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


def is_named(solver: str, wanted: str) -> bool:
    """Tell whether a config's name stands for this solver. One without options stands for all."""
    name = SolverName.of(solver)
    return wanted in (name.stem, str(name._replace(study="")))


def names_for(solvers: list[str]) -> dict[str, None]:
    """List the names by which a config can ask for these solvers, for `check_known`."""
    return dict.fromkeys([*(SolverName.of(solver).stem for solver in solvers), *solvers])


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

    def solver(self, solver: str) -> str:
        name = SolverName.of(solver)
        suffix = (TOLD_KAPPA if name.stem in self._deciders else "") + name.study_suffix
        if name.options and (whole := self._find(str(name._replace(study="")))):
            return whole + suffix
        is_acronym = name.stem in ALGORITHMS and name.stem != "exact"
        stem = self._find(name.stem, name.stem.upper() if is_acronym else name.stem)
        options = ", ".join(f"{self.column(key)}={value}" for key, value in name.options.items())
        return stem + (f" ({options})" if options else "") + suffix

    def solvers_in(self, text: str, solvers: list[str]) -> str:
        """Spell each of these solvers where a text of ours names it."""
        if not solvers:
            return text
        names = "|".join(map(re.escape, sorted(solvers, key=len, reverse=True)))
        return re.sub(rf"(?:^|(?<=of )|(?<=, ))({names})(?=$|[ ,])", self._spelt, text)

    def _spelt(self, match: re.Match[str]) -> str:
        return self.solver(match[1])

    def graph(self, graph: str) -> str:
        """Spell the family and the parameters in a graph's label, such as "beads count=5"."""
        family, *settings = re.split(r" (?=[^ =]+=)", graph)
        keys = {symbol: key for key, symbol in SYMBOLS.items()}
        spelt = [self._find(family, family)]
        for key, _, value in (setting.partition("=") for setting in settings):
            spelt.append(f"{self._find(keys.get(key, key), key)}={value}")
        return " ".join(spelt)

    def _label(self, column: str) -> str:
        """Find the config's label for a column, which may have had a word put in front."""
        plain = re.sub(f"^({GIVEN}|{COUNTED}|{OPTION})", "", column)
        return self._find(column, self._find(plain))

    def column(self, column: str) -> str:
        return self._label(column) or SYMBOLS.get(column) or column.removeprefix(OPTION)

    def axis(self, column: str) -> str:
        usual = _ON_AXES.get(column, column.replace(GIVEN, "parameter ").removeprefix(OPTION))
        return self._label(column) or usual
