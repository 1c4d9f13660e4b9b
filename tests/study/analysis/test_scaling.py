"""Exponents and crossovers, in made-up worlds whose laws are known."""

import itertools
import math

import numpy as np
import pandas as pd
import pytest

from vc.study.analysis.crossovers import crossovers_in
from vc.study.analysis.fits import fit_of
from vc.study.analysis.growth import Sweep, graph_times
from vc.study.analysis.steadiness import FLOOR
from vc.study.names import SolverName

A, B = SolverName("a"), SolverName("b")
SIZES = [100, 200, 400, 800, 1600, 3200]
LIMIT = 1000


def runs_of(law, solver="a", sizes=SIZES, kappas=(4,), graphs=1):
    """`law` takes n and κ. It gives the seconds, a status, or the columns that differ."""
    rows = []
    for n, kappa, graph in itertools.product(sizes, kappas, range(graphs)):
        row = {"instance": f"{n} {kappa} {graph}", "n": n, "kappa": kappa, "cpu": "x"}
        row |= {"algorithm": SolverName(solver), "outcome": "right", "time_limit": LIMIT}
        found = law(n, kappa)
        if isinstance(found, str):
            found = {"outcome": found, "steady_seconds": math.nan}
        found = found if isinstance(found, dict) else {"steady_seconds": found}
        rows.append(row | {"unfair_time": None, "disturbed": False, FLOOR: 0.05} | found)
    return rows


def times(*runs):
    return graph_times(pd.DataFrame([row for own in runs for row in own]), Sweep("n", ["kappa"]))


def with_noise(graphs, noise, by_graph, by_point):
    """The graphs of a point share `by_point`, which goes to the solver "a" alone."""
    point = graphs.groupby(["curve", "value"]).ngroup().to_numpy()
    shared = noise.normal(0, by_point, point.max() + 1)[point] * (graphs["algorithm"] == A)
    return graphs.assign(log=graphs["log"] + noise.normal(0, by_graph, len(graphs)) + shared)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("shape", "by_graph", "by_point"),
    [
        ({}, 0.1, 0),
        ({"sizes": SIZES[:3], "graphs": 4}, 0.1, 0),
        ({"kappas": (4, 8), "graphs": 3}, 0.02, 0.1),
    ],
    ids=["one graph a point", "three points", "points that stray together"],
)
def test_an_exponents_interval_covers_the_truth_as_often_as_it_says(shape, by_graph, by_point):
    noise, covered = np.random.default_rng(0), []
    graphs = times(runs_of(lambda n, kappa: kappa * n**1.5, **shape))
    for _ in range(200):
        _, low, high = fit_of(with_noise(graphs, noise, by_graph, by_point)).exponent
        covered += [] if math.isnan(low) else [low < 1.5 < high]
    assert len(covered) > 190
    assert 0.91 < np.mean(covered) < 0.99


@pytest.mark.slow
@pytest.mark.parametrize(
    ("points", "graphs", "by_graph", "by_point"),
    [(12, 1, 0.07, 0), (7, 5, 0.01, 0.05)],
)
def test_a_crossovers_interval_covers_the_truth_as_often_as_it_says(
    points, graphs, by_graph, by_point
):
    shape = {"sizes": np.geomspace(100, 3200, points).round(), "graphs": graphs}
    graphs = times(runs_of(lambda n, _: n, **shape), runs_of(lambda n, _: n**2 / 500, "b", **shape))
    noise, covered = np.random.default_rng(0), []
    for _ in range(200):
        (found,) = crossovers_in(with_noise(graphs, noise, by_graph, by_point))
        assert (found.algorithm, found.against) == (A, B)
        covered += [] if found.note else [found.at.low < 500 < found.at.high]
    assert len(covered) > 180
    assert 0.91 < np.mean(covered) < 0.99


@pytest.mark.slow
@pytest.mark.parametrize(("points", "scatter"), [(3, 0.1), (7, 0.2), (20, 0.3)])
def test_equal_solvers_seldom_get_a_crossover(points, scatter):
    sizes, noise = np.geomspace(100, 6400, points).round(), np.random.default_rng(0)
    graphs = times(*(runs_of(lambda n, _: n, name, sizes) for name in "ab"))
    found = [any(crossovers_in(with_noise(graphs, noise, 0, scatter))) for _ in range(200)]
    assert np.mean(found) <= 0.05


def test_one_time_out_among_quick_seeds_makes_no_crossover():
    def quick_but_for(seed):
        runs = [row for _ in range(5) for row in runs_of(lambda n, _: 30 if n < 3200 else 31, "b")]
        last = [row for row in runs if row["n"] == 3200]
        for row, outcome in zip(last[seed:], ["timeout", *4 * ["skipped"]], strict=False):
            row |= {"outcome": outcome, "steady_seconds": math.nan}
        return runs

    for seed in range(5):
        assert not list(crossovers_in(times(runs_of(lambda n, _: 310), quick_but_for(seed))))


@pytest.mark.parametrize(
    ("law", "sizes", "note"),
    [
        (lambda n, _: n, SIZES[:2], "too few points"),
        (lambda n, _: n, SIZES[:3], "too few points"),
        (lambda n, _: n, [100, 110, 120, 130], "too few points"),
        (lambda n, _: 2 ** (n / 400), SIZES, "no power law"),
        (lambda n, _: 2 ** (n / 10), range(10, 90, 10), "no power law"),
        (lambda n, _: n * (30 if n == 800 else 1), SIZES, "no power law"),
    ],
)
def test_there_is_no_fit_to_too_few_points_or_to_another_law(law, sizes, note):
    fit = fit_of(times(runs_of(law, sizes=sizes)))
    assert (math.isnan(fit.exponent.value), fit.note[: len(note)]) == (True, note)


def test_a_fixed_cost_on_small_graphs_is_left_out_of_the_range():
    fit = fit_of(times(runs_of(lambda n, _: max(n, 400) ** 2)))
    assert (fit.exponent.value, fit.least, fit.most) == pytest.approx((2, 400, 3200))
    assert "smaller values" in fit.note


def test_a_wrong_answer_does_not_improve_a_fit():
    def quits_early(n, _):
        return n**2 if n < 3200 else {"steady_seconds": 1, "outcome": "missed"}

    fit = fit_of(times(runs_of(quits_early)))
    assert (fit.exponent.value, fit.most) == pytest.approx((2, 1600))
    right, wrong = runs_of(lambda n, _: n**2), runs_of(quits_early)
    assert fit_of(times(right, wrong)).exponent.value == pytest.approx(2)


def test_missing_on_the_harder_graphs_does_not_improve_a_fit():
    def hard(n, _):
        return 9 * n**2 if n <= 800 else {"steady_seconds": 1, "outcome": "missed"}

    harder = [row | {"instance": f"hard {row['n']}"} for row in runs_of(hard)]
    fit = fit_of(times(runs_of(lambda n, _: n**2), harder))
    assert (fit.exponent.value, fit.most) == pytest.approx((2, 800))


def test_a_time_out_does_not_improve_a_fit():
    def until(largest, factor):
        return runs_of(lambda n, _: factor * n if n <= largest else "timeout")

    fit = fit_of(times(until(800, factor=1)))
    assert (fit.exponent.value, fit.most) == pytest.approx((1, 800))
    contradicted = fit_of(times(until(800, factor=0.001)))
    assert math.isnan(contradicted.exponent.value)
    assert "after 1,000 s at 1,600, where one would give 1.60 s" in contradicted.note

    lucky = [row | {"instance": f"other {row['n']}"} for row in runs_of(lambda n, _: min(n, 800))]
    assert fit_of(times(until(800, factor=1), lucky)).exponent.value == pytest.approx(1)


def test_a_crossover_is_found_on_each_curve_and_not_between_equals():
    ours = runs_of(lambda n, _: n, kappas=(4, 8))
    theirs = runs_of(lambda n, kappa: n**2 / (100 * kappa), "b", kappas=(4, 8))
    found = [
        (c.algorithm, c.curve, round(c.at.value, -1)) for c in crossovers_in(times(ours, theirs))
    ]
    assert found == [(A, ("4",), 400), (A, ("8",), 800)]
    twin = runs_of(lambda n, _: n * (1.05 if n % 300 == 100 else 0.95), "b")
    assert not list(crossovers_in(times(ours, twin)))


def test_a_time_out_brackets_a_crossover_and_a_wrong_answer_overtakes_no_one():
    ours = runs_of(lambda n, _: 10)
    (found,) = crossovers_in(times(ours, runs_of(lambda n, _: 1 if n < 800 else "timeout", "b")))
    assert (found.algorithm, found.after, found.before) == (A, 400, 800)
    assert np.isnan(found.at).all()
    guess = runs_of(lambda n, _: 20 if n < 800 else {"steady_seconds": 1, "outcome": "missed"}, "b")
    assert not list(crossovers_in(times(ours, guess)))
