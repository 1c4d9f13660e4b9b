"""What authors commit of a study holds nothing private."""

import platform
import re

import pytest
from projects import PLANTED, ROOT

from vc.support.jit import _cache_folder
from vc.support.privacy import public

SOLVERS = """
import os, platform
def leaking(graph, seed, model):
    raise OSError(f"{platform.node()} lacks {model} and {os.path.abspath('weights.bin')}")
"""


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        (
            "see https://ann:p@ss@example.org/g.txt?token=1#x now",
            "see https://example.org/g.txt now",
        ),
        ("http://ann:p/s?s@example.org/g.txt", "http://example.org/g.txt"),
        ("http://example.org:80/@ann/g.txt", "http://example.org:80/@ann/g.txt"),
        ("'/home/ann/x' and --in=/home/ann", "'~/x' and --in=~"),
        ("/home/anna/x and /old/home/ann/x", "/home/anna/x and /old/home/ann/x"),
    ],
)
def test_only_the_private_parts_of_a_text_go(text, shown, monkeypatch):
    monkeypatch.setenv("HOME", "/home/ann")
    assert public(text) == public(shown) == shown


@pytest.mark.slow
def test_no_secret_host_or_home_is_in_the_results(
    project, serve, monkeypatch, tmp_path_factory, run_vc
):
    def respond(handler):
        is_allowed = "Authorization" in handler.headers and "mine.txt?token=sesame" in handler.path
        handler.send_response(200 if is_allowed else 404)
        handler.end_headers()
        handler.wfile.write(b"0 1\n1 2\n2 3\n3 0\n")

    home, url = (
        tmp_path_factory.mktemp("home-of-ann"),
        serve(respond).replace("//", "//ann:hunter2@"),
    )
    monkeypatch.setenv("VC_CACHE_DIR", str(_cache_folder()))  # or all kernels are compiled again
    monkeypatch.setenv("HOME", str(home))
    (home / "kite.txt").write_text("0 1\n1 2\n2 0\n2 3\n")
    (home / "solve").write_text("#!/bin/sh\necho 2\n")
    (home / "solve").chmod(0o755)
    (project.folder / "mine.py").write_text(SOLVERS)
    monkeypatch.setenv("VC_SNAP_MIRROR", f"{url}/snap?token=sesame")
    project.configure(
        PLANTED | {"plot": "history"},
        {"name": "real", "family": "snap", "datasets": ["mine", "ca-HepPh"], "plot": []},
        {"name": "own", "family": "files", "paths": [str(home / "kite.txt")], "plot": []},
        algorithms=["exact", "leaking", "program"],
        downloads=[{"name": "mine", "url": f"{url}/mine.txt?token=sesame"}],
        solver_folder=str(home),
        solvers=[
            {"name": "program", "command": ["{folder}/solve", "{graph}"]},
            {"name": "leaking", "callable": "mine.py:leaking"}
            | {"options": {"model": [f"{home}/a", f"{url}/b?token=sesame"]}},
        ],
        replays=False,
    )
    project.stages("runs")
    assert run_vc("report", project.results, "-o", project.results / "early")[0] == 0
    assert "not finished" not in (project.results / "early/report.html").read_text()
    private = [project.results / name for name in ("report.html", "runs.csv", "tables/time.csv")]
    for path in private:
        path.parent.mkdir(exist_ok=True)
        path.touch(0o600)
    said = project.run("--forcerun", "download", "import_graph", "time_runs")
    assert {(path.stat().st_mode & 0o777, path.stat().st_size > 0) for path in private} == {
        (0o600, True)
    }
    assert "mine" in set(project.runs()["graph"])
    assert not re.search("hunter2|sesame", said)
    ignored = (ROOT / "workflow/starter/gitignore").read_text()
    (project.folder / ".gitignore").write_text(ignored)
    project.git("init", "-q")
    project.git("add", "results", "data")
    host = rf"\b{re.escape(platform.node())}\b"
    for name in project.git("ls-files", "-z").strip("\0").split("\0"):
        text = (project.folder / name).read_bytes().decode(errors="ignore")
        assert not re.search(
            f"hunter2|sesame|home-of-ann|{re.escape(str(project.folder))}", text
        ), name
        if not name.endswith((".png", ".pdf")):
            assert not re.search(host, re.sub(r'src="data:[^"]*"', "", text)), name
    assert project.stages().due == 0
    rerun = "rerun", project.results, "--graph", project.runs()["instance"].iloc[-1]
    assert run_vc(*rerun, "--solver", "program", "--seed", 0)[0] == 0
