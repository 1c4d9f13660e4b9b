"""METIS: a header, then one line of neighbours for each vertex."""

import re
from array import array

import numpy as np

from vc.io.decoding import excerpt
from vc.io.formats.parsed import Parsed
from vc.io.graph_text import Source
from vc.io.tables.rows import TableOptions
from vc.support.errors import InputError


def read_metis(source: Source, options: TableOptions) -> Parsed:
    rows = ((line, text.split()) for line, text in source.lines() if not re.match(r"\s*%", text))
    header_line, words = next((row for row in rows if row[1]), (1, []))
    code = words[2].zfill(3) if len(words) > 2 else "000"
    if not 2 <= len(words) <= 4 or not re.fullmatch("[01]{3}", code):
        found = excerpt(" ".join(words))
        message = f"expected a METIS header, 'vertices edges', but found {found}; see --format"
        raise source.error(header_line, message)
    n, m, *extra = source.integers(header_line, words)
    source.check_counts(header_line, n, m)
    has_size, has_weights, has_edge_weights = map(int, code)
    skipped = has_size + has_weights * (extra[1] if len(extra) > 1 else 1)

    heads, degrees, lines = array("I"), array("q"), array("q")
    for line, words in rows:
        if len(lines) == n and words:
            message = f"more lines than the header's {n:,} vertices; if not METIS, see --format"
            raise source.error(line, message)
        if len(lines) < n:
            if len(words) < skipped or (has_edge_weights and (len(words) - skipped) % 2):
                raise source.error(line, "a weight that the header promises is missing")
            listed = source.vertex_numbers(line, words[skipped :: 1 + has_edge_weights], n)
            heads.extend(listed)
            degrees.append(len(listed))
            lines.append(line)
    # Editors trim the empty lines of isolated vertices at the end; the count of edges vouches then.
    if len(heads) != 2 * m:
        message = (
            f"the header promises {n:,} vertices and {m:,} edges, "
            f"but the file has {len(lines):,} and {len(heads) / 2:,.10g}"
        )
        raise source.error(header_line, message)

    tails, targets = np.repeat(np.arange(len(lines)), degrees), np.asarray(heads, np.int64)
    unanswered = np.flatnonzero(~np.isin(targets * n + tails, tails * n + targets))
    if len(unanswered):
        tail, head = tails[unanswered[0]] + 1, targets[unanswered[0]] + 1
        raise source.error(lines[tail - 1], f"vertex {tail} lists {head}, which does not list it")
    ends = np.column_stack([tails, targets])[tails <= targets]
    return Parsed(ends, np.arange(1, n + 1), one_way=False)


def is_metis(source: Source) -> bool:
    """For a file whose name does not tell: it has a line per vertex and passes every check."""
    header = re.match(rb"(?:\s*%.*\n)*\s*(\d{1,10})[ \t]+\d+[ \t\d]*\r?\n", source.data[:65536])
    if header is None or abs(source.data.count(b"\n", header.end()) - int(header[1])) > 2:
        return False
    try:
        return len(read_metis(source, TableOptions()).ends) > 0
    except InputError:
        return False
