"""The one summary, and what is made of it, for solvers that could be flattered."""

import functools
import json
import math
import re
from pathlib import Path

import pandas as pd
import pytest
from made_up import named, results_folder, run, through_csv

from vc.study.analysis.intervals import proportion
from vc.study.analysis.speedups import speedups
from vc.study.analysis.summary import success_rates, summarise
from vc.study.config.study import Comparison

SIZES = [100, 200, 400, 800, 1600]
SWEEP = {"name": "e", "family": "planted", "n": SIZES, "kappa": 4, "plot": []}


@pytest.fixture
def table(tmp_path):
    return functools.partial(through_csv, tmp_path / "table.csv")


def seeds(solver, results, n=1000, **more):
    """Each result is the seconds of a right run, or a status."""
    return [
        run(solver, None, n, seed=seed, status=result, **more)
        if isinstance(result, str)
        else run(solver, result, n, seed=seed, **more)
        for seed, result in enumerate(results)
    ]


@pytest.fixture
def report(tmp_path, run_vc, blank_figures):
    """Make the report of some runs in the working folder. Give its findings and its numbers."""

    def made(rows, experiments=(SWEEP,), **config):
        status, _, said = run_vc("report", results_folder(tmp_path, rows, experiments, **config))
        assert status == 0, said
        defined = re.findall(
            r"\\vcdefine\{(.*?)\}\{(.*)\}%", Path("tables/numbers.tex").read_text()
        )
        assert len(dict(defined)) == len(defined)
        return json.loads(Path("findings.json").read_text()), dict(defined)

    return made


@pytest.mark.parametrize(
    ("results", "mean", "median"),
    [
        ([1, 2, 3, 4, "timeout"], (10 + 60) / 5, 3),
        ([1, 2, "timeout", "timeout", "timeout"], (3 + 180) / 5, 60),
        ([5, "timeout", "skipped", "skipped", "skipped"], (5 + 60) / 5, math.nan),
        (["timeout"], 60, 60),
        ([1, "crashed"], math.nan, math.nan),
    ],
)
def test_a_time_out_bounds_the_mean_and_the_median_as_far_as_it_can(results, mean, median, table):
    row = summarise(table(seeds("a", results))).iloc[0]
    found = row[["mean", "median", "mean at least", "median at least"]].tolist()
    assert found == pytest.approx([math.nan, math.nan, mean, median], nan_ok=True)


@pytest.mark.parametrize(
    ("theirs", "ours", "note"),
    [
        ([2, 2, 2, 2, "timeout"], 20, "b timed out"),
        (["timeout", *4 * ["skipped"]], 20, "b timed out"),
        (["timeout", *4 * ["skipped"]], 2, "b timed out: over 6.0× by the means"),
        ([2, "timeout", "timeout"], 20, "b timed out: over 3.0×"),
    ],
)
def test_a_speed_up_is_bounded_only_by_what_the_runs_show(theirs, ours, note, table):
    graphs = summarise(table(seeds("a", 5 * [ours]) + seeds("b", theirs)))
    assert speedups(graphs, Comparison(named("a"), (named("b"),)))["note"].tolist() == [note]


def test_the_papers_way_of_counting_is_an_argument(table):
    rows = [*seeds("a", [1, 3]), run("a", 8, seed=2, optimal=False), *seeds("a", ["timeout"], 2000)]
    ours, papers = (summarise(table(rows), as_paper=way) for way in (False, True))
    assert (ours["mean"][0], papers["mean"][0]) == (2, 4)
    ours, papers = (summarise(table(rows), [], as_paper=way) for way in (False, True))
    assert (ours["success (%)"][0], papers["success (%)"][0]) == pytest.approx((50, 200 / 3))


def test_the_mean_of_optimal_is_the_reports_success_rate(table):
    runs = table(seeds("a", [1, 1, "invalid", "timeout", "skipped", "given_up", "missing", 1]))
    assert 100 * runs["optimal"].mean() == pytest.approx(success_rates(runs)["success (%)"][0])
    assert runs["optimal"].isna().tolist() == (runs["outcome"] == "missing").tolist()


def test_runs_that_were_not_tried_do_not_narrow_a_success_rate(table):
    def interval(*more):
        rates = success_rates(table([*seeds("a", ["timeout", *99 * ["skipped"]]), *more]))
        return rates.loc[0, ["success (%)", "95% low", "95% high"]].tolist()

    assert interval() == pytest.approx([100 * end for end in proportion(0, 1)])
    rate, low, high = interval(*seeds("a", 100 * [1], n=10))
    assert (rate, low < 41, high > 89) == (50, True, True)


def test_an_old_run_without_an_answer_has_crashed_if_its_solver_gives_answers(table):
    none = {"optimal": None, "cut_size": None, "format": 5}
    rows = [run("a", 1, 100, format=5), run("a", 1e-6, 200, **none), run("unit", 1, 200, **none)]
    assert table(rows)["outcome"].tolist() == ["right", "crashed", "finished"]


def test_the_marks_reach_every_number(report):
    rows = [row for n in SIZES for row in seeds("rival", 4 * [n**2 / 4e5], n)]
    rows += [run("lucky", n / 1e3, n, seed=s, optimal=s == 0) for n in SIZES for s in range(4)]
    for n in [50, *SIZES]:
        rows += seeds("broken", 4 * ["invalid" if n >= 800 else n / 1e3], n)
    compare = [{"algorithm": name, "against": "rival"} for name in ("lucky", "broken")]
    _, numbers = report(rows, compare=compare)
    assert numbers["e/rival/exponent"] == "2.00"
    of_times = {name: text for name, text in numbers.items() if "/success" not in name}
    lucky = [text for name, text in of_times.items() if "lucky" in name]
    broken = [text for name, text in of_times.items() if "broken" in name]
    assert "e/lucky/overtakes/rival" in numbers
    assert all(text.endswith(r"\vcmarks{{\textdagger}}") for text in lucky)
    assert all(text.endswith(r"{\textparagraph}}") for text in broken)
    assert numbers["e/broken/largest"].startswith("400\\")
    assert pd.read_csv("tables/e.crossovers.csv")["marks"].tolist() == ["†"]


def test_two_bracketing_values_are_no_interval(report):
    rows = [run("a", 1.0, n) for n in SIZES[:2]] + [run("b", n**3 / 3e6, n) for n in SIZES[:2]]
    _, numbers = report(rows)
    assert {name: text for name, text in numbers.items() if "overtakes" in name} == {
        "e/a/overtakes/b-after": "100",
        "e/a/overtakes/b-before": "200",
    }
    assert pd.read_csv("tables/e.crossovers.csv")[["95% low", "95% high"]].isna().all(axis=None)


def test_option_values_that_latex_cannot_read_get_names_of_their_own(report):
    values = ["a#b", "a^b", "a-b", "aU+0023b", "a b", "a  b"]
    _, numbers = report([run(f"a(x={value})", 1.0) for value in values])
    assert sum(name.endswith("/success") for name in numbers) == len(values)
    assert "e/a(x=aU+0023b)/success" in numbers


def test_each_experiment_gets_one_sentence_and_none_is_pooled(report):
    rows = [run(name, time, n) for n in SIZES for name, time in (("hrg", 3.0), ("mine", 1.0))]
    rows[-1] = run("mine", None, SIZES[-1])
    rows += [run("exact", 0.002, experiment="f"), run("guess", 1e-6, experiment="f", optimal=False)]
    rows += [run("a", 1.0, seed=s, optimal=s < 1, experiment="g") for s in range(4)]
    rows += [run("b", 20.0, experiment="g"), run("unit", 0.1, optimal=None, experiment="g")]
    found, _ = report(rows, [SWEEP | {"name": name} for name in "efg"])
    assert [headline["sentence"] for headline in found["headlines"]] == [
        "mine is the fastest, 3.0 times as fast as HRG on the 4 of 5 graphs that both solved; mine "
        "timed out in 1 run, first on n=1600.",
        "exact takes 2.0 ms; guess missed the minimum cut in 1 run, first on planted n=1000 κ=4.",
        "a is the fastest, 20 times as fast as b, but 3 of its 4 answers were wrong; a missed the "
        "minimum cut in 3 runs, first on planted n=1000 κ=4.",
    ]


def test_no_table_is_empty_and_none_is_left_from_an_earlier_report(report):
    report([run("a", 1.0), run("b", None)])
    Path("tables/mine.csv").write_text("the user's")
    assert Path("tables/problems.csv").exists()
    report([run("a", 1.0)])
    assert Path("tables/mine.csv").read_text() == "the user's"
    assert {path.stem for path in Path("tables").glob("*.md")} == {"e.results", "success", "time"}


def test_under_only_no_number_or_figure_passes_for_the_whole_study(report):
    rows = [run(name, 1.0, experiment=e) for e in "efg" for name in "ab"]
    experiments = [{"name": name} for name in "efg"]
    assert "(all)/a/success" in report(rows, experiments)[1]
    Path("figures/g.mine.pdf").write_text("the user's")
    found, numbers = report(rows, experiments, only=["e", "f"])
    assert {name.partition("/")[0] for name in numbers} == {"e", "f"}
    assert [path.name for path in Path().glob("*/g.*")] == ["g.mine.pdf"]
    (notice,) = found["partial"]
    assert notice in Path("tables/success.md").read_text()


def test_a_swept_option_gets_a_row_for_each_value(report):
    rows = [
        run(f"a(tries={tries})", tries * n / 1e5, n, seed=seed, optimal=seed < tries)
        for tries in (1, 2)
        for n in SIZES[:2]
        for seed in range(2)
    ]
    report([*rows, run("b", 1.0, 100)])
    header, _, *lines = Path("tables/e.options.md").read_text().splitlines()[:4]
    assert header.split(" | ")[1:4] == ["tries", "n=100: time (ms)", "n=100: success (%)"]
    assert lines == ["| a | 1 | 1.00† | 50 | 2.00† | 50 |", "| a | 2 | 2.00 | 100 | 4.00 | 100 |"]
