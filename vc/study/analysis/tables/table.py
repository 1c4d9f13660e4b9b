"""What all tables share: their two forms, and their three files."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from vc.study.analysis.export import Cell, Grid, cell_text, markdown, write_csv
from vc.study.analysis.tables.latex import latex
from vc.study.analysis.tables.numbers import Number
from vc.study.config.study import Page
from vc.study.names import Labels, SolverName
from vc.support.files import PathLike, write_text

ENDINGS = ("csv", "md", "tex")


class Table(NamedTuple):
    name: str
    caption: str
    rows: pd.DataFrame  # for programs, with the names of runs.csv
    grid: Grid  # for people
    numbers: Sequence[Number] = ()  # for a paper's text


def plain_grid(rows: pd.DataFrame, labels: Labels, keys: int = 1) -> Grid:
    """Round a table for people, and give it the labels that the figures have."""

    def cell(column: str, value: Any) -> Cell:
        if isinstance(value, SolverName):
            return Cell(labels.solver(value))
        return Cell(labels.graph(value) if column == "graph" else cell_text(value))

    return Grid(
        ["solver" if column == "algorithm" else labels.column(column) for column in rows],
        [list(map(cell, rows.columns, row)) for row in rows.astype(object).to_numpy()],
        [pd.api.types.is_numeric_dtype(kind) for kind in rows.dtypes],
        keys,
    )


def write_table(table: Table, page: Page, folder: PathLike) -> None:
    write_csv(table.rows, Path(folder, f"{table.name}.csv"))
    write_text(Path(folder, f"{table.name}.md"), markdown(table.grid))
    write_text(Path(folder, f"{table.name}.tex"), latex(table.grid, page))


def stacked(parts: list[pd.DataFrame], columns: list[str]) -> pd.DataFrame:
    parts = [part for part in parts if not part.empty]
    return pd.concat(parts, ignore_index=True)[columns] if parts else pd.DataFrame(columns=columns)
