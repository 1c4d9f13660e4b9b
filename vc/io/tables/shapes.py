"""The evidence that a table's rows are no edges at all."""

import itertools
import re
import statistics
import string
from collections.abc import Callable
from typing import NamedTuple

from vc.io.tables.body import Body
from vc.io.tables.grid import are_made_up, bad_cell, stray_row
from vc.io.tables.lists import inner_separator, is_nominating, series_in
from vc.io.tables.rows import BLANKS
from vc.io.tables.titles import title_pairs, usual_pair
from vc.io.tables.values import is_missing, is_number, is_relation, is_tie, key_of, kind_of


def _share(cells: list[str], among: set[str]) -> float:
    return sum(cell in among for cell in cells) / max(len(cells), 1)


def _further(body: Body) -> list[str]:
    return [cell for row in body.sample for cell in row.cells[2:] if not is_missing(cell)]


def _is_ragged(body: Body) -> bool:
    """A lone cell above the rows, such as a count, does not make them so."""
    first, *others = body.sample
    rows = others if len(first.cells) == 1 and len(others) > 2 else body.sample
    return len({len(row.cells) for row in rows}) > 1


def _is_listed(body: Body) -> bool:
    """Tell whether each row starts with a vertex of its own, but for a line of counts."""
    firsts = [row.cells[0] for row in body.sample]
    has_counts = len(body.sample[0].cells) <= 2 and firsts[0] == str(len(body) - 1)
    return all(firsts) and len(firsts) - len(set(firsts)) <= len(firsts) // 20 + has_counts


def _vertices_in_further(body: Body, *columns: int) -> float:
    """The share of the cells after the second that name another vertex of these columns."""
    others = [cell for row in body.sample for cell in row.cells[2:] if cell not in row.cells[:2]]
    known = set[str]().union(*map(body.distinct, columns))
    return sum(cell in known for cell in others) / len(_further(body))


def _names_both_sides(body: Body) -> bool:
    """R writes "New York" above its column as New.York, and 7 as X7."""
    if stray_row(body.first_rows, body.table.delimiter != BLANKS):
        return True  # the matrix's reader then names the row
    if not (grid := body.grid):  # or the cell
        return bool(bad_cell([*filter(None, [body.layout.header]), *body.layout.sample]))
    sides = grid.row_names, grid.column_names
    rows, columns = ({re.sub(r"^x(?=\d)", "", key_of(name)) for name in side} for side in sides)
    is_most = kind_of(sides[0]) == "word" and 2 * len(rows & columns) > min(len(rows), len(columns))
    return bool(rows) and (rows == columns or is_most)


def _is_square_of_ties(body: Body) -> bool:
    if not (grid := body.grid) or not grid.is_square or grid.width < 3:
        return False
    rows, columns = grid.row_names, grid.column_names
    is_plain = grid.width > 3 or not (rows or columns) or grid.is_binary
    if grid.is_symmetric or (is_plain and all(row != column for row, column in grid.ties())):
        return not (rows and columns) or are_made_up(rows) or are_made_up(columns)
    if rows:  # loops speak against a matrix, but numbered rows may well stand for its columns
        return are_made_up(rows) and (grid.is_binary or _is_table_of_ties(body))
    return grid.width > 4 or grid.is_binary


def _is_table_of_ties(body: Body) -> bool:
    if not (grid := body.grid) or grid.width < 2:
        return False
    height, has_words = len(grid.cells), kind_of(grid.row_names) == "word"
    if grid.width == 2 and not (has_words or (grid.row_names and grid.column_names)):
        return False
    if grid.is_binary:
        return grid.width > 2 or min(len(set(grid.column(at))) for at in (0, 1)) > 1
    if not grid.row_names:
        loops = sum(not any(map(is_tie, cells[:2])) for cells in grid.cells)
        return grid.width > 3 and loops > max(1, height // 7)
    has_gaps = 10 * sum(not is_tie(cell) for cell in grid.column(0)) >= height
    is_sparse = (
        has_gaps
        and len(set(grid.column(0))) > 1
        and 5 * len([*grid.ties()]) <= 4 * height * grid.width
    )
    is_series = len({name.rstrip(string.digits) for name in grid.column_names}) == 1 and has_words
    return (has_words and grid.has_empty_corner) or (grid.width > 2 and (is_sparse or is_series))


def _nominates(body: Body) -> bool:
    """A series such as friend1, friend2, ... names the people who have rows."""
    titles = body.layout.titles
    if len(series := series_in(titles)) < 2 or not {*(usual_pair(titles) or ())} <= {*series}:
        return False
    own, is_asked = int(not titles[0] and series[0] > 1), is_nominating(titles[series[0]])
    named = [row.cell(at).removesuffix(".0") for row in body.sample for at in series]
    named = [name for name in named if not (is_missing(name) or re.fullmatch(r"0|-\d+|99+", name))]
    is_likely = series[0] == own + 1 and (len(series) > 2 or kind_of(named) == "word")
    if is_asked and len(series) > 2:
        return True
    return (is_asked or is_likely) and _share(named, body.distinct(own)) > 0.6


def _lists_names(body: Body) -> bool:
    heads, further = [row.cell(1) for row in body.sample], _further(body)
    if kind_of([*filter(None, heads)]) != "integer" and inner_separator(heads, body.distinct(0)):
        return True
    if not further or kind_of(further) != "word":
        return False
    if not _is_ragged(body) and len(further) > len(heads):
        return _vertices_in_further(body, 0, 1) > 0.7
    if not _is_ragged(body) and body.distinct(0).isdisjoint(heads):  # a relation, or ids in front
        return False
    return 3 * _vertices_in_further(body, 0, *[1] * _is_ragged(body)) >= 1


def _holds_integers(body: Body) -> bool:
    cells = [cell for row in body.sample for cell in row.cells]
    return not body.layout.header and bool(_further(body)) and all(map(str.isdecimal, cells))


def _lists_numbers(body: Body) -> bool:
    """Weights are few, and meet the ends of their own rows."""
    if not _holds_integers(body) or _is_ragged(body):
        return _holds_integers(body)
    rows, further = len(body.sample), _further(body)
    is_varied = 2 * len(set(further)) >= rows >= (5 if len(further) == rows else 3)
    most = min(len(body), 2 * rows)
    is_covered = is_varied and 5 * len({*further} | body.distinct(1)) >= 4 * most
    return is_covered and _vertices_in_further(body, 0, 1) >= 0.9


def _relates_to_several(body: Body) -> bool:
    rows = body.sample[not body.layout.header and not is_relation(body.sample[0].cell(1)) :]
    relations = [row.cells[1] for row in rows if len(row.cells) > 1]
    return _is_ragged(body) and bool(relations) and all(map(is_relation, relations))


def _lists_vertices(body: Body) -> bool:
    keys = list(map(key_of, body.layout.titles[:2]))
    return keys[:1] in (["id"], ["suid"]) and keys[1:] in (["label"], ["name"])


def _splits_names(body: Body) -> bool:
    """Tell whether blanks seem to have split names into several cells.

    Then two cells that start a row come up side by side later in one, or a long row has a vertex.
    """
    rows = [row.cells for row in body.sample]
    usual = len(body.layout.titles) or statistics.mode(map(len, rows))
    for row in rows if body.table.delimiter == BLANKS else ():
        if any(cell[:1] == "{" for cell in row[3:]) and not (is_number(row[2]) or "{" in row[2]):
            return True
    starts = {tuple(row[:2]) for row in rows if len(row) > 2 and kind_of(row[:2]) == "word"}
    later = starts & {pair for row in rows for pair in itertools.pairwise(row[1:])}
    words = [cell for row in rows for cell in row[usual:] if cell not in row[:2]]
    if kind_of(words) == "word" and not _is_listed(body):
        return _share(words, body.distinct(0) | body.distinct(1)) > 0
    uses = [cell for row in rows for cell in row]
    if _is_ragged(body) and body.table.delimiter == BLANKS:
        return any(uses.count(one) == uses.count(other) for one, other in later)
    if title_pairs(body.layout.titles):  # an id beside each name also comes up side by side
        return False
    return usual > 3 and 3 * len(later) > len(starts) > len({start[0] for start in starts})


def _lists_without_owners(body: Body) -> bool:
    widths = {len(row.cells) for row in body.sample}
    is_wide = len(widths) > 2 and max(widths) > 4 and not _is_listed(body)
    return is_wide and _holds_integers(body) and _vertices_in_further(body, 0, 1) >= 0.5


class Shape(NamedTuple):
    points: int
    evidence: Callable[[Body], bool]
    look: str  # what the table then looks like
    format: str = ""  # that reads it, if any does


# On the scale of `ends.POINTS`. Only what the titles show can outweigh the usual titles of ends.
TITLED, CERTAIN = 40, 50
SHAPES = (
    Shape(CERTAIN, _names_both_sides, "an adjacency matrix", "matrix"),
    Shape(22, _is_square_of_ties, "an adjacency matrix", "matrix"),
    Shape(21, _is_table_of_ties, "a two-mode table, with vertices as rows and columns", "twomode"),
    Shape(TITLED, _nominates, "nominations", "adjlist"),
    Shape(28, lambda b: _is_listed(b) and _lists_names(b), "lists of neighbours", "adjlist"),
    Shape(21, lambda b: _is_listed(b) and _lists_numbers(b), "lists of neighbours", "adjlist"),
    Shape(32, _relates_to_several, "relations, each to any number of vertices", "sif"),
    Shape(30, _splits_names, "names that hold the separator, which need quotation marks"),
    Shape(21, _lists_without_owners, "lists that do not each start with a vertex of their own"),
    Shape(13, lambda b: _is_listed(b) and _lists_vertices(b), "a table of vertices, not of edges"),
)
