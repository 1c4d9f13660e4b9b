"""Following Snakemake's jobs, to tell what a study is doing and how far it is."""

from typing import NamedTuple

from vc.study.config.lots import STEPS
from vc.study.console.forecast import Forecast
from vc.study.console.narration import last_line
from vc.study.console.screens import Status
from vc.study.measuring.faults import WAITING

_ANALYSIS = {
    "collect_runs": "collecting the runs",
    "tables": "tables and claims",
    "figure": "figures",
    "html_report": "the report",
}


class _Job(NamedTuple):
    label: str
    log: str | None = None
    shown: str = ""  # how a line of the log must start for the console to show it

    def describe(self) -> str:
        said = last_line(self.log) if self.log else ""
        return f"{self.label}: {said}" if said and said.startswith(self.shown) else self.label


class Tracker:
    def __init__(self, forecast: Forecast, jobs: int, now: float) -> None:
        self._forecast, self._started, self._share = forecast, now, 0.0
        self._running: dict[int, _Job] = {}
        self.jobs_left = jobs

    def _label(self, rule: str, wildcards: dict[str, str]) -> str:
        if batch := wildcards.get("batch"):
            work = "timing" if rule == "time_runs" else "counting"
            return f"{batch.rpartition('-')[0]} ({work})"
        if build := wildcards.get("build"):
            return f"building {build.rpartition('-')[0]}"
        for step in STEPS:
            if lot := wildcards.get(step):
                return f"{lot.rpartition('-')[0]} (graphs)"
        return f"{rule} {wildcards['file']}" if rule == "download" else _ANALYSIS.get(rule, rule)

    def start(
        self, job: int, rule: str, wildcards: dict[str, str], logs: list[str], now: float
    ) -> None:
        label = self._label(rule, wildcards)
        if rule == "download":
            self._running[job] = _Job(label, logs[0])
        elif "batch" in wildcards:
            self._running[job] = _Job(label, logs[0], WAITING)
        else:
            self._running[job] = _Job(label)
        self._forecast.start(job, rule, wildcards, now)

    def start_other(self, job: int, rule: str) -> None:
        self._running[job] = _Job(rule)

    def finish(self, job: int, now: float, has_failed: bool = False) -> str | None:
        """Note a job's end, and give its label unless it had ended before."""
        self._forecast.finish(job, now, has_failed)
        ended = self._running.pop(job, None)
        return ended.label if ended else None

    def status(self, now: float) -> Status:
        elapsed, left = now - self._started, self._forecast.seconds_left(self.jobs_left, now)
        self._share = max(self._share, min(elapsed / (elapsed + left + 1e-9), 0.99))
        doing = dict.fromkeys(job.describe() for job in self._running.values())
        return Status(elapsed, left, self._share, ", ".join(doing))
