"""The file formats by name, each with the module and function that read it."""

FORMATS = {
    "edgelist": ("vc.io.formats.edge_list", "read_edge_list"),
    "snap": ("vc.io.formats.edge_list", "read_edge_list"),
    "konect": ("vc.io.formats.edge_list", "read_edge_list"),
    "csv": ("vc.io.formats.edge_list", "read_edge_list"),
    "tsv": ("vc.io.formats.edge_list", "read_edge_list"),
    "metis": ("vc.io.formats.metis", "read_metis"),
    "mtx": ("vc.io.formats.matrix", "read_matrix_market"),
    "matrix": ("vc.io.formats.matrix", "read_square_table"),
    "dimacs": ("vc.io.formats.dimacs", "read_dimacs"),
    "graphml": ("vc.io.formats.graphml", "read_graphml"),
    "gml": ("vc.io.formats.gml", "read_gml"),
    "pajek": ("vc.io.formats.pajek", "read_pajek"),
}
