"""Results and notes in the forms that several subcommands print."""

import json
import logging
from collections.abc import Sequence
from typing import Any

from vc.cli.terminal import show

note = logging.getLogger("vc").info


def show_json(result: dict[str, Any]) -> None:
    show(json.dumps(result))


def listing(labels: Sequence[Any], most: int | None = None, separator: str = ", ") -> str:
    """Labels in a row, in quotation marks where one could be taken for two."""
    shown = [
        json.dumps(label, ensure_ascii=False) if set(str(label)) & set(',"\n>') else str(label)
        for label in labels[:most]
    ]
    more = [f"and {len(labels) - len(shown):,} more"] if len(shown) < len(labels) else []
    return separator.join(shown + more)
