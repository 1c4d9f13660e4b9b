"""Tables that could hold two graphs: each is read right, or asked about."""

import unicodedata

import pytest
from oracles import advice, graph_of

import vc

SHOPPERS = "user,item,stars\n1,2,5\n2,1,3\n1,3,4\n"
APART = graph_of("L1-R2 L2-R1 L1-R3")
RING = "a,b\nb,c\nc,a\n"


@pytest.mark.parametrize(
    "content",
    [SHOPPERS, "userId\tmovieId\n1\t2\n2\t1\n1\t3\n", "Person;Club\n1.0;2\n2.0;1\n1.0;3\n"],
)
def test_numbers_under_titles_that_are_no_pair_are_asked_about(read, content):
    with pytest.raises(vc.InputError, match=r"the number 1 .*pass --bipartite .*--no-bipartite"):
        read(content)
    assert read(content, bipartite=True) == APART
    assert read(content, bipartite=False) == graph_of("1-2 1-3")


@pytest.mark.parametrize(
    "header", ["follower,followee", "parent,child", "FromNodeId,ToNodeId", "gene,gene", "v1,v2"]
)
def test_titles_of_one_kind_need_no_flag(read, header):
    assert read(f"{header}\n1,2\n2,3\n") == graph_of("1-2 2-3")


def test_two_kinds_that_cannot_be_confused_keep_their_names(read):
    for options in ({}, {"bipartite": True}):
        assert read("user,item\n1,7\n2,7\n", **options) == graph_of("1-7 2-7")
    assert read("who,boss\nAnn,Bo\nBo,Cy\n", header=True) == graph_of("Ann-Bo Bo-Cy")
    assert read("% bip unweighted\n1 2\n2 1\n1 3\n", bipartite=True) == APART


def test_rows_of_edges_are_no_two_mode_matrix(read):
    for content in (SHOPPERS, "1 2 5\n2 1 3\n1 3 4\n1 4 4\n"):
        with pytest.raises(vc.InputError, match="pass --bipartite"):
            read(content, format="twomode")
    with pytest.raises(vc.InputError, match="--bipartite is for a table of edges"):
        read("graph { a -- b }", bipartite=True)


@pytest.mark.parametrize("word", ["NA", "NULL", "nan", "None", "N/A", "<NA>", "-"])
def test_a_word_that_may_mark_a_missing_end(read, word):
    content = f"from,to\n{RING}a,{word}\n"
    with pytest.raises(vc.InputError, match=r"line 5: .* could be a name") as refusal:
        read(content)
    assert advice(str(refusal.value)) == ["--missing", word]
    assert read(content, missing=[word]) == graph_of("a-b b-c c-a")
    assert read(content, missing=[""])[word] == {"a"}
    assert read(f"from,to\n1,2\n2,{word}\n2,3\n") == graph_of("1-2 2-3")
    assert read(f'"from","to"\n"a","b"\n"b",{word}\n') == graph_of("a-b")


@pytest.mark.parametrize("delimiter", [",", ";", " ", "\t"])
def test_quotation_marks_tell_namibia_from_a_missing_end(read, delimiter):
    content = '"","from","to"\n"1","ZA","NA"\n"2","NA","AO"\n"3","AO",NA\n"4",NA,"NA"\n'
    assert read(content.replace(",", delimiter)) == graph_of("ZA-NA NA-AO")
    assert read('"from","to","km"\n"ZA","NA",9\n'.replace(",", delimiter)) == graph_of("ZA-NA")
    with pytest.raises(vc.InputError, match="--missing NA"):
        read('"from","to"\n"ZA","NA"\n'.replace(",", delimiter))


def test_other_marks_of_a_missing_end_can_be_named(read):
    assert read("1,2\n2,-1\n2,3\n", missing=[-1]) == graph_of("1-2 2-3")
    assert read("from,to\na,b\nb,\n", missing="") == graph_of("a-b")
    assert read("a b NA\nb c\n", format="adjlist", missing=["NA"]) == graph_of("a-b b-c")
    with pytest.raises(vc.InputError, match="--missing NA"):
        read("a b NA\nb c\n", format="adjlist")


def test_titled_ends_win_however_many_are_missing(read):
    rows = [
        f'"boat{v % 5}",{"NA" if v % 4 else f"{chr(34)}p{v}{chr(34)}"},"p{v % 3 + 50}"'
        for v in range(40)
    ]
    found = read('"name","from","to"\n' + "\n".join(rows))
    assert set(found) == {f"p{v}" for v in (*range(0, 40, 4), 50, 51, 52)}
    with pytest.raises(vc.InputError, match=r"columns 1 \('source'\) and 2 \('target'\)"):
        read("source,target,km\n,a,1.5\n,b,2\n,c,7\n,b,3\n")
    with pytest.raises(vc.InputError, match="every row has 'NA' for an end"):
        read('"source","target","km"\nNA,"a",1.5\nNA,"b",2\n')
    hub = read("ship,from,to\n" + "".join(f"s{v % 7},Oslo,{v}\n" for v in range(30)))
    assert len(hub["Oslo"]) == 30


@pytest.mark.parametrize(
    ("content", "options"),
    [
        (f"source,target\n{RING}#tag,a\n", {}),
        (f"source,target\n{RING}#tag,d\n", {}),
        (f"#tag,a\n{RING}", {}),
        (f"{RING}#tag,a\n".replace(",", " "), {}),
        ("a b c\n#tag a\nb c\n", {"format": "adjlist"}),
        ("a pp b\n#tag pp a\n", {"format": "sif"}),
    ],
)
def test_a_row_that_starts_like_a_comment(read, content, options):
    with pytest.raises(vc.InputError, match=r"'#tag.* could be a comment or a row"):
        read(content, **options)
    assert "#tag" in read(content, comments="", header=content[0] == "s" or False, **options)
    assert "#tag" not in read(content, comments="#", **options)


def test_what_is_plainly_a_comment_stays_one(read):
    assert read("#from,to\n1,2\n#2,1\n# 1,3\n#N/A,2\n2,3\n") == graph_of("1-2 2-3")


@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
@pytest.mark.parametrize("second_line", ["# closed", "% closed", "// closed", "\n# a,b"])
def test_a_quoted_cell_holds_no_comment(read, delimiter, second_line):
    content = f'from,to,remark\na,b,"two\n{second_line}"\nb,c,none\n'
    assert read(content.replace(",", delimiter)) == graph_of("a-b b-c")


@pytest.mark.parametrize(
    "content", ["0,1\n5,6\n6,7\n", "0\t1\t2\n5\t6\t0.5\n6\t7\t0.5\n6\t5\t0.5\n", "0 1\n5 6\n6 7\n"]
)
def test_the_header_of_unnamed_columns(read, content):
    with pytest.raises(vc.InputError, match=r"pandas.*--header"):
        read(content)
    assert read(content, header=True) == graph_of("5-6 6-7")
    assert read("0,1\n1,2\n") == graph_of("0-1 1-2")
    assert read("0 1\n2 3\n") == graph_of("0-1 2-3")


@pytest.mark.parametrize("spelling", ["3e3", "3E3", "3e+03", "3.0e3", "30e2", "3000.", "3000.00"])
def test_a_whole_number_has_many_spellings(read, spelling):
    assert read(f"1,{spelling}\n3000,2\n") == graph_of("1-3000 3000-2")


def test_ids_that_a_spreadsheet_has_rounded(read):
    with pytest.raises(vc.InputError, match="line 2: a spreadsheet has rounded"):
        read("from,to\n1.23457E+11,5\n5,1.23457E+11\n")


def test_an_accent_is_one_letter_however_it_is_encoded(read):
    assert read(f"Zoë,a\na,b\nb,{unicodedata.normalize('NFD', 'Zoë')}\n") == graph_of(
        "Zoë-a a-b b-Zoë"
    )


def test_a_last_row_that_may_be_a_footer(read):
    for content in (f"{RING}Source:,Survey\n", "1,2\n2,3\n3,1\nTotal,3\n"):
        with pytest.raises(vc.InputError, match=r"line 4: .*remove the line"):
            read(content)
    assert read(f"{RING}x,y\n") == graph_of("a-b b-c c-a x-y")
