"""`vc check`: looking for a small graph on which a solver fails."""
