"""Facts that the job which made a graph has found already, for the job whose task they are.

Loading the solver takes that job far longer than solving a small graph. The facts wait in this
Snakemake's own folder, so no other version of the code or of the graph can meet them.
"""

import os
from pathlib import Path

from vc.study.manifest import manifest_folder
from vc.support.digests import code_digest
from vc.support.files import PathLike, write_text

_MOST_BYTES = 2**24  # of a graph. A larger one is solved with its own job's time and memory.


def _waiting_file(graph_file: PathLike) -> Path:
    return manifest_folder() / f"{Path(graph_file).stem}.facts.json"


def find_early(graph_file: PathLike) -> None:
    """Find the facts of a graph that was just stored, if it is small."""
    if os.path.getsize(graph_file) <= _MOST_BYTES:
        from vc.study.graphs.facts import find_facts

        find_facts(graph_file, _waiting_file(graph_file), code_digest("vc.study.graphs.facts"))


def store_facts(graph_file: PathLike, target: PathLike, code: str) -> None:
    """Store a graph's facts: those that wait, or else new ones. `code` is as for `find_facts`."""
    if (waiting := _waiting_file(graph_file)).exists():
        write_text(target, waiting.read_text())
    else:
        from vc.study.graphs.facts import find_facts

        find_facts(graph_file, target, code)
