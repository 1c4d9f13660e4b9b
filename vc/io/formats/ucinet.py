"""UCINET's DL: a header of keywords and labels, then matrices, edge lists or node lists."""

import itertools
import re
from collections import Counter
from dataclasses import dataclass, field

import numpy as np

from vc.io.decoding import excerpt
from vc.io.formats.edge_values import as_lengths
from vc.io.formats.parsed import (
    Parsed,
    counted_from_one,
    from_matrix_entries,
    labels_from_text,
    pairs,
    two_mode_labels,
)
from vc.io.graph_text import Source
from vc.io.options import ReadOptions, picked
from vc.io.tables.values import is_number, is_tie, is_value, number

_WORD = re.compile(r""""([^"\n]*)"|'([^'\n]*)'(?![^\s,])|([^\s,]+)""")
_OWNER = r"(row|col(?:umn)?|level|matrix)?\s*"
_LABELS = re.compile(rf"(?i)\b{_OWNER}labels\s*+(?::|=?\s*(embedded):?)")
_SETTING = re.compile(r"(?i)\b(n[rcm]?|format|diagonal)(?:\s*+=|\s)\s*+(\w+)")
_LAYOUTS = {
    **dict.fromkeys(("fullmatrix", "fm", "full"), "fullmatrix"),
    **dict.fromkeys(("upperhalf", "uh"), "upperhalf"),
    **dict.fromkeys(("lowerhalf", "lh"), "lowerhalf"),
    **dict.fromkeys(("edgelist", "edgelist1", "el1"), "edgelist1"),
    **dict.fromkeys(("edgelist2", "el2"), "edgelist2"),
    **dict.fromkeys(("nodelist", "nodelist1", "nl1"), "nodelist1"),
    **dict.fromkeys(("nodelist1b", "nl1b"), "countedlist1"),
    **dict.fromkeys(("nodelist2", "nl2"), "nodelist2"),
}
_MISSING = 1e37  # UCINET's code is 1e38


def _words(text: str) -> list[str]:
    return ["".join(parts) for parts in _WORD.findall(text)]


@dataclass
class _Side:
    """The rows or the columns."""

    size: int
    is_embedded: bool = False
    numbers: dict[str, int] = field(default_factory=dict)  # by label
    ignores_case: bool = True

    def __post_init__(self) -> None:
        self.spellings = set(self.numbers)
        self._by_folded = {label.casefold(): label for label in reversed(self.numbers)}

    def spelt(self, word: str) -> str:
        is_known = word in self.numbers or not self.ignores_case
        return word if is_known else self._by_folded.get(word.casefold(), word)

    @property
    def needs_case(self) -> bool:
        """UCINET ignores case. Another program may not, and then has counted each spelling."""
        return self.is_embedded and len(self.numbers) < len(self.spellings) == self.size

    def number(self, source: Source, line: int | None, word: str) -> int:
        self.spellings.add(word)
        word = self.spelt(word)
        self._by_folded.setdefault(word.casefold(), word)
        if self.is_embedded or (word in self.numbers and not word.isdecimal()):
            if self.numbers.setdefault(word, len(self.numbers)) >= self.size:
                raise source.error(line, f"{word!r} is one more than the header's {self.size:,}")
            return self.numbers[word]
        return source.vertex_numbers(line or 0, [word], self.size)[0]

    def labels(self) -> list[str]:
        """Vertices that no line names have no edge, and get their numbers."""
        unnamed = counted_from_one(self.size)[len(self.numbers) :]
        return [*self.numbers, *(f"#{at}" if at in self.numbers else at for at in unnamed)]


class _Header:
    def __init__(self, source: Source, text: str, ignores_case: bool) -> None:
        first, *sections = _LABELS.split(text)
        self._source, self._ignores_case = source, ignores_case
        self._listed: dict[str, str] = {}
        self._embedded: set[str] = set()
        for owner, embedded, rest in zip(*[iter(sections)] * 3, strict=True):
            owner = (owner or "").lower().replace("column", "col").replace("matrix", "level")
            if embedded:
                self._embedded.add(owner)
                first += f" {rest}"
            else:
                self._listed[owner], *later = re.split(r"(?im)^(?=[ \t]*(?:format|nm)\s*=)", rest)
                first += " ".join(later)
        settings = {key.lower(): value.lower() for key, value in _SETTING.findall(first)}
        if settings.get("format", "fm") not in _LAYOUTS:
            raise source.error(None, f"the DL format {settings['format']!r} is not read")
        self.layout = _LAYOUTS[settings.get("format", "fm")]
        self.has_diagonal = not re.search(r"(?i)diagonal\s*+=?\s*(absent|no)", first)
        sizes = [settings.get(key, settings.get("n", "")) for key in ("nr", "nc")]
        if not all(sizes):
            raise source.error(1, "the DL header has neither N= nor NR= and NC=")
        rows, columns, self.count = source.integers(1, [*sizes, settings.get("nm", "1")])
        source.check_counts(1, max(rows, columns), self.count)
        if self.count > len(source.data):
            raise source.error(
                1, f"the header promises NM={self.count}, which no such file can hold"
            )
        self.rows, self.columns = self._side("row", rows), self._side("col", columns)
        is_named_alike = self.rows.numbers and self.rows.numbers == self.columns.numbers
        self.is_two_mode = self.layout.endswith("2") or (
            "nr" in settings and not self.layout.endswith("1") and not is_named_alike
        )
        if self.layout.endswith("1"):
            self.columns = self.rows

    def labels(self, owner: str, count: int) -> list[str]:
        text = self._listed.get(owner, self._listed.get("", "") if owner != "level" else "")
        lines = [line.strip(' \t\r",') for line in text.split("\n") if line.strip()]
        for labels in (_words(text), lines):
            if len(labels) in (0, count):
                return labels
        raise self._source.error(None, f"{len(_words(text)):,} labels are listed for {count:,}")

    def _side(self, owner: str, size: int) -> _Side:
        labels = self.labels(owner, size)
        if len(set(labels)) < len(labels):
            if owner == "row" or self._listed.keys() & {"row", "col"}:  # else it was just said
                self._source.note("some vertices share a label, so theirs have their number added")
            uses = Counter(labels)
            labels = [f"{x} ({at})" if uses[x] > 1 else x for at, x in enumerate(labels, 1)]
        numbers = {label: at for at, label in enumerate(labels)}
        return _Side(size, bool(self._embedded & {"", owner}), numbers, self._ignores_case)


@dataclass
class _Edges:
    """The chosen matrix's edges, and their values if those are wanted."""

    chosen: int
    values: list[str] | None
    ends: list[int] = field(default_factory=list)

    def add(self, tail: int, heads: list[int], value: str = "") -> None:
        self.ends += [end for head in heads for end in (tail, head)]
        if self.values is not None:
            self.values += [value] * len(heads)


def _is_tie(source: Source, line: int | None, word: str) -> bool:
    if not is_value(word):
        raise source.error(line, f"expected a number, but found {excerpt(word)}")
    return is_tie(word) and not (is_number(word) and number(word) > _MISSING)


def _from_lists(source: Source, header: _Header, start: int, edges: _Edges) -> None:
    matrix, last = 0, 0
    for line, text in source.lines(start):
        words = _words(text)
        if words in (["!"], ["|"]):
            matrix += 1
        elif words:
            counts, value = matrix == edges.chosen, ""
            if header.layout.startswith("edge") and len(words) > 2:
                words, value = words[:2], " ".join(words[2:])
                counts &= _is_tie(source, line, value)
            tail = header.rows.number(source, line, words[0])
            heads = [header.columns.number(source, line, word) for word in words[1:]]
            if counts:
                edges.add(tail, heads, value)
            last = matrix
    if not last < header.count <= matrix + 1:
        raise source.error(None, f"the header promises NM={header.count}, but there are {last + 1}")


def _from_counted_lists(source: Source, header: _Header, start: int, edges: _Edges) -> None:
    """Read lists in which each row gives the number of its neighbours, and then those."""
    side = header.rows
    if side.is_embedded and len(side.numbers) < side.size:
        raise source.error(None, "nodelist1b names no rows, so its labels cannot be embedded")
    words = ((line, w) for line, text in source.lines(start) for w in _words(text) if w not in "!|")
    for row in range(header.count * side.size):
        matrix, tail = divmod(row, side.size)
        line, word = next(words, (0, "-1"))
        (count,) = source.integers(line, [word])
        heads = [side.number(source, *head) for head in itertools.islice(words, max(count, 0))]
        if len(heads) != count:
            raise source.error(line, f"the list of vertex {tail + 1} is missing or cut short")
        if matrix == edges.chosen:
            edges.add(tail, heads)
    for line, _ in words:
        raise source.error(line, f"there are more lists than the header's {side.size:,}")


def _from_matrices(source: Source, header: _Header, start: int, edges: _Edges) -> None:
    rows, columns = header.rows, header.columns
    words = [word for word in _words(source.data[start:].decode()) if word != "!"]
    halved = rows.size * (rows.size + 1) // 2
    cells = rows.size * columns.size if header.layout == "fullmatrix" else halved
    cells -= 0 if header.has_diagonal else rows.size
    each = cells + rows.size * rows.is_embedded + columns.size * columns.is_embedded
    if len(words) != each * header.count:
        problem = (
            f"the header promises {each * header.count:,} entries, but there are {len(words):,}"
        )
        raise source.error(source.line_at(start), problem)
    pending = iter(words[edges.chosen * each :])
    heads = list(range(columns.size))
    if columns.is_embedded:
        heads = [columns.number(source, None, next(pending)) for _ in heads]
    for row in range(rows.size):
        tail = rows.number(source, None, next(pending)) if rows.is_embedded else row
        first = row if header.layout == "upperhalf" else 0
        for column in range(first, row + 1 if header.layout == "lowerhalf" else columns.size):
            has_cell = header.has_diagonal or column != row
            if has_cell and _is_tie(source, None, value := next(pending)):
                edges.add(tail, [heads[column]], value)


def read_dl(source: Source, options: ReadOptions, ignores_case: bool = True) -> Parsed:
    data = re.search(rb"(?i)\bdata\s*:", source.data)
    if data is None:
        raise source.error(None, "this DL file has no 'DATA:'")
    header = _Header(source, source.data[: data.start()].decode(), ignores_case)
    titles = header.labels("level", header.count) or [""] * header.count
    edges = _Edges(
        picked(source, options, titles, "matrices"), None if options.length is None else []
    )
    read = _from_lists if "list" in header.layout else _from_matrices
    read = _from_counted_lists if header.layout == "countedlist1" else read
    read(source, header, data.end(), edges)
    ends, lengths = pairs(edges.ends), None if edges.values is None else as_lengths(edges.values)
    del edges  # makes room
    if header.rows.needs_case or header.columns.needs_case:
        source.note("labels that differ only in case kept apart, as the header counts each")
        return read_dl(source, options, ignores_case=False)

    rows, columns = header.rows.labels(), header.columns.labels()
    respelt = list(map(header.rows.spelt, columns))
    # Rows A, B, C and columns a, b, c of a two-mode matrix are not the same.
    if sorted(respelt) == sorted(rows) and (not header.is_two_mode or max(map(len, rows)) > 1):
        columns = respelt if "list" not in header.layout else columns
    is_alike = header.rows.numbers and header.columns.numbers and set(rows) == set(columns)
    if header.is_two_mode and not (is_alike and "list" not in header.layout):
        ends[:, 1] += len(rows)
        return Parsed(ends, two_mode_labels(source, rows, columns), one_way=False, lengths=lengths)
    if is_alike:  # but perhaps in another order
        position = {label: at for at, label in enumerate(rows)}
        ends[:, 1] = np.array([position[label] for label in columns], np.uint32)[ends[:, 1]]
    labels = labels_from_text(rows if header.rows.numbers else columns)
    if header.layout == "fullmatrix":
        return from_matrix_entries(ends, labels, lengths)
    one_way = False if header.layout.endswith("half") else None
    return Parsed(ends, labels, one_way, lengths=lengths)
