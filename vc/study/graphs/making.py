"""A lot's job: making those of its graphs, facts and lists of cores that are not up to date."""

import shutil
import time
from pathlib import Path
from typing import Any

from vc.io.stored import load_graph
from vc.study.config.lots import DERIVED, GENERATED, IMPORTED, SURVEYED, Lot
from vc.study.config.plan import facts_file, graph_file, origin_file, snap_file, survey_file
from vc.study.config.study import GRAPHS, Instance
from vc.study.graphs.deriving import derive
from vc.study.graphs.facts import checksum_of, find_facts, survey
from vc.study.graphs.generating import generate, skip_networkits_extras
from vc.study.graphs.importing import import_file
from vc.study.graphs.repeating import comes_out_the_same
from vc.study.json_files import json_if_readable, write_json
from vc.study.store.locking import alone_at
from vc.study.store.stored_graphs import StoredGraphs
from vc.support.digests import Pins
from vc.support.errors import InputError, VcFaultError
from vc.support.files import PathLike, replacing, sha256
from vc.support.words import counted

_LOCK = "data/logs/graphs.lock"  # studies in one folder share their graphs
_REPLACED = f"{GRAPHS}/replaced"
_MOST_SECONDS_TO_REPEAT = 60


def _store_graph(step: str, instance: Instance, users_files: Pins) -> dict[str, Any]:
    """Write a graph's file. Return what its origin says of the files that it was made from."""
    recipe, target = instance.recipe, graph_file(instance.id)
    if step == IMPORTED and recipe.download:
        return import_file(snap_file(recipe), recipe.download.sha256, recipe.parameters, target)
    if step == IMPORTED:  # with its checksum from when the study started, and named the graph
        given = recipe.parameters
        return import_file(given["path"], given["sha256"], given, target)
    if step == DERIVED:
        derive(graph_file(recipe.id), instance.id.partition(".")[2], target)
        return {}
    family = recipe.generator.target if recipe.generator else recipe.family
    skip_networkits_extras(family)
    return {"reads": generate(family, recipe.parameters, recipe.seed, target, users_files)}


class _Maker:
    def __init__(self, lot: Lot, stored: StoredGraphs, users_files: Pins, is_forced: bool) -> None:
        self._lot, self._stored, self._users_files = lot, stored, users_files
        self._is_forced = is_forced and not stored.reuses
        self._repeats: bool | None = None  # whether a user's family does, once that is known

    def _make_graph(self, instance: Instance) -> None:
        """Make a graph. One of a user's family that may never come out again is put aside first."""
        path = Path(graph_file(instance.id))
        if not (self._lot.step == GENERATED and instance.recipe.generator and path.exists()):
            self._replace_graph(instance)
            return
        before = sha256(path)
        aside = Path(_REPLACED, f"{instance.id}.{before[:10]}.npz")
        with replacing(aside) as draft:
            shutil.copyfile(path, draft)
        try:
            self._replace_graph(instance)
        finally:
            if self._repeats or sha256(path) == before:
                aside.unlink()

    def _replace_graph(self, instance: Instance) -> None:
        graph_id, start = instance.id, time.monotonic()
        earlier = json_if_readable(origin_file(graph_id))
        # Else a kill could leave the old origin beside a new graph.
        Path(origin_file(graph_id)).unlink(missing_ok=True)
        try:
            origin = _store_graph(self._lot.step, instance, self._users_files)
        except InputError:
            if earlier:  # the old graph is still there, and counts again once the edit is undone
                write_json(origin_file(graph_id), earlier)
            raise
        checksum = checksum_of(load_graph(graph_file(graph_id)))
        if self._lot.step == GENERATED and instance.recipe.generator:
            if self._repeats is None and time.monotonic() - start < _MOST_SECONDS_TO_REPEAT:
                self._repeats = comes_out_the_same(instance.recipe, checksum)
            origin["repeats"] = self._repeats
        for path in (facts_file(graph_id), survey_file(graph_id)):
            if json_if_readable(path).get("sha256") != checksum:
                Path(path).unlink(missing_ok=True)
        origin |= self._stored.origin_wanted(instance)
        write_json(origin_file(graph_id), origin | {"graph_sha256": checksum})

    def bring_up_to_date(self, instance: Instance) -> None:
        graph_id, stored = instance.id, self._stored
        if self._lot.step == SURVEYED:
            if self._is_forced or not stored.has_survey(instance):
                survey(graph_file(graph_id), survey_file(graph_id), stored.facts_code)
            return
        if self._is_forced or not stored.has_graph(instance):
            self._make_graph(instance)
        if graph_id in self._lot.with_facts and (self._is_forced or not stored.has_facts(instance)):
            find_facts(graph_file(graph_id), facts_file(graph_id), stored.facts_code)


def make_lot(
    lot: Lot, stored: StoredGraphs, users_files: Pins, is_forced: bool, done_file: PathLike
) -> None:
    """Do a lot's work, and then write `done_file`. A graph that fails does not stop the others."""
    maker, failures = _Maker(lot, stored, users_files, is_forced), []
    for instance in lot.instances:
        try:
            with alone_at(instance.id, _LOCK):
                maker.bring_up_to_date(instance)
        except InputError as error:
            failures.append((instance, error))
        except VcFaultError as fault:
            raise VcFaultError(f"{graph_file(instance.id)}: {fault.args[0]}") from None
    if failures:
        instance, first = failures[0]
        message = f"{instance.label}: {first}"
        if len(failures) > 1:
            message += f" ({counted(len(failures) - 1, 'more graph')} failed too)"
        raise InputError(message) from first.__cause__
    write_json(done_file, {"graphs": [instance.id for instance in lot.instances]})
