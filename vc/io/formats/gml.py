"""GML, through networkx."""

import re

from vc.graph import label_array
from vc.io.formats.parsed import Parsed, labels_from_text, pairs, usable_names
from vc.io.graph_text import Source
from vc.io.tables.rows import TableOptions

GRAPH_START = re.compile(r"^\s*graph\s*\[", re.MULTILINE)


def _line_of(error: str, text: str) -> int | None:
    """networkx gives a position for bad syntax, but only a count for a bad node or edge."""
    if position := re.search(r"at \((\d+), \d+\)", error):
        return int(position[1])
    if item := re.match(r"(node|edge) #(\d+)", error):
        starts = [match.start() for match in re.finditer(rf"\b{item[1]}\s*\[", text)]
        return text.count("\n", 0, starts[int(item[2])]) + 1 if int(item[2]) < len(starts) else None
    return None


def read_gml(source: Source, options: TableOptions) -> Parsed:
    import networkx

    # networkx refuses repeated edges unless the file owns up to them.
    text = GRAPH_START.sub(r"\g<0> multigraph 1 ", source.data.decode(), count=1)
    try:
        graph = networkx.parse_gml(text, label=None)
    except networkx.NetworkXError as error:
        raise source.error(_line_of(str(error), text), f"bad GML: {error}") from None
    except (TypeError, AttributeError, IndexError, ValueError, RecursionError):
        raise source.error(None, "bad GML: a graph, node or edge has the wrong shape") from None

    labels = label_array(graph)
    for attribute in ("label", "name"):
        names = [None if name is None else str(name) for _, name in graph.nodes(data=attribute)]
        if usable_names(names):
            labels = labels_from_text(list(map(str, names)))
            break
    number = {node: index for index, node in enumerate(graph)}
    ends = pairs([number[end] for edge in graph.edges() for end in edge])
    return Parsed(ends, labels, graph.is_directed())
