"""Coordinates from files, and what the pictures put where."""

import json
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from matplotlib.collections import PathCollection
from matplotlib.colors import to_hex

import vc
from vc.cli.pictures import coordinates
from vc.support import canvas

SPOTS = {"a": (0, 0), "b": (1, 2), "c": (3, 1)}


def path_with(attributes):
    graph = nx.path_graph("abc")
    nx.set_node_attributes(graph, {v: attributes(*spot) for v, spot in SPOTS.items()})
    return graph


def each(template):
    return "".join(
        template.format(v, x, y, -y, at) for at, (v, (x, y)) in enumerate(SPOTS.items(), 1)
    )


YED = '<node id="{0}"><data key="d"><y:Geometry x="{1}" y="{3}"/></data></node>'
CYTOSCAPE = [{"data": {"id": v}, "position": {"x": x, "y": -y}} for v, (x, y) in SPOTS.items()]
FILES = {
    "zoo.gml": "\n".join(nx.generate_gml(path_with(lambda x, y: {"Longitude": x, "Latitude": y}))),
    "drawn.gml": "\n".join(nx.generate_gml(path_with(lambda x, y: {"graphics": {"x": x, "y": y}}))),
    "osm.graphml": "\n".join(nx.generate_graphml(path_with(lambda x, y: {"x": x, "y": y}))),
    "yed.graphml": f"<graphml><graph>{each(YED)}</graph></graphml>",
    "a.gexf": "\n".join(
        nx.generate_gexf(path_with(lambda x, y: {"viz": {"position": {"x": x, "y": y, "z": 0}}}))
    ),
    "a.json": json.dumps(nx.node_link_data(path_with(lambda *xy: {"pos": xy}), edges="links")),
    "cytoscape.json": json.dumps({"elements": {"nodes": CYTOSCAPE, "edges": []}}),
    "a.dot": "graph {" + each('{0} [pos="{1},{2}!"] ') + "}",
    "a.net": "*Vertices 3\n" + each('{4} "{0}" {1} {3} 0.5\n') + "*Edges\n1 2\n",
}


@pytest.mark.parametrize("file", FILES)
def test_coordinates_of_each_format(tmp_path, file):
    (tmp_path / file).write_text(FILES[file])
    graph = vc.read_graph(tmp_path / file)
    points = map(tuple, coordinates.find_spots(graph).points.tolist())
    assert dict(zip(graph.vertices(), points, strict=True)) == SPOTS


def spots_of(graph, **columns):
    for name, values in columns.items():
        nx.set_node_attributes(graph, {v: x for v, x in enumerate(values) if x is not None}, name)
    return coordinates.find_spots(vc.as_graph(graph))


def test_a_vertex_without_coordinates_lies_among_its_neighbours():
    graph = nx.path_graph(4)
    graph.add_nodes_from([4, 5, 6])
    spots = spots_of(graph, x=[0, None, None, 3, None, 7, 8], y=[0, 5, None, 6, None, 7, 8])
    assert spots.points[:4] == pytest.approx(np.array([[0, 0], [1, 2], [2, 4], [3, 6]]), abs=1e-3)
    assert np.isnan(spots.points[4]).all()
    assert spots.is_guessed.tolist() == [False, True, True, False, True, False, False]


def test_degrees_keep_shapes_and_cross_the_date_line():
    spots = spots_of(nx.path_graph(3), lon=[170, 179, -175], lat=[59, 60, 61])
    assert (spots.points[:, 0].tolist(), spots.aspect) == ([170, 179, 185], pytest.approx(2))


def test_no_map_from_too_few_coordinates_or_too_many_vertices(monkeypatch):
    assert spots_of(nx.path_graph(5), x=[0, 1], y=[0, 1]) is None
    assert spots_of(nx.path_graph(3), x=[0, 0, 0], y=[0, 0, 0]) is None
    monkeypatch.setattr(coordinates, "MOST_MAPPED", 2)
    assert spots_of(nx.path_graph(3), x=[0, 1, 2], y=[0, 1, 2]) is None


@pytest.fixture
def draw(run_vc, monkeypatch):
    """Run a command on a ring with a spur, and give the first axes of its picture."""
    Path("lines.csv").write_text("from,to,km\n1,2,1\n2,3,1\n3,4,5\n4,1,5\n3,5,1\n5,6,1\n")
    places = ["1,Ayr,0,0", "2,Bath,1,1", "3,Cork,2,0", "4,Deal,1,-1", "5,Ely,3,0", "6,Fife,4,1"]
    Path("towns.csv").write_text("\n".join(["id,name,x,y", *places]))
    figures, save = [], canvas.save
    monkeypatch.setattr(canvas, "save", lambda *given: (figures.append(given[0]), save(*given)))

    def draw(command, *words):
        status, _, said = run_vc(command, "lines.csv", *words, "--plot", "map.png")
        assert status == 0, said
        return figures[-1].axes

    return draw


def dots(axes, colour):
    scatters = [c for c in axes.collections if isinstance(c, PathCollection)]
    own = [c for c in scatters if colour.lower() in map(to_hex, c.get_facecolor())]
    return {tuple(spot) for scatter in own for spot in scatter.get_offsets().tolist()}


def labels(axes):
    return {text.get_text(): tuple(text.xy) for text in axes.texts}


def test_failures_and_cuts_are_labelled_and_what_they_cut_off_is_coloured(draw):
    _, axes = draw("failures", "--nodes", "towns.csv", "--limit", 1)
    assert labels(axes) == {"Cork": (2, 0)}
    assert dots(axes, canvas.RED) == {(2, 0), (3, 0), (4, 1)}
    (axes,) = draw("cut", "--nodes", "towns.csv", "--from", "Ayr", "--to", "Cork")
    assert labels(axes) == {"Bath": (1, 1), "Deal": (1, -1)}
    assert dots(axes, canvas.BLUE) == {(0, 0)}


def test_the_picture_of_between_shows_the_routes(draw):
    (axes,) = draw("cut", "--nodes", "towns.csv", "--between", "Ayr", "Cork", "--length", "km")
    assert {line.get_label(): line.get_xydata().tolist() for line in axes.lines} == {
        "path 1: 2 (km)": [[0, 0], [1, 1], [2, 0]],
        "path 2: 10 (km)": [[0, 0], [1, -1], [2, 0]],
    }
    (axes,) = draw("cut", "--between", 1, 2)  # adjacent, and with no coordinates
    assert labels(axes).keys() == {"1", "2", "3", "4", "path 1: 1 (hops)", "path 2: 3 (hops)"}


def test_pictures_of_no_failure_and_of_no_route(draw):
    bars, _ = draw("failures", "--core", 2)
    assert not bars.patches
    for more in ([], ["--nodes", "towns.csv"]):
        (axes,) = draw("cut", "--without", 3, "--between", 1, 6, *more)
        assert not axes.lines
        assert len(labels(axes)) == 2
