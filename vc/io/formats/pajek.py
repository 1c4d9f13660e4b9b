"""Pajek networks and projects. networkx loses the edges of a file with both *Arcs and *Edges."""

import re
from array import array
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from vc.algorithms.network import Array
from vc.io.decoding import excerpt
from vc.io.formats.declared import POSITION, position
from vc.io.formats.edge_values import as_lengths
from vc.io.formats.parsed import Parsed, from_matrix_entries, labels_from_text, pairs, usable_names
from vc.io.graph_text import Source
from vc.io.options import ReadOptions, picked
from vc.io.tables.integer_pairs import parse_integer_pairs
from vc.io.tables.values import is_infinite, is_number, is_tie

_HEADING = re.compile(rb"\*[ \t]*([A-Za-z]*)(.*)\n?")
_VERTEX = re.compile(r'\s*(\S+)\s*(?:"([^"]*)"|(\S*))')
_RELATION = re.compile(r"\s*\d+\s*:")
_EDGE_SECTIONS = ("arcs", "edges", "arcslist", "edgeslist", "matrix")
_OTHER_OBJECTS = ("partition", "vector", "permutation", "cluster", "hierarchy", "description")


class _Section(NamedTuple):
    kind: str
    words: str  # the rest of its heading
    heading: int  # positions in the file
    start: int
    stop: int


def _sections(source: Source) -> Iterator[_Section]:
    """The first has what stands above any heading."""
    data, at = source.data, 0
    last = _Section("", "", 0, 0, 0)
    while (star := data.find(b"*", at)) >= 0:
        heading = _HEADING.match(data, star)
        assert heading
        line_start, at = data.rfind(b"\n", 0, star) + 1, heading.end()
        if not data[line_start:star].strip():
            yield last._replace(stop=line_start)
            last = _Section(heading[1].decode().lower(), heading[2].decode().strip(), star, at, 0)
    yield last._replace(stop=len(data))


def _lines(source: Source, section: _Section) -> Iterator[tuple[int, str]]:
    for line, text in source.lines(section.start, section.stop):
        if text.lstrip()[:1] not in ("", "%", "#"):
            yield line, text


def _networks(source: Source) -> list[tuple[str, list[_Section]]]:
    """List the networks, each with its title and its sections from *Vertices on."""
    networks: list[tuple[str, list[_Section]]] = []
    title, before, is_open = "", "", False
    for section in _sections(source):
        kind = section.kind
        if kind == "network" or section.start == 0:
            title, is_open = section.words.strip('"'), False
            for line, text in _lines(source, section) if not networks else ():
                raise source.error(line, f"expected '*Vertices N', but found {excerpt(text)}")
        elif kind == "vertices" and before not in _OTHER_OBJECTS[:-1]:
            networks.append((title, [section]))
            title, is_open = "", True
        elif kind in _EDGE_SECTIONS and is_open:
            networks[-1][1].append(section)
        elif kind not in ("vertices", *_OTHER_OBJECTS):
            found = excerpt(f"*{kind} {section.words}".strip())
            raise source.error(source.line_at(section.heading), f"did not expect {found} here")
        before = kind
    if not networks:
        raise source.error(None, "no network: no '*Vertices N' line starts one")
    return networks


def _matrix(source: Source, section: _Section, n: int, first_mode: int) -> Array:
    """Rows may be broken over lines. In a two-mode network they are the first mode's."""
    are_ties = bytearray()
    for line, text in _lines(source, section):
        words = text.split()
        if not all(is_number(word) or is_infinite(word) for word in set(words)):
            raise source.error(line, f"expected a matrix row of numbers, but found {excerpt(text)}")
        are_ties.extend(map(is_tie, words))
    rows, skipped = (first_mode, first_mode) if first_mode and len(are_ties) != n * n else (n, 0)
    if len(are_ties) != rows * (n - skipped):
        problem = f"expected a matrix of {rows:,} × {n - skipped:,}, not {len(are_ties):,} numbers"
        raise source.error(source.line_at(section.heading), problem)
    return np.argwhere(np.frombuffer(are_ties, bool).reshape(rows, n - skipped)) + np.array(
        [0, skipped]
    )


def _listed_edges(source: Source, section: _Section, n: int) -> Array:
    is_list = section.kind.endswith("list")
    if source.is_large and not is_list:
        quick = parse_integer_pairs(source.data, section.start, section.stop, " ")
        if quick is not None and quick.min(initial=1) >= 1 and quick.max(initial=1) <= n:
            return np.subtract(quick, 1, out=quick)
    ends = array("I")
    for line, text in _lines(source, section):
        words = _RELATION.sub("", text, 1).split() if _RELATION.match(text) else text.split()
        if len(words) < 2 - is_list:
            raise source.error(line, f"expected two vertices, but found {excerpt(text)}")
        # In a list, a minus sign marks a negative tie.
        words = [word.removeprefix("-") for word in words] if is_list else words[:2]
        tail, *heads = source.vertex_numbers(line, words, n)
        for head in heads:
            ends.extend((tail, head))
    return pairs(ends)


def _values(source: Source, section: _Section, count: int) -> Array:
    """Give the values of a section's `count` edges. Lists of neighbours have none."""
    if section.kind.endswith("list"):
        return np.full(count, np.nan)
    texts = (text for _, text in _lines(source, section))
    if section.kind == "matrix":
        return as_lengths(word for text in texts for word in text.split() if is_tie(word))
    rows = (text.partition(":")[2] if _RELATION.match(text) else text for text in texts)
    return as_lengths("".join(row.split()[2:3]) for row in rows)


def _names_and_positions(
    source: Source, section: _Section, n: int
) -> tuple[list[str], dict[int, str]]:
    names: dict[int, str] = {}
    positions: dict[int, str] = {}
    for line, text in _lines(source, section):
        vertex = _VERTEX.match(text)
        assert vertex
        (at,) = source.vertex_numbers(line, [vertex[1]], n)
        names[at] = vertex[2] or vertex[3]
        words = text[vertex.end() :].split()
        if len(words) >= 2 and (spot := position(words[0], words[1], y_is_down=True)):
            positions[at] = spot
    listed = [names.get(v) or str(v + 1) for v in range(n)] if any(names.values()) else []
    return listed, positions


def read_pajek(source: Source, options: ReadOptions) -> Parsed:
    networks = _networks(source)
    chosen = picked(source, options, [title for title, _ in networks], "networks")
    vertices, *sections = networks[chosen][1]
    line, words = source.line_at(vertices.heading), vertices.words.split()
    (n,) = source.integers(line, words[:1] or [""])
    source.check_counts(line, n)
    first_mode = int(words[1]) if words[1:] and words[1].isdecimal() and int(words[1]) < n else 0

    parts, one_way = [pairs([])], [np.zeros(0, bool)]
    for section in sections:
        is_matrix = section.kind == "matrix"
        ends = (
            _matrix(source, section, n, first_mode)
            if is_matrix
            else _listed_edges(source, section, n)
        )
        parts.append(ends.astype(np.uint32))
        is_two_way = section.kind.startswith("edges") or (is_matrix and first_mode > 0)
        one_way.append(np.full(len(ends), not is_two_way))
    relations = {s.words.split()[0] for s in sections if s.words.startswith(":")}
    if len(relations) > 1:
        source.note(f"its {len(relations)} relations are read as one")

    parsed = Parsed(np.concatenate(parts), np.arange(1, n + 1), np.concatenate(one_way))
    if not first_mode and all(section.kind == "matrix" for section in sections):
        parsed = from_matrix_entries(parsed.ends, parsed.labels)
    if options.length is not None:
        values = (
            _values(source, s, len(part)) for s, part in zip(sections, parts[1:], strict=True)
        )
        parsed = parsed._replace(lengths=np.concatenate([np.empty(0), *values]))
    names, positions = _names_and_positions(source, vertices, n)
    if names and usable_names(names):
        parsed = parsed._replace(labels=labels_from_text(names))
    elif names:
        source.note("some vertices share a name, so their numbers are used")
        parsed = parsed._replace(names=names)
    if positions:
        labels = parsed.labels[list(positions)].tolist()
        by_label = dict(zip(labels, positions.values(), strict=True))
        parsed = parsed._replace(attributes={POSITION: by_label})
    return parsed
