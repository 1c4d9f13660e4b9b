"""Stage 1: `yaml_file` → `schema` → `loading` → a checked `study` → its `plan`."""
