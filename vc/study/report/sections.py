"""The order of the report: the paper's figures with their claims, and then the study's others."""

from dataclasses import dataclass, field
from typing import Any

from vc.study.analysis.claims.judging import NO_RUNS
from vc.study.config.study import Study
from vc.study.report.figures import OVERVIEW, caption


@dataclass
class Section:
    title: str
    figure: str = ""  # its name; claims have none if no plot shows their graphs
    caption: str = ""
    claims: list[dict[str, Any]] = field(default_factory=list)


def arrange(study: Study, claims: list[dict[str, Any]]) -> tuple[list[Section], list[Section]]:
    """The sections that have claims, in the order of those, and the rest."""
    others = {
        plot.name: Section(experiment.title, plot.name, caption(plot.kind, plot.y))
        for experiment in study.experiments
        for plot in experiment.plots
    }
    others[OVERVIEW] = Section("Success rates", OVERVIEW, caption(OVERVIEW))
    papers: dict[str, Section] = {}
    for claim in claims:
        if claim["ours"] != NO_RUNS:
            place = claim["figure"] or claim["topic"]
            if place not in papers:
                papers[place] = others.pop(claim["figure"], Section(""))
                papers[place].title = claim["topic"]
            papers[place].claims.append(claim)
    return list(papers.values()), list(others.values())
