"""All that a study found: its tables as files, and the record from which the report is made."""

import dataclasses
from contextlib import nullcontext
from pathlib import Path
from typing import Any

import pandas as pd

from vc.study.analysis import headlines
from vc.study.analysis.claims import TOPICS, judge_claims, judge_key_findings
from vc.study.analysis.claims.judging import NO_RUNS
from vc.study.analysis.missing import unfinished_notice
from vc.study.analysis.results import Results, side_by_side
from vc.study.analysis.tables import overviews
from vc.study.analysis.tables.checks import tables_of_checks
from vc.study.analysis.tables.numbers import numbers_file
from vc.study.analysis.tables.results import per_vertex_table, results_table
from vc.study.analysis.tables.scaling import scaling_tables
from vc.study.analysis.tables.speedups import speedup_tables
from vc.study.analysis.tables.table import Table, grid_of, side_by_side_tables, write_table
from vc.study.records import write_record
from vc.study.report.figures import OVERVIEW
from vc.support.files import PathLike, replacing, write_text

_CLAIMS = (
    "The paper's claims on which there are runs. They count as the paper does: a time includes "
    "the runs that missed the minimum cut, and a success rate leaves out those that did not finish."
)


def _figure_for(topic: str, graphs: set[str], results: Results) -> str:
    """Find the figure of a fitting kind that shows most of the graphs that judged a topic."""
    kinds = TOPICS[topic].kinds
    if OVERVIEW in kinds:
        return OVERVIEW  # every study has this figure, of all its runs
    shown = {
        plot.name: len(graphs & set(outcome.runs["instance"]))
        for outcome in results.outcomes
        for plot in outcome.plots
        if plot.kind in kinds and not plot.y
    }
    return max(shown, key=shown.__getitem__) if any(shown.values()) else ""


def _claims_table(claims: pd.DataFrame, results: Results) -> Table:
    claims = claims[claims["ours"] != NO_RUNS]
    figures = {
        topic: _figure_for(topic, set().union(*graphs), results)
        for topic, graphs in claims.groupby("topic")["instances"]
    }
    rows = claims.drop(columns=["instances", "algorithm", "estimate", "agrees", "key finding"])
    last = {"figure": claims["topic"].map(figures), "key finding": claims["key finding"]}
    return Table("claims", _CLAIMS, rows.assign(**last))


def _reruns_the_paper(results: Results) -> bool:
    """Tell whether a study sets out to: it runs as published, and has nothing of the user's."""
    config = results.config
    has_own_solver = any("algorithm" not in solver for solver in config.get("solvers", []))
    has_own_graphs = config.get("families") or (results.runs["family"] == "files").any()
    return config.get("as_published", False) and not (has_own_solver or has_own_graphs)


def _in_words(results: Results, key_findings: list[dict[str, Any]]) -> dict[str, Any]:
    runs, labels = results.runs, results.labels
    is_rerun = _reruns_the_paper(results) and bool(key_findings)
    on_paper, own = headlines.on_the_paper(key_findings), headlines.headlines(runs, labels)
    warnings = [*headlines.failure_warnings(runs, labels), headlines.fairness_warning(runs, labels)]
    warnings += [headlines.cpu_warning(runs), headlines.merge_warning(runs)]
    warnings += [headlines.yardstick_warning(runs), headlines.counter_warning(runs, labels)]
    if key_findings:
        warnings.append(headlines.publication_warning(runs))
    return {
        "headlines": [*on_paper, *own] if is_rerun else own,
        "on_the_paper": on_paper,
        "reruns_the_paper": is_rerun,
        "key_findings": key_findings,
        "as_published": headlines.is_as_published(runs),
        "warnings": list(filter(None, warnings)),
        "unfinished": unfinished_notice(results.missing, runs, results.counters),
    }


def _experiment_tables(results: Results) -> list[Table]:
    tables = []
    for outcome in results.outcomes:
        if len(outcome.runs):
            tables.append(results_table(outcome, results.labels))
        if outcome.table:
            tables.append(per_vertex_table(outcome, results))
        tables += scaling_tables(outcome, results.labels)
    return tables


def _study_tables(results: Results) -> list[Table]:
    return [
        overviews.success_table(results),
        *speedup_tables(results),
        overviews.time_table(results),
        overviews.edges_table(results),
        overviews.time_share_table(results),
        *tables_of_checks(results),
    ]


def _of_one_study(results: Results) -> tuple[dict[str, Any], list[Table]]:
    claims = judge_claims(results.runs, results.counters, results.missing)
    table = _claims_table(claims, results)
    found = _in_words(results, judge_key_findings(claims))
    return found | {"claims": table.rows.to_dict("records")}, [*_study_tables(results), table]


def _of_several(studies: list[Results]) -> tuple[dict[str, Any], list[Table]]:
    """Each study is summed up alone, and each table gets a column that says which."""
    found: dict[str, Any] = {"headlines": [], "warnings": [], "on_the_paper": [], "claims": []}
    parts: dict[str, dict[str, Table]] = {}
    notices = []
    for study in studies:
        # The first study decides the labels.
        own, tables = _of_one_study(dataclasses.replace(study, labels=studies[0].labels))
        found["headlines"].append(f"{study.name}: {' '.join(own['headlines'])}")
        found["warnings"] += [f"{study.name}: {warning}" for warning in own["warnings"]]
        notices += [f"{study.name}: {own['unfinished']}"] if own["unfinished"] else []
        for table in tables:
            parts.setdefault(table.name, {})[study.name] = table
    joined = list(map(side_by_side_tables, parts.values()))
    found["unfinished"] = " ".join(notices)
    return found | {"key_findings": [], "reruns_the_paper": False}, joined


def write_findings(studies: list[Results], folder: PathLike) -> None:
    """Write tables/ and findings.json into a folder. A new tables/ appears whole."""
    found, tables = _of_one_study(studies[0]) if len(studies) == 1 else _of_several(studies)
    whole, target, found["tables"] = side_by_side(studies), Path(folder, "tables"), []
    tables = [*_experiment_tables(whole), *tables]
    numbers = {name: text for table in tables for name, text in table.numbers.items()}
    solvers = list({solver: None for study in studies for solver in study.solvers})
    # In a folder that is there, the files of the user's stay.
    with nullcontext(target) if target.is_dir() else replacing(target) as draft:
        for table in tables:
            grid = grid_of(table, whole.labels, solvers)
            write_table(table, grid, whole.page, draft)
            found["tables"].append({"name": table.name, "caption": table.caption, **grid._asdict()})
        write_text(Path(draft, "numbers.tex"), numbers_file(numbers))
    write_record(Path(folder, "findings.json"), found)
