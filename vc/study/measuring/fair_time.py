"""The time that a solver really had, whatever else the machine was doing.

A solver is charged for what all its threads and processes compute, shared among the cores that it
has declared, and for the time in which it only sleeps. It is not charged for waiting for a core,
nor for the time in which its job was suspended.
"""

import time
from typing import NamedTuple

from vc.study.measuring.processes import CAN_FOLLOW_THREADS, ThreadTime, Usage, thread_time

_SUSPENDED_SECONDS = 0.5  # a look that comes this late, and not for want of a core, was suspended
# A time that may be wrong by more than both of these is not fair.
_DOUBT_SHARE, _DOUBT_SECONDS = 0.1, 0.025
_IDLE_CPU_SHARE = 0.02
_CLOCK_ERROR_SECONDS = 0.0001

BUSY_CORES = "its threads had to wait for cores"
UNSEEN_HELPERS = "it waited for threads or processes that ended too soon to be followed"
TOO_FEW_CORES = "its job had fewer physical cores than it has declared threads"
HIDDEN_PARALLEL = "it reports the time of a part of its work, and used more threads than declared"


class Call(NamedTuple):
    """What a worker measured around one call of a solver."""

    start: float  # on the monotonic clock
    end: float
    seconds: float  # of the whole call, less any compiling
    helpers_cpu: float  # of all threads and processes but the caller
    only_computed: bool  # the caller never slept
    before: dict[int, ThreadTime]  # the solver's threads as the call began
    after: dict[int, ThreadTime]
    caller: int  # the id of the thread that called a function, or of a command's first thread

    @property
    def has_helpers(self) -> bool:
        """Tell whether others than the caller have computed more than the clocks can be off."""
        return self.helpers_cpu > max(_IDLE_CPU_SHARE * self.seconds, _CLOCK_ERROR_SECONDS)


class _Step(NamedTuple):
    end: float
    idle: float
    suspended: float


class Follower:
    """Adds up a solver's own time, from looks at its threads that are some milliseconds apart."""

    def __init__(self, cores: int) -> None:
        self._cores = cores
        self.own_seconds = 0.0  # since the first look
        self.stuck_seconds = 0.0  # since it last computed anything
        self._last: Usage | None = None
        self._looked_at, self._own_wait = time.monotonic(), thread_time().queued
        self._steps: list[_Step] = []
        self._last_seen: dict[int, tuple[float, ThreadTime]] = {}

    def look(self, usage: Usage, now: float, own_wait: float) -> None:
        """Take in the solver's usage. `own_wait` is how long this thread has queued so far."""
        last, passed = self._last or usage, now - self._looked_at
        computed = max(usage.cpu_seconds - last.cpu_seconds, 0.0)
        working = computed / min(self._cores, max(usage.runnable, last.runnable, 1))
        suspended = 0.0
        if passed - (own_wait - self._own_wait) > _SUSPENDED_SECONDS:
            suspended = max(passed - working, 0.0)
        awake = passed - suspended
        if usage.runnable:
            self.own_seconds += working
        else:
            self.own_seconds += max(awake, working)
        was_runnable = self._last is None or last.runnable
        is_idle = not (usage.runnable or was_runnable) and computed < _IDLE_CPU_SHARE * passed
        if CAN_FOLLOW_THREADS and is_idle and not usage.waits_for_disk:
            self.stuck_seconds += awake
        else:
            self.stuck_seconds = 0.0
        if suspended or (CAN_FOLLOW_THREADS and is_idle):
            self._steps.append(_Step(now, awake if is_idle else 0.0, suspended))
        self._last_seen |= {thread: (now, used) for thread, used in usage.threads.items()}
        self._last, self._looked_at, self._own_wait = usage, now, own_wait

    def note_suspension(self, now: float, own_wait: float) -> None:
        """End with this, in case the solver finished right after its job was resumed."""
        passed = now - self._looked_at
        if passed - (own_wait - self._own_wait) > _SUSPENDED_SECONDS:
            self._steps.append(_Step(now, 0.0, passed))

    def _gains(self, call: Call) -> dict[int, ThreadTime]:
        """Find what each thread used during the call. One that ended counts as last seen."""
        seen = {thread: used for thread, (at, used) in self._last_seen.items() if at > call.start}
        gains = {}
        for thread, used in (seen | call.after).items():
            before = call.before.get(thread, ThreadTime())
            gains[thread] = ThreadTime(used.ran - before.ran, used.queued - before.queued)
        return gains

    def net_seconds(self, call: Call, seconds: float, cpu_seconds: float) -> tuple[float, str]:
        """Give the fair time for the `seconds` that count of a call, and any reason to doubt it.

        `cpu_seconds` is what all its threads and processes computed in that part.
        """
        span, share = call.end - call.start, min(seconds / call.seconds, 1.0)
        if call.only_computed and not call.has_helpers:
            return min(cpu_seconds, seconds), ""
        gains = self._gains(call)
        steps = [step for step in self._steps if step.end > call.start]
        queued = sum(gain.queued for gain in gains.values())
        lost = queued / self._cores + sum(step.suspended for step in steps)
        # Threads that queue side by side make `lost` too much, so the time has a floor.
        by_wall = seconds * (1 - lost / span)
        if not call.has_helpers:
            return max(min(cpu_seconds, seconds), by_wall), ""
        idle = sum(step.idle for step in steps if step.end < call.end)
        by_work = cpu_seconds / self._cores + share * min(idle, span)
        net = max(by_work, by_wall)

        doubtful = max(_DOUBT_SHARE * net, _DOUBT_SECONDS)
        seen_cpu = sum(gain.ran for thread, gain in gains.items() if thread != call.caller)
        # The waits were taken to overlap. At worst each of them held up all threads.
        most_error = share * (queued - queued / self._cores)
        if most_error > max(_DOUBT_SHARE * net, _DOUBT_SECONDS / 10):
            return net, BUSY_CORES
        # A system that tells of no thread's waits leaves them in for every solver alike.
        has_unseen = any(map(any, gains.values())) and seen_cpu < call.helpers_cpu / 2
        if self._cores == 1 and has_unseen and by_wall - by_work > doubtful:
            return net, UNSEEN_HELPERS
        if share < 1 - _DOUBT_SHARE and cpu_seconds / self._cores > (1 + _DOUBT_SHARE) * seconds:
            return net, HIDDEN_PARALLEL
        return net, ""
