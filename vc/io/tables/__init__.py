"""Tables of edges: text → `rows` → `columns` → checks for `misreads`."""
