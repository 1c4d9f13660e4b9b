"""Keeping passwords, tokens, home folders and the names of hosts out of what gets published."""

import functools
import os
import platform
import re
from typing import Any, TypeVar

_T = TypeVar("_T")
# A password may have any sign in it, but digits and a slash after the colon are a port.
_USER = r"(?:[^/\s]*@|[^/\s:@]+:(?!\d+/)[^\s@]*@)?"
_URL = re.compile(rf"""\b([a-zA-Z][\w+.-]{{0,20}}://){_USER}([^\s?#"']*)(?:[?#][^\s"']*)?""")


@functools.cache
def _folders(here: str, home: str) -> list[tuple[re.Pattern[str], str]]:
    named = [(here, "."), (home, "~"), (os.path.realpath(home), "~")]
    return [
        (re.compile(rf"(?<![\w.~-]){re.escape(folder)}(?![\w-]|\.\w)"), short)
        for folder, short in named
        if folder.strip("/")
    ]


def public_url(text: str) -> str:
    """Take the user, the password and the query out of each URL in a text."""
    return _URL.sub(r"\1\2", text)


def public(value: _T) -> _T:
    """Copy a text or plain data without its private parts.

    URLs are as in `public_url`. The working folder becomes "." and the home folder "~".
    """
    copy: Any = value
    if isinstance(value, str) and "/" in value:
        copy = public_url(value)
        for folder, short in _folders(os.getcwd(), os.path.expanduser("~")):
            copy = folder.sub(short, copy)
    elif isinstance(value, dict):
        copy = {public(key): public(item) for key, item in value.items()}
    elif isinstance(value, list | tuple):
        copy = list(map(public, value))
    return copy


def public_message(text: str) -> str:
    """Take the private parts and this host's name out of what a solver has said."""
    for name in filter(None, [platform.node(), platform.node().partition(".")[0]]):
        text = re.sub(rf"(?<![\w-]){re.escape(name)}(?![\w-])", "this host", text)
    return public(text)
