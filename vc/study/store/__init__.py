"""Storing: the records of runs, which of those runs count, and which are still due."""
