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
from vc.study.store.timings import USUAL_QUANTILE

LEAST_MARGIN = 0.05  # replays lie side by side, so they cannot show all of a graph's error
UNCHECKED_MARGIN = 0.15  # of one timing, where no replays show it

CORRECTION = "size of the correction"  # a column that no parameter can have the name of

_SENSITIVITY_MARGIN = 0.15  # a less precise one is not given
_UNCHECKED_MISFIT = 0.5
_FEWEST_REPLAYS = 8
_SIZES = {"under 1,000": 1000, "1,000 to 9,999": 10_000, "10,000 or more": math.inf}


def size_class(n: pd.Series) -> pd.Series:
    """A larger graph waits more for memory, which the yardstick does not."""
    return pd.cut(n.astype(float), [0, *_SIZES.values()], right=False, labels=list(_SIZES))


def _checked(timings: pd.DataFrame) -> tuple[float, float]:
    """From the replays of like runs: the margin of one steady timing, and the sensitivity.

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


def _solver(run: dict[str, Any]) -> str:
    """Whatever its options."""
    return run["variant_of"] or run["algorithm"].partition("(")[0]


def _logs(runs: list[dict[str, Any]]) -> pd.DataFrame:
    """Make a row for each timing that has a yardstick.

    Experiments can share a timing. `is_first` marks one row for each.
    """
    timings = pd.DataFrame(
        [
            (index, _solver(run), run["n"], run["cpu"], run["usual_yardstick"], *measured)
            for index, run in enumerate(runs)
            for timing in run.get("timings", ())
            if all(measured := (timing.get("net_seconds"), timing.get("yardstick")))
        ],
        columns=["run", "solver", "n", "cpu", "usual", "net", "yardstick"],
    ).astype(dict.fromkeys(["usual", "net", "yardstick"], float))
    is_first = ~timings.duplicated(["net", "yardstick"])
    slow = np.log(timings["yardstick"] / timings["usual"])
    return timings.assign(slow=slow, steady=np.log(timings["net"]) - slow, is_first=is_first)


def steady_columns(runs: list[dict[str, Any]]) -> pd.DataFrame:
    """STEADY_COLUMNS for a study's runs, by position. Runs without a yardstick get none."""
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


def with_stand_ins(runs: pd.DataFrame) -> pd.DataFrame:
    """Earlier releases had no yardstick. The median timing is the least biased that they have."""
    median = runs["seconds"] * (1 + runs["spread"].fillna(0))
    return runs.assign(
        steady_seconds=runs["steady_seconds"].fillna(median),
        steady_margin=runs["steady_margin"].fillna(
            UNCHECKED_MARGIN / runs["replays"].fillna(1) ** 0.5
        ),
    )


def misfit(sensitivity: pd.Series) -> pd.Series:
    """What share of the yardstick's correction may be wrong."""
    return ((sensitivity - 1).abs() + _SENSITIVITY_MARGIN).fillna(_UNCHECKED_MISFIT)


def unsteadiness(runs: pd.DataFrame, suffix: str = "") -> float:
    """How far a typical raw timing lay above the best of its run."""
    spreads = runs.loc[runs[f"replays{suffix}"] > 2, f"spread{suffix}"].dropna()
    return float(spreads.median()) if len(spreads) else 0.0


def corrections(runs: pd.DataFrame) -> pd.Series:
    """Tell by how much each run was corrected, as a logarithm, beside a calm machine.

    The usual reading may itself come from a busy spell. The calmer runs on that CPU then show it.
    """
    calm = runs.groupby("cpu")["slowness"].transform("quantile", USUAL_QUANTILE).clip(upper=1)
    return np.log(runs["slowness"] / calm).abs()


def timing_floor(runs: pd.DataFrame) -> pd.Series:
    """By run, the margin that more seeds on its graph would not shrink."""
    doubt = misfit(runs["sensitivity"]) * runs[CORRECTION]
    return np.hypot(doubt.fillna(unsteadiness(runs)), LEAST_MARGIN)


def yardstick_check(runs: pd.DataFrame) -> pd.DataFrame:
    """By solver and size: how much was corrected, and how well."""
    runs = runs[runs["yardstick"].notna()]
    keys = [
        runs["variant_of"]
        .fillna(runs["algorithm"].str.replace(r"\(.*", "", regex=True))
        .rename("solver"),
        size_class(runs["n"]).rename("vertices"),
        "cpu",
    ]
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
