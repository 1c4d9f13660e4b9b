"""The file formats by name."""

from typing import NamedTuple


class Format(NamedTuple):
    module: str
    function: str  # of a Source and ReadOptions
    # Of pick, label, length and those for tables. "value" is a length that has no name.
    takes: tuple[str, ...] = ()


TABLE_OPTIONS = ("where", "ties", "bipartite", "missing")
_EDGE_LIST = Format("vc.io.formats.edge_list", "read_edge_list", (*TABLE_OPTIONS, "length"))
FORMATS = {
    **dict.fromkeys(("edgelist", "snap", "konect", "csv", "tsv", "excel", "parquet"), _EDGE_LIST),
    "adjlist": Format(
        "vc.io.formats.adjacency_lists", "read_adjacency_lists", ("length", "missing")
    ),
    "sif": Format("vc.io.formats.sif", "read_sif"),
    "lgl": Format("vc.io.formats.lgl", "read_lgl", ("value",)),
    "matrix": Format("vc.io.formats.matrix", "read_square_table", ("value",)),
    "twomode": Format("vc.io.formats.matrix", "read_two_mode_table", ("value", "bipartite")),
    "mtx": Format("vc.io.formats.matrix_market", "read_matrix_market", ("value",)),
    "metis": Format("vc.io.formats.metis", "read_metis", ("value",)),
    "dimacs": Format("vc.io.formats.dimacs", "read_dimacs", ("value",)),
    "pajek": Format("vc.io.formats.pajek", "read_pajek", ("pick", "value")),
    "dl": Format("vc.io.formats.ucinet", "read_dl", ("pick", "value")),
    **dict.fromkeys(
        ("graph6", "sparse6"), Format("vc.io.formats.graph6", "read_graph6", ("pick",))
    ),
    "graphml": Format("vc.io.formats.graphml", "read_graphml", ("pick", "label", "length")),
    "gexf": Format("vc.io.formats.gexf", "read_gexf", ("pick", "label", "length")),
    "gml": Format("vc.io.formats.gml", "read_gml", ("pick", "label", "length")),
    "dot": Format("vc.io.formats.dot", "read_dot", ("pick", "label", "length")),
    "json": Format(
        "vc.io.formats.json_graph", "read_json", (*TABLE_OPTIONS, "pick", "label", "length")
    ),
}
TABLE_FORMATS = ("edgelist", "csv", "adjlist", "sif", "matrix", "twomode")
