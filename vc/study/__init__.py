"""A study, one folder for each stage: config → graphs → running → analysis → report."""
