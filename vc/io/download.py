"""Fetching a file over HTTP, through busy servers and broken connections."""

import gzip
import io
import logging
import re
import shutil
import time
import zlib
from contextlib import suppress
from pathlib import Path
from typing import Any

import requests
import urllib3
from requests.adapters import HTTPAdapter

from vc.support.errors import UnavailableError
from vc.support.files import replacing, sha256

_log = logging.getLogger("vc")
_TIMEOUTS = (10.0, 30.0)  # seconds to connect, and between bytes
_REPORT_SECONDS = 1.0
_CHUNK = 1 << 16
_START_BYTES = 64
_GZIP = b"\x1f\x8b"


class _Retry(urllib3.Retry):
    def sleep(self, response: urllib3.BaseHTTPResponse | None = None) -> None:
        if pause := (response and self.get_retry_after(response)) or self.get_backoff_time():
            cause = f"answers HTTP {response.status}" if response else "does not answer"
            _log.info("the server %s; trying again in %.0f s", cause, pause)
        super().sleep(response)


# The pauses are 0, 2, 4, 8, ... seconds, unless the server names one.
_PATIENT = _Retry(
    total=7,
    backoff_factor=1,
    retry_after_max=600,
    status_forcelist=(408, 429, 500, 502, 503, 504),
    raise_on_status=False,
)
# A study waits for this before it starts, also on a machine without a network.
_BRIEF = _PATIENT.new(total=4, connect=2, other=2, retry_after_max=30)


def _get(session: requests.Session, url: str, retry: _Retry, start: int = 0) -> requests.Response:
    for scheme in ("http://", "https://"):
        session.mount(scheme, HTTPAdapter(max_retries=retry))
    headers = {"Accept-Encoding": "identity"} | ({"Range": f"bytes={start}-"} if start else {})
    return session.get(url, stream=True, timeout=_TIMEOUTS, headers=headers)


def _describe(error: Any) -> str:
    if getattr(error, "response", None) is not None:
        return f"HTTP {error.response.status_code}"
    cause = error
    while deeper := cause.__cause__ or cause.__context__:
        cause = deeper
    if isinstance(cause, urllib3.exceptions.IncompleteRead):
        return "the connection broke off"
    return (getattr(cause, "strerror", None) or str(cause) or type(cause).__name__)[:80]


def _why_no_graph(start: bytes, is_gzip: bool) -> str | None:
    """Tell by a file's first bytes whether a server has sent something else in its place."""
    if is_gzip:
        return None if start[:2] in (_GZIP, _GZIP[:1]) else "answers, but not with a gzip file"
    is_page = re.match(rb"\s*<(!doctype html|html)", start, re.IGNORECASE)
    return "answers with a web page, and not with the file itself" if is_page else None


def why_unreachable(url: str, is_gzip: bool) -> str | None:
    try:
        with requests.Session() as session, _get(session, url, _BRIEF) as response:
            response.raise_for_status()
            start = response.raw.read(2 if is_gzip else _START_BYTES, decode_content=False)
    except requests.RequestException as error:
        return f"{url} could not be reached ({_describe(error)})"
    except urllib3.exceptions.HTTPError:
        return None  # it is there, and the download can go on after a break
    problem = _why_no_graph(start, is_gzip)
    return problem and f"{url} {problem}"


def _size(path: Path) -> int:
    return path.stat().st_size if path.exists() else 0


def _first_byte(response: requests.Response) -> int:
    """A server may ignore the range, and send the whole file."""
    given = re.match(r"bytes (\d+)-", response.headers.get("Content-Range", ""))
    return int(given[1]) if given and response.status_code == 206 else 0


def _receive(response: requests.Response, partial: Path) -> None:
    start, length = _first_byte(response), response.raw.length_remaining
    total = f" of {(start + length) / 1e6:.1f}" if length else ""
    reported = -_REPORT_SECONDS
    with open(partial, "ab", buffering=0) as stream:
        stream.truncate(start)
        # Undecoded, as a mirror may label the file's own packing as a Content-Encoding.
        while chunk := response.raw.read1(_CHUNK, decode_content=False):
            stream.write(chunk)
            if time.monotonic() - reported >= _REPORT_SECONDS:
                _log.info("%.1f%s MB", stream.tell() / 1e6, total)
                reported = time.monotonic()


def _complete(url: str, partial: Path) -> bool:
    """Add what `partial` lacks, and tell whether it was pieced together."""
    retry, furthest = _PATIENT, _size(partial)
    with requests.Session() as session:
        while True:
            had = _size(partial)
            try:
                with _get(session, url, _PATIENT, had) as response:
                    if not (had and response.status_code == 416):  # nothing is left to send
                        response.raise_for_status()
                        _receive(response, partial)
                return had > 0
            except urllib3.exceptions.HTTPError as error:  # urllib3 retries no broken body
                if _size(partial) > furthest:
                    retry, furthest = _PATIENT, _size(partial)
                retry = retry.increment("GET", url, error=error)
                retry.sleep()


def _unpack_once(partial: Path, is_gzip: bool) -> None:
    """Take off a layer of gzip that the file itself lacks, which some servers add unasked."""
    with suppress(OSError, EOFError, zlib.error), gzip.open(partial) as unpacked:
        if unpacked.peek(2)[:2] == _GZIP or not is_gzip:
            with replacing(partial) as draft, open(draft, "wb") as stream:
                shutil.copyfileobj(unpacked, stream)


def _has_checksum(partial: Path, checksum: str, is_gzip: bool) -> bool:
    if sha256(partial) == checksum:
        return True
    _unpack_once(partial, is_gzip)
    return sha256(partial) == checksum


def _problem(partial: Path, checksum: str | None, is_gzip: bool) -> str | None:
    """Say what is wrong with a file that has all its bytes."""
    if checksum:
        if _has_checksum(partial, checksum, is_gzip):
            return None
        return f"has SHA-256 {sha256(partial)}, but {checksum} was expected"
    _unpack_once(partial, is_gzip=True)
    with open(partial, "rb") as stream:
        if problem := _why_no_graph(stream.read(_START_BYTES), is_gzip):
            return problem
    try:
        with gzip.open(partial) if is_gzip else io.BytesIO() as unpacked:
            while unpacked.read(_CHUNK):  # gzip has a checksum of its own
                pass
    except (OSError, EOFError, zlib.error):
        return "is a damaged gzip file"
    return None


def download(url: str, checksum: str | None, target: Path) -> None:
    """The file appears only whole and checked. A later call goes on where a failed one stopped."""
    target.parent.mkdir(parents=True, exist_ok=True)
    is_gzip = target.suffix == ".gz"
    partial = target.with_name(f"{target.name}.partial")
    if not checksum and not is_gzip:  # nothing could tell whether an old piece still fits
        partial.unlink(missing_ok=True)
    try:
        if _complete(url, partial) and _problem(partial, checksum, is_gzip):
            _log.info("the pieces do not fit together; starting again")
            partial.unlink()
            _complete(url, partial)
    except (requests.RequestException, urllib3.exceptions.HTTPError) as error:
        kept = f"; {_size(partial) / 1e6:.1f} MB are kept for the next try" * (_size(partial) > 0)
        raise UnavailableError(f"{url} could not be fetched ({_describe(error)}){kept}") from None
    if problem := _problem(partial, checksum, is_gzip):
        partial.unlink()
        raise UnavailableError(f"{url} {problem}")
    partial.replace(target)
