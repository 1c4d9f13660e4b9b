"""The JSON files that a study stores, each with the version of its format."""

import json
from contextlib import suppress
from pathlib import Path
from typing import Any

from vc.support.errors import InputError
from vc.support.files import PathLike, write_text

FILES_FORMAT = 3
RUNS_FORMAT = 6  # of the files in runs/ and counts/, and of runs.csv and counters.csv


def write_json(path: PathLike, content: dict[str, Any], version: int = FILES_FORMAT) -> None:
    write_text(path, json.dumps({"format": version, **content}, indent=1) + "\n")


def read_json(path: PathLike, newest: int = FILES_FORMAT) -> dict[str, Any]:
    try:
        content = json.loads(Path(path).read_text(encoding="utf-8"))
        version = content["format"]
    except (ValueError, KeyError, TypeError):
        raise InputError(f"{path} is damaged; delete it to have it made again") from None
    if version not in range(1, newest + 1):
        raise InputError(f"{path} is stored in format {version}, which needs a newer vc")
    return content


def json_if_readable(path: PathLike) -> dict[str, Any]:
    """Read a file that can be made again. One that is missing or damaged is taken for empty."""
    with suppress(OSError, InputError):
        return read_json(path)
    return {}
