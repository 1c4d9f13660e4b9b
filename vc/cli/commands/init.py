"""`vc init`: a folder in which `snakemake` runs a study with the installed package."""

import importlib.util
import platform
import shlex
import sys
from argparse import Namespace
from pathlib import Path

from vc import __version__, check_proof
from vc.cli.terminal import show
from vc.study.locations import WORKFLOW, workflow_install_command
from vc.study.versions import commit, installed_pins
from vc.support.errors import InputError
from vc.support.files import write_text

_FILES = {"Snakefile": "Snakefile", "config/config.yaml": "config.yaml"}


def _starter(name: str) -> str:
    return (WORKFLOW / "starter" / name).read_text(encoding="utf-8")


def _further_files() -> dict[str, str]:
    """Give the text of each file that a folder may have already, and then keeps."""
    python = ".".join(platform.python_version_tuple()[:2])
    profiles = {"default": WORKFLOW.parent / "profiles", "slurm": WORKFLOW / "profiles"}
    return {
        **{
            f"profiles/{name}/config.yaml": (home / name / "config.yaml").read_text(
                encoding="utf-8"
            )
            for name, home in profiles.items()
        },
        "README.md": _starter("README.md").format(
            version=__version__, commit=commit(), python=python
        ),
        "constraints.txt": "".join(f"{pin}\n" for pin in installed_pins()),
        "check_proof.py": Path(check_proof.__file__).read_text(encoding="utf-8"),
        ".gitignore": _starter("gitignore"),
    }


def run(arguments: Namespace) -> None:
    folder = Path(arguments.folder)
    for name in _FILES:
        if (folder / name).exists():
            raise InputError(f"{folder / name} exists; nothing was written")
    files = {name: _starter(template) for name, template in _FILES.items()} | _further_files()
    for name, text in files.items():
        if not (folder / name).exists():
            write_text(folder / name, text)
            show(str(folder / name))
    steps = [f"cd {shlex.quote(str(folder))}", "snakemake --cores 8"]
    if importlib.util.find_spec("snakemake") is None:
        steps.insert(0, workflow_install_command())
    print("vc: edit the config if you like, then run:", *steps, sep="\n  ", file=sys.stderr)
