"""The JSON files that a study stores, each with the version of its format."""

import json
from pathlib import Path
from typing import Any

from vc.support.errors import InputError
from vc.support.files import PathLike, write_text

RECORD_FORMAT = 3
RUNS_FORMAT = 6  # of the files in runs/ and counts/, and of runs.csv and counters.csv


def write_record(path: PathLike, record: dict[str, Any], version: int = RECORD_FORMAT) -> None:
    write_text(path, json.dumps({"format": version, **record}, indent=1) + "\n")


def read_record(path: PathLike, newest: int = RECORD_FORMAT) -> dict[str, Any]:
    try:
        record = json.loads(Path(path).read_text(encoding="utf-8"))
        version = record["format"]
    except (ValueError, KeyError, TypeError):
        raise InputError(f"{path} is damaged; delete it to have it made again") from None
    if version not in range(1, newest + 1):
        raise InputError(f"{path} is stored in format {version}, which needs a newer vc")
    return record
