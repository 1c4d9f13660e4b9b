"""What the titles of a table's columns tell."""

import itertools
import re
from collections import defaultdict

from vc.io.tables.values import key_of

Pair = tuple[int, int]

# Limits that keep the work in proportion to the file.
_LONGEST_TITLE, _MOST_TITLES, _MOST_ALIKE, _MOST_PAIRS = 200, 1000, 4, 64
_NOUN = r"(node|vertex|user|id|name|label)*"
_TAIL = re.compile(rf"{_NOUN}(source|src|from|start|origin|sender|tail){_NOUN}")
_HEAD = re.compile(
    rf"{_NOUN}(target|tgt|trg|dst|dest|destination|to|end|receiver|recipient|head){_NOUN}"
)
_NUMBERED = re.compile(r"(node|vertex|user|id|name|person|protein|gene|author|column|col)[12ab]")
# What tells two titles apart, then what would make them a series. Only the first has a direction.
_MARKS = [
    "source src from fr start begin init origin orig sender tail dep departure caller payer von"
    " quelle de départ depart desde origen origem da origine partenza van bron fra från od от из"
    " откуда источник 起点 源 始点 出发|target tgt trg dst dest destination to end term receiver"
    " recipient head arr arrival sink callee payee nach bis ziel à a vers cible arrivée arrivee"
    " hasta hacia destino para destinazione arrivo naar doel til till do до в куда цель 终点 目标"
    " 終点 到达",
    *("a|b|c", "1|2|0 3", "0|1|2", "u|v", "i|j", "f s|t", "o|d", "x|y", "one|two|three"),
    *("first|second|third", "left|right", "parent|child", "upstream up|downstream down", "in|out"),
    *("bait|prey", "pre|post", "predator consumer|prey resource", "follower|followee followed"),
    *("citing|cited", "regulator tf|target", "winner|loser", "home|away", "buyer|seller"),
]
_ROW_ID = re.compile(
    r"|id|idx|index|key|unnamed0|(row|edge|link|line|branch|record|interaction)?(id|no|nr|num|number)?"
)
_MEASURES = (
    "weight time timestamp date year month day hour age count score cost price amount value length"
    " distance capacity duration rate rating flow lat latitude lon lng longitude type kind status"
    " sign relation relationship gewicht datum jahr poids peso fecha"
)
_THINGS = (
    "node vertex user person people member author actor employee manager customer company"
    " club group event item product paper film movie gene protein drug disease species plant"
    " city country station stop airport bus host"
)


def usual_pair(titles: list[str]) -> Pair | None:
    """The columns with the names that most programs give the two ends."""
    keys = list(map(key_of, titles))
    tails, heads, numbered = (
        [at for at, key in enumerate(keys) if pattern.fullmatch(key)]
        for pattern in (_TAIL, _HEAD, _NUMBERED)
    )
    if tails and heads:
        return tails[0], heads[0]
    for tail, head in (("subject", "object"), ("ego", "alter")):
        if tail in keys and head in keys:
            return keys.index(tail), keys.index(head)
    return (numbered[0], numbered[1]) if len(numbered) == 2 else None


def title_pairs(titles: list[str]) -> dict[Pair, str]:
    """The columns whose titles differ only as a pair does, each with the first one's mark."""
    keys = [
        key_of(title) if len(title) <= _LONGEST_TITLE else "" for title in titles[:_MOST_TITLES]
    ]
    pairs: dict[Pair, str] = {}
    for kind, marks in enumerate(_MARKS):
        sides = defaultdict[tuple[str, str], list[list[tuple[int, str]]]](lambda: [[], [], []])
        for side, words in enumerate(marks.split("|")):
            for mark, (at, key) in itertools.product(words.split(), enumerate(keys)):
                for found in re.finditer(rf"(?<!\d){mark}(?!\d)", key) if mark in key else ():
                    sides[key[: found.start()], key[found.end() :]][side].append((at, mark))
        for firsts, seconds, thirds in sides.values():
            if thirds:
                continue
            alike = firsts[:_MOST_ALIKE], seconds[:_MOST_ALIKE]
            for (one, mark), (other, _) in itertools.product(*alike):
                pairs[(other, one) if kind and other < one else (one, other)] = mark
    return dict(itertools.islice(pairs.items(), _MOST_PAIRS))


def are_of_two_kinds(titles: list[str]) -> bool:
    """Tell whether two titles may name different things, as user and item do."""
    stems = {re.sub(r"\d", "", key_of(title)) for title in titles}
    return len(stems) == 2 and "" not in stems and not (usual_pair(titles) or title_pairs(titles))


def is_row_id(title: str) -> bool:
    return bool(_ROW_ID.fullmatch(key_of(title)))


def _words(title: str) -> set[str]:
    words = re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", title).lower())
    return {*words, *(word.removesuffix("s") for word in words)}


def is_measure(title: str, is_above_moments: bool) -> bool:
    is_time = is_above_moments and not _words(title).isdisjoint(("start", "begin", "end"))
    return is_time or title in ("x", "y") or not _words(title).isdisjoint(_MEASURES.split())


def is_thing(title: str) -> bool:
    return not _words(title).isdisjoint(_THINGS.split())
