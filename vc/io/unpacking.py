"""The one place where input is opened and unpacked."""

import io
import os
import sys
import zipfile
from contextlib import suppress
from typing import Any

import numpy as np
from xopen import xopen

from vc.support.digests import PinnedPath
from vc.support.errors import InputError
from vc.support.files import PathLike
from vc.support.memory import available_bytes

ZIP = b"PK\3\4"

_CHUNK = 1 << 22
# The most frugal reader takes three times the text, and for short lines the text and this for each.
_COPIES, _BYTES_PER_LINE = 3, 30


def _check_room(name: str, size: int, lines: int, room: float) -> None:
    if max(_COPIES * size, size + _BYTES_PER_LINE * lines) > room:
        problem = f"it has at least {size / 2**30:.3g} GiB of text, and reading that takes more"
        raise InputError(f"{name}: {problem} than the {room / 2**30:.3g} GiB of free memory")


def _unpack(name: str, stream: Any, room: float) -> bytearray:
    data, lines = bytearray(), 0
    try:
        unpacked: Any = xopen(stream, "rb", threads=0)
        while chunk := unpacked.read1(_CHUNK):
            data += chunk
            lines += int(np.count_nonzero(np.frombuffer(chunk, np.uint8) == ord("\n")))
            _check_room(name, len(data), lines, room)
    except (InputError, MemoryError):
        raise
    except Exception as error:  # each library of compression has errors of its own
        problem = f"the file is truncated or damaged ({error})"
        raise InputError(f"{name}, line {lines + 1}: {problem}") from None
    if data.startswith(ZIP):  # a workbook, or a stored graph
        with suppress(zipfile.BadZipFile):
            members = zipfile.ZipFile(io.BytesIO(data)).infolist()
            _check_room(name, sum(member.file_size for member in members), 0, room)
    return data


def load_bytes(path: PathLike) -> tuple[str, bytearray]:
    """Give the name and the unpacked content of a file, or of standard input for "-"."""
    name, room = "standard input" if path == "-" else str(path), available_bytes()
    try:
        if path == "-":
            return name, _unpack(name, sys.stdin.buffer, room)
        # Without its name, xopen goes by the content. A browser may unpack a file and keep the .gz.
        with open(os.open(path, os.O_RDONLY), "rb") as stream:
            _check_room(name, os.fstat(stream.fileno()).st_size, 0, room)
            checked = path.checked(stream) if isinstance(path, PinnedPath) else stream
            return name, _unpack(name, checked, room)
    except OSError as error:
        raise InputError(f"{name}: cannot read it: {error.strerror}") from None
