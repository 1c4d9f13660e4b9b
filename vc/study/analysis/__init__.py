"""Stage 4: records → runs.csv → summaries with intervals → tables and sentences."""
