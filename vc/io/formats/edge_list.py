"""Edge lists: SNAP, KONECT, Network Repository, CSV and TSV."""

import re
import unicodedata
from decimal import Decimal

import numpy as np

from vc.algorithms.network import Array
from vc.graph import label_array, number_integers
from vc.io.decoding import excerpt
from vc.io.formats.edge_list_header import (
    apply_declarations,
    declares_two_kinds,
    has_declarations,
    in_two_kinds,
    without_deleted,
)
from vc.io.formats.edge_values import as_numbers, named_values, written_attributes
from vc.io.formats.parsed import (
    Parsed,
    first_edges,
    labels_from_text,
    numbered,
    pairs,
    two_mode_labels,
)
from vc.io.graph_text import Source
from vc.io.options import VALUE_NAMES, ReadOptions
from vc.io.parsing import parse
from vc.io.tables import filters, misreads
from vc.io.tables.body import Body
from vc.io.tables.comments import check_comments
from vc.io.tables.conditions import Condition, parse_condition
from vc.io.tables.decision import Reading, decide, told_reading
from vc.io.tables.layout import column_named, find_layout
from vc.io.tables.missing import drop_missing_ends
from vc.io.tables.rows import Table
from vc.io.tables.titles import usual_pair
from vc.io.tables.values import INTEGER, key_of, refuse_doubtful_number
from vc.support.errors import InputError

_EDGES_SHOWN = 3
_RELATION = re.compile(r"(?<=\S)(?=( \((.{1,200}?)\) )\S)")
_WHOLE_DECIMAL = re.compile(r"-?\d+\.0*|-?(0|[1-9]\d*)(\.\d+)?[eE][-+]?\d\d?", re.ASCII)
_ROUNDED = re.compile(r"\d[.,]\d{5}E\+[1-9]\d")  # as a spreadsheet saves a number of 12 digits
# By the title of a column, whether each of its values says that an edge is one-way.
_KINDS_OF_EDGE = {"directed": True, "undirected": False, "mutual": False}
_DIRECTIONS = {
    **dict.fromkeys(("type", "edgetype", "direction"), _KINDS_OF_EDGE),
    "directed": {"true": True, "false": False, "1": True, "0": False},
}


def _whole_numbers(names: list[str]) -> list[int] | None:
    """Read names that are all whole numbers, though some are written as 7.0 or 3e3."""
    if all(map(INTEGER.fullmatch, names)):
        return None
    if not all(INTEGER.fullmatch(name) or _WHOLE_DECIMAL.fullmatch(name) for name in names):
        return None
    values = list(map(Decimal, names))
    return list(map(int, values)) if all(value == int(value) for value in values) else None


def _with_spellings_merged(names: list[str], ends: Array) -> Parsed:
    """Make one vertex of 7 and 7.0, and of an é that is one character and one that is two."""
    if numbers := _whole_numbers(names):
        labels, number = np.unique(label_array(numbers), return_inverse=True)
        return Parsed(number[ends], labels)
    if not unicodedata.is_normalized("NFC", "\n".join(names)):
        composed = [unicodedata.normalize("NFC", name) for name in names]
        if len(set(composed)) < len(names):
            positions = {name: at for at, name in enumerate(dict.fromkeys(composed))}
            number = np.array([positions[name] for name in composed], np.uint32)
            return Parsed(number[ends], labels_from_text(list(positions)))
    return Parsed(ends, labels_from_text(names))


def _check_not_rounded(body: Body) -> None:
    names, ends, _, lines = body.ends()
    if b"E+" in body.source.data:
        for name in filter(_ROUNDED.fullmatch, names):
            line = lines[(ends == names.index(name)).any(axis=1).argmax()]
            problem = f"a spreadsheet has rounded an id to {name}, which may merge vertices"
            advice = "save the ids as text, or pass --format edgelist to take them as they are"
            raise body.source.error(line, f"{problem}; {advice}")


def _one_way(body: Body) -> Array | None:
    """Tell for each row whether it is an arc, if a column says so as Gephi's Type does."""
    for column, title in enumerate(body.layout.titles):
        meanings = _DIRECTIONS.get(key_of(title), {})
        if any(row.cell(column).lower() in meanings for row in body.sample):
            if column in body.layout.columns and meanings is _KINDS_OF_EDGE:
                problem = f"the column {title!r} holds directions, so a column of ends is missing"
                raise body.source.error(body.layout.first_line, problem)
            meanings = meanings | {"": True}  # as Gephi takes it
            verdicts = {cell: meanings.get(cell.lower()) for cell in body.cells(column).texts}
            return filters.judged(body, column, verdicts.get, " or ".join([*meanings][:2]))
    return None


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
    """Read one edge from each row."""
    if body.integers is not None:
        labels, ends = number_integers(body.integers)
        return Parsed(ends, labels)
    if len(set(body.layout.columns)) == 1:
        return _joined_ends(body)
    misreads.check_both_ends(body, options)
    if not options.columns:
        misreads.check_widths(body)
    names, ends, *_ = body.ends()
    width = max(len(row.cells) for row in body.layout.sample)
    header = body.layout.header
    check_comments(
        body.table, options, names, header.line if header else body.layout.first_line, width
    )
    misreads.check_names(body, options)
    if not options.plain:
        _check_not_rounded(body)
    return _with_spellings_merged(names, ends)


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

    def error_at(cell: str, problem: str) -> InputError:
        first_row = (cells.codes[:, 0] == cells.texts.index(cell)).argmax()
        return body.source.error(cells.lines[first_row], problem)

    refuse_doubtful_number(cells.texts, "length", error_at)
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
    if not len(body):
        return Parsed(pairs([]), label_array([]))
    drop_missing_ends(body, options)
    parsed = _edges(body, options)._replace(one_way=_one_way(body))
    is_declared = has_declarations(table.comments) and not options.plain
    if not (conditions or is_declared):
        misreads.check_first_numbers(body, options, parsed)
    if not options.plain:
        parsed = apply_declarations(table.source, table.comments, parsed, is_whole=not conditions)
    if options.bipartite and not (is_declared and declares_two_kinds(table.comments)):
        parsed = in_two_kinds(table.source, parsed, two_mode_labels)
    elif options.bipartite is None and not is_declared:
        misreads.check_one_kind(body, options, parsed)
    if options.length is not None:
        parsed = parsed._replace(lengths=_lengths(body, options.length))
    if options.ties is not None:
        return filters.only_ties(body, options.ties, parsed)
    if not (options.plain or conditions or is_declared):
        filters.check_not_all_pairs(body, parsed)
    return parsed if options.plain else without_deleted(body, parsed)


def _shown(body: Body, reading: Reading, options: ReadOptions, parsed: Parsed) -> Parsed:
    """Say what was taken, so that a person sees a wrong guess at once."""
    layout = body.layout
    if max(len(layout.titles), *(len(row.cells) for row in layout.sample)) <= 2:
        return parsed
    columns, edges = list(dict.fromkeys(reading.columns or ())), first_edges(parsed, _EDGES_SHOWN)
    if not columns or reading.columns != usual_pair(layout.titles):
        listed = ", ".join(f"({excerpt(tail)}, {excerpt(head)})" for tail, head in edges)
        hint = "" if options.columns else " (--columns picks others)"
        taken = (
            f"the ends are in {layout.columns_called()}{hint}"
            if columns
            else f"read as {reading.look}"
        )
        body.source.note(f"{taken}; first edges: {listed or 'none'}")
    titles = [layout.header.cell(at) for at in columns] if layout.header else []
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
