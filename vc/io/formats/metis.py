"""METIS: a header, then one line of neighbours for each vertex."""

import re
from typing import Any

import numpy as np

from vc.algorithms.network import Array
from vc.io.decoding import excerpt
from vc.io.formats.parsed import Parsed
from vc.io.graph_text import Source
from vc.io.options import ReadOptions
from vc.io.tables.integer_lines import OTHER, integer_lines
from vc.support.errors import InputError

_HEADER = re.compile(rb"(?>\s*%.*\n)*\s*(.*)\n?")
_MULTIGRAPH = "100"  # in DIMACS10's files; METIS itself means vertex sizes


def _neighbours(values: Array, counts: Array, skipped: int, step: int) -> tuple[Array, Array]:
    """Give the degrees, and all vertices' neighbours in a row, without the weights."""
    if skipped == 0:
        return counts // step, values[::step]
    place = np.arange(len(values)) - np.repeat(np.cumsum(counts) - counts + skipped, counts)
    return (counts - skipped) // step, values[(place >= 0) & (place % step == 0)]


def _each_edge_once(source: Source, lines: Array, tails: Array, heads: Array) -> Array:
    is_up, is_down = tails <= heads, tails >= heads
    ends = np.column_stack([tails[is_up], heads[is_up]])
    up = ends[:, 0].astype(np.int64) << 32 | ends[:, 1]
    down = heads[is_down].astype(np.int64) << 32 | tails[is_down]
    up.sort()
    down.sort()
    if not np.array_equal(up, down):
        tails, heads = tails.astype(np.int64), heads.astype(np.int64)
        for arc in np.flatnonzero(~np.isin(heads << 32 | tails, tails << 32 | heads))[:1]:
            message = f"vertex {tails[arc] + 1} lists {heads[arc] + 1}, which does not list it"
            raise source.error(lines[tails[arc]], message)
    return ends


def _vertex_attributes(
    values: Array, counts: Array, titles: list[str]
) -> dict[str, dict[Any, str]]:
    """Take the numbers that start each vertex's line. A negative one stands for any other text."""
    starts, attributes = np.cumsum(counts) - counts, {}
    for place, title in enumerate(titles):
        own = enumerate(values[starts + place].tolist(), 1)
        attributes[title] = {vertex: str(value) for vertex, value in own if value >= 0}
    return attributes


def read_metis(source: Source, options: ReadOptions) -> Parsed:
    header = _HEADER.match(source.data)
    assert header
    header_line, words = source.line_at(header.start(1)), header[1].decode().split()
    code = words[2].zfill(3) if len(words) > 2 else "000"
    if not 2 <= len(words) <= 4 or not re.fullmatch("[01]{3}", code):
        found = excerpt(" ".join(words))
        message = f"expected a METIS header, 'vertices edges', but found {found}; see --format"
        raise source.error(header_line, message)
    n, m, *extra = source.integers(header_line, words)
    source.check_counts(header_line, n, m)

    values, counts = integer_lines(source, header.end())
    lines, counts = header_line + 1 + np.flatnonzero(counts != OTHER), counts[counts != OTHER]
    for line in lines[n:][counts[n:] > 0][:1]:
        message = f"more lines than the header's {n:,} vertices; if not METIS, see --format"
        raise source.error(line, message)
    lines, counts = lines[:n], counts[:n]
    counts_entries = code == _MULTIGRAPH and len(values) == m
    has_size, has_weights, has_edge_weights = map(int, "000" if counts_entries else code)
    skipped = min(has_size + has_weights * (extra[1] if len(extra) > 1 else 1), len(values) + 1)
    step = 1 + has_edge_weights
    for line in lines[(counts < skipped) | ((counts - skipped) % step != 0)][:1]:
        raise source.error(line, "a weight that the header promises is missing")

    degrees, heads = _neighbours(values, counts, skipped, step)
    tails = np.repeat(np.arange(len(lines), dtype=np.int32), degrees)
    if heads.min(initial=1) < 1 or heads.max(initial=0) > n:
        line = lines[tails[((heads < 1) | (heads > n)).argmax()]]
        _, text = next(source.lines(source.start_of(line)))
        source.vertex_numbers(line, text.split()[skipped::step], n)
        raise source.error(line, f"expected whole numbers, but found {excerpt(text)}")
    # Editors trim the empty lines of isolated vertices at the end; the count of edges vouches then.
    if len(heads) != 2 * m and not counts_entries:
        message = (
            f"the header promises {n:,} vertices and {m:,} edges, "
            f"but the file has {len(lines):,} and {len(heads) / 2:,.10g}"
        )
        raise source.error(header_line, message)
    ends = _each_edge_once(source, lines, tails, heads - 1)
    lengths = None
    if options.length is not None:
        if not has_edge_weights:
            raise source.error(header_line, "--length: the header says that edges have no weights")
        following = np.roll(values, -1)  # a weight comes after its neighbour
        weights = _neighbours(following, counts, skipped, step)[1]
        lengths = np.where(weights < 0, np.nan, weights)[tails < heads]
    titles = ["size"] * has_size
    titles += [f"weight{at + 1}" if at else "weight" for at in range(skipped - has_size)]
    attributes = _vertex_attributes(values, counts, titles)
    labels = np.arange(1, n + 1)
    return Parsed(ends.view(np.uint32), labels, False, attributes=attributes, lengths=lengths)


def is_metis(source: Source) -> bool:
    """Tell whether a file has a line for each vertex, and passes every check of METIS."""
    header = re.match(rb"(?>\s*%.*\n)*+\s*+(\d{1,10})[ \t]++\d[ \t\d]*+\r?\n", source.data[:65536])
    if header is None or abs(source.data.count(b"\n", header.end()) - int(header[1])) > 2:
        return False
    try:
        return len(read_metis(source, ReadOptions()).ends) > 0
    except InputError:
        return False
