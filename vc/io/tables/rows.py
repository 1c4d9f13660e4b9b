"""Splitting text into rows and cells, whatever separates them."""

import copy
import csv
import itertools
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from vc.algorithms.network import Array
from vc.io.graph_text import Source, text_array
from vc.io.options import ReadOptions
from vc.io.tables.values import is_number
from vc.support.errors import InputError

BLANKS = " "  # as a delimiter: any run of spaces and tabs
COMMENT_MARKS = ("#", "%", "//")

_SAMPLE_LINES = 200
_MOST_TITLES = 8
_QUOTED = re.compile(r'"(?:[^"]|"")*"')
_OPENING = re.compile(r'(^|[\t;,|]) *"')
_WORD = re.compile(r"""\s*(?:"((?:[^"]|"")*)"(?!\S)|'([^']*)'(?!\S)|(\S+))""")
_NEXT_LINE = re.compile(rb"\n([^\n]*\n?)")
_NUMERIC_START = re.compile(r"[-+.]?\d|\{")


class Row(NamedTuple):
    line: int
    cells: list[str]  # trimmed, and without empty ones at the end

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


def looks_numeric(cell: str) -> bool:
    """Tell whether a cell starts like a weight, a date or networkx's attributes."""
    return bool(_NUMERIC_START.match(cell))


def _ends_meet(rows: list[list[str]]) -> bool:
    return not {cells[0].strip() for cells in rows}.isdisjoint(cells[1].strip() for cells in rows)


def _is_inside_names(mark: str, lines: list[str]) -> bool:
    """Whether the lines make a network when split at blanks, and none when split at the mark."""
    words, cells = [line.split() for line in lines], [line.split(mark) for line in lines]
    if len(set(map(len, words))) > 1 or len(words[0]) < 2:
        return False
    ends = [end for row in words for end in row[:2]]
    if any(end[0] == mark or end[-1] == mark for end in ends):
        return False
    is_split = min(map(len, cells)) > 1
    if is_split and _ends_meet(cells):
        return False
    is_in_both = is_split and all(mark in end for end in ends)
    has_weights = len(words[0]) == 3 and all(is_number(row[2]) for row in words)
    return _ends_meet(words) or (is_in_both and has_weights)


def _follows_ends(before: str, after: str) -> bool:
    """Whether both ends come before a mark, which is then part of a weight or the like."""
    if re.fullmatch(r"\s*\S+\s+\S+\s+-?\d+", after):
        return False
    is_in_number = re.fullmatch(r"\S+\s+\S+\s+-?\d+", before) and looks_numeric(after.lstrip())
    return bool(is_in_number or re.fullmatch(r"-?\d+\s+-?\d+(\s.*)?|\S+\s+\S+\s+\{.*", before))


def _is_blank_separated(split: list[list[str]], mark: str, lines: list[str]) -> bool:
    # A date such as "2 Jan 2024" can pass for two ends and a weight, but its header cannot.
    as_wide = [line.split(mark) for line in lines if line.count(mark) == len(split[-1]) - 1 > 1]
    return all(_follows_ends(*cells[:2]) for cells in split + as_wide[:1])


def _rare_delimiter(lines: list[str]) -> str | None:
    """Find a mark that all lines have equally often, where the first has no usual one."""
    if len(lines) < 2 or re.search(r"[\t;,| ]", lines[0]):
        return None
    for mark in "#^~":
        if mark in lines[0] and len({line.count(mark) for line in lines}) == 1:
            return mark
    return None


class Table:
    """The rows of a file, without comments and empty rows."""

    def __init__(self, source: Source, options: ReadOptions) -> None:
        self.source = source
        self.comment_marks = COMMENT_MARKS if options.comments is None else tuple(options.comments)
        self.comments: dict[int, str] = {}  # those passed so far, by line
        hint = re.match(rb'"?sep=(.)"?\r?\n', source.data)  # written for Excel
        self._first_line = 2 if hint else 1
        given = options.delimiter or (hint[1].decode() if hint else None)
        given = {"tab": "\t", "\\t": "\t", "space": BLANKS}.get(given or "", given)
        if given is not None and (len(given) != 1 or not given.isascii() or given in '"\r\n'):
            raise InputError(f"the delimiter must be one character, tab or space, not {given!r}")
        self.delimiter = given or self._find_delimiter()

    def _content(self, is_in_cell: Callable[[], bool] = bool) -> Iterator[tuple[int, str]]:
        """Yield the lines that are no comment. Inside a quoted cell, none is."""
        for number, line in itertools.islice(self.source.lines(), self._first_line - 1, None):
            if is_in_cell():
                yield number, line
            elif line.lstrip().startswith(self.comment_marks):
                self.comments[number] = line
            elif line.strip():
                yield number, line

    def _first_lines(self) -> list[tuple[int, str]]:
        """Give a sample of the lines while the delimiter is not known, and so nor are the cells."""
        sample: list[tuple[int, str]] = []
        is_open = False

        def is_in_cell() -> bool:
            return is_open

        for number, line in itertools.islice(self._content(is_in_cell), _SAMPLE_LINES):
            sample.append((number, line))
            if line.count('"') % 2 and (is_open or _OPENING.search(line)):
                is_open = not is_open
        return sample

    def _find_delimiter(self) -> str:
        sample = self._first_lines()
        unquoted = _QUOTED.sub("q", "\n".join(line.strip(" ") for _, line in sample)).split("\n")
        if rare := _rare_delimiter(unquoted):
            return rare
        body = unquoted[min(_MOST_TITLES, len(unquoted) // 2) :]
        is_even = len({len(line.split()) for line in unquoted}) == 1
        body = [line for line in body if re.search(r"[\t;,| ]", line)] or body  # not a lone name
        fitting = {}
        for mark in "\t;,|":
            split = [line.split(mark) for line in body if mark in line.strip()]
            is_usual = 2 * len(split) > len(body) and not _is_blank_separated(split, mark, unquoted)
            if is_usual and (
                mark == "\t" or not _is_inside_names(mark, unquoted if is_even else body)
            ):
                fitting[mark] = "".join(cells[0] + cells[1] for cells in split)
        if "\t" in fitting:
            # Tabs may be mixed with spaces, or doubled to line the columns up.
            words = set(" ".join(body).split())
            edges = [line.strip() for line in unquoted if words.intersection(line.split()[:2])]
            untidy = any("\t" not in line or "\t\t" in line for line in edges)
            even = len({len(line.split()) for line in body}) == 1
            return BLANKS if untidy and even and " " not in fitting["\t"] else "\t"
        clean = [mark for mark, ends in fitting.items() if not set(ends) & set(fitting)]
        if len(fitting) > 1 and len(clean) != 1:
            choices = " or ".join(map(repr, fitting))
            message = f"the columns could be separated by {choices}; choose with --delimiter"
            raise self.source.error(sample[0][0], message)
        return next(iter(clean or fitting), BLANKS)

    def _blank_separated(self) -> Iterator[Row]:
        for number, line in self._content():
            cells: list[str] = []
            for double, single, bare in _WORD.findall(line.rstrip()):
                if len(cells) >= 2 and bare.startswith(self.comment_marks):
                    break
                if bare.startswith('"') and len(cells) < 2:
                    raise self.source.error(number, "a quotation mark is not closed")
                cells.append(bare or single or double.replace('""', '"'))
            yield Row(number, cells)

    def _delimited(self) -> Iterator[Row]:
        starts: list[int] = []

        def feed() -> Iterator[str]:
            for number, line in self._content(lambda: bool(starts)):
                starts.append(number)
                yield line + "\n"

        # Strictness catches an open quote, but would refuse spaces after a closed one.
        trim = re.compile(rf'" +(?={re.escape(self.delimiter)}|\n)')
        lines = (trim.sub('"', line) if '" ' in line else line for line in feed())
        reader = csv.reader(lines, delimiter=self.delimiter, skipinitialspace=True, strict=True)
        try:
            for cells in reader:
                yield Row(starts[0], [cell.strip() for cell in cells])
                starts.clear()
        except csv.Error as error:
            raise self.source.error(starts[0], f"bad quotation marks ({error})") from None

    def rows(self) -> Iterator[Row]:
        for row in self._blank_separated() if self.delimiter == BLANKS else self._delimited():
            while row.cells and not row.cells[-1]:
                row.cells.pop()
            if row.cells:
                yield row

    def are_quoted(self, lines: Array, column: int) -> list[bool]:
        """Tell for the rows that start in these lines whether a cell is in quotation marks."""
        data, mark = self.source.data, re.escape(self.delimiter)
        if b'"' not in data:
            return [False] * len(lines)
        if self.delimiter == BLANKS:
            before = rf'\s*(?>(?:{_QUOTED.pattern}|\S+)\s+){{{column}}}"'
        else:
            before = rf'(?> *{_QUOTED.pattern} *{mark}|[^{mark}\n]*{mark}){{{column}}} *"'
        pattern = re.compile(before.encode())
        starts = np.append(0, np.flatnonzero(text_array(data) == ord("\n")) + 1)
        return [bool(pattern.match(data, start)) for start in starts[lines - 1].tolist()]

    def spread_rows(self, after: int, count: int) -> list[Row]:
        """Sample rows at even spaces below a line, since a sorted file's start is not typical."""
        data, start = self.source.data, self.source.start_of(after)
        places = range(start, len(data), max((len(data) - start) // count, 1))
        lines = (_NEXT_LINE.search(data, place) for place in places)
        part = copy.copy(self)
        text = b"".join({line.start(): line[1] for line in lines if line}.values())
        part.source, part.comments, part._first_line = Source(self.source.name, text), {}, 1
        with suppress(InputError):  # some line began inside a quoted cell
            return list(part.rows())
        return []
