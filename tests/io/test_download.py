import gzip
import hashlib
import time

import pytest

from vc.io import snap

BODY = gzip.compress(b"0 1\n" * 1000)
CHECKSUM = hashlib.sha256(BODY).hexdigest()


@pytest.fixture(autouse=True)
def impatient(monkeypatch):
    monkeypatch.setattr(snap, "_FIRST_PAUSE", 0)
    monkeypatch.setattr(snap, "_TIMEOUTS", (2, 0.3))


def answer(body=BODY, status=200, delay=0):
    def respond(handler):
        handler.send_response(status)
        handler.send_header("Content-Length", str(len(BODY)))
        handler.end_headers()
        handler.wfile.write(body)
        time.sleep(delay)

    return respond


def test_retries_until_the_file_is_whole(serve, tmp_path):
    answers = iter([answer(status=503), answer(BODY[:9]), answer()])
    snap.fetch(serve(lambda handler: next(answers)(handler)), CHECKSUM, tmp_path / "graph.gz")
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [BODY]


@pytest.mark.parametrize(
    ("respond", "message"),
    [
        (answer(BODY[:9]), "could not be fetched"),
        (answer(BODY[:9], delay=1), "could not be fetched"),
        (answer(status=404), "HTTP 404"),
        (answer(BODY[::-1]), "SHA-256"),
    ],
)
def test_a_failure_leaves_no_file(serve, tmp_path, respond, message):
    with pytest.raises(snap.UnavailableError, match=message):
        snap.fetch(serve(respond), CHECKSUM, tmp_path / "graph.gz")
    assert not list(tmp_path.iterdir())


def test_looking_before_planning(serve, closed_port, tmp_path):
    assert snap.why_unavailable(serve(answer())) is None
    assert "not with a gzip file" in snap.why_unavailable(serve(answer(b"<" * len(BODY))))
    assert "could not be reached" in snap.why_unavailable(closed_port)
    assert "does not exist" in snap.why_unavailable(str(tmp_path / "none"))


def test_mirrors(tmp_path):
    dataset = snap.CATALOG["com-LiveJournal"]
    assert snap.locate(dataset, None).endswith("/data/bigdata/communities/com-lj.ungraph.txt.gz")
    assert snap.locate(dataset, "http://127.0.0.1/x/") == "http://127.0.0.1/x/com-lj.ungraph.txt.gz"
    (tmp_path / dataset.file_name).write_bytes(BODY)
    for mirror in (str(tmp_path), tmp_path.as_uri()):
        snap.fetch(snap.locate(dataset, mirror), CHECKSUM, tmp_path / "copy")
        assert (tmp_path / "copy").read_bytes() == BODY
