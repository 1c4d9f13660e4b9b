"""Stage 2: making the graphs, and finding their true κ."""
