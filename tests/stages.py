"""A study's stages, called as functions in the order in which Snakemake would run their jobs."""

import multiprocessing
import os
from concurrent.futures import ProcessPoolExecutor
from contextlib import chdir
from typing import NamedTuple

from batches import forget_users_files
from snakemake.io import is_flagged

from vc.study.analysis.collect import collect
from vc.study.analysis.results import open_results
from vc.study.config.loading import load_study
from vc.study.config.lots import DERIVED, GENERATED, IMPORTED, SURVEYED
from vc.study.config.plan import Plan, snap_file
from vc.study.config.solvers import builtin_solvers
from vc.study.config.study import Instance
from vc.study.config.yaml_file import read_config
from vc.study.console import narration
from vc.study.graphs.downloading import download
from vc.study.graphs.making import make_lot
from vc.study.manifest import FOLDER_VARIABLE, FOLDERS, Manifest, holding_folder
from vc.study.provenance import commits, machine_and_software
from vc.study.report.page import write_report
from vc.study.running.batch import run_batch
from vc.study.running.building import build_solver, pinned_programs
from vc.study.store.builds import builds_of
from vc.study.store.due import due_by_batch
from vc.study.store.starting import draft_plan, start_once, started_plan, supersede_once
from vc.study.store.stored_graphs import StoredGraphs
from vc.study.wiring.outdated import Triggers, renew_trigger
from vc.support import digests

STAGES = ("graphs", "runs", "collect", "report")


class Outcome(NamedTuple):
    due: int  # runs, at the start
    replaced: int  # stored timings that those take the place of
    done: set[str]  # the steps that had work, such as "generated", "timed" and "collected"
    closing: str  # what the console would end with


class _Call:
    def __init__(self, config):
        self.plan, self.done = Plan(load_study(config)), set()
        self.study = self.plan.study
        self.stored = StoredGraphs.for_present_code(self.study.reuses)
        self.plan.omit_unavailable(self.stored.has_graph)
        self.builds = builds_of(task.solver for e in self.study.experiments for task in e.tasks)
        self.manifest = Manifest(digests.pins, commits(), frozenset(), False)

    def triggers(self):
        return Triggers(self.plan.as_it_stands(), self.stored, is_planning=True)

    def is_due(self, step, output, trigger):
        if os.path.exists(output) and is_flagged(*trigger, "ancient"):
            return False
        self.done.add(step)
        return True

    def graphs(self):
        for recipe in self.plan.recipes.values():
            is_needed = recipe.download and not self.stored.has_graph(Instance(recipe))
            if is_needed and recipe.source not in self.plan.omitted:
                file = recipe.download.file_name
                if self.is_due("downloaded", snap_file(recipe), self.triggers().of_download(file)):
                    download(self.study, file, snap_file(recipe))
        for step in (GENERATED, IMPORTED, SURVEYED, DERIVED):
            for lot in self.plan.as_it_stands().lots().values():
                output = self.plan.done_file(lot)
                if lot.step == step and self.is_due(step, output, self.triggers().of_lot(lot)):
                    make_lot(lot, self.stored, self.manifest.users_files, False, output)

    def runs(self):
        for build in self.builds.values():
            output = f"{self.study.folder}/batches/{build.name}.built.json"
            if self.is_due("built", output, self.triggers().of_build(build)):
                build_solver(build, self.manifest.users_files, False, output)
        plan, triggers = self.plan.as_it_stands(), self.triggers()
        pins = self.manifest.pins | pinned_programs(self.builds.values())
        made_with = machine_and_software() | self.manifest.commits
        for batch in sorted(plan.batches().values(), key=lambda batch: batch.rank):
            if self.is_due(batch.step, plan.done_file(batch), triggers.of_batch(batch)):
                run_batch(plan.graph_tasks(batch), pins, made_with, plan.done_file(batch))

    def collect(self):
        collect(started_plan(self.study.name))

    def report(self):
        write_report([open_results(self.study.folder)], self.study.folder)


def _run(config_file, settings, until, is_forced, at_start):
    forget_users_files()
    call = _Call(read_config(config_file) | settings)
    name, is_wanted = call.study.name, STAGES[: STAGES.index(until) + 1]
    due = sum(due_by_batch(call.plan, [False] * is_forced).values(), [])  # noqa: RUF017
    os.environ[FOLDER_VARIABLE] = str(FOLDERS.absolute() / "0")
    with holding_folder():
        renew_trigger()
        if "collect" in is_wanted:
            call.is_due("collected", f"{call.study.folder}/runs.csv", call.triggers().of_tables())
        draft_plan(call.plan)
        start_once(name)
        if is_forced:
            supersede_once(name, counting=False)
        if at_start:
            at_start()
        for stage in is_wanted:
            getattr(call, stage)()
    closing = " ".join(narration.closing(call.plan.as_it_stands()))
    return Outcome(sum(i.due for i in due), sum(i.replaced for i in due), call.done, closing)


def run_stages(folder, config_file, settings, until, is_forced=False, at_start=None):
    """Run them in a copy of this process, as they import the user's files and add hooks."""
    StoredGraphs.for_present_code(False), builtin_solvers()  # so that each copy has the digests
    with chdir(folder), ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as copy:
        return copy.submit(_run, config_file, settings, until, is_forced, at_start).result()
