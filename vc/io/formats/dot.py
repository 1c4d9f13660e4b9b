"""Graphviz's DOT. Through pydot, networkx loses the edges inside subgraphs."""

import itertools
import re
from array import array
from collections.abc import Iterator
from typing import NamedTuple

from vc.io.decoding import excerpt
from vc.io.formats.declared import Attributes
from vc.io.formats.edge_values import NamedValues
from vc.io.formats.parsed import Parsed, labels_from_text, pairs
from vc.io.graph_text import MAX_DEPTH, Source
from vc.io.options import ReadOptions, picked
from vc.support.errors import InputError

_TOKEN = re.compile(
    r"(?>\s+|//.*|#.*|/\*(?s:.*?)\*/)*"
    r'(?:"(?P<quoted>(?>[^"\\]+|\\(?s:.))*)"|(?P<mark>--|->|[][{}=;,:+<])'
    r"|(?P<word>[A-Za-z_\x80-\U0010ffff][\w\x80-\U0010ffff]*|-?(?>\.\d+|\d+\.?\d*)(?![\w.]))"
    r"|(?P<other>\S*))"
)
_KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}
_ANGLES = re.compile("[<>]")
_ID, _END = "a name", "the end of the file"


class _Token(NamedTuple):
    kind: str  # _ID, _END, a keyword, a mark, or what cannot be read
    text: str
    position: int


def _tokens(text: str) -> Iterator[_Token]:
    position = 0
    while (match := _TOKEN.match(text, position)) and match.lastgroup:
        group, position = match.lastgroup, match.end()
        found, start = match[group], match.start(group)
        if group == "quoted":
            yield _Token(_ID, re.sub(r'\\\r?\n|\\(")|(\\\\)', r"\1\2", found), start)
        elif group == "word":
            yield _Token(found.lower() if found.lower() in _KEYWORDS else _ID, found, start)
        elif found == "<":  # an HTML string, to its matching >
            depth = 1
            while depth and (angle := _ANGLES.search(text, position)):
                depth, position = depth + (1 if angle[0] == "<" else -1), angle.end()
            yield _Token("<" if depth else _ID, text[start + 1 : position - 1], start)
        else:
            yield _Token(found or _END, found, start)


class _Graph:
    def __init__(self, title: str, is_directed: bool, options: ReadOptions) -> None:
        self.title, self.is_directed, self.attributes = title, is_directed, Attributes(options)
        self.numbers: dict[str, int] = {}
        self.subgraphs: dict[str, dict[int, None]] = {}
        self.ends = array("I")
        self.defaults: dict[str, str] = {}  # for the nodes that the present subgraph adds
        self.edge_defaults: dict[str, str] = {}
        self.values = None if options.length is None else NamedValues(options.length)

    def describe(self, vertex: int, attributes: dict[str, str]) -> None:
        for key, value in attributes.items():
            is_drawing = "\\N" in value or "</" in value
            self.attributes.put(vertex, key, None if is_drawing else value.replace("\\n", " "))

    def number(self, name: str) -> int:
        if name not in self.numbers:
            self.numbers[name] = len(self.numbers)
            self.describe(self.numbers[name], self.defaults)
        return self.numbers[name]


class _Parser:
    def __init__(self, source: Source, options: ReadOptions) -> None:
        self._source, self._options, self._text = source, options, source.data.decode()
        self._tokens = _tokens(self._text)
        self._next = next(self._tokens)

    def _line(self) -> int:
        return self._text.count("\n", 0, self._next.position) + 1

    def _unexpected(self, wanted: str) -> InputError:
        found = _END if self._next.kind == _END else excerpt(self._next.text)
        return self._source.error(self._line(), f"bad DOT: expected {wanted}, but found {found}")

    def _takes(self, *kinds: str) -> bool:
        if is_there := self._next.kind in kinds:
            self._next = next(self._tokens)
        return is_there

    def _expect(self, kind: str) -> str:
        text = self._next.text
        if not self._takes(kind):
            raise self._unexpected(kind if kind == _ID else repr(kind))
        return text

    def _name(self) -> str:
        name = self._expect(_ID)
        while self._takes("+"):
            name += self._expect(_ID)
        return name

    def _attributes(self) -> dict[str, str]:
        found = {}
        while self._takes("["):
            while not self._takes("]"):
                key = self._name()
                found[key] = self._name() if self._takes("=") else "true"
                self._takes(",", ";")
        return found

    def _nodes(self, graph: _Graph, name: str) -> list[int]:
        """A list such as a, b:port:n."""
        nodes = []
        while True:
            nodes.append(graph.number(name))
            while self._takes(":"):
                self._name()
            if not self._takes(","):
                return nodes
            name = self._name()

    def _subgraph(self, graph: _Graph, depth: int) -> list[int]:
        if depth > MAX_DEPTH:
            raise self._source.too_deep(self._line())
        members: dict[int, None] = {}
        if self._takes("subgraph") and self._next.kind == _ID:
            members = graph.subgraphs.setdefault(self._name(), members)
        self._expect("{")
        outer_defaults = graph.defaults, graph.edge_defaults
        while not self._takes("}"):
            members.update(dict.fromkeys(self._statement(graph, depth)))
            self._takes(";")
        graph.defaults, graph.edge_defaults = outer_defaults
        return list(members)

    def _statement(self, graph: _Graph, depth: int) -> list[int]:
        """Read one statement, and give the vertices that it names."""
        if self._takes("node"):
            graph.defaults = graph.defaults | self._attributes()
            return []
        if self._takes("edge"):
            graph.edge_defaults = graph.edge_defaults | self._attributes()
            return []
        if self._takes("graph"):
            self._attributes()
            return []
        chain: list[list[int]] = []
        while not chain or self._takes("->" if graph.is_directed else "--"):
            if is_subgraph := self._next.kind in ("subgraph", "{"):
                chain.append(self._subgraph(graph, depth + 1))
                continue
            name = self._name()
            if not chain and self._takes("="):
                self._name()
                return []
            chain.append(self._nodes(graph, name))
        attributes = self._attributes()
        for tails, heads in itertools.pairwise(chain):
            self._source.check_counts(0, 0, len(graph.ends) // 2 + len(tails) * len(heads))
            graph.ends.extend(itertools.chain.from_iterable(itertools.product(tails, heads)))
            if graph.values:
                graph.values.add(graph.edge_defaults | attributes, len(tails) * len(heads))
        if len(chain) == 1 and not is_subgraph:
            for vertex in chain[0]:
                graph.describe(vertex, attributes)
        return [vertex for part in chain for vertex in part]

    def graphs(self) -> Iterator[_Graph]:
        while True:
            self._takes("strict")
            is_directed = self._takes("digraph")
            if not (is_directed or self._takes("graph")):
                raise self._unexpected("'graph' or 'digraph'")
            title = self._name() if self._next.kind == _ID else ""
            graph = _Graph(title, is_directed, self._options)
            self._subgraph(graph, 1)
            yield graph
            self._takes(";")
            if self._next.kind == _END:
                return


def read_dot(source: Source, options: ReadOptions) -> Parsed:
    graphs = list(_Parser(source, options).graphs())
    graph = graphs[picked(source, options, [graph.title for graph in graphs], "graphs")]
    parsed = Parsed(pairs(graph.ends), labels_from_text(list(graph.numbers)), graph.is_directed)
    if graph.values:
        parsed = parsed._replace(lengths=graph.values.as_array(source))
    return graph.attributes.applied(source, parsed)
