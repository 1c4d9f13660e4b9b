"""Writing large edge lists of vertex numbers."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from xopen import xopen

from vc.algorithms.network import Array
from vc.support.files import PathLike, replacing
from vc.support.jit import int64, kernel

_NEWLINE, _SPACE, _ZERO = b"\n 0"
_BLOCK = 1 << 20


@kernel
def _format(ends: Array, text: Array) -> int:
    """Fill `text` from its end, and return where the lines start."""
    at = len(text)
    for index in range(len(ends) - 1, -1, -1):
        at -= 1
        text[at] = _NEWLINE if index & 1 else _SPACE
        value = int64(ends[index])
        while True:
            at -= 1
            text[at] = _ZERO + value % 10
            value //= 10
            if value == 0:
                break
    return at


def edge_list_blocks(ends: Array, preamble: str = "") -> Iterator[bytes]:
    """The lines "u v" for vertex numbers, a block at a time."""
    yield preamble.encode()
    for start in range(0, len(ends), _BLOCK):
        block = np.array(ends[start : start + _BLOCK], np.uint32).reshape(-1)
        text = np.empty(11 * len(block), np.uint8)
        yield text[_format(block, text) :].tobytes()


def write_edge_list(path: PathLike, ends: Array, preamble: str = "") -> None:
    """Write whole or not at all, compressed if the name ends in .gz, .bz2 or .xz."""
    packing: Any = {".gz": "gz", ".bz2": "bz2", ".xz": "xz"}.get(Path(path).suffix)
    with replacing(path) as draft, xopen(draft, "wb", 4, threads=0, format=packing) as stream:
        stream.writelines(edge_list_blocks(ends, preamble))
