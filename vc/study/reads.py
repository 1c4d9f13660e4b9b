"""The files that a user's solver or family reads or runs, beside the code in its digest.

A function is watched as it opens them. Of a command, only the names in its words, its scripts and
its programs can be seen. A record lists the files with their checksums, and its runs count only
while those hold.
"""

import functools
import os
import re
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from vc.study.user_functions import RUNS, WRITES
from vc.support.digests import is_users
from vc.support.files import sha256, short_path
from vc.support.privacy import public

Reads = dict[str, str]  # each file's checksum, by its path from the study's folder
_State = tuple[int, int, int] | None

_PATH = re.compile(rb"[\w./+@\x80-\xff-]{2,255}")
_QUOTED = re.compile(rb"""["']([^"'\n\0$]{2,255})["']""")
_COMMENT = re.compile(rb"(?m)(^|\s)#.*")
_REDIRECTION = re.compile(rb">\s*[^\s;|&]+")
_SCRIPT_ENDINGS = (".py", ".sh", ".pl", ".rb", ".jl", ".R", ".r", ".js", ".lua", ".awk")
_MOST_SCANNED_BYTES = 2**26
_OF_STUDIES = ("results/", "data/graphs/", "data/builds/", "data/logs/", "data/snap/")


def _state(path: str) -> _State:
    with suppress(OSError):
        found = os.stat(path)
        return found.st_ino, found.st_size, found.st_ctime_ns
    return None


@functools.cache
def _checksum(path: str, state: _State) -> str:
    with suppress(OSError):
        return sha256(path)
    return ""


def checksum(path: str) -> str:
    """Give a file's checksum as it is now, or nothing if it cannot be read."""
    path = os.path.abspath(os.path.expanduser(path))
    return _checksum(path, _state(path))


def are_current(reads: Reads) -> bool:
    return all(checksum(path) == then for path, then in reads.items())


def _may_be_input(path: str) -> bool:
    """Tell whether a file is the user's, and none that a study, git or a cache writes."""
    name = str(short_path(path))
    if not os.path.isabs(name) and (name.startswith(_OF_STUDIES) or re.search(r"(^|/)\.", name)):
        return False
    return "__pycache__" not in name and is_users(os.path.abspath(path))


def is_script(path: str) -> bool:
    with suppress(OSError), open(path, "rb") as stream:
        return path.endswith(_SCRIPT_ENDINGS) or stream.read(2) == b"#!"
    return False


def _named_in(text: bytes, folders: list[str]) -> set[str]:
    """Find the files that a text names, from these folders or from one that it names too.

    A path that is put together, as in "$HERE/bin/solve", is found by its end.
    """
    ends = set()
    for word in {*_PATH.findall(text), *_QUOTED.findall(text)}:
        parts = os.fsdecode(word).split("/")
        ends |= {"/".join(parts[start:]) for start in range(len(parts)) if parts[start]}

    def within(bases: list[str]) -> set[str]:
        listed = {
            base: {".", "..", *os.listdir(base)} for base in bases if os.access(base, os.R_OK)
        }
        return {
            os.path.normpath(os.path.join(base, end))
            for base, names in listed.items()
            for end in ends
            if end.partition("/")[0] in names
        }

    found = within(folders)
    found |= within(
        [path for path in found if os.path.isdir(path) and path.startswith(tuple(folders))]
    )
    return set(filter(_may_be_input, found))


def _is_in_study(path: str) -> bool:
    return Path(path).resolve().is_relative_to(Path.cwd())


def mentioned_files(words: Iterable[str]) -> list[str]:
    """List the files that a command's words name, and those that its scripts and programs do."""
    words, here = [word for word in words if "\0" not in word], os.getcwd()
    found = {os.path.abspath(word) for word in words if len(word) < 255 and os.path.isfile(word)}
    found = set(filter(is_users, found))
    found |= _named_in(_REDIRECTION.sub(b"", os.fsencode("\n".join(words))), [here])
    pending = list(found)
    while pending:
        path = pending.pop()
        is_own_program = os.access(path, os.X_OK) and _is_in_study(path)
        if (is_script(path) or is_own_program) and os.path.getsize(path) < _MOST_SCANNED_BYTES:
            text = Path(path).read_bytes()
            text = _COMMENT.sub(b"", text) if is_script(path) else text
            new = _named_in(text, [here, os.path.dirname(path)]) - found
            found |= new
            pending += new
    return sorted(found)


class Watch:
    """Follows the files of one solver while it runs on one graph, or of a family for one graph."""

    def __init__(self, files: Iterable[str], code: Iterable[str]) -> None:
        """`files` are known from the start. `code` has those that a digest covers."""
        self._ignored = set(code)
        self._first: dict[str, str] = {}  # each file's checksum when it was first seen
        self._states: dict[str, _State] = {}
        self._changes: dict[str, int] = {}
        for path in files:
            self._add(os.path.abspath(path))

    def _add(self, path: str) -> None:
        if path not in self._first and path not in self._ignored and os.path.isfile(path):
            self._states[path], self._first[path] = _state(path), checksum(path)

    def note(self, uses: Iterable[tuple[str, str]], since_ns: int) -> None:
        """Take in what a function did. A file that is newer than `since_ns` is its own work."""
        for use, text in uses:
            if use == WRITES:
                self._ignored.add(text)
                continue
            for path in mentioned_files([text]) if use == RUNS else [text]:
                if path not in self._first and _is_in_study(path) and _may_be_input(path):
                    self._add(path)
                    if (state := self._states.get(path)) and state[-1] >= since_ns:
                        self._ignored.add(path)

    def look(self, is_first_run: bool) -> None:
        """Look for changes. A file that changes in a first run, or in two runs, is an output."""
        for path, before in self._states.items():
            if (now := _state(path)) != before:
                self._states[path], self._changes[path] = now, self._changes.get(path, 0) + 1
                if is_first_run or self._changes[path] > 1:
                    self._ignored.add(path)

    def reads(self) -> Reads:
        inputs = sorted(self._first.keys() - self._ignored)
        return {public(str(short_path(path))): self._first[path] for path in inputs}
