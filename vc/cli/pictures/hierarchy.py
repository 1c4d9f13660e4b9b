"""The tree of cohesive blocks: height is connectivity, and a mark's area grows with its size."""

import heapq
import math

from matplotlib.ticker import MaxNLocator

from vc.groups import Block
from vc.support.canvas import BLUE, GREY, RED, canvas
from vc.support.files import PathLike

_MOST_BRANCHES = 28


def _visible_children(root: Block, min_size: int) -> dict[Block, list[Block]]:
    """The largest branches, each followed up to its best connected block."""
    visible: dict[Block, list[Block]] = {}
    waiting: list[tuple[int, int, Block | None, Block]] = [(0, 0, None, root)]
    order = {block: index for index, block in enumerate(root.walk())}
    for _ in range(_MOST_BRANCHES):
        if not waiting:
            break
        _, _, parent, block = heapq.heappop(waiting)
        while True:
            visible[block] = []
            if parent is not None:
                visible[parent].append(block)
            children = [child for child in block.children if child.size >= min_size]
            for child in children[1:]:
                heapq.heappush(waiting, (-child.size, order[child], block, child))
            if not children:
                break
            parent, block = block, children[0]
    return visible


def draw_hierarchy(root: Block, path: PathLike, min_size: int = 0) -> None:
    visible = _visible_children(root, min_size)
    blocks = [block for block in root.walk() if block in visible]
    across: dict[Block, int] = {}
    branches = 0
    for block in blocks:
        across[block] = branches
        branches += not visible[block]

    with canvas(path, size=(min(5 + 0.25 * branches, 12), 6.5)) as figure:
        axes = figure.subplots()
        for block in blocks:
            x, y = across[block], block.connectivity
            for child in visible[block]:
                corner = [x, across[child], across[child]], [y, y, child.connectivity]
                axes.plot(*corner, color=GREY, linewidth=0.7, zorder=1)
            is_top = not visible[block]
            area = 8 + 150 * math.sqrt(block.size / max(root.size, 1))
            axes.scatter(x, y, area, RED if is_top else BLUE, edgecolors="white", linewidths=0.4)
            if is_top or block is root:
                axes.annotate(
                    f"{block.size:,}",
                    (x, y),
                    xytext=(0, 7 if is_top else -14),
                    textcoords="offset points",
                    ha="center",
                    fontsize=8,
                )
        total = sum(1 for _ in root.walk())
        share = f"All {total:,}" if total == len(blocks) else f"{len(blocks):,} of {total:,}"
        largest = "" if total == len(blocks) else f", on the {branches} largest branches"
        axes.set(title=f"{share} cohesive blocks{largest}", ylabel="connectivity κ", xticks=[])
        axes.set_xlabel("Each mark is a block inside the one below it. Numbers count vertices.")
        axes.set_xlim(-0.8, branches - 0.2)
        axes.margins(y=0.07)
        axes.spines["bottom"].set_visible(False)
        axes.yaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
        axes.grid(axis="y")
