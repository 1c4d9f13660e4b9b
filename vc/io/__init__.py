"""Graph files, downloads, and other libraries' graphs."""
