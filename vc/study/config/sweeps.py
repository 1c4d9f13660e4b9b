"""From an experiment's lists and ranges to the graphs that it asks for."""

import itertools
import math
import re
from pathlib import Path
from typing import Any

from vc.generators.sizes import LARGEST_GENERATED
from vc.io.formats import FORMATS
from vc.io.snap import CATALOG
from vc.io.tables.conditions import parse_condition
from vc.study.config.schema import at_key, check_known
from vc.study.config.study import SYMBOLS, Base, Selection, fingerprint
from vc.study.graphs.families import FAMILIES
from vc.support.errors import InputError
from vc.support.files import sha256

_READER_KEYS: tuple[str, ...] = (
    "format",
    "directed",
    "columns",
    "header",
    "delimiter",
    "comments",
    "encoding",
)
_READER_KEYS += ("where", "ties", "pick", "label")
_READ_FAMILIES = {"snap": ("datasets", "directed"), "files": ("paths", *_READER_KEYS)}
_MOST_VALUES = 10_000
_MOST_EDGES = 2_000_000_000


def _range(sweep: dict[str, Any]) -> list[Any]:
    check_known("key", sweep, ("from", "to", "step", "times"))
    numbers = all(isinstance(value, int | float) for value in sweep.values())
    if not numbers or not {"from", "to"} <= set(sweep) or {"step", "times"} <= set(sweep):
        raise InputError("a range is {from: A, to: B}, with one of 'step' and 'times' if you like")
    start, stop, step, times = sweep["from"], sweep["to"], sweep.get("step", 1), sweep.get("times")
    if start > stop or step <= 0 or (times is not None and (times <= 1 or start <= 0)):
        raise InputError("this range goes nowhere; it needs from ≤ to, and step > 0 or times > 1")
    steps = math.log(stop / start, times) if times else (stop - start) / step
    if steps > _MOST_VALUES:
        raise InputError(f"this range has more than {_MOST_VALUES:,} values; widen its step")
    values = [start * times**i if times else start + step * i for i in range(int(steps + 1e-9) + 1)]
    is_whole = isinstance(start, int) and isinstance(step, int)
    return [round(value) if is_whole else round(value, 12) for value in values]


def expand(sweep: Any) -> list[Any]:
    """The distinct values of one value, one range, or a list of both."""
    values = []
    for item in sweep if isinstance(sweep, list) else [sweep]:
        if isinstance(item, bool) or not isinstance(item, dict | int | float | str):
            raise InputError(f"expected a number, a range or a list of them, not {item!r}")
        if isinstance(item, str) and re.fullmatch(r"\d+(\.\d+)?e\+?\d{1,2}", item):
            item = float(item)  # YAML takes 1e5 for text
        if isinstance(item, float) and item.is_integer():
            item = int(item)
        values += _range(item) if isinstance(item, dict) else [item]
    if not values:
        raise InputError("the list is empty; give at least one value")
    return list(dict.fromkeys(values))


def family_keys(family: str) -> list[str]:
    check_known("family", [family], [*FAMILIES, *_READ_FAMILIES])
    return list(_READ_FAMILIES.get(family) or FAMILIES[family].defaults)


def _generated(name: str, parameters: dict[str, Any], graphs: int) -> list[Base]:
    family = FAMILIES[name]
    n, m = family.size(**parameters)
    if n > LARGEST_GENERATED or m > _MOST_EDGES:
        raise InputError(f"{parameters} asks for {n:,} vertices and {m:,} edges; choose less")
    key = "-".join([name, *(f"{k}{v}".replace(".", "_") for k, v in parameters.items())])
    shown = {k: v for k, v in parameters.items() if v != family.defaults[k] or k == "orientation"}
    label = " ".join([name, *(f"{SYMBOLS.get(k, k)}={v}" for k, v in shown.items())])
    if not family.is_random:
        return [Base(key, name, label, parameters, n, m)]
    return [
        Base(f"{key}-seed{seed}", name, label, parameters, n, m, seed, family.is_directed)
        for seed in range(graphs)
    ]


def _snap(dataset: str, directed: bool) -> Base:
    check_known("SNAP graph", [dataset], CATALOG)
    key, m = f"snap-{dataset}{'-directed' if directed else ''}", CATALOG[dataset].edges
    parameters = {"dataset": dataset, "directed": directed}
    return Base(key, "snap", dataset, parameters, m // 8, m, directed=directed)


def _file(text: str, options: dict[str, Any], is_name_unique: bool) -> Base:
    path = Path(text).expanduser()
    if not path.is_file():
        raise InputError(f"no file {text!r}; paths start from the folder that snakemake runs in")
    if "format" in options:
        check_known("format", [options["format"]], FORMATS)
    where = options.get("where", [])
    for condition in [where] if isinstance(where, str) else where:
        parse_condition(condition)
    stem = re.sub(r"[^A-Za-z0-9]+", "_", path.name)[:40]
    try:
        key = f"file-{stem}-{fingerprint(str(path), sha256(path), options)}"
    except OSError as error:
        raise InputError(f"cannot read {text!r}: {error.strerror}") from None
    m = path.stat().st_size // (2 if path.suffix in (".gz", ".bz2", ".xz") else 8)
    label, parameters = path.name if is_name_unique else text, {"path": str(path), **options}
    return Base(key, "files", label, parameters, m // 4, m, directed=options.get("directed", False))


def _listed(entry: dict[str, Any], key: str) -> list[str]:
    if key not in entry:
        raise InputError(f"add the key {key!r}, which family {entry['family']!r} needs")
    return list(dict.fromkeys([entry[key]] if isinstance(entry[key], str) else entry[key]))


def _case_bases(entry: dict[str, Any], where: str) -> list[Base]:
    family = entry["family"]
    if family == "snap":
        with at_key(f"{where}.datasets"):
            return [
                _snap(name, entry.get("directed", False)) for name in _listed(entry, "datasets")
            ]
    if family == "files":
        with at_key(f"{where}.paths"):
            paths = _listed(entry, "paths")
            options = {key: entry[key] for key in _READER_KEYS if key in entry}
            is_unique = len({Path(path).name for path in paths}) == len(paths)
            return [_file(path, options, is_unique) for path in paths]
    grid = {}
    for name, default in FAMILIES[family].defaults.items():
        with at_key(f"{where}.{name}"):
            if name not in entry and default is None:
                raise InputError(f"add this key, which family {family!r} needs")
            grid[name] = expand(entry.get(name, default))
    points = (dict(zip(grid, values, strict=True)) for values in itertools.product(*grid.values()))
    with at_key(where):
        return [
            base for point in points for base in _generated(family, point, entry.get("graphs", 1))
        ]


def _cores(entry: dict[str, Any]) -> list[int | None] | None:
    if "cores" not in entry:
        return [None]
    if entry["cores"] == "all":
        return None
    cores = expand(entry["cores"])
    if not all(isinstance(k, int) and k >= 0 for k in cores):
        raise InputError(f"expected 'all' or whole numbers, not {entry['cores']!r}")
    return cores


def select_graphs(entry: dict[str, Any], common_keys: list[str], where: str) -> list[Selection]:
    """Every combination of the parameters, for the experiment itself or for each of its `cases`."""
    selections = []
    for case in entry.get("cases", [{}]):
        merged = entry | case
        with at_key(f"{where}.family"):
            if "family" not in merged:
                check_known("key", merged, [*common_keys, *_all_family_keys()])
                raise InputError("add this key")
            own_keys = family_keys(merged["family"])
        with at_key(where):
            check_known("key", entry, [*own_keys, *common_keys])
            check_known("key in cases", case, [*own_keys, "family", "graphs", "cores"])
        with at_key(f"{where}.cores"):
            cores = _cores(merged)
        selections += [Selection(base, cores) for base in _case_bases(merged, where)]
    return selections


def _all_family_keys() -> list[str]:
    return list({key: None for name in (*FAMILIES, *_READ_FAMILIES) for key in family_keys(name)})
