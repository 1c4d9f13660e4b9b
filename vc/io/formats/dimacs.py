"""DIMACS: a problem line, then "e" lines for edges or "a" lines for arcs."""

from array import array

import numpy as np

from vc.io.decoding import excerpt
from vc.io.formats.edge_values import as_lengths
from vc.io.formats.parsed import Parsed, pairs
from vc.io.graph_text import Source
from vc.io.options import ReadOptions
from vc.io.tables.values import is_number

_OTHER_LINES = {"c", "n", "v", "d", "x"}  # comments, and data on the vertices


def read_dimacs(source: Source, options: ReadOptions) -> Parsed:
    header_line, n, m = 0, 0, 0
    ends, one_way, values = array("I"), bytearray(), list[str]()
    weights: dict[int, str] = {}
    for line, text in source.lines():
        kind, *words = text.split() or ["c"]
        if kind == "n" and len(words) == 2 and words[0].isdecimal() and is_number(words[1]):
            weights[int(words[0])] = words[1]
        if kind in _OTHER_LINES or kind[0] in "c#%":
            continue
        if kind == "p" and len(words) >= 3 and not header_line:
            header_line, (n, m) = line, source.integers(line, words[1:3])
            source.check_counts(line, n, m)
            continue
        if kind.isdecimal():  # the PACE challenges leave the letter out
            kind, words = "e", [kind, *words]
        if kind not in ("e", "a") or len(words) < 2 or not header_line:
            expected = "'e VERTEX VERTEX'" if header_line else "'p edge VERTICES EDGES'"
            raise source.error(line, f"expected {expected}, but found {excerpt(text)}")
        ends.extend(source.vertex_numbers(line, words[:2], n))
        one_way.append(kind == "a")
        if options.length is not None:
            values.append("".join(words[2:3]))
    if not header_line:
        raise source.error(None, "no problem line, 'p edge VERTICES EDGES'")
    edges = pairs(ends)
    if m == 2 * len(edges) > 0 and not any(one_way):
        source.note(f"the header promises {m:,} edges; taken to count each of the file's twice")
    else:
        source.check_edge_count(header_line, m, edges)
    lengths = None if options.length is None else as_lengths(values)
    parsed = Parsed(edges, np.arange(1, n + 1), np.frombuffer(one_way, bool), lengths=lengths)
    return parsed._replace(attributes={"weight": weights} if weights else None)
