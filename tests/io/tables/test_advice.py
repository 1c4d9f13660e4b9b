"""A refusal names the true cause, and its first offer gives the right graph."""

import json
from pathlib import Path

import pytest
from oracles import advice, graph_of

import vc

RING = graph_of("a-b b-c c-d d-a")
NUMBERED = graph_of("1-2 2-3 3-4 4-1")


@pytest.mark.parametrize("none", ["inf", "Inf", "+Infinity", "-inf", "∞", "1e999"])
def test_an_infinite_distance_is_no_edge_in_any_matrix(none, read):
    rows = [
        ["0", "2", none, "3"],
        ["2", "0", "1", none],
        [none, "1", "0", "4"],
        ["3", none, "4", "0"],
    ]
    named = "".join(f"{name},{','.join(row)}\n" for name, row in zip("abcd", rows, strict=True))
    bare = "".join(f"{' '.join(row)}\n" for row in rows)
    assert read(f",a,b,c,d\n{named}") == RING
    assert read(f"dl n=4\ndata:\n{bare}") == read(f"*Vertices 4\n*Matrix\n{bare}") == NUMBERED
    pairs = [
        f"{u},{v},{rows[i][j]}\n"
        for i, u in enumerate("abcd")
        for j, v in enumerate("abcd")
        if i < j
    ]
    with pytest.raises(vc.InputError, match="--ties km"):
        read("from,to,km\n" + "".join(pairs))
    assert read("from,to,km\n" + "".join(pairs), ties="km") == RING


def test_nor_in_matrix_market(read):
    entries = "2 1 1\n3 2 1\n4 3 1\n4 1 1\n3 1 inf\n"
    assert read(f"%%MatrixMarket matrix coordinate real symmetric\n4 4 5\n{entries}") == NUMBERED


@pytest.mark.parametrize("gap", ["\t", " "])
@pytest.mark.parametrize("margin", [True, False])
@pytest.mark.parametrize("header_ends", [True, False])
@pytest.mark.parametrize("rows_end", [True, False])
def test_a_separator_at_the_end_of_a_line_shifts_no_title(gap, margin, header_ends, rows_end, read):
    header = ["~", "init_node", "term_node", "capacity", "length", *[";"] * header_ends]
    roads = ["1 2 900 5", "2 3 2500 7", "3 1 2500 9000", "3 4 2500 2"]
    rows = [[*[""] * margin, *road.split(), *[";"] * rows_end] for road in roads]
    text = "".join(f"{gap.join(cells)}\n" for cells in [header, *rows])
    assert read(text, where="capacity>=2000") == graph_of("2-3 3-1 3-4")


@pytest.mark.parametrize("order", [(0, 1, 2, 3), (1, 0, 3, 2), (1, 3, 0, 2)])
@pytest.mark.parametrize("n", [6, 3000])
def test_ids_are_taken_where_names_would_merge_vertices(order, n, read):
    """In the larger ring, no sample shows the one name that two ids share."""
    names = [f"G{v % (n - 1) if n < 10 else 1501 if v == 2507 else v}x" for v in range(n)]
    edges = [(v, (v + step) % n) for v in range(n) for step in (1, 2)]
    rows = [[f"Q{u}", names[u], f"Q{v}", names[v]] for u, v in edges]
    rows.insert(0, ["Code_A", "Gene_A", "Code_B", "Gene_B"])
    graph = read("".join("\t".join(row[at] for at in order) + "\n" for row in rows))
    assert set(graph) == {f"Q{v}" for v in range(n)}


EDGES = "1,2,10,1400000100\n2,3,2,1400000200\n3,4,5,1400000300\n4,1,10,1400000400\n"


@pytest.mark.parametrize(
    ("text", "n", "m"),
    [
        (f"7\n{EDGES}", 4, 4),
        ("4\n1 2\n2 3\n3 4\n4 1\n", 4, 4),
        ("from,to\na,b\nb,c\nc,\nc,d\nd,a\n", 4, 4),
        ("Eater,Ant,Bee,Cod,Doe\n1,1,1,0,1\n2,0,0,1,0\n3,0,0,1,1\n4,0,0,0,0\n", 4, 4),
    ],
)
def test_the_first_offer_gives_the_graph(text, n, m, run_vc):
    Path("g.csv").write_text(text)
    status, _, said = run_vc("cut", "g.csv")
    assert status == 1
    found = json.loads(run_vc("cut", "g.csv", "--json", *advice(said))[1])
    assert (found["n"], found["m"]) == (n, m)


TABLE, WIDER = 5 * "1 2 0.5\n", 5 * "3 4 0.1 0.2 0.3\n"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('<net>\n<node id="a"/>\n<link a="b"/>\n</net>\n', "XML with the root <net>"),
        ('<?xml version="1.0"?>\n<osm v="1">\n</osm>\n', "XML with the root <osm>"),
        (f"[NODES]\n{TABLE}[PIPES]\n{TABLE}", r"line 1: .* \('\[NODES\]' and '\[PIPES\]'\)"),
        (f"mpc.bus = [\n{9999 * TABLE}];\nmpc.branch = [\n{TABLE}];\n", "MATPOWER"),
        (f"SECTION Graph\n{TABLE}END\nSECTION Terminals\nT 1\nEND\n", "SteinLib"),
        (f"{TABLE}/\n{WIDER}", "line 6: .* not seem to be one table"),
        ("from,to\n" + 5 * "a,b\nc,\n", "5 of its 10 rows lack an end"),
        (",a,b,c,d\na,0,1,0,1\nb,1,0,1,0\nc,0,1,0,1\nd,1,0,1,0\n,,,, -\n", "line 6: .* no row of"),
        (",1,2,3,4\n1,0,1,0,1\n2,1,0,1,0\n,x\n3,0,1,0,1\n4,1,0,1,0\n", "line 4: .* no row of"),
        ('{"nodes": {"id": [1, 2]}, "edges": {"between": ["12"]}}', "object of columns"),
    ],
    ids=range(10),
)
def test_what_is_no_one_table_gets_its_cause_and_no_flag(text, cause, read):
    with pytest.raises(vc.InputError, match=cause) as refusal:
        read(text)
    assert " --" not in str(refusal.value)


def test_names_in_brackets_are_still_names(read):
    assert len(read("<a> <b>\n<b> <c>\n<c> <a>\n")) == len(read("[a] [b]\n[b] [c]\n[c] [a]\n")) == 3


def test_neo4j_lines_with_or_without_their_nodes(read, tmp_path):
    def node(own):
        return {"id": str(own), "labels": ["Tree"], "properties": {"name": f"t{own}", "id": 0}}

    nodes = [{"type": "node", **node(own)} for own in range(1, 6)]
    edges = [
        {"type": "relationship", "start": node(v), "end": node(v % 4 + 1)} for v in range(1, 5)
    ]
    assert read("\n".join(map(json.dumps, edges)), directed=False) == NUMBERED
    assert read("\n".join(map(json.dumps, nodes + edges)), directed=False) == NUMBERED | {5: set()}
    assert vc.read_graph(tmp_path / "edges").names()[5] == "t5"


def test_a_strange_record_from_neo4j_is_named(tmp_path):
    lines = [{"type": "relationship", "start": {"id": 1}, "end": {"id": 2}}, {"type": "Node"}]
    (tmp_path / "export.json").write_text("\n".join(map(json.dumps, lines)))
    with pytest.raises(vc.InputError, match="entry 2 of this export from Neo4j is neither"):
        vc.read_graph(tmp_path / "export.json")
