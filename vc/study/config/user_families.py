"""The families of graphs that are functions of the user's."""

import inspect
import re
from typing import Any, NamedTuple

from vc.study.columns import parameter_column
from vc.study.config.schema import at_key
from vc.study.config.study import GraphRecipe, UserGenerator
from vc.study.config.user_code import inspect_functions
from vc.study.names import setting_text
from vc.study.user_functions import place_of, signature_of
from vc.support.digests import fingerprint
from vc.support.errors import InputError
from vc.support.privacy import public

_GUESSED_N = 1000


class UserFamily(NamedTuple):
    name: str
    generator: UserGenerator
    parameters: dict[str, Any]  # each with its default, which may be `inspect.Parameter.empty`
    takes_any: bool
    is_random: bool
    place: str

    def recipes(self, given: dict[str, Any], graphs: int) -> list[GraphRecipe]:
        """Plain defaults are filled in, so that spelling one out names the same graphs."""
        plain = {k: v for k, v in self.parameters.items() if isinstance(v, int | float | str)}
        merged: dict[str, Any] = plain | given
        values = {name: merged[name] for name in [*self.parameters, *given] if name in merged}
        shown = [f"{k}={setting_text(public(v))}" for k, v in values.items()]
        readable = re.sub(r"[^\w-]", "_", "-".join(shown).replace("=", ""), flags=re.ASCII)[:60]
        parts = ["own", self.name, readable, fingerprint(self.generator.target, values)]
        start, label = "-".join(filter(None, parts)), " ".join([self.name, *shown])
        n = values["n"] if isinstance(values.get("n"), int) and values["n"] > 0 else _GUESSED_N
        columns = {parameter_column(name): value for name, value in values.items()}
        shared = self.name, label, values, n, 10 * n
        return [
            GraphRecipe(
                f"{start}-seed{seed}", *shared, seed, columns=columns, generator=self.generator
            )
            for seed in range(graphs if self.is_random else 1)
        ]


def user_family(entry: dict[str, Any], reserved: list[str]) -> UserFamily:
    """Load a user's family. `reserved` has the keys of an experiment that are no parameters."""
    where = f"families[{entry['name']}]"
    (function,), code, _ = inspect_functions(entry, ["callable"], where)
    place, listed = place_of(function), signature_of(function).parameters.values()
    named = [p for p in listed if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)]
    with at_key(f"{where}.callable"):
        for parameter in named:
            if parameter.name in reserved:
                problem = f"{parameter.name!r} is a key of every experiment; rename the parameter"
                raise InputError(f"{place}: {problem}")
            if parameter.kind is inspect.Parameter.POSITIONAL_ONLY:
                raise InputError(f"{place}: {parameter.name!r} must be able to take a keyword")
    takes_any = any(p.kind is p.VAR_KEYWORD for p in listed)
    defaults = {p.name: p.default for p in named if p.name != "seed"}
    is_random = takes_any or len(defaults) < len(named)
    generator = UserGenerator(entry["callable"], code)
    return UserFamily(entry["name"], generator, defaults, takes_any, is_random, place)
