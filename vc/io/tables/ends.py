"""The evidence that two columns hold the ends of the edges. Each piece is between 0 and 1."""

import itertools
import re
import statistics
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from vc.io.tables.layout import Layout, first_two
from vc.io.tables.rows import Row
from vc.io.tables.titles import Pair, is_measure, is_row_id, is_thing, title_pairs, usual_pair
from vc.io.tables.values import form_of, is_moment, is_relation, kind_of_column, plain

_MOST_COLUMNS = 24  # of those that no title marks


class Column:
    def __init__(self, at: int, layout: Layout, rows: list[Row]) -> None:
        self.at, self.title = at, layout.header.cell(at) if layout.header else None
        self.cells = [plain(row.cell(at)) for row in rows]
        self.counts = Counter(filter(None, self.cells))
        self.values, self.kind = self.counts.keys(), kind_of_column(self.cells)
        self.form = statistics.mode(
            map(form_of, [*self.values][:: 1 + len(self.values) // 50] or [""])
        )
        self.holds_moments = all(map(is_moment, self.values))
        self.measures = (
            self.kind == "measure"
            or all(map(is_relation, self.values))
            or is_measure(self.title or "", self.holds_moments)
        )
        numbers = (int(re.sub(r"\D", "", cell)[:30] or 0) for cell in self.cells)
        self.counts_up = all(one < other for one, other in itertools.pairwise(numbers))
        is_unique = len(self.values) == len(rows)
        self.is_row_id = is_unique and self.title is not None and is_row_id(self.title)


class Ends(NamedTuple):
    a: Column
    b: Column
    are_usual: bool
    are_paired: bool
    are_first: bool
    between: Column | None  # if it is just one
    are_whole: bool  # the sample is most of the table

    @property
    def edges(self) -> Iterator[tuple[str, str]]:
        return zip(self.a.cells, self.b.cells, strict=True)


def _have_usual_titles(ends: Ends) -> float:
    """Tell whether the titles are like source and target, and not of a start and end in time."""
    return ends.are_usual and not (ends.a.measures and ends.a.holds_moments)


def _have_paired_titles(ends: Ends) -> float:
    return (ends.are_paired or ends.are_usual) and not _one_measures(ends)


def _name_things(ends: Ends) -> float:
    return sum(is_thing(column.title or "") for column in ends[:2]) / 2


def _stand_first(ends: Ends) -> float:
    return ends.are_first


def _stand_together(ends: Ends) -> float:
    return abs(ends.a.at - ends.b.at) == 1


def _flank_a_relation(ends: Ends) -> float:
    if not (middle := ends.between) or middle.kind == "integer":
        return 0
    is_constant = len(middle.values) == 1 and _share_values(ends) > 0
    return is_constant or (bool(middle.values) and all(map(is_relation, middle.values)))


def _are_of_one_kind(ends: Ends) -> float:
    return ends.a.kind == ends.b.kind


def _look_alike(ends: Ends) -> float:
    """Tell whether the two columns' cells have one form, other than a single digit."""
    return ends.a.form == ends.b.form != "9"


def _share_values(ends: Ends) -> float:
    """Numbers also meet by chance, so they must have most of their values in common."""
    a, b = ends.a.values, ends.b.values
    if ends.a.kind == "word" and not a.isdisjoint(b):
        return (1 + len(a & b) / min(len(a), len(b))) / 2
    return len(a & b) / max(len(a), len(b), 6) * (1 - _count_up(ends))


def _make_a_star(ends: Ends) -> float:
    """Tell whether one vertex is in every row, and looks or is numbered like the others."""
    hub, leaves = sorted(ends[:2], key=lambda column: len(column.values))
    if len(hub.values) != 1 or len(leaves.values) < len(leaves.cells) or hub.values & leaves.values:
        return 0
    whole = {*hub.values, *leaves.values}
    return _look_alike(ends) or any(
        whole == {*map(str, range(at, at + len(whole)))} for at in (0, 1)
    )


def _repeat_edges(ends: Ends) -> float:
    """A log of messages does that too, but its two columns share their values."""
    repeats = 1 - len({(x, y) for x, y in ends.edges if x != y}) / len(ends.a.cells)
    return repeats * (1 - _share_values(ends) / 2)


def _leave_edges_apart(ends: Ends) -> float:
    uses = ends.a.counts + ends.b.counts
    return ends.are_whole * statistics.fmean(uses[x] == uses[y] == 1 for x, y in ends.edges)


def _one_measures(ends: Ends) -> float:
    return ends.a.measures or ends.b.measures or ends.a.holds_moments != ends.b.holds_moments


def _are_moments(ends: Ends) -> float:
    return ends.a.holds_moments and ends.b.holds_moments


def _count_up(ends: Ends) -> float:
    """Measure how far the columns count up as row numbers do, which a path's vertices may too."""
    is_path = ends.a.cells[1:] == ends.b.cells[:-1]
    return (ends.a.counts_up + ends.b.counts_up) / (4 if is_path else 2)


def _one_is_a_row_id(ends: Ends) -> float:
    return ends.a.is_row_id or ends.b.is_row_id


def _one_sorts_rows(ends: Ends) -> float:
    """A few values, such as kinds or ranks, beside many."""
    few, many = sorted((len(ends.a.values), len(ends.b.values)))
    are_linked = ends.a.kind == "word" and _share_values(ends)
    return 4 * few <= many and not (are_linked or _make_a_star(ends))


POINTS = {
    _have_usual_titles: 6,
    _have_paired_titles: 8,
    _name_things: 6,
    _stand_first: 4,
    _stand_together: 2,
    _flank_a_relation: 6,
    _are_of_one_kind: 3,
    _look_alike: 2,
    _share_values: 4,
    _make_a_star: 3,
    _repeat_edges: -7,
    _leave_edges_apart: -5,
    _one_measures: -8,
    _are_moments: -12,
    _count_up: -11,
    _one_is_a_row_id: -3,
    _one_sorts_rows: -6,
}


def points_of(ends: Ends) -> float:
    return round(sum(points * evidence(ends) for evidence, points in POINTS.items()), 1)


def are_titled_beyond_doubt(layout: Layout, rows: list[Row]) -> bool:
    """Tell whether the usual titles stand in order, with no other pair, and above no times."""
    usual = usual_pair(layout.titles)
    if not usual or usual[1] != usual[0] + 1 or title_pairs(layout.titles).keys() - {usual}:
        return False
    for column in (Column(at, layout, rows) for at in usual):
        is_start_or_end = is_measure(column.title or "", is_above_moments=True)
        if column.holds_moments or (is_start_or_end and column.measures):
            return False
    return True


def candidates(layout: Layout, rows: list[Row], are_whole: bool) -> Iterator[Ends]:
    width = max(len(layout.titles), statistics.mode(len(row.cells) for row in rows))
    usual, first = usual_pair(layout.titles), first_two(layout.titles, layout.sample)
    paired: list[Pair] = [*title_pairs(layout.titles)]
    others = itertools.combinations(range(min(width, _MOST_COLUMNS)), 2)
    marked = [*filter(None, [usual]), *paired]
    pairs = dict.fromkeys([*marked, *(p for p in (first, *others) if p[::-1] not in marked)])
    columns = {at: Column(at, layout, rows) for at in {*itertools.chain(*pairs)}}
    for pair in pairs:
        a, b = (columns[at] for at in pair)
        between = columns.get(a.at + 1) if b.at == a.at + 2 else None
        is_first = sorted(pair) == list(first)
        if is_first or pair in marked or not (a.measures or b.measures):
            yield Ends(a, b, pair == usual, pair in paired, is_first, between, are_whole)


def only_renames(winner: Ends, other: Ends) -> bool:
    """Whether other columns give each vertex of the winner just one other name, or an attribute."""
    names = set(zip(winner.a.cells + winner.b.cells, other.a.cells + other.b.cells, strict=True))
    own, others = (len(set(side)) for side in zip(*names, strict=True))
    is_apart = {winner.a.at, winner.b.at}.isdisjoint((other.a.at, other.b.at))
    return is_apart and own == len(names) and (others == own or other.are_paired)
