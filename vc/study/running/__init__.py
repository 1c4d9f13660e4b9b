"""Stage 3: running solvers within limits, and recording what they did."""
