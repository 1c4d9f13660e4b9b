"""numbers.tex, by which a paper's text quotes a study's results."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from vc.study.analysis.tables.latex_text import escaped

ALL = "(all)"  # stands for an experiment, in a number on the whole study
_START = r"""% Load this with \input, and quote a number with \vcnum{NAME}.
% A number has the marks that it has in its table. \renewcommand{\vcmarks}[1]{} hides them.
\providecommand{\vcnum}[1]{%
  \ifcsname vc/\detokenize{#1}\endcsname\csname vc/\detokenize{#1}\endcsname
  \else\PackageError{vc}{There is no number named \detokenize{#1}}{See numbers.tex.}\fi}%
\providecommand{\vcdefine}[2]{\expandafter\gdef\csname vc/\detokenize{#1}\endcsname{#2}}%
\providecommand{\vcmarks}[1]{\textsuperscript{#1}}%
"""
# What LaTeX cannot read in an argument or would run together, and what looks like a code for it.
_UNREADABLE = re.compile(r"[\\{}%#^]|[^\S ]|(?<= ) |[\x00-\x1f\x7f]|U(?=\+[0-9A-F]{4})")


class Number(NamedTuple):
    name: str
    text: str
    marks: str


def with_interval(name: str, texts: Iterable[str], marks: str) -> list[Number]:
    """Name an estimate and the ends of its interval."""
    names = name, f"{name}-low", f"{name}-high"
    return [Number(name, text, marks) for name, text in zip(names, texts, strict=True)]


def _definition(number: Number) -> str:
    """Spell a number so that it looks the same in text and in a formula."""
    name = _UNREADABLE.sub(lambda sign: f"U+{ord(sign[0]):04X}", number.name)
    text = number.text.replace(",", "{,}").replace("-", r"\ensuremath{-}")
    marks = rf"\vcmarks{{{escaped(number.marks)}}}" if number.marks else ""
    return rf"\vcdefine{{{name}}}{{{text}{marks}}}%" + "\n"


def numbers_file(numbers: Iterable[Number]) -> str:
    """Define those of the numbers that have a value."""
    return _START + "".join(_definition(number) for number in numbers if number.text)
