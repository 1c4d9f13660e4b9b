"""GEXF, Gephi's format. networkx refuses mixed graphs and invents undeclared nodes."""

import functools

from vc.io.formats.declared import POSITION, position
from vc.io.formats.parsed import Parsed
from vc.io.formats.xml_graph import Listing, XmlReader
from vc.io.graph_text import Source
from vc.io.options import ReadOptions, picked


class _Reader(XmlReader):
    def __init__(self, source: Source, options: ReadOptions) -> None:
        super().__init__(source, options)
        self.is_dynamic = False
        self._default = self._class = ""
        self._titles: dict[tuple[str, str], str] = {}  # of the attributes, by class and id
        self._last_title = ""
        self._nodes: list[int] = []  # those that are open
        self.edge_defaults["weight"] = "1"  # as the format says, so Gephi leaves that value out
        self.parents: list[tuple[Listing, str]] = []

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        parent = self.open[-1]
        if tag == "graph" and parent == "gexf":
            self.graphs.append(Listing(attributes.get("name", ""), self.options))
            self._default = attributes.get("defaultedgetype", "undirected")
            self.is_dynamic |= attributes.get("mode") == "dynamic"
        elif not self.graphs:
            return
        elif tag == "edge":
            self.add_edge(attributes, attributes.get("type", self._default).lower() == "directed")
        elif tag == "node":
            graph = self.graphs[-1]
            graph.attributes.boxes.update(self._nodes[-1:])
            self._nodes.append(self.add_node(attributes))
            graph.attributes.put(self._nodes[-1], "label", attributes.get("label"))
            self.parents += [(graph, attributes["pid"])] if "pid" in attributes else []
        elif tag == "position" and parent == "node":
            spot = position(attributes.get("x"), attributes.get("y"))
            self.graphs[-1].attributes.put(self._nodes[-1], POSITION, spot)
        elif tag == "attributes":
            self._class = attributes.get("class", "")
        elif tag == "attribute":
            self._last_title = attributes.get("title", "")
            self._titles[self._class, attributes.get("id", "")] = self._last_title
        elif tag == "default" and parent == "attribute":
            is_for_nodes = self._class == "node"
            defaults = self.graphs[-1].attributes.defaults if is_for_nodes else self.edge_defaults
            keep_default = functools.partial(defaults.__setitem__, self._last_title)
            self.parser.CharacterDataHandler = keep_default
        elif tag == "attvalue":
            owner, key = self.open[-2], attributes.get("for", attributes.get("id", ""))
            title = self._titles.get((owner, key)) or key
            if owner == "node":
                self.graphs[-1].attributes.put(self._nodes[-1], title, attributes.get("value"))
            elif owner == "edge" and self.edge is not None:
                self.edge[title] = attributes.get("value", "")

    def end(self, tag: str) -> None:
        if tag == "node" and self._nodes:
            self._nodes.pop()
        elif tag == "edge":
            self.end_edge()
        elif tag == "default":
            self.parser.CharacterDataHandler = None


def read_gexf(source: Source, options: ReadOptions) -> Parsed:
    reader = _Reader(source, options)
    reader.feed(0, len(reader.data))
    if not reader.graphs:
        raise source.error(None, "this XML is not GEXF: it has no <gexf> with a <graph>")
    for graph, parent in reader.parents:
        graph.attributes.boxes |= {graph.numbers[parent]} if parent in graph.numbers else set()
    if reader.is_dynamic:
        source.note("times ignored: every node and edge counts, whenever it exists")
    graph = reader.graphs[picked(source, options, [g.title for g in reader.graphs], "graphs")]
    return graph.attributes.applied(source, graph.parsed(source))
