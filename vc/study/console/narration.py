"""The lines before and after a study's jobs."""

import shlex
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path
from typing import Any

from vc.study.config.plan import Plan, survey_if_made
from vc.study.graphs.keeping import advice_on_keeping
from vc.study.job import ERROR_PREFIX
from vc.study.json_files import read_json
from vc.study.store.builds import Build
from vc.study.store.due import DueRuns
from vc.support.errors import InputError
from vc.support.words import counted

_MOST_LISTED = 15
WITHOUT_PROFILE = (
    "For a progress bar, and a scheduler that leaves the cores to the solvers, add: "
    "--logger vc --scheduler greedy --keep-going"
)


def _experiment_lines(plan: Plan) -> list[str]:
    lines, experiments = [], plan.study.experiments
    width = max(len(experiment.name) for experiment in experiments[:_MOST_LISTED])
    for experiment in experiments[:_MOST_LISTED]:
        graphs = len({instance.id for instance in plan.instances(experiment, survey_if_made)})
        present = [c for c in experiment.chosen_cores if c.recipe.source not in plan.omitted]
        parts = [counted(graphs, "graph")] if graphs or not present else []
        if any(c.cores is None and not survey_if_made(c.recipe.id) for c in present):
            parts.append("the cores yet to be found")
        solvers = counted(len({task.name for task in experiment.tasks}), "solver")
        seeds = counted(len(experiment.tasks[0].seeds), "seed")
        size = f"{' and '.join(parts) or '0 graphs'} × {solvers} × {seeds}"
        lines.append(f"  {experiment.name:{width}}  {size if present else 'left out'}")
    if len(experiments) > _MOST_LISTED:
        lines.append(f"  and {len(experiments) - _MOST_LISTED} more")
    return lines


def opening(plan: Plan, due_runs: list[DueRuns]) -> list[str]:
    due = counted(sum(item.due for item in due_runs), "run")
    finish = " or finish" if any(item.due and item.stored for item in due_runs) else ""
    more = ", and those on the cores" if plan.unsurveyed() else ""
    return [
        f"Study {plan.study.name}, in {plan.study.folder}:",
        *_experiment_lines(plan),
        f"{due} to make{finish}{more}.",
    ]


def on_building(build: Build) -> str:
    return f"The solver {build.solver} is to be built first: {shlex.join(build.words)}"


def on_replacing(due_runs: list[DueRuns], remade: Collection[str]) -> list[str]:
    """Warn of the timings that will be replaced, and of the graphs that will be `remade`."""
    lines = []
    if replaced := sum(item.replaced for item in due_runs):
        solvers = {i.task.solver.name: None for i in due_runs if i.replaced}
        lines.append(
            f"{counted(replaced, 'stored timing')} will be replaced, because the code, a file or "
            f"a package has changed for: {', '.join(solvers)}."
        )
    if at_risk := sum(item.stored for item in due_runs if item.instance.recipe.id in remade):
        lines.append(
            f"{counted(len(remade), 'stored graph')} will be made again. Where the "
            f"edges come out different, up to {counted(at_risk, 'stored timing')} will be replaced."
        )
    keep = "To keep them, stop with Ctrl-C and set reuse_runs: true (or --config reuse_runs=true)."
    return [*lines, keep] if lines else []


def _on_the_paper(verdicts: dict[str, Any]) -> list[str]:
    """Give the verdicts of a study that is meant to judge the paper, or say how to get them."""
    if verdicts.get("leads"):
        findings = verdicts["key_findings"]
        return [verdicts["sentence"], *(f"  {k['verdict']:7}  {k['finding']}" for k in findings)]
    return [verdicts["sentence"]] if verdicts and not verdicts["claims"] else []


def closing(plan: Plan) -> list[str]:
    folder, advice = Path(plan.study.folder), advice_on_keeping(plan)
    report = folder / "report.html"
    with suppress(OSError, InputError):  # another target than the report was asked for
        if report.stat().st_mtime >= (folder / "runs.csv").stat().st_mtime:
            found = read_json(folder / "findings.json")
            lines = [*filter(None, _on_the_paper(found["paper"])), *found["notices"], *advice]
            lines += [*found["partial"], "By experiment:"]
            lines += [f"  {h['experiment']}: {h['sentence']}" for h in found["headlines"]]
            return [*lines, f"The report is {report}"]
    return [*plan.omitted.values(), *advice]


def _end_of(log: str) -> str:
    with suppress(OSError), open(log, "rb") as stream:
        stream.seek(max(stream.seek(0, 2) - 4000, 0))
        return stream.read().decode(errors="replace").strip()
    return ""


def _cause(said: str) -> str:
    _, prefix, cause = said.rpartition(ERROR_PREFIX)
    return " ".join(cause.split()) if prefix else ""


def cause_in(log: str) -> str:
    """Give the account of its failure that a job of ours has written, if there is one."""
    return _cause(_end_of(log))


def last_line(log: str) -> str:
    """A job's own account of its failure, or else the latest thing that it said."""
    said = _end_of(log)
    return _cause(said) or " ".join(said.rpartition("\n")[2].split())


def how_to_look(plan: Plan) -> str:
    return f"To see the results so far, at any time, run: vc report {plan.study.folder}"


def how_to_go_on(plan: Plan, logs: Collection[str]) -> list[str]:
    return [
        "The study is not finished. What is done is kept, and the same command goes on from there.",
        how_to_look(plan),
        *(f"Snakemake's full output is in {log}" for log in logs),
    ]
