"""LGL: a line "# NAME" for a vertex, then a line for each neighbour, with an optional weight."""

import itertools
import re
from collections import Counter

from vc.io.decoding import excerpt
from vc.io.formats.edge_values import as_lengths
from vc.io.formats.parsed import Parsed, numbered
from vc.io.graph_text import Source
from vc.io.options import ReadOptions
from vc.io.tables.decision import OR_COLUMNS
from vc.io.tables.values import INTEGER, is_number

_SAMPLE_LINES = 2000
_LINE = re.compile(r"\s*(?:#\s*(\S+)|(\S+)(?:\s+([-+.\d][-+.\deE]*|[-+]?(?i:nan|inf\w*)))?)\s*")


def is_lgl(source: Source) -> bool:
    """Tell whether a file is LGL. With weights it looks like edges below comments, so ask."""
    texts = [text for _, text in itertools.islice(source.lines(), _SAMPLE_LINES) if text.strip()]
    lines = [line for line in map(_LINE.fullmatch, texts) if line]
    if not lines or len(lines) < len(texts) or not texts[0].startswith("# "):
        return False
    tails = [line[1] for line in lines if line[1]]
    heads, weights = ([line[group] for line in lines if not line[1]] for group in (2, 3))
    if not heads or len(set(tails)) < len(tails):
        return False
    if not any(weights):
        return not all(re.search("[,;|]", head) for head in heads)
    for _, block in itertools.groupby(lines, lambda line: bool(line[1])):
        if max(Counter(line[1] or line[2] for line in block).values()) > 1:
            return False
    are_vertices = all(map(INTEGER.fullmatch, heads + [weight or "0" for weight in weights]))
    if not are_vertices and set(tails) & set(heads):
        return True
    if not are_vertices or any(map(is_number, tails)):
        raise source.error(1, f"this looks like LGL, with weights; pass --format lgl {OR_COLUMNS}")
    return False


def read_lgl(source: Source, options: ReadOptions) -> Parsed:
    vertices, ends, values, tail = [], list[str](), [], None
    for number, text in source.lines():
        if not text.strip():
            continue
        line = _LINE.fullmatch(text)
        if line is None or not (line[1] or tail):
            expected = "'# VERTEX', or a neighbour and its weight" if tail else "'# VERTEX'"
            raise source.error(number, f"expected {expected}, but found {excerpt(text)}")
        tail = line[1] or tail
        vertices.append(line[1] or line[2])
        ends += [] if line[1] else [str(tail), line[2]]
        if options.length is not None and not line[1]:
            values.append(line[3])
    lengths = None if options.length is None else as_lengths(values)
    return numbered(ends, vertices)._replace(one_way=False, lengths=lengths)
