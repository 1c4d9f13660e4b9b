"""The paper's claims, each judged by the runs.

Every claim has a range of values that agree with it. It holds if our interval lies inside that
range, and differs if it lies outside. An interval that straddles an end is not enough data.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from vc.study.analysis import summaries
from vc.study.analysis.intervals import Estimate, common_slope, geometric_mean, mean, proportion
from vc.study.config.study import Comparison

HOLDS, DIFFERS, UNDECIDED = "holds", "differs", "not enough data"

_FAMILIES = {"planted": "planted", "hyperbolic": "hyperbolic", "snap": "real"}
_FAST = ("local1+", "local2+")
_FEWEST_GRAPHS = 3
NO_RUNS = "no suitable runs"


class Claim(NamedTuple):
    claim: str
    paper: str
    ours: str
    verdict: str
    agrees_if: str


def verdict(estimate: Estimate, low: float, high: float) -> str:
    if low <= estimate.low and estimate.high <= high:
        return HOLDS
    return DIFFERS if estimate.high < low or estimate.low > high else UNDECIDED


def _shown(estimate: Estimate, digits: int, unit: str, basis: str) -> str:
    if math.isnan(estimate.value):
        return NO_RUNS
    value, low, high = (f"{number:.{digits}f}" for number in estimate)
    interval = "" if math.isnan(estimate.low) else f" ({low} to {high})"
    return f"{value}{unit}{interval}, {basis}"


def _degree_counting(runs: pd.DataFrame) -> Iterator[Claim]:
    runs = runs[runs["kappa"].between(4, 15)]
    for name in _FAST:
        ratios = summaries.speedups(runs, Comparison(name, ("local1",)))["speedup"]
        known = ratios.dropna()
        gain = geometric_mean(known)
        left_out = f", {len(ratios) - len(known)} unfinished" if len(known) < len(ratios) else ""
        yield Claim(
            f"Degree counting: {name.upper()} against LOCAL1, for κ from 4 to 15",
            "2 to 4 times as fast",
            _shown(gain, 1, "×", f"{len(known)} graphs{left_out}"),
            verdict(gain, 2, 4) if len(known) >= _FEWEST_GRAPHS else UNDECIDED,
            "2 to 4",
        )


def _wins(runs: pd.DataFrame, by: list[str], name: str) -> pd.Series:
    """Where the algorithm's mean time is below HRG's. One that timed out is the slower."""
    pair = runs[runs["algorithm"].isin([name, "hrg"])]
    pair = pair[pair.groupby("instance")["algorithm"].transform("nunique") == 2]
    if pair.empty:
        return pd.Series(dtype=bool)
    grid = summaries.time_grid(pair, by, "mean").dropna().sort_index()
    grid = grid[np.isfinite(grid).any(axis=1)]
    return grid[name] < grid["hrg"]


def _turning_point(is_past: pd.Series, symbol: str) -> tuple[Estimate, str]:
    """The last value before the condition holds for good, and the first one after."""
    if is_past.empty:
        return Estimate(), NO_RUNS
    before = is_past.index[~is_past].max() if not is_past.all() else 0
    later = is_past.index[is_past.index > before]
    if later.empty:
        return Estimate(math.nan, before + 1, math.inf), f"not up to {symbol} = {before}"
    text = f"between {symbol} = {before} and {later[0]}" if before else f"by {symbol} = {later[0]}"
    return Estimate(math.nan, before + 1, later[0]), text


def _crossovers(runs: pd.DataFrame) -> Iterator[Claim]:
    planted = runs[(runs["family"] == "planted") & (runs["side"] == 5)]
    sizes = {
        4: {"local1": 200, **dict.fromkeys(_FAST, 100)},
        15: {"local1": 550, **dict.fromkeys(_FAST, 250)},
    }
    for kappa, papers in sizes.items():
        for name, n in papers.items():
            found, text = _turning_point(
                _wins(planted[planted["kappa"] == kappa], ["n"], name), "n"
            )
            is_bound = n == 100  # the paper only says that HRG is the slower there already
            low = 0 if is_bound else n // 2
            yield Claim(
                f"{name.upper()} overtakes HRG as n grows (planted, κ = {kappa})",
                f"{'by' if is_bound else 'at'} n = {n}",
                text,
                verdict(found, low, 2 * n),
                f"n from {low} to {2 * n}",
            )
    for name, kappa in {"local1": 17, "local1+": 40, "local2+": 48}.items():
        found, text = _turning_point(~_wins(planted[planted["n"] == 1000], ["kappa"], name), "κ")
        low, high = round(kappa / 1.5), round(kappa * 1.5)
        yield Claim(
            f"HRG overtakes {name.upper()} as κ grows (planted, n = 1000)",
            f"at κ = {kappa}",
            text,
            verdict(found, low, high),
            f"κ from {low} to {high}",
        )
    rings = runs[(runs["family"] == "hyperbolic") & (runs["n"] >= 5000) & (runs["kappa"] <= 12)]
    for name in _FAST:
        wins = _wins(rings, ["n", "kappa"], name)
        yield Claim(
            f"{name.upper()} beats HRG on hyperbolic graphs with κ ≤ 12",
            "from n = 5000 on",
            f"in {wins.sum()} of {len(wins)} groups of equal n and κ" if len(wins) else NO_RUNS,
            UNDECIDED if len(wins) < _FEWEST_GRAPHS else HOLDS if wins.all() else DIFFERS,
            "in every group, of at least 3",
        )


def _growth(runs: pd.DataFrame) -> Iterator[Claim]:
    # Below some hundreds of vertices, 60 forests are nearly the complete graph.
    planted = runs[(runs["family"] == "planted") & (runs["side"] == 5) & (runs["n"] >= 500)]
    table = summaries.times(planted, ["kappa", "n"])
    for name in ("hrg", "local1", *_FAST):
        own = table[table["algorithm"] == name]
        series = [
            (np.log(group["n"].to_numpy(float)), np.log(group["mean"].to_numpy(float)))
            for _, group in own.dropna(subset="mean").groupby("kappa")
            if group["n"].max() >= 4 * group["n"].min()
        ]
        slope = common_slope(series)
        unfinished = int(own["mean"].isna().sum())
        basis = f"{sum(len(x) for x, _ in series)} points"
        low, high = (1.7, 2.5) if name == "hrg" else (0.8, 1.5)
        yield Claim(
            f"Exponent of n in the time of {name.upper()} (planted, n ≥ 500, κ fixed)",
            "quadratic" if name == "hrg" else "near-linear",
            _shown(slope, 2, "", basis + (f", {unfinished} unfinished" if unfinished else "")),
            verdict(slope, low, high),
            f"{low} to {high}",
        )


def _local_share(runs: pd.DataFrame) -> Iterator[Claim]:
    large = runs[(runs["family"] == "planted") & (runs["n"] >= 10_000) & (runs["kappa"] >= 8)]
    shares = summaries.time_shares(large[large["algorithm"] == "local1"], ["instance"])
    known = shares["local searches"].dropna()
    share = mean(known)
    share = share._replace(high=min(share.high, 100))
    yield Claim(
        "Local search's share of LOCAL1 (planted, n ≥ 10,000, κ ≥ 8)",
        "90% or more",
        _shown(share, 1, "%", f"{len(known)} of {len(shares)} graphs finished"),
        verdict(share, 90, 100),
        "90 to 100",
    )


def _success(runs: pd.DataFrame) -> Iterator[Claim]:
    rates = summaries.success_rates(runs, ["family"]).set_index(["family", "algorithm"])
    for family, word in _FAMILIES.items():
        for name, least in {"local1": 97, "local1+": 96, "local2+": 95, "hrg": 99}.items():
            is_certain = family == "hyperbolic" or name == "hrg"
            least = 99 if is_certain else least
            optimal, answers = 0, 0
            if (family, name) in rates.index:
                optimal, answers = map(int, rates.loc[(family, name), ["optimal", "answers"]])
            rate = Estimate(*(100 * share for share in proportion(optimal, answers)))
            yield Claim(
                f"Success rate of {name.upper()} on {word} graphs",
                "at or near 100%" if is_certain else f"{least}% or more",
                _shown(rate, 1, "%", f"{answers} runs"),
                verdict(rate, least, 100),
                f"{least} to 100",
            )


def judge_claims(runs: pd.DataFrame) -> pd.DataFrame:
    """Only the paper's families count, undirected and untransformed."""
    is_papers = runs["family"].isin(_FAMILIES) & (runs["transform"] == "none")
    is_papers &= (runs["family"] != "snap") | runs["core"].notna()
    runs = summaries.distinct_runs(runs[is_papers & ~runs["directed"].astype(bool)])
    groups = (_degree_counting, _crossovers, _growth, _local_share, _success)
    claims = [claim for group in groups for claim in group(runs)]
    return pd.DataFrame(claims).rename(columns={"agrees_if": "agrees if"})
