"""The look of every picture, and saving one."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from matplotlib import ticker
from matplotlib.figure import Figure

from vc.support.files import PathLike, replacing

# Okabe and Ito's colours, which colour-blind readers can tell apart.
BLUE, ORANGE, GREEN, RED = "#0072B2", "#E69F00", "#009E73", "#D55E00"
PURPLE, SKY, BLACK, GREY = "#CC79A7", "#56B4E9", "#000000", "#888888"

_STYLE: dict[Any, Any] = {
    "text.parse_math": False,  # a dollar sign in a name is a dollar sign
    "font.size": 10,
    "axes.titlesize": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "grid.color": "#E4E4E4",
    "legend.frameon": False,
    "pdf.fonttype": 42,
}


def print_style(font_pt: float) -> dict[str, Any]:
    """Give the settings for a figure that is printed as it is, with all its text in one size."""
    sizes = ["font.size", "axes.titlesize", "axes.labelsize", "figure.titlesize", "legend.fontsize"]
    return dict.fromkeys(sizes, font_pt) | {
        **dict.fromkeys(["axes.linewidth", "xtick.major.width", "ytick.major.width"], 0.6),
        **dict.fromkeys(["xtick.major.size", "ytick.major.size", "axes.labelpad"], 2.5),
        **dict.fromkeys(["xtick.major.pad", "ytick.major.pad"], 2),
        **dict.fromkeys(["xtick.minor.size", "ytick.minor.size"], 1.5),
        **dict.fromkeys(
            ["figure.constrained_layout.w_pad", "figure.constrained_layout.h_pad"], 0.03
        ),
        "axes.titlepad": 4,
        "grid.linewidth": 0.5,
        "legend.labelspacing": 0.35,
        "legend.columnspacing": 1,
        "legend.handlelength": 2.4,
        "legend.handletextpad": 0.5,
        "legend.borderaxespad": 0,
    }


def save(figure: Figure, path: PathLike, dpi: int = 150, **options: Any) -> None:
    with replacing(path) as draft:
        figure.savefig(draft, format=Path(path).suffix[1:].lower(), dpi=dpi, **options)


@contextmanager
def canvas(
    *paths: PathLike, size: tuple[float, float], style: dict[Any, Any] | None = None
) -> Iterator[Figure]:
    """Give a figure that is saved to each path when the block ends."""
    with matplotlib.rc_context(_STYLE | (style or {})), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        figure = Figure(figsize=size, layout="constrained")
        yield figure
        for path in paths:
            save(figure, path)


def _plain(value: float) -> str:
    if value >= 1000:
        return f"{value:,.0f}"
    return np.format_float_positional(value, precision=6, fractional=False, trim="-")


def plain_log_ticks(axis: Any, base: int = 10, is_narrow: bool = False) -> None:
    """Label a logarithmic axis with ordinary numbers, at enough places to read it."""
    low, high = axis.get_view_interval()
    steps: tuple[float, ...] = (1.0,) if base == 2 or high / low > 200 else (1.0, 2.0, 5.0)
    if axis.axis_name == "x" and len(steps) > 1 and high / low > 40:
        steps = (1.0, 3.0)  # side by side, more labels would touch
    most = 4 if is_narrow else 12
    if is_narrow and high / low > 12:
        steps = (1.0,)
    if base == 10 and high / low < 4:
        axis.set_major_locator(ticker.MaxNLocator(5))
    else:
        axis.set_major_locator(
            ticker.LogLocator(base, subs=steps, numticks=5 if base == 2 else most)
        )
    axis.set_major_formatter(lambda value, _: _plain(value))
    axis.set_minor_formatter(ticker.NullFormatter())
