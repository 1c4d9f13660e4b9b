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


def _records(root: Block) -> list[dict[str, Any]]:
    """Flat, because a deep tree of nested objects is more than some JSON readers take."""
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


def _tree(records: list[dict[str, Any]], names: Names) -> list[str]:
    """Indent where the tree branches. The largest child goes on in its parent's column."""
    children: dict[int | None, list[dict[str, Any]]] = {}
    for record in records:
        children.setdefault(record["parent"], []).append(record)
    lines = []
    pending = [(records[0], "", "")]
    while pending:
        record, first, later = pending.pop()
        small = record["size"] <= 4 * _MOST_NAMES
        members = f": {listing(record['vertices'], _MOST_NAMES, names=names)}" if small else ""
        summary = f"{record['connectivity']}-connected, {record['size']} vertices"
        lines.append(f"{first}[{record['id']}] {summary}{members}")
        inner = children.get(record["id"], [])
        pending += [(child, later, later) for child in inner[:1]]
        pending += [(child, f"{later}+-- ", f"{later}|   ") for child in reversed(inner[1:])]
    return lines


def _csv_lines(records: list[dict[str, Any]], names: Names) -> Iterator[str]:
    deepest: dict[Any, tuple[int, list[int]]] = {}
    for record in records:
        for vertex in record["vertices"]:
            level, blocks = deepest.get(vertex, (-1, []))
            if record["connectivity"] > level:
                deepest[vertex] = record["connectivity"], [record["id"]]
            elif record["connectivity"] == level:
                blocks.append(record["id"])
    yield csv_line(["vertex", "level", "blocks", *(["name"] if names else [])])
    for vertex, (level, blocks) in deepest.items():
        name = [names.get(vertex, vertex)] if names else []
        yield csv_line([vertex, level, " ".join(map(str, blocks)), *name])


def run(arguments: Namespace) -> None:
    check_csv(arguments)
    graph = load_input(arguments)
    root = cohesive_blocks(graph)
    records, names = _records(root), graph.names()
    shown = records[:1] + [block for block in records[1:] if block["size"] >= arguments.min_size]
    if arguments.json:
        result = {"n": graph.n, "m": graph.m, "blocks": shown}
        show_json(result | names_entry(names, names) | table_entry(graph))
    elif arguments.csv == "-":
        show_csv(_csv_lines(records, names))
    else:
        show("\n".join(_tree(shown, names)))
        if len(shown) < len(records):
            note(f"groups smaller than {arguments.min_size} left out: {len(records) - len(shown)}")
        elif len(shown) > _LONG_TREE:
            note(f"{len(shown):,} groups; --min-size N leaves out the small ones")
    if arguments.csv and arguments.csv != "-":
        write_text(arguments.csv, "".join(_csv_lines(records, names)))
    if arguments.plot:
        from vc.cli.pictures.hierarchy import draw_hierarchy

        draw_hierarchy(root, arguments.plot, arguments.min_size)
