from typing import Any

from vc.study.analysis.run_table import load_counters, load_table
from vc.study.config.study import Plot
from vc.study.job import job
from vc.study.report.figures.drawing import draw_figure

snakemake: Any

with job(snakemake):
    runs, counters = load_table(snakemake.input.runs), load_counters(snakemake.input.counters)
    settings, output = snakemake.params.settings, snakemake.output
    if "experiment" in settings:
        runs, counters = (t[t["experiment"] == settings["experiment"]] for t in (runs, counters))
    plot, solvers = Plot(**settings["plot"]), snakemake.params.solvers
    draw_figure(
        plot, settings["title"], runs, counters, solvers, [output.png, output.pdf], output.csv
    )
