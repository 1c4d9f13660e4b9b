"""All that a study found: its tables as files, and the record from which the report is made."""

import pandas as pd

from vc.study.analysis.claims import TOPICS, judge_claims, judge_key_findings
from vc.study.analysis.export import text_rows, write_table
from vc.study.analysis.headlines import (
    cpu_warning,
    failure_warnings,
    headlines,
    is_as_published,
    publication_warning,
    yardstick_warning,
)
from vc.study.analysis.tables import build_tables
from vc.study.config.study import Study
from vc.study.records import write_record
from vc.support.files import PathLike, replacing


def _figure_for(topic: str, graphs: set[str], study: Study, runs: pd.DataFrame) -> str:
    """The figure of a fitting kind that shows most of the graphs on which a topic was judged."""
    _, kinds = TOPICS[topic]
    if kinds == ("success",):
        return kinds[0]  # every study has this figure, of all its runs
    counts = runs[runs["instance"].isin(graphs)].groupby("experiment")["instance"].nunique()
    shown = {
        plot.name: counts.get(experiment.name, 0)
        for experiment in study.experiments
        for plot in experiment.plots
        if plot.kind in kinds and not plot.y
    }
    return max(shown, key=shown.__getitem__) if any(shown.values()) else ""


def write_findings(
    study: Study, runs: pd.DataFrame, counters: pd.DataFrame, folder: PathLike, record: PathLike
) -> None:
    """The folder appears with all of its tables at once."""
    claims, tables = judge_claims(runs, counters), build_tables(study, runs, counters)
    figures = {
        topic: _figure_for(topic, set().union(*graphs), study, runs)
        for topic, graphs in claims.groupby("topic")["instances"]
    }
    key_findings = judge_key_findings(claims)
    warnings = [*failure_warnings(runs), cpu_warning(runs)]
    warnings += [yardstick_warning(runs), publication_warning(runs)]
    claims = claims.drop(
        columns=["instances", "algorithm", "estimate", "agrees", "key finding"]
    ).assign(figure=claims["topic"].map(figures), **{"key finding": claims["key finding"]})
    with replacing(folder) as draft:
        write_table(claims, draft, "claims")
        for table in tables:
            write_table(table.rows, draft, table.name)
    findings = {
        "headlines": headlines(runs, key_findings),
        "key_findings": key_findings,
        "as_published": is_as_published(runs),
        "warnings": list(filter(None, warnings)),
        "claims": claims.to_dict("records"),
        "tables": [table._asdict() | {"rows": text_rows(table.rows)} for table in tables],
    }
    write_record(record, findings)
