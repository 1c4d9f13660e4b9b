"""GML. networkx's reader takes 16 times as long as igraph's, and refuses repeated edges."""

import html.entities
import re
from array import array
from collections.abc import Hashable
from contextlib import suppress
from typing import NamedTuple

from vc.graph import label_array
from vc.io.decoding import excerpt
from vc.io.formats.declared import POSITION, Attributes
from vc.io.formats.edge_values import NamedValues
from vc.io.formats.parsed import Parsed, pairs
from vc.io.graph_text import MAX_DEPTH, Source
from vc.io.options import ReadOptions, picked
from vc.support.errors import InputError

_GAP = rb"(?>\s+|#.*)*"
_KEY = rb"(?>[A-Za-z_][\w.-]*)"
_VALUE = rb'(?>"[^"]*"|[^\s\[\]"#]+)'
_TOKEN = re.compile(rb"%s(?:(%s)%s(\[|%s)|(\]|\Z))" % (_GAP, _KEY, _GAP, _VALUE))
# A whole edge in one step, with lists such as `graphics` up to three deep.
_INSIDE = rb'[^\[\]"#]+|"[^"]*"'
_LIST = rb"\[(?>%s|\[(?>%s|\[(?>%s)*\])*\])*\]" % (_INSIDE, _INSIDE, _INSIDE)
_EDGE = re.compile(
    rb"\s*edge\s*\[\s*(?:id\s+%(value)s\s*)?source\s+(%(value)s)\s*target\s+(%(value)s)\s*"
    rb"(?>(?!source\s|target\s)%(key)s\s*(?:%(value)s|%(list)s)\s*)*\]"
    % {b"key": _KEY, b"value": _VALUE, b"list": _LIST}
)
_LISTS = {(b"graph", b"node"), (b"graph", b"edge")}
_SINGLE = {(b"node", b"id"), (b"edge", b"source"), (b"edge", b"target")}
_ENTITY = re.compile(r"&(?:(\w+)|#(\d{1,7})|#x([0-9A-Fa-f]{1,6}));")


def _character(entity: re.Match[str]) -> str:
    name, decimal, hexadecimal = entity.groups()
    with suppress(KeyError, ValueError):
        if name:
            return chr(html.entities.name2codepoint[name])
        return chr(int(decimal) if decimal else int(hexadecimal, 16))
    return entity[0]


def _value(token: bytes) -> Hashable:
    text = token.decode()
    if text[0] == '"':
        text = re.sub(r"(?<!\s)\s*\n\s*", " ", text) if "\n" in text else text
        return _ENTITY.sub(_character, text[1:-1]) if "&" in text else text[1:-1]
    for kind in (int, float):
        with suppress(ValueError):
            return kind(text) if text[-1] in ".0123456789" and "_" not in text else text
    return text


class _Graph:
    def __init__(self, source: Source, options: ReadOptions) -> None:
        self.source, self.attributes = source, Attributes(options)
        self.settings: dict[bytes, bytes] = {}
        self.ends: list[bytes] = []
        self.edge_positions = array("Q")
        self.values = None if options.length is None else NamedValues(options.length)
        self._numbers: dict[Hashable, int] = {}
        self._numbers_as_written: dict[bytes, int] = {}

    def _bad(self, position: int, problem: str) -> InputError:
        opening = self.source.data.find(b"[", position)
        return self.source.error(self.source.line_at(opening), f"bad GML: {problem}")

    def add_node(self, fields: dict[bytes, bytes], position: int) -> None:
        if b"id" not in fields:
            raise self._bad(position, "a node has no id")
        token, number = fields.pop(b"id"), len(self._numbers)
        if self._numbers.setdefault(_value(token), number) != number:
            raise self._bad(position, f"node id {_value(token)!r} is duplicated")
        self._numbers_as_written[token] = number
        for key, value in fields.items():
            self.attributes.put(number, key.decode(), _value(value))
        if fields.get(b"isGroup") == b"1":
            self.attributes.boxes.add(number)

    def add_edge(self, fields: dict[bytes, bytes], position: int) -> None:
        for key in (b"source", b"target"):
            if key not in fields:
                raise self._bad(position, f"an edge has no {key.decode()}")
            self.ends.append(fields.pop(key))
        self.edge_positions.append(position)
        if self.values:
            self.values.add({key.decode(): _value(value) for key, value in fields.items()})

    def add_whole_edges(self, position: int) -> int:
        if self.values:  # this quick way passes over an edge's attributes
            return position
        data, ends, note_position = self.source.data, self.ends, self.edge_positions.append
        while edge := _EDGE.match(data, position):
            ends += edge.groups()
            note_position(position)
            position = edge.end()
        return position

    def _number(self, index: int, token: bytes) -> int:
        if (end := _value(token)) not in self._numbers:
            problem = f"an edge has the undefined {'target' if index % 2 else 'source'} {end!r}"
            raise self._bad(self.edge_positions[index // 2], problem)
        return self._numbers[end]

    def parsed(self) -> Parsed:
        try:
            ends = list(map(self._numbers_as_written.__getitem__, self.ends))
        except KeyError:
            ends = [self._number(index, token) for index, token in enumerate(self.ends)]
        is_directed = _value(self.settings.get(b"directed", b"0")) not in (0, "0", "false")
        lengths = self.values.as_array(self.source) if self.values else None
        parsed = Parsed(pairs(ends), label_array(self._numbers), is_directed, lengths=lengths)
        return self.attributes.applied(self.source, parsed, ["label", "name"])


def _unexpected(source: Source, position: int) -> InputError:
    found = re.compile(_GAP + rb"(.*)").match(source.data, position)
    assert found
    shown = excerpt(found[1].decode().strip()) if found[1] else "the end of the file"
    problem = f"bad GML: did not expect {shown} here"
    return source.error(source.line_at(found.start(1)), problem)


class _List(NamedTuple):
    key: bytes
    position: int
    fields: dict[bytes, bytes]  # its plain values


def _close(lists: list[_List], graphs: list[_Graph], position: int) -> int:
    """End the innermost list, and tell where to go on."""
    key, start, fields = lists.pop()
    if not lists and key == b"graph":
        graphs[-1].settings = fields
    elif len(lists) == 1 and lists[0].key == b"graph":
        if key == b"node":
            graphs[-1].add_node(fields, start)
        elif key == b"edge":
            graphs[-1].add_edge(fields, start)
            return graphs[-1].add_whole_edges(position)
    elif (
        key == b"graphics" and lists and lists[-1].key == b"node" and {b"x", b"y"} <= fields.keys()
    ):
        spot = b'"%s,%s"' % (fields[b"x"].strip(b'"'), fields[b"y"].strip(b'"'))
        lists[-1].fields.setdefault(POSITION.encode(), spot)
    return position


def _graphs(source: Source, options: ReadOptions) -> list[_Graph]:
    graphs: list[_Graph] = []
    lists: list[_List] = []  # those around the present place
    position = 0
    while token := _TOKEN.match(source.data, position):
        key, value, bracket = token.groups()
        if value == b"[":
            if len(lists) == MAX_DEPTH:
                raise source.too_deep(source.line_at(position))
            if key == b"graph" and not lists:
                graphs.append(_Graph(source, options))
            lists.append(_List(key, position, {}))
        elif value and lists:
            inside, _, fields = lists[-1]
            if (inside, key) in _LISTS or (key in fields and (inside, key) in _SINGLE):
                break
            fields[key] = value
        elif not value:
            if bracket and lists:
                position = _close(lists, graphs, token.end())
                continue
            if not (bracket or lists):
                return graphs
            break
        position = token.end()
    raise _unexpected(source, position)


def read_gml(source: Source, options: ReadOptions) -> Parsed:
    graphs = _graphs(source, options)
    if not graphs:
        raise source.error(None, "bad GML: it has no 'graph [ ... ]'")
    titles = [g.settings.get(b"label") or g.settings.get(b"name", b'""') for g in graphs]
    return graphs[picked(source, options, [str(_value(t)) for t in titles], "graphs")].parsed()
