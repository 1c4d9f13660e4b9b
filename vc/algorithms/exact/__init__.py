"""The exact solver, and the other questions that its fans answer."""
