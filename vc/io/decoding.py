"""The one place where input is opened, unpacked and decoded."""

import bz2
import codecs
import gzip
import io
import logging
import lzma
import re
import sys
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from vc.support.digests import PinnedPath
from vc.support.errors import InputError
from vc.support.files import PathLike

MAX_BYTES = 64 * 2**30
ZIP = b"PK\3\4"

_log = logging.getLogger("vc")
_gives_notes = ContextVar("gives_notes", default=True)
_CHUNK = 1 << 22
_ARCHIVES: dict[bytes, Any] = {
    rb"\x1f\x8b": gzip,
    rb"BZh[1-9](1AY&SY|\x17rE8P)": bz2,
    rb"\xfd7zXZ\0": lzma,
}
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LINE = re.compile(rb"[^\n]*\n|[^\n]+")


@dataclass
class Text:
    """A file's text as UTF-8, with lines that end in LF or CRLF."""

    name: str
    data: bytes | bytearray

    @property
    def suffix(self) -> str:
        """The extension that is left once that of the compression is gone."""
        return Path(re.sub(r"\.(gz|bz2|xz)$", "", self.name.lower())).suffix

    def line_at(self, position: int) -> int:
        return self.data.count(b"\n", 0, position) + 1

    def start_of(self, line: int) -> int:
        position = 0
        for _ in range(line - 1):
            position = self.data.index(b"\n", position) + 1
        return position

    def lines(self, start: int = 0, stop: int = sys.maxsize) -> Iterator[tuple[int, str]]:
        """With their numbers, between two positions."""
        for number, match in enumerate(_LINE.finditer(self.data, start, stop), self.line_at(start)):
            yield number, match[0].decode().rstrip("\r\n")

    def error(self, line: int | None, message: str) -> InputError:
        return InputError(f"{self.name}{f', line {line}' if line else ''}: {message}")

    def note(self, message: str) -> None:
        if _gives_notes.get():
            _log.warning("%s: %s", self.name, message)


@contextmanager
def without_notes() -> Iterator[None]:
    """Keep this thread's readers from saying what they assume."""
    token = _gives_notes.set(False)
    try:
        yield
    finally:
        _gives_notes.reset(token)


def excerpt(text: str | int) -> str:
    return repr(text if isinstance(text, int) or len(text) <= 60 else text[:57] + "...")


def _unpack(name: str, stream: Any) -> bytearray:
    start = stream.read(16)
    for magic, library in _ARCHIVES.items():
        if re.match(magic, start):
            stream, start = library.open(io.BytesIO(start + stream.read())), b""
            break
    data = bytearray(start)
    try:
        while chunk := stream.read1(_CHUNK):
            data += chunk
            if len(data) > MAX_BYTES:
                raise InputError(f"{name}: more text than the limit of {MAX_BYTES >> 30} GiB")
    except (EOFError, OSError, zlib.error, lzma.LZMAError) as error:
        line = data.count(b"\n") + 1
        message = f"{name}, line {line}: the file is truncated or damaged ({error})"
        raise InputError(message) from None
    if data[257:262] == b"ustar" and data[262:263] in b"\0 " and 0 in data[:257]:
        raise InputError(f"{name}: this is a tar archive; unpack it and name the graph file inside")
    return data


def _marked_encoding(data: bytearray) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:400:2], data[1:400:2]
    for zeros, letters, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if 2 * zeros.count(0) > len(zeros) and 8 * letters.count(0) < len(letters):
            return encoding
    declared = re.match(rb"""\s*<\?xml[^>]*encoding=["']((?!utf)[\w-]+)""", data[:200], re.I)
    return declared[1].decode() if declared else None


def _to_utf8(text: Text, data: bytearray, encoding: str | None) -> bytes | bytearray:
    known = encoding or _marked_encoding(data)
    if known is None and data.isascii():
        return data
    try:
        return data.decode(known or "utf-8").replace("\ufeff", "").encode()
    except LookupError:
        raise text.error(None, f"unknown encoding {known!r}; see --encoding") from None
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        if known:
            raise text.error(line, f"this is not {known} text; see --encoding") from None
        if 0 in data:
            raise text.error(line, "this is binary data, not text") from None
        if re.search(rb"[\xc2-\xc5][\x80-\xbf]", data):
            # The same name could be spelled both ways, and would then become two vertices.
            message = "the text is UTF-8 elsewhere but not here; mend it, or give --encoding"
            raise text.error(line, message) from None
        text.note(f"line {line} is not UTF-8: read as Windows-1252 (--encoding overrides)")
        # Bytes that the code page lacks stay distinct, so that no two names merge.
        return data.decode("cp1252", "backslashreplace").encode()


def load_bytes(path: PathLike) -> tuple[str, bytearray]:
    """The name and the unpacked content of a file, or of standard input for "-"."""
    name = "standard input" if path == "-" else str(path)
    try:
        if path == "-":
            return name, _unpack(name, sys.stdin.buffer)
        with open(path, "rb") as stream:
            checked = path.checked(stream) if isinstance(path, PinnedPath) else stream
            return name, _unpack(name, checked)
    except OSError as error:
        raise InputError(f"{name}: cannot read it: {error.strerror}") from None


def load_text(path: PathLike, encoding: str | None = None) -> Text:
    return decoded(*load_bytes(path), encoding)


def decoded(name: str, content: bytearray, encoding: str | None) -> Text:
    text = Text(name, b"")
    if content.startswith(ZIP):
        raise text.error(None, "this is a zip archive; unpack it and name the graph file inside")
    data = _to_utf8(text, content, encoding)
    if (zero := data.find(0)) >= 0:
        raise text.error(data.count(b"\n", 0, zero) + 1, "this is binary data, not text")
    if b"\r" in data and data.count(b"\r") != data.count(b"\r\n"):
        data = re.sub(rb"\r+\n|\r", b"\n", data)
    text.data = data[:-1] if data.endswith(b"\x1a") else data  # the end mark of DOS
    return text
