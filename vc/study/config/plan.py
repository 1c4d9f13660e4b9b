"""Which files a study needs, and which of its graphs cannot be had just now."""

import dataclasses
import importlib.util
import json
import os
import re
from collections.abc import Callable, Iterator
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from vc.io import snap
from vc.study.config.batches import Batch, into_batches
from vc.study.config.curves import Curve, curves_of
from vc.study.config.lots import SURVEYED, Lot, id_if_alone, into_lots, lot_of_one
from vc.study.config.study import GRAPHS, SNAP_FILES, Experiment, GraphRecipe, Instance, Study
from vc.study.config.tasks import GraphFiles, GraphTasks, SmallerPoints, Task
from vc.support.privacy import public_url

Survey = Callable[[str], str | None]  # from a recipe's id to the file that lists its cores
URL_ENDING = ".url"  # of the file beside a download, which says where it is from
INSTANCE_ID = r"([^./]+)(?:\.core(\d+))?(?:\.(shuffle|arcs))?"


def graph_file(graph_id: str) -> str:
    return f"{GRAPHS}/{graph_id}.npz"


def facts_file(graph_id: str) -> str:
    return f"{GRAPHS}/{graph_id}.facts.json"


def origin_file(graph_id: str) -> str:
    return f"{GRAPHS}/{graph_id}.origin.json"


def survey_file(graph_id: str) -> str:
    return f"{GRAPHS}/{graph_id}.cores.json"


def survey_if_made(graph_id: str) -> str | None:
    return survey_file(graph_id) if Path(survey_file(graph_id)).exists() else None


def is_worth_running(core: dict[str, int]) -> bool:
    """Tell whether `cores: all` takes a core. In any other, a minimum cut is trivial to find."""
    return 1 < core["connectivity"] < core["min_degree"]


def snap_file(recipe: GraphRecipe) -> str:
    """Name the file that a SNAP graph is downloaded to."""
    assert recipe.download
    return f"{SNAP_FILES}/{recipe.download.file_name}"


def snap_location(study: Study, dataset: snap.Dataset) -> str:
    return snap.locate(dataset, os.environ.get(snap.MIRROR_VARIABLE) or study.snap_mirror)


def how_to_supply(dataset: snap.Dataset) -> str:
    url = public_url(snap.locate(dataset, None))
    return (
        f"To supply it, save {url} as {SNAP_FILES}/{dataset.file_name}, "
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
        self.recipes = {recipe.id: recipe for e in study.experiments for recipe in e.recipes}
        self.plots = [plot.name for e in study.experiments for plot in e.plots]
        self._batches: dict[str, Batch] | None = None
        self._lots: dict[tuple[str, str], Lot] | None = None

    def instance_of(self, graph_id: str) -> Instance:
        parts = re.fullmatch(INSTANCE_ID, graph_id)
        assert parts
        core = int(parts[2]) if parts[2] else None
        return Instance(self.recipes[parts[1]], core, parts[3] or "none")

    def records_folder(self, counting: bool) -> str:
        return f"{self.study.folder}/{'counts' if counting else 'runs'}"

    def files_of(self, instance: Instance, counting: bool) -> GraphFiles:
        records = f"{self.records_folder(counting)}/{instance.id}"
        return GraphFiles(graph_file(instance.id), facts_file(instance.id), records)

    def graph_tasks(self, batch: Batch) -> list[GraphTasks]:
        """Spell out what a batch's job is to do."""
        return [GraphTasks(self.files_of(i, batch.counting), tasks) for i, tasks in batch.graphs]

    def done_file(self, work: Batch | Lot) -> str:
        """Name the file that a job writes once its records or its graphs are complete."""
        return f"{self.study.folder}/batches/{work.name}.{work.step}.json"

    def _why_unavailable(self, recipe: GraphRecipe) -> str | None:
        if recipe.family == "hyperbolic":
            if importlib.util.find_spec("networkit"):
                return None
            return (
                "NetworKit is not installed. To supply it, run: python -m pip install networkit "
                "(which may have to compile it)"
            )
        dataset = recipe.download
        if not dataset or Path(snap_file(recipe)).exists():
            return None
        is_gzip = dataset.file_name.endswith(".gz")
        problem = snap.why_unavailable(snap_location(self.study, dataset), is_gzip)
        return problem and f"{problem}. {how_to_supply(dataset)}"

    def omit_unavailable(self, is_stored: Callable[[Instance], bool]) -> None:
        """Leave out the graphs that are not stored, and cannot be had."""
        with_source = [recipe for recipe in self.recipes.values() if recipe.source]
        needed = {r.source: r for r in with_source if not is_stored(Instance(r))}
        for source, recipe in needed.items():
            if source and (why := self._why_unavailable(recipe)):
                self.omitted[source] = f"{source} is left out, because {why}. Then run again."

    def instances(self, experiment: Experiment, survey: Survey) -> Iterator[Instance]:
        for chosen in experiment.chosen_cores:
            recipe, cores = chosen.recipe, chosen.cores
            if recipe.source in self.omitted:
                continue
            if cores is None:
                file = survey(recipe.id)
                listed = json.loads(Path(file).read_text())["cores"] if file else []
                cores = [core["k"] for core in listed if is_worth_running(core)]
            for core in cores:
                yield from (Instance(recipe, core, change) for change in experiment.transforms)

    def curves(self, experiment: Experiment, survey: Survey = survey_if_made) -> list[Curve]:
        return curves_of(experiment, self._distinct_instances(experiment, survey))

    def _distinct_instances(self, experiment: Experiment, survey: Survey) -> list[Instance]:
        return list({i.id: i for i in self.instances(experiment, survey)}.values())

    def _smaller_points(
        self, experiment: Experiment, survey: Survey, counting: bool
    ) -> dict[str, SmallerPoints]:
        """Find the points on which a solver may be given up, by the id of each later graph."""
        found: dict[str, SmallerPoints] = {}
        if not experiment.give_up:
            return found
        for curve in self.curves(experiment, survey):
            if curve.parameter == experiment.give_up:
                points = [
                    (f"{curve.parameter} = {value}", [self.files_of(i, counting) for i in alike])
                    for value, alike in curve.points
                ]
                for count, point in enumerate(curve.points[1:], 1):
                    found |= {i.id: SmallerPoints(points, count) for i in point.instances}
        return found

    def assignments(self, survey: Survey = survey_file) -> Iterator[Assignment]:
        for experiment in self.study.experiments:
            kinds = {task.counting for task in experiment.tasks}
            smaller = {kind: self._smaller_points(experiment, survey, kind) for kind in kinds}
            for instance in self._distinct_instances(experiment, survey):
                for task in experiment.tasks:
                    if points := smaller[task.counting].get(instance.id):
                        task = dataclasses.replace(task, smaller=points)
                    files = self.files_of(instance, task.counting)
                    yield Assignment(experiment, instance, task, files)

    @cached_property
    def survey_lots(self) -> dict[str, Lot]:
        """The lot that lists the cores of each recipe with `cores: all`, by the recipe's id."""
        wanted = [
            (experiment.name, Instance(chosen.recipe))
            for experiment in self.study.experiments
            for chosen in experiment.chosen_cores
            if chosen.cores is None
        ]
        return {i.id: lot for lot in into_lots(wanted, (), SURVEYED) for i in lot.instances}

    def _group_of(self, recipe: GraphRecipe) -> str | None:
        """Name the graphs that come late with a recipe's, or that are left out with them."""
        lot = self.survey_lots.get(recipe.id)
        return lot.name if lot else recipe.source

    def batches(self, survey: Survey = survey_if_made) -> dict[str, Batch]:
        """Give the batches by name. Those of cores that are not yet listed are left out."""
        if self._batches is None:
            wanted = [(e, instance, task) for e, instance, task, _ in self.assignments(survey)]
            self._batches = {batch.name: batch for batch in into_batches(wanted, self._group_of)}
        return self._batches

    def _asked_for(self, survey: Survey) -> list[tuple[str, Instance]]:
        return [(e.name, i) for e in self.study.experiments for i in self.instances(e, survey)]

    def _find_lots(self, survey: Survey) -> list[Lot]:
        """The graphs that the config names come first, so that no survey changes their lots."""
        named = self._asked_for(lambda _: None)
        graph_ids = {instance.id for _, instance in named}
        sources = [(e.name, Instance(r)) for e in self.study.experiments for r in e.recipes]
        sources = [(name, i) for name, i in sources if i.recipe.source not in self.omitted]
        lots = into_lots([*sources, *named], graph_ids)
        late: dict[str | None, list[tuple[str, Instance]]] = {}
        for experiment, instance in self._asked_for(survey):
            if instance.id not in graph_ids:
                late.setdefault(self._group_of(instance.recipe), []).append((experiment, instance))
        for group in late.values():
            lots += into_lots(group, {instance.id for _, instance in group})
        return lots + self.surveys()

    def lots(self, survey: Survey = survey_if_made) -> dict[tuple[str, str], Lot]:
        """Give the lots by step and name. Those of cores that are not yet listed are left out."""
        if self._lots is None:
            self._lots = {(lot.step, lot.name): lot for lot in self._find_lots(survey)}
        return self._lots

    def lot(self, step: str, name: str) -> Lot:
        if graph_id := id_if_alone(name):
            return lot_of_one(step, self.instance_of(graph_id))
        return self.lots()[step, name]

    def as_it_stands(self) -> "Plan":
        """Give a plan that reads the lists of cores as they are now."""
        return Plan(self.study, self.omitted)

    def surveys(self) -> list[Lot]:
        lots = {lot.name: lot for lot in self.survey_lots.values()}.values()
        return [lot for lot in lots if lot.instances[0].recipe.source not in self.omitted]

    def unsurveyed(self) -> list[GraphRecipe]:
        """List the recipes whose cores are yet to be found."""
        recipes = [instance.recipe for lot in self.surveys() for instance in lot.instances]
        return [recipe for recipe in recipes if not survey_if_made(recipe.id)]

    def done_files(self, survey: Survey) -> list[str]:
        """List every file that must be there before the tables are made."""
        self._batches = self._lots = None  # a survey may have changed
        work: list[Batch | Lot] = list(self.lots(survey).values())
        for batch in self.batches(survey).values():
            # A survey may add to the batch of a core that another experiment names, so that waits.
            graph_id = batch.graphs[0][0].recipe.id
            if graph_id not in self.survey_lots or survey(graph_id):
                work.append(batch)
        return list(map(self.done_file, work))
