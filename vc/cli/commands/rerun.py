"""`vc rerun`: one run of a study, in the foreground."""

from argparse import Namespace

from vc.cli.terminal import show
from vc.support.errors import optional_import


def run(arguments: Namespace) -> int:
    optional_import("psutil", "vc rerun")
    from vc.study.rerun import rerun

    is_valid = rerun(arguments.folder, arguments.graph, arguments.solver, arguments.seed, show)
    return 0 if is_valid else 1
