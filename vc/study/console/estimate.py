"""What a dry run ends with: the time, disk space and memory to expect, by experiment."""

import itertools
import time
from collections import defaultdict

from vc.study.config.costs import FIGURE, Cost
from vc.study.config.plan import Plan, survey_if_made
from vc.study.store.due import DueRuns
from vc.study.store.expectations import Expectations, cost_of_lot
from vc.study.store.stored_graphs import StoredGraphs
from vc.support.words import counted, duration, in_columns

_MOST_ROWS = 14
# A loop of this many steps took this long on the machine that the model of cost was fitted on.
_LOOP_STEPS, _LOOP_SECONDS = 100_000, 0.0075


class _Work:
    """What is due of an experiment, or of several."""

    def __init__(self, *parts: "_Work") -> None:
        self.jobs: list[Cost] = [job for part in parts for job in part.jobs]
        self.graphs: set[str] = {graph for part in parts for graph in part.graphs}  # to be timed

    @property
    def total(self) -> Cost:
        return sum(self.jobs, Cost())


def _pace() -> float:
    """Measure how slow this machine is, beside the one that the model was fitted on."""
    seconds = []
    for _ in range(5):
        start = time.perf_counter()
        sum(step * step for step in range(_LOOP_STEPS))
        seconds.append(time.perf_counter() - start)
    return min(seconds) / _LOOP_SECONDS


def _work(plan: Plan, stored: StoredGraphs, due: dict[str, list[DueRuns]]) -> dict[str, _Work]:
    work = {experiment.name: _Work() for experiment in plan.study.experiments}
    expectations = Expectations(plan, itertools.chain(*due.values()))
    # A batch has all runs on its graphs. Each counts for the first experiment that asks for it.
    asking: dict[tuple[str, str, int], str] = {}
    for experiment, instance, task, _ in plan.assignments(survey_if_made):
        asking.setdefault((instance.id, task.id, len(task.seeds)), experiment.name)
    for batch in due.values():
        parts = defaultdict(list)
        for item in filter(lambda item: item.due, batch):
            parts[asking[item.instance.id, item.task.id, len(item.task.seeds)]].append(item)
        for name, items in parts.items():
            work[name].jobs.append(expectations.cost_of_batch(items))
            work[name].graphs |= {item.instance.id for item in items if not item.task.counting}
    for lot in plan.as_it_stands().lots().values():
        unmade = [instance for instance in lot.instances if not stored.is_done(lot, instance)]
        work[str(lot.experiment)].jobs.append(cost_of_lot(lot, unmade))
    for experiment in plan.study.experiments:
        work[experiment.name].jobs += len(experiment.plots) * [FIGURE]
    return work


def _bytes_text(count: float) -> str:
    for unit, size in (("TB", 1e12), ("GB", 1e9)):
        if count >= size:
            return f"{count / size:.1f} {unit}"
    return f"{max(count / 1e6, 1):.0f} MB"


def _row(name: str, work: _Work, jobs_at_once: int, pace: float) -> list[str]:
    total = work.total
    seconds = [job.seen + pace * (job.modelled + job.overhead) for job in work.jobs]
    known = duration(max([sum(seconds) / jobs_at_once, *seconds]))  # one job has one core
    others = f"+ at most {duration(total.at_most / jobs_at_once)}" if total.at_most else ""
    sizes = map(_bytes_text, (total.disk, total.memory))
    return [name, f"{len(work.graphs):,}", f"{total.runs:,}", known, *sizes, others]


def estimate(
    plan: Plan, stored: StoredGraphs, due: dict[str, list[DueRuns]], jobs_at_once: int
) -> list[str]:
    """Give the lines of the estimate, which fit one screen."""
    work, pace = _work(plan, stored, due), _pace()
    whole = _Work(*work.values())
    if not whole.total.runs and not plan.unsurveyed():
        return ["No run is due."]
    if len(work) > _MOST_ROWS:
        cheap = sorted(work, key=lambda name: -work[name].total.seconds)[_MOST_ROWS - 1 :]
        work[f"{len(cheap)} others"] = _Work(*map(work.pop, cheap))
    rows = [["experiment", "graphs", "runs", "time", "disk", "memory", ""]]
    rows += [
        _row(name, own, jobs_at_once, pace) for name, own in [*work.items(), ("in all", whole)]
    ]
    lines = [
        f"To expect, with {counted(jobs_at_once, 'job')} at a time; memory is that of one job:"
    ]
    lines += [f"  {line}" for line in in_columns(rows, left=1).splitlines()]
    if plan.omitted:
        lines.append(f"Not counted, as they are left out: {', '.join(plan.omitted)}.")
    if whole.total.at_most:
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
