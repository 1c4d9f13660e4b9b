"""The file formats by name."""

from typing import NamedTuple


class Format(NamedTuple):
    module: str  # in this package
    function: str  # of a Source and ReadOptions
    takes: tuple[str, ...] = ()  # of the options where, ties, pick and label


_EDGE_LIST = Format("edge_list", "read_edge_list", ("where", "ties"))
FORMATS = {
    **dict.fromkeys(("edgelist", "snap", "konect", "csv", "tsv", "excel", "parquet"), _EDGE_LIST),
    "adjlist": Format("adjacency_lists", "read_adjacency_lists"),
    "sif": Format("sif", "read_sif"),
    "lgl": Format("lgl", "read_lgl"),
    "matrix": Format("matrix", "read_square_table"),
    "twomode": Format("matrix", "read_two_mode_table"),
    "mtx": Format("matrix_market", "read_matrix_market"),
    "metis": Format("metis", "read_metis"),
    "dimacs": Format("dimacs", "read_dimacs"),
    "pajek": Format("pajek", "read_pajek", ("pick",)),
    "dl": Format("ucinet", "read_dl", ("pick",)),
    **dict.fromkeys(("graph6", "sparse6"), Format("graph6", "read_graph6", ("pick",))),
    "graphml": Format("graphml", "read_graphml", ("pick", "label")),
    "gexf": Format("gexf", "read_gexf", ("pick", "label")),
    "gml": Format("gml", "read_gml", ("pick", "label")),
    "dot": Format("dot", "read_dot", ("pick", "label")),
    "json": Format("json_graph", "read_json", ("pick", "label", "where", "ties")),
}
TABLE_FORMATS = ("edgelist", "csv", "adjlist", "sif", "matrix", "twomode")
