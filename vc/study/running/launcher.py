"""Starts a worker's commands, and tells what each printed and used.

A process's peak memory starts at its parent's. So this runs as a bare Python of a few megabytes,
which imports nothing of vc.
"""

import marshal
import os
import signal
import sys
import time


def _queued_seconds(process: int | str) -> float:
    try:
        with open(f"/proc/{process}/schedstat", "rb") as account:
            return int(account.read().split()[1]) / 1e9
    except OSError:  # not Linux
        return 0.0


def _launch(words: list[str]) -> tuple[int, bytes, float, float, float, int]:
    """Its status and output; its wall, CPU and queued seconds; and its `ru_maxrss`."""
    reading, writing = os.pipe()
    streams = [
        (os.POSIX_SPAWN_OPEN, 0, os.devnull, os.O_RDONLY, 0),
        (os.POSIX_SPAWN_DUP2, writing, 1),
    ]
    usual = signal.SIGPIPE, signal.SIGXFSZ  # which Python ignores
    queued, start = -_queued_seconds("self"), time.perf_counter()
    with open(reading, "rb") as printed:
        with open(writing, "wb"):
            child = os.posix_spawnp(
                words[0], words, os.environ, file_actions=streams, setsigdef=usual
            )
        output = printed.read()
    if hasattr(os, "waitid"):  # not reaped yet, as its account goes with it
        os.waitid(os.P_PID, child, os.WEXITED | os.WNOWAIT)
        queued += _queued_seconds(child)
    _, status, usage = os.wait4(child, 0)
    wall, queued = time.perf_counter() - start, queued + _queued_seconds("self")
    cpu = usage.ru_utime + usage.ru_stime
    return os.waitstatus_to_exitcode(status), output, wall, cpu, queued, usage.ru_maxrss


def main() -> None:
    while sys.stdin.buffer.peek(1):  # type: ignore[union-attr]
        words = marshal.load(sys.stdin.buffer)
        try:
            marshal.dump(_launch(words), sys.stdout.buffer)
        except OSError as error:
            marshal.dump(f"cannot start {words[0]}: {error.strerror}", sys.stdout.buffer)
        sys.stdout.buffer.flush()


if __name__ == "__main__":
    main()
