"""All that a study found: its tables as files, and findings.json, from which the page is made."""

from contextlib import nullcontext
from pathlib import Path
from typing import Any

from vc.study.analysis import notices
from vc.study.analysis.headlines import headline
from vc.study.analysis.results import Results, side_by_side
from vc.study.analysis.tables import overviews
from vc.study.analysis.tables.checks import tables_of_checks
from vc.study.analysis.tables.numbers import numbers_file
from vc.study.analysis.tables.results import options_table, per_vertex_table, results_table
from vc.study.analysis.tables.scaling import scaling_tables
from vc.study.analysis.tables.speedups import speedup_tables
from vc.study.analysis.tables.table import ENDINGS, Table, write_table
from vc.study.claims.verdicts import claims_table, verdicts_on
from vc.study.json_files import json_if_readable, write_json
from vc.support.files import PathLike, replacing, write_text


def _experiment_tables(results: Results) -> list[Table]:
    tables = []
    for experiment in filter(lambda experiment: len(experiment.runs), results.experiments):
        tables.append(results_table(experiment, results.labels))
        if any(name.options for name in experiment.contents.solvers):
            tables.append(options_table(experiment, results.labels))
        if experiment.table:
            tables.append(per_vertex_table(experiment, results))
        tables += scaling_tables(experiment, results.labels)
    return tables


def _study_tables(results: Results) -> list[Table]:
    return [
        overviews.success_table(results),
        *speedup_tables(results),
        overviews.time_table(results),
        overviews.edges_table(results),
        overviews.time_share_table(results),
        *tables_of_checks(results),
    ]


def _with_note(table: Table, note: str) -> Table:
    return table._replace(grid=table.grid._replace(notes=f"{note} {table.grid.notes}".strip()))


def _in_words(studies: list[Results]) -> dict[str, Any]:
    """Give the sentences of each study. Of several, each has its study's name in front."""
    found: dict[str, Any] = {"partial": [], "headlines": [], "notices": []}
    labels = studies[0].labels
    for study in studies:
        start = f"{study.name}: " if len(studies) > 1 else ""
        if missing := notices.on_missing_runs(study.runs, study.counters):
            found["partial"].append(f"{start}This study is not finished: {missing}.")
        if part := notices.on_part(study):
            found["partial"].append(start + part)
        for experiment in study.experiments:
            name = experiment.name + (f" [{study.name}]" if start else "")
            sentence = headline(experiment, labels)
            found["headlines"].append({"experiment": name, "sentence": sentence})
        found["notices"] += [start + notice for notice in notices.notices_on(study, labels)]
    return found


def _delete_stale_tables(folder: PathLike, tables: list[Table]) -> None:
    """Delete the tables that the last report had and this one lacks. The user's files stay."""
    earlier = json_if_readable(Path(folder, "findings.json")).get("tables", [])
    for name in {table["name"] for table in earlier} - {table.name for table in tables}:
        for ending in ENDINGS:
            Path(folder, "tables", Path(f"{name}.{ending}").name).unlink(missing_ok=True)


def write_findings(studies: list[Results], folder: PathLike) -> None:
    """Write tables/ and findings.json into a folder. A new tables/ appears whole."""
    whole, target = side_by_side(studies), Path(folder, "tables")
    verdicts = {study.name: verdicts_on(study) for study in studies}
    spanning = [*_study_tables(whole), claims_table(verdicts, whole.labels)]
    spanning = [_with_note(table, notices.on_part(whole)) for table in spanning]
    tables = [table for table in [*_experiment_tables(whole), *spanning] if len(table.rows)]
    _delete_stale_tables(folder, tables)
    with nullcontext(target) if target.is_dir() else replacing(target) as draft:
        for table in tables:
            write_table(table, whole.page, draft)
        numbers = (number for table in tables for number in table.numbers)
        write_text(Path(draft, "numbers.tex"), numbers_file(numbers))
    found = _in_words(studies)
    found["tables"] = [{"name": t.name, "caption": t.caption, **t.grid._asdict()} for t in tables]
    # Of several studies, only the table has the verdicts.
    found["paper"] = verdicts[whole.name] if len(studies) == 1 else {}
    write_json(Path(folder, "findings.json"), found)
