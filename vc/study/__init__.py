"""Studies: config, graphs, measured runs, tables, figures, claims and the report."""
