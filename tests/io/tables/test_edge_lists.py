"""Edge lists as people save them."""

import numpy as np
import pytest
from oracles import successors

import vc

NUMBERS = [(1, 2), (2, 3), (3, 4), (4, 1), (1, 3), (4, 10**12), (10**12, -2), (-2, 1)]
NAMES = [("Zoë", "New York"), ("New York", "007"), ("007", "Na"), ("Na", "nil"), ("nil", "Zoë")]


def lines(pattern, edges=NUMBERS):
    return "".join(pattern.format(*edge, i=i) + "\n" for i, edge in enumerate(edges))


@pytest.mark.parametrize(
    "content",
    [
        lines("{} {}").rstrip(),
        lines("  {}\t\t{}  \r"),
        lines("{} {}").replace("\n", "\r"),
        lines("{}\t{}").replace("\t", " ", 2),
        lines("{}, {}\n"),
        lines("{},{},\n,,"),
        lines("{};{};0,5"),
        lines("{} {} 0,5"),
        lines("{}|{}"),
        lines('"{}","{}"'),
        lines("{} {} {{'weight': 1, 'kind': 'a;b'}}"),
        lines("{} {} 2020-01-01 10:00 # why"),
        lines("{}.0,{}"),
        lines("{:.18e} {:.18e}"),
        "# a comment\n% another\n" + lines("{} {}") + "# the end\n",
        "from to\n" + lines("{} {}"),
        "left right\n" + lines("{} {}"),
        "My network\n\nExported on 3 May\nu v\n" + lines("{} {}"),
        "Edges,,\nExported,2024-01-01,\nSource,Target,Weight\n" + lines("{},{},1.5"),
        "sep=;\nx;y\n" + lines("{};{}"),
        ",a,b\n" + lines("{i},{},{}"),
        "time,target,source\n" + lines("9{i},{},{}"),
        "date,from,to\n" + lines("1{i} Jan 2024,{},{}"),
        "sent on;from;to;amount\n" + lines("1{i} 01 2024;{};{};1,5"),
        lines("{} {} 1,234,567"),
        2 * ("source,target\n" + lines("{},{}")),
        lines("{} {}").encode("utf-8-sig"),
        lines("{}\t{}").encode("utf-16"),
        ("\ufeff" + lines("{}\t{}")).encode("utf-16-be"),
    ],
)
def test_numbers(read, content):
    assert read(content) == successors(vc.Graph.from_edges(NUMBERS))


@pytest.mark.parametrize(
    "content",
    [
        lines("{},{}", NAMES),
        lines("{}\t{}", NAMES),
        lines('"{}" "{}" 3', NAMES),
        lines(' "{}" , "{}" ', NAMES),
        lines("{};{};1,5", NAMES),
        "who,whom,since\n" + lines("{},{},2001", NAMES),
        "Friends\nSource,Target\n" + lines("{},{}", NAMES),
        "date,from,to,amount\n" + lines("Jan 1{i} 2024,{},{},12.50", NAMES),
        lines("1{i} Jan 2024,{},{}", NAMES),
        lines('"{}" "{}" 1,5', NAMES),
        "source,target,remark\n" + lines('{},{},"two\nlines"', NAMES),
    ],
)
def test_names(read, content):
    assert read(content) == successors(vc.Graph.from_edges(NAMES))


def test_numbers_that_are_names(read):
    assert set(read("007 7\n7 8\n8 007\n")) == {"007", "7", "8"}
    assert set(read(f"1 {2**64 - 1}\n1 {-(2**63)}\n")) == {1, 2**64 - 1, -(2**63)}
    assert set(read("source a\na target\ntarget source\n")) == {"source", "a", "target"}


def test_columns_by_name_or_position(read):
    content = "Flights\nkind,origin airport,goal\n" + lines("jet,{},{}", NAMES)
    expected = successors(vc.Graph.from_edges(NAMES, directed=True))
    assert read(content, columns=["Origin Airport", "goal"], directed=True) == expected
    assert read(content, columns=[2, 3], header=True, directed=True) == expected
    with pytest.raises(vc.InputError, match="no column named 'gaol'"):
        read(content, columns=["kind", "gaol"])


MATRIX = "0 1 1 0\n1 0 1 1\n1 1 0 0\n0 1 0 0\n"


@pytest.mark.parametrize(
    ("content", "message", "option", "n"),
    [
        ("who,whom\n" + lines("{},{}", NAMES), "line 1: .*--no-header", {"header": True}, 5),
        ("who,whom\n" + lines("{},{}", NAMES), "line 1: .*--header", {"header": False}, 7),
        ("4 5\n1 2\n2 3\n3 4\n4 1\n1 3\n", "line 1: .*counts", {"header": True}, 4),
        (MATRIX, "adjacency matrix.*--format", {"format": "matrix"}, 4),
        (MATRIX, "adjacency matrix.*--format", {"format": "edgelist"}, 2),
        ("a,b,c\n0,2,0\n2,0,1\n0,1,0\n", "adjacency matrix", {"format": "matrix"}, 3),
        ("1 2 3 4\n2 3\n3 4 5\n", "lists of neighbours.*--columns", {"columns": [1, 2]}, 4),
        ("1 2 3 4\n2 3\n3 4 5\n", "lists of neighbours.*adjlist", {"format": "adjlist"}, 5),
        ("a,#b\n#b,c\nc,a\n", "line 2: .*--comments", {"comments": ""}, 3),
        ("a,b;c,d\nc,d;e,f\ne,f;a,b\n", "--delimiter", {"delimiter": ";"}, 3),
        (lines("{},{}") + "Total,rows\n", "line 9: .*--format edgelist", {"format": "edgelist"}, 8),
    ],
)
def test_an_ambiguous_file_names_the_flag_that_settles_it(read, content, message, option, n):
    with pytest.raises(vc.InputError, match=message):
        read(content)
    assert len(read(content, **option)) == n


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (lines("{} {}") + "5\n", "line 9: expected two vertices"),
        ("5\n" + lines("{} {}"), "line 1: expected two vertices"),
        (lines("{},{}") + ",5\n", "line 9: expected two vertices"),
        (lines("{} {}", NAMES), "line 1: .*quotation marks"),
        (lines("{} {}", [("Na", "007"), *NAMES]), "line 2: 3 cells"),
        (lines("{},{}", NAMES) + '"open,NA\n', "line 6: bad quotation"),
        (b"1 2\n\0\0\0\1", "line 2: this is binary"),
        (b"PK\3\4rest", "zip"),
        ("Zoë,a\n".encode() + "a,Zoë\n".encode("cp1252"), "line 2: .*--encoding"),
    ],
)
def test_bad_lines(read, content, message):
    with pytest.raises(vc.InputError, match=message):
        read(content)


def test_only_what_was_assumed_is_said(read, caplog):
    read("source,target,weight\n1,2,5\n2,3,5\n")
    read("# Directed graph\n1 2\n2 1\n")
    read(",a,b,c\na,0,1,1\nb,1,0,1\nc,1,1,0\n")
    assert "dropped" not in caplog.text
    assert len(caplog.records) == 1  # that the last is a matrix
    read("My towns\nwho,whom,since\nAyr,Bath,1\nBath,Ayr,2\nAyr,Ayr,3\n")
    for said in ("line 1 skipped as a title", "line 2 skipped", "loops dropped: 1", "repeated"):
        assert said in caplog.text


def test_a_long_file_with_one_oddity_far_down(tmp_path):
    edges = np.random.default_rng(0).integers(-(10**6), 10**6, (9000, 2))
    (path := tmp_path / "long.txt").write_text(text := lines("{}\t{}", edges))
    assert successors(vc.read_graph(path)) == successors(vc.Graph.from_edges(edges))
    path.write_text(text + f"007\t{edges[0, 0]}\n")
    assert "007" in successors(vc.read_graph(path))[str(edges[0, 0])]
    path.write_text(text + "12")
    with pytest.raises(vc.InputError, match="line 9001"):
        vc.read_graph(path)
