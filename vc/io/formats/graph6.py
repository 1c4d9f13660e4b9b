"""graph6 and sparse6, through networkx: one graph on each line."""

import re

import numpy as np

from vc.io.formats.parsed import Parsed, pairs
from vc.io.graph_text import Source
from vc.io.options import ReadOptions, picked

_CODE = re.compile(r"(?:>>(?:graph|sparse)6<<)?(:?)(~~[?-~]{6}|~[?-~]{3}|[?-}])([?-~]*)")


def _vertex_count(size: str) -> int:
    digits = size[{1: 0, 4: 1, 8: 2}[len(size)] :]
    return sum(ord(digit) - 63 << 6 * place for place, digit in enumerate(reversed(digits)))


def _is_whole(code: re.Match[str]) -> bool:
    n = _vertex_count(code[2])
    return bool(code[1]) or len(code[3]) == (n * (n - 1) // 2 + 5) // 6


def is_graph6(source: Source) -> bool:
    """Tell whether every line is a graph6 code of the right length."""
    codes = (_CODE.fullmatch(text.strip()) for _, text in source.lines() if text.strip())
    return bool(source.data[:99].strip()) and all(code and _is_whole(code) for code in codes)


def read_graph6(source: Source, options: ReadOptions) -> Parsed:
    import networkx

    lines = [(line, text.strip()) for line, text in source.lines() if text.strip()] or [(1, "")]
    line, text = lines[picked(source, options, [""] * len(lines), "graphs")]
    code = _CODE.fullmatch(text)
    if code is None:
        raise source.error(line, "expected graph6 or sparse6; digraph6 and increments are not read")
    source.check_counts(line, n := _vertex_count(code[2]))
    if not _is_whole(code):
        raise source.error(line, f"this graph6 code has not the length that {n:,} vertices need")
    decode = networkx.from_sparse6_bytes if code[1] else networkx.from_graph6_bytes
    graph = decode("".join(code.groups()).encode())
    return Parsed(pairs([end for edge in graph.edges() for end in edge]), np.arange(n), False)
