"""Ready-made solvers to compare ours with."""
