"""All that a study found: its tables as files, and the record from which the report is made."""

from typing import Any

import pandas as pd

from vc.study.analysis.claims import TOPICS, judge_claims
from vc.study.analysis.export import text_rows, write_table
from vc.study.analysis.headlines import cpu_warning, headlines, yardstick_warning
from vc.study.analysis.tables import build_tables
from vc.study.config.study import Study
from vc.study.records import write_record
from vc.support.files import PathLike, replacing


def _figure_for(claim: dict[str, Any], study: Study, graphs_of: dict[str, set[str]]) -> str | None:
    """The figure of a fitting kind that shows most of the claim's graphs."""
    _, kinds = TOPICS[claim["topic"]]
    if kinds == ("success",):
        return kinds[0]  # every study has this figure, of all its runs
    shown = {
        plot.name: len(claim["instances"] & graphs_of.get(experiment.name, set()))
        for experiment in study.experiments
        for plot in experiment.plots
        if plot.kind in kinds
    }
    return max(shown, key=shown.__getitem__) if any(shown.values()) else None


def write_findings(
    study: Study, runs: pd.DataFrame, counters: pd.DataFrame, folder: PathLike, record: PathLike
) -> None:
    """The folder appears with all of its tables at once."""
    claims, tables = judge_claims(runs, counters), build_tables(study, runs, counters)
    graphs_of = {name: set(group) for name, group in runs.groupby("experiment")["instance"]}
    claims["figure"] = [
        _figure_for(row, study, graphs_of) or "" for row in claims.to_dict("records")
    ]
    claims = claims.drop(columns="instances")
    with replacing(folder) as draft:
        write_table(claims, draft, "claims")
        for table in tables:
            write_table(table.rows, draft, table.name)
    findings = {
        "headlines": headlines(runs, claims),
        "warnings": list(filter(None, [cpu_warning(runs), yardstick_warning(runs)])),
        "claims": claims.to_dict("records"),
        "tables": [table._asdict() | {"rows": text_rows(table.rows)} for table in tables],
    }
    write_record(record, findings)
