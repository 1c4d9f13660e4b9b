"""The child process in which one solver runs on one graph. The supervisor watches it.

It gets its order as a line on standard input, and writes one line of JSON for each event.
"""

import json
import os
import resource
import signal
import sys
import traceback
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Event = dict[str, Any]


def _die_with_parent() -> None:
    """Fork a guard that kills this process group as soon as standard input closes."""
    if os.fork() == 0:
        os.close(sys.stdout.fileno())
        sys.stdin.read()
        os.killpg(0, signal.SIGKILL)


def peak_memory_mb(is_command: bool = False) -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN if is_command else resource.RUSAGE_SELF)
    return round(usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10), 1)


def _events(order: dict[str, Any]) -> Iterator[Event]:
    # Imported only now, as the guard should not be a copy of a large process with threads.
    import numpy as np

    from vc.algorithms.paper.local_framework import count_searches
    from vc.algorithms.traversal import is_cut
    from vc.graph import network_of
    from vc.io.stored import load_graph
    from vc.study.config.study import Solver
    from vc.study.running.adapters import prepare_solver, warm_up_graph

    graph, solver = load_graph(order["graph"]), Solver(**order["solver"])
    if order["counting"]:
        count_searches(network_of(warm_up_graph(graph.directed)), 0, search=solver.target)
        for seed in order["seeds"]:
            yield {"event": "start"}
            counters = count_searches(network_of(graph), seed, search=solver.target)
            yield {"event": "stop"}
            yield {"status": "ok", "counters": counters}
        return

    run = prepare_solver(solver, graph, Path(order["scratch"]))
    for seed in order["seeds"]:
        yield {"event": "start"}
        answer = run(seed)
        yield {"event": "stop"}
        result = {"status": "ok", "cut_size": answer.size, "cut": answer.cut}
        if answer.cut is not None:
            fits = len(answer.cut) == answer.size and all(0 <= v < graph.n for v in answer.cut)
            if not (fits and is_cut(network_of(graph), np.array(answer.cut, np.int64))):
                result |= {"status": "invalid", "message": "the cut does not separate the graph"}
        peak = peak_memory_mb(solver.kind == "command")
        yield result | vars(answer.time) | answer.details | {"peak_memory_mb": peak}


def main() -> None:
    order = json.loads(sys.stdin.readline())
    _die_with_parent()
    channel = os.fdopen(os.dup(sys.stdout.fileno()), "w")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # what a solver prints goes to the log
    try:
        for event in _events(order):
            print(json.dumps(event), file=channel, flush=True)
    except Exception as error:  # an outside solver can raise anything
        traceback.print_exc()
        status = "out_of_memory" if isinstance(error, MemoryError) else "crashed"
        message = f"{type(error).__name__}: {error}"
        print(json.dumps({"status": status, "message": message}), file=channel, flush=True)


if __name__ == "__main__":
    main()
