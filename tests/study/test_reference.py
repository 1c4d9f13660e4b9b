"""The published runs give the figures of the docs."""

import importlib.util
import json
import re
import shutil
from fnmatch import fnmatchcase

import pandas as pd
import pytest
import yaml
from projects import ROOT

from vc.cli import main
from vc.study.analysis.results import open_results
from vc.study.report.findings import write_findings

JOURNAL = ROOT / "results/reference/journal-short"
PAPER = ROOT / "results/reference/paper-short"
PAGE = (ROOT / "docs/findings.md").read_text()
SENTENCES = " ".join(PAGE.split())
NAMES = {"told1": "LOCAL1", "told1+": "LOCAL1+", "told2+": "LOCAL2+", "told-hrg": "HRG"}
NAMES |= {"exact": "`exact`"}


# How a row of the findings starts, and a pattern for how its claims do.
CLAIMS = [
    ("edges of Local1+ over", "Edges of Local1+ over Local2+"),
    ("growth of edges over νk", "Growth of Local1*'s edges over νk when"),
    ("HRG's time, balanced", "Balanced over unbalanced"),
    ("gain of LOCAL1+ and LOCAL2+", "Gain of LOCAL?+ on LOCAL1: the paper's"),
    ("gain of LOCAL2+ at", "Gain of LOCAL2+ on LOCAL1: a planted"),
    ("LOCAL1+ over LOCAL2+ there", "Time of LOCAL1+ over LOCAL2+: planted graphs with n = 100"),
    ("time in searches", "Time in searches over time in flows, LOCAL?+: planted"),
    ("HRG overtakes LOCAL1,", "HRG overtakes"),
    ("exponent of n", "Exponent of n"),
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


def row(first_cell):
    (line,) = (line for line in PAGE.splitlines() if line.startswith(f"| {first_cell}"))
    return [cell.strip() for cell in line.split("|")[2:-1]]


def distinct_runs(folder):
    runs = pd.read_csv(folder / "runs.csv.xz", low_memory=False)
    return runs.drop_duplicates(["instance", "algorithm", "seed"])


@pytest.mark.slow
def test_the_findings_on_digraphs_have_the_figures_of_the_published_run(tmp_path):
    write_findings([open_results(JOURNAL)], tmp_path)
    for column, experiment in enumerate(("size", "kappa")):
        fits = pd.read_csv(tmp_path / f"tables/{experiment}.scaling.csv")
        for fit in fits.rename(columns=lambda name: name.removeprefix("95% ")).itertuples():
            figure = f"{fit.exponent:.2f} ({fit.low:.2f} to {fit.high:.2f})"
            shown = row(f"{NAMES[fit.algorithm]} |")[column]
            assert shown == ("no fit" if pd.isna(fit.exponent) else figure)

    gains = pd.read_csv(tmp_path / "tables/speedups.csv").set_index("algorithm")
    gains = gains.query("against == 'told1' and experiment == '(all)'")
    for name in ("told1+", "told2+"):
        expected = gains.loc[name, ["speedup", "95% low", "95% high"]].tolist()
        assert numbers_in(row(f"{NAMES[name]} |")[2]) == pytest.approx(expected, abs=0.051)

    runs = distinct_runs(JOURNAL)
    assert f"{len(runs)} runs on {runs['instance'].nunique()} " in SENTENCES
    for name, answers in runs.query("status == 'ok'").groupby("algorithm"):
        assert row(f"{NAMES[name]} |")[3] == f"{1 - answers['optimal'].astype(float).mean():.0%}"


def assert_verdicts_are_counted_rightly(report):
    claims = pd.read_csv(report / "tables/claims.csv")["verdict"].value_counts()
    counts = claims.sum(), claims["holds"], claims["differs"], claims["not enough data"]
    assert "Of those {}, {} hold, {} differ and {} are open".format(*counts) in SENTENCES
    findings = json.loads((report / "findings.json").read_text())["paper"]["key_findings"]
    keys = pd.Series([finding["verdict"] for finding in findings]).value_counts()
    headline = re.search(r"\*\*(.*?)\*\*", SENTENCES)[1]
    assert numbers_in(headline) == keys[["holds", "differs", "open"]].tolist()
    readme = (ROOT / "README.md").read_text()
    assert f"{keys['holds']} of its {keys.sum()} key findings hold" in " ".join(readme.split())


def assert_claims_are_quoted_rightly(report):
    claims = pd.read_csv(report / "tables/claims.csv").replace("not enough data", "open")
    for first_cell, start in CLAIMS:
        _, shown, verdicts = row(first_cell)
        own = claims[[fnmatchcase(claim, f"{start}*") for claim in claims["claim"]]]
        expected = [x for ours in own["ours"] for x in numbers_in(ours)[: 3 if "(" in shown else 1]]
        assert numbers_in(shown) == expected, first_cell
        assert re.split(", | and ", verdicts) in ([*own["verdict"]], [*set(own["verdict"])])


def assert_choices_are_quoted_rightly(report):
    times = pd.read_csv(report / "figures/choices-time.time.csv", index_col="algorithm")
    right = pd.read_csv(report / "figures/choices-success.success.csv", index_col="algorithm")
    for first_cell, solvers in CHOICES.items():
        shown = numbers_in(" ".join(row(first_cell)))
        assert shown[::2] == pytest.approx(1000 * times["mean"][solvers].to_numpy(), rel=0.005)
        assert shown[1::2] == right["right"][solvers].tolist()


@pytest.mark.slow
def test_the_findings_on_the_paper_have_the_figures_of_the_published_run(tmp_path):
    assert main(["report", str(PAPER), "-o", str(tmp_path)]) == 0
    assert_verdicts_are_counted_rightly(tmp_path)
    assert_claims_are_quoted_rightly(tmp_path)
    assert_choices_are_quoted_rightly(tmp_path)
    assert f"{len(distinct_runs(PAPER)):,} runs in" in SENTENCES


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
