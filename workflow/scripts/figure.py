from typing import Any

from vc.study.collect import load_table
from vc.study.figures.drawing import draw_figure
from vc.study.job import logged
from vc.study.model import Plot

snakemake: Any

with logged(snakemake):
    runs, counters = load_table(snakemake.input.runs), load_table(snakemake.input.counters)
    settings, output = snakemake.params.settings, snakemake.output
    if "experiment" in settings:
        runs, counters = (t[t["experiment"] == settings["experiment"]] for t in (runs, counters))
    plot, solvers = Plot(**settings["plot"]), snakemake.params.solvers
    draw_figure(
        plot, settings["title"], runs, counters, solvers, [output.png, output.pdf], output.csv
    )
