"""How each solver is drawn: the same in every figure of a study, and distinct in grey too."""

import itertools
from typing import Any, NamedTuple

from vc.study.names import SolverName
from vc.support import canvas

_DASHED, _DOTTED, _DASH_DOT = (0, (4, 1.5)), (0, (1, 1.2)), (0, (5, 1.2, 1, 1.2))


class Look(NamedTuple):
    colour: str
    marker: str
    line: Any = "-"


OUR_LOOKS = {
    "local1": Look(canvas.ORANGE, "o"),
    "local1+": Look(canvas.SKY, "s", _DASHED),
    "local2": Look(canvas.PURPLE, "P", _DASH_DOT),
    "local2+": Look(canvas.BLUE, "D"),
    "hrg": Look(canvas.RED, "v", _DOTTED),
    "exact": Look(canvas.GREEN, "*"),
}
# Paul Tol's muted colours, also made for colour-blind readers.
_OTHER_COLOURS = ("#000000", "#882255", "#999933", "#332288", "#888888", "#44AA99", "#AA4499")
# Eleven markers and four lines, so that 44 solvers differ in one or the other.
_OTHER_MARKERS = "X<>pdh^1234"
_LINES = (_DASHED, _DOTTED, _DASH_DOT, "-")


def looks_of(solvers: list[SolverName]) -> dict[SolverName, Look]:
    """Give each solver a look. Its options, and its runs in other studies, share its hue."""
    colours = {stem: look.colour for stem, look in OUR_LOOKS.items()}
    spare_colours = itertools.cycle(_OTHER_COLOURS)
    shapes = zip(itertools.cycle(_OTHER_MARKERS), itertools.cycle(_LINES))
    looks, seen = {}, set()
    for solver in solvers:
        stem = solver.stem
        if stem not in colours:
            colours[stem] = next(spare_colours)
        if stem in OUR_LOOKS and stem not in seen:
            looks[solver] = OUR_LOOKS[stem]
        else:
            looks[solver] = Look(colours[stem], *next(shapes))
        seen.add(stem)
    return looks
