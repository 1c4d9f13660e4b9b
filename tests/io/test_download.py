"""Each fault of a mirror, on a loopback server."""

import gzip
import hashlib
import itertools
import logging
import random
import time

import pytest

from vc.io import download, snap
from vc.support.errors import UnavailableError

BODY = gzip.compress(random.Random(0).randbytes(200_000))
CHECKSUM = hashlib.sha256(BODY).hexdigest()


@pytest.fixture(autouse=True)
def pauses(monkeypatch):
    """Noted in place of waiting."""
    noted = []
    monkeypatch.setattr(time, "sleep", noted.append)
    return noted


@pytest.fixture(autouse=True)
def endless_patience(monkeypatch):
    monkeypatch.setattr(download, "_TIMEOUTS", (None, None))


def file(body=BODY, *, code=200, breaks_after=None, **headers):
    def respond(handler):
        handler.send_response(code)
        handler.send_header("Content-Length", len(body))
        for name, value in headers.items():
            handler.send_header(name.replace("_", "-"), value)
        handler.end_headers()
        handler.wfile.write(body[:breaks_after])

    return respond


def status(code, retry_after=None):
    def respond(handler):
        handler.send_response(code)
        handler.send_header("Content-Length", 0)
        if retry_after:
            handler.send_header("Retry-After", retry_after)
        handler.end_headers()

    return respond


def hang_up(handler):
    pass


@pytest.fixture
def mirror(serve):
    """Gives these answers in turn, and the last one from then on. `asked` has the paths."""

    def start(*answers):
        turns = itertools.chain(answers, itertools.repeat(answers[-1]))

        def respond(handler):
            start.asked.append(handler.path)
            next(turns)(handler)

        start.asked = []
        return serve(respond)

    return start


@pytest.fixture
def fetch(tmp_path):
    def whole(url):
        snap.fetch(url, CHECKSUM, tmp_path / "graph.gz")
        return {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {"graph.gz": BODY}

    return whole


@pytest.mark.parametrize("fault", [status(503), status(429), status(502), hang_up])
def test_pauses_grow_for_the_probe_and_the_download(fault, mirror, fetch, pauses):
    assert snap.why_unavailable(mirror(fault, fault, fault, file())) is None
    assert pauses == [2, 4]
    pauses.clear()
    assert fetch(mirror(*6 * [fault], file()))
    assert pauses == [2, 4, 8, 16, 32]


def test_retry_after_is_honoured_within_reason(mirror, fetch, pauses):
    assert snap.why_unavailable(mirror(status(503, 7), status(429, 86_400), file())) is None
    assert fetch(mirror(status(429, 90), status(503, 86_400), file()))
    assert pauses == [7, 30, 90, 600]


def test_a_gzip_file_may_be_labelled_as_an_encoding(mirror, fetch):
    url = mirror(file(Content_Encoding="gzip"))
    assert snap.why_unavailable(url) is None
    assert fetch(url)


EDGES = b"0 1\n1 2\n2 0\n"


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        (file(b"", code=202), "HTTP 202"),
        (file(b""), "does not read as a graph"),
        (file(b'{"error": "quota exceeded", "code": 7}'), "does not read as a graph"),
        (file(b"Not Found"), "does not read as a graph"),
        (file(EDGES[:8], code=206, Content_Range="bytes 0-7/12"), "HTTP 206"),
        (file(EDGES, breaks_after=8), "broke off"),
    ],
)
def test_without_a_checksum_only_a_whole_graph_is_kept(answer, message, mirror, tmp_path):
    url = mirror(answer, file(gzip.compress(EDGES), Content_Encoding="gzip"))
    with pytest.raises(UnavailableError, match=message):
        snap.fetch(url, None, tmp_path / "graph.txt")
    assert not list(tmp_path.iterdir())
    snap.fetch(url, None, tmp_path / "graph.txt")
    assert ((tmp_path / "graph.txt").read_bytes(), len(mirror.asked)) == (EDGES, 2)


def test_a_mirrors_secrets_reach_the_server_and_no_message(mirror, monkeypatch, tmp_path):
    monkeypatch.setenv("TOKEN", "sesame")
    base = mirror(status(404)).replace("//", "//ann:hunter2@")
    url = snap.locate(snap.CATALOG["ca-HepPh"], base + "/snap?token=${TOKEN}")
    with pytest.raises(UnavailableError) as error:
        snap.fetch(url, None, tmp_path / "graph.txt")
    assert mirror.asked == ["/snap/ca-HepPh.txt.gz?token=sesame"]
    said = f"{error.value} {snap.why_unavailable(url)}"
    said += snap.why_unavailable(url.replace("hunter2", "hunter2/"))
    assert [word for word in ("ann", "hunter2", "sesame") if word in said] == []


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        (status(404), "HTTP 404"),
        (status(416), "HTTP 416"),
        (hang_up, "closed connection"),
        (file(BODY[::-1]), "SHA-256"),
        (file(breaks_after=50_000), "broke off"),
    ],
)
def test_a_failure_leaves_no_file(answer, message, mirror, fetch, tmp_path):
    with pytest.raises(UnavailableError, match=message):
        fetch(mirror(answer))
    assert not list(tmp_path.iterdir())


def test_progress_is_logged(mirror, fetch, caplog):
    caplog.set_level(logging.INFO, "vc")
    assert fetch(mirror(file()))
    assert caplog.messages[0].endswith(" of 0.2 MB")


def test_looking_before_planning(mirror, closed_port, tmp_path, pauses):
    assert "(Connection refused)" in snap.why_unavailable(closed_port)
    assert pauses == [2]
    assert "(HTTP 503)" in snap.why_unavailable(mirror(status(503)))
    assert "not with a gzip file" in snap.why_unavailable(mirror(file(b"<html>")))
    assert snap.why_unavailable(mirror(file(breaks_after=1))) is None
    assert "does not exist" in snap.why_unavailable(str(tmp_path / "none"))


def test_mirrors(tmp_path):
    dataset = snap.CATALOG["com-LiveJournal"]
    assert snap.locate(dataset, None).endswith("/data/bigdata/communities/com-lj.ungraph.txt.gz")
    assert snap.locate(dataset, "http://127.0.0.1/x/") == "http://127.0.0.1/x/com-lj.ungraph.txt.gz"
    (tmp_path / dataset.file_name).write_bytes(BODY)
    for mirror in (str(tmp_path), tmp_path.as_uri()):
        snap.fetch(snap.locate(dataset, mirror), CHECKSUM, tmp_path / "copy")
        assert (tmp_path / "copy").read_bytes() == BODY
