"""Finding out whether a user's family gives the same graph when it is called again.

The second call is made by a new process, which runs this module. So a graph that depends on the
hash seed shows too.
"""

import pickle
import subprocess
import sys
import tempfile
from pathlib import Path

from vc.io.stored import load_graph
from vc.study.config.study import GraphRecipe
from vc.study.graphs.facts import checksum_of
from vc.study.graphs.generating import generate


def comes_out_the_same(recipe: GraphRecipe, checksum: str) -> bool | None:
    """Make a recipe's graph once more, and compare. Give None if that call fails."""
    assert recipe.generator
    with tempfile.TemporaryDirectory(prefix="vc-") as scratch:
        target = Path(scratch, "graph.npz")
        arguments = (
            recipe.generator.target,
            recipe.parameters,
            recipe.seed,
            target,
            dict[str, str](),
        )
        ended = subprocess.run([sys.executable, "-m", __name__], input=pickle.dumps(arguments))
        return None if ended.returncode else checksum_of(load_graph(target)) == checksum


if __name__ == "__main__":
    generate(*pickle.load(sys.stdin.buffer))
