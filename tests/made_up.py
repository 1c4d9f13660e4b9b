"""Runs whose truth is known, as rows of runs.csv."""

import pandas as pd
import yaml

from vc.study.analysis.export import write_csv
from vc.study.analysis.run_table import load_table
from vc.study.columns import COUNTER_COLUMNS, RUN_COLUMNS
from vc.study.records import write_record


def write_rows(path, rows, columns=RUN_COLUMNS):
    write_csv(pd.DataFrame(rows, columns=columns, dtype=object), path)


def through_csv(path, rows, columns=RUN_COLUMNS):
    write_rows(path, rows, columns)
    return load_table(path, columns)


def results_folder(folder, rows, experiments=({"name": "e"},), columns=RUN_COLUMNS, **config):
    """Results with no more than an earlier release had, but for their config."""
    write_rows(folder / "runs.csv", [row | {"format": 3} for row in rows], columns)
    write_rows(folder / "counters.csv", [], COUNTER_COLUMNS)
    inputs = {"graphs": {}, "files": [], "made_with": [], "omitted": []}
    write_record(folder / "inputs.json", inputs)
    config |= {"name": "t", "experiments": list(experiments)}
    (folder / "config.yaml").write_text(yaml.safe_dump(config))
    return folder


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
