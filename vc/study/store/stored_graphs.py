"""Which of the stored graphs are up to date, with their facts and their lists of cores.

A graph's *origin* is a file beside it, with the digest of the code that made it and its checksum.
Its *facts* are its size and its κ. They and the list of cores name the checksum that they hold for.
"""

import os
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from vc.io.snap import Dataset
from vc.study.config.costs import Size, planned_size
from vc.study.config.lots import DERIVED, IMPORTED, SURVEYED, Lot, making_step
from vc.study.config.plan import (
    URL_ENDING,
    facts_file,
    graph_file,
    origin_file,
    survey_file,
)
from vc.study.config.study import SNAP_FILES, Instance
from vc.study.graphs.families import FAMILIES
from vc.study.json_files import json_if_readable
from vc.study.reads import are_current
from vc.support.digests import code_digest
from vc.support.files import sha256


def expected_size(instance: Instance) -> Size:
    """Give a graph's size if it is stored, and else a guess."""
    if facts := json_if_readable(facts_file(instance.id)):
        return Size(facts["n"], facts["m"], facts["connectivity"])
    return planned_size(instance)


def is_of_other_url(dataset: Dataset) -> bool:
    """Tell whether the file under a download's name is another one, from another URL."""
    url, checksum, path = dataset.path, dataset.sha256, f"{SNAP_FILES}/{dataset.file_name}"
    with suppress(OSError):
        if Path(path + URL_ENDING).read_text(encoding="utf-8") != url:
            return not checksum or sha256(path) != checksum
    return False


def _checksum(instance: Instance) -> str | None:
    return json_if_readable(origin_file(instance.id)).get("graph_sha256")


@dataclass(frozen=True)
class StoredGraphs:
    """Judges data/graphs/ by the digests of the present code."""

    reuses: bool  # whatever is there, whichever code made it
    facts_code: str
    importing_code: str
    deriving_code: str
    users_families_code: str  # beside that of the user's function
    family_codes: dict[str, str]

    @classmethod
    def for_present_code(cls, reuses: bool) -> "StoredGraphs":
        steps = ("facts", "importing", "deriving", "generating")
        facts, importing, deriving, generating = (
            code_digest(f"vc.study.graphs.{s}") for s in steps
        )
        families = {name: code_digest(f.module, "vc.io.stored") for name, f in FAMILIES.items()}
        return cls(reuses, facts, importing, deriving, generating, families)

    def origin_wanted(self, instance: Instance) -> dict[str, Any]:
        """Give what a graph's origin says of how it was made, if it is up to date."""
        step, recipe = making_step(instance), instance.recipe
        if step == DERIVED:
            return {"code": self.deriving_code, "source_sha256": _checksum(instance.whole)}
        if recipe.download and recipe.download.sha256:
            return {"code": self.importing_code, "sha256": recipe.download.sha256}
        if recipe.download:
            return {"code": self.importing_code, "url": recipe.download.path}
        if step == IMPORTED:
            return {"code": self.importing_code}
        if recipe.generator:
            return {"code": self.users_families_code, "function": recipe.generator.digest}
        return {"code": self.family_codes[recipe.family]}

    def has_graph(self, instance: Instance) -> bool:
        if not os.path.exists(graph_file(instance.id)):
            return False
        origin, step = json_if_readable(origin_file(instance.id)), making_step(instance)
        if self.reuses:  # the report names the file that a graph was read from
            return bool(origin) or step != IMPORTED
        if step == DERIVED and not self.has_graph(instance.whole):
            return False
        wanted = self.origin_wanted(instance)
        # If it could not be made again, only its function counts.
        if origin.get("repeats") is False:
            del wanted["code"]
        return wanted.items() <= origin.items() and are_current(origin.get("reads", {}))

    def _holds_for(self, instance: Instance, path: str) -> bool:
        found = json_if_readable(path)
        if self.reuses:
            return bool(found)
        return (found.get("code"), found.get("sha256")) == (self.facts_code, _checksum(instance))

    def has_facts(self, instance: Instance) -> bool:
        return self._holds_for(instance, facts_file(instance.id))

    def has_survey(self, instance: Instance) -> bool:
        return self._holds_for(instance, survey_file(instance.id))

    def is_done(self, lot: Lot, instance: Instance) -> bool:
        """Tell whether a lot has nothing to do for one of its graphs."""
        if not self.has_graph(instance):
            return False
        if lot.step == SURVEYED:
            return self.has_survey(instance)
        return instance.id not in lot.with_facts or self.has_facts(instance)
