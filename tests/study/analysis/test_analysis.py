"""Tables, figures and verdicts, on made-up runs whose truth is known."""

import functools
import math

import numpy as np
import pandas as pd
import pytest
import scipy.stats
from made_up import run, through_csv

import vc
from vc.study.analysis import export, intervals, summaries
from vc.study.analysis.collect import judged
from vc.study.analysis.headlines import cpu_warning, headlines
from vc.study.analysis.tables.latex_text import escaped
from vc.study.config.study import Comparison
from vc.study.names import Labels
from vc.study.records import read_record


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
    cell = summaries.times(runs, ["n"]).iloc[0]
    assert (cell["problem"], cell["runs"], math.isnan(cell["mean"])) == ("timed out", 2, True)
    ratios = summaries.speedups(runs, Comparison("exact", ("hrg",)))
    assert ratios["note"].tolist() == ["hrg timed out: over 120.0×", ""]
    summary = summaries.mean_speedup(ratios)
    assert (summary["geometric mean"], summary["graphs"], summary["graphs left out"]) == (4, 1, 1)


def test_a_speed_up_is_of_right_runs_and_has_both_success_rates(table):
    rows = [run("hrg", 4.0, n, seed=seed) for n in (50, 60) for seed in range(3)]
    rows += [run("mine", 0.1, n, seed=seed, optimal=False) for n in (50, 60) for seed in (1, 2)]
    rows += [run("mine", 2.0, 50), run("mine", 0.1, 60, optimal=False)]
    ratios = summaries.speedups(table(rows), Comparison("mine", ("hrg",)))
    assert ratios["note"].tolist() == ["", "mine was never right"]
    summary = summaries.mean_speedup(ratios)
    assert (summary["geometric mean"], summary["graphs left out"]) == (2, 1)
    assert (round(summary["our success (%)"]), summary["their success (%)"]) == (17, 100)


def test_a_speed_up_gets_no_interval_that_tells_nothing(table):
    def summary(*ratios):
        rows = [run("hrg", ratio, n) for n, ratio in enumerate(ratios, 50)]
        rows += [run("exact", 1.0, row["n"]) for row in rows]
        found = summaries.mean_speedup(
            summaries.speedups(table(rows), Comparison("exact", ("hrg",)))
        )
        return math.isnan(found["95% low"]), found["no interval"]

    assert summary(2, 40) == (True, "two graphs are too few")
    assert summary(2, 40, 9000) == (True, "3 graphs that differ so much are too few")
    assert summary(2, 3, 4) == (False, "")


def test_tables_take_the_steady_time_or_else_the_median_timing(table):
    runs = table([run("hrg", 1.0, steady_seconds=3.0), run("exact", 1.0, spread=0.5)])
    assert summaries.times(runs, ["n"])["mean"].tolist() == [3, 1.5]


def test_a_run_shared_by_two_experiments_counts_once(table):
    runs = table(
        [run("hrg", 1.0), run("hrg", 1.0, experiment="f"), run("hrg", 1.0, seed=1, optimal=False)]
    )
    assert summaries.success_rates(runs, ["family"])[["answers", "optimal"]].values.tolist() == [
        [2, 1]
    ]


def test_judging_a_run():
    quiet = {"status": "ok", "cut_size": 4, "seconds": 1.0, "cpu_seconds": 0.99}
    assert (judged(quiet, 4)["optimal"], judged(quiet, 3)["optimal"]) == (True, False)
    assert judged(quiet, 5)["status"] == "invalid"
    assert (judged(quiet, 4)["disturbed"], judged(quiet | {"seconds": 2.0}, 4)["disturbed"]) == (
        False,
        True,
    )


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
    assert export.markdown(export.plain_grid(odd, 1)).splitlines()[2] == r"| =a\_b\|\<i\>\\x{%\$ |"
    in_latex = r"=a\_b\textbar{}\textless{}i\textgreater{}\textbackslash{}x\{\%\$"
    assert escaped(odd["graph"][0]) == in_latex
    assert escaped("--é κ Ş 中 Straße ő±°’ ệ") == r"-{}-é $\kappa$ Ş U+4E2D Straße ő±°’ \^{\d{e}}"


def test_a_profile_counts_misses_and_time_outs_as_unsolved(table):
    rows = [run("a", 1.0, 10), run("b", 3.0, 10), run("unit", 0.1, 10, cut_size=None, optimal=None)]
    rows += [run("a", 0.5, 20, optimal=False), run("b", 2.0, 20)]
    rows += [run("a", 8.0, 30), run("b", 4.0, 30)]
    rows += [run("a", None, 40), run("b", 1.0, 40, optimal=False)]
    profile = summaries.performance_profile(table(rows), "steady_seconds")
    assert profile.values.tolist() == [["a", 1, 25], ["a", 2, 50], ["b", 1, 50], ["b", 3, 75]]


def test_records_of_another_format_are_refused(tmp_path):
    for text, message in (('{"format": 3}', "newer vc"), ('{"form', "damaged")):
        (tmp_path / "record.json").write_text(text)
        with pytest.raises(vc.InputError, match=message):
            read_record(tmp_path / "record.json")


def test_times_from_different_cpus_are_flagged_and_give_no_ratio(table):
    rows = [run("hrg", 4.0, cpu="A"), run("exact", 1.0, cpu="B")]
    rows += [run("hrg", 6.0, 50, cpu="B"), run("exact", 2.0, 50, cpu="B")]
    ratios = summaries.speedups(table(rows), Comparison("exact", ("hrg",)))
    assert ratios["note"].tolist() == ["timed on different CPUs", ""]
    summary = summaries.mean_speedup(ratios)
    assert (summary["geometric mean"], summary["graphs left out"]) == (pytest.approx(3), 1)
    assert summaries.times(table(rows), ["family"])["cpus"].tolist() == [2, 1]
    assert "A and B" in cpu_warning(table(rows))
    assert "On 1 graph " in cpu_warning(table(rows))
    assert cpu_warning(table(rows[1:])) == ""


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


def test_headlines_put_the_papers_algorithms_first_and_use_units(table):
    def told(rows):
        return headlines(table(rows), Labels())

    unit = run("traversal", 0.1, cut_size=None, optimal=None)
    rows = [run("mine", 0.000365), run("hrg", 4.0), run("local1", 0.0421), unit]
    rows += [run("hrg", 0.1, seed=1, optimal=False), run("guess", 1e-6, optimal=False)]
    assert told(rows) == [
        "On the one graph, LOCAL1 takes 42 ms, HRG 4.0 s (right in 1 of 2 runs) and mine 365 µs. "
        "The tables have 1 more solver.",
        "HRG missed the minimum cut in 50.0% of its answers and guess in 100.0%. LOCAL1 and mine "
        "never did.",
    ]
    assert told([]) == []
    assert told([run("hrg", None), run("exact", 1.0)])[-1] == (
        "Of 2 runs, 1 gave no answer: 1 timed out. The 1 that gave one found a minimum cut."
    )
    assert len(told([run("hrg", 4.0, cpu="A"), run("mine", 2.0, cpu="B")])) == 1


def test_headlines_count_the_solvers_that_missed_and_are_not_named(table):
    variant = run("local2+journal", 1.0, optimal=False, variant_of="local2+")
    rows = [run("local1", 1.0, optimal=False), run("hrg", 1.0), variant]
    assert headlines(table(rows), Labels())[-1].endswith(
        "HRG never did. The tables have 1 more solver that missed it."
    )
    rows = [run(f"mine{number}", 1.0, optimal=False) for number in range(8)]
    assert headlines(table(rows), Labels())[-1].endswith("2 more solvers that missed it.")


def test_the_headline_says_which_graphs_its_mean_is_over(table):
    rows = [run(name, 1.0, n, experiment="a") for n in (10, 20) for name in ("hrg", "mine")]
    rows += [run("hrg", 1.0, 30, experiment="b"), run("mine", None, 30, experiment="b")]
    assert headlines(table(rows), Labels())[0].startswith(
        "In the geometric mean over the 2 graphs that these solvers all finished (of 3, from a), "
    )


def test_the_solvers_that_never_missed_are_all_named_or_counted(table):
    def told(sure, *more):
        rows = [run(f"m{number}", 1.0, optimal=False) for number in range(5)]
        rows += [run(f"s{number}", 1.0) for number in range(sure)]
        return headlines(table([*rows, *more]), Labels())[-1]

    assert told(4).endswith("s0, s1, s2 and s3 never did.")
    assert told(9).endswith("s4, s5 and 3 more never did.")
    assert told(1, run("s0", None, 50)).endswith("s0 never did, in the runs that finished.")


def test_a_header_that_looks_like_a_formula_is_kept_as_text(tmp_path):
    export.write_csv(pd.DataFrame({"=1+1 (ms)": [1]}), tmp_path / "t.csv")
    assert (tmp_path / "t.csv").read_text() == "'=1+1 (ms)\n1\n"
