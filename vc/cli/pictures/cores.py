"""Connectivity and size of the k-cores against k."""

from matplotlib.ticker import MaxNLocator

from vc.support.canvas import BLUE, GREY, RED, canvas, plain_log_ticks
from vc.support.files import PathLike


def draw_cores(cores: list[dict[str, int]], path: PathLike) -> None:
    def column(name: str) -> list[int]:
        return [core[name] for core in cores]

    with canvas(path, size=(7, 5.5)) as figure:
        top, bottom = figure.subplots(2, sharex=True, height_ratios=(3, 2))
        k = column("k")
        top.step(k, column("min_degree"), color=GREY, where="pre", label="minimum degree δ")
        top.step(
            k, column("connectivity"), "o-", color=RED, where="pre", ms=3, label="connectivity κ"
        )
        top.set(ylabel="vertices", title="The largest component of each k-core", ylim=(0, None))
        top.legend()
        bottom.step(k, column("n"), "o-", color=BLUE, where="pre", ms=3)
        bottom.set(xlabel="k", ylabel="size n (vertices)", yscale="log")
        plain_log_ticks(bottom.yaxis)
        for axis in (top.yaxis, bottom.xaxis):
            axis.set_major_locator(MaxNLocator(integer=True))
        top.grid()
        bottom.grid()
