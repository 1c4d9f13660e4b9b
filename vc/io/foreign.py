"""Recognising files that are no table and in no format of ours, to say what they seem to be."""

import re

from vc.io.formats import FORMATS
from vc.io.graph_text import Source

XML_START = rb"\A(?>\s+|<\?[^>]*>|<!--(?s:.*?)-->|<!DOCTYPE[^>]*>)*<(\w+:)?"

_KINDS = {
    "a web page": rb"\s*<(?i:html|!doctype html|table)",
    "Markdown, with a block of code": rb"(.*+\n){0,9}?[ \t]*```",
    "XGMML": XML_START + rb"graph\s[^>]*XGMML",
    "GDF": rb"\s*(?i:nodedef)>",
    "NetDraw's VNA": rb"\s*\*(?i:node|tie) (?i:data|properties)",
    "Tulip's TLP": rb"\s*\(tlp\b",
    "a LEDA graph": rb"(\s*#.*\n)*\s*LEDA\.GRAPH",
    "TGF": rb"(?>\d+[ \t]+[^\d\s].*\n)+#\s*\n\d+[ \t]+\d",
    "Turtle": rb"(\s*#.*\n)*\s*@(prefix|base)\s",
    "Rocketfuel's map of routers": rb"(\s*#.*\n)*-?\d+ @\S+ .*\(\d+\).*->",
    "a drawing of a graph": r"(╙──|╟──|\+--) ".encode(),
}
_ROOT = re.compile(XML_START + rb"([A-Za-z_][\w.-]*)(\s+[\w:.-]+\s*=|\s*/?>)")
# The lines that start a section, each of which has a table of its own.
_HEADINGS = {
    "a file of sections in brackets, as EPANET writes": rb"\[[A-Za-z][\w -]*\]",
    "MATLAB code with tables, such as a MATPOWER case": rb"[A-Za-z][\w.]* *= *[\[{] *+(?:%.*)?",
    "a file of several sections, as in SteinLib and TSPLIB": rb"(?i:SECTION) +\w+|[A-Z_]+_SECTION",
    "a power-flow case with several tables": rb"[A-Z ]+ DATA FOLLOWS?\b.*|0 +/ *(?i:end of) .*",
}


def refuse_other_formats(source: Source, start: bytes) -> None:
    """Raise if the file's start is that of a known format which vc does not read."""
    for kind, pattern in _KINDS.items():
        if re.match(pattern, start):
            raise source.error(1, f"this looks like {kind}; vc reads {', '.join(FORMATS)}")
    # Names in angle brackets, as RDF has them, are never closed.
    root, is_closed = _ROOT.match(start), re.search(rb"</\w|/>", start)
    if root and is_closed and not re.search(rb"<(\w+:)?(graphml|gexf)\b", start):
        problem = f"this is XML with the root <{root[2].decode()}>, and so not GraphML or GEXF"
        raise source.error(1, f"{problem}; other kinds of XML are not read")


def refuse_sections(source: Source, start: bytes) -> None:
    """Raise if what would pass for a table is several, each under a heading."""
    for kind, heading in _HEADINGS.items():
        pattern = re.compile(rb"^[ \t]*+(%s)[ \t\r]*+$" % heading, re.MULTILINE)
        first = pattern.search(start)
        if first and (second := pattern.search(source.data, first.end())):
            both = " and ".join(repr(found[1].decode().strip()[:40]) for found in (first, second))
            problem = f"this looks like {kind} ({both}); such a file is not read"
            advice = "copy the table of its edges into a file of its own"
            raise source.error(source.line_at(first.start()), f"{problem}, so {advice}")
