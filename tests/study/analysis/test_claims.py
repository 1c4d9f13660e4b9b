"""Verdicts, in made-up worlds where the paper is right and where it is wrong."""

import math
import re

import numpy as np
import pytest
from made_up import run, through_csv

from vc.study.analysis.claims import judge_claims
from vc.study.analysis.findings import write_findings
from vc.study.analysis.run_table import COUNTER_COLUMNS
from vc.study.config.loading import load_study
from vc.study.records import read_record

SIZES = [50, 100, 150, 200, 300, 500, 1000, 2000, 4000, 10_000, 20_000]
OPEN = "not enough data"


@pytest.fixture
def judge(tmp_path):
    def judged(runs=(), counters=()):
        tables = (
            through_csv(tmp_path / "r", runs),
            through_csv(tmp_path / "c", counters, COUNTER_COLUMNS),
        )
        return judge_claims(*tables)

    return judged


def rows(claims, pattern):
    """Those of the matching claims on which there are runs."""
    found = claims[claims["claim"].str.contains(pattern) & (claims["ours"] != "no suitable runs")]
    assert len(found), pattern
    return found


def verdicts(claims, *patterns):
    return [" ".join(sorted(set(rows(claims, pattern)["verdict"]))) for pattern in patterns]


def graph(name, times, seeds=6, **columns):
    noise = np.random.default_rng(len(name))
    return [
        run(solver, seconds * noise.uniform(0.98, 1.02), seed=seed, instance=name, **columns)
        for solver, seconds in times.items()
        for seed in range(seeds)
    ]


def world(gain, hrg_exponent, seeds=20):
    """HRG and LOCAL1 take equally long at n = 180."""
    return [
        row
        for n in SIZES
        for kappa in (4, 8)
        for row in graph(
            f"{n} {kappa}",
            {"local1": n / 180, "local1+": n / 180 / gain(n), "hrg": (n / 180) ** hrg_exponent},
            seeds,
            n=n,
            kappa=kappa,
        )
    ]


CLAIMS = ("Gain .* n < 500", "LOCAL1 overtakes", "Exponent of n in the time of HRG")


def test_verdicts_follow_the_runs(judge):
    right = world(lambda n: 3, 2)
    assert verdicts(judge(right), *CLAIMS, "search's share", "rate of HRG") == 5 * ["holds"]
    assert verdicts(judge(world(lambda n: 9, 0.9)), *CLAIMS) == 3 * ["differs"]
    failing = [
        row | {"optimal": row["seed"] > 3, "local_seconds": row["seconds"] / 2} for row in right
    ]
    assert verdicts(judge(failing), "rate of LOCAL1 ", "search's share") == 2 * ["differs"]


@pytest.mark.parametrize(
    "few",
    [
        [],
        [run("hrg", 1.0, 500), run("hrg", 9.0, 2000)],
        [run("local1", 3.0), run("local1+", 1.0)],
        [run("local1", None), run("local1+", 1.0)],
    ],
)
def test_every_open_claim_says_what_would_settle_it(judge, few):
    claims = judge(few)
    assert set(claims["verdict"]) == {OPEN}
    assert (claims["to settle"] != "").all()
    assert not claims[["ours", "to settle"]].map(lambda text: "nan" in text).any(axis=None)


def test_the_gain_is_judged_by_size(judge):
    bands = "Gain .* n < 500", "Gain .* 500 to 2000", "Gain .* n ≥ 10,000"
    assert verdicts(judge(world(lambda n: 3 if n < 5000 else 9, 2)), *bands) == 3 * ["holds"]
    claims = judge(world(lambda n: 3 if n < 400 or n > 5000 else 9, 2))
    assert verdicts(claims, *bands) == ["holds", "differs", "differs"]
    for gain, expected in ((17, "holds"), (5, "differs")):
        largest = graph("g", {"local1": gain, "local2+": 1}, n=100_000, kappa=16)
        assert verdicts(judge(largest), "n = 100,000") == [expected]


@pytest.mark.parametrize(("n", "factor"), [(4000, 0.02), (50, 5), (300, 0.5)])
def test_one_noisy_point_does_not_turn_a_crossover_round(judge, n, factor):
    noisy = [
        row | {"seconds": row["seconds"] * factor}
        if (row["n"], row["algorithm"]) == (n, "hrg")
        else row
        for row in world(lambda n: 3, 2)
    ]
    assert verdicts(judge(noisy), "LOCAL1 overtakes") in (["holds"], [OPEN])
    assert n != 4000 or verdicts(judge(noisy), "LOCAL1 overtakes") == ["holds"]


def test_the_runs_asked_for_do_settle_a_rate(judge):
    def claim(runs):
        return rows(judge([run("hrg", 1.0, seed=s) for s in range(runs)]), "rate of HRG").iloc[0]

    more = int(re.search(r"about (\d+) more runs", claim(100)["to settle"])[1])
    assert [claim(runs)["verdict"] for runs in (100, 80 + more, 100 + more)] == [
        OPEN,
        OPEN,
        "holds",
    ]


def test_graphs_timed_on_two_cpus_give_no_ratio(judge):
    mixed = [row | {"cpu": row["algorithm"]} for row in world(lambda n: 3, 2, seeds=2)]
    claims = judge(mixed)
    assert set(claims.loc[claims["ours"] != "no suitable runs", "topic"]) == {"Success rates"}


def counts(edges):
    return [
        run(name, 1.0, 10_000, k, k=k, nu=nu, scaled_nu=nu, searches=1)
        | {"edges": nu * k * per_volume, "distinct_edges": 1, "distinct_vertices": 1}
        for k in (8, 16, 32)
        for nu in (32, 64, 128, 256, 512, 1024, 2048)
        for name, per_volume in edges(k, math.log2(nu)).items()
    ]


def test_claims_on_edges(judge):
    patterns = "of Local1 over", r"Local1\+ over", "k doubles", "ten times the ν"
    right = counts(
        lambda k, x: {"local1": 9 * k * x, "local1+": k * x, "local2+": 2.7 * k**0.58 * x}
    )
    assert verdicts(judge(counters=right), *patterns) == 4 * ["holds"]
    wrong = counts(lambda k, x: {"local1": 1, "local1+": 1, "local2+": 2})
    assert verdicts(judge(counters=wrong), *patterns) == 4 * ["differs"]


@pytest.mark.parametrize(("is_right", "expected"), [(True, "holds"), (False, "differs")])
def test_claims_on_families_and_on_the_faster_search(judge, is_right, expected):
    def either(right, wrong):
        return right if is_right else wrong

    runs = []
    for side in (1, 100, 500):
        times = {"hrg": 1 + (side == either(500, 1)), "local1": 1 + (side == 1) * either(0, 1)}
        runs += graph(f"side {side}", times, kappa=5, side=side)
    for n in (10_000, 20_000, 30_000):
        sizes = {"n": n, "kappa": 8}
        parts = {"local_seconds": either(0.4, 0.8), "flow_seconds": either(0.4, 0.1)}
        fast = {"local1+": either(1.2, 0.7), "local2+": 1}
        runs += graph(f"planted {n}", fast | {"hrg": 50}, **sizes, **parts)
        ring = {"hrg": either(5, 45), "local1": 10}
        runs += graph(f"ring {n}", ring, family="hyperbolic", **sizes)
        core = {name: time * either(1, 3) for name, time in fast.items()}
        runs += graph(f"core {n}", core, family="snap", graph="soc-Epinions1", core=9, **sizes)
    patterns = [
        "LOCAL1 as .L. varies",
        "Balanced over unbalanced",
        r"LOCAL1\+ over LOCAL2\+",
        "over time in flows",
    ]
    patterns += ["planted over hyperbolic", "HRG beats LOCAL1", "over cores of soc-Epinions1"]
    assert verdicts(judge(runs), *patterns) == len(patterns) * [expected]


def test_findings_link_a_claim_to_the_figure_with_its_graphs(tmp_path):
    experiments = [{"name": name, "family": "planted", "n": 99, "kappa": 4} for name in "fe"]
    study = load_study({"name": "t", "experiments": experiments})
    runs = through_csv(tmp_path / "r", world(lambda n: 3, 2, seeds=2))
    counters = through_csv(tmp_path / "c", [], COUNTER_COLUMNS)
    write_findings(study, runs, counters, tmp_path / "tables", tmp_path / "findings.json")
    found = read_record(tmp_path / "findings.json")
    figures = {claim["topic"]: claim["figure"] for claim in reversed(found["claims"])}
    assert (figures["Crossovers with HRG"], figures["Edges per local search"]) == ("e.time", "")
    assert found["headlines"][1].startswith("LOCAL1+ is the fastest")
    factor = re.search(r"LOCAL1 ([\d.]+)", found["headlines"][1])[1]
    assert float(factor) == pytest.approx(3, rel=0.03)
    assert found["headlines"][2] == "All 132 answers were minimum cuts."


@pytest.mark.parametrize(
    ("machine", "expected"),
    [
        ({"spread": 0.02, "replays": 5}, "differs"),
        ({"spread": 0.3, "replays": 5}, OPEN),
        ({"slowness": 1.5, "sensitivity": 1.0}, "differs"),
        ({"slowness": 1.5, "sensitivity": 1.4}, OPEN),
        ({"slowness": 1.5}, OPEN),
        ({"slowness": 1.0}, "differs"),
    ],
)
def test_what_the_yardstick_cannot_vouch_for_widens_the_intervals(judge, machine, expected):
    runs = graph("g", {"local1": 33, "local2+": 1}, n=100_000, kappa=16, **machine)
    assert verdicts(judge(runs), "n = 100,000") == [expected]


def test_a_time_out_counts_against_beating_hrg(judge):
    runs = [
        run(name, seconds, n, family="hyperbolic")
        for n in (8192, 9000, 10_000, 11_000)
        for name, seconds in (("hrg", 5.0), ("local1+", 1.0 if n < 11_000 else None))
    ]
    (claim,) = rows(judge(runs), r"LOCAL1\+ beats HRG").to_dict("records")
    assert (claim["verdict"], "1 time-out" in claim["ours"]) == ("differs", True)


def test_graphs_that_the_paper_leaves_out_judge_nothing(judge):
    times = {"local1": 1.0, "local1+": 1.0, "hrg": 1.0}
    runs = graph("weak core", times, family="snap", core=3, kappa=1)
    runs += graph("tight core", times, family="snap", core=9, kappa=9, min_degree=9)
    runs += [row for n in (500, 2000, 8000) for row in graph(f"{n}", times, n=n, kappa=0)]
    assert set(judge(runs)["ours"]) == {"no suitable runs"}


def test_more_seeds_are_not_asked_for_where_they_cannot_help(judge):
    def asked(ratio, seeds):
        runs = graph("core", {"local1+": ratio, "local2+": 1}, seeds, family="snap", core=9)
        return rows(judge(runs), r"LOCAL1\+ over LOCAL2\+").iloc[0]["to settle"]

    assert "more seeds alone cannot" in asked(1.03, 50)
    assert "more runs on these graphs" in asked(1.25, 1)
