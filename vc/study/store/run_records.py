"""The files in a graph's folder of runs.

A *record* has runs that one process made of one solver on one graph. Its name is unique and no
other process ever writes to it, so folders of records only grow, and can be merged.
"""

import dataclasses
import secrets
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from vc.study.config.tasks import Task, public_settings
from vc.study.json_files import RUNS_FORMAT, read_json, write_json
from vc.study.measuring.replays import Run
from vc.study.reads import Reads
from vc.study.store import upgrades
from vc.support.files import PathLike
from vc.support.privacy import public_message

Superseded = dict[str, set[int]]  # by the name of a record, the seeds whose runs no longer count

_SUPERSEDED = "superseded"
_MOST_RUNS = 200  # of one record, as it is written whole each time that it grows


def unique_name(start: str) -> str:
    return f"{start}.{datetime.now(UTC):%Y%m%dT%H%M%SZ}-{secrets.token_hex(4)}.json"


def file_names(folder: PathLike) -> list[str]:
    """List all that is stored in one graph's folder."""
    return sorted(path.name for path in Path(folder).glob("*.json"))


def record_paths(folder: PathLike) -> list[Path]:
    """List a graph's records, the oldest first."""
    paths = Path(folder).glob("*@*.json")
    return sorted(paths, key=lambda path: (path.stat().st_mtime_ns, path))


def read_runs(path: Path, checksum: str = "") -> tuple[dict[str, Any], list[Run]]:
    """Read a record of any version. Return it, and its runs, each of which says what made it.

    `checksum` is that of the graph whose folder it is in.
    """
    record = upgrades.record(read_json(path, RUNS_FORMAT), path, checksum)
    about = {
        "made_with": record["made_with"],
        "usual_yardstick": record["usual_yardstick"],
        "digest": record["task"]["solver"]["digest"],
        "reads": record["reads"],
        "record": str(path),
    }
    return record, [about | run for run in record["runs"]]


def read_superseded(folder: PathLike) -> Superseded:
    found: Superseded = {}
    for path in Path(folder).glob(f"{_SUPERSEDED}.*.json"):
        if "@" not in path.name:
            listed = upgrades.superseded(read_json(path, RUNS_FORMAT), path)
            for record, seeds in listed["runs"].items():
                found.setdefault(record, set()).update(seeds)
    return found


def write_superseded(folder: PathLike, runs: Superseded) -> None:
    listed = {record: sorted(seeds) for record, seeds in sorted(runs.items())}
    write_json(Path(folder, unique_name(_SUPERSEDED)), {"runs": listed}, RUNS_FORMAT)


class NewRecords:
    """Takes the runs that this process makes for one task on one graph, and saves them."""

    def __init__(self, folder: PathLike, task: Task, about: dict[str, Any]) -> None:
        """`about` has the graph's checksum, and all else that holds for every run."""
        settings = public_settings(dataclasses.replace(task, seeds=()))
        del settings["seeds"], settings["replays"], settings["reuses"]
        self._folder, self._task_id = folder, task.id
        self._about = {"task": settings, "reads": {}} | about
        self._records: dict[str, dict[int, Run]] = {}  # by name
        self._record_of: dict[int, str] = {}  # by seed
        self._unsaved: set[str] = set()

    def put(self, run: Run) -> None:
        """Add a run, or note that it has changed."""
        seed = run["seed"]
        if seed not in self._record_of:
            if len(self._record_of) % _MOST_RUNS == 0:
                self._records[unique_name(self._task_id)] = {}
            self._record_of[seed] = next(reversed(self._records))
        texts = {key: public_message(run[key]) for key in ("message", "note") if key in run}
        self._records[self._record_of[seed]][seed] = run | texts
        self._unsaved.add(self._record_of[seed])

    def save(self, usual_yardstick: float | None, reads: Reads | None = None) -> None:
        if reads is not None and reads != self._about["reads"]:
            self._about["reads"], self._unsaved = reads, set(self._records)
        about = self._about | {"usual_yardstick": usual_yardstick}
        for name in sorted(self._unsaved):
            record = about | {"runs": list(self._records[name].values())}
            write_json(Path(self._folder, name), record, RUNS_FORMAT)
        self._unsaved.clear()
