"""Starts a worker's commands, and tells what each used.

A process's peak memory starts at its parent's. So this runs as a bare Python of a few megabytes,
which imports nothing of vc. Its argument is the descriptor to which the commands print.
"""

import marshal
import os
import signal
import sys
import time


def _ran_and_queued(process: int) -> tuple[float, ...]:
    try:
        with open(f"/proc/{process}/schedstat", "rb") as account:
            return tuple(int(count) / 1e9 for count in account.read().split()[:2])
    except OSError:  # not Linux
        return ()


def _launch(words: list[str], output: int) -> dict[str, object]:
    """Run a command until its own process ends, whatever it leaves running."""
    streams = [
        (os.POSIX_SPAWN_OPEN, 0, os.devnull, os.O_RDONLY, 0),
        (os.POSIX_SPAWN_DUP2, output, 1),
    ]
    usual = signal.SIGPIPE, signal.SIGXFSZ  # which Python ignores
    start, first_thread = time.perf_counter(), tuple[float, ...]()
    child = os.posix_spawnp(words[0], words, os.environ, file_actions=streams, setsigdef=usual)
    if hasattr(os, "waitid"):  # not reaped yet, as its account goes with it
        os.waitid(os.P_PID, child, os.WEXITED | os.WNOWAIT)
        first_thread = _ran_and_queued(child)
    _, status, usage = os.wait4(child, 0)
    return {
        "seconds": time.perf_counter() - start,
        "cpu_seconds": usage.ru_utime + usage.ru_stime,
        "status": os.waitstatus_to_exitcode(status),
        "process": child,
        "first_thread": first_thread,
        "maxrss": usage.ru_maxrss,
    }


def main() -> None:
    output = int(sys.argv[1])
    os.set_inheritable(output, False)
    while sys.stdin.buffer.peek(1):  # type: ignore[union-attr]
        words = marshal.load(sys.stdin.buffer)
        try:
            marshal.dump(_launch(words, output), sys.stdout.buffer)
        except OSError as error:
            marshal.dump({"errno": error.errno}, sys.stdout.buffer)
        sys.stdout.buffer.flush()


if __name__ == "__main__":
    main()
