"""Which files a study needs, and which of its graphs cannot be had just now."""

import json
import os
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from vc.io import snap
from vc.study.config.batches import Batch, into_batches
from vc.study.config.study import GRAPHS, SNAP_FILES, Base, Experiment, Instance, Study, Task

LAST_VISIT = "last"  # the job that finishes a batch; those before it have numbers


def graph_file(key: str) -> str:
    return f"{GRAPHS}/{key}.npz"


def facts_file(key: str) -> str:
    return f"{GRAPHS}/{key}.facts.json"


def origin_file(key: str) -> str:
    return f"{GRAPHS}/{key}.origin.json"


def survey_file(key: str) -> str:
    return f"{GRAPHS}/{key}.cores.json"


def snap_file(base: Base) -> str:
    """Where a SNAP graph is downloaded to."""
    return f"{SNAP_FILES}/{snap.CATALOG[base.parameters['dataset']].file_name}"


def snap_location(study: Study, dataset: snap.Dataset) -> str:
    return snap.locate(dataset, os.environ.get(snap.MIRROR_VARIABLE) or study.snap_mirror)


class Assignment(NamedTuple):
    """One solver on one graph of an experiment, and where its runs are recorded."""

    experiment: Experiment
    instance: Instance
    task: Task
    path: str


class Plan:
    def __init__(self, study: Study, omitted: dict[str, str] | None = None) -> None:
        """`omitted` gives the reason for each SNAP graph that is left out."""
        self.study = study
        self.omitted = omitted or {}
        self.bases = {base.key: base for e in study.experiments for base in e.bases}
        self.plots = {plot.name: (e, plot) for e in study.experiments for plot in e.plots}
        self._batches: dict[str, Batch] | None = None

    def base_of(self, instance_key: str) -> Base:
        return self.bases[instance_key.partition(".")[0]]

    def records_folder(self, counting: bool) -> str:
        return f"{self.study.folder}/{'counts' if counting else 'runs'}"

    def receipt_file(self, batch: Batch, visit: int | str = LAST_VISIT) -> str:
        """What a batch's job writes when it ends. After the last, its records are complete."""
        kind = "counted" if batch.counting else f"{visit}.timed"
        return f"{self.study.folder}/batches/{batch.name}.{kind}.json"

    def omit_unavailable(self) -> None:
        for base in self.bases.values():
            name = base.parameters.get("dataset")
            if base.family != "snap" or not name or name in self.omitted:
                continue
            if not Path(snap_file(base)).exists():
                dataset = snap.CATALOG[name]
                if problem := snap.why_unavailable(snap_location(self.study, dataset)):
                    self.omitted[name] = (
                        f"{name} is left out, because {problem}. To supply it, save "
                        f"{snap.locate(dataset, None)} as {snap_file(base)}, or set "
                        f"{snap.MIRROR_VARIABLE} to a folder or URL that has it. Then run again."
                    )

    def omit_unsurveyed(self) -> None:
        """For a cluster job, which is not told what was left out. All other surveys precede it."""
        for experiment in self.study.experiments:
            for selection in experiment.selections:
                base = selection.base
                is_surveyed = selection.cores is not None or Path(survey_file(base.key)).exists()
                if base.family == "snap" and not is_surveyed:
                    self.omitted[base.parameters["dataset"]] = "it was left out at the start"

    def instances(self, experiment: Experiment, survey: Callable[[str], str]) -> Iterator[Instance]:
        """`survey` gives the file that lists a base's cores, once that file exists."""
        for selection in experiment.selections:
            base, cores = selection.base, selection.cores
            if base.family == "snap" and base.parameters["dataset"] in self.omitted:
                continue
            if cores is None:
                listed = json.loads(Path(survey(base.key)).read_text())["cores"]
                cores = [c["k"] for c in listed if 1 < c["connectivity"] < c["min_degree"]]
            for core in cores:
                yield from (Instance(base, core, change) for change in experiment.transforms)

    def assignments(self, survey: Callable[[str], str] = survey_file) -> Iterator[Assignment]:
        for experiment in self.study.experiments:
            keys = [(task, task.key) for task in experiment.tasks]
            for instance in {i.key: i for i in self.instances(experiment, survey)}.values():
                for task, key in keys:
                    path = f"{self.records_folder(task.counting)}/{instance.key}/{key}.json"
                    yield Assignment(experiment, instance, task, path)

    def batches(self, survey: Callable[[str], str] = survey_file) -> dict[str, Batch]:
        """By name."""
        if self._batches is None:
            wanted = [(e.name, instance, task) for e, instance, task, _ in self.assignments(survey)]
            self._batches = {batch.name: batch for batch in into_batches(wanted)}
        return self._batches

    def measurements(self, survey: Callable[[str], str]) -> list[str]:
        """Every file that must be there before the tables are made."""
        self._batches = None  # a survey may have changed
        paths: dict[str, None] = {}
        for batch in self.batches(survey).values():
            paths[self.receipt_file(batch)] = None
            for instance, _ in batch.graphs:
                paths[facts_file(instance.key)] = None
                if instance.base.family in ("snap", "files"):
                    paths[origin_file(instance.base.key)] = None
        return list(paths)
