"""Tables, figures and verdicts, on made-up runs whose truth is known."""

import functools
import math
import re

import numpy as np
import pandas as pd
import pytest
import scipy.stats
from made_up import named, run, through_csv

import vc
from vc.study.analysis import export, intervals
from vc.study.analysis.collect import timed_row
from vc.study.analysis.notices import _on_cpus
from vc.study.analysis.speedups import mean_speedup, speedups
from vc.study.analysis.summary import distinct_runs, success_rates, summarise, times
from vc.study.analysis.tables.latex_text import escaped
from vc.study.analysis.tables.table import plain_grid
from vc.study.config.study import Comparison
from vc.study.json_files import read_json
from vc.study.names import Labels
from vc.study.report.figures.kinds.profile import performance_profile


def ratios_of(runs, ours, theirs):
    return speedups(summarise(runs), Comparison(named(ours), (named(theirs),)))


@pytest.fixture
def table(tmp_path):
    return functools.partial(through_csv, tmp_path / "table.csv")


def test_a_time_out_is_neither_dropped_nor_averaged(table):
    runs = table(
        [
            run("hrg", 1.0),
            run("hrg", None, seed=1),
            run("exact", 0.5),
            run("hrg", 8.0, 50),
            run("exact", 2.0, 50),
        ]
    )
    cell = times(runs, ["n"]).iloc[0]
    assert (cell["problem"], cell["runs"], math.isnan(cell["mean"])) == ("timed out", 2, True)
    ratios = ratios_of(runs, "exact", "hrg")
    assert ratios["note"].tolist() == ["hrg timed out: over 61.0×", ""]
    summary = mean_speedup(ratios)
    assert (summary["speedup"], summary["graphs"], summary["graphs left out"]) == (4, 1, 1)


def test_a_speed_up_is_of_right_runs_and_has_both_success_rates(table):
    rows = [run("hrg", 4.0, n, seed=seed) for n in (50, 60) for seed in range(3)]
    rows += [run("mine", 0.1, n, seed=seed, optimal=False) for n in (50, 60) for seed in (1, 2)]
    rows += [run("mine", 2.0, 50), run("mine", 0.1, 60, optimal=False)]
    ratios = ratios_of(table(rows), "mine", "hrg")
    assert ratios["note"].tolist() == ["", "mine was never right"]
    summary = mean_speedup(ratios)
    assert (summary["speedup"], summary["graphs left out"]) == (2, 1)
    assert (round(summary["our success (%)"]), summary["their success (%)"]) == (17, 100)


def test_a_speed_up_gets_no_interval_that_tells_nothing(table):
    def summary(*ratios):
        rows = [run("hrg", ratio, n) for n, ratio in enumerate(ratios, 50)]
        rows += [run("exact", 1.0, row["n"]) for row in rows]
        found = mean_speedup(ratios_of(table(rows), "exact", "hrg"))
        return math.isnan(found["95% low"]), found["no interval"]

    assert summary(2, 40) == (True, "two graphs are too few")
    assert summary(2, 40, 9000) == (True, "3 graphs that differ so much are too few")
    assert summary(2, 3, 4) == (False, "")


def test_tables_take_the_steady_time_or_else_the_median_timing(table):
    runs = table([run("hrg", 1.0, steady_seconds=3.0), run("exact", 1.0, spread=0.5)])
    assert times(runs, ["n"])["mean"].tolist() == [3, 1.5]


def test_a_run_shared_by_two_experiments_counts_once(table):
    runs = table(
        [run("hrg", 1.0), run("hrg", 1.0, experiment="f"), run("hrg", 1.0, seed=1, optimal=False)]
    )
    assert success_rates(distinct_runs(runs))[["answers", "right"]].values.tolist() == [[2, 1]]


def test_judging_a_run():
    def judged(kappa, **more):
        row = timed_row(
            {"status": "ok", "cut_size": 4, "seconds": 1, "cpu_seconds": 1} | more, kappa
        )
        return row["status"], row["outcome"], row["optimal"]

    assert judged(4) == ("ok", "right", True)
    assert judged(3) == judged(4, cut_size=None, found_none=True) == ("ok", "missed", False)
    assert judged(5) == ("invalid", "invalid", False)
    assert judged(4, cut_size=None) == ("ok", "finished", None)
    assert judged(4, status="skipped") == ("skipped", "skipped", False)
    assert judged(None, status="missing") == ("missing", "missing", None)


def test_intervals_agree_with_scipy():
    assert intervals.proportion(47, 50)[1:] == pytest.approx(
        tuple(scipy.stats.binomtest(47, 50).proportion_ci(method="wilson"))
    )
    ratios = [1.5, 2, 4, 9]
    expected = np.exp(scipy.stats.ttest_1samp(np.log(ratios), 0).confidence_interval())
    assert intervals.geometric_mean(ratios) == pytest.approx((scipy.stats.gmean(ratios), *expected))
    x = np.arange(5.0)
    assert intervals.common_slope([(x, 2 * x), (x, 2 * x + 7)]) == pytest.approx((2, 2, 2))


def test_names_stay_text(table):
    for name in ("NA", "007", "=1+1", 'a,"b"'):
        assert table([run("hrg", 1.0, graph=name)])["graph"].tolist() == [name]
    odd = pd.DataFrame({"graph": [r"=a_b|<i>\x{%$"]})
    assert export.markdown(plain_grid(odd, Labels())).splitlines()[2] == r"| =a\_b\|\<i\>\\x{%\$ |"
    in_latex = r"=a{\_}b\textbar{}\ensuremath{<}i\ensuremath{>}{\textbackslash}x{\{}{\%}{\$}"
    assert escaped(odd["graph"][0]).replace("{", "").replace("}", "") == re.sub(
        "[{}]", "", in_latex
    )
    assert escaped("a---b ``c'' ?` 中") == "a-{}-{}-b `{}`c'{}' ?{}` U+4E2D"


def test_a_profile_counts_misses_and_time_outs_as_unsolved(table):
    rows = [run("a", 1.0, 10), run("b", 3.0, 10), run("unit", 0.1, 10, cut_size=None, optimal=None)]
    rows += [run("a", 0.5, 20, optimal=False), run("b", 2.0, 20)]
    rows += [run("a", 8.0, 30), run("b", 4.0, 30)]
    rows += [run("a", None, 40), run("b", 1.0, 40, optimal=False)]
    profile = performance_profile(table(rows), "steady_seconds")
    profile["algorithm"] = profile["algorithm"].map(str)
    assert profile.values.tolist() == [["a", 1, 25], ["a", 2, 50], ["b", 1, 50], ["b", 3, 75]]


def test_records_of_another_format_are_refused(tmp_path):
    for text, message in (('{"format": 99}', "newer vc"), ('{"form', "damaged")):
        (tmp_path / "record.json").write_text(text)
        with pytest.raises(vc.InputError, match=message):
            read_json(tmp_path / "record.json")


def test_times_from_different_cpus_are_flagged_and_give_no_ratio(table):
    rows = [run("hrg", 4.0, cpu="A"), run("exact", 1.0, cpu="B")]
    rows += [run("hrg", 6.0, 50, cpu="B"), run("exact", 2.0, 50, cpu="B")]
    ratios = ratios_of(table(rows), "exact", "hrg")
    assert ratios["note"].tolist() == ["timed on different CPUs", ""]
    summary = mean_speedup(ratios)
    assert (summary["speedup"], summary["graphs left out"]) == (pytest.approx(3), 1)
    assert times(table(rows), ["family"])["cpus"].tolist() == [2, 1]
    assert "A and B" in _on_cpus(table(rows))
    assert "On 1 graph " in _on_cpus(table(rows))
    assert _on_cpus(table(rows[1:])) == ""


@pytest.mark.parametrize("bend", [0, 0.15])
def test_a_crossings_interval_covers_the_truth(bend):
    noise, sizes = np.random.default_rng(0), np.geomspace(50, 2000, 24)
    truth = np.log(sizes / 300) + bend * np.log(sizes / 300) ** 2
    found = [intervals.crossing(sizes, truth + noise.normal(0, 0.05, 24)) for _ in range(400)]
    assert 0.92 < np.mean([low < 300 < high for _, low, high in found]) < 0.99
    assert np.median([high / low for _, low, high in found]) < 1.2
    assert intervals.crossing(sizes, np.log(sizes / 10))[1:] == (0, pytest.approx(50))
    assert intervals.crossing(sizes, np.log(sizes / 9000))[1:] == (pytest.approx(2000), math.inf)
    assert math.isnan(intervals.crossing(sizes[:3], [-1, 0, 1]).low)


def test_a_medians_interval_agrees_with_scipy():
    values = np.random.default_rng(0).normal(size=41)
    expected = scipy.stats.quantile_test(values).confidence_interval()
    assert intervals.median(values) == pytest.approx((np.median(values), *expected))
    assert math.isnan(intervals.median(values[:5]).low)


def test_a_header_that_looks_like_a_formula_is_kept_as_text(tmp_path):
    export.write_csv(pd.DataFrame({"=1+1 (ms)": [1]}), tmp_path / "t.csv")
    assert (tmp_path / "t.csv").read_text() == "'=1+1 (ms)\n1\n"
