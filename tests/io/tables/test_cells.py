"""The kernels for large tables against Python's reader."""

import random

import numpy as np

import vc
from vc.io.graph_text import Source, text_array
from vc.io.options import ReadOptions
from vc.io.tables import cells
from vc.io.tables.numbering import Numbering
from vc.io.tables.rows import Table

PIECES = ["a", "bb", "7", "é", "", " ", "\t", '"q"', '"a b"', '"x""y"', '" a "', "'s t'", "o'n"]
PIECES += ["#", "//", "\xa0", '"', '""', "a,b"]


def as_rows(found):
    texts = np.array(found.texts, object)[found.codes]
    return texts.tolist(), found.widths.tolist(), found.lines.tolist()


def test_the_kernel_finds_the_same_cells_or_declines(monkeypatch):
    monkeypatch.setattr(cells, "_BLOCK_ROWS", 2)
    taken = 0
    for seed in range(4000):
        chance, delimiter = random.Random(seed), ", \t;"[seed % 4]
        pieces = chance.sample(PIECES, 5)
        rows = [chance.choices(pieces, k=chance.randrange(5)) for _ in range(chance.randint(1, 5))]
        text = chance.choice(["\n", "\r\n"]).join(map(delimiter.join, [["u", "v"], *rows]))
        options = ReadOptions(delimiter=delimiter, comments=chance.choice([None, None, "", "a"]))
        tables = [Table(Source("t", text.encode()), options) for _ in range(2)]
        columns = tuple(chance.sample(range(4), 2))
        if quick := cells._by_kernel(tables[0], 1, columns):
            slow = cells._by_python(tables[1], 1, columns)
            if "\xa0" in text:  # in a column that is not read, it fills a cell for the kernel
                assert (quick.widths >= slow.widths).all()
                slow = slow._replace(widths=quick.widths)
            assert as_rows(quick) == as_rows(slow), text
            assert tables[0].comments == tables[1].comments
            taken += 1
    assert taken > 2500


def test_numbering_grows_and_tells_equal_hashes_apart():
    chance = random.Random(0)
    words = [f"{chance.getrandbits(60):x}" for _ in range(300_000)]  # some share their 32 bits
    words += chance.sample(words, 50_000)
    stops = np.cumsum([len(word) for word in words])
    spans = np.column_stack([np.r_[0, stops[:-1]], stops])
    numbering = Numbering(text_array("".join(words).encode()))
    numbers = np.concatenate([numbering.numbers(part) for part in np.array_split(spans, 40)])
    texts = numbering.text().split()
    assert texts == list(dict.fromkeys(words))
    assert [texts[number] for number in numbers] == words


def test_a_large_file_of_names_equals_its_list_of_pairs(tmp_path):
    chance = random.Random(1)
    edges = [(f"P{chance.randrange(900)}", f"P{chance.randrange(900)}") for _ in range(20_000)]
    (tmp_path / "g.tsv").write_text("".join(f"{u}\t{v}\t1\n" for u, v in edges))
    graph, expected = vc.read_graph(tmp_path / "g.tsv"), vc.Graph.from_edges(edges)
    assert graph.edges().tolist() == expected.edges().tolist()
