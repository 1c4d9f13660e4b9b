"""What other programs write in each format, and how they spoil it."""

import functools
import io
import sys

import numpy as np
import openpyxl
import pandas as pd
import pyarrow as pa
import pyarrow.parquet
import pytest
from oracles import graph_of

import vc

PATH, NUMBERED = graph_of("a-b b-c"), graph_of("1-2 2-3")
TRIANGLE = graph_of("1-2 2-3 1-3")
GRAPHML = '<graphml xmlns:y="y">{}</graphml>'
GEXF = '<?xml version="1.0"?>\n<!-- made -->\n<gexf><graph>{}</graph></gexf>'


def nodes(names):
    return "".join(f'<node id="{name}"/>' for name in names)


def edges(*pairs):
    return "".join(f'<edge source="{u}" target="{v}"/>' for u, v in pairs)


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("# Nodes: 3 Edges: 2\n1 2\n2 1\n2 3\n3 2\n3 3\n", NUMBERED),
        ("p edge 3 4\ne 1 2\ne 2 3\n", NUMBERED),
        ("3 7 100\n2 2\n1 1 2 3\n2\n", NUMBERED),
        ("3 2 100\n9 2\n9 1 3\n9 2\n", NUMBERED),
        ("3 2 1\n2 0.5\n% between\n1 0.5 3 2\n2 2\n", NUMBERED),
        # Pajek
        ('*Vertices 3 1\n1 "b"\n2 "a"\n3 "c"\n*Matrix\n1\n2.5e+01\n', PATH),
        ("*Vector v\n*Vertices 3\n1\n2\n3\n*Network n\n*Vertices 3\n*Edges\n1 2\n2 3\n", NUMBERED),
        ('*vertices 3\n*Arcs :1 "likes"\n1 2 -1\n*Arcs :2 "fears"\n2: 2 3 1e-3\n', NUMBERED),
        ("*Vertices 3\n*Edgeslist\n2 -1 3\n1\n", NUMBERED),
        # UCINET
        ("dl n = 3, format = edgelist1\nlabels embedded:\ndata:\na b\nb c 2\na c 0\n", PATH),
        ("DL N=3 FORMAT=NL1\nLABELS:\na,b,c\nDATA:\n2 1 3\n", PATH),
        ("dl n=4 format=nodelist1\ndata:\n2 1 3\n", NUMBERED | {4: set()}),
        ("dl n=3 format=lowerhalf diagonal absent\ndata:\n1\n0 1\n", NUMBERED),
        ("dl n=3 format=upperhalf\ndata:\n0 1 1e38\n0 1\n0\n", NUMBERED),
        ("dl n=3\nlabels embedded\ndata:\nb a c\na 1 0 0\nb 0 1 1\nc 1 0 0\n", PATH),
        ('DL\nNR=2, NC=1\nROW LABELS:\n"a"\n"c"\nCOLUMN LABELS:\nb\nDATA:\n1\n1\n', PATH),
        ("DL\nN=3\nROW LABELS:\na b c\nCOLUMN LABELS:\na b c\nDATA:\n0 1 0 1 0\n1 0 1 0\n", PATH),
        ("dl nr=2 nc=1 format=el2\ndata:\n1 1\n2 1\n", graph_of("L1-R1 L2-R1")),
        # Graphviz
        (
            '/* x */ strict Graph "g" { node [a=b]; rankdir=LR; "a":n -- b:p:s [w=1][x=2]; b--c }',
            PATH,
        ),
        ("graph { b -- { a; c } }", PATH),
        ("digraph { subgraph cluster_0 { a -> b } subgraph s { c } subgraph s { } -> b }", PATH),
        ('graph {\n# cpp\n a, c -- "" + "b" // x\n b [label=<<b>--</b>>] }', PATH),
        ("graph{1--2--3--1}", TRIANGLE),
        # XML
        (GEXF.format(f"<nodes>{nodes('abc')}</nodes><edges>{edges('ab', 'cb')}</edges>"), PATH),
        (
            GEXF.format(f'<node id="box"><nodes>{nodes("abc")}</nodes></node>{edges("ab", "bc")}'),
            PATH,
        ),
        (GRAPHML.format(f"<graph>{edges('ab', 'bc')}{nodes('abc')}</graph>"), PATH),
        (
            GRAPHML.format(f"<graph>{nodes('abc')}{edges('ab', 'bc')}<!--{edges('ac')}--></graph>"),
            PATH,
        ),
        (
            GRAPHML.format(
                f"<graph>{edges('ab', 'bc')}{nodes('abc')}<!--<node/>{edges('ac')}--></graph>"
            ),
            PATH,
        ),
        (GRAPHML.format(f"<graph>{nodes('abc')}{edges('ab', ['&#98;', 'c'])}</graph>"), PATH),
        (
            GRAPHML.format(
                f"<graph>{nodes('abc')}{edges('ab')}<edge target='c' source='b'/></graph>"
            ),
            PATH,
        ),
        (
            GRAPHML.format(
                f'<graph>{nodes("a")}<node id="box" yfiles.foldertype="group"><graph>{nodes("bc")}'
                f"{edges('bc')}</graph></node>{edges('ab')}</graph>"
            ),
            PATH,
        ),
        # GML
        (
            'graph [ node [ id 7 label "Box" isGroup 1 ] '
            "node [ id 1.0 ] node [ id 2 ] node [ id 3 ]\n"
            'edge [ target 2 source 1 ] # ]\n edge [ id 4 source 2 target 3 graphics [ a "]" ] ] ]',
            NUMBERED,
        ),
        # JSON
        (
            '{"nodes":[{"name":"a"},{"name":"b"},{"name":"c"}],'
            '"links":[[0,1],{"source":1,"target":2}]}',
            PATH,
        ),
        ('{"nodes":[{"name":"c"},{"name":"b"},{"name":"a"}],"links":[["a","b"],["b","c"]]}', PATH),
        ('{"nodes":[{"id":3},{"id":1},{"id":2}],"edges":[{"from":"1","to":"2"},[2,3]]}', NUMBERED),
        ('{"graph":{"nodes":{"a":{},"b":{},"c":{}},"edges":[["a","b"],["b","c"]]}}', PATH),
        (
            '[{"data":{"id":"box"}},{"data":{"id":"a","parent":"box"}},{"data":{"id":"b"}},'
            '{"data":{"source":"a","target":"b"}}]',
            graph_of("a-b"),
        ),
        ('[{"w":1,"from":"a","to":"b"},{"w":2,"from":"b","to":"c"}]', PATH),
        ("[[1, 2], [2, 3]]", NUMBERED),
        (
            '{"elements":[{"label":"a"},{"label":"b"}],"connections":[{"From":"a","To":"b"},'
            '{"from":"b","to":"c"}]}',
            PATH,
        ),
        (
            '{"elements":[{"_id":"a","attributes":{"label":"Ann"}},{"_id":"b"},{"_id":"c"}],"maps":[{}],'
            '"connections":[{"from":"a","to":"b","direction":"directed"},{"from":"b","to":"c"}]}',
            PATH,
        ),
        (
            '{"elements":[{"label":"a","type":"x"},{"label":"b","type":"y"}]}',
            {"a": set(), "b": set()},
        ),
        ('{"graph":{"nodes":["a","b","c"],"arcs":[["a","b"],["b","c"]]}}', PATH),
        ('{"nodes":["a","b","c"],"links":[],"edges":[["a","b"],["b","c"]]}', PATH),
        ('{"from":"a","to":"b"}\n{"from":"b","to":"c"}\n', PATH),
        ("// made by hand\n/* in May */\n[[1, 2], [2, 3]]", NUMBERED),
        ("var links = [[1, 2], [2, 3]];\n", NUMBERED),
        ("digraph G // a comment\n/* another */ {\n a -> b -> c\n}", PATH),
        ("dl n=3 format=el1 labels embedded\ndata:\na b\nB c\nA B\n", PATH),
        ("dl n=3 format=nl1\nlabels:\na,b,c\nlabels embedded\ndata:\nB A C\n", PATH),
        ("dl n=3 labels embedded\ndata:\nC B A\na 0 1 0\nb 1 0 1\nc 0 1 0\n", PATH),
        ("dl n=3 format=el1 labels embedded\ndata:\na b\nb A\n", graph_of("a-b b-A")),
        ("dl n=3 format = nodelist1b\ndata:\n1 2\n2 1\n 3\n0\n", NUMBERED),
        # others
        (">>graph6<<Bg\n", graph_of("0-1 1-2")),
        (":Bd\n", graph_of("0-1 1-2")),
    ],
)
def test_found_from_the_content(content, expected, read):
    assert read(content, directed=False) == expected


def test_an_end_that_kumu_does_not_list_is_noted(read, caplog):
    read('{"elements":[{"label":"Ada"},{"label":"Bo"}],"connections":[{"from":"Ada","to":"BO"}]}')
    assert "no listed element, such as 'BO', added: 1" in caplog.text


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        (
            "g.sif",
            "a b\tbinds\tc\td\nalone\n",
            {"a b": {"c", "d"}, "c": {"a b"}, "d": {"a b"}, "alone": set()},
        ),
        ("g.sif", "1 1 2\n2 -1 3\n", NUMBERED),
        ("g.sif", "source kind target\na x b\nb y c\n", PATH),
        ("g.sif", "a b 0.5\nb c 0.7\n", PATH),
        ("g.lgl", "# b\na 0.5\nc\n# d\n", PATH | {"d": set()}),
        ("g.adjlist", "2 1 3\n", NUMBERED),
        ("g.gv", "1 2\n2 3\n", NUMBERED),
    ],
)
def test_found_from_the_extension(name, content, expected, read):
    assert read(content, name) == expected


def test_released_flags_still_make_a_table_of_a_sif_file(read):
    assert read("a pp b\nb pp c\n", "g.sif", columns=[1, 2]) == graph_of("a-pp b-pp")


def test_directions(read):
    arcs = {"a": {"b"}, "b": {"c"}, "c": {"b"}}
    inner = f'<node id="b"><graph edgedefault="undirected">{nodes("c")}{edges("bc")}</graph></node>'
    mixed = '<edge source="a" target="b" type="directed"/>' + edges("bc")
    for content in (
        GRAPHML.format(f'<graph edgedefault="directed">{nodes("a")}{inner}{edges("ab")}</graph>'),
        GEXF.format(nodes("abc") + mixed),
        "digraph { a -> b -> c -> b }",
        "dl n=3 labels:\na b c\ndata:\n0 1 0 0 0 1 0 1 0",
    ):
        assert read(content, directed=True) == arcs, content


def workbook(**sheets):
    with pd.ExcelWriter(stream := io.BytesIO()) as writer:
        for name, rows in sheets.items():
            pd.DataFrame(map(dict, map(enumerate, rows))).to_excel(
                writer, sheet_name=name, header=False, index=False, startrow=2, startcol=1
            )
    return stream.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        "*Network one\n*Vertices 3\n*Edges\n1 2\n2 3\n"
        "*Network two\n*Vertices 3\n*Arcslist\n1 2 3\n2 3\n",
        "dl n=3 nm=2\nmatrix labels:\none two\ndata:\n0 1 0 0 0 1 0 0 0\n0 1 1 0 0 1 0 0 0\n",
        "dl n=3 nm=2 format=el1\nlevel labels:\none,two\ndata:\n1 2\n2 3\n!\n1 2\n2 3\n1 3\n",
        "graph one { 1 -- 2 -- 3 } graph two { 1 -- 2 -- 3 -- 1 }",
        GRAPHML.format(
            f'<graph id="one">{nodes("123")}{edges("12", "23")}</graph>'
            f'<graph id="two">{nodes("123")}{edges("12", "23", "13")}</graph>'
        ),
        '{"graphs":[{"label":"one","nodes":[1,2,3],"edges":[[1,2],[2,3]]},'
        '{"label":"two","nodes":[1,2,3],"edges":[[1,2],[2,3],[1,3]]}]}',
        workbook(empty=[], one=[(1, 2), (2, 3)], two=[(1, 2), (2, 3), (1, 3)]),
    ],
    ids=["pajek", "dl matrices", "dl lists", "dot", "graphml", "json", "excel"],
)
def test_several_graphs(content, read, caplog):
    read = functools.partial(read, directed=False)
    assert read(content) == NUMBERED
    assert "1 'one', 2 'two'. Number 1 is read; --pick" in caplog.text
    assert read(content, pick="Two") == read(content, pick=2) == read(content, pick="2") == TRIANGLE
    with pytest.raises(vc.InputError, match="--pick 3 names none"):
        read(content, pick=3)


def test_a_workbook_is_a_table_like_any_other(read):
    people = [("id", "label"), ("a", "Ann")]
    links = [("My links",), ("score", "from", "to"), (9, "a", "b"), (1, "a", "c"), (8.5, "b", "c")]
    assert read(workbook(people=people, data=links), where="score>5") == PATH
    matrix = workbook(m=[(None, *"abc"), ("a", 0, 1, None), ("b", 1, 0, 1), ("c", 0, 1, 0)])
    assert read(matrix) == read(matrix, format="matrix") == PATH
    with pytest.raises(vc.InputError, match="line 4: expected two vertices"):
        read(workbook(m=[(1, 2), (None, 3)]))


def test_a_visible_sheet_comes_before_a_hidden_one(read):
    book = openpyxl.load_workbook(io.BytesIO(workbook(edges=[(7, 8)], shown=[(1, 2), (2, 3)])))
    book.active, book["edges"].sheet_state = 1, "hidden"
    book.save(stream := io.BytesIO())
    assert read(stream.getvalue()) == NUMBERED
    assert read(stream.getvalue(), pick=1) == graph_of("7-8")


def test_a_parquet_column_may_be_of_any_type(read):
    def parquet(**columns):
        pyarrow.parquet.write_table(pa.table(columns), stream := io.BytesIO())
        return stream.getvalue()

    raw = [b"\xff" * 16, b"\0\n" * 8]
    kinds = pa.binary(), pa.large_binary(), pa.binary(16), pa.uuid(), pa.binary_view()
    others = [pa.array(raw, kind) for kind in kinds] + [pa.array(raw).dictionary_encode()]
    others += [pa.nulls(2), pa.array([1, 2], pa.duration("ns")), pa.array([1, 2], pa.time64("ns"))]
    others += [pa.array(np.ones(2, np.float16)), pa.array(["x", None], pa.string_view())]
    ends = {"from": pa.array("ab", pa.string_view()), "to": [b"b", b"c"]}
    for other in others:
        assert read(parquet(other=other, **ends)) == PATH, other.type
    assert set(read(parquet(source=raw, target=raw[::-1]))) == {cell.hex() for cell in raw}


def test_parquet(read):
    frame = pd.DataFrame({"u": ["#a", 'b"'], "v": ['b"', "c"], "tags": [[1], []], "w": [1, 5]})
    assert read(frame.to_parquet()) == {"#a": {'b"'}, 'b"': {"#a", "c"}, "c": {'b"'}}
    assert read(frame.set_index(["u", "v"]).to_parquet(), where="w>1") == graph_of('b"-c')
    with pytest.raises(vc.InputError, match="Parquet file cannot be read"):
        read(frame.to_parquet()[:-20])


@pytest.mark.parametrize("module", ["python_calamine", "pyarrow"])
def test_a_missing_library_is_named(module, read, monkeypatch):
    content = pd.DataFrame({"u": [1]}).to_parquet() if module == "pyarrow" else workbook(a=[[1]])
    monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(ImportError, match=f"pip install {module.replace('_', '-')}"):
        read(content)


DEEP = 100_000


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("graph [" + " a [" * DEEP, "too deep"),
        (GRAPHML.format("<a>" * DEEP), "too deep"),
        (GEXF.format("<a>" * DEEP), "too deep"),
        ("graph " + "{" * DEEP, "too deep"),
        ("[" * 10 * DEEP, "too deep"),
        ("graph {\n a -> b }", "line 2: bad DOT: .*'->'"),
        ('graph { a -- "b }', "bad DOT"),
        ("graph { a -- b", "the end of the file"),
        ("graph [ node [ id 1 ] edge [ source 1 source 1 target 1 ] ]", "bad GML"),
        ("graph [ node [ id 1 ]\nnode [ id 1 ] ]", "line 2: .*duplicated"),
        (GEXF.format(nodes("a") + edges("ab")), "line 3: an edge leads to 'b'"),
        ('{"nodes":[{"id":1},{"id":2}],"links":[[0,1]]}', "leads to 0"),
        ('{"nodes":[{"id":"a"},{"id":"a"}],"links":[]}', "'a' of this JSON is declared twice"),
        ('{"nodes":[{"id":"a"}],"links":[{"source":"a"}]}', "edge 1 .*no 'source' and 'target'"),
        ('{"nodes":\n[', "line 2: bad JSON"),
        ('{"graph":{"nodes":{"a":{}},"hyperedges":[{"nodes":["a"]}]}}', "has hyperedges"),
        ('{"graph":{"nodes":["a","b"],"ties":[{"from":"a","to":"b"}]}}', "edges under 'ties'"),
        ("{'nodes': [1, 2], 'links': []}", "line 1: .*Python's print"),
        ("[(1, 2), (2, 3)]", "Python's print"),
        ("{nodes: [1, 2], links: []}", "JavaScript"),
        ("[ // pairs\n[1, 2]]", "JSON has no comments"),
        ("digraph my network {\n a -> b;\n}", "line 1: bad DOT"),
        ("digraph G\n a -> b;\n b -> c;\n", "line 2: bad DOT"),
        (
            "dl n=3 format=nodelist1b\ndata:\n1 2\n2 1\n",
            "line 4: .*vertex 2 is missing or cut short",
        ),
        ("dl n=1 format=nodelist1b\ndata:\n0\n0\n", "line 4: there are more lists"),
        ("dl n=3\ndata:\n0 1 0 1", "promises 9 entries, but there are 4"),
        ("dl n=2 format=el1 labels embedded\ndata:\na b\nb c\n", "line 4: 'c' is one more"),
        ("dl n=2 format=blockmatrix\ndata:\n", "'blockmatrix' is not read"),
        ("*Vertices 3\n*Matrix\n0 1 0\n1 0 1\n", "line 2: expected a matrix of 3 × 3"),
        ("*Partition p\n*Vertices 2\n1\n2\n", "no network"),
        ("#x\n# GMT now\n#\nNew York Boston\nBoston\n", "names hold the separator"),
        (":~~~~~~~~\n", "limit"),
    ],
    ids=lambda value: value[:25],
)
def test_bad_files(content, message, read):
    with pytest.raises(vc.InputError, match=message):
        read(content)
