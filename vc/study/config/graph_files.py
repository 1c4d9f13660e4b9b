"""The files that an experiment's `paths` name, with the parameters that they carry."""

import glob
import os
import re
from contextlib import suppress
from pathlib import Path
from typing import Any

from vc.io.formats import FORMATS
from vc.io.tables.conditions import parse_condition
from vc.study.columns import parameter_column
from vc.study.config.schema import check_known
from vc.study.config.study import GraphRecipe
from vc.support.digests import fingerprint
from vc.support.errors import InputError
from vc.support.files import sha256

_PLACEHOLDER = r"\{([A-Za-z]\w*)\}"
_PIECE = re.compile(rf"{_PLACEHOLDER}|\*\*/|\*\*|\[!?.[^\]]*\]|.", re.ASCII | re.DOTALL)
_WILDCARDS = {"**/": "(?:.*?/)?", "**": ".*?", "*": "[^/]*?", "?": "[^/]"}
_VALUE = r"\d+(?:\.\d+)?(?!\d)|[^/]+?"  # a number is taken whole


def _expression(pattern: str) -> str:
    parts, names = [], set()
    for piece in _PIECE.finditer(pattern):
        if name := piece[1]:
            parts.append(f"(?P={name})" if name in names else f"(?P<{name}>{_VALUE})")
            names.add(name)
        else:  # glob has checked a class of characters
            parts.append(_WILDCARDS.get(piece[0], "." if piece[0][1:] else re.escape(piece[0])))
    return "".join(parts)


def _value(text: str) -> Any:
    for kind in (int, float) if re.fullmatch(r"[\d.e+-]+", text) else ():
        with suppress(ValueError):
            return kind(text)
    return text


def _with_numbers(found: dict[str, dict[str, Any]]) -> dict[str, dict[str, Any]]:
    """Read the placeholders as numbers, except one that would then confuse 1.1 with 1.10."""
    for name in next(iter(found.values()), ()):
        texts = {carried[name] for carried in found.values()}
        if len(set(map(_value, texts))) == len(texts):
            for carried in found.values():
                carried[name] = _value(carried[name])
    return found


def _natural_order(path: str) -> list[Any]:
    return [part.zfill(30) if part.isdigit() else part for part in re.split(r"(\d+)", path)]


def matching_files(pattern: str) -> dict[str, dict[str, Any]]:
    """Find a pattern's files, each with the values of the {placeholders}.

    The name of an existing file is never taken for a pattern.
    """
    if Path(pattern).expanduser().is_file():
        return {pattern: {}}
    full = os.path.normpath(os.path.expanduser(pattern))
    starred = re.sub(_PLACEHOLDER, "?*", full, flags=re.ASCII)
    paths = sorted(filter(os.path.isfile, glob.glob(starred, recursive=True)), key=_natural_order)
    matches = filter(None, (re.fullmatch(_expression(full), path) for path in paths))
    found = _with_numbers({match[0]: match.groupdict() for match in matches})
    if not found and os.path.isdir(full):
        raise InputError(f"{pattern!r} is a folder; for its files, write '{full}/*'")
    if not found:
        problem = f"no file {'matches ' if glob.has_magic(starred) else ''}{pattern!r}"
        raise InputError(f"{problem}; paths start from the folder that snakemake runs in")
    return found


def file_recipe(text: str, options: dict[str, Any], carried: dict[str, Any]) -> GraphRecipe:
    """Make a file's recipe, with the reader's `options`. Its label is the whole path."""
    path = Path(text).expanduser()
    if "format" in options:
        check_known("format", [options["format"]], FORMATS)
    where = options.get("where", [])
    for condition in [where] if isinstance(where, str) else where:
        parse_condition(condition)
    stem = re.sub(r"[^A-Za-z0-9]+", "_", path.name)[:40]
    try:
        checksum = sha256(path)
    except OSError as error:
        raise InputError(f"cannot read {text!r}: {error.strerror}") from None
    graph_id = f"file-{stem}-{fingerprint(str(path), checksum, options)}"
    m = path.stat().st_size // (2 if path.suffix in (".gz", ".bz2", ".xz") else 8)
    parameters = {"path": str(path), "sha256": checksum, **options}
    directed = options.get("directed", False)
    columns = {parameter_column(name): value for name, value in carried.items()}
    return GraphRecipe(
        graph_id, "files", text, parameters, m // 4, m, directed=directed, columns=columns
    )
