from typing import Any

from vc.study.analysis.results import open_results
from vc.study.job import job
from vc.study.report.page import write_page

snakemake: Any

with job(snakemake):
    folder = snakemake.params.folder
    write_page([open_results(folder)], folder)
