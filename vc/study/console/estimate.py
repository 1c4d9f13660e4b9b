"""What a dry run ends with: the time, disk space and memory to expect, by experiment."""

import os
import time
from collections import defaultdict
from dataclasses import dataclass

from vc.study.config.costs import Size, expected_size, is_measured
from vc.study.config.plan import Plan, graph_file, snap_file, survey_if_made
from vc.study.config.study import Instance
from vc.study.config.tasks import Task
from vc.study.console.forecast import JOB_SECONDS, batch_seconds
from vc.study.measuring.replays import MOST_TIMINGS
from vc.study.store.due import DueRuns
from vc.support.words import counted, duration

_MOST_ROWS = 14
# A loop of this many steps took this long on the machine that the models of cost were fitted on.
_LOOP_STEPS, _LOOP_SECONDS = 100_000, 0.0075
_MAKING_SECONDS = 4e-7  # for each edge of a graph, with finding its κ
_FIGURE_SECONDS = 2.5
_GRAPH_BYTES, _VERTEX_BYTES, _DOWNLOAD_BYTES = 8, 16, 4  # the first and last for each edge
_RUN_BYTES, _TIMING_BYTES, _FIGURE_BYTES = 700, 270, 400_000
_PROCESS_BYTES, _VERTEX_PEAK_BYTES = 200e6, 100
_EDGE_PEAK_BYTES, _READING_PEAK_BYTES = 12, 45  # for each edge


@dataclass
class _Cost:
    graphs: int = 0  # that have runs due
    runs: int = 0
    seconds: float = 0.0  # of one core
    longest_step: float = 0.0  # which no number of cores shortens
    others_seconds: float = 0.0  # the most that solvers other than ours can take
    disk: float = 0.0
    memory: float = 0.0  # of the largest job

    def add(self, other: "_Cost") -> None:
        for name in ("graphs", "runs", "seconds", "others_seconds", "disk"):
            setattr(self, name, getattr(self, name) + getattr(other, name))
        self.longest_step = max(self.longest_step, other.longest_step)
        self.memory = max(self.memory, other.memory)


def _pace() -> float:
    """Measure how slow this machine is, beside the one that the models were fitted on."""
    seconds = []
    for _ in range(5):
        start = time.perf_counter()
        sum(step * step for step in range(_LOOP_STEPS))
        seconds.append(time.perf_counter() - start)
    return min(seconds) / _LOOP_SECONDS


def _graph_cost(size: Size, jobs: int, is_read: bool) -> _Cost:
    seconds = jobs * JOB_SECONDS + _MAKING_SECONDS * size.m
    return _Cost(
        seconds=seconds,
        longest_step=seconds,
        disk=_GRAPH_BYTES * size.m + _VERTEX_BYTES * size.n,
        memory=_peak_bytes(size, _READING_PEAK_BYTES if is_read else _EDGE_PEAK_BYTES),
    )


def _peak_bytes(size: Size, per_edge: int = _EDGE_PEAK_BYTES) -> float:
    return _PROCESS_BYTES + per_edge * size.m + _VERTEX_PEAK_BYTES * size.n


def _making_cost(instance: Instance, made: set[str]) -> _Cost:
    """Cost the graphs that are not stored, and not yet in `made`, to which they are added."""
    cost, whole = _Cost(), Instance(instance.recipe)
    for graph in (whole, instance):
        if graph.key not in made and not os.path.exists(graph_file(graph.key)):
            size = expected_size(graph)
            needs_facts = graph.key == instance.key and not is_measured(graph)
            cost.add(_graph_cost(size, 1 + needs_facts, graph is whole and graph.recipe.is_read))
            is_download = graph is whole and graph.recipe.family == "snap"
            if is_download and not os.path.exists(snap_file(graph.recipe)):
                cost.disk += _DOWNLOAD_BYTES * size.m
        made.add(graph.key)
    return cost


def _batch_cost(due: list[DueRuns], made: set[str]) -> _Cost:
    due = [item for item in due if item.due]
    seconds = batch_seconds([item for item in due if item.task.solver.kind == "algorithm"])
    seconds += JOB_SECONDS if due else 0
    cost = _Cost(seconds=seconds, longest_step=seconds)
    for item in due:
        task = item.task
        cost.add(_making_cost(item.instance, made))
        cost.runs += item.due
        cost.disk += item.due * (_RUN_BYTES + _TIMING_BYTES * (MOST_TIMINGS if task.replays else 1))
        cost.memory = max(cost.memory, _peak_bytes(expected_size(item.instance)))
        if task.solver.kind != "algorithm":
            cost.others_seconds += item.due * task.time_limit
    cost.graphs = len({item.instance.key for item in due if not item.task.counting})
    return cost


def _identity(instance: Instance, task: Task) -> tuple[str, str]:
    return instance.key, f"{task.key} {len(task.seeds)}"


def _costs(plan: Plan, due: dict[str, list[DueRuns]]) -> dict[str, _Cost]:
    costs, made = {experiment.name: _Cost() for experiment in plan.study.experiments}, set[str]()
    # A batch has all runs on its graphs. Each counts for the first experiment that asks for it.
    asking: dict[tuple[str, str], str] = {}
    for assigned in plan.assignments(survey_if_made):
        asking.setdefault(_identity(assigned.instance, assigned.task), assigned.experiment.name)
    for batch in due.values():
        parts = defaultdict(list)
        for item in batch:
            parts[asking[_identity(item.instance, item.task)]].append(item)
        for name, items in parts.items():
            costs[name].add(_batch_cost(items, made))
    for experiment in plan.study.experiments:
        cost, figures = costs[experiment.name], len(experiment.plots)
        for chosen in experiment.chosen_cores:
            if chosen.cores is None and chosen.recipe.source not in plan.omitted:
                cost.add(_making_cost(Instance(chosen.recipe), made))
        cost.add(_Cost(seconds=figures * _FIGURE_SECONDS, disk=figures * _FIGURE_BYTES))
    return costs


def _bytes_text(count: float) -> str:
    for unit, size in (("TB", 1e12), ("GB", 1e9)):
        if count >= size:
            return f"{count / size:.1f} {unit}"
    return f"{max(count / 1e6, 1):.0f} MB"


def _row(name: str, cost: _Cost, pace: float, jobs_at_once: int) -> list[str]:
    ours = duration(pace * max(cost.seconds / jobs_at_once, cost.longest_step))
    others = f"+ at most {duration(cost.others_seconds / jobs_at_once)}"
    sizes = map(_bytes_text, (cost.disk, cost.memory or _PROCESS_BYTES))
    return [
        name,
        f"{cost.graphs:,}",
        f"{cost.runs:,}",
        ours,
        *sizes,
        others * bool(cost.others_seconds),
    ]


def estimate(plan: Plan, due: dict[str, list[DueRuns]], jobs_at_once: int) -> list[str]:
    """Give the lines of the estimate, which fit one screen."""
    costs, total, pace = _costs(plan, due), _Cost(), _pace()
    for cost in costs.values():
        total.add(cost)
    if not total.runs and all(map(os.path.exists, plan.surveys())):
        return ["No run is due."]
    if len(costs) > _MOST_ROWS:
        rest, cheapest = _Cost(), sorted(costs, key=lambda name: -costs[name].seconds)
        for name in cheapest[_MOST_ROWS - 1 :]:
            rest.add(costs.pop(name))
        costs[f"{len(cheapest) - len(costs)} others"] = rest
    rows = [["experiment", "graphs", "runs", "time", "disk", "memory", ""]]
    rows += [
        _row(name, cost, pace, jobs_at_once) for name, cost in (*costs.items(), ("in all", total))
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = [
        f"To expect, with {counted(jobs_at_once, 'job')} at a time; memory is that of one job:"
    ]
    for name, *numbers, others in rows:
        aligned = (cell.rjust(width) for cell, width in zip(numbers, widths[1:], strict=False))
        lines.append(f"  {name:{widths[0]}}  {'  '.join(aligned)}  {others}".rstrip())
    if plan.omitted:
        lines.append(f"Not counted, as they are left out: {', '.join(plan.omitted)}.")
    if total.others_seconds:
        lines.append(
            "Of solvers other than ours only the time limit is known, which gives “at most”."
        )
    if any(recipe.generator for recipe in plan.recipes.values()):
        lines.append("The size of your own families' graphs is guessed until they are made.")
    if not all(map(os.path.exists, plan.surveys())):
        lines.append(
            "The runs on “cores: all” are not counted, as those cores are yet to be found."
        )
    return lines
