"""Edge lists: SNAP, KONECT, Network Repository, CSV and TSV."""

import re
from decimal import Decimal

import numpy as np

from vc.algorithms.network import Array
from vc.graph import label_array, number_integers
from vc.io.decoding import excerpt
from vc.io.formats.edge_list_header import apply_declarations, has_declarations, without_deleted
from vc.io.formats.edge_values import as_numbers, named_values, written_attributes
from vc.io.formats.parsed import Parsed, first_edges, labels_from_text, numbered, pairs
from vc.io.graph_text import Source
from vc.io.options import VALUE_NAMES, ReadOptions
from vc.io.parsing import parse
from vc.io.tables import filters, misreads
from vc.io.tables.body import Body
from vc.io.tables.conditions import Condition, parse_condition
from vc.io.tables.decision import Reading, decide, told_reading
from vc.io.tables.layout import column_named, find_layout
from vc.io.tables.rows import Table
from vc.io.tables.titles import title_pairs
from vc.io.tables.values import INTEGER, UNCLEAR_MARK, doubtful_number, key_of

_EDGES_SHOWN = 3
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
    cells, keys = body.ends(), list(map(key_of, body.layout.titles))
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
    misreads.check_both_ends(body, options)
    if not options.columns:
        misreads.check_widths(body)
    names, ends, *_ = body.ends()
    misreads.check_comments(body.table, body.layout, options, names)
    misreads.check_names(body, options)
    return _merge_decimals(body.source, names, ends) or Parsed(ends, labels_from_text(names))


def _lengths(body: Body, wanted: str | int) -> Array:
    """Give a length for each row, from a column or from the attributes that networkx writes."""
    header = body.layout.header
    if not header and body.layout.sample[0].cell(2).startswith("{"):
        rows = set(body.cells(2).lines.tolist())
        lines = (text for line, text in body.source.lines() if line in rows)
        return named_values(body.source, wanted, map(written_attributes, lines))
    is_unnamed = not header and wanted in VALUE_NAMES
    column = (
        max(body.layout.columns) + 1 if is_unnamed else column_named(body.table, header, wanted)
    )
    if column in body.layout.columns:
        raise body.source.error(None, f"--length {wanted} names a column of the edges' ends")
    cells = body.cells(column)
    if doubtful := doubtful_number(cells.texts):
        line = cells.lines[(cells.codes[:, 0] == cells.texts.index(doubtful)).argmax()]
        raise body.source.error(line, f"the length {doubtful!r} {UNCLEAR_MARK}")
    return as_numbers(cells.texts)[cells.codes[:, 0]]


def _reading(body: Body, options: ReadOptions) -> Reading:
    if options.columns or not len(body):
        return Reading(body.layout.columns)
    is_told = options.plain or has_declarations(body.table.comments)
    return told_reading(body) if is_told else decide(body, options)


def _read_body(body: Body, options: ReadOptions, conditions: list[Condition]) -> Parsed:
    table = body.table
    if len(body):
        filters.drop_totals(body)
    if conditions:
        filters.keep_where(body, conditions)
    filters.drop_missing_ends(body)
    if not len(body):
        return Parsed(pairs([]), label_array([]))
    parsed = _edges(body, options)
    if not conditions:
        misreads.check_not_counts(body, options, parsed)
    if not options.plain:
        parsed = apply_declarations(table.source, table.comments, parsed, is_whole=not conditions)
    if options.length is not None:
        parsed = parsed._replace(lengths=_lengths(body, options.length))
    if options.ties is not None:
        return filters.only_ties(body, options.ties, parsed)
    if not (options.plain or conditions or has_declarations(table.comments)):
        filters.check_not_all_pairs(body, parsed)
    return parsed if options.plain else without_deleted(body, parsed)


def _shown(body: Body, reading: Reading, options: ReadOptions, parsed: Parsed) -> Parsed:
    """Say what was taken, so that a person sees a wrong guess at once."""
    columns, header = list(dict.fromkeys(reading.columns or ())), body.layout.header
    titles = [header.cell(at) for at in columns] if header else []
    named = [f"{at + 1} ({excerpt(header.cell(at))})" if header else f"{at + 1}" for at in columns]
    taken = f"the ends are in column{'s' * (len(named) - 1)} {' and '.join(named)}"
    if header and columns and parsed.labels.dtype.kind == "i" and not title_pairs(titles):
        taken += ", and the same number in both is one vertex"
    if max(len(body.layout.titles), *(len(row.cells) for row in body.layout.sample)) <= 2:
        if header:
            body.source.note(taken)
        return parsed
    edges = first_edges(parsed, _EDGES_SHOWN)
    listed = ", ".join(f"({excerpt(tail)}, {excerpt(head)})" for tail, head in edges)
    hint = "" if options.columns else " (--columns picks others)"
    taken = taken + hint if columns else f"read as {reading.look}"
    body.source.note(f"{taken}; first edges: {listed or 'none'}")
    numbers = [at + 1 for at in columns]
    return parsed._replace(table={"columns": numbers, "titles": titles, "first_edges": edges})


def read_edge_list(source: Source, options: ReadOptions) -> Parsed:
    conditions = list(map(parse_condition, options.where))
    table = Table(source, options)
    others = [*(c.column for c in conditions), *([] if options.ties is None else [options.ties])]
    layout = find_layout(table, options, others)
    parsed = Parsed(pairs([]), label_array([]))
    if layout.sample:
        reading = _reading(body := Body(table, layout), options)
        if reading.columns is None:
            return _shown(body, reading, options, parse(reading.format, source, options))
        if reading.columns != layout.columns:
            body = Body(table, layout._replace(columns=reading.columns))
        for note in body.notes:
            source.note(note)
        parsed = _shown(body, reading, options, _read_body(body, options, conditions))
    elif not options.plain:
        parsed = apply_declarations(source, table.comments, parsed)
    if len(parsed.labels) == 0:
        hint = "; if its names start with # or %, pass --comments ''" if table.comments else ""
        raise source.error(None, f"the file holds no edges{hint}")
    return parsed
