"""Cytoscape's SIF: a vertex, a relation, and any number of vertices to which it leads."""

import itertools
from dataclasses import replace

from vc.io.decoding import excerpt
from vc.io.formats.parsed import Parsed, numbered
from vc.io.graph_text import Source
from vc.io.options import ReadOptions
from vc.io.tables.comments import check_comments
from vc.io.tables.layout import SAMPLE_ROWS
from vc.io.tables.rows import BLANKS, Table
from vc.io.tables.titles import usual_pair
from vc.io.tables.values import is_number


def _table(source: Source, options: ReadOptions) -> Table:
    """Split a SIF file into cells. With a tab anywhere, only tabs separate."""
    if options.delimiter is None and (source.suffix == ".sif" or b"\t" in source.data):
        options = replace(options, delimiter="\t" if b"\t" in source.data else BLANKS)
    return Table(source, options)


def has_relations(source: Source) -> bool:
    """Tell whether a file has SIF's relations, as some named .sif are plain edge lists."""
    rows = [
        row.cells for row in itertools.islice(_table(source, ReadOptions()).rows(), SAMPLE_ROWS)
    ]
    longer = [cells for cells in rows if len(cells) > 2]
    words = {cells[1] for cells in longer if not is_number(cells[1])}
    return bool(longer) and words.isdisjoint(cells[0] for cells in longer)


def read_sif(source: Source, options: ReadOptions) -> Parsed:
    table, vertices, ends = _table(source, options), [], list[str]()
    for index, (line, cells) in enumerate(table.rows()):
        is_header = usual_pair(cells) == (0, 2) if options.header is None else options.header
        if index == 0 and is_header:
            continue
        if len(cells) == 2 or not cells[0]:
            found = excerpt(" ".join(cells))
            raise source.error(
                line, f"expected a vertex, a relation and a vertex, but found {found}"
            )
        heads = list(filter(None, cells[2:]))
        if len(heads) > 1 and is_number(heads[-1]) and not any(map(is_number, cells[:3:2])):
            problem = f"{excerpt(heads[-1])} looks like a weight, which SIF has no place for"
            raise source.error(line, f"{problem}; pass --format csv --columns 1 3")
        vertices += [cells[0], *heads]
        ends += [end for head in heads for end in (cells[0], head)]
    check_comments(table, options, vertices)
    return numbered(ends, vertices)
