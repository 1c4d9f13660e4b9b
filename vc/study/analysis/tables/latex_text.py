"""Text as LaTeX takes it, in UTF-8 and without further packages."""

import functools
import unicodedata

ESCAPES = {
    **{mark: f"\\{mark}" for mark in "&%$#_{}"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "|": r"\textbar{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "[": "{[}",
    "*": "{*}",
    "×": r"$\times$",
    "≥": r"$\geq$",
    "≤": r"$\leq$",
    "µ": r"$\mu$",
    "†": r"$\dagger$",
    "‡": r"$\ddagger$",
    "§": r"$\S$",
    "¶": r"$\P$",
    "–": "--",
    "“": "``",
    "”": "{'}{'}",
}
for _letter in "αβγδεζηθκμνξπρστφχψω":
    ESCAPES[_letter] = f"$\\{unicodedata.name(_letter).split()[-1].lower()}$"
for _letter in "ΓΔΘΞΠΣΦΨΩ":
    ESCAPES[_letter] = f"$\\{unicodedata.name(_letter).split()[-1].title()}$"
ESCAPES |= {"λ": r"$\lambda$", "Λ": r"$\Lambda$"}  # which Unicode spells otherwise
# LaTeX knows these by itself: the letters of Latin-1 and Latin Extended-A but for a few, and signs.
_KNOWN = {chr(code) for code in range(0xA1, 0x180)} - set("ĦħĸĿŀŉŦŧſ") | set("ȘșȚț‘’‚„‹›—…•‰€™→←")
_ONLY_IN_T1 = set("«»‹›‚„ÐðÞþĐđŊŋĄąĘęĮįŲų")  # the default encoding of fonts lacks them
_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0304\u0306", "`'^~=u", strict=True))
_ACCENTS |= dict(zip("\u0307\u0308\u030a\u030b\u030c\u0323\u0327", '."rHvdc', strict=True))


@functools.cache
def character(sign: str) -> str:
    if sign in ESCAPES:
        return ESCAPES[sign]
    if sign in _ONLY_IN_T1:
        return rf"{{\fontencoding{{T1}}\selectfont {sign}}}"
    if sign in _KNOWN or (sign.isascii() and sign.isprintable()):
        return sign
    letter, *accents = list(unicodedata.normalize("NFD", sign))
    if not (letter.isascii() and letter.isprintable()):
        return f"U+{ord(sign):04X}"  # pdflatex would stop at it
    for accent in accents:
        letter = f"\\{_ACCENTS[accent]}{{{letter}}}" if accent in _ACCENTS else letter
    return letter


def escaped(text: str) -> str:
    # Two hyphens, as in a flag, would become a dash.
    pieces = unicodedata.normalize("NFC", text).split("--")
    return "-{}-".join("".join(map(character, piece)) for piece in pieces)
