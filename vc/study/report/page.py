"""The report: one HTML file that needs nothing else."""

import base64
from pathlib import Path
from typing import Any

import jinja2
import pandas as pd
import yaml

from vc.study.analysis.claims.judging import NO_RUNS
from vc.study.analysis.summaries import distinct_runs
from vc.study.config.study import Study
from vc.study.locations import TEMPLATE
from vc.study.records import read_record
from vc.study.report.figures import FIGURES, OVERVIEW
from vc.study.running.provenance import commit
from vc.support.files import PathLike, write_text


def _figure(study: Study, name: str, kind: str) -> dict[str, str]:
    picture = Path(study.folder, "figures", f"{name}.png").read_bytes()
    return {
        "name": name,
        "caption": FIGURES[kind].caption,
        "png": base64.b64encode(picture).decode(),
    }


def _sections(study: Study, runs: pd.DataFrame) -> list[dict[str, Any]]:
    sections = [
        {
            "title": experiment.title,
            "name": experiment.name,
            "seeds": experiment.tasks[0].seeds,
            "time_limit": experiment.tasks[0].time_limit,
            "graphs": runs.loc[runs["experiment"] == experiment.name, "instance"].nunique(),
            "figures": [_figure(study, plot.name, plot.kind) for plot in experiment.plots],
        }
        for experiment in study.experiments
    ]
    overview = {"title": "Success rates", "figures": [_figure(study, OVERVIEW, OVERVIEW)]}
    return [*sections, overview]


def write_report(
    study: Study, runs: pd.DataFrame, findings: PathLike, inputs: PathLike, target: PathLike
) -> None:
    found = read_record(findings)
    topics: dict[str, list[dict[str, str]]] = {}
    for claim in found["claims"]:
        if claim["ours"] != NO_RUNS:
            topics.setdefault(claim["topic"], []).append(claim)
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
        topics=topics,
        untested=[claim for claim in found["claims"] if claim["ours"] == NO_RUNS],
        sections=_sections(study, runs),
        inputs=read_record(inputs),
        commit=commit(),
        config=yaml.safe_dump(
            study.config, sort_keys=False, allow_unicode=True, default_flow_style=None
        ),
    )
    write_text(target, page)
