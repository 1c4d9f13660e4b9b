"""How to read a table: list the readings that it could have, and take a clear winner or ask."""

import itertools
import math
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from vc.io.decoding import excerpt, without_notes
from vc.io.formats.parsed import first_edges
from vc.io.graph_text import Source
from vc.io.options import ReadOptions
from vc.io.parsing import parse
from vc.io.tables.body import Body
from vc.io.tables.ends import Ends, are_titled_beyond_doubt, candidates, only_renames, points_of
from vc.io.tables.shapes import CERTAIN, SHAPES, TITLED
from vc.io.tables.titles import Pair, usual_pair
from vc.io.tables.values import is_missing
from vc.support.errors import InputError

OR_COLUMNS = "(for an edge list, name its --columns)"

_LEAD = 2  # in points, of a clear winner
_LEAST_UNTITLED = 6  # for other columns than the first two, where no header tells
_MOST_LISTED = 3
_MOST_IDS_PER_NAME = 1.5  # on average; more, and they number something else, such as samples


class Reading(NamedTuple):
    columns: Pair | None = None
    format: str = ""
    header: bool | None = None
    points: float = 0
    look: str = ""  # of a table that holds no edges
    may_be_assumed: bool = False


def _offer(body: Body, options: ReadOptions, reading: Reading, skips_blanks: bool) -> str:
    """Describe a reading by its flags and its first edge.

    The file is read with those flags, so they are sure to work.
    """
    flags = [f"--format {reading.format}"] * bool(reading.format)
    if reading.columns:
        titles = body.layout.titles
        names = ["".join(titles[at : at + 1]) for at in reading.columns]
        if not all(re.fullmatch(r"[^\W\d]\w*", n) and titles.count(n) == 1 for n in names):
            names = [str(at + 1) for at in reading.columns]
        flags.append(f"--columns {' '.join(names)}")
        options = replace(options, columns=(names[0], names[1]))
        tests = [f"{name}!=''" for name in names if skips_blanks]
        flags += [f'--where "{test}"' for test in tests]
        options = replace(options, where=(*options.where, *tests))
    if reading.header is not None:
        flags.append("--header" if reading.header else "--no-header")
        options = replace(options, header=reading.header)
    source = Source(body.source.name, body.source.data)
    trial = replace(options, length=None, is_trial=True)
    with without_notes():
        edges = first_edges(parse(reading.format or "csv", source, trial), 1)
    shown = ", ".join(excerpt(end) for edge in edges for end in edge)
    return f"{' '.join(flags)} (first edge: {shown or 'none'})"


def refusal(
    body: Body, options: ReadOptions, problem: str, readings: Iterable[Reading]
) -> InputError:
    offers = []
    for reading in readings if not options.is_trial else ():
        # The first row may be a header too, and some rows may lack an end.
        is_open = reading.header is None and options.header is None and not body.layout.header
        headers = [None, True] if is_open else [reading.header]
        may_skip = reading.columns is not None and body.lacks_few_ends(reading.columns)
        for skips_blanks, header in itertools.product(sorted({False, may_skip}), headers):
            with suppress(InputError):
                offers.append(_offer(body, options, reading._replace(header=header), skips_blanks))
                break
    advice = f"; pass {' or '.join(offers)}" if offers else f" {OR_COLUMNS}"
    return body.source.error((body.layout.header or body.sample[0]).line, problem + advice)


def _finer_pair(body: Body, names: Ends, others: Iterable[Ends]) -> Ends | None:
    """Find paired columns of ids, some of which share a name and would merge under it.

    A sample seldom shows the few that do, so this looks at the whole table.
    """
    if names.a.kind != "word":
        return None
    for ids in others:
        if not (ids.are_paired and only_renames(ids, names._replace(are_paired=True))):
            continue
        own, named = (body.cells(ends.a.at, ends.b.at) for ends in (ids, names))
        both = own.codes.astype(np.int64) * len(named.texts) + named.codes
        is_id = len(np.unique(both)) == len(own.texts) and not any(map(is_missing, own.texts))
        if is_id and len(named.texts) < len(own.texts) <= _MOST_IDS_PER_NAME * len(named.texts):
            return ids
    return None


def _as_edges(body: Body) -> list[Reading]:
    """Rank the readings as edges, without those that give the best one's graph again."""
    layout, rows = body.layout, body.spread_sample
    if len(set(layout.columns)) == 1 or max(len(row.cells) for row in rows) < 3:
        return [Reading(layout.columns, points=10, may_be_assumed=True)]
    are_whole = len(body) < 2 * len(rows)
    if usual := usual_pair(layout.titles):
        # A missing end says nothing against the column that lacks it.
        rows = [row for row in rows if not any(is_missing(row.cell(at)) for at in usual)]
        if not rows or are_titled_beyond_doubt(layout, rows):
            return [Reading(usual, points=TITLED - _LEAD, may_be_assumed=True)]
    scored = {ends: points_of(ends) for ends in candidates(layout, rows, are_whole)}
    best = max(scored, key=scored.__getitem__)
    twins = [ends for ends in scored if ends is best or only_renames(best, ends)]
    # Of ids and names, the ones that come first.
    first = next(e for e in twins if e is best or (e.are_paired and only_renames(e, best)))
    if finer := _finer_pair(body, first, scored):
        first, twins = finer, [*twins, finer]
    scored = {first: scored[best]} | {e: points for e, points in scored.items() if e not in twins}
    fits = 2 * sum(len(row.cells) > len(layout.titles) for row in rows) <= len(rows)
    readings = []
    for ends, points in sorted(scored.items(), key=lambda item: -item[1]):
        least = -math.inf if ends.are_first else 0 if layout.header else _LEAST_UNTITLED
        is_sound = points >= least and (fits or ends.are_usual or not layout.header)
        is_sound &= ends.are_first or ends.are_usual or not (ends.a.measures or ends.b.measures)
        readings.append(Reading((ends.a.at, ends.b.at), points=points, may_be_assumed=is_sound))
    return readings


def _rivals(readings: list[Reading]) -> list[Reading]:
    most = max(reading.points for reading in readings)
    return sorted((r for r in readings if r.points > most - _LEAD), key=lambda r: -r.points)


def told_reading(body: Body) -> Reading:
    """Choose the ends of rows that are known to be edges. Only a header can move them."""
    best, *rivals = _rivals(_as_edges(body)) if body.layout.header else [Reading()]
    return best if best.may_be_assumed and not rivals else Reading(body.layout.columns)


def decide(body: Body, options: ReadOptions) -> Reading:
    as_edges = _as_edges(body)
    is_usual = as_edges[0].columns == usual_pair(body.layout.titles)
    others = [
        Reading(None, format, points=points, look=look, may_be_assumed=points >= CERTAIN)
        for points, evidence, look, format in SHAPES
        if points >= (TITLED if is_usual else as_edges[0].points - _LEAD) and evidence(body)
    ]
    best, *rivals = readings = _rivals([*others, *as_edges])
    if best.may_be_assumed and not rivals:
        return best
    look = next((reading for reading in readings if reading.look), None)
    if look and not look.format:
        line, cells = max(body.sample, key=lambda row: len(row.cells))
        shown = f"{len(cells)} cells in {excerpt(body.table.delimiter.join(cells))}"
        raise body.source.error(line, f"{shown}; this looks like {look.look} {OR_COLUMNS}")
    listed = {r[:2]: r for r in [*readings, *as_edges[: 1 if look else 2]] if r.columns or r.format}
    problem = (
        f"this looks like {look.look}" if look else "it is not clear which columns are the ends"
    )
    raise refusal(body, options, problem, [*listed.values()][:_MOST_LISTED])
