"""Which files a study needs, and which of its graphs cannot be had just now."""

import importlib.util
import json
import os
from collections.abc import Callable, Container, Iterator
from pathlib import Path
from typing import NamedTuple

from vc.io import snap
from vc.study.config.batches import Batch, into_batches
from vc.study.config.study import GRAPHS, SNAP_FILES, Experiment, GraphRecipe, Instance, Study
from vc.study.config.tasks import GraphFiles, GraphTasks, Task

Survey = Callable[[str], str | None]  # from a recipe's key to the file that lists its cores


def graph_file(key: str) -> str:
    return f"{GRAPHS}/{key}.npz"


def facts_file(key: str) -> str:
    return f"{GRAPHS}/{key}.facts.json"


def origin_file(key: str) -> str:
    return f"{GRAPHS}/{key}.origin.json"


def survey_file(key: str) -> str:
    return f"{GRAPHS}/{key}.cores.json"


def survey_if_made(key: str) -> str | None:
    return survey_file(key) if Path(survey_file(key)).exists() else None


def snap_file(recipe: GraphRecipe) -> str:
    """Where a SNAP graph is downloaded to."""
    return f"{SNAP_FILES}/{snap.CATALOG[recipe.parameters['dataset']].file_name}"


def snap_location(study: Study, dataset: snap.Dataset) -> str:
    return snap.locate(dataset, os.environ.get(snap.MIRROR_VARIABLE) or study.snap_mirror)


def how_to_supply(dataset: snap.Dataset) -> str:
    return (
        f"To supply it, save {snap.locate(dataset, None)} as {SNAP_FILES}/{dataset.file_name}, "
        f"or set {snap.MIRROR_VARIABLE} to a folder or URL that has it"
    )


class Assignment(NamedTuple):
    """One solver on one graph of an experiment, and where its runs are recorded."""

    experiment: Experiment
    instance: Instance
    task: Task
    files: GraphFiles


class Plan:
    def __init__(self, study: Study, omitted: dict[str, str] | None = None) -> None:
        """`omitted` gives the reason for each source of graphs that is left out."""
        self.study = study
        self.omitted = omitted or {}
        self.recipes = {recipe.key: recipe for e in study.experiments for recipe in e.recipes}
        self.plots = [plot.name for e in study.experiments for plot in e.plots]
        chosen_cores = [chosen for e in study.experiments for chosen in e.chosen_cores]
        self._surveyed = {c.recipe.key: None for c in chosen_cores if c.cores is None}
        self._batches: dict[str, Batch] | None = None

    def recipe_of(self, instance_key: str) -> GraphRecipe:
        return self.recipes[instance_key.partition(".")[0]]

    def records_folder(self, counting: bool) -> str:
        return f"{self.study.folder}/{'counts' if counting else 'runs'}"

    def files_of(self, instance: Instance, counting: bool) -> GraphFiles:
        records = f"{self.records_folder(counting)}/{instance.key}"
        return GraphFiles(graph_file(instance.key), facts_file(instance.key), records)

    def graph_tasks(self, batch: Batch) -> list[GraphTasks]:
        """Spell out what a batch's job is to do."""
        return [GraphTasks(self.files_of(i, batch.counting), tasks) for i, tasks in batch.graphs]

    def done_file(self, batch: Batch) -> str:
        """What a batch's job writes once its records are complete."""
        kind = "counted" if batch.counting else "timed"
        return f"{self.study.folder}/batches/{batch.name}.{kind}.json"

    def _why_unavailable(self, recipe: GraphRecipe) -> str | None:
        if recipe.family == "hyperbolic":
            if importlib.util.find_spec("networkit"):
                return None
            return (
                "NetworKit is not installed. To supply it, run: python -m pip install networkit "
                "(which may have to compile it)"
            )
        dataset = snap.CATALOG[recipe.parameters["dataset"]]
        if Path(snap_file(recipe)).exists():
            return None
        problem = snap.why_unavailable(snap_location(self.study, dataset))
        return problem and f"{problem}. {how_to_supply(dataset)}"

    def kept_graph_files(self) -> set[str]:
        """Find the files in the graphs' folder that `reuse_runs` has this study use as they are."""
        if not self.study.reuses:
            return set()
        stored = {f"{GRAPHS}/{file.name}" for file in Path(GRAPHS).glob("*")}
        kept = set()
        for file in Path(GRAPHS).glob("*.npz"):
            key, recipe = file.stem, self.recipes.get(file.name.partition(".")[0])
            if recipe and (not recipe.is_read or origin_file(recipe.key) in stored):
                kept |= {graph_file(key), facts_file(key), origin_file(key), survey_file(key)}
        return kept & stored

    def omit_unavailable(self, kept: Container[str] = ()) -> None:
        """`kept` has the files that need not be made again."""
        needed = {r.source: r for r in self.recipes.values() if graph_file(r.key) not in kept}
        for source, recipe in needed.items():
            if source and (why := self._why_unavailable(recipe)):
                self.omitted[source] = f"{source} is left out, because {why}. Then run again."

    def instances(self, experiment: Experiment, survey: Survey) -> Iterator[Instance]:
        for chosen in experiment.chosen_cores:
            recipe, cores = chosen.recipe, chosen.cores
            if recipe.source in self.omitted:
                continue
            if cores is None:
                file = survey(recipe.key)
                listed = json.loads(Path(file).read_text())["cores"] if file else []
                cores = [c["k"] for c in listed if 1 < c["connectivity"] < c["min_degree"]]
            for core in cores:
                yield from (Instance(recipe, core, change) for change in experiment.transforms)

    def assignments(self, survey: Survey = survey_file) -> Iterator[Assignment]:
        for experiment in self.study.experiments:
            for instance in {i.key: i for i in self.instances(experiment, survey)}.values():
                for task in experiment.tasks:
                    files = self.files_of(instance, task.counting)
                    yield Assignment(experiment, instance, task, files)

    def batches(self, survey: Survey = survey_if_made) -> dict[str, Batch]:
        """By name. By default without the cores that are not yet listed, which changes no other."""
        if self._batches is None:
            wanted = [(e.name, instance, task) for e, instance, task, _ in self.assignments(survey)]
            self._batches = {batch.name: batch for batch in into_batches(wanted, self._surveyed)}
        return self._batches

    def known_batches(self) -> dict[str, Batch]:
        """As the lists of cores stand now."""
        return Plan(self.study, self.omitted).batches()

    def surveys(self) -> list[str]:
        present = [key for key in self._surveyed if self.recipes[key].source not in self.omitted]
        return list(map(survey_file, present))

    def measurements(self, survey: Survey) -> list[str]:
        """Every file that must be there before the tables are made."""
        self._batches = None  # a survey may have changed
        paths: dict[str, None] = {}
        for batch in self.batches(survey).values():
            paths[self.done_file(batch)] = None
            for instance, _ in batch.graphs:
                paths[facts_file(instance.key)] = None
                if instance.recipe.is_read:
                    paths[origin_file(instance.recipe.key)] = None
        return list(paths)
