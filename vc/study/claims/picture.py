"""The paper's key findings as one picture: our estimates against the ranges that agree."""

import math
import textwrap
from pathlib import Path
from typing import Any

from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from vc.study.claims.judging import DIFFERS, HOLDS
from vc.study.config.study import Page
from vc.study.names import Labels, SolverName
from vc.study.report.figures.drawing import CHARACTER_EMS, MM_PER_INCH, PNG_DPI, POINTS_PER_INCH
from vc.study.report.figures.looks import OUR_LOOKS
from vc.support.canvas import GREY, canvas, print_style, save
from vc.support.files import PathLike

_TITLE = "The paper's key findings, against our runs"
_AGREES = "#CDE8DA"
_VERDICT_COLOURS = {HOLDS: "#00694D", DIFFERS: "#9C4400"}
_TICKS = (1, 3, 10, 30, 100, 300)
_ROW_EMS = 2.7
_TEXT_SHARE = 0.5  # of the width


def _marks(algorithm: str) -> dict[str, Any]:
    colour, marker, _ = OUR_LOOKS[algorithm]
    return {"color": colour, "marker": marker, "markersize": 3.5, "linestyle": ""}


def _row(axes: Any, y: int, finding: dict[str, Any], right: float) -> None:
    claims, verdict = finding["claims"], finding["verdict"]
    least, most = claims[0]["agrees"]
    axes.barh(y, min(most or right, right) - least, 0.82, least, color=_AGREES, zorder=1)
    for index, claim in enumerate(claims):
        at, marks = y + 0.8 * ((index + 0.5) / len(claims) - 0.5), _marks(claim["algorithm"])
        value, *ends = claim["estimate"]
        axes.plot(ends, [at, at], color=marks["color"], linewidth=1.1)
        axes.plot([value], [at], **marks)
    style = {"color": _VERDICT_COLOURS.get(verdict, GREY), "weight": "bold", "va": "center"}
    axes.text(1.015, y, verdict, transform=axes.get_yaxis_transform(), **style)


def draw_key_findings(
    findings: list[dict[str, Any]], labels: Labels, page: Page, stem: PathLike
) -> None:
    """Draw the picture to `stem`, as PDF and PNG. Without findings, delete an earlier one."""
    if not findings:
        for ending in ("png", "pdf"):
            Path(f"{stem}.{ending}").unlink(missing_ok=True)
        return
    claims = [claim for finding in findings for claim in finding["claims"]]
    shown = [
        number for claim in claims for number in (*claim["estimate"], *claim["agrees"]) if number
    ]
    left, right = max(min([0.6, *shown]) / 1.2, 0.01), min(1.3 * max([8, *shown]), 1000)
    width, em = page.width_mm / MM_PER_INCH, page.font_pt / POINTS_PER_INCH
    size, letters = (width, em * (8 + _ROW_EMS * len(findings))), width / em / CHARACTER_EMS
    with canvas(size=size, style=print_style(page.font_pt)) as figure:
        axes = figure.subplots()
        for y, finding in enumerate(findings):
            _row(axes, y, finding, right)
        axes.set(xscale="log", xlim=(left, right), ylim=(len(findings) - 0.5, -0.5))
        ticks = [tick for tick in _TICKS if left <= tick <= right]
        axes.set_xticks(ticks, [f"{tick:g}×" for tick in ticks])
        texts = [textwrap.fill(f["finding"], int(_TEXT_SHARE * letters)) for f in findings]
        axes.set_yticks(range(len(findings)), texts, linespacing=1)
        axes.tick_params(axis="y", length=0)
        axes.minorticks_off()
        axes.grid(axis="x")
        axes.spines["left"].set_visible(False)
        present = [name for name in OUR_LOOKS if any(c["algorithm"] == name for c in claims)]
        keys = [
            Patch(color=_AGREES, label="ratios that agree with the paper"),
            Line2D([], [], color=GREY, label="our 95% interval"),
            *(
                Line2D([], [], label=labels.solver(SolverName(name)), **_marks(name))
                for name in present
            ),
        ]
        figure.legend(handles=keys, loc="outside lower center", ncols=math.ceil(len(keys) / 2))
        save(figure, f"{stem}.pdf")
        figure.suptitle(textwrap.fill(_TITLE, int(letters)))
        save(figure, f"{stem}.png", PNG_DPI)
