"""The process of a batch. It leads a session, and gets its order as a line on standard input."""

import json
import os
import signal
import sys
from contextlib import suppress

import psutil

from vc.support.errors import InputError

BAD_INPUT, RESTART = 3, 4


def _end_session_with_parent() -> None:
    """Fork a guard that kills all of this session as soon as standard input closes."""
    if os.fork() == 0:
        sys.stdin.read()
        session = os.getsid(0)
        with suppress(OSError):  # the leader first, or it would record its workers' deaths
            os.kill(session, signal.SIGKILL)
        for _ in range(2):  # a process may start another during the first sweep
            for pid in set(psutil.pids()) - {0, os.getpid()}:
                with suppress(OSError):
                    if os.getsid(pid) == session:
                        os.kill(pid, signal.SIGKILL)
        os._exit(0)


def main() -> None:
    order = json.loads(sys.stdin.readline())
    if os.getsid(0) != os.getpid():
        sys.exit("a study starts this module itself, in a session of its own")
    _end_session_with_parent()
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # what a solver prints goes to the log
    # Imported only now, as the guard should not be a copy of a large process.
    from vc.study.running.turns import take_turns

    try:
        is_done = take_turns(order)
    except InputError as error:
        with open(os.path.join(order["scratch"], "error"), "w") as message:
            message.write(str(error))
        sys.exit(BAD_INPUT)
    os._exit(0 if is_done else RESTART)  # all is saved, and numba is slow to shut down


if __name__ == "__main__":
    main()
