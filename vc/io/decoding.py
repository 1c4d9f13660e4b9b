"""The one place where bytes become text."""

import codecs
import logging
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from pathlib import Path

from vc.io.unpacking import ZIP
from vc.support.errors import InputError
from vc.support.words import printable

_log = logging.getLogger("vc")
_gives_notes = ContextVar("gives_notes", default=True)
_MARKS = {
    codecs.BOM_UTF8: "UTF-8",
    codecs.BOM_UTF32_LE: "UTF-32",
    codecs.BOM_UTF32_BE: "UTF-32",
    codecs.BOM_UTF16_LE: "UTF-16",
    codecs.BOM_UTF16_BE: "UTF-16",
}
_TAR = re.compile(rb"(?s).{256}\0ustar[\0 ]")
_LINE = re.compile(rb"[^\n]*\n|[^\n]+")
NAME_THE_ENCODING = "name its encoding with --encoding, such as cp1252, gbk or utf-16-le"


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
        """Yield the lines between two positions, with their numbers."""
        for number, match in enumerate(_LINE.finditer(self.data, start, stop), self.line_at(start)):
            yield number, match[0].decode().rstrip("\r\n")

    def error(self, line: int | None, message: str) -> InputError:
        return InputError(f"{self.name}{f', line {line}' if line else ''}: {message}")

    def note(self, message: str) -> None:
        if _gives_notes.get():
            _log.warning("%s: %s", self.name, printable(message))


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


def decoded(
    name: str, content: bytearray, encoding: str | None, advice: str = NAME_THE_ENCODING
) -> Text:
    """Decode by the byte order mark, or else by `encoding`, or else as UTF-8."""
    text = Text(name, content)
    if content.startswith(ZIP) or _TAR.match(content):
        kind = "zip" if content.startswith(ZIP) else "tar"
        raise text.error(None, f"this is a {kind} archive; unpack it and name the file inside")
    encoding = next((own for mark, own in _MARKS.items() if content.startswith(mark)), encoding)
    if encoding or not content.isascii():
        encoding = encoding or "UTF-8"
        try:
            # Files that were joined have a byte order mark each.
            text.data = content.decode(encoding).replace("\ufeff", "").encode()
        except LookupError:
            raise text.error(None, f"unknown encoding {encoding!r}; see --encoding") from None
        except UnicodeError as error:
            line = text.line_at(getattr(error, "start", 0))
            raise text.error(line, f"this is not {encoding} text; {advice}") from None
    if (zero := text.data.find(0)) >= 0:
        raise text.error(text.line_at(zero), f"this is binary data; if it is text, {advice}")
    if b"\r" in text.data and text.data.count(b"\r") != text.data.count(b"\r\n"):
        text.data = re.sub(rb"(?<!\r)\r++\n|\r", b"\n", text.data)
    if text.data.endswith(b"\x1a"):  # the end mark of DOS
        text.data = text.data[:-1]
    return text
