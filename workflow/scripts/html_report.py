from typing import Any

from vc.study.job import job

snakemake: Any

with job(snakemake):
    from vc.study.analysis.results import open_results
    from vc.study.report.page import write_page

    folder = snakemake.params.folder
    write_page([open_results(folder)], folder)
