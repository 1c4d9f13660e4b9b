"""Seeded tables whose ends are known, among ids, measures and dates."""

import random
from typing import NamedTuple

ONE_MODE_TITLES = (
    "source,target from,to A,B a,b u,v i,j node1,node2 Node_1,Node_2 fBus,tBus bus0,bus1"
    " Gene_A,Gene_B InteractorA,InteractorB init_node,term_node FROM_STOP,TO_STOP city_a,city_b"
    " Person_1,Person_2 caller,callee parent,child left,right src_ip,dst_ip von,nach Quelle,Ziel"
    " Startknoten,Endknoten origen,destino de,para départ,arrivée van,naar откуда,куда 起点,终点"
    " nodo1,nodo2 KnotenA,KnotenB employee,manager who,whom origin,dest"
)
TWO_MODE_TITLES = "author,paper user,item actor,film Person,Verein source,target left,right A,B"
OTHERS = {  # titles, and the cell of row i
    "counter": ("id LINK Nr edge_id row No. Kante", lambda chance, i: i + 1),
    "index": ("index Unnamed:0 idx", lambda chance, i: i),
    "key": ("InteractionID record key", lambda chance, i: 9000 + 7 * i + chance.randrange(7)),
    "code": ("ref code edge", lambda chance, i: f"e{i}"),
    "weight": ("weight w count Gewicht lanes n", lambda chance, i: chance.randint(1, 9)),
    "large": ("capacity seats flow Menge", lambda chance, i: chance.randint(100, 5000)),
    "fraction": ("score p km peso r", lambda chance, i: f"{chance.uniform(0, 9):.3f}"),
    "date": ("date day Datum since", lambda chance, i: f"2021-0{chance.randint(1, 9)}-1{i % 9}"),
    "year": ("year Jahr season", lambda chance, i: chance.randint(1995, 2020)),
    "stamp": ("time t timestamp", lambda chance, i: 1_600_000_000 + chance.randrange(10**7)),
    "kind": ("type mode Art", lambda chance, i: chance.choice(["mail", "call", "visit"])),
}
PAIRED_OTHERS = {
    "fraction": "lat1,lat2 rateA,rateB x1,x2",
    "date": "start,end from_date,to_date",
    "year": "start_year,end_year",
}
SYLLABLES = ["an", "bo", "cy", "di", "el", "fu", "ga", "hi", "jo", "ka", "lu", "mi", "no", "pe"]


class MadeUp(NamedTuple):
    text: str
    edges: list[list[str]]
    columns: list[int]
    has_header: bool


def _title_pairs(listed):
    return [pair.split(",") for pair in listed.split()]


def _edges(chance, shape, n):
    if shape == "star":
        return [(0, leaf) for leaf in range(1, n)]
    if shape == "two-mode":
        return sorted({(chance.randrange(n), n + chance.randrange(n // 2)) for _ in range(3 * n)})
    if shape == "log":  # with loops and repeats
        pairs = [(chance.randrange(n), chance.randrange(n)) for _ in range(2 * n)]
        return chance.choices(pairs, k=4 * n)
    tree = [(chance.randrange(child), child) for child in range(1, n)]
    more = (tuple(sorted(chance.sample(range(n), 2))) for _ in range(2 * n * (shape == "mesh")))
    return sorted({*tree, *more})


def _names(chance, count):
    words = [a + b + c for a in SYLLABLES for b in SYLLABLES for c in SYLLABLES]
    return chance.choice(
        [
            list(range(count)),
            list(range(1, count + 1)),
            chance.sample(range(10_000, 99_999), count),
            [f"v{number}" for number in range(count)],
            [word.title() for word in chance.sample(words, count)],
        ]
    )


def made_up_table(seed, sizes=(14, 30, 120, 400), ends_first=False):
    chance = random.Random(seed)
    shape, n = (
        chance.choice(["mesh", "mesh", "log", "tree", "star", "two-mode"]),
        chance.choice(sizes),
    )
    names, step = _names(chance, 2 * n), chance.choice([1, -1])
    edges = [[str(names[end]) for end in edge[::step]] for edge in _edges(chance, shape, n)]
    if chance.random() < 0.5:
        chance.shuffle(edges)
    titles = chance.choice(
        _title_pairs(TWO_MODE_TITLES if shape == "two-mode" else ONE_MODE_TITLES)
    )
    ends = [
        [title, *column] for title, column in zip(titles, zip(*edges, strict=True), strict=True)
    ]

    blocks = [ends] if ends_first or chance.random() < 0.8 else [ends[:1], ends[1:]]
    for kind in chance.sample(sorted(OTHERS), chance.randint(1, 4)):
        own, cell = OTHERS[kind]
        titles = [chance.choice(own.split())]
        if kind in PAIRED_OTHERS and chance.random() < 0.3:
            titles = chance.choice(_title_pairs(PAIRED_OTHERS[kind]))
        block = [[title, *(str(cell(chance, i)) for i in range(len(edges)))] for title in titles]
        blocks.insert(chance.randint(ends_first, len(blocks)), block)
    columns = [column for block in blocks for column in block]
    has_header, delimiter = chance.random() < 0.7, chance.choice(",,;\t ")
    lines = [delimiter.join(row) for row in zip(*columns, strict=True)][not has_header :]
    at = [at for at, column in enumerate(columns) if any(column is end for end in ends)]
    return MadeUp("\n".join(lines) + "\n", edges, at, has_header)
