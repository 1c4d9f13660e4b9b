"""Edge lists: SNAP, KONECT, Network Repository, CSV and TSV."""

import re
from decimal import Decimal

import numpy as np

from vc.algorithms.network import Array
from vc.graph import label_array, number_integers
from vc.io.decoding import excerpt
from vc.io.formats.edge_list_header import apply_declarations, has_declarations, without_deleted
from vc.io.formats.parsed import Parsed, labels_from_text, numbered, pairs
from vc.io.graph_text import Source
from vc.io.options import ReadOptions
from vc.io.tables import filters, misreads
from vc.io.tables.body import Body
from vc.io.tables.columns import find_layout
from vc.io.tables.conditions import Condition, parse_condition
from vc.io.tables.matrix_shapes import check_not_a_matrix
from vc.io.tables.rows import Table
from vc.io.tables.shapes import checked_columns
from vc.io.tables.values import INTEGER, key_of

_RELATION = re.compile(r"(?<=\S)(?=( \((.+?)\) )\S)")
_WHOLE_DECIMAL = re.compile(r"-?\d+\.0+|-?\d(\.\d+)?[eE][-+]\d\d?", re.ASCII)


def _merge_decimals(source: Source, names: list[str], ends: Array) -> Parsed | None:
    """Spreadsheets and NumPy write the vertex 7 as 7.0 or 7.000e+00."""
    if not all(INTEGER.fullmatch(name) or _WHOLE_DECIMAL.fullmatch(name) for name in names):
        return None
    if not (decimals := [name for name in names if not INTEGER.fullmatch(name)]):
        return None
    values = list(map(Decimal, names))
    if any(value != int(value) for value in values):
        return None
    source.note(f"vertices such as {decimals[0]} read as whole numbers")
    labels, number = np.unique(label_array(map(int, values)), return_inverse=True)
    return Parsed(number[ends], labels)


def _joined_ends(body: Body) -> Parsed:
    """Cytoscape names an edge "A (relation) B". Its column of relations settles any doubt."""
    cells, header = body.ends(), body.layout.header
    keys = list(map(key_of, header.cells if header else []))
    relations = body.distinct(keys.index("interaction")) if "interaction" in keys else set()
    ends = []
    for code, name in enumerate(cells.texts):
        gaps = list(_RELATION.finditer(name))
        gaps = [gap for gap in gaps if gap[2] in relations] or gaps
        if len(gaps) != 1:
            line = cells.lines[(cells.codes[:, 0] == code).argmax()]
            raise body.source.error(line, f"cannot tell the two ends in {excerpt(name)}")
        ends += [name[: gaps[0].start(1)], name[gaps[0].end(1) :]]
    parsed = numbered(ends)
    return parsed._replace(ends=parsed.ends[cells.codes[:, 0]])


def _edges(body: Body, options: ReadOptions) -> Parsed:
    """One for each row."""
    if body.integers is not None:
        labels, ends = number_integers(body.integers)
        return Parsed(ends, labels)
    if len(set(body.layout.columns)) == 1:
        return _joined_ends(body)
    misreads.check_both_ends(body)
    if not options.columns:
        misreads.check_widths(body)
    names, ends, _, lines = body.ends()
    misreads.check_comments(body.table, body.layout, options, names)
    misreads.check_names(body.source, body.layout, options, names, ends, lines)
    return _merge_decimals(body.source, names, ends) or Parsed(ends, labels_from_text(names))


def _is_guessed(table: Table, options: ReadOptions) -> bool:
    """Whether neither the user nor the file says that the rows are edges."""
    return not (options.plain or options.columns or has_declarations(table.comments))


def _read_body(body: Body, options: ReadOptions, conditions: list[Condition]) -> Parsed:
    table, layout = body.table, body.layout
    if (
        len(body)
        and _is_guessed(table, options)
        and (columns := checked_columns(body)) != layout.columns
    ):
        body = Body(table, layout._replace(columns=columns))
    if conditions:
        filters.keep_where(body, conditions)
    if not len(body):
        return Parsed(pairs([]), label_array([]))
    parsed = _edges(body, options)
    if not conditions:
        misreads.check_not_counts(table.source, layout, options, parsed)
    if not options.plain:
        parsed = apply_declarations(table.source, table.comments, parsed, is_whole=not conditions)
    if options.ties is not None:
        return filters.only_ties(body, options.ties, parsed)
    if not (options.plain or conditions or has_declarations(table.comments)):
        filters.check_not_all_pairs(body, parsed)
    return parsed if options.plain else without_deleted(body, parsed)


def read_edge_list(source: Source, options: ReadOptions) -> Parsed:
    conditions = list(map(parse_condition, options.where))
    table = Table(source, options)
    next(table.rows(), None)  # passes the comments above the rows
    if _is_guessed(table, options):
        check_not_a_matrix(table)
    others = [*(c.column for c in conditions), *([] if options.ties is None else [options.ties])]
    layout = find_layout(table, options, others)
    parsed = Parsed(pairs([]), label_array([]))
    if layout.sample:
        parsed = _read_body(Body(table, layout), options, conditions)
    elif not options.plain:
        parsed = apply_declarations(source, table.comments, parsed)
    if len(parsed.labels) == 0:
        hint = "; if its names start with # or %, pass --comments ''" if table.comments else ""
        raise source.error(None, f"the file holds no edges{hint}")
    return parsed
