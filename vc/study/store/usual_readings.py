"""The usual reading of the yardstick, to which a timing is scaled.

A folder of runs fixes it once for each CPU model, and each record has a copy. So no later run,
choice of experiments or merge of folders can move a time.
"""

from collections.abc import Iterable
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from vc.study.json_files import RUNS_FORMAT, read_json, write_json
from vc.study.measuring.replays import Run
from vc.study.store import upgrades
from vc.study.store.run_records import unique_name
from vc.study.store.timings import usual_reading_in
from vc.support.digests import compiler_settings
from vc.support.files import PathLike

_USUAL = "usual"
_Reading = dict[str, Any]  # as it is stored


def _stored(runs_folder: PathLike) -> list[_Reading]:
    """Read a folder's usual readings, the oldest first. A merged folder has those of both."""
    paths = sorted(Path(runs_folder).glob(f"{_USUAL}.*.json"))
    readings = [read_json(path, RUNS_FORMAT) for path in paths]
    return sorted(readings, key=lambda reading: reading["made_at"])


def _store(runs_folder: PathLike, reading: _Reading) -> None:
    dated = reading | {"made_at": datetime.now(UTC).isoformat(timespec="microseconds")}
    write_json(Path(runs_folder, unique_name(_USUAL)), dated, RUNS_FORMAT)


def _first_for(cpu: str, compiler: dict[str, str], readings: list[_Reading]) -> float | None:
    for reading in readings:
        if (reading["cpu"], reading["compiler"]) == (cpu, compiler):
            return reading["seconds"]
    return None


def usual_for_new_runs(runs_folder: PathLike, cpu: str, runs: Iterable[Run]) -> float | None:
    """Give the folder's usual reading on a CPU model. If it has none, these runs fix it."""
    compiler = compiler_settings()  # which change the yardstick's own speed
    usual = _first_for(cpu, compiler, _stored(runs_folder))
    if usual is None and (usual := usual_reading_in(runs)):
        _store(runs_folder, {"cpu": cpu, "compiler": compiler, "seconds": usual, "records": []})
    return usual


def fix_usual_readings(runs_folder: PathLike) -> None:
    """Store a usual reading for the records without one. Call this before runs.csv is replaced."""
    for reading in upgrades.usual_readings(Path(runs_folder), _stored(runs_folder)):
        _store(runs_folder, reading)


class UsualReadings:
    """Gives each run of a folder its usual reading. It writes nothing."""

    def __init__(self, runs_folder: PathLike) -> None:
        stored = _stored(runs_folder)
        self._listed: dict[tuple[str, str], float] = {}
        for reading in [*stored, *upgrades.usual_readings(Path(runs_folder), stored)]:
            for record in reading["records"]:
                self._listed.setdefault((record, reading["cpu"]), reading["seconds"])

    def added_to(self, run: Run) -> Run:
        if "timings" not in run or run["usual_yardstick"]:
            return run
        usual = self._listed.get((upgrades.listed_name(run["record"]), run["made_with"]["cpu"]))
        return run | {"usual_yardstick": usual}
