from typing import Any

from vc.study.job import job

snakemake: Any

with job(snakemake):
    from vc.study.analysis.results import open_results
    from vc.study.report.findings import write_findings

    folder = snakemake.params.folder
    write_findings([open_results(folder)], folder)
