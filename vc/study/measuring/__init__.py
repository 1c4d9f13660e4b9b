"""Measuring: a loaded graph and some solvers go in, and timings come out.

All that `turns.py` imports is in every solver's digest, so a change to it has every run timed
again. It therefore knows nothing of configs, graph files or records.
"""
