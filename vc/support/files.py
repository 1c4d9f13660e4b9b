"""Writing files so that a reader sees all of one or none of it."""

import hashlib
import os
import shutil
import stat
import sys
import tempfile
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

PathLike = str | os.PathLike[str]


def is_stream(path: PathLike) -> bool:
    """A pipe, a device, or an open descriptor such as /dev/stdout, which may stand for a file."""
    link = Path(path)
    try:
        mode = link.stat().st_mode
    except FileNotFoundError:
        return False
    while link.is_symlink() and link.parent.resolve().name != "fd":
        link = link.parent / link.readlink()
    is_descriptor = link.is_symlink() or link.parent == Path("/dev/fd")
    return is_descriptor or not (stat.S_ISREG(mode) or stat.S_ISDIR(mode))


@contextmanager
def replacing(path: PathLike) -> Iterator[Path]:
    """Yield a hidden path to write to, and move it to `path` once that has succeeded.

    A symbolic link stays, and what it leads to is replaced. A stream gets a copy. A file that is
    replaced keeps its permissions.
    """
    is_copied, target = is_stream(path), Path(os.path.realpath(path))
    folder = Path(tempfile.gettempdir()) if is_copied else target.parent
    folder.mkdir(parents=True, exist_ok=True)
    draft = folder / f".{uuid.uuid4().hex[:12]}.part"
    try:
        if is_copied or target.is_file():
            draft.touch(0o600)  # until it is known who may read it
        yield draft
        if is_copied:
            sys.stdout.flush()  # it may be the same stream
            with open(draft, "rb") as whole, open(path, "ab") as stream:
                shutil.copyfileobj(whole, stream)
        else:
            if target.is_file():
                shutil.copymode(target, draft)
                with suppress(OSError):  # the user is not in that group
                    shutil.chown(draft, group=target.stat().st_gid)
            os.replace(draft, target)
    finally:
        if draft.is_dir():
            shutil.rmtree(draft)
        draft.unlink(missing_ok=True)


def write_text(path: PathLike, text: str) -> None:
    with replacing(path) as draft:
        draft.write_text(text, encoding="utf-8")


def sha256(path: PathLike) -> str:
    with open(path, "rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def short_path(path: PathLike) -> Path:
    """Give a path from the working folder, if it lies within."""
    full = Path(path).resolve()
    return full.relative_to(Path.cwd()) if full.is_relative_to(Path.cwd()) else full


def csv_text(cell: object) -> object:
    """Keep a spreadsheet from running a name as a formula, by an apostrophe in front."""
    is_formula = isinstance(cell, str) and cell.startswith(("=", "+", "-", "@", "\t", "\r"))
    return f"'{cell}" if is_formula else cell
