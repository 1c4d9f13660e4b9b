import pytest
from oracles import graph_of

import vc

SCORES = """protein1 protein2 kind day score
a b binds 2020-01-05 700
b c binds 2020-03-01T10:00 699.5
c a cuts 2021-01-01 950
c d cuts 2021-06-01 NA
"""


@pytest.mark.parametrize(
    ("where", "edges"),
    [
        ("score >= 700", "a-b c-a"),
        ("SCORE<700", "b-c"),
        ("score != 700.0", "b-c c-a"),
        ("kind=cuts", "c-a c-d"),
        ("kind != 'cuts'", "a-b b-c"),
        ("day<=2020-03-01", "a-b b-c"),
        (["kind == binds", "score>699.9"], "a-b"),
    ],
)
def test_where(where, edges, read):
    assert read(SCORES, where=where) == graph_of(edges)
    assert read(f"#{SCORES}", where=where) == graph_of(edges)


def test_where_by_position_and_below_a_header_of_counts(read):
    assert read("# Nodes: 9 Edges: 3\n1 2 5\n2 3 9\n3 4 9\n", where="3>5") == graph_of("2-3 3-4")
    assert read("% bip\n% 2 2 2\n1 1 5\n2 2 9\n", where="3>5") == graph_of("L2-R2")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"where": "score"}, "takes a column"),
        ({"where": "score>=high"}, "needs a number"),
        ({"where": "scor>1"}, "no column named 'scor'"),
        ({"where": "kind>1"}, "line 2: expected a number in column 3, but found 'binds'"),
        ({"where": "score>1000"}, "keeps none of the 4 rows"),
        ({"ties": "kind"}, "line 2: expected a number"),
        ({"where": "score>1", "format": "adjlist"}, "--where is for a table of edges"),
        ({"label": "name"}, "--label is for a format"),
        ({"pick": 2}, "--pick 2 names none"),
    ],
)
def test_a_filter_is_never_ignored(options, message, read):
    with pytest.raises(vc.InputError, match=message):
        read(SCORES, **options)


def test_ties_keep_the_vertices_and_a_weight_of_zero_is_an_edge(read):
    content = "from,to,weight\na,b,2\nb,c,0\nc,d,\nd,e,1\ne,f,0\n"
    assert read(content, ties="weight") == graph_of("a-b d-e", "c f")
    assert len(read(content)["c"]) == 2
    with pytest.raises(vc.InputError, match=r"line 3: .*pass --ties linked"):
        read(content.replace("weight", "linked"))
    with pytest.raises(vc.InputError, match=r"line 3: .*pass --ties weight"):
        read("from,to,weight\na,b,1\nb,c,0\nc,d,1\n")
