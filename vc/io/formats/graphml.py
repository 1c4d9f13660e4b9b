"""GraphML, through expat. networkx refuses mixed graphs and invents undeclared nodes."""

import re
from array import array
from xml.parsers import expat

import numpy as np

from vc.io.formats.parsed import Parsed, labels_from_text, pairs, usable_names
from vc.io.graph_text import Source
from vc.io.tables.rows import TableOptions


class _Reader:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.parser = expat.ParserCreate("utf-8")
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.CharacterDataHandler = self._text
        self.parser.EntityDeclHandler = self._refuse_entity
        self.numbers: dict[str, int] = {}
        self.undeclared: dict[str, int] = {}  # with the line of the first use
        self.names: dict[str, str] = {}
        self.ends, self.one_way = array("I"), bytearray()
        self.graphs = 0
        self._directed = False
        self._name_key: str | None = None
        self._open: list[tuple[str, dict[str, str]]] = []

    def _fail(self, message: str) -> Exception:
        return self.source.error(self.parser.CurrentLineNumber, message)

    def _refuse_entity(self, *declaration: object) -> None:
        raise self._fail("GraphML has no use for XML entity declarations")

    def _vertex(self, tag: str, attributes: dict[str, str], key: str) -> str:
        if key not in attributes:
            raise self._fail(f"<{tag}> has no {key}")
        if attributes[key] not in self.numbers:
            self.numbers[attributes[key]] = len(self.numbers)
            self.undeclared[attributes[key]] = self.parser.CurrentLineNumber
        return attributes[key]

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        parent = self._open[-1][0] if self._open else None
        self._open.append((tag, attributes))
        if tag == "graph" and parent == "graphml":
            self.graphs += 1
            if self.graphs > 1:
                raise self._fail("a second graph; save each in a file of its own")
            self._directed = attributes.get("edgedefault") == "directed"
        elif tag == "key" and (attributes.get("for"), attributes.get("attr.name")) == (
            "node",
            "name",
        ):
            self._name_key = attributes.get("id")
        elif tag == "node" and parent == "graph":
            if self.undeclared.pop(self._vertex(tag, attributes, "id"), None) is None:
                raise self._fail(f"node {attributes['id']!r} is declared twice")
        elif tag == "edge" and parent == "graph":
            for key in ("source", "target"):
                self.ends.append(self.numbers[self._vertex(tag, attributes, key)])
            directed = attributes.get("directed")
            self.one_way.append(self._directed if directed is None else directed in ("true", "1"))
        elif tag == "hyperedge":
            raise self._fail("hyperedges have no meaning in a graph")

    def _end(self, tag: str) -> None:
        self._open.pop()

    def _text(self, text: str) -> None:
        if self._name_key and self._open[-1][1].get("key") == self._name_key:
            owner = self._open[-2][1].get("id", "")
            self.names[owner] = self.names.get(owner, "") + text


def read_graphml(source: Source, options: TableOptions) -> Parsed:
    reader = _Reader(source)
    # The XML declaration must come first, and moving the blank lines keeps the line numbers.
    data = re.sub(rb"\A(\s+)(<\?xml[^>]*>)", rb"\2\1", source.data)
    try:
        reader.parser.Parse(data, True)
    except expat.ExpatError as error:
        raise source.error(error.lineno, f"bad XML: {expat.ErrorString(error.code)}") from None
    if not reader.graphs:
        raise source.error(None, "this XML is not GraphML: it has no <graphml> with a <graph>")
    for name, line in reader.undeclared.items():
        raise source.error(line, f"an edge leads to {name!r}, which no <node> declares")

    ids = list(reader.numbers)
    names = [reader.names.get(node) for node in ids]
    # igraph makes up the ids n0, n1, ... and keeps the real names in an attribute.
    if all(re.fullmatch(r"n\d+", node) for node in ids) and usable_names(names):
        ids = list(map(str, names))
    return Parsed(pairs(reader.ends), labels_from_text(ids), np.frombuffer(reader.one_way, bool))
