"""How a study joins a Snakemake workflow, which may have rules and hooks of its own."""
