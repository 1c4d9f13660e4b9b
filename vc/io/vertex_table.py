"""The tables of vertices that come beside a graph: their names, weights and places."""

import itertools
from collections.abc import Sequence
from typing import Any, NamedTuple

from vc.io.decoding import excerpt, without_notes
from vc.io.detection import is_json
from vc.io.formats.declared import NAMING, distinct_labels
from vc.io.formats.json_graph import rows_of_json
from vc.io.formats.parsed import Parsed, names_of
from vc.io.opening import text_of
from vc.io.options import ReadOptions
from vc.io.tables.rows import Table
from vc.io.tables.values import (
    is_missing,
    is_number,
    is_word,
    key_of,
    refuse_doubtful_number,
)
from vc.io.tables.vertex_rows import VertexRows, Vertices, match_rows, rows_by_vertex
from vc.io.unpacking import load_bytes
from vc.support.errors import InputError, unknown_attribute
from vc.support.files import PathLike

_SAMPLE_ROWS = 2000


class Hints(NamedTuple):
    """The user's flags. But for `ids`, they are about the graph's file, and may fit these too."""

    ids: tuple[str | int, ...] = ()
    delimiter: str | None = None
    comments: str | None = None
    encoding: str | None = None


def _table(name: str, content: bytearray, hints: Hints) -> Table:
    options = ReadOptions(delimiter=hints.delimiter, comments=hints.comments, is_of_vertices=True)
    source, options = text_of(name, content, hints.encoding, options)
    rows = rows_of_json(source, options) if is_json(source) else None
    return Table(*(rows or (source, options)))


def _fit(name: str, content: bytearray, hints: Hints, vertices: Vertices) -> int:
    """Tell how many vertices the best column holds, if the file is read with these flags."""
    try:
        with without_notes():
            rows = list(itertools.islice(_table(name, content, hints).rows(), _SAMPLE_ROWS))
    except InputError:
        return -1
    width = max((len(row.cells) for row in rows), default=0)
    return max((vertices.count_in(rows, at)[0] for at in range(width)), default=0)


def _best_hints(name: str, content: bytearray, hints: Hints, vertices: Vertices) -> Hints:
    """Keep the flags of the graph's file, unless this one holds more vertices without them."""
    choices = [hints, hints._replace(delimiter=None), Hints(hints.ids)]
    fits = {choice: _fit(name, content, choice, vertices) for choice in dict.fromkeys(choices)}
    if max(fits.values()) < 0:  # the delimiter may be in doubt, which the vertices can settle
        for mark in "\t;,|":
            choice = hints._replace(delimiter=mark)
            if (fit := _fit(name, content, choice, vertices)) > 0:
                fits[choice] = fit
    return max(fits, key=fits.__getitem__)


def _read(path: PathLike, vertices: Vertices, hints: Hints, is_of_weights: bool) -> VertexRows:
    name, content = load_bytes(path)
    hints = _best_hints(name, content, hints, vertices)
    found = match_rows(_table(name, content, hints), vertices, hints.ids, is_of_weights)
    if found.header:
        title = excerpt(found.title(found.id_column))
        found.source.note(f"the vertices are in column {found.id_column + 1} ({title})")
    return found


def _made_up_titles(found: VertexRows) -> list[str]:
    """Call columns by their positions, but for the first of words and a lone pair of numbers."""
    first = max(found.rows, key=lambda row: len(row.cells))
    titles = [str(at + 1) for at in range(len(first.cells))]
    others = [at for at in range(len(titles)) if at != found.id_column]
    numbers = [at for at in others if is_number(first.cells[at])]
    for at in [at for at in others if is_word(first.cells[at])][:1]:
        titles[at] = "name"
    if len(numbers) == 2:
        titles[numbers[0]], titles[numbers[1]] = "x", "y"
    found.source.note(
        f"it has no header, so its columns are called {', '.join(titles)}; "
        f"the vertices are in column {found.id_column + 1}"
    )
    return titles


def _columns_of(found: VertexRows, vertices: Vertices) -> dict[str, dict[Any, str]]:
    """Give each titled column but that of the ids, with its filled cells by vertex."""
    titles = found.header.cells if found.header else _made_up_titles(found)
    described, columns = rows_by_vertex(found, vertices), {}
    for at, title in enumerate(titles):
        if title and at != found.id_column:
            own = {label: row.cell(at) for label, row in described.items() if row.cell(at)}
            columns[f"{title}.{at + 1}" if title in columns else title] = own
    return columns


def _names_in(columns: dict[str, dict[Any, str]]) -> dict[Any, str]:
    """Take the names from the usual titles, or else from the only one such as "Bus Name"."""
    naming = [title for name in NAMING for title in columns if title.lower() == name]
    alike = [title for title in columns if key_of(title).endswith("name")]
    if not naming and len(alike) == 1:
        naming = alike
    names: dict[Any, str] = {}
    for title in reversed(naming):  # so that the best title comes last, and wins
        names |= {label: name for label, name in columns[title].items() if not is_missing(name)}
    return names


def _with_table(parsed: Parsed, found: VertexRows, vertices: Vertices) -> Parsed:
    columns, attributes = _columns_of(found, vertices), dict(parsed.attributes or {})
    for title, own in columns.items():
        earlier = attributes.get(title, {})
        if changed := sum(earlier.get(label, text) != text for label, text in own.items()):
            found.source.note(f"earlier values of {title!r} replaced: {changed:,}")
        attributes[title] = earlier | own
    names = names_of(parsed) | _names_in(columns)
    return parsed._replace(names=list(map(names.get, vertices.labels)), attributes=attributes)


def _labelled_by(parsed: Parsed, label: str, found: VertexRows) -> Parsed:
    """Label the vertices by an attribute. Their ids become their names."""
    attributes, ids = parsed.attributes or {}, parsed.labels.tolist()
    titles = [title for title in attributes if title.lower() == label.lower()]
    if not titles and label.lower() in ("id", found.title(found.id_column).lower()):
        return parsed
    if not titles:
        raise InputError(f"--label: {unknown_attribute('vertices', label, attributes)}")
    title = label if label in titles else titles[0]
    texts = [attributes[title].get(own, "") for own in ids]
    values = [None if is_missing(text) else text for text in texts]
    labels = distinct_labels(found.source, title, values, ids)
    new = dict(zip(ids, labels.tolist(), strict=True))
    moved = {
        name: {new[own]: text for own, text in column.items() if own in new}
        for name, column in attributes.items()
    }
    return parsed._replace(labels=labels, names=list(map(str, ids)), attributes=moved)


def with_vertex_tables(
    parsed: Parsed, paths: Sequence[PathLike], hints: Hints, label: str | None
) -> Parsed:
    """Add each column of these tables as an attribute. They add no vertex to the graph.

    `label` names the attribute to label the vertices by, which the graph's own file may have had.
    """
    had_label = any(title.lower() == str(label).lower() for title in parsed.attributes or {})
    titles = set()
    for path in paths:
        vertices = Vertices(parsed.labels.tolist(), names_of(parsed))
        found = _read(path, vertices, hints, is_of_weights=False)
        parsed = _with_table(parsed, found, vertices)
        titles.add(found.title(found.id_column).lower())
    for name in hints.ids:
        if str(name).lower() not in titles and not str(name).isdecimal():
            raise InputError(f"--node-id {name}: no table of vertices has its ids in such a column")
    if label is None or had_label:
        return parsed
    return _labelled_by(parsed, label, found)


def _weight_column(found: VertexRows) -> int:
    """Find the only column beside the ids, or else the only one that has numbers."""
    if found.header is None:
        for line, cells in (row for row in found.rows if len(row.cells) > 2):
            problem = f"expected a vertex and its weight, but found {excerpt(' '.join(cells))}"
            raise found.source.error(line, f"{problem}; --nodes reads a wider table")
        return 1
    others = [at for at, title in enumerate(found.header.cells) if title and at != found.id_column]
    numeric = [at for at in others if any(is_number(row.cell(at)) for row in found.rows)]
    for columns in (others, numeric):
        if len(columns) == 1:
            return columns[0]
    if not others:
        raise found.source.error(found.header.line, "it has no column of weights beside the ids")
    titles = ", ".join(found.title(at) for at in numeric or others)
    problem = f"it is not clear which column has the weights (it has {titles})"
    advice = f"pass --nodes {found.source.name} --weights COLUMN"
    raise found.source.error(found.header.line, f"{problem}; {advice}")


def read_weights(path: PathLike, vertices: Vertices, hints: Hints) -> dict[Any, str]:
    """Read a table of vertices that has only their weights, as it writes them."""
    found = _read(path, vertices, hints, is_of_weights=True)
    column = _weight_column(found)
    if found.header:
        found.source.note(f"the weights are in column {column + 1} ({found.title(column)!r})")

    def error_at(cell: str, problem: str) -> InputError:
        line = next(row.line for row in found.rows if row.cell(column) == cell)
        return found.source.error(line, problem)

    refuse_doubtful_number([row.cell(column) for row in found.rows], "weight", error_at)
    return {label: row.cell(column) for label, row in rows_by_vertex(found, vertices).items()}
