"""Tables of vertices and of weights, as they come beside a graph."""

import json
from pathlib import Path

import pytest

import vc
from vc.graph import details_of

# A triangle of 1, 2 and 3, with a tail through 4 to 5.
LINKS = "from,to,km\n1,2,1\n2,3,1\n3,1,5\n3,4,1\n4,5,1\n"
LOADS = {1: 20, 2: 40, 3: 1, 4: 2, 5: 50}
TOWNS = {1: "Ayr", 2: "Bad Ems", 3: "Cork", 4: "Deal", 5: "Ely"}
SHUFFLED = [3, 5, 1, 2, 4]


def table(header, row, order=LOADS):
    rows = [row.format(v=v, load=LOADS[v], town=TOWNS[v], at=at) for at, v in enumerate(order, 1)]
    return "\n".join([*filter(None, [header]), *rows]) + "\n"


@pytest.fixture
def failures(run_vc):
    """Run `vc failures` beside the file t. Give the worst vertex with its loss, or the error."""

    def run(text, *flags, links=LINKS):
        Path("links").write_text(links)
        Path("t").write_text(text)
        status, printed, said = run_vc("failures", "links", "--json", *flags)
        if status:
            return said.splitlines()[-1]
        worst = json.loads(printed)["failures"][0]
        return worst["vertices"][0], worst["cut_off"]

    return run


@pytest.mark.parametrize(
    "text",
    [
        table("", "{v} {load}"),
        table("", "{v}.0,{load}"),
        table("node,load", "{v},{load}"),
        table("load,node", "{load},{v}"),
        table("# node load", "{v} {load}"),
        table("Loads in 2020\n\nnode;load", "{v};{load},00"),
        table("node,note,load", "{v},{town},{load}"),
        table(",node,load", "{at},{v},{load}", SHUFFLED),
        table("load", '"{v}" {load}').replace("load", '"load"'),
        json.dumps([{"node": v, "load": load} for v, load in LOADS.items()]),
    ],
)
def test_a_file_of_weights(text, failures):
    assert failures(text, "--weights", "t") == (3, 52)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (table("node,load", "{v},{load}").replace("50", '"1,200"'), "line 6: the weight '1,200'"),
        (table("node,load", "{v},{load}").replace("50", "1,200"), "line 6: 3 cells are more"),
        (table("node,load", "{v},{load},5"), "line 2: 3 cells are more"),
        (table("", "{v},{load}").replace("50", "1,200"), "line 5: expected a vertex and its"),
        (table("", "{load}.5,{v}"), "put each vertex before its weight"),
        (table("node,load,year", "{v},{load},2020"), "pass --nodes t --weights COLUMN"),
        (table("node,load", "{v},{load}", [1, 2, 3, 5]), "4 has no weight; --default-weight X"),
        (table("node,load", "{v},-{load}"), "negative weight -20; --default-weight X"),
    ],
)
def test_a_file_of_weights_that_could_be_misread(text, message, failures):
    assert message in failures(text, "--weights", "t")


@pytest.mark.parametrize("cell", ["", "NA", "nan", "-999"])
def test_the_default_weight_stands_in(cell, failures):
    text = table("id,load,name", "{v},{load},{town}").replace("4,2,", f"4,{cell},")
    flags = ("--nodes", "t", "--weights", "load", "--default-weight")
    assert failures(text, *flags, "0.5") == (3, 50.5)
    assert "must be a number" in failures(text, *flags, "-1")
    assert "goes with --weights" in failures(text, "--default-weight", "1")


@pytest.mark.parametrize("title", ["OBJECTID", "FID", "id", "row"])
@pytest.mark.parametrize("order", [SHUFFLED, SHUFFLED[:4]])
def test_two_columns_that_fit_and_disagree_are_asked_about(title, order, failures):
    text = table(f"{title},NODE_ID,load", "{at},{v},{load}", order)
    flags = ("--nodes", "t", "--weights", "load", "--default-weight", "2")
    assert f"--node-id {title} or --node-id NODE_ID" in failures(text, *flags)
    assert failures(text, *flags, "--node-id", "node_id") == (3, 52)
    assert failures(text, *flags, "--node-id", "2") == (3, 52)
    assert "--node-id nope: no table" in failures(
        table("id,load", "{v},{load}"), *flags, "--node-id", "nope"
    )


def test_small_whole_weights_are_not_taken_for_the_ids(failures):
    flags = ("--weights", "t", "--default-weight", "1")
    assert failures("town,w\n1,3\n5,2\n9,4\n", *flags) == (3, 3)


def test_ids_with_no_title_are_not_passed_over_for_a_counter(failures):
    text = table(",OBJECTID,load", "{v},{at},{load}", SHUFFLED)
    assert "--node-id 1 or --node-id OBJECTID" in failures(text, "--nodes", "t")


def test_columns_that_agree_or_hold_amounts_raise_no_question(failures):
    flags = ("--nodes", "t", "--weights", "load")
    assert failures(table("OBJECTID,id,load", "{at},{v},{load}"), *flags) == (3, 52)
    assert failures(table("load,id", "{at},{v}", SHUFFLED), *flags) == (3, 7)


@pytest.mark.parametrize("text", [table("id;load", "{v};{load},0"), table("id,load", "{v},{load}")])
@pytest.mark.parametrize("flags", [("--weights", "t"), ("--nodes", "t", "--weights", "load")])
def test_the_delimiter_reaches_the_files_that_have_it(text, flags, failures):
    assert failures(text, *flags, "--delimiter", ";", links=LINKS.replace(",", ";")) == (3, 52)


def test_a_rare_delimiter_is_found(failures):
    links = LINKS.replace(",", "#").replace("#1\n", "#LINE(0 0,1 1);2\n")
    assert failures(table("id#load", "{v}#{load}"), "--weights", "t", links=links) == (3, 52)


def test_every_table_is_read(failures):
    Path("more").write_text(table("Bus ID,Bus Name", "{v},{town}"))
    text = table("town,load", "{town},{load}")
    assert failures(text, "--nodes", "more", "--nodes", "t", "--weights", "load") == (3, 52)
    assert vc.read_graph("links", nodes=["more", "t"]).names() == TOWNS


def test_a_column_can_label_the_vertices(failures):
    text = table("id,display_name,town,load", "{v},x<br>{v},{town},{load}")
    assert failures(text, "--nodes", "t", "--label", "town", "--weights", "load") == ("Cork", 52)
    assert "unknown attribute of the vertices" in failures(text, "--nodes", "t", "--label", "twn")
    graph = vc.read_graph("links", nodes="t", label="town")
    routes = vc.disjoint_paths(graph, "Ayr", "Cork", length="km", count=1)
    assert routes == [["Ayr", "Bad Ems", "Cork"]]


WITH_SIZES = "9 20 0 2 1 3 1\n9 40 0 1 1 3 1\n9 1 0 1 1 2 1 4 1\n9 2 0 3 1 5 1\n9 50 0 4 1\n"
DIMACS_EDGES = "e 1 2\ne 2 3\ne 3 1\ne 3 4\ne 4 5\n"


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("g.graph", "5 5 10\n20 2 3\n40 1 3\n1 1 2 4\n2 3 5\n50 4\n"),
        ("g.graph", "5 5 111 2\n" + WITH_SIZES),
        ("g.col", "p edge 5 5\n" + table("", "n {v} {load}") + DIMACS_EDGES),
    ],
)
def test_a_formats_own_weights_are_kept(name, text, tmp_path):
    (tmp_path / name).write_text(text)
    assert vc.worst_failures(vc.read_graph(tmp_path / name), weight="weight")[0].cut_off == 52


def neo4j(own_ids):
    nodes = [
        {"type": "node", "id": str(at), "properties": {"id": v}} for at, v in enumerate(own_ids)
    ]
    links = [{"type": "relationship", "start": nodes[at], "end": nodes[at + 1]} for at in (0, 1)]
    return "\n".join(map(json.dumps, nodes + links))


def nested(own_ids):
    nodes = [{"id": at, "attributes": {"id": v}} for at, v in enumerate(own_ids)]
    return json.dumps({"nodes": nodes, "edges": [[0, 1], [1, 2]]})


@pytest.mark.parametrize("write", [neo4j, nested])
def test_a_files_own_numbers_do_not_replace_an_attribute_called_id(write, tmp_path):
    (tmp_path / "g.json").write_text(write([1, 2, 0]))
    assert vc.minimum_vertex_cut(vc.read_graph(tmp_path / "g.json"), directed=False).vertices == [1]
    graph = vc.read_graph(tmp_path / "g.json", label="id", directed=False)
    assert vc.minimum_vertex_cut(graph).vertices == [2]
    assert list(details_of(graph).attributes) == ["id"]


@pytest.mark.parametrize("entry", ["2 1 .5", "2 1"])
def test_matrix_market_without_its_size_line(entry, failures):
    links = f"%%MatrixMarket matrix coordinate real symmetric\n{entry}\n3 2 1\n"
    assert "size line is missing" in (said := failures("", links=links))
    assert "--format edgelist" in said


@pytest.mark.parametrize(
    ("titles", "is_map"),
    [
        ("x_coord,y_coord", True),
        ("POINT_X,POINT_Y", True),
        ("stop_lon,stop_lat", True),
        ("a,b", False),
    ],
)
def test_a_picture_says_when_it_is_no_map(titles, is_map, run_vc):
    Path("links").write_text(LINKS)
    Path("t").write_text(table(f"node_id,{titles}", "{v},{at}.5,{load}"))
    said = run_vc("failures", "links", "--nodes", "t", "--plot", "p.png")[2]
    assert ("have no coordinates" not in said) == is_map


def test_failures_from_a_supply(run_vc_json, run_vc):
    Path("links").write_text(LINKS + "8,9,1\n")
    Path("t").write_text(table("", "{v} {load}", [1, 2, 3, 4]) + "8 1\n9 1\n")
    found = run_vc_json("failures", "links", "--weights", "t", "--supply", 5)
    listed = [(failure["vertices"], failure["cut_off"]) for failure in found["failures"]]
    assert listed == [([5], 63), ([4], 61), ([3], 60)]
    assert (found["supply"], found["unsupplied"]) == ([5], 2)
    twice = run_vc_json("failures", "links", "--supply", 5, "--supply", 1, "--size", 2, "--no-fold")
    assert (twice["supply"], twice["failures"][0]["vertices"]) == ([1, 5], [1, 5])
    assert "has no vertex '7'" in run_vc("failures", "links", "--supply", 7)[2]
    assert "--without removes it" in run_vc("failures", "links", "--supply", 1, "--without", 1)[2]
