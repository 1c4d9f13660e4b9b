"""`vc compare`: what changed between two studies."""

import math
from argparse import Namespace
from typing import TYPE_CHECKING, Any

from vc.cli.output import check_picture, note, show_json
from vc.cli.terminal import show
from vc.support.errors import optional_import
from vc.support.words import in_columns, joined

if TYPE_CHECKING:
    from vc.study.analysis.changes import Changes
    from vc.study.analysis.intervals import Estimate

REGRESSION = 3  # the exit status


def _interval(estimate: "Estimate", form: str) -> str:
    if math.isnan(estimate.value):
        return "-"
    return f"{estimate.value:{form}} ({estimate.low:{form}} to {estimate.high:{form}})"


def _table(rows: list[dict[str, Any]]) -> list[str]:
    from vc.study.analysis.intervals import too_few

    cells = [["solver", "experiment", "graphs", "time, new / old", "minimum cuts", "change"]]
    for row in rows:
        old, new = row["optimal_old"], row["optimal_new"]
        right = f"{new} of {row['answers']}" if row["answers"] else "-"
        if old != new:
            right += f", was {old}: {_interval(row['success_change'], '+.1f')} points"
        changes = ", ".join(
            row["changes"] + [f"cannot tell: {row['unsure']}"] * bool(row["unsure"])
        )
        changes += f" (runs that newly fail: {row['new_failures']})" if row["new_failures"] else ""
        ratio = _interval(row["time_ratio"], ".2f")
        if too_few(row["time_ratio"], row["graphs"]):
            ratio = ratio.partition(" ")[0]
        cells.append([row["solver"], row["experiment"], str(row["graphs"]), ratio, right, changes])
    return in_columns(cells, left=len(cells[0])).splitlines()


def _conclusion(changes: "Changes") -> list[str]:
    from vc.study.analysis.changes import FASTER, SLOWER

    places: dict[tuple[str, str], list[str]] = {}
    for row in changes.rows:
        for change in row["changes"]:
            places.setdefault((row["solver"], change), []).append(row["experiment"])
    found = [f"{solver}: {change} in {', '.join(at)}" for (solver, change), at in places.items()]
    # A solver's first row is over all of its graphs.
    whole = {row["solver"]: row["unsure"] for row in reversed(changes.rows)}
    unsure: dict[str, list[str]] = {}
    for solver, reason in reversed(whole.items()):
        if reason and not {(solver, SLOWER), (solver, FASTER)} & places.keys():
            unsure.setdefault(reason, []).append(solver)
    found += [
        f"Cannot tell whether the time of {joined(of)} changed: {why}."
        for why, of in unsure.items()
    ]
    drift = f", once the machine's drift of {changes.drift - 1:+.1%} is taken out"
    drift *= changes.drift != 1
    agreeing = f"{changes.points_agreeing} of {changes.points} times agree within 10%{drift}."
    return [agreeing, *(found or ["No change found."])]


def _for_json(value: Any) -> Any:
    if not hasattr(value, "_asdict"):
        return value
    return None if math.isnan(value.value) else value._asdict()


def run(arguments: Namespace) -> int:
    check_picture(arguments)
    optional_import("pandas", "vc compare")
    from vc.study.analysis.changes import REGRESSIONS, find_changes
    from vc.study.analysis.pairing import pair_runs

    changes = find_changes(pair_runs(arguments.old, arguments.new))
    is_regression = any(REGRESSIONS & set(row["changes"]) for row in changes.rows)
    for text in changes.notes:
        note(text)
    if arguments.json:
        rows = [{key: _for_json(value) for key, value in row.items()} for row in changes.rows]
        show_json(changes._asdict() | {"rows": rows, "regression": is_regression})
    else:
        show("\n".join([*_table(changes.rows), "", *_conclusion(changes)]))
    if arguments.plot:
        from vc.cli.pictures.changes import draw_changes

        draw_changes(changes, f"{arguments.new} against {arguments.old}", arguments.plot)
    return REGRESSION if is_regression and arguments.fail_on_regression else 0
