"""A table as CSV, Markdown and LaTeX. Text stays text in each."""

import math
import re
from pathlib import Path
from typing import Any

import pandas as pd

from vc.support.files import PathLike, csv_text, write_text

_LATEX = {
    **{mark: f"\\{mark}" for mark in "&%$#_{}"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "|": r"\textbar{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "[": "{[}",
    "*": "{*}",
    "κ": r"$\kappa$",
    "ν": r"$\nu$",
    "δ": r"$\delta$",
    "×": r"$\times$",
    "≥": r"$\geq$",
    "≤": r"$\leq$",
    "–": "--",
}


def number(value: float) -> str:
    """Three significant digits, without an exponent."""
    if value == 0 or not math.isfinite(value):
        return f"{value:g}"
    return f"{value:,.{max(0, 2 - math.floor(math.log10(abs(value))))}f}"


def cell_text(value: Any) -> str:
    if pd.isna(value):
        return ""
    if isinstance(value, float):
        return f"{value:,.0f}" if value.is_integer() else number(value)
    return " ".join(str(value).splitlines())


def text_rows(table: pd.DataFrame) -> list[list[str]]:
    """The header, then the rows, rounded for people."""
    rows = table.astype(object).to_numpy().tolist()
    return [list(map(str, table.columns)), *(list(map(cell_text, row)) for row in rows)]


def write_csv(table: pd.DataFrame, path: PathLike) -> None:
    safe = table.astype(object).to_numpy().tolist()
    safe = pd.DataFrame(
        [list(map(csv_text, row)) for row in safe], columns=table.columns, dtype=object
    )
    write_text(path, safe.to_csv(index=False, lineterminator="\n"))


def markdown(table: pd.DataFrame) -> str:
    header, *rows = (
        [re.sub(r"([\\`*_|<>\[\]&$~])", r"\\\1", cell) for cell in row] for row in text_rows(table)
    )
    return "".join(f"| {' | '.join(row)} |\n" for row in [header, ["---"] * len(header), *rows])


def latex(table: pd.DataFrame) -> str:
    """A tabular for the booktabs package."""
    header, *rows = (
        " & ".join(cell.translate(str.maketrans(_LATEX)) for cell in row) + r" \\"
        for row in text_rows(table)
    )
    align = "".join("r" if pd.api.types.is_numeric_dtype(kind) else "l" for kind in table.dtypes)
    start = [rf"\begin{{tabular}}{{{align}}}", r"\toprule", header, r"\midrule"]
    return "\n".join([*start, *rows, r"\bottomrule", r"\end{tabular}", ""])


def write_table(table: pd.DataFrame, folder: PathLike, name: str) -> None:
    write_csv(table, Path(folder, f"{name}.csv"))
    write_text(Path(folder, f"{name}.md"), markdown(table))
    write_text(Path(folder, f"{name}.tex"), latex(table))
