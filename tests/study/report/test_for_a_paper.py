"""The tables, numbers and sentences that go into a paper."""

import re
import shutil
import subprocess
from pathlib import Path

import pandas as pd
import pytest
from made_up import results_folder, run

from vc.study.analysis.results import open_results
from vc.study.analysis.tables.latex_text import escaped
from vc.study.report.set_up import set_up_paragraph

pytestmark = pytest.mark.usefixtures("blank_figures")
SIZES = [100, 200, 400, 800, 1600]
SWEEP = {"name": "e", "family": "planted", "n": SIZES, "kappa": 4}
RUNS = [
    run(solver, law, n, seed=seed)
    for n in SIZES
    for solver, law in (("hrg", n**2 / 4e5), ("local2+", n / 1e3), ("my_own(tries=4)", n / 1e4))
    for seed in range(2)
]
needs_latex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs LaTeX")


def typeset(body):
    Path("d.tex").write_text(rf"\documentclass{{article}}\begin{{document}}{body}\end{{document}}")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "d.tex"]
    return subprocess.run(command, capture_output=True, text=True, errors="replace")


@pytest.fixture
def numbers(tmp_path, run_vc):
    assert run_vc("report", results_folder(tmp_path, RUNS, [SWEEP | {"plot": []}]))[0] == 0
    return dict(re.findall(r"\\vcdefine\{(.*?)\}\{(.*)\}%", Path("tables/numbers.tex").read_text()))


def test_the_tables_and_the_numbers_tell_how_solvers_scale(numbers):
    scaling = pd.read_csv("tables/e.scaling.csv").set_index("algorithm")
    assert scaling["exponent"].tolist() == pytest.approx([2, 1, 1])
    assert scaling.loc["hrg", ["from", "to", "largest finished"]].tolist() == [100, 1600, 1600]
    (crossover,) = pd.read_csv("tables/e.crossovers.csv").to_dict("records")
    assert (crossover["algorithm"], crossover["against"]) == ("local2+", "hrg")
    assert crossover["95% low"] <= 400 <= crossover["95% high"]
    wanted = {
        "e/hrg/exponent": "2.00",
        "e/hrg/largest": "1{,}600",
        "e/my_own(tries=4)/success": "100",
        "e/hrg/speedup/my_own(tries=4)": "0.100",
    }
    assert {name: numbers[name] for name in wanted} == wanted
    assert abs(int(numbers["e/local2+/overtakes/hrg"]) - 400) <= 2


@needs_latex
def test_latex_quotes_a_number_and_stops_at_an_unknown_name(numbers):
    start = r"\input{tables/numbers.tex}\section{$n^{\vcnum{e/hrg/exponent}}$}"
    ended = typeset(start + r"\typeout{is \vcnum{e/my_own(tries=4)/exponent}}")
    assert (ended.returncode, "is 1.00" in ended.stdout) == (0, True), ended.stdout
    ended = typeset(start + r"\vcnum{e/hgr/exponent}")
    assert (ended.returncode, "no number named e/hgr/exponent" in ended.stdout) == (1, True)


@needs_latex
def test_latex_takes_every_letter(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    codes = [*range(32, 0x400), *range(0x1E00, 0x1F00), *range(0x2010, 0x2200)]
    ended = typeset(escaped(" ".join(map(chr, codes))))
    assert ended.returncode == 0, ended.stdout[-1000:]


def test_the_compact_tables_have_a_row_for_each_solver_or_comparison(tmp_path, run_vc):
    rows = [row | {"experiment": name} for name in "abcdef" for row in RUNS]
    experiments = [SWEEP | {"name": name, "plot": []} for name in "abcdef"]
    run_vc("report", results_folder(tmp_path, rows, experiments))
    for table, most in {"speedups": 2, "success": 3, "time_share": 24}.items():
        shown = Path(f"tables/{table}.md").read_text().count("\n|") - 1
        assert 0 < shown <= most, table
    assert len(pd.read_csv("tables/speedups.csv")) == 2 * 7
    assert len(pd.read_csv("tables/time_share.csv")) == 6 * 5


def test_one_comparison_has_one_speed_up_on_the_same_graphs(tmp_path, run_vc):
    more_seeds = [run("hrg", 99.0, n, seed=s, experiment="f") for n in SIZES for s in (2, 3, 4)]
    experiments = [SWEEP | {"name": name, "plot": []} for name in "ef"]
    compare = 2 * [{"algorithm": "local2+", "against": "hrg"}]
    run_vc("report", results_folder(tmp_path, RUNS + more_seeds, experiments, compare=compare))
    speedups = pd.read_csv("tables/speedups.csv")
    assert speedups["experiment"].tolist() == ["(all)", "e"]
    assert speedups["speedup"].nunique() == 1


def set_up(folder, rows, **config):
    results = open_results(results_folder(folder, rows, **config))
    results.inputs["made_with"].append(
        {"cpu": "CPU", "memory_mb": 1024, "system": "Linux", "versions": "any"}
    )
    return set_up_paragraph(results)


def test_the_set_up_says_which_cuts_were_checked(tmp_path):
    checked, size_only = run("a", 1.0, cut_checked=True), run("b", 1.0, cut_checked=False)
    assert "Every cut was checked" in set_up(tmp_path, [checked])
    told = set_up(tmp_path, [checked, size_only])
    assert ("Every cut" in told, "1 run gave only a size" in told) == (False, True)
    assert "none was checked" in set_up(tmp_path, [size_only])
    assert "Where a solver gave its cut" in set_up(tmp_path, [run("a", 1.0)])


def test_the_set_up_does_not_call_a_busy_machine_free(tmp_path):
    rows = [run("a", 1.0, seed=seed, disturbed=seed > 0) for seed in range(3)]
    told = set_up(tmp_path, rows, exclusive=True)
    assert "to itself" not in told
    assert "Of 3 timed runs, 2 spent over a tenth" in told
