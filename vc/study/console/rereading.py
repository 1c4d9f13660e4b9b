"""Telling the user of files that this call has read as other graphs than an earlier one did."""

from collections.abc import Iterable
from typing import NamedTuple

from vc.io.stored import is_stored_digraph
from vc.study.config.plan import graph_file, origin_file
from vc.study.config.study import GraphRecipe
from vc.study.json_files import json_if_readable
from vc.support.words import counted

_MOST_NAMED = 5


class Reading(NamedTuple):
    """What is stored of a file."""

    checksum: str | None
    is_directed: bool


def _stored_reading(recipe: GraphRecipe) -> Reading:
    checksum = json_if_readable(origin_file(recipe.id)).get("graph_sha256")
    return Reading(checksum, is_stored_digraph(graph_file(recipe.id)))


class Rereading:
    """Made before the jobs, of the stored graphs that they will make again."""

    def __init__(self, recipes: Iterable[GraphRecipe] = ()) -> None:
        self._before = [(recipe, _stored_reading(recipe)) for recipe in recipes if recipe.is_read]

    def lines(self) -> list[str]:
        lines = []
        for recipe, before in self._before:
            now = _stored_reading(recipe)
            if now.is_directed and not before.is_directed:
                lines.append(
                    f"{recipe.label} is now read as a digraph, as its file says, and so it is "
                    "timed again. Its old runs stay stored. directed: false ignores the directions."
                )
            elif before.checksum and now.checksum and before.checksum != now.checksum:
                lines.append(
                    f"{recipe.label} is now read with other edges or vertices, and so it is timed "
                    "again. Its old runs stay stored."
                )
        if len(lines) > _MOST_NAMED:
            more = counted(len(lines) - _MOST_NAMED, "more graph")
            return [*lines[:_MOST_NAMED], f"The like holds for {more}."]
        return lines
