"""Solvers that a report could flatter, and a family with parameters that it could confuse."""

import multiprocessing
import subprocess
import sys
import threading
import time

import vc

WARM_UP = 43  # vertices


def ring(mean, version):
    """A cycle with chords, whose connectivity is 4."""
    n = 2 * mean + len(version)
    return [(v, (v + step) % n) for v in range(n) for step in (1, 2)]


def work(seconds):
    end = time.thread_time() + seconds
    while time.thread_time() < end:
        pass


def right(graph, seed):
    work(0.02 * (graph.n != WARM_UP))
    return vc.minimum_vertex_cut(graph)


def wrong(graph, seed):
    return graph.n - 1


def lucky(graph, seed, hint):
    return graph.n - 1 if seed else right(graph, seed)


def stalling(graph, seed):
    if graph.n > 100:
        time.sleep(10**7)
    return vc.minimum_vertex_cut(graph)


def fragile(graph, seed):
    if graph.n > 100 and seed == 1:
        raise ValueError("no luck")
    return vc.minimum_vertex_cut(graph)


def greedy(graph, seed):
    if graph.n > 100:
        raise MemoryError("too large")
    return vc.minimum_vertex_cut(graph)


def threaded(graph, seed):
    helper = threading.Thread(target=work, args=[0.02 * (graph.n != WARM_UP)])
    helper.start()
    helper.join()
    return vc.minimum_vertex_cut(graph)


def pooled(graph, seed):
    with multiprocessing.Pool(2) as pool:
        pool.map(work, 2 * [0.01 * (graph.n != WARM_UP)], 1)
    return vc.minimum_vertex_cut(graph)


def crowded(graph, seed):
    """Declares two threads, and starts so many processes on one core that they must queue."""
    if graph.n != WARM_UP:
        code = "import os, time\nos.sched_setaffinity(0, [min(os.sched_getaffinity(0))])\n"
        code += "while time.thread_time() < 0.06: pass"
        for child in [subprocess.Popen([sys.executable, "-Sc", code]) for _ in range(4)]:
            child.wait()
    return vc.minimum_vertex_cut(graph)
