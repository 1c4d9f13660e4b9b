"""A networkx backend. Every `import networkx` loads this module, so it imports nothing."""

FUNCTIONS = (
    "all_node_cuts",
    "all_pairs_node_connectivity",
    "average_node_connectivity",
    "k_components",
    "local_node_connectivity",
    "minimum_node_cut",
    "minimum_st_node_cut",
    "node_connectivity",
    "node_disjoint_paths",
)


def get_info() -> dict[str, object]:
    return {
        "backend_name": "vc",
        "project": "vc",
        "package": "vc",
        "short_summary": "Exact vertex connectivity of large graphs.",
        "functions": {name: {} for name in FUNCTIONS},
    }
