"""Tables, figures and verdicts, on made-up runs whose truth is known."""

import math

import numpy as np
import pandas as pd
import pytest
import scipy.stats

import vc
from vc.study.analysis import export, intervals, summaries
from vc.study.analysis.claims import judge_claims
from vc.study.analysis.collect import COUNTER_COLUMNS, RUN_COLUMNS, _judged, load_table
from vc.study.config.study import Comparison, Plot
from vc.study.records import read_record
from vc.study.report.figures import FIGURES
from vc.study.report.figures.drawing import draw_figure

SIZES = [50, 100, 150, 200, 300, 500, 1000, 2000, 4000, 10_000, 20_000]


@pytest.fixture
def table(tmp_path):
    def through_csv(rows, columns=RUN_COLUMNS):
        export.write_csv(pd.DataFrame(rows, columns=columns, dtype=object), tmp_path / "table.csv")
        return load_table(tmp_path / "table.csv")

    return through_csv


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
    result = {"status": "ok", "seconds": seconds, "optimal": True, "disturbed": False}
    if seconds is None:
        result = {"status": "timeout"}
    else:
        result |= {"local_seconds": 0.95 * seconds, "flow_seconds": 0.04 * seconds}
    fixed = {"experiment": "e", "directed": False, "transform": "none", "time_limit": 60}
    return graph | result | fixed | {"algorithm": algorithm, "seed": seed} | more


def world(gain, hrg_exponent):
    """HRG and LOCAL1 take equally long at n = 180."""
    noise = np.random.default_rng(0)
    return [
        run(name, seconds * noise.uniform(0.98, 1.02), n, kappa, seed)
        for n in SIZES
        for kappa in (4, 8)
        for seed in range(20)
        for name, seconds in (
            ("local1", n / 180),
            ("local1+", n / 180 / gain),
            ("hrg", (n / 180) ** hrg_exponent),
        )
    ]


def verdicts(runs, *starts):
    claims = judge_claims(runs)
    return [
        claims.loc[claims["claim"].str.startswith(start), "verdict"].iloc[0] for start in starts
    ]


CLAIMS = ("Degree counting: LOCAL1+", "LOCAL1 overtakes", "Exponent of n in the time of HRG")


def test_verdicts_follow_the_runs(table):
    assert verdicts(table(world(3, 2)), *CLAIMS, "Local search", "Success rate of HRG") == 5 * [
        "holds"
    ]
    assert verdicts(table(world(9, 0.9)), *CLAIMS) == 3 * ["differs"]
    failing = [
        row | {"optimal": row["seed"] > 3, "local_seconds": row["seconds"] / 2}
        for row in world(3, 2)
    ]
    assert verdicts(table(failing), "Success rate of LOCAL1 ", "Local search") == 2 * ["differs"]
    for few in ([], [run("local1", 3.0), run("local1+", 1.0)]):
        assert set(judge_claims(table(few))["verdict"]) == {"not enough data"}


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


def test_a_run_shared_by_two_experiments_counts_once(table):
    runs = table(
        [run("hrg", 1.0), run("hrg", 1.0, experiment="f"), run("hrg", 1.0, seed=1, optimal=False)]
    )
    assert summaries.success_rates(runs, ["family"])[["answers", "optimal"]].values.tolist() == [
        [2, 1]
    ]


def test_judging_a_run():
    quiet = {"status": "ok", "cut_size": 4, "seconds": 1.0, "cpu_seconds": 0.99}
    assert (_judged(quiet, 4)["optimal"], _judged(quiet, 3)["optimal"]) == (True, False)
    assert _judged(quiet, 5)["status"] == "invalid"
    assert (_judged(quiet, 4)["disturbed"], _judged(quiet | {"seconds": 2.0}, 4)["disturbed"]) == (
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
    assert export.markdown(odd).splitlines()[2] == r"| =a\_b\|\<i\>\\x{%\$ |"
    assert r"=a\_b\textbar{}\textless{}i\textgreater{}\textbackslash{}x\{\%\$ \\" in export.latex(
        odd
    )


@pytest.mark.parametrize("kind", FIGURES)
@pytest.mark.parametrize("x", ["n", "graph"])
def test_figures_cope_with_no_runs_and_with_unfinished_ones(kind, x, table, tmp_path):
    unfinished = [run("local1", None), run("mine", None, status="crashed")]
    for rows in ([], unfinished, [*unfinished, run("local1", 1.0, 50)]):
        counters = table([row for row in rows if row["status"] != "ok"], COUNTER_COLUMNS)
        files = [str(tmp_path / "figure.png")], tmp_path / "figure.csv"
        draw_figure(
            Plot("p", kind, x), r"$\oops$", table(rows), counters, ["local1", "mine"], *files
        )
        assert (tmp_path / "figure.png").read_bytes().startswith(b"\x89PNG")
        if rows and kind.startswith("time"):
            assert "timed out" in (tmp_path / "figure.csv").read_text()


def test_records_of_another_format_are_refused(tmp_path):
    for text, message in (('{"format": 2}', "newer vc"), ('{"form', "damaged")):
        (tmp_path / "record.json").write_text(text)
        with pytest.raises(vc.InputError, match=message):
            read_record(tmp_path / "record.json")
