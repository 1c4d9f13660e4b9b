from typing import Any

from vc.study.analysis.results import open_results
from vc.study.job import job
from vc.study.report.figures.figure_files import write_figure

snakemake: Any

with job(snakemake):
    folder = snakemake.params.folder
    write_figure([open_results(folder)], snakemake.wildcards.figure, folder)
