"""What a dry run ends with: the time, disk space and memory to expect, by experiment."""

import itertools
import os
import time
from collections import defaultdict
from dataclasses import dataclass

from vc.study.config.costs import Size
from vc.study.config.lots import IMPORTED, SURVEYED, Lot
from vc.study.config.plan import Plan, graph_file, snap_file, survey_if_made
from vc.study.console.forecast import BATCH_SECONDS, JOB_SECONDS
from vc.study.measuring.replays import MOST_TIMINGS
from vc.study.store.due import DueRuns
from vc.study.store.expectations import Expectations
from vc.study.store.stored_graphs import StoredGraphs, expected_size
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
    others_seconds: float = 0.0  # the most that solvers can take of which nothing is known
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


def _peak_bytes(size: Size, per_edge: int = _EDGE_PEAK_BYTES) -> float:
    return _PROCESS_BYTES + per_edge * size.m + _VERTEX_PEAK_BYTES * size.n


def _lot_cost(lot: Lot, stored: StoredGraphs, pace: float) -> _Cost:
    due = [instance for instance in lot.instances if not stored.is_done(lot, instance)]
    cost = _Cost(seconds=pace * JOB_SECONDS if due else 0)
    for instance in due:
        size = expected_size(instance)
        cost.seconds += pace * _MAKING_SECONDS * size.m
        per_edge = _READING_PEAK_BYTES if lot.step == IMPORTED else _EDGE_PEAK_BYTES
        cost.memory = max(cost.memory, _peak_bytes(size, per_edge))
        if lot.step != SURVEYED and not os.path.exists(graph_file(instance.key)):
            cost.disk += _GRAPH_BYTES * size.m + _VERTEX_BYTES * size.n
        is_download = lot.step == IMPORTED and instance.recipe.family == "snap"
        if is_download and not os.path.exists(snap_file(instance.recipe)):
            cost.disk += _DOWNLOAD_BYTES * size.m
    cost.longest_step = cost.seconds
    return cost


def _batch_cost(due: list[DueRuns], expectations: Expectations, pace: float) -> _Cost:
    cost = _Cost(seconds=pace * (JOB_SECONDS + BATCH_SECONDS))
    for item in due:
        task, work = item.task, expectations.work_for(item)
        if work.modelled and task.solver.kind != "algorithm":
            cost.others_seconds += item.due * task.time_limit
        else:
            cost.seconds += work.seen + pace * work.modelled
        cost.runs += item.due
        cost.disk += item.due * (_RUN_BYTES + _TIMING_BYTES * (MOST_TIMINGS if task.replays else 1))
    instances = {item.instance.key: item.instance for item in due}.values()
    cost.memory = max(_peak_bytes(expected_size(instance)) for instance in instances)
    cost.graphs = 0 if due[0].task.counting else len(instances)
    cost.longest_step = cost.seconds
    return cost


def _costs(plan: Plan, stored: StoredGraphs, due: dict[str, list[DueRuns]]) -> dict[str, _Cost]:
    costs, pace = {experiment.name: _Cost() for experiment in plan.study.experiments}, _pace()
    expectations = Expectations(plan, itertools.chain(*due.values()))
    # A batch has all runs on its graphs. Each counts for the first experiment that asks for it.
    asking: dict[tuple[str, str, int], str] = {}
    for experiment, instance, task, _ in plan.assignments(survey_if_made):
        asking.setdefault((instance.key, task.key, len(task.seeds)), experiment.name)
    for batch in due.values():
        parts = defaultdict(list)
        for item in batch:
            if item.due:
                parts[asking[item.instance.key, item.task.key, len(item.task.seeds)]].append(item)
        for name, items in parts.items():
            costs[name].add(_batch_cost(items, expectations, pace))
    for lot in plan.as_it_stands().lots().values():
        costs[str(lot.experiment)].add(_lot_cost(lot, stored, pace))
    for experiment in plan.study.experiments:
        figures = len(experiment.plots)
        cost = _Cost(seconds=pace * figures * _FIGURE_SECONDS, disk=figures * _FIGURE_BYTES)
        costs[experiment.name].add(cost)
    return costs


def _bytes_text(count: float) -> str:
    for unit, size in (("TB", 1e12), ("GB", 1e9)):
        if count >= size:
            return f"{count / size:.1f} {unit}"
    return f"{max(count / 1e6, 1):.0f} MB"


def _row(name: str, cost: _Cost, jobs_at_once: int) -> list[str]:
    ours = duration(max(cost.seconds / jobs_at_once, cost.longest_step))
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


def estimate(
    plan: Plan, stored: StoredGraphs, due: dict[str, list[DueRuns]], jobs_at_once: int
) -> list[str]:
    """Give the lines of the estimate, which fit one screen."""
    costs, total = _costs(plan, stored, due), _Cost()
    for cost in costs.values():
        total.add(cost)
    if not total.runs and not plan.unsurveyed():
        return ["No run is due."]
    if len(costs) > _MOST_ROWS:
        rest, cheapest = _Cost(), sorted(costs, key=lambda name: -costs[name].seconds)
        for name in cheapest[_MOST_ROWS - 1 :]:
            rest.add(costs.pop(name))
        costs[f"{len(cheapest) - len(costs)} others"] = rest
    rows = [["experiment", "graphs", "runs", "time", "disk", "memory", ""]]
    rows += [_row(name, cost, jobs_at_once) for name, cost in (*costs.items(), ("in all", total))]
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
            "Until a solver of yours has runs on a curve, only the time limit is known, which "
            "gives “at most”."
        )
    if any(experiment.give_up for experiment in plan.study.experiments):
        lines.append("The time leaves out the runs that give_up is expected to spare.")
    if any(recipe.generator for recipe in plan.recipes.values()):
        lines.append("The size of your own families' graphs is guessed until they are made.")
    if plan.unsurveyed():
        lines.append(
            "The runs on “cores: all” are not counted, as those cores are yet to be found."
        )
    return lines
