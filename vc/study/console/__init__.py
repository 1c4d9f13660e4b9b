"""What a study says in the terminal: before, while and after it runs."""
