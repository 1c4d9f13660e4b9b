"""Checking a command's words for what was written as if a shell, or another suite, read them."""

import re
from collections.abc import Collection, Iterator

from vc.support.errors import InputError

PLACEHOLDERS = ("graph", "n", "m", "seed", "folder", "python", "threads")
_NAMED = re.compile(r"(?<![$\\{])\{([A-Za-z]\w*)\}")
_TOLD = "to tell it k = κ + 1, set 'decides: true' and write {k}"
_HINTS = dict.fromkeys(["k", "kappa", "connectivity"], _TOLD)
_HINTS |= dict.fromkeys(["input", "file", "path", "instance"], "the edge list is {graph}")
_HINTS |= dict.fromkeys(["timeout", "time_limit"], "vc stops a solver at the time limit by itself")
_OF_A_SHELL = re.compile(r"[|&]{1,2}|[\d&]?(<|>>?)(&\d|\{graph\}|/dev/null|[\w/-]+\.[a-z]+)?")
_FOR_A_SHELL = """write [sh, -c, './program < "$0"', "{graph}"]"""


def _is_script(words: list[str], place: int) -> bool:
    """Tell whether a word is code for another program, in which braces have their own meaning."""
    return " " in words[place] or (place > 0 and words[place - 1] in ("-c", "-e"))


def _unknown_placeholders(words: list[str], known: Collection[str]) -> Iterator[tuple[int, str]]:
    for place, word in enumerate(words):
        yield from ((place, name) for name in _NAMED.findall(word) if name not in known)


def check_words(words: list[str], known: Collection[str]) -> None:
    """Refuse what cannot be meant as text. `known` has the placeholders that will be filled."""
    for word in words:
        if _OF_A_SHELL.fullmatch(word):
            problem = f"{word!r} needs a shell, and the words are run without one"
            raise InputError(f"{problem}; {_FOR_A_SHELL}")
    if re.match(r"\w+=", words[0]):
        raise InputError(f"{words[0]!r} needs a shell; put the word env in front of it")
    for place, name in _unknown_placeholders(words, known):
        hint = _HINTS.get(name.lower())
        if name.lower() in known:
            hint = f"write {{{name.lower()}}}"
        if hint and not _is_script(words, place):
            raise InputError(f"{{{name}}} is no placeholder here; {hint}")


def doubts_on_words(words: list[str], known: Collection[str]) -> list[str]:
    """List what reaches the program as it stands, though it may not be meant to."""
    doubts = [f"{{{name}}}" for _, name in _unknown_placeholders(words, known)]
    for place, word in enumerate(words):
        if not _is_script(words, place) and re.search(r"^~/|^;$|\$\{?[A-Z]|\*\.\w+$", word):
            doubts.append(word)
    return list(dict.fromkeys(doubts))
