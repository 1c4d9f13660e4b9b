"""Matrix Market, through SciPy."""

import io
import re

import numpy as np

from vc.io.decoding import excerpt
from vc.io.formats.parsed import Parsed, from_matrix_entries, only_edges
from vc.io.graph_text import Source
from vc.io.objects import matrix_edges, matrix_values
from vc.io.options import ReadOptions

_BANNER = re.compile(rb"\s*%+\s*MatrixMarket", re.IGNORECASE)


def read_matrix_market(source: Source, options: ReadOptions) -> Parsed:
    import scipy.io

    banner = _BANNER.match(source.data)
    if banner is None:
        message = "no %%MatrixMarket banner; for a bare list of edges, pass --format edgelist"
        raise source.error(1, message)
    content = ((line, text) for line, text in source.lines() if text.strip()[:1] not in ("", "%"))
    line, text = next(content, (1, ""))
    if not all(re.fullmatch(r"[-+]?\d+", word) for word in text.split()):
        problem = f"the size line is missing, as {excerpt(text)} is an entry"
        raise source.error(line, f"{problem}; to read the entries, pass --format edgelist")
    sizes = source.integers(line, text.split())
    if len(sizes) < 2 or sizes[0] != sizes[1]:
        problem = f"expected the size of a square matrix, but found {text!r}"
        raise source.error(line, f"{problem}; if the size line is missing, pass --format edgelist")
    entries = sizes[2] if len(sizes) > 2 else sizes[0] * (sizes[0] - 1) // 2
    source.check_counts(line, sizes[0], entries)
    if entries > (lines := source.data.count(b"\n")):
        message = f"the header promises {entries:,} entries, but the file has {lines:,} lines"
        raise source.error(line, message)

    # Network Repository starts the banner with a single percent sign.
    mended = b"%%MatrixMarket" + source.data[banner.end() :] + b"\n"
    try:
        *_, field, symmetry = scipy.io.mminfo(io.BytesIO(mended))
        matrix = scipy.io.mmread(io.BytesIO(mended), spmatrix=False)
    except (ValueError, OverflowError, RuntimeError) as error:
        located = re.match(r"Line (\d+): (.*)", str(error))
        if located:
            raise source.error(int(located[1]), located[2]) from None
        raise source.error(line, str(error)) from None
    ends = matrix_edges(matrix)
    if zeros := getattr(matrix, "nnz", len(ends)) - len(ends):
        source.note(f"entries of zero or infinity are not edges: {zeros:,} dropped")
    parsed = from_matrix_entries(ends, np.arange(1, sizes[0] + 1))
    if options.length is not None:
        if field == "pattern":
            raise source.error(1, "--length: a matrix of the kind 'pattern' has no values")
        parsed = parsed._replace(lengths=matrix_values(matrix))
    if symmetry == "general":
        return parsed
    return only_edges(parsed._replace(one_way=False), ends[:, 0] >= ends[:, 1])
