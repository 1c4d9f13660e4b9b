"""Each fault of a mirror, on a loopback server."""

import gzip
import hashlib
import itertools
import logging
import random
import socket
import threading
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


def file(body=BODY, *, breaks_after=None, stalls=False, ranges=True, **headers):
    def respond(handler):
        start = int(handler.headers.get("Range", "bytes=0-")[6:-1]) if ranges else 0
        if start >= len(body):
            return status(416)(handler)
        handler.send_response(206 if start else 200)
        handler.send_header("Content-Length", len(body) - start)
        if start:
            handler.send_header("Content-Range", f"bytes {start}-{len(body) - 1}/{len(body)}")
        for name, value in headers.items():
            handler.send_header(name.replace("_", "-"), value)
        handler.end_headers()
        handler.wfile.write(body[start:][:breaks_after])
        if stalls:
            handler.rfile.read()  # until the client gives up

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
    """Gives these answers in turn, and the last one from then on. `asked` has the ranges."""

    def start(*answers):
        turns = itertools.chain(answers, itertools.repeat(answers[-1]))

        def respond(handler):
            start.asked.append(handler.headers.get("Range"))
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


def test_a_broken_download_goes_on_as_long_as_it_gets_further(mirror, fetch):
    url = mirror(file(breaks_after=10_000))
    assert fetch(url)
    assert mirror.asked == [None, *(f"bytes={at}-" for at in range(10_000, len(BODY), 10_000))]


def test_a_stalled_download_goes_on(mirror, fetch, monkeypatch):
    """The limit is set only once the client has all that the server is going to send."""
    read = socket.SocketIO.readinto

    def impatient_once_stalled(stream, buffer):
        is_client = threading.current_thread() is threading.main_thread()
        if is_client and len(mirror.asked) == 1 and received.endswith(BODY[:999]):
            assert stream._sock.gettimeout() == 10**6  # which vc has set
            stream._sock.settimeout(0.01)
        count = read(stream, buffer)
        received.extend(buffer[:count] if is_client else b"")
        return count

    received = bytearray()
    monkeypatch.setattr(download, "_TIMEOUTS", (None, 10**6))
    monkeypatch.setattr(socket.SocketIO, "readinto", impatient_once_stalled)
    assert fetch(mirror(file(breaks_after=999, stalls=True), file()))
    assert mirror.asked == [None, "bytes=999-"]


def test_a_server_without_ranges_sends_it_all_again(mirror, fetch):
    assert fetch(mirror(file(breaks_after=999), file(ranges=False)))
    assert len(mirror.asked) == 2


@pytest.mark.parametrize(
    ("then", "cause"), [(status(503), "HTTP 503"), (file(breaks_after=0), "broke off")]
)
def test_the_next_call_goes_on_after_a_failure(then, cause, mirror, fetch, tmp_path):
    with pytest.raises(UnavailableError, match=rf"{cause}.*0\.1 MB are kept"):
        fetch(mirror(file(breaks_after=100_000), then))
    assert not (tmp_path / "graph.gz").exists()
    assert fetch(mirror(file()))
    assert mirror.asked == ["bytes=100000-"]


@pytest.mark.parametrize("left", [BODY, b"of another file", BODY + b"and more"], ids=len)
def test_what_an_earlier_call_left_is_checked(left, mirror, fetch, tmp_path):
    (tmp_path / "graph.gz.partial").write_bytes(left)
    assert fetch(mirror(file()))
    assert len(mirror.asked) == (1 if left == BODY else 2)


@pytest.mark.parametrize("body", [BODY, gzip.compress(BODY)], ids=["labelled", "packed twice"])
def test_content_encoding(body, mirror, fetch):
    url = mirror(file(body, breaks_after=150_000, Content_Encoding="gzip"))
    assert snap.why_unavailable(url) is None
    assert fetch(url)


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        (status(404), "HTTP 404"),
        (status(416), "HTTP 416"),
        (hang_up, "closed connection"),
        (file(BODY[::-1]), "SHA-256"),
        (file(BODY[:-1], breaks_after=50_000), "SHA-256"),
        (file(gzip.compress(BODY[:-1]), Content_Encoding="gzip"), "SHA-256"),
    ],
)
def test_a_failure_leaves_no_file(answer, message, mirror, fetch, tmp_path):
    with pytest.raises(UnavailableError, match=message):
        fetch(mirror(answer))
    assert not list(tmp_path.iterdir())


def test_progress_and_pauses_are_logged(mirror, fetch, caplog):
    caplog.set_level(logging.INFO, "vc")
    assert fetch(mirror(status(503, 9), file()))
    assert caplog.messages[0] == "the server answers HTTP 503; trying again in 9 s"
    assert caplog.messages[1].endswith(" of 0.2 MB")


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
