"""Each kind of plot, on made-up runs."""

import itertools

import pandas as pd
import pytest
from made_up import results_folder, run
from matplotlib.axes import Axes
from matplotlib.figure import Figure

import vc
from vc.study.analysis.results import open_results
from vc.study.columns import RUN_COLUMNS
from vc.study.config.plots import plots_of
from vc.study.config.study import Plot
from vc.study.config.tasks import Task
from vc.study.measuring.solver import Solver
from vc.study.report.figures import FIGURES, figure_files
from vc.study.store.run_records import NewRecords
from vc.support.canvas import save


@pytest.fixture
def results(tmp_path):
    def opened(rows, plot=(), columns=()):
        experiment = {"name": "e", "family": "planted", "n": 1, "kappa": 4, "plot": list(plot)}
        return open_results(results_folder(tmp_path, rows, [experiment], [*RUN_COLUMNS, *columns]))

    return opened


@pytest.fixture
def drawn(results):
    """Gives the table and the drawing of one plot."""

    def draw(rows, plot, columns=(), graphs=()):
        study = results(rows, [plot], columns)
        study.inputs["graphs"].update(graphs)
        (experiment,) = study.experiments
        drawing = figure_files._drawing(Figure(), experiment.plots[0], experiment, [study])
        table = figure_files._module(drawing.plot.kind).draw(drawing)
        names = table.columns.intersection(["algorithm", "against"])
        return table.assign(**table[names].map(str, na_action="ignore")), drawing

    return draw


def legend(drawing):
    return [text.get_text() for text in drawing.figure.legends[0].get_texts()]


def save_only_the_png(figure, path, dpi=None, metadata=None):
    if path.endswith(".png"):
        save(figure, path, dpi=50)


@pytest.mark.parametrize("kind", FIGURES)
def test_figures_cope_with_no_runs_and_with_unfinished_ones(kind, results, tmp_path, monkeypatch):
    monkeypatch.setattr(figure_files, "save", save_only_the_png)
    unfinished = [run("local1", None), run("mine", None, status="crashed")]
    unfinished += [run(name, None, 2000, status="given_up") for name in ("local1", "mine")]
    missing = [run(name, None, 3000, status="missing") for name in ("local1", "mine")]
    missing[1] |= {"m": None, "kappa": None, "graph": "unmade", "instance": "unmade"}
    mixed = [*unfinished, *missing, run("local1", 1.0, 50)]
    cases = [("n", []), ("graph", missing), ("n", unfinished), ("graph", mixed)]
    for x, rows in cases + [("n", mixed)] * ("x" in FIGURES[kind].keys):
        study = results(rows)
        plot = Plot("p", kind, x, fit=x == "n" and "fit" in FIGURES[kind].keys)
        if kind == "history":
            study.inputs["graphs"].update({row["instance"]: {} for row in rows})
        figure_files.draw_figure(plot, study.experiments[0], [study], tmp_path / "figure")
        assert (tmp_path / "figure.png").read_bytes().startswith(b"\x89PNG")
        if unfinished[0] in rows and kind.startswith("time"):
            assert "timed out" in (tmp_path / "figure.csv").read_text()


def test_any_numeric_column_can_be_plotted(drawn):
    def table(kind, y, rows):
        return drawn(rows, {"kind": kind, "y": y, "x": "n"}, ["probes"])[0]

    rows = [run("mine", 1.0, n, seed=s, probes=n + s) for n in (10, 20) for s in (0, 2)]
    rows += [run("hrg", 1.0, 10)]
    assert table("time", "probes", rows)["mean"].tolist() == [11, 21]
    assert table("time_per_vertex", "probes", rows)["max"].tolist() == pytest.approx([1.2, 1.1])
    assert table("time", "optimal", rows)["mean"].tolist() == [1, 1, 1]
    assert table("profile", "probes", rows)["algorithm"].tolist() == ["mine"]
    assert table("spread", "probes", rows)["upper quartile"].tolist() == [11.5, 21.5]
    with pytest.raises(vc.InputError, match=r"experiments\[e\].plot: .* Did you mean 'probes'"):
        table("time", "probs", [*rows, run("mine", None, 30)])
    assert table("time", "never", [run("mine", None)]).empty


def test_a_box_needs_nothing_that_matplotlib_is_going_to_remove(drawn, monkeypatch):
    def boxes(axes, *statistics, vert=None, **options):
        assert vert is None
        return draw_boxes(axes, *statistics, **options)

    draw_boxes = Axes.bxp
    monkeypatch.setattr(Axes, "bxp", boxes)
    _, drawing = drawn([run("a", 1.0 + seed, seed=seed) for seed in range(5)], "spread")
    assert [3, 3] in [line.get_xdata().tolist() for line in drawing.figure.axes[0].lines]


def test_a_counter_named_like_a_column_of_ours_is_plotted_or_pointed_to(drawn):
    counters = {"counted_arcs_scanned": 7, "counted_m": 9}
    rows = [run("mine", 1.0, **counters), run("exact", 1.0, arcs_scanned=5)]
    table, drawing = drawn(rows, {"y": "arcs_scanned"}, counters)
    assert (table["mean"].tolist(), drawing.notes) == ([7, 5], [])
    _, drawing = drawn(rows, {"y": "m"}, counters)
    assert drawing.notes == ["This is vc's column m. For the counter of mine, plot counted_m."]


def test_a_failure_is_marked_beyond_the_axes_and_a_time_out_at_its_limit(drawn):
    def top_and_key(last):
        _, drawing = drawn([run("a", 0.001, 10), run("a", 0.002, 20), last], {"x": "n"})
        return drawing.figure.axes[0].get_ylim()[1], legend(drawing)[-1]

    low = pytest.approx(0.002, rel=0.2)
    assert top_and_key(run("b", None, 20, status="invalid")) == (low, "invalid cut")
    assert top_and_key(run("b", None, 20, status="given_up")) == (low, "given up")
    top, key = top_and_key(run("b", None, 20))
    assert (top > 60, key) == (True, "timed out")


def test_the_time_outs_of_several_solvers_do_not_hide_each_other(drawn):
    rows = [run(name, seconds, n) for name in "abc" for n, seconds in ((10, 1.0), (20, None))]
    (axes,) = drawn(rows, {"x": "n"})[1].figure.axes
    triangles = [line for line in axes.lines if line.get_marker() == "^"]
    places = sorted(line.get_transform().transform(line.get_xydata())[0, 0] for line in triangles)
    assert len(places) == 3
    assert all(right - left > 5 for left, right in itertools.pairwise(places))


def test_a_fit_is_drawn_over_its_own_range(drawn):
    rows = [run("a", n**2 / 10**4, n) for n in (10, 20, 40, 80)]
    rows += [run("a", None, 1000), run("b", 1.0, 10)]
    table, drawing = drawn(rows, {"kind": "time_per_vertex", "fit": True})
    assert table["exponent"].iloc[0] == pytest.approx(2)
    assert legend(drawing)[:2] == ["a: 2.00¶", "b: no fit"]
    (law,) = (line for line in drawing.figure.axes[0].lines if line.get_marker() == "")
    assert law.get_xydata().ravel().tolist() == pytest.approx([10, 1, 20, 2, 40, 4, 80, 8])


def test_each_value_of_an_option_has_its_own_fit(drawn):
    rows = [run(f"a(mode={mode})", n**mode / 1e4, n) for mode in (1, 2) for n in (10, 20, 40, 80)]
    table, drawing = drawn(rows, {"fit": True, "panels": "mode"})
    assert table["exponent"].tolist() == pytest.approx([1] * 4 + [2] * 4)
    assert legend(drawing) == ["a: 1.00 / 2.00"]


def test_a_speed_up_has_a_bound_where_the_rival_timed_out_and_none_where_we_did(drawn):
    times = {10: (1.0, 4.0), 20: (2.0, None), 30: (None, 1.0)}
    rows = [run(s, t, n) for n, both in times.items() for s, t in zip("ab", both, strict=True)]
    table, _ = drawn(rows, {"kind": "speedup", "against": "b"})
    assert table["problem"].tolist() == ["", "rival timed out", "timed out"]
    assert table[["speedup", "at least"]].fillna(0).to_numpy().ravel().tolist() == pytest.approx(
        [4, 0, 0, 30, 0, 0]
    )


def test_a_speed_up_can_go_along_an_option(drawn):
    rows = [run(f"a(tries={tries})", tries * n, n) for tries in (1, 4) for n in (1.0, 2.0)]
    table, _ = drawn(rows, {"kind": "speedup", "x": "tries", "against": "a(tries=4)", "panels": []})
    assert table["speedup"].tolist() == pytest.approx([4, 1])


def test_a_scatter_takes_the_best_rival_that_was_right(drawn):
    rows = [run("a", 1.0, 10), run("b", 3.0, 10), run("c", 0.1, 10, optimal=False)]
    rows += [run("a", None, 20), run("b", 5.0, 20), run("c", 4.0, 20)]
    rows += [run("a", 2.0, 30), run("b", None, 30), run("c", None, 30)]
    table, drawing = drawn(rows, {"kind": "scatter", "algorithms": ["a"]})
    pairs = table[["ours", "theirs", "against"]].astype(object).where(pd.notna, None)
    assert pairs.to_numpy().tolist() == [[1, 3, "b"], [None, 4, "c"], [2, None, None]]
    (_, (_, top), (right, _)) = drawing.figure.axes[0].collections[0].get_offsets()
    assert top == pytest.approx(right)
    assert top > 4


@pytest.mark.parametrize(
    ("plot", "message"),
    [
        ({"kind": "profile", "fit": True}, "'fit' goes with the kinds time, time_per_vertex"),
        ({"against": "a"}, "'against' goes with the kinds speedup, scatter"),
        ({"kind": "speedup", "against": "hgr"}, "Did you mean 'hrg'"),
        ({"fit": True, "x": "graph"}, "needs a numeric parameter"),
        ({"kind": "tradeoff", "x": "n"}, "'x' goes with the kinds time, "),
        ({"kind": "profile", "log": "x"}, "'log' goes with"),
        ({"kind": "edges", "panels": "n"}, "'panels' goes with"),
        ({"kind": "success", "log": "x"}, "unless it has an 'x'"),
        ({"y": "code"}, "counter of that name is 'counted_code'"),
    ],
)
def test_a_wrong_plot_is_named(plot, message, results):
    (experiment,) = results([run("a", 1.0), run("hrg", 1.0)]).experiments
    with pytest.raises(vc.InputError, match=message):
        plots_of({"name": "e", "plot": plot}, experiment.contents)


def test_a_key_that_an_earlier_release_ignored_does_not_keep_its_study_from_opening(results):
    (experiment,) = results([run("a", 1.0)], [{"kind": "profile", "x": "n"}]).experiments
    assert [plot.kind for plot in experiment.plots] == ["profile"]


def test_success_along_an_option_has_a_rate_for_each_value(drawn):
    rows = [run(f"a(budget={b})", 1.0, seed=s, optimal=s < b) for b in (1, 2, 4) for s in range(4)]
    table, drawing = drawn(rows, {"kind": "success", "x": "budget"})
    assert table["success (%)"].tolist() == [25, 50, 100]
    assert drawing.figure.axes[0].lines[0].get_xydata().tolist() == [[1, 25], [2, 50], [4, 100]]
    table, drawing = drawn(rows, {"kind": "success", "panels": "budget", "only": [2, 8]})
    assert (table["right"].tolist(), drawing.notes) == ([2], ["No run has budget = 8."])


def test_in_a_history_a_time_out_removes_neither_its_version_nor_a_rival(drawn, tmp_path):
    sizes, study = {"small": 10, "medium": 20, "large": 30}, {}
    stored = {
        ("mine", "old"): {"small": 0.5, "medium": None},  # and then it was given up
        ("mine", "new"): {"small": 1.0, "medium": 2.0, "large": 4.0},
        ("rival", "only"): {"small": 1.0, "medium": None},
    }
    for day, ((name, digest), outcomes) in enumerate(stored.items(), 1):
        task = Task(Solver(name, "callable", "f.py:f", digest), (0,), 64, None, False)
        for graph, seconds in outcomes.items():
            study[graph] = {"sha256": "x", "n": sizes[graph], "m": sizes[graph], "connectivity": 4}
            about = {"graph_sha256": "x", "made_with": {"cpu": "any"}}
            records, result = (
                NewRecords(tmp_path / "runs" / graph, task, about),
                {"status": "timeout"},
            )
            if seconds:
                timing = {"seconds": seconds, "cpu_seconds": seconds}
                result = {"status": "ok", "cut_size": 4, "timings": [timing]}
            records.put(result | {"seed": 0, "made_at": f"2026-01-0{day}"})
            records.save(None)
    rows = [run(name, 1.0, n, instance=g) for name in ("mine", "rival") for g, n in sizes.items()]
    table, drawing = drawn(rows, "history", graphs=study)
    assert table["seconds"].tolist() == pytest.approx([(0.5 * 64 * 64) ** (1 / 3), 2, 16])
    assert table["graphs"].tolist() == [3, 3, 3]
    assert "with unfinished graphs" in legend(drawing)
