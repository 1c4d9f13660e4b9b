"""Text as LaTeX takes it, without further packages."""

import functools
import re
import unicodedata

from pylatexenc import latexencode

# What the library spells by macros that every LaTeX has: Latin and Greek letters, and some signs.
_PRINTABLE = re.compile(r"[ -~¡-ĥĨ-ķĹ-ľŁ-ňŊ-ťŨ-žα-ξπρσ-ωΓΔΘΛΞΠΣΦΨΩ–—‘’‚“”„†‡•…‰‹›€™←→≤≥]")
_ONLY_IN_T1 = re.compile('["«»‹›‚„ÐðÞþĐđŊŋĄąĘęĮįŲų]')  # the default encoding of fonts lacks them
# The library leaves ligatures such as -- alone, and what would be read as an argument of \\.
_OWN_SPELLINGS = [
    (re.compile(r"[-'`!?,](?=[-'`,’‘”“–])"), r"\g<0>{}"),
    (re.compile(r"[\[*]"), r"{\g<0>}"),
    (re.compile(r"\|"), r"\\textbar{}"),
    (_ONLY_IN_T1, lambda sign: rf"{{\fontencoding{{T1}}\selectfont {sign[0]}}}"),
]
_ENCODER = latexencode.UnicodeToLatexEncoder(
    conversion_rules=[
        latexencode.UnicodeToLatexConversionRule(latexencode.RULE_REGEX, _OWN_SPELLINGS, "none"),
        "defaults",
    ],
    unknown_char_warning=False,
)


def printable(text: str) -> str:
    """Spell by its code each sign that pdflatex would stop at."""
    signs = unicodedata.normalize("NFC", text)
    return "".join(sign if _PRINTABLE.match(sign) else f"U+{ord(sign):04X}" for sign in signs)


@functools.lru_cache(10_000)  # the library is slow, and a table repeats its words
def escaped(text: str) -> str:
    return _ENCODER.unicode_to_latex(printable(text))
