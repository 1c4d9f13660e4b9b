"""From an experiment's families and parameters to the graphs that it asks for."""

import dataclasses
import inspect
import math
from collections import Counter
from pathlib import Path
from typing import Any, NamedTuple

from vc.generators.sizes import LARGEST_GENERATED
from vc.io.snap import Dataset
from vc.study.columns import SYMBOLS
from vc.study.config.graph_files import file_recipe, matching_files
from vc.study.config.ranges import any_values, combinations, expand
from vc.study.config.schema import at_key, check_known, check_shape, load_schema
from vc.study.config.study import ChosenCores, GraphRecipe
from vc.study.config.user_families import UserFamily
from vc.study.graphs.families import FAMILIES
from vc.support.errors import InputError

_READER_KEYS = ["format", "directed", "columns", "header", "delimiter", "comments", "encoding"]
_READER_KEYS += ["where", "ties", "bipartite", "missing", "pick", "label"]
READ_FAMILIES = {"snap": ["datasets", "directed"], "files": ["paths", "parameters", *_READER_KEYS]}
_CASE_KEYS = ["family", "graphs", "cores"]
_MOST_EDGES = 2_000_000_000
_MOST_GRAPHS = 100_000


class Sources(NamedTuple):
    """What a config adds to our own families and to SNAP's graphs."""

    families: dict[str, UserFamily]
    datasets: dict[str, Dataset]


def common_keys() -> list[str]:
    """List the keys that an experiment may have, whatever its family."""
    return [*_CASE_KEYS, *load_schema()["$defs"]["experiment"]["properties"]]


def _family_keys(family: str) -> list[str]:
    return READ_FAMILIES.get(family) or list(FAMILIES[family].defaults)


def _all_family_keys() -> list[str]:
    return list({key: None for name in (*FAMILIES, *READ_FAMILIES) for key in _family_keys(name)})


def _generated(name: str, point: dict[str, Any], graphs: int) -> list[GraphRecipe]:
    family = FAMILIES[name]
    n, m = family.size(**point)
    if n > LARGEST_GENERATED or m > _MOST_EDGES:
        raise InputError(f"{point} asks for {n:,} vertices and {m:,} edges; choose less")
    shown = {k: v for k, v in point.items() if v != family.defaults[k] or k == "orientation"}
    parameters = {k: v for k, v in point.items() if k in shown or k not in family.unnamed}
    graph_id = "-".join([name, *(f"{k}{v}".replace(".", "_") for k, v in parameters.items())])
    label = " ".join([name, *(f"{SYMBOLS.get(k, k)}={v}" for k, v in shown.items())])
    shared = name, label, parameters, n, m
    if not family.is_random:
        return [GraphRecipe(graph_id, *shared, columns=point)]
    is_directed = point.get("directed", family.is_directed)
    return [
        GraphRecipe(f"{graph_id}-seed{seed}", *shared, seed, is_directed, columns=point)
        for seed in range(graphs)
    ]


def _snap(name: str, directed: bool, datasets: dict[str, Dataset]) -> GraphRecipe:
    check_known("SNAP graph or download", [name], datasets)
    graph_id, dataset = f"snap-{name}{'-directed' if directed else ''}", datasets[name]
    parameters, m = {"dataset": name, "directed": directed}, dataset.edges
    return GraphRecipe(graph_id, "snap", name, parameters, m // 8, m, 0, directed, download=dataset)


def _listed(entry: dict[str, Any], key: str) -> list[str]:
    if key not in entry:
        raise InputError(f"add the key {key!r}, which family {entry['family']!r} needs")
    return list(dict.fromkeys([entry[key]] if isinstance(entry[key], str) else entry[key]))


def _read_recipes(
    entry: dict[str, Any], datasets: dict[str, Dataset], where: str
) -> list[GraphRecipe]:
    check_shape(entry, "reader_keys", where)
    if entry["family"] == "snap":
        with at_key(f"{where}.datasets"):
            directed = entry.get("directed", False)
            return [_snap(name, directed, datasets) for name in _listed(entry, "datasets")]
    with at_key(f"{where}.paths"):
        files: dict[str, dict[str, Any]] = {}
        for pattern in _listed(entry, "paths"):
            files |= matching_files(pattern)
        options = {key: entry[key] for key in _READER_KEYS if key in entry}
        given = entry.get("parameters", {})
        return [file_recipe(path, options, given | carried) for path, carried in files.items()]


def _check_count(graphs: int) -> None:
    if graphs > _MOST_GRAPHS:
        most = f"an experiment can have {_MOST_GRAPHS:,}"
        raise InputError(f"its parameters make {graphs:,} graphs, and {most}; sweep fewer values")


def _our_recipes(entry: dict[str, Any], where: str) -> list[GraphRecipe]:
    family, grid = entry["family"], {}
    for name, default in FAMILIES[family].defaults.items():
        with at_key(f"{where}.{name}"):
            if name not in entry and default is None:
                raise InputError(f"add this key, which family {family!r} needs")
            values_of = any_values if isinstance(default, bool) else expand
            grid[name] = values_of(entry.get(name, default))
    with at_key(where):
        graphs = entry.get("graphs", 1)
        _check_count(graphs * math.prod(map(len, grid.values())))
        return [
            recipe for point in combinations(grid) for recipe in _generated(family, point, graphs)
        ]


def _users_recipes(family: UserFamily, entry: dict[str, Any], where: str) -> list[GraphRecipe]:
    grid = {}
    for name in dict.fromkeys([*family.parameters, *entry]):
        with at_key(f"{where}.{name}"):
            if name not in entry and family.parameters[name] is inspect.Parameter.empty:
                raise InputError(f"add this key, which the function at {family.place} needs")
            if name in entry and name not in common_keys():
                grid[name] = any_values(entry[name])
    with at_key(where):
        _check_count(entry.get("graphs", 1) * math.prod(map(len, grid.values())))
    return [
        recipe for p in combinations(grid) for recipe in family.recipes(p, entry.get("graphs", 1))
    ]


def _case_recipes(
    entry: dict[str, Any], case: dict[str, Any], sources: Sources, where: str
) -> list[GraphRecipe]:
    merged, families = entry | case, sources.families
    with at_key(f"{where}.family"):
        if "family" not in merged:
            theirs = [key for family in families.values() for key in family.parameters]
            check_known("key", merged, [*common_keys(), *_all_family_keys(), *theirs])
            raise InputError("add this key")
        check_known("family", [merged["family"]], [*FAMILIES, *READ_FAMILIES, *families])
    if family := families.get(merged["family"]):
        free = [key for key in merged if key not in [*common_keys(), "seed"] and key.isidentifier()]
        own_keys = [*family.parameters, *(free if family.takes_any else [])]
    else:
        own_keys = _family_keys(merged["family"])
    with at_key(where):
        check_known("key", entry, [*own_keys, *common_keys()])
        check_known("key in cases", case, [*own_keys, *_CASE_KEYS])
    if family:
        return _users_recipes(family, merged, where)
    if merged["family"] in READ_FAMILIES:
        return _read_recipes(merged, sources.datasets, where)
    return _our_recipes(merged, where)


def _cores(entry: dict[str, Any]) -> list[int | None] | None:
    if "cores" not in entry:
        return [None]
    if entry["cores"] == "all":
        return None
    cores = expand(entry["cores"])
    if not all(isinstance(k, int) and k >= 0 for k in cores):
        raise InputError(f"expected 'all' or whole numbers, not {entry['cores']!r}")
    return cores


def _with_short_labels(chosen_cores: list[ChosenCores]) -> list[ChosenCores]:
    """Files go by their names, unless two have the same, which would pool them in the tables."""
    paths = {c.recipe.label for c in chosen_cores if c.recipe.family == "files"}
    names = Counter(Path(path).name for path in paths)

    def shortened(recipe: GraphRecipe) -> GraphRecipe:
        is_unique = recipe.family == "files" and max(names.values()) == 1
        return dataclasses.replace(recipe, label=Path(recipe.label).name) if is_unique else recipe

    return [ChosenCores(shortened(chosen.recipe), chosen.cores) for chosen in chosen_cores]


def select_graphs(entry: dict[str, Any], sources: Sources, where: str) -> list[ChosenCores]:
    """Choose a graph for each combination of an experiment's parameters, in each of its cases."""
    chosen_cores, count = [], 0
    for case in entry.get("cases", [{}]):
        recipes = _case_recipes(entry, case, sources, where)
        with at_key(f"{where}.cores"):
            cores = _cores(entry | case)
        chosen_cores += [ChosenCores(recipe, cores) for recipe in recipes]
        with at_key(where):
            count += len(recipes) * len(cores or [None])
            _check_count(count)
    return _with_short_labels(chosen_cores)
