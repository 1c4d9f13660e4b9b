"""`vc report`: a study's tables, figures and page, from its results folder alone."""

import dataclasses
import logging
from argparse import Namespace
from pathlib import Path

from vc.cli.terminal import show
from vc.support.errors import InputError, optional_import

_log = logging.getLogger("vc")
_LIBRARIES = ("pandas", "matplotlib", "jinja2", "jsonschema")


def _distinct_names(folders: list[Path]) -> list[str]:
    """Name each study by its folder, with as many folders above it as it takes to differ."""
    paths = [folder.resolve().parts for folder in folders]
    if len(set(paths)) < len(paths):
        raise InputError("a folder is named twice")
    length = 1
    while len({path[-length:] for path in paths}) < len(paths):
        length += 1
    return ["/".join(path[-length:]) for path in paths]


def run(arguments: Namespace) -> None:
    for library in _LIBRARIES:
        optional_import(library, "vc report")
    optional_import("yaml", "vc report", "pyyaml")
    from vc.study.analysis.results import open_results
    from vc.study.report.page import write_report

    if len(arguments.folders) > 1 and not arguments.output:
        raise InputError("several folders make a report of their own; name its folder with -o")
    studies = [open_results(folder, arguments.config) for folder in arguments.folders]
    if len(studies) > 1:
        names = _distinct_names([study.folder for study in studies])
        studies = [dataclasses.replace(s, name=n) for s, n in zip(studies, names, strict=True)]
    output = Path(arguments.output or studies[0].folder)
    write_report(studies, output)
    for key in studies[0].labels.unused():
        _log.warning("the label for %r is not used, as nothing in the report has that name", key)
    show(str(output / "report.html"))
