"""The logger plugin, `snakemake --logger vc`: Snakemake's log entries in, a short account out.

The workflow hands it the plan and the forecast as attributes of log entries.
"""

import logging
import os
import sys
import threading
import time
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from snakemake_interface_logger_plugins.base import LogHandlerBase
from snakemake_interface_logger_plugins.common import LogEvent
from snakemake_interface_logger_plugins.settings import LogHandlerSettingsBase

from vc.study.console.screens import Bar, Lines
from vc.study.job import CONSOLE_VARIABLE
from vc.study.locations import WORKFLOW

if TYPE_CHECKING:
    from vc.study.config.plan import Plan
    from vc.study.console.tracking import Tracker

_REDRAW_SECONDS = 1.0  # rarely, as the solvers are being timed beside it
_MOST_FAILURES = 5
_MOST_CAUSE = 600
_NOTHING_TO_DO = "Nothing to be done"
_INTERRUPTED = "Terminating processes on user request"
_CHATTER = (
    "Using shell",
    "Assuming unrestricted",
    "Building DAG",
    "host:",
)
_SILENT_EVENTS = (LogEvent.WORKFLOW_STARTED, LogEvent.RESOURCES_INFO)
# What Snakemake adds to a failure that has been shown.
_ECHOES = ("Exiting because a job", "WorkflowError:\nAt least one job")


@dataclass
class LogHandlerSettings(LogHandlerSettingsBase):
    full: bool = field(
        default=False,
        metadata={"help": "Show Snakemake's own output in place of the progress bar."},
    )


class LogHandler(LogHandlerBase):
    writes_to_stream, writes_to_file = True, False
    has_formatter, needs_rulegraph = False, False

    def __post_init__(self) -> None:
        common: Any = self.common_settings
        self._stream = sys.stdout if common.stdout else sys.stderr
        self._quiet = {str(topic) for topic in common.quiet or ()}
        is_detailed = common.verbose or common.debug_dag or common.printshellcmds
        self._lists_all_jobs = is_detailed or getattr(self.settings, "full", False)
        self._is_full = self._lists_all_jobs or common.dryrun
        self._screen: Bar | Lines = Lines(self._stream)
        if not self._is_full:
            os.environ[CONSOLE_VARIABLE] = "1"
            if self._stream.isatty() and os.environ.get("TERM") != "dumb":
                self._screen = Bar(self._stream, not common.nocolor)
        self._plan: Plan | None = None
        self._tracker: Tracker | None = None
        self._own_rules: dict[str, str] = {}  # from Snakemake's name for each to ours
        self._jobs = self._failures = 0
        self._is_interrupted = False
        self._is_over = threading.Event()

    @property
    def has_filter(self) -> bool:
        return not self._is_full

    def emit(self, entry: Any) -> None:
        try:
            if self._is_full:
                self._own_rules |= getattr(entry, "own_rules", {})
                if self._is_shown_in_full(entry) and (text := self.format(entry)):
                    print(text, file=self._stream, flush=True)
            else:
                self._follow(entry)
        except Exception:  # logging must not end the study
            self.handleError(entry)

    def _is_shown_in_full(self, entry: Any) -> bool:
        """A dry run counts our jobs, which can be thousands, and lists only the user's."""
        if self._lists_all_jobs or getattr(entry, "event", None) != LogEvent.JOB_INFO:
            return True
        return entry.rule_name not in self._own_rules and bool(entry.output)

    def _follow(self, entry: Any) -> None:
        event, tracker = getattr(entry, "event", None), self._tracker
        self._plan = getattr(entry, "plan", self._plan)
        if event == LogEvent.RUN_INFO:
            self._jobs = getattr(entry, "stats", {}).get("total", self._jobs)
        elif hasattr(entry, "forecast"):
            self._begin(entry)
        elif event == LogEvent.JOB_ERROR:
            self._name_failure(entry)
        elif tracker and event == LogEvent.JOB_INFO:
            if rule := self._own_rules.get(entry.rule_name):
                tracker.start(entry.jobid, rule, entry.wildcards, entry.log, entry.created)
            else:  # the user's, which is shown as without this console unless it is a mere target
                tracker.start_other(entry.jobid, entry.rule_name)
                if (entry.output or entry.rule_msg) and not self._quiet & {"all", "rules"}:
                    self._screen.say(self.format(entry))
        elif tracker and event == LogEvent.JOB_FINISHED:
            tracker.finish(entry.job_id, entry.created)
        elif tracker and event == LogEvent.PROGRESS:
            tracker.jobs_left = entry.total - entry.done
        elif event in (None, LogEvent.ERROR) or not (tracker or event in _SILENT_EVENTS):
            self._pass_on(entry)

    def _pass_on(self, entry: logging.LogRecord) -> None:
        text = self.format(entry)
        self._is_interrupted |= text.startswith(_INTERRUPTED)
        is_from_snakefile = hasattr(entry, "narration") or not entry.pathname.endswith(".py")
        if entry.levelno >= logging.ERROR:
            is_of_ours = text.startswith("RuleException") and str(WORKFLOW / "rules") in text
            if not (self._tracker and (is_of_ours or text.startswith(_ECHOES))):
                self._screen.say(text, "red")
        elif "all" in self._quiet or not text:
            return
        elif entry.levelno >= logging.WARNING:
            self._screen.say(text, "yellow")
        elif is_from_snakefile or not (self._tracker or text.startswith(_CHATTER)):
            self._screen.say(text)
            if self._plan and text.startswith(_NOTHING_TO_DO):  # no hook runs then
                from vc.study.console.narration import closing

                self._screen.say("\n".join(closing(self._plan)))

    def _begin(self, entry: Any) -> None:
        from vc.study.console.tracking import Tracker

        self._own_rules = entry.own_rules
        self._tracker = Tracker(entry.forecast, self._jobs, entry.created)
        if not self._quiet & {"all", "progress"}:
            threading.Thread(target=self._draw_until_closed, daemon=True).start()

    def _draw_until_closed(self) -> None:
        from vc.study.config.batches import LONG_SECONDS
        from vc.study.console.narration import how_to_look

        has_said_how_to_look = False
        while not self._is_over.wait(_REDRAW_SECONDS):
            assert self.lock
            with self.lock:
                if self._plan and self._tracker and not self._is_over.is_set():
                    status = self._tracker.status(time.time())
                    if status.elapsed + status.left > LONG_SECONDS and not has_said_how_to_look:
                        self._screen.say(how_to_look(self._plan))
                        has_said_how_to_look = True
                    self._screen.show(status)

    def _name_failure(self, entry: Any) -> None:
        from vc.study.console.narration import cause_in, last_line

        tracker = self._tracker
        label = tracker.finish(entry.jobid, entry.created, has_failed=True) if tracker else None
        if entry.rule_name not in self._own_rules:
            # With no forecast, our own rules come here too. Their cause is only in their log.
            causes = [cause_in(log) for log in entry.log]
            return self._screen.say("\n".join(filter(None, [self.format(entry), *causes])), "red")
        logs = entry.log[:1]
        # Snakemake lists the failures again at the end, and counts the jobs that Ctrl-C stopped.
        if label is None or self._is_interrupted or "KeyboardInterrupt" in map(last_line, logs):
            return
        cause = " ".join(filter(None, [entry.rule_msg, *map(cause_in, logs)]))
        self._failures += 1
        if self._failures == _MOST_FAILURES + 1:
            self._screen.say("More jobs have failed; Snakemake's full output names them.", "red")
        elif self._failures <= _MOST_FAILURES:
            cause = cause or "It ended without saying why, as a job does that is killed."
            self._screen.say(f"Failed: {label}. {cause[:_MOST_CAUSE]}", "red")
            self._screen.say("\n".join(f"  Its log is {log}" for log in entry.log))

    def close(self) -> None:
        assert self.lock
        with self.lock:
            self._is_over.set()
            self._screen.close()
        super().close()
