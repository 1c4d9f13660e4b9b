"""The words of a solver's command and of its build, before their placeholders are filled in."""

import re
from pathlib import Path
from typing import Any

from vc.study.config.command_words import PLACEHOLDERS, check_words, doubts_on_words
from vc.study.config.schema import at_key
from vc.study.measuring.solver import fill
from vc.study.names import setting_text
from vc.support.errors import InputError
from vc.support.words import joined


def _placeholders(entry: dict[str, Any]) -> list[str]:
    told = ["k"] if entry.get("decides") else []
    return [*PLACEHOLDERS, *told, *entry.get("options", {})]


def templates_of(entry: dict[str, Any]) -> dict[str, list[str]]:
    return {key: list(map(str, entry[key])) for key in ("command", "build") if key in entry}


def check_templates(entry: dict[str, Any], folder: str | None, where: str) -> None:
    templates, options = templates_of(entry), entry.get("options", {})
    used = {key: re.findall(r"\{(\w+)\}", " ".join(words)) for key, words in templates.items()}
    anywhere = [name for names in used.values() for name in names]
    for key, words in templates.items():
        with at_key(f"{where}.{key}"):
            known = _placeholders(entry) if key == "command" else ["folder", "python", *options]
            check_words(words, known)
            if key == "build" and (late := set(used[key]) & set(PLACEHOLDERS) - set(known)):
                raise InputError(f"{{{min(late)}}} is not known yet when a solver is built")
    if folder is None and "folder" in anywhere:
        raise InputError("the command uses {folder}; name it with --config solver_folder=PATH")
    if "command" not in entry:
        return
    if "prepare" in entry:
        raise InputError("'prepare' goes with 'callable'; a command can print its own seconds")
    if "graph" not in used["command"]:
        raise InputError("the command must take the edge list; add the word '{graph}'")
    if entry.get("decides") and "k" not in used["command"]:
        raise InputError("a command that decides must take k; add the word '{k}'")
    for option in options:
        with at_key(f"{where}.options.{option}"):
            if option in PLACEHOLDERS and option != "threads":
                raise InputError(f"{{{option}}} has a meaning already; rename the option")
            if option not in anywhere:
                raise InputError(f"the command never gets it; add the word '{{{option}}}'")


def filled(template: list[str], options: dict[str, Any], folder: str | None) -> list[str]:
    values: dict[str, object] = {key: setting_text(value) for key, value in options.items()}
    values["folder"] = Path(folder or "").expanduser().absolute()
    return [fill(word, values) for word in template]


def doubts_on(entry: dict[str, Any]) -> list[str]:
    """Warn of words that a solver's command may not be meant to get as they stand."""
    doubts = doubts_on_words(templates_of(entry).get("command", []), _placeholders(entry))
    if not doubts:
        return []
    return [
        f"The solver {entry['name']} gets {joined(doubts)} as text, since no shell reads its "
        f"words, and the placeholders are only {', '.join(_placeholders(entry))}."
    ]
