"""The figures of the report: those that go with the paper's claims, and the study's own."""

from dataclasses import dataclass, field
from typing import Any

from vc.study.analysis.results import Results
from vc.study.config.study import Plot
from vc.study.report.figures import OVERVIEW
from vc.study.report.figures.figure_files import caption


@dataclass
class Section:
    title: str
    figure: str = ""  # its name; claims have none if no plot shows their graphs
    caption: str = ""
    experiment: str = ""
    claims: list[dict[str, Any]] = field(default_factory=list)


def arrange(results: Results, verdicts: dict[str, Any]) -> tuple[list[Section], list[Section]]:
    """Give the sections with the paper's claims, in the order of those, and the study's own.

    In a study that reruns the paper, a figure moves to the claims that it shows.
    """
    own = {
        plot.name: Section(experiment.title, plot.name, caption(plot), experiment.name)
        for experiment in results.experiments
        for plot in experiment.plots
    }
    own[OVERVIEW] = Section("Success rates", OVERVIEW, caption(Plot(OVERVIEW, OVERVIEW)))
    papers: dict[str, Section] = {}
    for claim in verdicts.get("claims", []):
        figure = claim["figure"] if verdicts["leads"] else ""
        place = figure or claim["topic"]
        if place not in papers:
            papers[place] = own.pop(figure, Section(""))
            papers[place].title = claim["topic"]
        papers[place].claims.append(claim)
    return list(papers.values()), list(own.values())
