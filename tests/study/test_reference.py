"""The published runs give the figures of the docs."""

import importlib.util
import shutil

import pandas as pd
import pytest
from projects import ROOT

from vc.cli import main

JOURNAL = ROOT / "results/reference/journal-short"
PAGE = (ROOT / "docs/journal.md").read_text()
NAMES = {"told1": "LOCAL1", "told1+": "LOCAL1+", "told2+": "LOCAL2+", "told-hrg": "HRG"}
NAMES |= {"exact": "`exact`"}


def row(first_cell):
    (line,) = (line for line in PAGE.splitlines() if line.startswith(f"| {first_cell}"))
    return [cell.strip() for cell in line.split("|")[2:-1]]


@pytest.mark.slow
def test_the_page_on_digraphs_has_the_figures_of_the_published_run(tmp_path):
    assert main(["report", str(JOURNAL), "-o", str(tmp_path)]) == 0
    for column, experiment in enumerate(("size", "kappa")):
        for fit in pd.read_csv(tmp_path / f"tables/{experiment}.scaling.csv").itertuples():
            figure = f"{fit.exponent:.2f} ({fit.low:.2f} to {fit.high:.2f})"
            shown = row(f"{NAMES[fit.algorithm]} |")[column]
            assert shown == ("no fit" if pd.isna(fit.exponent) else figure)

    gains = pd.read_csv(tmp_path / "tables/speedups.csv").query("against == 'told1'")
    gains = gains.set_index(["experiment", "algorithm"])["geometric mean"]
    rows = {"size": "growing n", "kappa": "growing κ", "real": "directed cores", "(all)": "all"}
    for experiment, first_cell in rows.items():
        shown = [float(cell.split()[0]) for cell in row(first_cell)]
        assert shown == pytest.approx(gains[experiment][["told1+", "told2+"]].tolist(), abs=0.051)

    runs = pd.read_csv(JOURNAL / "runs.csv.xz").drop_duplicates(["instance", "algorithm", "seed"])
    assert f"{len(runs)} runs on {runs['instance'].nunique()} " in PAGE
    answers = runs.query("status == 'ok'")
    missed = 1 - answers["optimal"].astype(float).groupby(answers["algorithm"]).mean()
    shown = row(f"misses, against {missed['told1']:.0%} for LOCAL1")
    assert shown == [f"{missed[name]:.0%}" for name in ("told1+", "told2+")]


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
