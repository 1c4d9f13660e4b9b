"""`vc report`: the page, its figures and its tables, from a results folder alone."""

import re
import shutil
import subprocess
from pathlib import Path

import pandas as pd
import pytest
from made_up import named, results_folder, run
from projects import ROOT

from vc.study.analysis.export import Cell, Grid
from vc.study.analysis.tables.latex import latex
from vc.study.config.study import Page
from vc.study.report.figures.looks import looks_of

STORED = ROOT / "tests" / "stored"
RELEASES = ["44407ce", "7171294", "6df7dcc", "ad4ec5f", "891dc1b"]
SWEEP = {"name": "e", "family": "planted", "n": [100, 1000], "kappa": 4}
RUNS = [
    run(solver, seconds * n / 100, n, optimal=solver != "mine(tries=1)")
    for n in (100, 1000)
    for solver, seconds in (("hrg", 0.02), ("mine(tries=1)", 0.001), ("mine(tries=8)", 0.008))
]


def size_mm(pdf):
    width, height = re.search(rb"/MediaBox \[ 0 0 (\S+) (\S+) \]", Path(pdf).read_bytes()).groups()
    return float(width) * 25.4 / 72, float(height) * 25.4 / 72


@pytest.mark.parametrize("release", [RELEASES[0], RELEASES[-1]])
def test_the_results_of_the_first_and_the_last_release_make_a_report(release, run_vc):
    assert run_vc("report", STORED / release / "results/stored", "-o", "out")[0] == 0
    assert "| crash |" in Path("out/tables/own.results.md").read_text()
    assert size_mm("out/figures/planted.time.pdf")[0] == pytest.approx(140)
    assert "under a time limit of 10,000,000 s" in Path("out/report.html").read_text()


@pytest.mark.slow
@pytest.mark.parametrize("release", RELEASES)
@pytest.mark.usefixtures("blank_figures")
def test_an_earlier_release_gets_the_figures_that_its_config_asked_for(release, shared, run_vc):
    folder = shared / "released" / release / "results" / "stored"
    assert run_vc("report", folder, "-o", "out")[0] == 0
    page = Path("out/report.html").read_text()
    assert ("there is no yardstick" in page) == (release in RELEASES[:2])
    for then in folder.glob("figures/*.csv"):
        now = pd.read_csv(Path("out/figures", then.name))
        assert (now.columns[0], len(now)) == (pd.read_csv(then).columns[0], len(pd.read_csv(then)))


@pytest.mark.usefixtures("blank_figures")
def test_the_results_table_has_a_unit_the_best_in_bold_and_marks(tmp_path, run_vc):
    run_vc("report", results_folder(tmp_path, [*RUNS, run("exact", None, 1000)], [SWEEP]))
    assert Path("tables/e.results.md").read_text().splitlines()[:6] == [
        "| n | m | κ | HRG | mine (tries=1) | mine (tries=8) | exact |",
        "| --: | --: | --: | --: | --: | --: | --: |",
        "| 100 | 100 | 4 | 20.0 | 1.00‡ | **8.00** |  |",
        "| 1,000 | 1,000 | 4 | 200 | 10.0‡ | **80.0** | t/o |",
        "| finished (%) |  |  | 100 | 100 | 100 | 0 |",
        "| success (%) |  |  | 100 | 0 | 100 | 0 |",
    ]
    assert r"\textbf{80.0}\phantom{0} & t/o" in Path("tables/e.results.tex").read_text()
    assert pd.read_csv("tables/e.results.csv")["HRG (ms)"].tolist() == pytest.approx([20, 200])


LOOK = """
labels: {mine: "Ours (C++)", tries: attempts, n: size}
page: {width_mm: 85, font_pt: 7}
experiments:
  - {name: e, plot: [{x: tries, panels: n, log: xy}, {algorithms: [hrg]}]}
"""


def test_another_config_changes_plots_labels_and_page(tmp_path, run_vc):
    Path("look.yaml").write_text(LOOK)
    folder = results_folder(tmp_path / "r", RUNS, [SWEEP])
    assert run_vc("report", folder, "--config", "look.yaml", "-o", "out")[0] == 0
    assert not (folder / "figures").exists()
    assert size_mm("out/figures/e.time.pdf")[0] == pytest.approx(85)
    along = pd.read_csv("out/figures/e.time.csv").query("n == 100")
    assert along[["algorithm", "tries", "mean"]].values.tolist() == [
        ["mine", 1, 0.001],
        ["mine", 8, 0.008],
        ["hrg", 1, 0.02],
        ["hrg", 8, 0.02],
    ]
    assert set(pd.read_csv("out/figures/e.time2.csv")["algorithm"]) == {"hrg"}
    for table in ("e.results", "time", "speedups", "success"):
        text = Path(f"out/tables/{table}.md").read_text()
        assert ("Ours (C++) (attempts=8)" in text, "mine" in text) == (True, False)
    assert "planted size=100 κ=4" in Path("out/tables/time.md").read_text()


@pytest.mark.parametrize(
    ("look", "message"),
    [
        ("label: {}", "look.yaml, line 1: .* Did you mean 'labels'"),
        ("experiments: [{name: f}]", "unknown experiment 'f'"),
        ("experiments: [{name: e, plots: time}]", "Did you mean 'plot'"),
        ("experiments: [{name: e, plot: {x: size}}]", "unknown column 'size'"),
        ("experiments: [{name: e, plot: {y: time}}]", "write 'kind: time'"),
        ("compare: [{algorithm: hrg, against: min}]", "Did you mean 'mine'"),
        (5000 * "[", "nested too deeply"),
    ],
    ids=range(7),
)
@pytest.mark.usefixtures("blank_figures")
def test_a_mistake_in_that_config_gets_one_line(look, message, tmp_path, run_vc):
    Path("look.yaml").write_text(look)
    status, _, said = run_vc("report", results_folder(tmp_path, RUNS), "--config", "look.yaml")
    assert (status, len(said.splitlines()), bool(re.search(message, said))) == (1, 1, True), said


def test_several_studies_stand_side_by_side_and_are_never_pooled(tmp_path, run_vc):
    for name, pace in (("laptop", 3), ("node", 1)):
        rows = [row | {"seconds": pace * row["seconds"], "cpu": name} for row in RUNS]
        results_folder(tmp_path / name, rows, [SWEEP | {"plot": ["time", "profile"]}])
    assert "-o" in run_vc("report", "laptop", "node")[2]
    assert run_vc("report", "laptop", "node", "-o", "both")[0] == 0
    times = pd.read_csv("both/figures/e.time.csv").query("n == 100").set_index("algorithm")
    assert times.loc[["hrg [laptop]", "hrg [node]"], "mean"].tolist() == pytest.approx([0.06, 0.02])
    assert Path("both/tables/e.results.md").read_text().splitlines()[2].count("**") == 4
    profile = pd.read_csv("both/figures/e.profile.csv").groupby("algorithm")["ratio"].max()
    assert profile["hrg [laptop]"] == pytest.approx(profile["hrg [node]"])
    pairs = pd.read_csv("both/tables/speedups.csv")
    studies = pairs[["algorithm", "against"]].map(lambda name: name.partition(" [")[2])
    assert studies.values.tolist() == 2 * [2 * ["laptop]"]] + 2 * [2 * ["node]"]]


@pytest.mark.slow
def test_a_figure_of_2000_files_or_of_100_panels_stays_a_page_tall(tmp_path, run_vc):
    names = {n: {"graph": f"file-{n}", "instance": f"f{n}", "family": "files"} for n in range(2000)}
    rows = [run("hrg", 1e-3 * (n + 1), n + 9, n % 100, **name) for n, name in names.items()]
    experiment = {"name": "e", "family": "files", "plot": ["time", {"x": "n", "panels": "kappa"}]}
    assert run_vc("report", results_folder(tmp_path, rows, [experiment]))[0] == 0
    assert max(size_mm(f"figures/{name}.pdf")[1] for name in ("e.time", "e.time2")) <= 200
    assert len(pd.read_csv("figures/e.time.csv")) == 2000


def test_options_share_a_hue_and_all_differ_in_grey():
    solvers = ["local1", "hrg", "exact", "other", *(f"mine(depth={d})" for d in range(20))]
    looks = looks_of(list(map(named, solvers)))
    assert len({(look.marker, look.line) for look in looks.values()}) == len(solvers)
    assert len({look.colour for look in looks.values()}) == 5


WIDE = Grid(
    ["graph", *(f"a solver with a long name {number}" for number in range(14)), "message"],
    [[Cell(90 * "W_"), *14 * [Cell("1,234.5", "†", is_bold=True)], Cell(30 * "word ")]] * 20,
    [False, *14 * [True], False],
    notes=50 * "A note. ",
)


def test_a_wide_table_is_split_and_loses_no_cell():
    text = latex(WIDE, Page())
    assert text.count(r"\begin{tabular}") > 2
    assert text.count("1,234.5") == 14 * 20


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs LaTeX")
@pytest.mark.parametrize("page", [Page(), Page(85, 6), Page(170, 11)], ids=str)
def test_latex_finds_no_overfull_box(page, tmp_path):
    start = r"\documentclass{article}\usepackage{booktabs}\setlength\textheight{222mm}"
    start += rf"\setlength\textwidth{{{page.width_mm}mm}}\begin{{document}}"
    (tmp_path / "d.tex").write_text(start + latex(WIDE, page) + r"\end{document}")
    command = ["pdflatex", "-interaction=nonstopmode", "d.tex"]
    ended = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert (ended.returncode, "Overfull" in ended.stdout) == (0, False), ended.stdout[-2000:]


@pytest.mark.usefixtures("blank_figures")
def test_a_split_table_keeps_its_marks_and_names_its_rows(tmp_path, run_vc):
    Path("narrow.yaml").write_text("page: {width_mm: 60}")
    rows = [row | {"graph": f"a graph with a long name {row['n']}"} for row in RUNS]
    rows += [rows[0] | {"algorithm": f"rival{number}"} for number in range(4)]
    run_vc("report", results_folder(tmp_path, rows, [SWEEP]), "--config", "narrow.yaml")
    parts = Path("tables/time.tex").read_text().split(r"\toprule")[1:]
    assert len(parts) > 1
    assert all("a graph with a long name 100" in part for part in parts)
    assert "\nrow & " in latex(WIDE._replace(keys=6), Page())
    assert [r"\textdaggerdbl" in part for part in parts if "(tries=1)" in part] == [True]


@pytest.mark.usefixtures("blank_figures")
def test_a_label_may_spell_a_solver_as_the_legend_does(tmp_path, run_vc):
    Path("look.yaml").write_text('labels: {"mine (tries=8)": Eight, HRG: Old, mien: Ours}')
    _, _, said = run_vc("report", results_folder(tmp_path, RUNS, [SWEEP]), "--config", "look.yaml")
    assert "| Old | mine (tries=1) | Eight |" in Path("tables/e.results.md").read_text()
    assert re.findall(r"label for '(.*)' is not used", said) == ["mien"]
