"""Notes on a study's graphs: downloads without a checksum, and cores that are not there."""

from collections.abc import Iterator
from typing import Any

from vc.study.config.plan import Plan, is_worth_running, origin_file, survey_file
from vc.study.json_files import json_if_readable
from vc.support.words import counted, joined

_MOST_NAMED = 3


def _on_checksums(plan: Plan) -> Iterator[str]:
    unpinned = {r.label: r for r in plan.recipes.values() if r.download and not r.download.sha256}
    for name, recipe in unpinned.items():
        if origin := json_if_readable(origin_file(recipe.id)):
            found = origin["sha256"]
            yield f'The download {name} has no checksum. To pin it, add: sha256: "{found}"'


def _why_none(cores: list[dict[str, Any]]) -> str:
    if not cores:
        return "it has no k-core with k above 1"
    low = sum(core["connectivity"] <= 1 for core in cores)
    parts = [f"{low} with κ ≤ 1"] if low else []
    parts += [f"{len(cores) - low} with κ = δ"] if low < len(cores) else []
    return f"it has {counted(len(cores), 'distinct core')}, {joined(parts)}"


def _on_cores(plan: Plan) -> Iterator[str]:
    empty = {}
    for one in plan.survey_lots:
        survey = json_if_readable(survey_file(one))
        if survey and not any(map(is_worth_running, survey["cores"])):
            empty[one] = survey["cores"]
    for one in list(empty)[:_MOST_NAMED]:
        yield (
            f"“cores: all” selects nothing of {plan.recipes[one].label}. It takes the cores with "
            f"1 < κ < δ, and {_why_none(empty[one])}. To run on some, list their k under “cores”."
        )
    if len(empty) > _MOST_NAMED:
        yield f"It selects nothing of {counted(len(empty) - _MOST_NAMED, 'more graph')} either."


def notes_on_graphs(plan: Plan) -> list[str]:
    return [*_on_checksums(plan), *_on_cores(plan)]
