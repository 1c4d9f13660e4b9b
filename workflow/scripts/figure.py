from typing import Any

from vc.study.job import job

snakemake: Any

with job(snakemake):
    from vc.study.analysis.results import open_results
    from vc.study.report.figures.figure_files import write_figure

    folder = snakemake.params.folder
    write_figure([open_results(folder)], snakemake.wildcards.figure, folder)
