"""What all tables share: their two forms, and their three files."""

from pathlib import Path
from typing import NamedTuple

import pandas as pd

from vc.study.analysis.export import Grid, markdown, plain_grid, write_csv
from vc.study.analysis.tables.cells import grid_from
from vc.study.analysis.tables.latex import latex
from vc.study.config.study import Page
from vc.study.names import Labels
from vc.support.files import PathLike, write_text

_WITH_SOLVERS = ("algorithm", "against", "solver", "note")  # the columns in which they are named


class Table(NamedTuple):
    name: str
    caption: str
    rows: pd.DataFrame  # for programs, with the names of runs.csv
    keys: int = 1  # as of a Grid
    grid: Grid | None = None  # for people, if that is more than the rows, rounded
    numbers: dict[str, str] = {}  # for a paper's text, by name  # noqa: RUF012


def grid_of(table: Table, labels: Labels, solvers: list[str]) -> Grid:
    """Give a table as people read it, with the labels that the figures have."""
    if table.grid:
        return table.grid
    rows = table.rows.copy()
    for column in rows.columns.intersection(_WITH_SOLVERS):
        spelt = {text: labels.solvers_in(str(text), solvers) for text in set(rows[column])}
        rows[column] = rows[column].map(spelt).where(rows[column].notna())
    if "graph" in rows:
        rows["graph"] = rows["graph"].map(labels.graph)
    grid = plain_grid(rows, table.keys)
    return grid._replace(header=list(map(labels.column, grid.header)))


def write_table(table: Table, grid: Grid, page: Page, folder: PathLike) -> None:
    write_csv(table.rows, Path(folder, f"{table.name}.csv"))
    write_text(Path(folder, f"{table.name}.md"), markdown(grid))
    write_text(Path(folder, f"{table.name}.tex"), latex(grid, page))


def stacked(parts: list[pd.DataFrame], columns: list[str]) -> pd.DataFrame:
    parts = [part for part in parts if not part.empty]
    return pd.concat(parts, ignore_index=True)[columns] if parts else pd.DataFrame(columns=columns)


def _side_by_side_grids(grids: dict[str, Grid]) -> Grid:
    first = next(iter(grids.values()))
    cells = [
        ((study, *(key.text for key in row[: grid.keys])), title, cell)
        for study, grid in grids.items()
        for row in grid.rows
        for title, cell in zip(grid.header[grid.keys :], row[grid.keys :], strict=True)
    ]
    sentences = (f"{s.rstrip('.')}." for g in grids.values() for s in g.notes.split(". ") if s)
    grid = grid_from(["study", *first.header[: first.keys]], cells)
    units = {study: grid.unit for study, grid in grids.items()}
    unit = first.unit
    if len(set(units.values())) > 1:
        unit = "; ".join(f"{study}: {unit}" for study, unit in units.items())
    return grid._replace(notes=" ".join(dict.fromkeys(sentences)), unit=unit)


def side_by_side_tables(by_study: dict[str, Table]) -> Table:
    """Join the same table of several studies, with a first column that says which."""
    first, parts, numbers = next(iter(by_study.values())), [], {}
    for study, table in by_study.items():
        parts.append(table.rows.assign(study=study)[["study", *table.rows.columns]])
        for name, text in table.numbers.items():
            experiment, solver, rest = name.split("/", 2)
            numbers[f"{experiment}/{solver} [{study}]/{rest}"] = text
    rows = pd.concat([part for part in parts if len(part)] or parts[:1], ignore_index=True)
    grids = {study: table.grid for study, table in by_study.items() if table.grid}
    grid = _side_by_side_grids(grids) if grids else None
    return first._replace(rows=rows, keys=first.keys + 1, grid=grid, numbers=numbers)
