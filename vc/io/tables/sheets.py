"""Workbooks and Parquet files, turned into CSV so that they get all of a table's checks."""

import csv
import io
import zipfile
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from typing import Any

from vc.io.decoding import excerpt
from vc.io.graph_text import Source
from vc.io.options import ReadOptions, picked
from vc.io.tables.titles import usual_pair
from vc.io.tables.values import key_of
from vc.io.unpacking import ZIP
from vc.support.errors import optional_import

_OLD_EXCEL = bytes.fromhex("d0cf11e0a1b11ae1")
_EDGE_SHEETS = ("edges", "edge", "edgelist", "links", "ties", "connections")
_VERTEX_SHEETS = ("nodes", "node", "nodelist", "vertices", "elements")


def _text(cell: Any) -> str:
    if isinstance(cell, float) and cell.is_integer() and abs(cell) < 2**63:
        return str(int(cell))
    if isinstance(cell, bytes):
        text = cell.decode(errors="surrogateescape")
        return text if text.isprintable() else cell.hex()
    return "" if cell is None else " ".join(str(cell).splitlines())


def as_table(
    source: Source, options: ReadOptions, rows: Iterable[Iterable[Any]]
) -> tuple[Source, ReadOptions]:
    """Turn rows into CSV text with one line for each, so that messages give its number."""
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(_text, row) for row in rows)
    data = text.getvalue().encode(errors="backslashreplace")
    return Source(source.name, data), replace(options, delimiter=",", pick=None)


def _usual_sheet(sheets: dict[str, list[list[Any]]], visible: set[str]) -> int:
    """Choose the first visible sheet that is named like edges, or has a header like theirs."""
    ranks = [
        (
            name in visible,
            key_of(name) in _EDGE_SHEETS,
            any(usual_pair(list(map(_text, row))) for row in rows),
        )
        for name, rows in sheets.items()
    ]
    return ranks.index(max(ranks))


def _from_workbook(source: Source, options: ReadOptions) -> tuple[Source, ReadOptions]:
    calamine = optional_import("python_calamine", "Reading a workbook")
    try:
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(source.data))
        sheets = {name: book.get_sheet_by_name(name) for name in book.sheet_names}
        sheets = {name: sheet for name, sheet in sheets.items() if sheet.start is not None}
        if not sheets:
            raise source.error(None, "the workbook is empty")
        shown = calamine.SheetVisibleEnum.Visible
        visible = {sheet.name for sheet in book.sheets_metadata if sheet.visible == shown}
        usual = _usual_sheet({name: s.to_python(nrows=9) for name, s in sheets.items()}, visible)
        if not options.is_of_vertices:
            usual = picked(source, options, list(sheets), "sheets", usual)
        elif named := [at for at, name in enumerate(sheets) if key_of(name) in _VERTEX_SHEETS]:
            usual = named[0]
        else:
            usual = 0
            source.note(f"its first sheet, {excerpt(next(iter(sheets)))}, is read")
        sheet = list(sheets.values())[usual]
        return as_table(source, options, [[]] * sheet.start[0] + sheet.to_python())
    except calamine.CalamineError as error:
        raise source.error(None, f"the workbook cannot be read: {error}") from None


def _writable(arrow: Any, column: Any) -> Any:
    """Arrow writes only some types as CSV."""
    kinds = arrow.types
    kind = column.type.value_type if kinds.is_dictionary(column.type) else column.type
    is_text = kinds.is_string(kind) or kinds.is_large_string(kind) or kinds.is_decimal(kind)
    if is_text or kinds.is_primitive(kind):
        return column
    return arrow.array(map(_text, column.to_pylist()), arrow.large_string())


def _from_parquet(source: Source, options: ReadOptions) -> tuple[Source, ReadOptions]:
    arrow, parquet, arrow_csv = (
        optional_import(name, "Reading Parquet")
        for name in ("pyarrow", "pyarrow.parquet", "pyarrow.csv")
    )
    try:
        table = parquet.ParquetFile(arrow.BufferReader(source.data)).read()
        # pandas stores its index last, and it may name the rows of a matrix.
        index = (table.schema.pandas_metadata or {}).get("index_columns", [])
        order = sorted(table.column_names, key=lambda name: name not in index)
        columns = [_writable(arrow, table[name]) for name in order]
        names = ["" if name.startswith("__index_level_") else name for name in order]
        arrow_csv.write_csv(arrow.table(columns, names), text := io.BytesIO())
    except (arrow.ArrowException, OSError) as error:
        raise source.error(None, f"the Parquet file cannot be read: {error}") from None
    settled = replace(options, delimiter=",", header=True, comments="")
    return Source(source.name, text.getvalue()), settled


def container_of(data: bytes | bytearray) -> str | None:
    if data.startswith(b"PAR1\x15"):
        return "parquet"
    if data.startswith(ZIP):
        with suppress(zipfile.BadZipFile):
            names = zipfile.ZipFile(io.BytesIO(data)).namelist()
            if any(name.startswith("xl/") or name == "content.xml" for name in names):
                return "excel"
    return "excel" if data.startswith(_OLD_EXCEL) else None


def from_container(
    container: str, source: Source, options: ReadOptions
) -> tuple[Source, ReadOptions]:
    return (_from_workbook if container == "excel" else _from_parquet)(source, options)
