"""Some columns of a whole table, with each distinct text held once."""

import itertools
import re
from array import array
from typing import NamedTuple

import numpy as np

from vc.algorithms.network import Array
from vc.io.graph_text import text_array
from vc.io.tables.numbering import Numbering
from vc.io.tables.rows import BLANKS, COMMENT_MARKS, Table
from vc.io.tables.splitting import COMMENT, IRREGULAR, Block, Syntax, split_rows

_BLOCK_ROWS = 1 << 13
_MOST_COLUMNS = 1 << 20
_OTHER_BLANK = re.compile(r"[^\S \t\n]")


class Cells(NamedTuple):
    texts: list[str]  # a cell that is not there is ""
    codes: Array  # (row, column): positions in `texts`
    widths: Array  # of each row
    lines: Array


def _by_python(table: Table, first_line: int, columns: tuple[int, ...]) -> Cells:
    numbers: dict[str, int] = {}
    codes, widths, lines = array("I"), array("I"), array("I")
    for line, cells in itertools.dropwhile(lambda row: row.line < first_line, table.rows()):
        for column in columns:
            codes.append(
                numbers.setdefault(cells[column] if column < len(cells) else "", len(numbers))
            )
        widths.append(len(cells))
        lines.append(line)
    shaped = np.asarray(codes, np.uint32).reshape(-1, len(columns))
    return Cells(list(numbers), shaped, np.asarray(widths), np.asarray(lines))


def _syntax(table: Table, columns: tuple[int, ...]) -> Syntax:
    is_mark, slot_of = np.zeros(256, bool), np.full(max(columns) + 1, -1)
    is_mark[[ord(mark) for mark in table.comment_marks if len(mark) == 1]] = True
    slot_of[list(columns)] = range(len(columns))
    return Syntax(ord(table.delimiter), is_mark, table.comment_marks == COMMENT_MARKS, slot_of)


def _tidied(table: Table, listed: str, cells: Cells) -> Cells | None:
    """Do to each distinct text what the kernel leaves out, and merge those that become equal."""
    if "" in cells.texts and "\xa0".encode() in table.source.data:
        return None  # Python would take a row with only such spaces for an empty one
    has_other_blanks = bool(_OTHER_BLANK.search(listed))
    if not (has_other_blanks or '"' in listed):
        return cells
    texts = [text[1:-1].replace('""', '"') if text[:1] == '"' else text for text in cells.texts]
    if table.delimiter != BLANKS:
        texts = list(map(str.strip, texts))
    if has_other_blanks and (table.delimiter == BLANKS or texts.count("") > ("" in cells.texts)):
        return None  # Python would count other cells
    numbers = {text: at for at, text in enumerate(dict.fromkeys(texts))}
    merged = np.array([numbers[text] for text in texts], np.uint32)
    return cells._replace(texts=list(numbers), codes=merged[cells.codes])


def _by_kernel(table: Table, first_line: int, columns: tuple[int, ...]) -> Cells | None:
    source, text, syntax = table.source, text_array(table.source.data), _syntax(table, columns)
    spans = np.empty((_BLOCK_ROWS, len(columns), 2), np.int64)
    block = Block(spans, np.empty(_BLOCK_ROWS, np.uint32), np.empty(_BLOCK_ROWS, np.uint32))
    numbering, parts = Numbering(text), []
    at, line = source.start_of(first_line), first_line
    while at < len(text):
        count, at, line = split_rows(text, at, line, syntax, block)
        if count == IRREGULAR:
            return None
        spans, widths, lines = (field[:count] for field in block)
        is_row = widths != COMMENT
        if not is_row.all():
            for number, (start, stop) in zip(lines[~is_row], spans[~is_row, 0], strict=True):
                table.comments[int(number)] = source.data[start:stop].decode().rstrip("\r")
            spans = spans[is_row]
        parts.append((numbering.numbers(spans.reshape(-1, 2)), widths[is_row], lines[is_row]))
    codes, widths, lines = map(np.concatenate, zip(*parts, strict=True))
    listed = numbering.text()
    cells = Cells(listed.split("\n")[:-1], codes.reshape(-1, len(columns)), widths, lines)
    return _tidied(table, listed, cells)


def read_cells(table: Table, first_line: int, columns: tuple[int, ...]) -> Cells:
    is_usual = "".join(table.comment_marks).isascii() and max(columns) < _MOST_COLUMNS
    quick = _by_kernel(table, first_line, columns) if table.source.is_large and is_usual else None
    return quick or _by_python(table, first_line, columns)
