"""GraphML, through expat. networkx refuses mixed graphs and invents undeclared nodes."""

import itertools
import re

from vc.io.formats.declared import POSITION, position
from vc.io.formats.parsed import Parsed
from vc.io.formats.xml_graph import Listing, XmlReader
from vc.io.graph_text import Source
from vc.io.options import ReadOptions, picked

_PLAIN_EDGE = re.compile(rb'<edge(?: id="[^"]*")? source="([^"&]*)" target="([^"&]*)"')
# After the last of these, a file has only edges and their data.
_STRUCTURE = re.compile(rb"<(?!edge |/edge>|data |/data>|/graph>|/graphml>)|-->|\]\]>")
_NAME_KEY = ("node", "name")
_BLOCK = 1 << 22


class _Reader(XmlReader):
    def __init__(self, source: Source, options: ReadOptions) -> None:
        super().__init__(source, options)
        self._keys: dict[str, str] = {}  # the names of the attributes, by id
        self._edge_keys: dict[str, str] = {}
        self.has_name_key = False
        self._last_key = ("", "")  # its name, and whom it is for
        self._defaults: dict[str, str] = {}
        self._nodes: list[int] = []  # those that are open
        self._directed: list[bool] = []  # of the open graphs
        self._text: list[str] = []
        self._text_of: tuple[int, str] | None = None  # the depth and the attribute

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        parent = self.open[-1]
        if tag == "edge" and self._is_in_graph(parent):
            directed = attributes.get("directed")
            self.add_edge(attributes, directed in ("true", "1") if directed else self._directed[-1])
        elif tag == "node" and self._is_in_graph(parent):
            self._nodes.append(self.add_node(attributes))
            if "yfiles.foldertype" in attributes:
                self.graphs[-1].attributes.boxes.add(self._nodes[-1])
        elif tag == "data" and parent == "node" and self._nodes:
            key = attributes.get("key", "")
            self._listen(self._keys.get(key, key))
        elif tag == "data" and parent == "edge" and self.edge is not None:
            key = attributes.get("key", "")
            self._listen(self._edge_keys.get(key, key))
        elif tag == "NodeLabel" and self._nodes:
            self._listen("label")
        elif tag == "Geometry" and self._nodes:
            spot = position(attributes.get("x"), attributes.get("y"), y_is_down=True)
            self.graphs[-1].attributes.put(self._nodes[-1], POSITION, spot)
        elif tag == "graph":
            if parent == "graphml":
                self.graphs.append(Listing(attributes.get("id", ""), self.options))
                self.graphs[-1].attributes.defaults = self._defaults
            elif parent == "node" and self._nodes:
                self.graphs[-1].attributes.boxes.add(self._nodes[-1])
            inherited = self._directed[-1] if self._directed else False
            kind = attributes.get("edgedefault")
            self._directed.append(kind == "directed" if kind else inherited)
        elif tag == "key":
            key, owner = attributes.get("id", ""), attributes.get("for", "all")
            name = attributes.get("attr.name", key)
            self._last_key = name, owner
            if owner in ("node", "all"):
                self._keys[key] = name
            if owner in ("edge", "all"):
                self._edge_keys[key] = name
            self.has_name_key |= (owner, attributes.get("attr.name")) == _NAME_KEY
        elif tag == "default" and parent == "key":
            self._listen(self._last_key[0])
        elif tag == "hyperedge":
            raise self.fail("hyperedges have no meaning in a graph")

    def _is_in_graph(self, parent: str) -> bool:
        return parent == "graph" and bool(self.graphs)

    def _listen(self, attribute: str) -> None:
        self._text_of, self._text = (len(self.open), attribute), []
        self.parser.CharacterDataHandler = self._text.append

    def _keep_text(self, tag: str, attribute: str, text: str) -> None:
        if tag == "default":
            if self._last_key[1] in ("node", "all"):
                self._defaults[attribute] = text
            if self._last_key[1] in ("edge", "all"):
                self.edge_defaults[attribute] = text
        elif self.open[-1] == "edge" and self.edge is not None:
            self.edge[attribute] = text
        elif text.strip() and self._nodes:
            self.graphs[-1].attributes.put(self._nodes[-1], attribute, text)

    def end(self, tag: str) -> None:
        if self._text_of and self._text_of[0] == len(self.open):
            self.parser.CharacterDataHandler = None
            self._keep_text(tag, self._text_of[1], "".join(self._text))
            self._text, self._text_of = [], None
        elif tag == "edge":
            self.end_edge()
        elif tag == "node" and self._is_in_graph(self.open[-1]):
            self._nodes.pop()
        elif tag == "graph":
            self._directed.pop()

    def _add_plain_edges(self, start: int, stop: int) -> bool:
        """Add plain edges at once, which spares expat's calls. Give False if they are not plain."""
        if self.open != ["", "graphml", "graph"] or self.data.find(b"directed", start, stop) >= 0:
            return False
        graph, before = self.graphs[-1], len(self.graphs[-1].one_way)
        numbers = {name.encode(): number for name, number in graph.numbers.items()}
        count = self.data.count(b"<edge ", start, stop)
        try:
            while start < stop:
                end = self.data.find(b"<edge ", start + _BLOCK, stop)
                found = _PLAIN_EDGE.findall(self.data, start, start := stop if end < 0 else end)
                graph.ends.fromlist([numbers[end] for end in itertools.chain.from_iterable(found)])
        except KeyError:
            count = -1
        if len(graph.ends) != 2 * (before + count):
            del graph.ends[2 * before :]
            return False
        graph.one_way += bytes([self._directed[-1]]) * count
        return True

    def read(self) -> None:
        start = self.data.find(b"<edge ", max(self.data.rfind(b"<node"), 0))
        stop = self.data.rfind(b"</graph>")
        needs_data = self.options.length is not None
        if needs_data or not 0 <= start < stop or _STRUCTURE.search(self.data, start):
            return self.feed(0, len(self.data))
        self.feed(0, start)
        self.feed(start, stop, only_checks=self._add_plain_edges(start, stop))
        self.feed(stop, len(self.data))


def read_graphml(source: Source, options: ReadOptions) -> Parsed:
    reader = _Reader(source, options)
    reader.read()
    if not reader.graphs:
        raise source.error(None, "this XML is not GraphML: it has no <graphml> with a <graph>")
    graph = reader.graphs[picked(source, options, [g.title for g in reader.graphs], "graphs")]
    # igraph makes up the ids n0, n1, ... and keeps the real names in an attribute.
    are_made_up = reader.has_name_key and all(map(re.compile(r"n\d+").fullmatch, graph.numbers))
    return graph.attributes.applied(source, graph.parsed(source), ["name"] if are_made_up else [])
