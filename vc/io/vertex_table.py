"""The table of vertices that comes beside a table of edges: their names, weights and places."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

from vc.graph import Details
from vc.io.decoding import decoded, excerpt, load_bytes
from vc.io.detection import is_json, unwrap
from vc.io.formats.declared import NAMING
from vc.io.formats.json_graph import rows_of_json
from vc.io.graph_text import Source
from vc.io.options import ReadOptions
from vc.io.tables.rows import BLANKS, Row, Table
from vc.io.tables.sheets import container_of, from_container
from vc.io.tables.values import is_missing, is_number, is_word, key_of, plain
from vc.support.errors import InputError
from vc.support.files import PathLike

_SHEETS = ("nodes", "vertices", "elements")
_SAMPLE_ROWS = 200


def _load(path: PathLike, encoding: str | None) -> Table:
    name, content = load_bytes(path)
    options = ReadOptions()
    if container := container_of(content):
        for sheet in _SHEETS if container == "excel" else ():
            with suppress(InputError):
                picked = replace(options, pick=sheet)
                return Table(*from_container(container, Source(name, content), picked))
        return Table(*from_container(container, Source(name, content), options))
    source = Source(**vars(decoded(name, content, encoding)))
    unwrap(source)
    records = rows_of_json(source, options) if is_json(source) else None
    return Table(*(records or (source, options)))


def _label_in(cell: str, labels: dict[str, Any]) -> Any:
    """Give the vertex that a cell stands for, or None. Spreadsheets write 7 as 7.0."""
    return labels.get(cell, labels.get(plain(cell)) if is_number(cell) else None)


def _id_column(source: Source, rows: list[Row], labels: dict[str, Any]) -> int:
    """Choose the column that holds the most vertices; of several, one that is titled as ids."""

    def merit(column: int) -> tuple[int, bool, bool]:
        found = {_label_in(row.cell(column), labels) for row in rows} - {None}
        title = key_of(rows[0].cell(column))
        return len(found), title.endswith("id"), title not in ("", "index", "unnamed0")

    merits = [merit(at) for at in range(max(len(row.cells) for row in rows[:_SAMPLE_ROWS]))]
    if max(merits)[0] == 0:
        example = excerpt(next(iter(labels), ""))
        raise source.error(None, f"no column holds the graph's vertices, which look like {example}")
    return merits.index(max(merits))


def _header_position(rows: list[Row], id_column: int, labels: dict[str, Any]) -> int | None:
    """Find the header: of the rows of words above the first vertex, the first of the fullest."""
    fullness = []
    for row in rows[:_SAMPLE_ROWS]:
        if _label_in(row.cell(id_column), labels) is not None or is_number(row.cell(id_column)):
            break
        fullness.append(sum(map(is_word, set(row.cells) - {""})))
    return fullness.index(max(fullness)) if fullness else None


def _commented_titles(table: Table, first: Row) -> list[str]:
    above = [text for line, text in table.comments.items() if line < first.line]
    text = above[-1].lstrip("#%/~ ") if above else ""
    titles = text.split() if table.delimiter == BLANKS else text.split(table.delimiter)
    return [title.strip() for title in titles] if len(titles) == len(first.cells) else []


def _made_up_titles(source: Source, first: Row, id_column: int) -> list[str]:
    """Call columns by their positions, but for the first of words and a lone pair of numbers."""
    titles = [str(at + 1) for at in range(len(first.cells))]
    others = [at for at in range(len(titles)) if at != id_column]
    numbers = [at for at in others if is_number(first.cells[at])]
    for at in [at for at in others if is_word(first.cells[at])][:1]:
        titles[at] = "name"
    if len(numbers) == 2:
        titles[numbers[0]], titles[numbers[1]] = "x", "y"
    source.note(f"it has no header, so its columns are called {', '.join(titles)}")
    return titles


def _rows_by_vertex(
    source: Source, rows: list[Row], id_column: int, labels: dict[str, Any]
) -> dict[Any, Row]:
    described: dict[Any, Row] = {}
    strangers = []
    for row in rows:
        label = _label_in(row.cell(id_column), labels)
        if label is None:
            strangers.append(row.cell(id_column))
        elif described.setdefault(label, row).cells != row.cells:
            raise source.error(row.line, f"vertex {label!r} has a second row, which differs")
    if strangers:
        example = excerpt(strangers[0])
        source.note(
            f"rows for vertices that the graph lacks: {len(strangers):,}, such as {example}"
        )
    if lacking := [label for label in labels.values() if label not in described]:
        source.note(f"vertices that have no row: {len(lacking):,}, such as {lacking[0]!r}")
    return described


def with_vertex_table(
    details: Details, vertices: list[Any], path: PathLike, encoding: str | None
) -> Details:
    """Add each column of a table of vertices as an attribute. It adds no vertex to the graph."""
    table = _load(path, encoding)
    source, rows = table.source, list(table.rows())
    if not rows:
        raise source.error(None, "the table of vertices has no rows")
    labels = {str(label): label for label in vertices}
    id_column = _id_column(source, rows, labels)
    header = _header_position(rows, id_column, labels)
    if header is None:
        titles = _commented_titles(table, rows[0]) or _made_up_titles(source, rows[0], id_column)
    else:
        titles, rows = rows[header].cells, rows[header + 1 :]
    title = "".join(titles[id_column : id_column + 1])
    source.note(f"the vertices are in column {id_column + 1} ({excerpt(title)})")

    described = _rows_by_vertex(source, rows, id_column, labels)
    attributes = dict(details.attributes)
    for column, title in enumerate(titles):
        if title and column != id_column:
            own = {label: row.cell(column) for label, row in described.items() if row.cell(column)}
            attributes[title] = attributes.get(title, {}) | own
    names = dict(details.names)
    naming = [title for name in NAMING for title in titles if title.lower() == name]
    for title in reversed(naming):  # so that the best title comes last, and wins
        for label, name in attributes.get(title, {}).items():
            if not is_missing(name) and name != str(label):
                names[label] = name
    return details._replace(names=names, attributes=attributes)
