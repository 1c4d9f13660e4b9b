"""The file formats by name, each with the module and function that read it."""

FORMATS = {
    "edgelist": ("vc.io.edge_list", "read_edge_list"),
    "snap": ("vc.io.edge_list", "read_edge_list"),
    "konect": ("vc.io.edge_list", "read_edge_list"),
    "csv": ("vc.io.edge_list", "read_edge_list"),
    "tsv": ("vc.io.edge_list", "read_edge_list"),
    "metis": ("vc.io.metis", "read_metis"),
    "mtx": ("vc.io.matrix", "read_matrix_market"),
    "matrix": ("vc.io.matrix", "read_square_table"),
    "dimacs": ("vc.io.dimacs", "read_dimacs"),
    "graphml": ("vc.io.graphml", "read_graphml"),
    "gml": ("vc.io.gml", "read_gml"),
    "pajek": ("vc.io.pajek", "read_pajek"),
}
