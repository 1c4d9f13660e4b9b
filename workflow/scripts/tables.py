from typing import Any

from vc.study.analysis.collect import load_table
from vc.study.analysis.tables import write_tables
from vc.study.config.loading import load_study
from vc.study.job_log import logged

snakemake: Any

with logged(snakemake):
    runs, counters = load_table(snakemake.input.runs), load_table(snakemake.input.counters)
    write_tables(load_study(snakemake.config), runs, counters, *snakemake.output)
