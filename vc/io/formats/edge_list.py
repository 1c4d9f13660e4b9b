"""Edge lists: SNAP, KONECT, Network Repository, CSV and TSV."""

import itertools
import re
from array import array
from decimal import Decimal

import numpy as np

from vc.algorithms.network import Array
from vc.graph import label_array, number_integers
from vc.io.decoding import excerpt
from vc.io.formats.edge_list_header import apply_declarations
from vc.io.formats.parsed import INTEGER, Parsed, labels_from_text, pairs
from vc.io.graph_text import Source
from vc.io.tables import misreads
from vc.io.tables.columns import Layout, find_layout
from vc.io.tables.integer_pairs import parse_integer_pairs
from vc.io.tables.rows import BLANKS, Table, TableOptions, looks_numeric

# Below this, Python reads the file in less time than the kernel takes to load.
KERNEL_BYTES = 50_000

_WHOLE_DECIMAL = re.compile(r"-?\d+\.0+|-?\d(\.\d+)?[eE][-+]\d\d?", re.ASCII)


def _read_quickly(table: Table, layout: Layout, options: TableOptions) -> Parsed | None:
    data = table.source.data
    if len(data) < KERNEL_BYTES or layout.columns != (0, 1) or options.comments is not None:
        return None
    start = 0
    for _ in range(layout.first_line - 1):
        start = data.index(b"\n", start) + 1
    ends = parse_integer_pairs(data, start, table.delimiter)
    if ends is None:
        return None
    labels, numbered = number_integers(ends)
    return Parsed(numbered, labels)


def _merge_decimals(source: Source, names: list[str], ends: Array) -> Parsed | None:
    """Spreadsheets and NumPy write the vertex 7 as 7.0 or 7.000e+00."""
    decimals = [name for name in names if not INTEGER.fullmatch(name)]
    if not decimals or not all(map(_WHOLE_DECIMAL.fullmatch, decimals)):
        return None
    values = list(map(Decimal, names))
    if any(value != int(value) for value in values):
        return None
    source.note(f"vertices such as {decimals[0]} read as whole numbers")
    labels, number = np.unique(label_array(map(int, values)), return_inverse=True)
    return Parsed(number[ends], labels)


def _read_carefully(table: Table, layout: Layout, options: TableOptions) -> Parsed:
    source, (tail, head) = table.source, layout.columns
    header = layout.header.cells if layout.header else None
    width = len(header) if header else min(len(row.cells) for row in layout.sample)
    numbers: dict[str, int] = {}
    ends, lines = array("I"), array("Q")
    for line, cells in itertools.dropwhile(lambda row: row.line < layout.first_line, table.rows()):
        if cells == header:
            source.note(f"line {line} skipped as a repeat of the header")
            continue
        if len(cells) <= max(tail, head) or not cells[tail] or not cells[head]:
            found = excerpt(table.delimiter.join(cells))
            where = f"columns {tail + 1} and {head + 1}"
            hint = "; --columns picks others" if len(cells) > 2 else ""
            raise source.error(line, f"expected two vertices in {where}, but found {found}{hint}")
        if len(cells) > max(width, 2) and not options.columns:
            split_name = table.delimiter == BLANKS or header
            if split_name and not looks_numeric(cells[2]) and not looks_numeric(cells[1]):
                message = (
                    f"{len(cells)} cells where other lines have {width}; put names that hold a "
                    "separator in quotation marks, or pick the ends with --columns"
                )
                raise source.error(line, message)
        ends.append(numbers.setdefault(cells[tail], len(numbers)))
        ends.append(numbers.setdefault(cells[head], len(numbers)))
        lines.append(line)

    names, edges = list(numbers), pairs(ends)
    misreads.check_comments(table, layout, options, names)
    misreads.check_names(source, layout, options, names, edges, lines)
    return _merge_decimals(source, names, edges) or Parsed(edges, labels_from_text(names))


def read_edge_list(source: Source, options: TableOptions) -> Parsed:
    table = Table(source, options)
    if not options.plain and not options.columns:
        misreads.check_not_a_matrix(table)
    layout = find_layout(table, options)
    parsed = Parsed(pairs([]), label_array([]))
    if layout.sample:
        if not options.plain and not options.columns:
            misreads.check_not_adjacency_lists(source, layout)
        parsed = _read_quickly(table, layout, options) or _read_carefully(table, layout, options)
        misreads.check_not_counts(source, layout, options, parsed)
    if not options.plain:
        parsed = apply_declarations(source, table.comments, parsed)
    if len(parsed.labels) == 0:
        hint = "; if its names start with # or %, pass --comments ''" if table.comments else ""
        raise source.error(None, f"the file holds no edges{hint}")
    return parsed
