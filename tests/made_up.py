"""Runs whose truth is known, as rows of runs.csv."""

import pandas as pd

from vc.study.analysis.export import write_csv
from vc.study.analysis.run_table import load_table
from vc.study.columns import RUN_COLUMNS


def write_rows(path, rows, columns=RUN_COLUMNS):
    write_csv(pd.DataFrame(rows, columns=columns, dtype=object), path)


def through_csv(path, rows, columns=RUN_COLUMNS):
    write_rows(path, rows, columns)
    return load_table(path, columns)


def run(algorithm, seconds, n=1000, kappa=4, seed=0, **more):
    name = f"planted n={n} κ={kappa}"
    graph = {
        "instance": name,
        "graph": name,
        "n": n,
        "kappa": kappa,
        "side": 5,
        "family": "planted",
    }
    result = {
        "status": "ok",
        "seconds": seconds,
        "optimal": True,
        "cut_size": kappa,
        "disturbed": False,
    }
    if seconds is None:
        result = {"status": "timeout"}
    else:
        result |= {"local_seconds": 0.95 * seconds, "flow_seconds": 0.04 * seconds}
    fixed = {
        "experiment": "e",
        "directed": False,
        "transform": "none",
        "time_limit": 60,
        "m": n,
        "min_degree": kappa + 5,
    }
    return graph | result | fixed | {"algorithm": algorithm, "seed": seed} | more
