"""Tables of edges: text → `rows` → `columns` → `body` → checks of its `shapes` and `misreads`."""
