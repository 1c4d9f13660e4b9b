"""The file formats by name."""

from typing import NamedTuple


class Format(NamedTuple):
    module: str
    function: str  # of a Source and ReadOptions
    takes: tuple[str, ...] = ()  # of the options where, ties, pick and label


_EDGE_LIST = Format("vc.io.formats.edge_list", "read_edge_list", ("where", "ties"))
FORMATS = {
    **dict.fromkeys(("edgelist", "snap", "konect", "csv", "tsv", "excel", "parquet"), _EDGE_LIST),
    "adjlist": Format("vc.io.formats.adjacency_lists", "read_adjacency_lists"),
    "sif": Format("vc.io.formats.sif", "read_sif"),
    "lgl": Format("vc.io.formats.lgl", "read_lgl"),
    "matrix": Format("vc.io.formats.matrix", "read_square_table"),
    "twomode": Format("vc.io.formats.matrix", "read_two_mode_table"),
    "mtx": Format("vc.io.formats.matrix_market", "read_matrix_market"),
    "metis": Format("vc.io.formats.metis", "read_metis"),
    "dimacs": Format("vc.io.formats.dimacs", "read_dimacs"),
    "pajek": Format("vc.io.formats.pajek", "read_pajek", ("pick",)),
    "dl": Format("vc.io.formats.ucinet", "read_dl", ("pick",)),
    **dict.fromkeys(
        ("graph6", "sparse6"), Format("vc.io.formats.graph6", "read_graph6", ("pick",))
    ),
    "graphml": Format("vc.io.formats.graphml", "read_graphml", ("pick", "label")),
    "gexf": Format("vc.io.formats.gexf", "read_gexf", ("pick", "label")),
    "gml": Format("vc.io.formats.gml", "read_gml", ("pick", "label")),
    "dot": Format("vc.io.formats.dot", "read_dot", ("pick", "label")),
    "json": Format("vc.io.formats.json_graph", "read_json", ("pick", "label", "where", "ties")),
}
TABLE_FORMATS = ("edgelist", "csv", "adjlist", "sif", "matrix", "twomode")
