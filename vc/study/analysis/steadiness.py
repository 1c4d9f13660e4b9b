"""Taking the machine's changing speed out of the timings, and checking how well that went.

A timing is divided by its slowness: the yardstick's reading beside it, over the usual reading that
was stored with it. The replays of a run then show what error is left.
"""

import math
from typing import Any

import numpy as np
import pandas as pd

from vc.study.analysis.intervals import common_slope, student_factor
from vc.study.columns import STEADY_COLUMNS
from vc.study.names import SolverName
from vc.study.store.timings import UNCHECKED_MARGIN, USUAL_QUANTILE

LEAST_MARGIN = 0.05  # replays lie side by side, so they cannot show all of a graph's error
FLOOR = "floor of the margin"  # a column that no parameter can have the name of

_SENSITIVITY_MARGIN = 0.15  # a less precise one is not given
_UNCHECKED_MISFIT = 0.5
_FEWEST_REPLAYS = 8
_SIZES = {"under 1,000": 1000, "1,000 to 9,999": 10_000, "10,000 or more": math.inf}


def size_class(n: pd.Series) -> pd.Series:
    """A larger graph waits more for memory, which the yardstick does not."""
    return pd.cut(n.astype(float), [0, *_SIZES.values()], right=False, labels=list(_SIZES))


def _checked(timings: pd.DataFrame) -> tuple[float, float]:
    """Estimate the margin of one steady timing, and the sensitivity, from like runs' replays.

    That is the exponent of the slowness in a timing, which is 1 where the yardstick is right.
    """
    by_run = timings.groupby("run")
    freedom = len(timings) - by_run.ngroups
    if freedom < _FEWEST_REPLAYS:
        return UNCHECKED_MARGIN, math.nan
    left = timings["steady"] - by_run["steady"].transform("mean")
    margin = student_factor(freedom) * math.sqrt((left**2).sum() / freedom)
    slope = common_slope([(run["slow"].to_numpy(), run["steady"].to_numpy()) for _, run in by_run])
    return margin, 1 + slope.value if slope.high - slope.value <= _SENSITIVITY_MARGIN else math.nan


def _kind(name: SolverName, variant_of: str | None) -> SolverName:
    """Name a solver whatever its options. A variant goes by its algorithm."""
    return SolverName(name.stem if pd.isna(variant_of) else str(variant_of), study=name.study)


def _logs(runs: list[dict[str, Any]]) -> pd.DataFrame:
    """Make a row for each timing that has a yardstick.

    Experiments can share a timing. `is_first` marks one row for each.
    """
    kinds = (_kind(run["algorithm"], run["variant_of"]) for run in runs)
    timings = pd.DataFrame(
        [
            (index, kind, run["n"], run["cpu"], run["usual_yardstick"], *measured)
            for index, (run, kind) in enumerate(zip(runs, kinds, strict=True))
            for timing in run.get("timings", ())
            if all(measured := (timing.get("net_seconds"), timing.get("yardstick")))
        ],
        columns=["run", "solver", "n", "cpu", "usual", "net", "yardstick"],
    ).astype(dict.fromkeys(["usual", "net", "yardstick"], float))
    is_first = ~timings.duplicated(["net", "yardstick"])
    slow = np.log(timings["yardstick"] / timings["usual"])
    return timings.assign(slow=slow, steady=np.log(timings["net"]) - slow, is_first=is_first)


def steady_columns(runs: list[dict[str, Any]]) -> pd.DataFrame:
    """Give STEADY_COLUMNS for a study's runs, by position. A run needs a yardstick for them."""
    timings = _logs(runs)
    found = pd.DataFrame(math.nan, index=range(len(runs)), columns=STEADY_COLUMNS)
    for _, like in timings.groupby(["solver", size_class(timings["n"]), "cpu"], observed=True):
        margin, sensitivity = _checked(like[like["is_first"]])
        by_run = like.assign(reading=np.log(like["yardstick"])).groupby("run")
        means = np.exp(by_run[["steady", "reading", "slow"]].mean())
        found.loc[means.index, ["steady_seconds", "yardstick", "slowness"]] = means.to_numpy()
        found.loc[means.index, "steady_margin"] = margin / np.sqrt(by_run.size())
        found.loc[means.index, "sensitivity"] = sensitivity
    return found


def misfit(sensitivity: pd.Series) -> pd.Series:
    """Give the share of the yardstick's correction that may be wrong."""
    return ((sensitivity - 1).abs() + _SENSITIVITY_MARGIN).fillna(_UNCHECKED_MISFIT)


def unsteadiness(runs: pd.DataFrame, suffix: str = "") -> float:
    """Measure how far a typical raw timing lay above the best of its run."""
    spreads = runs.loc[runs[f"replays{suffix}"] > 2, f"spread{suffix}"].dropna()
    return float(spreads.median()) if len(spreads) else 0.0


def timing_floor(runs: pd.DataFrame) -> pd.Series:
    """Give each run the margin that more seeds on its graph would not shrink.

    That grows with the yardstick's correction beside a calm machine. The usual reading may itself
    come from a busy spell, which the calmer runs on that CPU then show.
    """
    calm = runs.groupby("cpu")["slowness"].transform("quantile", USUAL_QUANTILE).clip(upper=1)
    doubt = misfit(runs["sensitivity"]) * np.log(runs["slowness"] / calm).abs()
    return np.hypot(doubt.fillna(unsteadiness(runs)), LEAST_MARGIN).where(runs["seconds"].notna())


def yardstick_check(runs: pd.DataFrame) -> pd.DataFrame:
    """Tell by solver and size how much was corrected, and how well."""
    runs = runs[runs["yardstick"].notna()]
    runs = runs.assign(algorithm=list(map(_kind, runs["algorithm"], runs["variant_of"])))
    keys = ["algorithm", size_class(runs["n"]).rename("vertices"), "cpu"]
    one_timing = 100 * runs["steady_margin"] * runs["replays"] ** 0.5
    like = runs.assign(margin=one_timing).groupby(keys, observed=True)
    table = {
        "timings": like["replays"].sum(),
        "least slowness": like["slowness"].min(),
        "greatest slowness": like["slowness"].max(),
        "sensitivity": like["sensitivity"].first(),
        "margin of one timing (%)": like["margin"].first(),
    }
    return pd.DataFrame(table).reset_index()
