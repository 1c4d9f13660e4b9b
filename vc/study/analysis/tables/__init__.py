"""A study's tables: as data for programs, and as grids that fit a page."""
