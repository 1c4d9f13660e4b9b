"""Lines that start like a comment, but may be rows: a hashtag would take its edge with it."""

import re
from collections.abc import Collection

from vc.io.decoding import excerpt
from vc.io.options import ReadOptions
from vc.io.tables.rows import BLANKS, Table
from vc.io.tables.values import is_missing, is_number


def _could_be_row(table: Table, text: str, names: Collection[str], width: int) -> bool:
    cells = text.split(None if table.delimiter == BLANKS else table.delimiter)
    first, *others = (cell.strip(' \t"') for cell in cells)
    if is_missing(first):  # Excel's #N/A
        return False
    if first[1:] in names and is_number(first[1:]):  # a numbered edge that was taken out
        return False
    is_as_wide = table.delimiter != BLANKS and len(cells) == width > 1
    return is_as_wide or any(cell in names for cell in others[:2])


def check_comments(
    table: Table, options: ReadOptions, names: Collection[str], first_line: int = 0, width: int = 0
) -> None:
    """Ask about a comment that has a name after its mark, and vertices or the rows' `width`.

    Above `first_line`, where a header may stand, only vertices count.
    """
    if options.comments is not None or not table.comments:
        return
    known = set(names)
    marked = {name[0] for name in known if name.startswith(table.comment_marks)}
    for line, text in table.comments.items():
        if not re.match(r"(//|[^/])\S", text := text.lstrip()):
            continue
        if text[0] in marked or _could_be_row(table, text, known, width * (line > first_line)):
            problem = f"{excerpt(text)} could be a comment or a row"
            advice = f"pass --comments '' (for a row) or --comments '{text[0]}' (for a comment)"
            raise table.source.error(line, f"{problem}; {advice}")
