"""Telling a text file's format: by its content where that tells, else by its extension."""

import re

from vc.io.foreign import XML_START, refuse_other_formats, refuse_sections
from vc.io.formats.adjacency_lists import NETWORKX, has_colon_lists
from vc.io.formats.graph6 import is_graph6
from vc.io.formats.lgl import is_lgl
from vc.io.formats.metis import is_metis
from vc.io.formats.sif import has_relations
from vc.io.graph_text import Source
from vc.io.options import ReadOptions

_GAP = rb"(?>\s+|//.*|#.*|/\*(?s:.*?)\*/)*+"
# Also what is only meant as JSON or DOT, so that their readers name the fault.
_JSON = rb"""(\{%s(["}]|(u?'[^'\n]*'|\w+)\s*:\s*[\[{'"A-Z])|\[%s[\[{(\]])""" % (_GAP, _GAP)
_DOT = (
    rb'(?i:(strict\s+)?(di)?graph)\b(?![,;])(%s"[^"]*"|%s[^\s{\["]++|[^\n\t{\["]*+)%s\{(?!\x27)'
    % (_GAP, _GAP, _GAP)
)
_BEFORE_JSON = re.compile(rb"%s((var|let|const)\s+\w+\s*=\s*)?(?=%s)" % (_GAP, _JSON))
_START_BYTES = 65536
_SIGNATURES = {
    "mtx": rb"\A\s*%+\s*(?i:MatrixMarket)",
    "json": rb"\A\s*" + _JSON,
    "dot": rb"\A%s(%s|(?i:(strict\s+)?digraph)\b(?s:(?>.*?->).*;))" % (_GAP, _DOT),
    "gexf": XML_START + rb"gexf",
    "graphml": rb"\A\s*<(\?xml|!--|!DOCTYPE|(\w+:)?graphml)",
    "dl": rb"\A\s*(?i:dl[\s,]+(n[rcm]?(\s*+=|\s)\s*+\d|format|labels)(?s:.*?)(data|labels)\s*:)",
    "pajek": rb"^[ \t]*\*(?i:vertices)\s+\d",
    "gml": rb"^[ \t]*graph\s*\[",
    "dimacs": rb"\A(?:(?:[c#%][^\n]*|[ \t\r]*)\n)*+p[ \t]+[a-zA-Z]+[ \t]+-?\d+[ \t]+-?\d+\s*$",
}
_SUFFIXES = {
    **{f".{name}": name for name in ("metis", "mtx", "graphml", "gml", "dimacs", "gexf")},
    **{".graph": "metis", ".col": "dimacs", ".clq": "dimacs", ".g6": "graph6", ".s6": "graph6"},
}


def is_json(source: Source) -> bool:
    return bool(re.match(_SIGNATURES["json"], source.data[:_START_BYTES]))


def unwrap_json(source: Source) -> None:
    """Take JSON from behind comments or `var x =`."""
    before = _BEFORE_JSON.match(source.data[:_START_BYTES])
    if before and before[0].strip():
        stop = len(source.data.rstrip(b"; \t\r\n"))
        if source.data[stop - 1] in b"]}":
            source.note("what stands before the JSON skipped")
            source.data = b"\n" * before[0].count(b"\n") + source.data[before.end() : stop]


def _list_format(source: Source) -> str | None:
    if source.suffix == ".adjlist" or NETWORKX.match(source.data) or has_colon_lists(source):
        return "adjlist"
    if source.suffix == ".sif" and has_relations(source):
        return "sif"
    if (source.suffix == ".lgl" and source.data[:99].lstrip().startswith(b"#")) or is_lgl(source):
        return "lgl"
    return "graph6" if is_graph6(source) else None


def detect_format(source: Source, options: ReadOptions) -> str:
    """Name a file's format. What has no other is a table, whose reader checks it for edges."""
    start = bytes(source.data[:_START_BYTES])
    refuse_other_formats(source, start)
    for name, pattern in _SIGNATURES.items():
        if re.search(pattern, start, re.MULTILINE):
            return name
    if source.suffix in (".dot", ".gv") and re.search(rb"(?i)[{}]\s*$|graph\b", start, re.M):
        return "dot"
    if source.suffix in _SUFFIXES:
        return _SUFFIXES[source.suffix]
    refuse_sections(source, start)
    is_table = options.columns or options.where or options.ties is not None
    return "metis" if is_metis(source) else (not is_table and _list_format(source)) or "csv"
