"""Telling an author which graphs have to be published, as no one could make them again."""

import subprocess
from contextlib import suppress
from pathlib import Path

from vc.study.config.plan import Plan, graph_file, origin_file
from vc.study.config.study import GRAPHS
from vc.study.json_files import json_if_readable
from vc.study.versions import git


def _tracked_files() -> set[str]:
    with suppress(OSError, subprocess.CalledProcessError):
        return set(git(Path.cwd(), "ls-files", "--", GRAPHS).splitlines())
    return set()


def advice_on_keeping(plan: Plan) -> list[str]:
    """Give a line for each family that does not repeat itself, unless git has its graphs."""
    own = [recipe for recipe in plan.recipes.values() if recipe.generator]
    origins = {recipe.id: json_if_readable(origin_file(recipe.id)) for recipe in own}
    families = {recipe.family for recipe in own if origins[recipe.id].get("repeats") is False}
    tracked = _tracked_files() if families else set()
    loose = [r for r in own if r.family in families and graph_file(r.id) not in tracked]
    return [
        f"The family {family} gave other edges when it was called again, so no one can make its "
        "graphs anew. Have it take all its randomness from a parameter seed, or publish them: "
        f"git add --force {GRAPHS}/own-{family}-*"
        for family in dict.fromkeys(recipe.family for recipe in loose)
    ]
