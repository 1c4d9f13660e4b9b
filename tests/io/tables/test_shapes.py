"""Tables that are no plain edge lists, and ordinary ones that resemble them."""

import itertools
import random

import pytest
from oracles import advice, graph_of

import vc
from vc.cli.parser import build_parser

RING = graph_of("ann-bo bo-cy cy-di di-ann")
NUMBERED = graph_of("1-2 2-3 3-4 4-1")
CLUBS = graph_of("ann-chess ann-go bo-go bo-judo cy-chess cy-judo di-go")


def ring(pattern, header="", edges="ann-bo bo-cy cy-di di-ann"):
    pairs = (edge.split("-") for edge in edges.split())
    return header + "".join(pattern.format(*pair, i=i) + "\n" for i, pair in enumerate(pairs))


def all_pairs(pattern, names, edges, yes=1, no=0, both_ways=True):
    pairs = (itertools.permutations if both_ways else itertools.combinations)(names, 2)
    return "".join(pattern.format(u, v, yes if v in edges[u] else no) + "\n" for u, v in pairs)


def options_in(message):
    parsed = vars(build_parser().parse_args(["cut", "-", *advice(message)]))
    keys = ("format", "columns", "header", "ties")
    return {key: parsed[key] for key in keys if parsed[key] is not None}


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (ring("{}\tpp\t{}"), RING),
        (ring("{} -> {}"), RING),
        (ring("{},interacts with,{}"), RING),
        (ring("{} sits_beside {}"), RING),
        (ring("{} pd {}", edges="1-2 2-3 3-4 4-1"), NUMBERED),
        (ring("{},r{i},{}", "subject,predicate,object\n"), RING),
        ("ann: bo, di\nbo: cy\ncy: di\ndi:\n", RING),
        ("1:2 4\n2:1 3\n3:2 4\n4:1 3\n", NUMBERED),
        ("# ann\nbo\ndi\n# cy\nbo\ndi\n", RING),
        (ring('"{0} (pp) {1}",pp,false', "shared name,interaction,selected\n"), RING),
        ("name,interaction\nA (x) B (pp) C,pp\n", {"A (x) B": {"C"}, "C": {"A (x) B"}}),
        (ring("{},a {},a 5"), {f"{v},a": {f"{u},a" for u in RING[v]} for v in RING}),
        (ring("{},{}", "0,1\n"), RING),
        (ring("{i},{},{}", ",0,1\n", "1-2 2-3 3-4 4-1"), NUMBERED),
        (ring('"{i}" {} {}', '"from" "to"\n', "1-2 1-4 2-3 3-4"), NUMBERED),
        (ring("| {} | {} |", "| source | target |\n|:---|---:|\n"), RING),
        ("% sym dynamic\n1 3 1 5\n1 2 1 1\n3 1 -1 9\n2 3 -1 2\n3 2 1 3\n", graph_of("1-2 2-3")),
        ("% sym signed\n1 2 -1\n2 3 1\n", graph_of("1-2 2-3")),
    ],
)
def test_read_as_what_it_is(content, expected, read):
    assert read(content) == expected


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("ann,taught,bo\nbo,met,cy\ncy,paid,di\ndi,saw,ann\n", RING),
        (ring("{},helps{i},{}", "helper,how,helped\n"), RING),
        (ring("{} pp {} 0.{i}"), RING),
        (ring("{} 0.5 {}", edges="1-2 2-3 3-4 4-1"), NUMBERED),
        ("ann pp bo di\ncy pp bo di\ned\n", RING | {"ed": set()}),
        (ring("{} pupil {} pupil"), RING),
        ("# 1\n2 7\n4 7\n# 2\n3 7\n# 3\n4 9\n", NUMBERED),
        # matrices
        ("Friends\nin May\n0 1 0 1\n1 0 1 0\n0 1 0 1\n1 0 1 0\n", graph_of("0-1 1-2 2-3 3-0")),
        ("4 4\n0 1 0 1\n1 0 1 0\n0 1 0 1\n1 0 1 0\n", graph_of("0-1 1-2 2-3 3-0")),
        (
            "Class 2,,\nWho sits by whom\n,bo,ann,cy,di\nann,x,,,x\nbo,,x,x\ncy,x,,,x\ndi,,x,x\n",
            RING,
        ),
        ("ann bo cy di\n0 2 0 .5\n2 0 3 0\n0 3 0 1\n.5 0 1 0\n", RING),
        (",V1,V2,V3,V4\nann,0,1,0,1\nbo,1,0,1,0\ncy,0,1,0,1\ndi,1,0,1,0\n", RING),
        ("ann,0,1,0,1\nbo,1,0,1,0\ncy,0,1,0,1\ndi,1,0,1,0\n", RING),
        ("id;1;2;3;4\n1;NA;0,5;0;1\n2;1;NA;1;0\n3;0;1;NA;1\n4;1;0;1;NA\n", NUMBERED),
        (",ann,bo,cy,di\nann,0,1,0,1\ncy,0,1,0,1\n", RING),
        # two-mode tables
        ("Members\nwho,chess,go,judo\nann,1,1,0\nbo,0,1,1\ncy,1,0,1\ndi,0,1,0\n", CLUBS),
        (
            ",chess,go,judo,Total\nann,3,9,,12\nbo,,2,4,6\ncy,7,,1,8\ndi,,5,,5\nTotal,10,16,5,31\n",
            CLUBS,
        ),
        ("chess go judo\nann 2 5 0\nbo 0 3 8\ncy 4 0 1\ndi 0 7 0\n", CLUBS),
        (",chess,go,judo\nann,1,1,0\nbo,0,1,1\ncy,1,0,1\ndi,0,1,0\nSource: our files\n", CLUBS),
        (",a,b,c\np,1,1,0\nq,0,1,1\nr,1,0,1\n", graph_of("p-a p-b q-b q-c r-a r-c")),
        ("1 1 0\n0 1 1\n1 0 0\n0 0 1\n", graph_of("L1-R1 L1-R2 L2-R2 L2-R3 L3-R1 L4-R3")),
        # a row for every pair
        ("ego,alter,tie\n" + all_pairs("{},{},{}", RING, RING), RING),
        (all_pairs("{} {} {}", NUMBERED, NUMBERED, 2.5, 0.0, both_ways=False), NUMBERED),
        (
            "from,to,knows\n"
            + all_pairs("{},{},{}", [*RING, "ed"], RING | {"ed": ()}, "yes", "no"),
            RING | {"ed": set()},
        ),
        (
            "a,x,1\na,y,0\nb,x,1\nb,y,1\nc,x,0\nc,y,1\n".replace("x", "u"),
            graph_of("a-u b-u b-y c-y"),
        ),
        (
            all_pairs("{},{},{}", RING, RING) + "p,q,1\np,r,0\nq,r,1\n",
            RING | graph_of("p-q q-r"),
        ),
        # nominations and lists of neighbours
        ("pupil,friend1,friend2\n1,2,4\n2,3,0\n3,4,2\n4,1,NA\n", NUMBERED),
        ("id,age,choice_1,choice_2\n1,9,2.0,4.0\n2,8,3.0,\n3,9,4.0,2.0\n4,7,1.0,\n", NUMBERED),
        ("Class 2\nname,pick1,pick2\nann,bo,di\nbo,cy,\ncy,di,bo\ndi,ann,cy\n", RING),
        ("who,first,second\nann,bo,di\nbo,cy,ann\ncy,di,bo\ndi,ann,cy\n", RING),
        ("ann,bo,di\nbo,cy\ncy,di\ndi\n", RING),
        ("ann bo di\nbo cy ann\ncy di bo\ndi ann cy\n", RING),
        ("ann,chess,go\nbo,go,judo\ncy,judo,chess\ndi,go\n", CLUBS),
        ("name,friends\nann,bo;di\nbo,cy\ncy,di;bo\ndi,ann\n", RING),
        ("ann\t['bo', 'di']\nbo\t['cy']\ncy\t['di', 'bo']\ndi\t[]\n", RING),
        ("1 2 5\n2 3 1\n3 4 2\n4 5 3\n5 1 4\n", graph_of("1-2 2-3 3-4 4-5 5-1")),
        ("4\n1 2 4\n2 3\n3 4\n4 1 3\n", NUMBERED),
        ("1 2 2 4\n2 1 3\n3 1 4\n4 0\n", NUMBERED),
        ("1 2\n2 3\n3\n", graph_of("1-2 2-3")),
        # the ends in other columns
        (ring("2{i}0 {} {}", edges="1-2 2-3 3-4 4-1"), NUMBERED),
        (ring("{i},{},{}"), RING),
        ("0,0,1\n1,0,2\n2,1,2\n", graph_of("0-1 0-2 1-2")),
        (
            ring("20{i}0,KL,{},{}", "year,line,left,right\n", "a-b b-c c-d d-e e-a"),
            graph_of("a-b b-c c-d d-e e-a"),
        ),
    ],
)
def test_read_rightly_or_with_the_first_flag_that_a_refusal_names(content, expected, read):
    try:
        found = read(content)
    except vc.InputError as refusal:
        found = read(content, **options_in(str(refusal)))
    assert found == expected


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("Ann Lee Bo Ray\nBo Ray Ann Kim\nAnn Kim Ann Lee\n", "quotation marks"),
        ("New York Boston {}\n", "quotation marks"),
        ("a,b\nb,c\nWashington, DC,a\na,c\n", "line 3: .*quotation marks"),
        ("2 3 4 5 6\n1 3\n1 2 4\n1 3\n1 6\n1 5\n", "do not each start with a vertex of their own"),
        ("Id,Label,Class\n0,Ann,1\n1,Bo,2\n2,Cy,1\n", "table of vertices"),
        ("1 Ann\n2 Bo\n#\n1 2\n", "TGF"),
        ("*node data\nid\na\n*tie data\nfrom to\na b\n", "VNA"),
        ("nodedef>name VARCHAR\na\nedgedef>node1,node2\na,b\n", "GDF"),
        ("7 @Oslo + bb (1) -> <8> =r7 r0\n8 @Rome (1) -> <7> =r8 r0\n", "Rocketfuel"),
        ("name,interaction\nA (pp) B (pp) C,pp\n", "line 2: cannot tell the two ends"),
    ],
)
def test_refused_with_no_flag_that_would_be_wrong(content, message, read):
    with pytest.raises(vc.InputError, match=message) as refusal:
        read(content)
    assert "pass --" not in str(refusal.value)


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("# CAIDA\n1|2|0\n1|3|-1\n2|3|0\n", graph_of("1-2 1-3 2-3")),
        ("1 2 0\n2 3 1\n3 4 0\n4 1 1\n", NUMBERED),
        ("1 2 1\n2 3 2\n3 4 3\n4 1 4\n", NUMBERED),
        ("1 0 1\n2 0 1\n3 0 1\n4 0 1\n", graph_of("1-0 2-0 3-0 4-0")),
        ("0,1,5\n1,2,3\n2,3,9\n3,4,1\n4,5,1\n", graph_of("0-1 1-2 2-3 3-4 4-5")),
        ("from to\n1 2 7\n2 3 9\n3 4 8\n4 1 5\n", NUMBERED),
        (ring("{},{},friend"), RING),
        (ring("{0},{1},{1}") + "ann,bo,ann\n", RING),
        (
            ring("{},{},2020-01-0{i},2021-02-0{i}", "", "ann-chess ann-go bo-go"),
            None,
        ),
        (ring("{i},{},{}", "id,friend1,friend2\n"), RING),
        (ring("{i},{},{}", "id,node1,node2\n", "1-2 2-3 3-4 4-1"), NUMBERED),
        (ring("{i},{},{}", ",source,target\n", "1-2 1-3 2-3"), graph_of("1-2 1-3 2-3")),
        ("source,target,key\n1,2,0\n1,2,1\n1,3,0\n2,3,0\n", graph_of("1-2 1-3 2-3")),
        ("1,Up,5\n1,Heat,3\n2,Up,1\n3,Heat,2\n3,Jaws,2\n", None),
        ("ann,chess,captain\nann,go,member\nbo,go,member\ncy,chess,member\n", None),
        ("GO:1 GO:2\nGO:2 GO:3\n", graph_of("GO:1-GO:2 GO:2-GO:3")),
        ("# edges\n" + ring("{} {}", edges="1-2 2-3 3-4 4-1"), NUMBERED),
        ("ann,bo,work\nbo,cy\ncy,di\ndi,ann,school\n", RING),
    ],
)
def test_ordinary_files_get_no_question(content, expected, read):
    if expected is None:  # two kinds of vertices, in the first two columns
        rows = [line.split(",")[:2] for line in content.splitlines()]
        expected = {v: {w for row in rows if v in row for w in row} - {v} for r in rows for v in r}
    assert read(content) == expected


def test_ordinary_tables_of_all_sizes_get_no_question(read):
    extras = {
        "weight": lambda chance: chance.randint(1, 9),
        "score": lambda chance: round(chance.random(), 3),
        "time": lambda chance: chance.randrange(10**9, 2 * 10**9),
        "date": lambda chance: f"2020-0{chance.randint(1, 9)}-11",
        "kind": lambda chance: chance.choice(["mail", "call", "visit"]),
    }
    for seed in range(120):
        chance = random.Random(seed)
        n, name = chance.choice([9, 30, 400]), chance.choice([str, "v{}".format])
        edges = [(v, chance.randrange(v)) for v in range(1, n)] + [(0, 1), (1, 2)]
        edges += [chance.sample(range(n), 2) for _ in range(chance.choice([0, n, 2 * n]))]
        edges = [tuple(map(name, edge)) for edge in sorted(map(tuple, edges))]
        columns = chance.sample(sorted(extras), chance.randrange(4))
        rows = [[*edge, *(str(extras[column](chance)) for column in columns)] for edge in edges]
        rows = [["source", "target", *columns]] * (seed % 3 == 0) + rows
        content = "".join(" \t,;"[seed % 4].join(row) + "\n" for row in rows)
        assert read(content) == graph_of(" ".join(map("-".join, edges))), seed


def test_a_shape_that_shows_only_far_down(read):
    path = "".join(f"{v} {v + 1}\n" for v in range(500))
    with pytest.raises(vc.InputError, match="--format adjlist"):
        read(path + "500 3 7 9\n")
    assert len(read(path + "500 3 7 9\n", format="adjlist")[500]) == 4
    star = "".join(f"gene0 verb{v % 3} gene{v}\n" for v in range(1, 500))
    with pytest.raises(vc.InputError, match="--columns 1 3"):
        read(star + "gene7 verb1 gene8\n")


@pytest.mark.parametrize(
    ("content", "format", "message"),
    [
        (
            "from,to,w\ncity,town,kg\na,b,1\nb,c,2\nc,d,3\nd,a,4\n",
            None,
            "2: .*second header",
        ),
        ("who,a,b,c\np,about 1,1,0\nq,0,1,1\nr,1,0,1\n", "twomode", "expected rows of"),
        (",ann,bo,cy\nAnn Lee,0,1,0\nbo,1,0,1\ncy,0,1,0\n", "matrix", "'Ann Lee' has no column"),
        (",ann,bo,cy\nann,0,1,0\nbo,1,0,#DIV/0!\ncy,0,1,0\n", None, "line 3: .*number.*'#DIV/0!'"),
        ("who,ann,bo,cy\nann,0,about 1,0\nbo,1,0,1\ncy,0,1,0\n", None, "line 2: .*'about 1'"),
        (",a,b,c,why\na,0,1,0,new\nb,1,0,1,old\nc,0,1,0,old\n", "matrix", "line 2: .*'new'"),
    ],
)
def test_a_spoilt_row_is_not_passed_over(content, format, message, read):
    with pytest.raises(vc.InputError, match=message):
        read(content, format=format)
