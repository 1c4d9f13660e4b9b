"""The published runs give the figures of the docs."""

import importlib.util
import json
import re
import shutil
from fnmatch import fnmatchcase

import numpy as np
import pandas as pd
import pytest
import yaml
from projects import ROOT

from vc.cli import main

JOURNAL = ROOT / "results/reference/journal-short"
PAPER = ROOT / "results/reference/paper-short"
JOURNAL_PAGE = (ROOT / "docs/journal.md").read_text()
PAPER_PAGE = (ROOT / "docs/reproduction.md").read_text()
NAMES = {"told1": "LOCAL1", "told1+": "LOCAL1+", "told2+": "LOCAL2+", "told-hrg": "HRG"}
NAMES |= {"exact": "`exact`"}


# How a row of the reproduction starts, and a pattern for how its claims do.
CLAIMS = [
    ("edges of Local1+ over", "Edges of Local1+ over Local2+"),
    ("Local1+'s edges over νk", "Growth of Local1+'s edges over νk when"),
    ("HRG's time, balanced", "Balanced over unbalanced"),
    ("gain of LOCAL1+ and LOCAL2+", "Gain of LOCAL?+ on LOCAL1: the paper's"),
    ("gain of LOCAL2+ at", "Gain of LOCAL2+ on LOCAL1: a planted"),
    ("LOCAL1+ over LOCAL2+ there", "Time of LOCAL1+ over LOCAL2+: planted graphs with n = 100"),
    ("time in searches", "Time in searches over time in flows, LOCAL?+: planted"),
    ("HRG overtakes LOCAL1,", "HRG overtakes"),
    ("LOCAL1 overtakes HRG at κ = 15", "LOCAL1 overtakes HRG as n grows (planted, κ = 15)"),
    ("exponent of n", "Exponent of n"),
    ("greatest over least", "Greatest over least"),
    ("minimum cuts of the four", "Success rate of * on planted"),
]
CHOICES = {
    "as published": ["local1", "local1+", "local2+", "hrg"],
    "shortest paths": ["local1-shortest", "local1+shortest", "local2+shortest"],
    "the source's degree": ["local1-uncharged", "local1+uncharged", "local2+uncharged"],
    "Local1+'s last round": ["local1+whole"],
    "HRG stops": ["hrg-to-delta"],
}


def numbers_in(text):
    return [float(number) for number in re.findall(r"\d+(?:\.\d+)?", text)]


def row(first_cell, page=JOURNAL_PAGE):
    (line,) = (line for line in page.splitlines() if line.startswith(f"| {first_cell}"))
    return [cell.strip() for cell in line.split("|")[2:-1]]


@pytest.mark.slow
def test_the_page_on_digraphs_has_the_figures_of_the_published_run(tmp_path):
    assert main(["report", str(JOURNAL), "-o", str(tmp_path)]) == 0
    for column, experiment in enumerate(("size", "kappa")):
        fits = pd.read_csv(tmp_path / f"tables/{experiment}.scaling.csv")
        for fit in fits.rename(columns=lambda name: name.removeprefix("95% ")).itertuples():
            figure = f"{fit.exponent:.2f} ({fit.low:.2f} to {fit.high:.2f})"
            shown = row(f"{NAMES[fit.algorithm]} |")[column]
            assert shown == ("no fit" if pd.isna(fit.exponent) else figure)

    gains = pd.read_csv(tmp_path / "tables/speedups.csv").query("against == 'told1'")
    gains = gains.set_index(["experiment", "algorithm"])["speedup"]
    rows = {"size": "growing n", "kappa": "growing κ", "real": "directed cores", "(all)": "all"}
    for experiment, first_cell in rows.items():
        shown = [float(cell.split()[0]) for cell in row(first_cell)]
        assert shown == pytest.approx(gains[experiment][["told1+", "told2+"]].tolist(), abs=0.051)

    runs = pd.read_csv(JOURNAL / "runs.csv.xz").drop_duplicates(["instance", "algorithm", "seed"])
    assert f"{len(runs)} runs on {runs['instance'].nunique()} " in JOURNAL_PAGE
    answers = runs.query("status == 'ok'")
    missed = 1 - answers["optimal"].astype(float).groupby(answers["algorithm"]).mean()
    shown = row(f"misses, against {missed['told1']:.0%} for LOCAL1")
    assert shown == [f"{missed[name]:.0%}" for name in ("told1+", "told2+")]

    times = answers.query("experiment == 'size'").groupby(["algorithm", "n", "kappa"])
    times = times["steady_seconds"].mean()
    for small, large in ((500, 50_000), (50_000, 200_000)):
        cells = row(f"{small:,} to {large:,}")
        for name, cell in zip(("told1+", "told2+", "exact"), cells, strict=True):
            growth = (times[name][large] / times[name][small]).dropna()
            exponents = np.log(growth) / np.log(large / small)
            assert numbers_in(cell) == exponents.round(2).tolist()


def assert_verdicts_are_counted_rightly(report):
    claims = pd.read_csv(report / "tables/claims.csv")["verdict"].value_counts()
    counts = claims.sum(), claims["holds"], claims["differs"], claims["not enough data"]
    assert "Of those {}, {} hold, {} differ and {} are open".format(*counts) in PAPER_PAGE
    findings = json.loads((report / "findings.json").read_text())["paper"]["key_findings"]
    keys = pd.Series([finding["verdict"] for finding in findings]).value_counts()
    assert "{holds} hold, {differs} differs and {open} are open".format(**keys) in PAPER_PAGE
    readme = (ROOT / "README.md").read_text()
    assert f"{keys['holds']} of its {keys.sum()} key findings hold" in readme


def assert_claims_are_quoted_rightly(report):
    claims = pd.read_csv(report / "tables/claims.csv")
    for first_cell, start in CLAIMS:
        shown, expected = row(first_cell, PAPER_PAGE)[1].split(";")[0], []
        for claim in claims.itertuples():
            if fnmatchcase(claim.claim, f"{start}*"):
                expected += numbers_in(claim.ours)[: 3 if "(" in shown else 1]
        assert numbers_in(shown) == expected, first_cell


def assert_tables_of_runs_are_right(report):
    times = pd.read_csv(report / "figures/choices-time.time.csv", index_col="algorithm")
    right = pd.read_csv(report / "figures/choices-success.success.csv", index_col="algorithm")
    for first_cell, solvers in CHOICES.items():
        shown = numbers_in(" ".join(row(first_cell, PAPER_PAGE)))
        assert shown[::2] == pytest.approx(1000 * times["mean"][solvers].to_numpy(), rel=0.005)
        assert shown[1::2] == right["right"][solvers].tolist()

    edges = pd.read_csv(report / "tables/edges_per_call.csv")
    edges = edges.query("graph == 'planted n=10000 κ=16' and nu in (32, 256, 2048)")
    for search in ("Local1", "Local1+", "Local2+"):
        shown = [numbers_in(cell)[0] for cell in row(f"{search} |", PAPER_PAGE)]
        counted = edges[edges["algorithm"] == search.lower()]["edges"].tolist()
        assert shown == pytest.approx(counted, rel=0.035)


@pytest.mark.slow
def test_the_reproduction_has_the_figures_of_the_published_run(tmp_path):
    assert main(["report", str(PAPER), "-o", str(tmp_path)]) == 0
    assert_verdicts_are_counted_rightly(tmp_path)
    assert_claims_are_quoted_rightly(tmp_path)
    assert_tables_of_runs_are_right(tmp_path)
    runs = pd.read_csv(PAPER / "runs.csv.xz", usecols=["instance", "algorithm", "seed"])
    assert f"{len(runs.drop_duplicates()):,} runs in" in PAPER_PAGE


@pytest.mark.parametrize("folder", [JOURNAL, PAPER], ids=lambda folder: folder.name)
def test_a_published_run_is_of_the_present_config(folder):
    published = yaml.safe_load((folder / "config.yaml").read_text())
    assert published == yaml.safe_load((ROOT / f"config/{folder.name}.yaml").read_text())


@pytest.fixture
def unpacked(tmp_path):
    """The published run as a study would have left it, on the host "mine"."""
    folder = tmp_path / "own"
    folder.mkdir()
    for name in ("config.yaml", "inputs.json"):
        shutil.copy(JOURNAL / name, folder)
    for name in ("runs.csv", "counters.csv"):
        table = pd.read_csv(JOURNAL / f"{name}.xz", dtype=str, keep_default_na=False)
        table.replace({"host": {"reference": "mine"}}).to_csv(folder / name, index=False)
    return folder


def test_a_run_can_be_compared_with_the_published_one(unpacked, run_vc_json):
    found = run_vc_json("compare", JOURNAL, unpacked)
    assert found["points_agreeing"] == found["points"] > 300


def test_no_host_and_no_path_is_published(unpacked, tmp_path):
    spec = importlib.util.spec_from_file_location("publish", ROOT / "benchmarks/publish.py")
    spec.loader.exec_module(script := importlib.util.module_from_spec(spec))
    script.publish(unpacked, tmp_path / "out")
    assert set(pd.read_csv(tmp_path / "out/runs.csv.xz")["host"].dropna()) == {"reference"}
    with open(unpacked / "config.yaml", "a") as config:
        print("solver_folder: /home/me/bin", file=config)
    with pytest.raises(SystemExit, match="names the path /home/me/bin"):
        script.publish(unpacked, tmp_path / "out")
