"""Vertices are labelled as in the released formats, and shown with their names."""

import json
from pathlib import Path

import pytest

import vc

NAMES = ["Oslo", "São Paulo", "Lima"]


def xml(frame, node):
    nodes = "".join(node.format(at, name) for at, name in enumerate(NAMES))
    return frame.format(nodes + '<edge source="v0" target="v1"/><edge source="v1" target="v2"/>')


FILES = {
    "gephi": xml(
        '<graphml><key id="d" for="node" attr.name="label"/><graph>{}</graph></graphml>',
        '<node id="v{}"><data key="d">{}</data></node>',
    ),
    "cytoscape": xml(
        '<graphml><key id="name" for="node" attr.name="name"/><graph>{}</graph></graphml>',
        '<node id="v{}"><data key="name">{}</data></node>',
    ),
    "yed": xml(
        '<graphml xmlns:y="y"><key id="d" for="node"/><graph>{}</graph></graphml>',
        '<node id="v{}"><data key="d"><y:S><y:NodeLabel>{}<y:M>\n</y:M>'
        "</y:NodeLabel></y:S></data></node>",
    ),
    "gexf": xml("<gexf><graph>{}</graph></gexf>", '<node id="v{}" label="{}"/>'),
    "dot": 'graph { v0 [label=Oslo] v1 [label="São Paulo"] v2 [label=Lima] v0 -- v1 -- v2 }',
    "json": json.dumps(
        {
            "nodes": [{"id": f"v{at}", "name": name} for at, name in enumerate(NAMES)],
            "links": [["v0", "v1"], ["v1", "v2"]],
        }
    ),
}
REPEATS = "graph [ {} edge [ source 0 target 1 ] edge [ source 1 target 2 ] ]".format(
    " ".join(
        f'node [ id {at} label "{name}" ]' for at, name in enumerate(["X", "Z&#252;rich", "X"])
    )
)


@pytest.mark.parametrize("tool", FILES)
def test_names_stand_beside_the_labels(tool, run_vc):
    Path("g").write_text(FILES[tool])
    assert "cut:          v1 (São Paulo)\n" in run_vc("cut", "g")[1]
    found = json.loads(run_vc("cut", "g", "--between", "Oslo", "v2", "--json")[1])
    assert (found["between"], found["cut"]) == (["v0", "v2"], ["v1"])
    assert found["names"] == {"v0": "Oslo", "v1": "São Paulo", "v2": "Lima"}
    assert "v1,1,0,São Paulo" in run_vc("components", "g", "--csv", "-")[1]
    assert "v0 (Oslo), v1 (São Paulo)" in run_vc("components", "g")[1]
    attribute = "name" if tool in ("cytoscape", "json") else "label"
    assert "cut:          São Paulo\n" in run_vc("cut", "g", "--label", attribute)[1]


def test_names_that_repeat(run_vc):
    Path("g").write_text(REPEATS)
    assert "cut:          1 (Zürich)\n" in run_vc("cut", "g")[1]
    assert "give one of their labels: 0, 2" in run_vc("cut", "g", "--between", "X", "Zürich")[2]
    assert vc.read_graph("g", label="label").vertices().tolist() == ["X (0)", "Zürich", "X (2)"]
    assert "Did you mean 'label'" in run_vc("cut", "g", "--label", "lable")[2]
    Path("g").write_text('*Vertices 3\n1 "X"\n2 "Y"\n3 "X"\n*Edges\n1 2\n2 3\n')
    assert "cut:          2 (Y)\n" in run_vc("cut", "g")[1]


def test_names_follow_a_graph_into_its_parts_and_pictures(run_vc):
    Path("g").write_text("graph { 1 [label=A] 4 [label=D] 1 -- 2 -- 3 -- 1 -- 4 }")
    graph = vc.read_graph("g")
    assert graph.names() == {1: "A", 4: "D"}
    assert vc.k_core(graph, 2, directed=True).names() == {1: "A"}
    with pytest.raises(vc.InputError, match="that is the name of 4"):
        vc.disjoint_paths(graph, "D", 2)
    assert run_vc("cut", "g", "--plot", "cut.svg")[0] == 0
    assert "A (1)" in Path("cut.svg").read_text()


def test_a_file_without_names_adds_nothing(run_vc):
    Path("g").write_text("a b\nb c\n")
    assert "names" not in json.loads(run_vc("cut", "g", "--json")[1])
    assert run_vc("components", "g", "--csv", "-")[1].startswith("vertex,level,blocks\n")
