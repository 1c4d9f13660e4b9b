"""A study's verdicts on the paper, as its tables, its page and the console give them."""

from typing import Any

import pandas as pd

from vc.study.analysis.results import Results
from vc.study.analysis.tables.table import Table, plain_grid
from vc.study.claims import TOPICS, judge_claims, judge_key_findings
from vc.study.claims.evidence import ALL_FOUR, of_the_paper
from vc.study.claims.judging import DIFFERS, HOLDS, NO_RUNS, SHORT, UNDECIDED
from vc.study.claims.key_findings import KeyFinding
from vc.study.names import Labels
from vc.study.report.figures import OVERVIEW
from vc.support.words import joined

_CAPTION = (
    "The paper's claims on which there are runs. They count as the paper does: a time includes "
    "the runs that missed the minimum cut, and a success rate leaves out those that did not finish."
)
_HOW_TO_GET_THEM = (
    "There are no verdicts on the paper, as its algorithms did not run as its programs did. To get "
    "them, set as_published: true."
)
_VERBS = {
    HOLDS: ("holds", "hold"),
    DIFFERS: ("differs", "differ"),
    SHORT[UNDECIDED]: ("needs more runs", "need more runs"),
}


def _figure_for(topic: str, graphs: set[str], results: Results) -> str:
    """Find the figure of a fitting kind that shows most of the graphs that judged a topic."""
    kinds = TOPICS[topic].kinds
    if OVERVIEW in kinds:
        return OVERVIEW  # every study has this figure, of all its runs
    shown = {
        plot.name: len(graphs & set(experiment.runs["instance"]))
        for experiment in results.experiments
        for plot in experiment.plots
        if plot.kind in kinds and not plot.y
    }
    return max(shown, key=shown.__getitem__) if any(shown.values()) else ""


def _with_figures(claims: pd.DataFrame, results: Results) -> list[dict[str, Any]]:
    claims = claims[claims["ours"] != NO_RUNS]
    figures = {
        topic: _figure_for(topic, set().union(*graphs), results)
        for topic, graphs in claims.groupby("topic")["instances"]
    }
    rows = claims.drop(columns=["instances", "algorithm", "estimate", "agrees", "key finding"])
    last = {"figure": claims["topic"].map(figures), "key finding": claims["key finding"]}
    return rows.assign(**last).to_dict("records")


def _tally(findings: list[dict[str, Any]]) -> str:
    if not findings:
        return ""
    verdicts = [finding["verdict"] for finding in findings]
    tally = [
        f"{count} {one if count == 1 else several}"
        for verdict, (one, several) in _VERBS.items()
        if (count := verdicts.count(verdict))
    ]
    tested = "," if len(findings) == len(KeyFinding) else f", this study tests {len(findings)}:"
    return f"Of the paper's {len(KeyFinding)} key findings{tested} {joined(tally)}."


def _has_own_work(results: Results) -> bool:
    """Tell whether a study has a solver or a graph of the user's."""
    config = results.config
    has_own_solver = any("algorithm" not in solver for solver in config.get("solvers", []))
    return has_own_solver or "families" in config or (results.runs["family"] == "files").any()


def verdicts_on(results: Results) -> dict[str, Any]:
    """Judge the paper, if the study ran its algorithms as published on its kinds of graph.

    `leads` says whether that is what the study is for, so that the verdicts come first.
    """
    runs = of_the_paper(results.runs)
    runs = runs[runs["algorithm"].isin(ALL_FOUR)]
    if runs.empty:
        return {}
    if not results.config.get("as_published") or runs["options"].isna().any():
        return {"sentence": _HOW_TO_GET_THEM, "leads": False, "key_findings": [], "claims": []}
    claims = judge_claims(results.runs, results.counters)
    findings = judge_key_findings(claims)
    return {
        "sentence": _tally(findings),
        "leads": bool(findings) and not _has_own_work(results),
        "key_findings": findings,
        "claims": _with_figures(claims, results),
    }


def claims_table(verdicts: dict[str, dict[str, Any]], labels: Labels) -> Table:
    """Make the table of claims, from the verdicts of each study by its name."""
    rows = pd.DataFrame(
        ({"study": study} if len(verdicts) > 1 else {}) | claim
        for study, own in verdicts.items()
        for claim in own.get("claims", [])
    )
    return Table("claims", _CAPTION, rows, plain_grid(rows, labels, 1 + ("study" in rows)))
