"""`vc init`: a folder in which `snakemake` runs a study with the installed package."""

import importlib.util
import shlex
import sys
from argparse import Namespace
from pathlib import Path

from vc.cli.terminal import show
from vc.study.locations import WORKFLOW, workflow_install_command
from vc.support.errors import InputError
from vc.support.files import write_text

# A folder may have these already, and then keeps its own.
_OPTIONAL_FILES = {
    WORKFLOW.parent / "profiles" / "default" / "config.yaml": "profiles/default/config.yaml",
    WORKFLOW / "profiles" / "slurm" / "config.yaml": "profiles/slurm/config.yaml",
}
_FILES = {
    WORKFLOW / "starter" / "Snakefile": "Snakefile",
    WORKFLOW / "starter" / "config.yaml": "config/config.yaml",
}


def run(arguments: Namespace) -> None:
    folder = Path(arguments.folder)
    files = dict(_FILES)
    files |= {file: name for file, name in _OPTIONAL_FILES.items() if not (folder / name).exists()}
    for target in files.values():
        if (folder / target).exists():
            raise InputError(f"{folder / target} exists; nothing was written")
    for template, target in files.items():
        write_text(folder / target, template.read_text(encoding="utf-8"))
        show(str(folder / target))
    steps = [f"cd {shlex.quote(str(folder))}", "snakemake --cores 8"]
    if importlib.util.find_spec("snakemake") is None:
        steps.insert(0, workflow_install_command())
    print("vc: edit the config if you like, then run:", *steps, sep="\n  ", file=sys.stderr)
