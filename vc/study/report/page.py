"""The report: one HTML file that needs nothing else."""

import base64
from pathlib import Path
from typing import Any

import jinja2
import pandas as pd
import yaml

from vc.study.analysis.claims.judging import NO_RUNS, SHORT
from vc.study.analysis.summaries import distinct_runs
from vc.study.config.study import Study
from vc.study.locations import TEMPLATE
from vc.study.provenance import commit
from vc.study.records import read_record
from vc.study.report.figures.key_findings import draw_key_findings
from vc.study.report.sections import arrange
from vc.support.files import PathLike, write_text

_KEY_FIGURE = "key-findings"


def _embedded(study: Study, figure: str) -> str:
    picture = Path(study.folder, "figures", f"{figure}.png").read_bytes()
    return f"data:image/png;base64,{base64.b64encode(picture).decode()}"


def _draw_key_findings(study: Study, found: dict[str, Any]) -> None:
    paths = [Path(study.folder, "figures", f"{_KEY_FIGURE}.{kind}") for kind in ("png", "pdf")]
    for path in paths:
        path.unlink(missing_ok=True)
    if found["key_findings"]:
        title = "The paper's key findings, against "
        title += "our runs" if found["as_published"] else "runs that are not as published"
        draw_key_findings(found["key_findings"], title, *paths)


def write_report(
    study: Study, runs: pd.DataFrame, findings: PathLike, inputs: PathLike, target: PathLike
) -> None:
    found = read_record(findings)
    _draw_key_findings(study, found)
    papers, others = arrange(study, found["claims"])
    runs_once = distinct_runs(runs)
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATE.parent),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
    )
    page = templates.get_template(TEMPLATE.name).render(
        study=study,
        found=found,
        statuses=runs_once["status"].value_counts().to_dict(),
        slowness=runs_once["slowness"].quantile([0.05, 0.95]).dropna().tolist(),
        papers=papers,
        others=others,
        key_figure=_KEY_FIGURE,
        embedded=lambda figure: _embedded(study, figure),
        short=SHORT,
        untested=[claim for claim in found["claims"] if claim["ours"] == NO_RUNS],
        graphs=runs.groupby("experiment")["instance"].nunique().to_dict(),
        inputs=read_record(inputs),
        commit=commit(),
        config=yaml.safe_dump(
            study.config, sort_keys=False, allow_unicode=True, default_flow_style=None
        ),
    )
    write_text(target, page)
