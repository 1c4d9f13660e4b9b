"""Which of a table's rows are edges: `where`, `ties`, and the check for a row for every pair."""

import re
import shlex
from collections.abc import Callable

import numpy as np

from vc.algorithms.network import Array
from vc.io.decoding import excerpt
from vc.io.formats.parsed import Parsed, is_used, only_edges
from vc.io.tables.body import Body
from vc.io.tables.conditions import Condition
from vc.io.tables.layout import column_named
from vc.io.tables.values import (
    are_row_numbers,
    is_infinite,
    is_number,
    is_tie,
    is_value,
    is_zero,
    key_of,
    plain,
)

_TIE_NAME = re.compile(r"ties?|link(ed)?|connected|strength|count|exists")
_AMOUNT_NAME = re.compile(r"weight|value")
_OTHER_NAME = re.compile(r"|.*id|key|index|unnamed0|t|time.*|year|day|wave|layer")
_TOTALS = re.compile(rb'(?i)\n"?((grand )?totals?|sum)\b.*\s*\Z')
_LAST_BYTES = 4096
_MOST_COLUMNS = 40
_MOST_ROWS_BY_PART = 2_000_000


def judged(body: Body, column: int, judge: Callable[[str], bool | None], expected: str) -> Array:
    """Judge each cell of a column. `judge` gives None for one that is not of the expected kind."""
    cells = body.cells(column)
    verdicts = list(map(judge, cells.texts))
    if None in verdicts:
        line = cells.lines[(cells.codes[:, 0] == (code := verdicts.index(None))).argmax()]
        found = excerpt(cells.texts[code])
        raise body.source.error(
            line, f"expected {expected} in column {column + 1}, but found {found}"
        )
    return np.array(verdicts, bool)[cells.codes[:, 0]]


def keep_where(body: Body, conditions: list[Condition]) -> None:
    rows = len(body)
    for condition in conditions:
        column = column_named(body.table, body.layout.header, condition.column)
        expected = "a number" if is_number(condition.value) else "a date"
        body.keep(judged(body, column, condition.holds_for, expected))
    if not len(body):
        raise body.source.error(None, f"--where keeps none of the {rows:,} rows")
    body.source.note(f"--where keeps {len(body):,} of {rows:,} rows, and only their vertices")


def drop_totals(body: Body) -> None:
    """A last row that says so beside its ends. One that says so in an end is asked about later."""
    if 0 not in body.layout.columns and _TOTALS.search(body.source.data[-_LAST_BYTES:]):
        _, codes, _, lines = body.cells(0)
        if (is_kept := codes[:, 0] != codes[-1, 0])[:-1].all():
            body.source.note(f"line {lines[-1]} skipped as a row of totals")
            body.keep(is_kept)


def only_ties(body: Body, wanted: str | int, parsed: Parsed) -> Parsed:
    column = column_named(body.table, body.layout.header, wanted)
    are_ties = judged(
        body, column, lambda cell: is_tie(cell) if is_value(cell) else None, "a number"
    )
    body.source.note(f"rows that hold no tie: {np.count_nonzero(~are_ties):,}")
    return only_edges(parsed, are_ties)


def _has_all_pairs(parsed: Parsed, by_part: bool) -> bool:
    """Whether nearly every tail meets every head, in the whole or in each connected part."""
    n, (tails, heads) = len(parsed.labels), parsed.ends.astype(np.int64, copy=False).T
    part = np.zeros(n, np.int64)
    if by_part:
        from scipy.sparse import coo_array, csgraph

        links = coo_array((np.ones(len(tails), bool), (tails, heads)), shape=(n, n))
        part = csgraph.connected_components(links, directed=False)[1]
    is_tail, is_head = is_used(tails, n), is_used(heads, n)
    t, h, both = (np.bincount(part, chosen) for chosen in (is_tail, is_head, is_tail & is_head))
    possible = t * h - both * (both + 1) / 2
    if len(tails) < 0.8 * possible.sum():
        return False
    keys = np.unique((np.minimum(tails, heads) << 32 | np.maximum(tails, heads))[tails != heads])
    present = np.bincount(part[keys >> 32], minlength=len(possible))
    is_full = (present >= 0.9 * possible) & (np.minimum(t, h) > 1)
    return present[is_full].sum() >= 0.9 * len(keys) > 0


def _denies_tie(cell: str) -> bool:
    return is_zero(cell) or is_infinite(cell)


def check_not_all_pairs(body: Body, parsed: Parsed) -> None:
    """Ask where a 0 may deny a tie: if every pair has a row, or the column's title suggests it.

    A 0 elsewhere is a real edge, as between two peers in CAIDA's files.
    """
    header = body.layout.titles
    width = min(max(len(row.cells) for row in body.sample), _MOST_COLUMNS)
    samples = {}
    for column in set(range(width)) - set(body.layout.columns):
        cells = [row.cell(column) for row in body.sample]
        is_other = column < len(header) and _OTHER_NAME.fullmatch(key_of(header[column]))
        is_index = column == 0 and are_row_numbers(cells)
        if all(map(is_value, cells)) and not (is_other or is_index):
            samples[column] = cells
    zeroed = [column for column in sorted(samples) if any(map(_denies_tie, samples[column]))]
    if samples and _has_all_pairs(parsed, bool(zeroed) and len(body) <= _MOST_ROWS_BY_PART):
        for column in sorted(samples):
            values = body.distinct(column)
            if any(map(_denies_tie, values)) and any(is_tie(v) and v[0] != "-" for v in values):
                problem = f"every pair has a row, and some have 0, no or inf in column {column + 1}"
                advice = f"if that means no tie, pass {_flag(header, column)}"
                raise body.source.error(
                    body.layout.first_line, f"{problem}; {advice} (--format edgelist keeps all)"
                )
    for column in (column for column in zeroed if column < len(header)):
        key = key_of(header[column])
        is_binary = _AMOUNT_NAME.fullmatch(key) and set(map(plain, samples[column])) == {"0", "1"}
        if _TIE_NAME.fullmatch(key) or is_binary:
            line = next(row.line for row in body.sample if _denies_tie(row.cell(column)))
            problem = f"some rows have 0, no or inf as {header[column]!r}"
            advice = f"if that means no tie, pass {_flag(header, column)}"
            raise body.source.error(line, f"{problem}; {advice} (--format edgelist keeps all)")


def _flag(header: list[str], column: int) -> str:
    name = "".join(header[column : column + 1])
    return f"--ties {name if name == shlex.quote(name) and name[0].isalpha() else column + 1}"
