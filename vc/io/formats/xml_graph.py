"""What the readers of GraphML and GEXF share: expat, and nodes and edges by id."""

import re
from array import array
from xml.parsers import expat

import numpy as np

from vc.io.decoding import NAME_THE_ENCODING
from vc.io.formats.declared import Attributes
from vc.io.formats.edge_values import NamedValues
from vc.io.formats.parsed import Parsed, labels_from_text, pairs
from vc.io.graph_text import MAX_DEPTH, Source
from vc.io.options import ReadOptions
from vc.support.errors import InputError

_MAY_BE_OF_ENCODING = (
    expat.errors.XML_ERROR_INVALID_TOKEN,
    expat.errors.XML_ERROR_INCORRECT_ENCODING,
    expat.errors.XML_ERROR_UNKNOWN_ENCODING,
)


class Listing:
    """One graph's nodes and edges."""

    def __init__(self, title: str, options: ReadOptions) -> None:
        self.title, self.attributes = title, Attributes(options)
        self.numbers: dict[str, int] = {}
        self.undeclared: dict[str, int] = {}  # with the line of the first use
        self.ends, self.one_way = array("I"), bytearray()
        self.values = None if options.length is None else NamedValues(options.length)

    def parsed(self, source: Source) -> Parsed:
        for name, line in self.undeclared.items():
            raise source.error(line, f"an edge leads to {name!r}, which no <node> declares")
        labels = labels_from_text(list(self.numbers))
        lengths = self.values.as_array(source) if self.values else None
        return Parsed(pairs(self.ends), labels, np.frombuffer(self.one_way, bool), lengths=lengths)


class XmlReader:
    def __init__(self, source: Source, options: ReadOptions) -> None:
        self.source, self.options = source, options
        # The XML declaration must come first, and moving the blank lines keeps the line numbers.
        self.data = source.data
        if late := re.match(rb"(\s+)(<\?xml[^>]*>)", self.data):
            self.data = late[2] + late[1] + self.data[late.end() :]
        self.graphs: list[Listing] = []
        self.open = [""]  # the tags around the present place, without their prefixes
        self.edge_defaults: dict[str, str] = {}
        self.edge: dict[str, str] | None = None  # the open edge's attributes, if they are wanted
        self.parser = expat.ParserCreate("utf-8" if source.is_decoded else None)
        self.parser.buffer_text = True
        self.parser.EntityDeclHandler = self._refuse_entity
        if hasattr(self.parser, "SetReparseDeferralEnabled"):  # each feed must take effect at once
            self.parser.SetReparseDeferralEnabled(False)

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        """Handle the start of an element, before `open` has its tag."""
        raise NotImplementedError

    def end(self, tag: str) -> None:
        raise NotImplementedError

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if len(self.open) > MAX_DEPTH:
            raise self.source.too_deep(self.parser.CurrentLineNumber)
        tag = tag.rpartition(":")[2] if ":" in tag else tag
        self.start(tag, attributes)
        self.open.append(tag)

    def _end(self, tag: str) -> None:
        self.end(self.open.pop())

    def fail(self, message: str) -> InputError:
        return self.source.error(self.parser.CurrentLineNumber, message)

    def _refuse_entity(self, *declaration: object) -> None:
        raise self.fail("a graph has no use for XML entity declarations")

    def feed(self, start: int, stop: int, *, only_checks: bool = False) -> None:
        self.parser.StartElementHandler = None if only_checks else self._start
        self.parser.EndElementHandler = None if only_checks else self._end
        try:
            self.parser.Parse(memoryview(self.data)[start:stop], stop == len(self.data))
        except expat.ExpatError as error:
            problem = f"bad XML: {expat.ErrorString(error.code)}"
            if problem.endswith(_MAY_BE_OF_ENCODING) and not self.source.is_decoded:
                problem += f"; if line 1 declares the wrong one, {NAME_THE_ENCODING}"
            raise self.source.error(error.lineno, problem) from None
        except InputError:
            raise
        except (ValueError, LookupError) as error:  # of an encoding that expat lacks
            raise self.source.error(1, f"{error}; {NAME_THE_ENCODING}") from None

    def _number(self, tag: str, attributes: dict[str, str], key: str) -> int:
        if key not in attributes:
            raise self.fail(f"<{tag}> has no {key}")
        graph, name = self.graphs[-1], attributes[key]
        if name not in graph.numbers:
            graph.numbers[name] = len(graph.numbers)
            graph.undeclared[name] = self.parser.CurrentLineNumber
        return graph.numbers[name]

    def add_node(self, attributes: dict[str, str]) -> int:
        number = self._number("node", attributes, "id")
        if self.graphs[-1].undeclared.pop(attributes["id"], None) is None:
            raise self.fail(f"node {attributes['id']!r} is declared twice")
        return number

    def add_edge(self, attributes: dict[str, str], is_one_way: bool) -> None:
        graph = self.graphs[-1]
        graph.ends.append(self._number("edge", attributes, "source"))
        graph.ends.append(self._number("edge", attributes, "target"))
        graph.one_way.append(is_one_way)
        if graph.values:
            self.end_edge()  # one that holds this one, in a graph of its own
            own = attributes.keys() - {"source", "target"}
            self.edge = self.edge_defaults | {key: attributes[key] for key in sorted(own)}

    def end_edge(self) -> None:
        if self.edge is not None and (values := self.graphs[-1].values):
            values.add(self.edge)
        self.edge = None
