"""Stage 5: the figures, and the page that shows them with the tables."""
