"""numbers.tex, by which a paper's text quotes a study's results."""

import re

from vc.study.analysis.tables.cells import PARTIAL

_START = r"""% Load this with \input, and quote a number with \vcnum{NAME}.
\providecommand{\vcnum}[1]{%
  \ifcsname vc/\detokenize{#1}\endcsname\csname vc/\detokenize{#1}\endcsname
  \else\PackageError{vc}{There is no number named \detokenize{#1}}{See numbers.tex.}\fi}%
\providecommand{\vcdefine}[2]{\expandafter\gdef\csname vc/\detokenize{#1}\endcsname{#2}}%
"""


def with_interval(name: str, texts: tuple[str, ...], mark: str) -> dict[str, str]:
    """Name an estimate and the ends of its interval, as far as there are any."""
    names = name, f"{name}-low", f"{name}-high"
    return {name: text + mark for name, text in zip(names, texts, strict=True) if text}


def _name(name: str) -> str:
    """LaTeX could not read these signs in an argument, so a dash stands for each."""
    return re.sub(r"[\\{}%#^\n]", "-", " ".join(name.split()))


def _value(text: str) -> str:
    """Spell a number so that it looks the same in text and in a formula."""
    text = text.replace(",", "{,}").replace("-", r"\ensuremath{-}")
    return text.replace(PARTIAL, rf"\textsuperscript{{{PARTIAL}}}")


def numbers_file(numbers: dict[str, str]) -> str:
    lines = (rf"\vcdefine{{{_name(name)}}}{{{_value(text)}}}%" for name, text in numbers.items())
    return _START + "".join(f"{line}\n" for line in lines)
