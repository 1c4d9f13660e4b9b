"""Fetching a file over HTTP, with one streamed request that is repeated if the server is busy."""

import logging
import re
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import requests
import urllib3
from requests.adapters import HTTPAdapter

from vc.support.errors import UnavailableError
from vc.support.privacy import public_url

_log = logging.getLogger("vc")
_TIMEOUTS = (10.0, 30.0)  # seconds to connect, and between bytes
_REPORT_SECONDS = 1.0
_CHUNK = 1 << 16
_START_BYTES = 64
_GZIP = b"\x1f\x8b"
# The pauses are 0, 2, 4, 8, ... seconds, unless the server names one.
_PATIENT = urllib3.Retry(
    total=7,
    backoff_factor=1,
    retry_after_max=600,
    status_forcelist=(408, 429, 500, 502, 503, 504),
    raise_on_status=False,
)
# A study waits for this before it starts, also on a machine without a network.
_BRIEF = _PATIENT.new(total=4, connect=2, other=2, retry_after_max=30)


def _describe(error: Any) -> str:
    cause = error
    while deeper := cause.__cause__ or cause.__context__:
        cause = deeper
    if isinstance(cause, urllib3.exceptions.IncompleteRead):
        return "the connection broke off"
    if isinstance(cause, ValueError):  # its text would quote the URL
        return "it is no valid URL"
    return (getattr(cause, "strerror", None) or str(cause) or type(cause).__name__)[:80]


@contextmanager
def _body(url: str, retry: urllib3.Retry) -> Iterator[Any]:
    """Give the stream of a URL's whole content. Any fault becomes an `UnavailableError`."""
    headers, problem = {"Accept-Encoding": "identity"}, f"{public_url(url)} could not be fetched"
    try:
        with requests.Session() as session:
            for scheme in ("http://", "https://"):
                session.mount(scheme, HTTPAdapter(max_retries=retry))
            with session.get(url, stream=True, timeout=_TIMEOUTS, headers=headers) as response:
                if response.status_code != requests.codes.ok:
                    raise UnavailableError(f"{problem} (HTTP {response.status_code})")
                yield response.raw
    except (requests.RequestException, urllib3.exceptions.HTTPError) as error:
        raise UnavailableError(f"{problem} ({_describe(error)})") from None


def why_unreachable(url: str, is_gzip: bool) -> str | None:
    """Look at a URL's first bytes, and say why it will not give a graph, if that shows."""
    try:
        with _body(url, _BRIEF) as body:
            start = body.read1(_START_BYTES, decode_content=False)
    except UnavailableError as error:
        return str(error)
    if is_gzip and start[:2] not in (_GZIP, _GZIP[:1]):
        return f"{public_url(url)} answers, but not with a gzip file"
    if re.match(rb"\s*<(!doctype html|html)", start, re.IGNORECASE):
        return f"{public_url(url)} answers with a web page, and not with the file itself"
    return None


def download(url: str, target: Path, is_gzip: bool) -> None:
    """Write a URL's content to a file. Raise unless all of it has come."""
    with _body(url, _PATIENT) as body, open(target, "wb") as stream:
        total = f" of {body.length_remaining / 1e6:.1f}" if body.length_remaining else ""
        reported = -_REPORT_SECONDS
        # A server may label a gzip file's own packing as a Content-Encoding.
        for chunk in body.stream(_CHUNK, decode_content=not is_gzip):
            stream.write(chunk)
            if time.monotonic() - reported >= _REPORT_SECONDS:
                _log.info("%.1f%s MB", stream.tell() / 1e6, total)
                reported = time.monotonic()
