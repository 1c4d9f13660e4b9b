"""What a study shows, with and without a terminal."""

import gzip
import io
import os
import re
import signal
from collections import Counter
from contextlib import suppress

import pytest
from projects import PLANTED

from vc.study.config.loading import load_study
from vc.study.config.plan import Plan
from vc.study.console.forecast import ClusterForecast, Forecast
from vc.study.console.screens import Lines, Status
from vc.study.store.due import due_by_batch

GATE = """
import os, time
def wait(graph, seed):
    while not os.path.exists("open"):
        time.sleep(0.05)
    return 3
"""
SLOW_TO_CLEAN_UP = """
onerror:
    import os, time
    open("cleaning", "w")
    while not os.path.exists("clean"):
        time.sleep(0.05)
    time.sleep(0.1)
"""


@pytest.mark.slow
def test_a_terminal_gets_one_bar_and_then_the_results(project):
    (project.folder / "gate.py").write_text(GATE)
    solvers = [{"name": "gate", "callable": "gate.py:wait"}]
    project.configure(PLANTED, algorithms=["gate"], solvers=solvers, replays=False)
    project.stages("graphs")
    screen, terminal = os.openpty()
    shown = b""
    with project.start(output=terminal) as process, suppress(OSError):  # when it has ended
        os.close(terminal)
        while more := os.read(screen, 1 << 16):
            shown += more
            if b"e (timing)" in shown:
                (project.folder / "open").touch()
    assert process.returncode == 0
    lines = re.sub(r"\x1b\[[\d;?]*[a-zA-Z]", "", shown.decode()).split("\r\n")
    assert re.search(r"━.* \d+% +about \d+ \w+ left +e \(timing\)", "".join(lines))
    lasting = [line.rpartition("\r")[2] for line in lines]
    assert "  e  1 graph × 1 solver × 2 seeds" in lasting
    assert "The report is results/t/report.html" in lasting
    assert len(lasting) < 15

    assert "The report is results/t/report.html" in project.run()


@pytest.mark.slow
def test_a_failed_download_lets_the_rest_finish_and_says_how_to_go_on(project, serve, monkeypatch):
    def wrong_file(handler):
        handler.send_response(200)
        handler.end_headers()
        handler.wfile.write(gzip.compress(b"0 1\n"))

    monkeypatch.setenv("VC_SNAP_MIRROR", serve(wrong_file))
    real = {"name": "real", "family": "snap", "datasets": "email-Eu-core", "cores": "all"}
    cores = PLANTED | {"name": "c", "n": 50, "cores": "all"}
    project.configure(real, PLANTED, cores, replays=False)
    printed = project.run(status=1)
    text = " ".join(printed.split())
    assert len(re.findall(r"Failed: download email-Eu-core.txt.gz. \S+ has SHA-256", text)) == 1
    assert "To supply it, save" in text
    assert "the same command goes on" in text
    assert "run: vc report results/t" in text
    assert "SHA-256" in (project.folder / re.search(r"Its log is (\S+)", text)[1]).read_text()
    assert not re.search("Traceback|Exception|Error", text), printed
    assert max(map(len, printed.splitlines())) <= 200
    timed = {path.parent.name: len(runs) for path, runs in project.records().items()}
    assert {(".core" in graph, seeds) for graph, seeds in timed.items()} == {(False, 2), (True, 2)}
    assert not list(project.folder.glob("data/snap/*"))


def test_a_month_of_progress_takes_few_lines():
    stream, month = io.StringIO(), 30 * 86_400
    lines = Lines(stream)
    for elapsed in range(1, month, 20):
        lines.show(Status(elapsed, month - elapsed, elapsed / month, "long " * 100))
    assert 20 < len(stream.getvalue().splitlines()) < 40
    assert max(map(len, stream.getvalue().splitlines())) <= 200


@pytest.fixture
def plan(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    experiment = PLANTED | {"n": 50_000, "kappa": 8, "graphs": 40}
    return Plan(load_study({"name": "t", "algorithms": ["local1"], "experiments": [experiment]}))


@pytest.mark.parametrize("seconds", [50, 2000])
def test_the_time_left_learns_the_pace_of_the_machine(seconds, plan):
    forecast, names = Forecast(plan, due_by_batch(plan), workers=1), list(plan.batches())
    for job, name in enumerate(names[:30]):
        forecast.start(job, "time_runs", {"batch": name}, job * seconds)
        forecast.finish(job, (job + 1) * seconds)
    assert forecast.seconds_left(10, 30 * seconds) == pytest.approx(10 * seconds, rel=0.05)


def test_on_a_cluster_each_rule_waits_for_the_one_before(plan):
    jobs = Counter(generate=40, derive_graph=40, time_runs=40)
    forecast = ClusterForecast(plan, {}, 100, jobs)
    for job in range(40):
        forecast.start(job, "generate", {}, 0)
        forecast.finish(job, 300)
    assert forecast.seconds_left(80, 300) == pytest.approx(600, rel=0.05)


def test_a_wait_for_a_solver_gets_a_line_at_once():
    stream = io.StringIO()
    lines = Lines(stream)
    for doing in ("e (timing)", *2 * ["e (timing): waiting for mine to warm up"]):
        lines.show(Status(6, 600, 0.01, doing))
    assert stream.getvalue().count("waiting for mine") == len(stream.getvalue().splitlines()) == 1


def test_a_dry_run_ends_with_what_to_expect_in_one_screen(project):
    experiments = [PLANTED | {"name": f"e{n}", "n": [1000 * n, 1001 * n]} for n in range(1, 21)]
    experiments[-1] |= {"algorithms": ["hrg", "networkx"], "time_limit": 1800}
    project.configure(*experiments, exclusive=True)
    printed = project.run("--dry-run")
    assert len(printed.splitlines()) < 120
    heading, *rows, total, note = printed[printed.index("To expect") :].splitlines()
    assert ("1 job at a time" in heading, len(rows), "only the time limit" in note) == (
        True,
        15,
        True,
    )
    assert re.fullmatch(r" +in all +40 +160 +\d+ \w+ +\d+ MB +\d+ MB  \+ at most 2 h", total)


@pytest.mark.slow
def test_a_study_that_is_stopped_says_so_without_a_guess_or_a_traceback(project):
    def stopped_by(*signals):
        (project.folder / "waiting").unlink(missing_ok=True)
        process = project.start()
        project.wait_for("waiting", process)
        os.killpg(process.pid, signals[0])
        for number in signals[1:]:
            project.wait_for("cleaning", process)
            os.killpg(process.pid, number)
        (project.folder / "clean").touch()
        return process.communicate()[0]

    (project.folder / "gate.py").write_text(
        GATE.replace("while", 'open("waiting", "w")\n    while')
    )
    project.edit("Snakefile", SLOW_TO_CLEAN_UP)
    solvers = [{"name": "gate", "callable": "gate.py:wait"}]
    project.configure(PLANTED, algorithms=["gate"], solvers=solvers)
    project.stages("graphs")
    said = stopped_by(signal.SIGINT, signal.SIGINT)
    assert ("Traceback" in said, "the same command goes on" in said) == (False, True), said
    said = stopped_by(signal.SIGTERM)
    assert ("disk" in said, "by SIGTERM" in said) == (False, True), said
