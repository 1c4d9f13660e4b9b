"""Verdicts, in made-up worlds where the paper is right and where it is wrong."""

import math
import re

import numpy as np
import pytest
from made_up import results_folder, run, through_csv

from vc.study.analysis.results import open_results
from vc.study.claims import TOPICS, judge_claims, judge_key_findings
from vc.study.claims.sections import arrange
from vc.study.columns import COUNTER_COLUMNS, RUN_COLUMNS
from vc.study.json_files import read_json
from vc.study.report.findings import write_findings

SIZES = [50, 100, 150, 200, 250, 300, 400, 500, 1000, 2000, 4000, 10_000, 15_000, 20_000]
OPEN = "not enough data"


@pytest.fixture
def judge(tmp_path, monkeypatch):
    def judged(runs=(), counters=(), on=""):
        """`on` is a pattern for the topics to judge, as all of them take over a second."""
        topics = {name: topic for name, topic in TOPICS.items() if re.search(on, name)}
        monkeypatch.setattr("vc.study.claims.TOPICS", topics)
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


CLAIMS = ("Gain .* κ from 4 to 15", "LOCAL1 overtakes", "Exponent of n in the time of HRG")


def test_verdicts_follow_the_runs(judge):
    right = world(lambda n: 3, 2)
    assert verdicts(judge(right), *CLAIMS, "over all other time", "rate of HRG") == 5 * ["holds"]
    assert verdicts(judge(world(lambda n: 9, 0.9), on="gain|with n"), *CLAIMS) == 3 * ["differs"]
    failing = [
        row | {"optimal": row["seed"] > 3, "local_seconds": row["seconds"] / 2} for row in right
    ]
    assert verdicts(
        judge(failing, on="Success|time goes"), "rate of LOCAL1 ", "over all other time"
    ) == 2 * ["differs"]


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


def test_the_gain_is_judged_on_most_graphs_and_on_the_large_ones(judge):
    def judged(gain):
        return verdicts(
            judge(world(gain, 2, seeds=6), on="gain"),
            "Gain .* κ from 4 to 15",
            "Gain .* n ≥ 10,000",
        )

    assert judged(lambda n: 3 if n < 5000 else 9) == ["holds", "holds"]
    assert judged(lambda n: 3 if n < 100 else 26) == ["differs", "differs"]
    # The median is 3, but most gains lie elsewhere.
    assert judged(lambda n: 1.5 if n < 200 else 3 if n < 1000 else 9)[0] == OPEN
    for gain, expected in ((17, "holds"), (5, "differs")):
        largest = graph("g", {"local1": gain, "local2+": 1}, n=100_000, kappa=16)
        assert verdicts(judge(largest, on="gain"), "n = 100,000") == [expected]


@pytest.mark.parametrize(("n", "factor"), [(4000, 0.02), (50, 5), (300, 0.5)])
def test_one_noisy_point_does_not_turn_a_crossover_round(judge, n, factor):
    noisy = [
        row | {"seconds": row["seconds"] * factor}
        if (row["n"], row["algorithm"]) == (n, "hrg")
        else row
        for row in world(lambda n: 3, 2)
    ]
    (verdict,) = verdicts(judge(noisy, on="with n"), "LOCAL1 overtakes")
    assert verdict == "holds" or (verdict == OPEN and n != 4000)


def test_the_runs_asked_for_do_settle_a_rate(judge):
    def claim(runs):
        made = [run("hrg", 1.0, 100 + s % 4, seed=s) for s in range(runs)]
        return rows(judge(made, on="Success"), "rate of HRG").iloc[0]

    more = int(re.search(r"about (\d+) more runs", claim(100)["to settle"])[1])
    found = [claim(runs)["verdict"] for runs in (100, 80 + more, 100 + more)]
    assert found == [OPEN, OPEN, "holds"]


def test_each_point_counts_alike_in_a_rate_and_the_worst_is_shown(judge):
    runs = [run("hrg", 1.0, n, seed=s) for n in (1000, 2000) for s in range(1000)]
    runs += [run("hrg", 1.0, 50, seed=s, optimal=s >= 10) for s in range(100)]
    runs += [run("hrg", 1.0, 60, seed=s, min_degree=4) for s in range(100)]  # these cannot miss
    (claim,) = rows(judge(runs, on="Success"), "rate of HRG").to_dict("records")
    assert claim["verdict"] == "differs"
    assert re.fullmatch(r"96.7% .*, 3 points; at worst 90 of 100 \(n = 50, .*", claim["ours"])
    assert "SEA2021 programs find 100%" in claim["why"]


def test_graphs_timed_on_two_cpus_give_no_ratio(judge):
    mixed = [row | {"cpu": row["algorithm"]} for row in world(lambda n: 3, 2, seeds=2)]
    claims = judge(mixed)
    assert set(claims.loc[claims["ours"] != "no suitable runs", "topic"]) == {"Success rates"}


def counts(edges, graphs=2):
    """`edges` gives each search's over νk, where ν lacks its factor."""
    return [
        run(name, 1.0, 10_000, k, k=k, nu=nu, scaled_nu=nu * (2 + (name == "local2+")), searches=1)
        | {"edges": nu * k * per_volume, "distinct_edges": 1, "distinct_vertices": 1}
        | {"instance": f"{k} {sibling}"}
        for k in (8, 16, 32)
        for sibling in range(graphs)
        for nu in (32, 64, 128, 256, 512, 1024, 2048)
        for name, per_volume in edges(k, math.log2(nu)).items()
    ]


def test_claims_on_edges(judge):
    def right(k, x):
        return {"local1": k * x / 11, "local1+": k * x / 99, "local2+": k**0.75 * x / 60}

    patterns = "of Local1 over", "k doubles", "ten times the ν", "in one round"
    assert verdicts(judge(counters=counts(right), on="Edges"), *patterns) == 4 * ["holds"]
    wrong = counts(lambda k, x: {"local1": 1, "local1+": 1, "local2+": 2})
    assert verdicts(judge(counters=wrong, on="Edges"), *patterns, r"Local1\+ over") == 5 * [
        "differs"
    ]


def test_edges_are_compared_as_counted_and_each_graph_counts_once(judge):
    counters = counts(lambda k, x: {"local1+": 1.2, "local2+": 1}, graphs=1)
    (claim,) = rows(judge(counters=counters, on="Edges"), r"Local1\+ over").to_dict("records")
    assert (claim["verdict"], claim["ours"][:5], claim["ours"][-8:]) == (
        "holds",
        "1.20×",
        "3 graphs",
    )
    one_graph = [row for row in counters if row["k"] == 8]
    assert verdicts(judge(counters=one_graph, on="Edges"), r"Local1\+ over") == [OPEN]


@pytest.mark.parametrize(("is_right", "expected"), [(True, "holds"), (False, "differs")])
def test_claims_on_families_and_on_the_faster_search(judge, is_right, expected):
    def either(right, wrong):
        return right if is_right else wrong

    runs = []
    for side in (1, 100, 500):
        times = {"hrg": 1 + (side == either(500, 1)), "local1": 1 + (side == 1) * either(0.27, 2)}
        runs += graph(f"side {side}", times, kappa=5, side=side)
    for n in (10_000, 20_000, 25_000):
        sizes = {"n": n, "kappa": 8}
        parts = {"local_seconds": either(0.4, 0.64), "flow_seconds": either(0.4, 0.05)}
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
        "over time in flows, .*: planted",
    ]
    patterns += [
        "HRG on planted over hyperbolic",
        "HRG beats LOCAL1",
        "over cores of soc-Epinions1",
    ]
    assert verdicts(judge(runs), *patterns) == len(patterns) * [expected]


def findings_of(folder, **config):
    runs = world(lambda n: 3, 2, seeds=2)
    runs += [row | {"experiment": "f"} for row in runs[:1]]
    results = open_results(results_folder(folder, runs, [{"name": "f"}, {"name": "e"}], **config))
    write_findings([results], folder)
    return results, read_json(folder / "findings.json")["paper"]


@pytest.mark.parametrize("leads", [True, False])
def test_findings_link_a_claim_to_the_figure_with_its_graphs(leads, tmp_path):
    own_work = {} if leads else {"solvers": [{"name": "mine", "callable": "mine.py:solve"}]}
    results, found = findings_of(tmp_path, as_published=True, **own_work)
    figures = {claim["topic"]: claim["figure"] for claim in reversed(found["claims"])}
    assert figures["Growth with n"] == "e.time"
    assert "Edges per local search" not in figures  # on which there are no runs
    papers, own = arrange(results, found)
    if leads:
        assert [section.figure for section in papers] == ["e.time", "", "success"]  # no shares
        assert [section.figure for section in own] == ["f.time"]
    else:
        assert [section.figure for section in own] == ["f.time", "e.time", "success"]
    assert found["leads"] == leads


def test_a_study_that_is_not_as_published_gets_no_verdicts(tmp_path):
    _, found = findings_of(tmp_path)
    assert found["claims"] == found["key_findings"] == []
    assert "as_published: true" in found["sentence"]
    assert not list(tmp_path.glob("tables/claims.*"))


def test_a_key_finding_holds_only_if_all_of_its_claims_do(judge):
    def verdict(**gains):
        times = {"local1": 1} | {f"{name}+": 1 / gain for name, gain in gains.items()}
        runs = [row for n in SIZES[:8] for row in graph(f"{n}", times, n=n)]
        (finding,) = judge_key_findings(judge(runs, on="gain"))
        return finding["verdict"]

    assert verdict(local1=3, local2=3) == "holds"
    assert verdict(local1=3) == "open"
    assert verdict(local1=3, local2=9) == "differs"


@pytest.mark.parametrize(("is_right", "expected"), [(True, "holds"), (False, "differs")])
def test_claims_on_growth_and_on_ties(judge, is_right, expected):
    off = 1 if is_right else 3
    runs = []
    for kappa in (4, 8, 16, 32, 56):
        local = kappa ** (2 if is_right else 1)
        times = {"hrg": kappa, "local1+": local, "local2+": local * off}
        runs += graph(f"κ {kappa}", times, kappa=kappa)
    for n in (10_000, 100_000):
        parts = {"local_seconds": 0.1 * off ** (n > 10_000), "flow_seconds": 0.1}
        runs += graph(f"n {n}", {"local1+": 1}, n=n, kappa=16, **parts)
    ring, core = {"family": "hyperbolic"}, {"family": "snap", "graph": "web-BerkStan", "core": 80}
    runs += graph("far", {"hrg": 8 * 32.768 * off}, n=32_768, kappa=8, **ring)
    for name in "abc":
        runs += graph(f"{name} 7", {"hrg": off, "local1": 1}, n=4096, kappa=7, **ring)
        runs += graph(f"{name} 12", {"hrg": off, "local2+": 1}, n=2048, kappa=12, **ring)
    runs += graph("core", {"local1+": 0.5 * off}, n=10_000, kappa=16, **core)
    runs += graph("core's twin", {"local1+": 1}, n=9000, kappa=14, **ring)
    patterns = ["ten times the κ", "n ≤ 1000", "its growth", "per vertex", "Time of HRG over"]
    patterns += ["planted graphs over cores of com-Live", "hyperbolic graphs over cores"]
    assert verdicts(judge(runs), *patterns) == len(patterns) * [expected]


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
    assert verdicts(judge(runs, on="gain"), "n = 100,000") == [expected]


def test_a_time_out_counts_against_beating_hrg(judge):
    runs = [
        run(name, seconds, n, family="hyperbolic")
        for n in (8192, 9000, 10_000, 11_000)
        for name, seconds in (("hrg", 5.0), ("local1+", 1.0 if n < 11_000 else None))
    ]
    (claim,) = rows(judge(runs, on="Hyperbolic"), r"LOCAL1\+ beats HRG").to_dict("records")
    assert (claim["verdict"], "1 unfinished graph at" in claim["ours"]) == ("differs", True)


def test_graphs_that_the_paper_leaves_out_judge_nothing(judge):
    times = {"local1": 1.0, "local1+": 1.0, "hrg": 1.0}
    runs = graph("weak core", times, family="snap", core=3, kappa=1)
    runs += graph("tight core", times, family="snap", core=9, kappa=9, min_degree=9)
    runs += [row for n in (500, 2000, 8000) for row in graph(f"{n}", times, n=n, kappa=0)]
    assert set(judge(runs)["ours"]) == {"no suitable runs"}


def test_more_seeds_are_not_asked_for_where_they_cannot_help(judge):
    def asked(ratio, seeds):
        runs = graph("core", {"local1+": ratio, "local2+": 1}, seeds, family="snap", core=9)
        return rows(judge(runs, on="Real"), r"LOCAL1\+ over LOCAL2\+").iloc[0]["to settle"]

    assert "more seeds alone cannot" in asked(1.03, 50)
    assert "more runs on these graphs" in asked(1.25, 1)


def test_graphs_with_other_parameters_than_the_papers_bear_on_no_claim(tmp_path, monkeypatch):
    monkeypatch.setattr("vc.study.claims.TOPICS", {"Success": TOPICS["Success rates"]})

    def judged(**more):
        rows = [run("hrg", 1.0, **more)]
        runs = through_csv(tmp_path / "r", rows, [*RUN_COLUMNS, "forests", "exponent"])
        claims = judge_claims(runs, through_csv(tmp_path / "c", [], COUNTER_COLUMNS))
        return (claims["ours"] != "no suitable runs").any()

    assert judged(forests=60)
    assert judged(family="hyperbolic", degree=32, exponent=10)
    assert not judged(forests=8)
    assert not judged(family="hyperbolic", degree=32, exponent=3)


def test_no_claim_is_judged_while_runs_that_bear_on_it_are_missing(judge):
    def lacking(family, algorithm, on="gain|with n"):
        return judge(
            [
                *world(lambda n: 3, 2, seeds=6),
                run(algorithm, None, family=family, status="missing"),
            ],
            on=on,
        )

    assert verdicts(lacking("planted", "mine"), "Exponent", "Gain of") != [OPEN, OPEN]
    assert verdicts(lacking("hyperbolic", "hrg"), "Exponent", "Gain of") == ["holds", OPEN]
    waiting = lacking("planted", "hrg", on="")
    assert set(waiting["verdict"]) == {OPEN}
    assert set(waiting["ours"]) == {"not judged yet", "no suitable runs"}
    assert {finding["verdict"] for finding in judge_key_findings(waiting)} == {"open"}


def test_a_solver_does_not_escape_a_claim_by_being_given_up(judge):
    runs = [row for n in (500, 700, 900) for row in graph(f"{n}", {"hrg": 2, "local1+": 1}, n=n)]
    runs += graph("1000", {"hrg": 2}, n=1000)
    assert verdicts(judge(runs, on="with n"), r"LOCAL1\+ beats HRG on planted") == ["holds"]
    runs.append(run("local1+", None, instance="1000", status="given_up"))
    assert verdicts(judge(runs, on="with n"), r"LOCAL1\+ beats HRG on planted") == ["differs"]
