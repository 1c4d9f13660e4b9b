"""`vc report`: a study's tables, figures and page, from its results folder alone."""

import dataclasses
import logging
import shutil
import tempfile
from argparse import Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from vc.cli.terminal import show
from vc.support.errors import InputError, optional_import
from vc.support.files import replacing

if TYPE_CHECKING:
    from vc.study.analysis.results import Results

_log = logging.getLogger("vc")
_LIBRARIES = ("pandas", "matplotlib", "seaborn", "jinja2", "jsonschema", "pylatexenc")


def _distinct_names(folders: list[Path]) -> list[str]:
    """Name each study by its folder, with as many folders above it as it takes to differ."""
    paths = [folder.resolve().parts for folder in folders]
    if len(set(paths)) < len(paths):
        raise InputError("a folder is named twice")
    length = 1
    while len({path[-length:] for path in paths}) < len(paths):
        length += 1
    return ["/".join(path[-length:]) for path in paths]


def _opened(folder: Path, scratch: Path, look_file: str | None) -> "Results":
    """Open a study. The runs of a partial one are first collected into `scratch`."""
    from vc.study.analysis.collect import collect_so_far
    from vc.study.analysis.results import open_results
    from vc.study.store.stored_plan import plan_from, stored_plan

    stored = stored_plan(folder)
    if stored is None or stored["is_collected"]:
        return open_results(folder, look_file)
    collect_so_far(plan_from(stored), folder, scratch)
    return dataclasses.replace(open_results(scratch, look_file), folder=folder)


def _output_folder(given: str | None, studies: "list[Results]", are_partial: list[bool]) -> Path:
    """Choose where to write. In a partial study, Snakemake would take a report for its own."""
    from vc.study.store.stored_plan import SO_FAR, is_partial

    if not given:
        return studies[0].folder / SO_FAR if are_partial[0] else studies[0].folder
    is_other_study = any(are_partial) and Path(given, "runs").is_dir()
    if is_other_study or is_partial(given):
        raise InputError(f"Snakemake writes the report in {given}; name another folder with -o")
    return Path(given)


def run(arguments: Namespace) -> None:
    for library in _LIBRARIES:
        optional_import(library, "vc report")
    optional_import("yaml", "vc report", "pyyaml")
    optional_import("ruamel.yaml", "vc report", "ruamel.yaml")
    from vc.study.analysis.collect import COLLECTED
    from vc.study.report.page import write_report

    if len(arguments.folders) > 1 and not arguments.output:
        raise InputError("several folders make a report of their own; name its folder with -o")
    with tempfile.TemporaryDirectory(prefix="vc-") as scratch:
        studies = [
            _opened(Path(folder), Path(scratch, str(number)), arguments.config)
            for number, folder in enumerate(arguments.folders)
        ]
        collected = [Path(scratch, str(number)).exists() for number in range(len(studies))]
        output = _output_folder(arguments.output, studies, collected)
        # A folder of the user's may have files of these names, so only ours gets them.
        if collected == [True] and not arguments.output:
            for name in COLLECTED:
                with replacing(output / name) as draft:
                    shutil.copyfile(Path(scratch, "0", name), draft)
    if len(studies) > 1:
        names = _distinct_names([study.folder for study in studies])
        studies = [dataclasses.replace(s, name=n) for s, n in zip(studies, names, strict=True)]
    write_report(studies, output)
    for key in studies[0].labels.unused():
        _log.warning("the label for %r is not used, as nothing in the report has that name", key)
    show(str(output / "report.html"))
