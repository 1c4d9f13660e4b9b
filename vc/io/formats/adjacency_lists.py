"""A row for each vertex with its neighbours: from networkx, after a colon, or from a survey."""

import itertools
import re

from vc.io.decoding import excerpt
from vc.io.formats.edge_values import named_values, written_attributes
from vc.io.formats.parsed import Parsed, numbered
from vc.io.graph_text import Source
from vc.io.options import ReadOptions, refuse_options
from vc.io.tables.comments import check_comments
from vc.io.tables.grid import MOST_TITLES
from vc.io.tables.layout import SAMPLE_ROWS, column_named, is_stray
from vc.io.tables.lists import inner_separator, is_nominating, pieces, series_in
from vc.io.tables.missing import may_mark_missing, missing_or_name
from vc.io.tables.rows import BLANKS, COMMENT_MARKS, Row, Table
from vc.io.tables.values import INTEGER, is_word, kind_of

NETWORKX = re.compile(rb"#.*\n# GMT ")

_NAME = re.compile(r"""[^][;,|'"\s]+""")
_COLON = re.compile(r"\s*+([^:\t,;{]*[^:,;{\s])\s*+:(?!//)([^:]*)")
_NO_ANSWER = re.compile(r"0|-\d+|99+")
_ATTRIBUTES = re.compile(r"^[^#][^{]*+\{.*\}\s*+$")


def _colon_rows(source: Source, most: int | None = None) -> list[Row] | None:
    """Lines such as "a: b, c". A colon may also be part of each name, as in GO:0001."""
    lines = (
        row
        for row in source.lines()
        if row[1].strip() and not row[1].lstrip().startswith(COMMENT_MARKS)
    )
    parts = []
    for line, text in itertools.islice(lines, most):
        if not (match := _COLON.fullmatch(text)):
            return None
        parts.append((line, match[1].strip("'\""), match[2]))
    has_commas = any("," in rest for _, _, rest in parts)
    has_spaces = any(" " in own for _, own, _ in parts)
    separator = (
        "," if has_commas or has_spaces else ";" if any(";" in rest for *_, rest in parts) else " "
    )
    rows = [
        Row(line, [own, *pieces(" ".join(rest.split()), separator)]) for line, own, rest in parts
    ]
    tails, heads = {row.cells[0] for row in rows}, [cell for row in rows for cell in row.cells[1:]]
    are_spaced = not has_spaces and all(not rest[:1].strip() for _, _, rest in parts)
    are_known = 2 * sum(head in tails for head in heads) > len(heads)
    return rows if heads and (are_spaced or (are_known and len(tails) == len(rows))) else None


def has_colon_lists(source: Source) -> bool:
    return _colon_rows(source, SAMPLE_ROWS) is not None


def _from_networkx(source: Source, rows: list[Row]) -> list[Row]:
    """Give one row for each vertex, also where networkx wrote a line for each neighbour."""
    is_multiline = any(row.cells[1:2] and row.cells[1].startswith("{") for row in rows)
    if is_multiline or all(row.cells[1:] == ["0"] for row in rows):
        pending, rows = iter(rows), []
        for line, (own, *count) in pending:
            (degree,) = source.integers(line, [" ".join(count)])
            below = list(itertools.islice(pending, max(degree, 0)))
            if len(below) != degree or any(
                row.cells[1:2] and row.cells[1][0] != "{" for row in below
            ):
                raise source.error(line, f"expected {degree} lines below, each with a neighbour")
            rows.append(Row(line, [own, *(row.cells[0] for row in below)]))
    tails = {row.cells[0] for row in rows}
    for line, cells in rows:
        if len(tails) < len(rows) or not tails.issuperset(cells):
            problem = "networkx gives each vertex one line, but this file does not"
            raise source.error(line, f"{problem}; it is cut short, or its names hold the separator")
    return rows


def _below_titles(source: Source, rows: list[Row]) -> list[Row]:
    """Skip the titles above a survey's header. Above any other row they could be vertices."""
    for index, row in enumerate(rows[:MOST_TITLES]):
        series = series_in(row.cells)
        is_header = index and series and is_nominating(row.cells[series[0]])
        if is_header and all(is_stray(above, rows[index + 1 :]) for above in rows[: index + 1]):
            source.note(f"what stands above line {row.line} skipped as a title")
            return rows[index:]
    return rows


def _has_header(source: Source, options: ReadOptions, rows: list[Row]) -> bool:
    if options.header is not None or len(rows) < 2:
        return bool(options.header)
    (line, first), below = rows[0], rows[1:]
    later = {cell for row in below for cell in row.cells}
    if len(first) <= 2 and first[0] == str(len(below)) and kind_of(first) == "integer":
        if any(row.cells[0] == first[0] for row in below):
            return True
        is_doubtful = first[0] not in later
    else:
        is_doubtful = len(first) > 1 and is_stray(rows[0], below) and later.isdisjoint(first[1:])
        is_doubtful &= set(_NAME.findall(" ".join(first))).isdisjoint(
            _NAME.findall(" ".join(later))
        )
        is_closed = 5 * len({row.cells[0] for row in below}) >= 4 * len(later)
        is_named = options.columns or series_in(first) or kind_of(later - {""}) != "word"
        if is_doubtful and (is_named or is_closed or not first[0]):
            return True
    if is_doubtful:
        shown = excerpt(" ".join(first))
        problem = (
            f"{shown} could be a header or a vertex's row; say which with --header or --no-header"
        )
        raise source.error(line, problem)
    return False


def _chosen_cells(table: Table, options: ReadOptions, header: Row, rows: list[Row]) -> list[Row]:
    """A survey may have other answers beside the nominations."""
    series = series_in(header.cells)
    own = int(not header.cells[0] and series[:1] != [1])
    if options.columns:
        own, member = (column_named(table, header, wanted) for wanted in options.columns)
        series = series_in(header.cells, member)
    is_open = not series or (
        series[-1] + 1 == len(header.cells) and is_nominating(header.cells[-1])
    )
    series = series or [own + 1]
    if kind_of(header.cells) == "word" and series[-1] < len(header.cells):
        named = f"{header.cells[own]!r} is the vertex, and from {header.cells[series[0]]!r} on come"
        table.source.note(f"line {header.line} skipped as a header; {named} its neighbours")
    else:
        table.source.note(f"line {header.line} skipped as a header")
    return [
        Row(
            line,
            ["".join(cells[at : at + 1]) for at in [own, *series]]
            + cells[series[-1] + 1 :] * is_open,
        )
        for line, cells in rows
    ]


def _gaps(
    source: Source, options: ReadOptions, rows: list[Row], strangers: set[str], is_padded: bool
) -> set[str]:
    """Find the cells that stand for no neighbour, among those that have no row of their own."""
    if options.missing is not None:
        return {"", *options.missing}
    gaps = {cell for cell in strangers if not cell or may_mark_missing(cell)}
    if is_padded:
        return gaps | set(filter(_NO_ANSWER.fullmatch, strangers))
    # Where other names have no row either, NA could be one of them.
    if gaps - {""} and any(map(is_word, strangers - gaps)) and not options.is_trial:
        line = next((row.line for row in rows if gaps.intersection(row.cells)), 0)
        raise missing_or_name(source, line, sorted(gaps - {""}))
    return gaps


def _neighbours(
    source: Source, options: ReadOptions, rows: list[Row], is_padded: bool
) -> list[list[str]]:
    tails, lists = {row.cells[0] for row in rows}, [row.cells[1:] for row in rows]
    if len(set(map(len, lists))) > 1 and all(cells[:1] == [str(len(cells) - 1)] for cells in lists):
        source.note("the second cell of each row taken for the number of its neighbours")
        lists = [cells[1:] for cells in lists]
    if separator := inner_separator([cell for cells in lists for cell in cells], tails):
        lists = [
            [
                name
                for cell in cells
                for name in ([cell] if cell in tails else pieces(cell, separator))
            ]
            for cells in lists
        ]
    if all(map(INTEGER.fullmatch, tails)):  # a gap makes pandas write 7 as 7.0
        lists = [[cell.removesuffix(".0") for cell in cells] for cells in lists]
    strangers = {cell for cells in lists for cell in cells} - tails
    gaps = _gaps(source, options, rows, strangers, is_padded)
    if said := sorted(gaps - {""}):
        source.note(f"taken for no neighbour: {', '.join(map(repr, said))}")
    if is_padded and (unlisted := len(strangers - gaps)):
        source.note(f"vertices that are named, but have no row: {unlisted:,}")
    return [[cell for cell in cells if cell not in gaps] for cells in lists]


def read_adjacency_lists(source: Source, options: ReadOptions) -> Parsed:
    rows = None if options.delimiter or NETWORKX.match(source.data) else _colon_rows(source)
    has_header = False
    if rows is None:
        table = Table(source, options)
        rows = _below_titles(source, list(table.rows()))
        if NETWORKX.match(source.data):
            rows = _from_networkx(source, rows)
        else:
            check_comments(table, options, {cell for row in rows for cell in row.cells})
            if has_header := _has_header(source, options, rows):
                rows = _chosen_cells(table, options, rows[0], rows[1:])
    if not rows:
        raise source.error(None, "the file holds no vertices")
    for line, cells in rows:
        if not cells[0] or any(cell.startswith("{") or cell in ("->", "--") for cell in cells[1:2]):
            raise source.error(
                line, f"expected a vertex and its neighbours: {excerpt(BLANKS.join(cells))}"
            )
    widths = {len(row.cells) for row in rows}
    lists = _neighbours(source, options, rows, has_header or (len(widths) == 1 and max(widths) > 2))
    tails = [row.cells[0] for row in rows]
    ends = [
        end
        for tail, heads in zip(tails, lists, strict=True)
        for head in heads
        for end in (tail, head)
    ]
    parsed = numbered(ends, tails)
    if options.length is None:
        return parsed
    # Only networkx's multi-line form has attributes: it gives each edge a line that ends in them.
    edges = [written_attributes(text) for _, text in source.lines() if _ATTRIBUTES.search(text)]
    if len(edges) != len(parsed.ends):
        refuse_options(source, options, "length")
    return parsed._replace(lengths=named_values(source, options.length, edges))
