import functools
import gc
import http.server
import json
import socket
import threading
from pathlib import Path

import pytest
from batches import forget_users_files
from matplotlib.figure import Figure
from oracles import successors
from projects import Project

from vc.algorithms.exact import small
from vc.cli import main
from vc.io import graph_text
from vc.io.reading import read_graph
from vc.study.report.figures import figure_files
from vc.support.canvas import save

SHARED = Path(__file__).resolve().parents[2] / "shared"
gc.set_threshold(50_000)  # or a tenth of the time goes into visiting the libraries' objects


@pytest.fixture(scope="session")
def shared():
    if not (SHARED / "snap").is_dir():
        pytest.skip("needs the public graphs in ../shared, which are not part of the project")
    return SHARED


@pytest.fixture(autouse=True)
def no_files_of_earlier_tests():
    forget_users_files()


@pytest.fixture
def closed_port():
    """A URL on this machine at which nothing listens."""
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        yield f"http://127.0.0.1:{reserved.getsockname()[1]}"


@pytest.fixture
def serve():
    """Start a loopback server that answers each GET with `respond(handler)`."""
    servers = []

    def start(respond):
        methods = {"do_GET": respond, "log_message": lambda *_: None}
        handler = type("Handler", (http.server.BaseHTTPRequestHandler,), methods)
        servers.append(http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler))
        serving = functools.partial(servers[-1].serve_forever, 0.02)
        threading.Thread(target=serving, daemon=True).start()
        return f"http://127.0.0.1:{servers[-1].server_port}"

    yield start
    for server in servers:
        server.shutdown()
        server.server_close()


@pytest.fixture
def run_vc(capsys, tmp_path, monkeypatch):
    """Run the command in a scratch folder, and give its status, output and notes."""
    monkeypatch.chdir(tmp_path)

    def run(*words):
        status = main(list(map(str, words)))
        return status, *capsys.readouterr()

    return run


@pytest.fixture
def run_vc_json(run_vc):
    """Run a command that must succeed, and give its JSON object."""

    def run(*words):
        status, printed, said = run_vc(*words, "--json")
        assert status == 0, said
        return json.loads(printed)

    return run


@pytest.fixture
def blank_figures(monkeypatch):
    """Leave a report's pictures blank, as rendering them takes most of its time."""

    def save_blank(figure, *where, **options):
        save(Figure(figsize=(0.1, 0.1)), *where, **options)

    monkeypatch.setattr(figure_files, "save", save_blank)


@pytest.fixture
def project(tmp_path, closed_port, monkeypatch):
    monkeypatch.setenv("VC_SNAP_MIRROR", closed_port)
    return Project(tmp_path)


@pytest.fixture(params=["python", "kernel"])
def read(request, tmp_path, monkeypatch):
    """Read text or bytes as a file, once as a small one is read and once as a large one."""
    monkeypatch.setattr(graph_text, "KERNEL_BYTES", 0 if request.param == "kernel" else 10**9)

    def read(content, name="edges", **options):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return successors(read_graph(tmp_path / name, **options))

    return read


@pytest.fixture(params=["words", "arrays"])
def either_way(request, monkeypatch):
    """Solve small graphs once by their own kernels, and once as large ones are solved."""
    if request.param == "arrays":
        monkeypatch.setattr(small, "MOST_VERTICES", 0)
