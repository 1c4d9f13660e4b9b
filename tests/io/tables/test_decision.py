"""Which columns are the ends: on made-up tables, and what is said about the choice."""

import json
import re
import shlex

import pytest
from made_up_tables import made_up_table
from oracles import graph_of

import vc
from vc.cli.parser import build_parser

KITE = graph_of("1-2 2-3 3-4 4-5 5-1 1-3")
EDGES = [(1, 2), (2, 3), (3, 4), (4, 5), (5, 1), (1, 3)]


def rows(pattern):
    return "".join(pattern.format(*edge, i=i) + "\n" for i, edge in enumerate(EDGES))


def offers(message):
    """The options and the first edge of each reading that a refusal lists."""
    for flags, edge in re.findall(r"(?:pass|or) (--[^(]+)\(first edge: (.*?)\)", message):
        parsed = vars(build_parser().parse_args(["cut", "-", *shlex.split(flags)]))
        options = {key: parsed[key] for key in ("format", "columns", "header", "where")}
        yield options, [end.strip("'") for end in edge.split(", ")]


def edge_set(edges):
    return {frozenset(map(str, edge)) for edge in edges if edge[0] != edge[1]}


def could_be_weighted_edges(table):
    """Nothing tells these from the many files of edges between small numbers, with weights."""
    starts = [re.split(r"[,;\s]", line)[:2] for line in table.text.splitlines()]
    is_small = all(cell.isdecimal() and int(cell) < 10_000 for row in starts for cell in row)
    return is_small and table.columns != [0, 1]


def test_ends_that_stand_first_are_taken(tmp_path):
    for seed in range(80):
        (path := tmp_path / "table").write_text(
            (table := made_up_table(seed, ends_first=True)).text
        )
        try:
            assert edge_set(vc.read_graph(path, bipartite=False).edges()) == edge_set(
                table.edges
            ), seed
        except vc.InputError as refusal:
            assert table.has_header, seed
            assert "could be a header" in str(refusal), seed  # noqa: PT017


def test_made_up_tables_are_read_rightly_or_refused_with_flags_that_work(tmp_path):
    path, headed, refused = tmp_path / "table", 0, 0
    for seed in range(250):
        table = made_up_table(seed)
        if could_be_weighted_edges(table):
            continue
        path.write_text(table.text)
        headed += table.has_header
        try:
            assert edge_set(vc.read_graph(path).edges()) == edge_set(table.edges), seed
        except vc.InputError as refusal:
            refused += table.has_header
            for options, edge in offers(str(refusal)):
                graph = vc.read_graph(path, **options)
                assert len(set(edge)) == 1 or frozenset(edge) in edge_set(graph.edges()), seed
    assert refused <= headed / 10


@pytest.mark.parametrize(
    "content",
    [
        "LINK,A,B,time\n" + rows("{i},{},{},2.5"),
        "#id\tGene A\tGene B\n" + rows("9{i}\t{}\t{}"),
        "# Exported today\n# key w from_stop to_stop\n# ---\n" + rows("9{i} 0.5 {} {}"),
        "<NODES> 5\n<END>\n\n~ id tail head ;\n" + rows("9{i} {} {} ;"),
        "~\tno\tinit_node\tterm_node\n" + rows("\t9{i}\t{}\t{}"),
        "Nr;von;nach;km\n-;-;-;km\n" + rows("{i};{};{};7"),
        "no,fBus,tBus,rateA,rateB\nint,int,int,MVA,MVA\n" + rows("{i},{},{},{i}0,{i}1"),
        ",Ends,,Looks\nkey,Vertex 1,Vertex 2,Width\n" + rows("9{i},{},{},1"),
        "start,end,起点,终点\n" + rows("200{i},201{i},{},{}"),
        "a,b,a_name,b_name\n" + rows("{0},{1},x{0},x{1}"),
        "id,u,v\n" + rows("{i},{},{}") + "6,\\N,9\n7,1,\\N\n",
        rows("2020-01-0{i},{},{}"),
        "id,A,B,flow\n-,-,-,1/s\n" + rows("{i},{},{},2") + "Total,16,18,12\n",
        "My export\n#id,A,B,\n" + rows("{i},{},{},"),
    ],
)
def test_a_clear_winner_is_taken(content, read):
    assert read(content) == KITE


def test_rivals_are_listed_with_their_first_edges(read):
    lines = (f"0.5,p{u},p{v},q{v},q{(v + 1) % 5 + 1}\n" for u, v in EDGES)
    content = "km,who_a,who_b,way_a,way_b\n" + "".join(lines)
    with pytest.raises(vc.InputError, match="not clear which columns") as refusal:
        read(content)
    listed = [(options["columns"], edge[0]) for options, edge in offers(str(refusal.value))]
    assert sorted(listed) == [(["way_a", "way_b"], "q2"), (["who_a", "who_b"], "p1")]


def test_paired_words_that_come_up_again_far_down_may_be_an_edge(read):
    content = "left right\n" + "".join(f"w{v} w{v + 1}\n" for v in range(300)) + "w7 left\n"
    with pytest.raises(vc.InputError, match="could be a header or an edge"):
        read(content)
    assert read(content, header=False)["left"] == {"right", "w7"}


def test_named_edges_above_numbered_ones_are_no_units(read):
    assert read("from,to\ns,t\nt,1\n" + rows("{},{}"))["t"] == {"s", "1"}


def test_missing_ends_never_pass_unnoticed(read, caplog):
    assert read("a,b\nb,\\N\nb,NULL\n", missing="") == graph_of("a-b b-NULL")
    assert "rows with \\N for an end skipped: 1, from line 2 on" in caplog.text
    with pytest.raises(vc.InputError, match=r"line 2: .*--where .2!=''"):
        read(content := "child,parent,depth\nroot,,0\na,root,1\nb,a,2\n")
    assert read(content, where="2!=''") == graph_of("a-root b-a")


def test_the_formats_of_tables_work_on_json_too(read):
    content = json.dumps([[0, 1, 0, 1], [1, 0, 1, 0]] * 2)
    with pytest.raises(vc.InputError, match="--format matrix"):
        read(content)
    assert read(content, format="matrix") == graph_of("0-1 1-2 2-3 3-0")


@pytest.mark.parametrize(
    "command", [["cut"], ["cut", "--all"], ["cores"], ["components"], ["pairs"]]
)
def test_what_was_read_is_shown(command, run_vc, tmp_path):
    (tmp_path / "wide").write_text("LINK,A,B,time\n" + rows("{i},{},{},2.5"))
    (tmp_path / "narrow").write_text(rows("{},{}"))
    _, printed, said = run_vc(*command, tmp_path / "wide")
    assert printed == run_vc(*command, tmp_path / "narrow")[1]
    assert re.search(r"columns 2 \('A'\) and 3 \('B'\).*: \(1, 2\), \(2, 3\), \(3, 4\)", said)
    assert json.loads(run_vc(*command, tmp_path / "wide", "--json")[1])["table"] == {
        "columns": [2, 3],
        "titles": ["A", "B"],
        "first_edges": [[1, 2], [2, 3], [3, 4]],
    }
    assert "table" not in json.loads(run_vc(*command, tmp_path / "narrow", "--json")[1])
