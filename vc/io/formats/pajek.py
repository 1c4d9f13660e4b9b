"""Pajek networks. networkx loses the edges of a file with both *Arcs and *Edges."""

import re
from array import array

import numpy as np

from vc.io.decoding import excerpt
from vc.io.formats.parsed import Parsed, labels_from_text, pairs, usable_names
from vc.io.graph_text import Source
from vc.io.tables.rows import TableOptions

_VERTEX = re.compile(r'\s*(\S+)\s*(?:"([^"]*)"|(\S*))')
_EDGE_SECTIONS = ("arcs", "edges", "arcslist", "edgeslist", "matrix")
_AFTER_NETWORK = ("partition", "vector", "permutation", "cluster", "hierarchy")


def _heads(source: Source, line: int, section: str, words: list[str], n: int) -> list[int]:
    """The vertices that one line of an edge section leads to."""
    if section == "matrix":
        if len(words) != n or not all(re.fullmatch(r"-?\d*\.?\d+", word) for word in words):
            raise source.error(line, f"expected a matrix row of {n} numbers")
        return [head for head, word in enumerate(words) if float(word)]
    if section.endswith("list"):
        return source.vertex_numbers(line, words[1:], n)
    if len(words) < 2:
        raise source.error(line, f"expected two vertices, but found {excerpt(words[0])}")
    return source.vertex_numbers(line, words[1:2], n)


def read_pajek(source: Source, options: TableOptions) -> Parsed:
    n, section, row = -1, "", 0
    names: dict[int, str] = {}
    ends, one_way = array("I"), bytearray()
    for line, text in source.lines():
        words = text.split()
        if not words or words[0][0] in "%#":
            continue
        if words[0][0] == "*":
            section, row = words[0][1:].lower(), 0
            if section in _AFTER_NETWORK:
                break
            if section == "vertices" and n < 0 and len(words) > 1:
                (n,) = source.integers(line, words[1:2])
                source.check_counts(line, n)
            elif section not in (_EDGE_SECTIONS if n >= 0 else ("network",)):
                raise source.error(line, f"did not expect {excerpt(text)} here")
        elif section == "vertices" and (vertex := _VERTEX.match(text)):
            (number,) = source.vertex_numbers(line, [vertex[1]], n)
            names[number] = vertex[2] or vertex[3]
        elif section in _EDGE_SECTIONS:
            row += 1
            (tail,) = source.vertex_numbers(
                line, [str(row) if section == "matrix" else words[0]], n
            )
            for head in _heads(source, line, section, words, n):
                ends.extend((tail, head))
                one_way.append(not section.startswith("edges"))
        else:
            raise source.error(line, f"expected '*Vertices N', but found {excerpt(text)}")
    if n < 0:
        raise source.error(None, "no '*Vertices N' line")

    labels = np.arange(1, n + 1)
    if any(names.values()):
        listed = [names.get(vertex) or str(vertex + 1) for vertex in range(n)]
        if usable_names(listed):
            labels = labels_from_text(listed)
        else:
            source.note("some vertices share a name, so their numbers are used")
    return Parsed(pairs(ends), labels, np.frombuffer(one_way, bool))
