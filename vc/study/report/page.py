"""The report: one HTML file that needs nothing else."""

import base64
from pathlib import Path
from typing import Any

import jinja2
import pandas as pd

from vc.study import outcomes
from vc.study.analysis.results import Results, side_by_side
from vc.study.claims.judging import SHORT
from vc.study.claims.picture import draw_key_findings
from vc.study.claims.sections import arrange
from vc.study.config.yaml_file import config_text
from vc.study.json_files import read_json
from vc.study.locations import PACKAGE
from vc.study.report.figures.figure_files import delete_stale_figures, figure_names, write_figure
from vc.study.report.findings import write_findings
from vc.study.report.set_up import set_up_paragraph
from vc.study.versions import commit
from vc.support.files import PathLike, write_text
from vc.support.privacy import public

_KEY_FIGURE = "key-findings"


def _embedded(picture: Path) -> str:
    return f"data:image/png;base64,{base64.b64encode(picture.read_bytes()).decode()}"


def _seeds_text(seeds: pd.Series) -> str:
    listed = sorted(set(seeds))
    is_range = len(listed) > 3 and listed == list(range(len(listed)))
    return f"0 to {listed[-1]}" if is_range else ", ".join(map(str, listed))


def _provenance(study: Results) -> dict[str, Any]:
    experiments = [
        (
            name,
            runs["instance"].nunique(),
            _seeds_text(runs["seed"]),
            f"{runs['time_limit'].max():g}",
        )
        for name, runs in study.runs.groupby("experiment", sort=False)
    ]
    return {
        "name": study.name,
        "inputs": study.inputs,
        "set_up": set_up_paragraph(study),
        "experiments": experiments,
        "config": config_text(public(study.config)),
    }


def write_page(studies: list[Results], folder: PathLike) -> None:
    """Write report.html into a folder that has the findings and the figures."""
    whole, figures = side_by_side(studies), Path(folder, "figures")
    found = read_json(Path(folder, "findings.json"))
    key_findings = found["paper"].get("key_findings", [])
    draw_key_findings(key_findings, whole.labels, whole.page, figures / _KEY_FIGURE)
    delete_stale_figures(whole, folder)
    papers, own = arrange(whole, found["paper"])
    runs = whole.distinct_runs
    counts = runs["outcome"].value_counts().reindex(outcomes.OUTCOMES).dropna().astype(int)
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(PACKAGE / "study"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
    )
    page = templates.get_template("report/page.html.jinja").render(
        name=whole.name,
        experiments=whole.experiments,
        found=found,
        paper={"leads": False, "sentence": "", "key_findings": []} | found["paper"],
        tables={table["name"]: table for table in found["tables"]},
        counts={outcome.replace("_", " "): count for outcome, count in counts.items()},
        graphs=runs["instance"].nunique(),
        slowness=runs["slowness"].quantile([0.05, 0.95]).dropna().tolist(),
        papers=papers,
        own=own,
        key_figure=_KEY_FIGURE,
        embedded=lambda figure: _embedded(figures / f"{figure}.png"),
        short=SHORT,
        studies=list(map(_provenance, studies)),
        commit=commit(),
    )
    write_text(Path(folder, "report.html"), page)


def write_report(studies: list[Results], folder: PathLike) -> None:
    """Make the tables, the figures and the page, as the workflow's last three rules do."""
    write_findings(studies, folder)
    for name in figure_names(side_by_side(studies)):
        write_figure(studies, name, folder)
    write_page(studies, folder)
