"""Rival programs that are built, graphs that are downloaded, and a referee's rerun."""

import gzip
import hashlib
import re
import shlex
import shutil
import subprocess
import sys

import pandas as pd
import pytest
import yaml
from projects import NO_LIMIT, PLANTED

import vc

pytestmark = pytest.mark.slow
needs_compiler = pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
SOURCE = '#include <stdio.h>\nint main(void) { puts("3"); return 0; }\n'
BUILT = {
    "name": "three",
    "build": ["cc", "-o", "three", "three.c"],
    "sources": ["three.c"],
    "command": ["./three", "{graph}"],
}


@needs_compiler
def test_a_solver_is_built_before_the_study_and_when_its_source_changes(project):
    source, program = project.folder / "three.c", project.folder / "three"
    source.write_text(SOURCE)
    project.configure(PLANTED, algorithms=["three"], solvers=[BUILT], replays=False)
    assert "built" in project.stages().done
    assert project.runs()["optimal"].all()
    (record,) = project.records()
    assert yaml.safe_load(record.read_text())["task"]["solver"]["build"] == BUILT["build"]
    assert project.stages().done == set()

    program.unlink()
    assert project.stages().done == {"built"}
    assert program.exists()

    source.write_text(SOURCE.replace('"3"', "three"))
    with pytest.raises(vc.InputError, match=r"cc .* failed: three.c:2:\d+: error"):
        project.stages()
    source.write_text(SOURCE.replace('"3"', '"4"'))
    project.stages()
    assert set(project.runs()["cut_size"]) == {4}


def test_a_solver_that_was_told_kappa_is_shown_so(project):
    told = {"name": "told", "algorithm": "local1+", "decides": True}
    top = {"solvers": [told], "labels": {"told": "Ours"}, "replays": False}
    project.configure(PLANTED | {"plot": "time"}, algorithms=["told", "local1+"], **top)
    assert "Ours (told κ)" in project.stages("report").closing
    assert project.runs()["told_k"].fillna(0).tolist() == [4, 4, 0, 0]
    for table in ("e.results", "speedups", "success"):
        assert "Ours (told κ)" in (project.results / "tables" / f"{table}.md").read_text()


def test_an_algorithm_that_is_added_to_vc_keeps_its_counters(project):
    project.become_checkout()
    (project.folder / "vc/algorithms/added.py").write_text(
        "from vc.algorithms.exact import solver\n"
        "def solve(network, seed):\n"
        "    solution = solver.solve(network, seed)\n"
        "    solution.details |= {'pushes': 7, 'm': 8}\n"
        "    return solution\n"
    )
    project.edit(
        "vc/algorithms/__init__.py", 'ALGORITHMS["added"] = Algorithm("vc.algorithms.added")'
    )
    project.configure(PLANTED | {"plot": {"y": "pushes"}}, algorithms=["added"], replays=False)
    project.run("results/t/figures/e.pushes.csv")
    assert project.runs()[["pushes", "counted_m"]].to_numpy().tolist() == 2 * [[7, 8]]
    assert pd.read_csv(project.results / "figures/e.pushes.csv")["mean"].tolist() == [7]


def test_a_download_is_checked_or_its_checksum_is_told(project, serve, monkeypatch):
    def ring(n):
        return "".join(f"{v} {(v + 1) % n}\n" for v in range(n)).encode()

    files = {"/a/ring.txt": ring(50), "/b/ring.txt": ring(60), "/x.gz": gzip.compress(ring(70))}

    def respond(handler):
        handler.send_response(200)
        handler.end_headers()
        handler.wfile.write(files[handler.path])

    def run(*downloads, until="collect"):
        names = [download["name"] for download in downloads]
        real = {"name": "e", "cases": [{"cores": 2}, {"cores": "all"}], "plot": []}
        real |= {"family": "snap", "datasets": names}
        project.configure(real, downloads=list(downloads), algorithms=["exact"], replays=False)
        return project.stages(until)

    base = serve(respond)
    monkeypatch.delenv("VC_SNAP_MIRROR")
    plain, packed = {"name": "p", "url": f"{base}/a/ring.txt"}, {"name": "z", "url": f"{base}/x.gz"}
    printed = run(plain, packed, until="report").closing
    checksum = hashlib.sha256(ring(50)).hexdigest()
    assert set(project.runs()["n"]) == {50, 70}
    assert f'The download p has no checksum. To pin it, add: sha256: "{checksum}"' in printed
    assert "selects nothing of p. It takes the cores with 1 < κ < δ, and it has 1 dis" in printed

    assert run(plain | {"sha256": checksum}).due == 0
    assert "no checksum" not in (project.results / "inputs.json").read_text()
    moved = plain | {"url": f"{base}/b/ring.txt"}
    run(moved)
    assert set(project.runs()["n"]) == {60}
    with pytest.raises(vc.InputError, match=f"but {checksum} was expected"):
        run(moved | {"sha256": checksum})


UNSEEDED = """
import random
def make(n):
    chords = [(v, random.randrange(n)) for v in range(n)]
    return [(v, (v + step) % n) for v in range(n) for step in (1, 2)] + chords
"""


@needs_compiler
def test_an_artifact_leads_a_referee_from_its_archive_to_a_verdict(project, run_vc, tmp_path):
    (project.folder / "Snakefile").unlink()
    assert run_vc("init", ".")[0] == 0
    (project.folder / "three.c").write_text(SOURCE)
    (project.folder / "rings.py").write_text(UNSEEDED)
    rings = {"name": "rings", "family": "ring", "n": [50, 60], "algorithms": ["exact"], "plot": []}
    families = [{"name": "ring", "callable": "rings.py:make"}]
    top = {"solvers": [BUILT], "families": families, "replays": False, "time_limit": NO_LIMIT}
    project.configure(PLANTED, rings, algorithms=["three", "exact"], **top)
    (project.folder / "t.yaml").replace(project.folder / "config/config.yaml")
    project.config = "config/config.yaml"
    project.edit(".gitignore", "/three")
    project.git("init", "-q")
    printed = project.stages("report").closing
    adding = re.search(r"ring gave other edges .* git (add --force \S+)", printed)[1]
    project.git("add", ".")
    project.git(*adding.split())
    project.git("commit", "-qm", "Publish the study")
    assert "gave other edges" not in project.stages().closing

    referee = tmp_path / "referee"
    project.git("archive", "--output", "artifact.tar", "HEAD")
    shutil.unpack_archive(project.folder / "artifact.tar", referee)
    published = {path: path.read_bytes() for path in referee.glob("results/t/**/*.*")}
    steps = re.findall(r"^(?:snakemake|vc|python) .*", (referee / "README.md").read_text(), re.M)
    assert len(steps) == 5
    instance, done = project.runs()["instance"].iloc[0], []
    for step in steps:
        program, *words = shlex.split(step.replace("NAME", "t").replace("INSTANCE", instance))
        command = [sys.executable, *([] if program == "python" else ["-m", program]), *words]
        done.append(subprocess.run(command, cwd=referee, capture_output=True, text=True))
        assert done[-1].returncode == 0, done[-1].stderr
    assert done[-1].stdout.startswith("The proof holds")
    assert "cc -o three three.c" in done[0].stdout + done[0].stderr  # the dry run
    ended = done[2]
    assert re.search(r"exact +rings +2 .* 4 of 4", ended.stdout)
    assert re.search(r"three +e +1 .* 2 of 2", ended.stdout)
    assert "other edges" not in ended.stderr
    assert published == {path: path.read_bytes() for path in published}

    project.run("--forcerun", "generate", "--until", "generate")
    assert len(list(project.folder.glob("data/graphs/replaced/*.npz"))) == 2
