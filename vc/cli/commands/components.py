"""`vc components`: the tree of cohesive groups."""

from argparse import Namespace
from collections.abc import Iterator
from typing import Any

from vc.cli.inputs import load_input, table_entry
from vc.cli.output import Names, check_csv, csv_line, listing, names_entry, note, show_json
from vc.cli.terminal import show, show_csv
from vc.groups import Block, cohesive_blocks, members_in_order
from vc.support.files import write_text

_MOST_NAMES = 5
_LONG_TREE = 100


def _flat_blocks(root: Block) -> list[dict[str, Any]]:
    """List the blocks flat, because a deep tree is more than some JSON readers take."""
    ids = {block: index for index, block in enumerate(root.walk())}
    parents = {child: ids[block] for block in ids for child in block.children}
    return [
        {
            "id": index,
            "parent": parents.get(block),
            "connectivity": block.connectivity,
            "size": block.size,
            "vertices": members_in_order(block),
        }
        for block, index in ids.items()
    ]


def _tree(rows: list[dict[str, Any]], names: Names) -> list[str]:
    """Indent where the tree branches. The largest child goes on in its parent's column."""
    children: dict[int | None, list[dict[str, Any]]] = {}
    for row in rows:
        children.setdefault(row["parent"], []).append(row)
    lines = []
    pending = [(rows[0], "", "")]
    while pending:
        row, first, later = pending.pop()
        small = row["size"] <= 4 * _MOST_NAMES
        members = f": {listing(row['vertices'], _MOST_NAMES, names=names)}" if small else ""
        summary = f"{row['connectivity']}-connected, {row['size']} vertices"
        lines.append(f"{first}[{row['id']}] {summary}{members}")
        inner = children.get(row["id"], [])
        pending += [(child, later, later) for child in inner[:1]]
        pending += [(child, f"{later}+-- ", f"{later}|   ") for child in reversed(inner[1:])]
    return lines


def _csv_lines(rows: list[dict[str, Any]], names: Names) -> Iterator[str]:
    deepest: dict[Any, tuple[int, list[int]]] = {}
    for row in rows:
        for vertex in row["vertices"]:
            level, blocks = deepest.get(vertex, (-1, []))
            if row["connectivity"] > level:
                deepest[vertex] = row["connectivity"], [row["id"]]
            elif row["connectivity"] == level:
                blocks.append(row["id"])
    yield csv_line(["vertex", "level", "blocks", *(["name"] if names else [])])
    for vertex, (level, blocks) in deepest.items():
        name = [names.get(vertex, vertex)] if names else []
        yield csv_line([vertex, level, " ".join(map(str, blocks)), *name])


def run(arguments: Namespace) -> None:
    check_csv(arguments)
    graph = load_input(arguments)
    root = cohesive_blocks(graph)
    rows, names = _flat_blocks(root), graph.names()
    shown = rows[:1] + [block for block in rows[1:] if block["size"] >= arguments.min_size]
    if arguments.json:
        result = {"n": graph.n, "m": graph.m, "blocks": shown}
        show_json(result | names_entry(names, names) | table_entry(graph))
    elif arguments.csv == "-":
        show_csv(_csv_lines(rows, names))
    else:
        show("\n".join(_tree(shown, names)))
        if len(shown) < len(rows):
            note(f"groups smaller than {arguments.min_size} left out: {len(rows) - len(shown)}")
        elif len(shown) > _LONG_TREE:
            note(f"{len(shown):,} groups; --min-size N leaves out the small ones")
    if arguments.csv and arguments.csv != "-":
        write_text(arguments.csv, "".join(_csv_lines(rows, names)))
    if arguments.plot:
        from vc.cli.pictures.hierarchy import draw_hierarchy

        draw_hierarchy(root, arguments.plot, arguments.min_size)
