"""Runs whose truth is known, as rows of runs.csv."""

import pandas as pd
import yaml

from vc.algorithms import ALGORITHMS
from vc.study import outcomes
from vc.study.analysis.export import write_csv
from vc.study.analysis.run_table import load_table
from vc.study.columns import COUNTER_COLUMNS, RUN_COLUMNS
from vc.study.json_files import RUNS_FORMAT, write_json
from vc.study.store.upgrades import _solver_name as named


def _judged(row):
    """A made-up run says whether it is `optimal`, and its outcome follows."""
    outcome = row["status"]
    if outcome == "ok":
        outcome = {True: "right", False: "missed", None: "finished"}[row.get("optimal")]
    return row | {"outcome": outcome, "optimal": outcomes.is_optimal(outcome)}


def write_rows(path, rows, columns=RUN_COLUMNS):
    rows = [{"format": RUNS_FORMAT} | _judged(row) for row in rows]
    if any(row["format"] < 6 for row in rows):
        columns = [column for column in columns if column not in ("outcome", "untimed_share")]
        rows = [row | {"optimal": None} if row["status"] != "ok" else row for row in rows]
    write_csv(pd.DataFrame(rows, columns=columns, dtype=object), path)


def through_csv(path, rows, columns=RUN_COLUMNS):
    write_rows(path, rows, columns)
    table = load_table(path, columns)
    return table.assign(algorithm=pd.Series(map(named, table["algorithm"]), dtype=object))


def results_folder(folder, rows, experiments=({"name": "e"},), columns=RUN_COLUMNS, **config):
    """Results without a plan, as an earlier release had them."""
    write_rows(folder / "runs.csv", rows, columns)
    write_rows(folder / "counters.csv", [], COUNTER_COLUMNS)
    inputs = {"graphs": {}, "files": [], "made_with": [], "omitted": []}
    write_json(folder / "inputs.json", inputs)
    config |= {"name": "t", "experiments": list(experiments)}
    (folder / "config.yaml").write_text(yaml.safe_dump(config))
    return folder


def run(algorithm, seconds, n=1000, kappa=4, seed=0, **more):
    """Without seconds, it has timed out, unless it is given another status."""
    name = f"planted n={n} κ={kappa}"
    graph = {"instance": name, "graph": name, "n": n, "m": n, "kappa": kappa, "side": 5}
    graph |= {"family": "planted", "directed": False, "transform": "none", "min_degree": kappa + 5}
    result = {"status": "timeout"}
    if seconds is not None:
        result = {"status": "ok", "optimal": True, "cut_size": kappa, "disturbed": False}
        result |= {"seconds": seconds, "local_seconds": 0.95 * seconds}
        result["flow_seconds"] = 0.04 * seconds
    solver = {"algorithm": algorithm, "seed": seed, "experiment": "e", "time_limit": 60}
    if algorithm in ALGORITHMS:
        solver |= {"variant_of": algorithm, "options": "as=published"}
    return graph | result | solver | more
