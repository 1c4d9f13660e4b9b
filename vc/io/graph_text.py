"""A graph file's text, with the checks that several formats share."""

import numpy as np

from vc.algorithms.network import Array
from vc.graph import check_size
from vc.io.decoding import Text, excerpt
from vc.support.errors import InputError

MAX_DEPTH = 250
# A header may claim so many vertices, which keeps the memory in proportion to the file.
_FREE_VERTICES, _VERTICES_PER_BYTE = 1_000_000, 100
# Below this, Python reads a file in less time than a kernel takes to load.
KERNEL_BYTES = 50_000


def text_array(data: bytes | bytearray) -> Array:
    """View text as an array for kernels. It is always read-only, so that each compiles once."""
    text = np.frombuffer(data, np.uint8)
    text.flags.writeable = False
    return text


def _is_count(m: int, ends: Array) -> bool:
    """Tell whether m counts these edges, where a file may list both directions or halve loops."""
    edges = np.unique(ends.min(axis=1).astype(np.int64) << 32 | ends.max(axis=1))
    loops = np.count_nonzero(edges >> 32 == edges & 0xFFFFFFFF)
    return m in (len(edges), len(edges) - loops + loops // 2)


class Source(Text):
    is_decoded = True  # but for XML, which is left to its parser if it has a declaration

    @property
    def is_large(self) -> bool:
        return len(self.data) >= KERNEL_BYTES

    def too_deep(self, line: int | None) -> InputError:
        return self.error(line, f"the nesting is too deep: over {MAX_DEPTH} levels")

    def integers(self, line: int, words: list[str]) -> list[int]:
        try:
            return list(map(int, words))
        except ValueError:
            found = excerpt(" ".join(words))
            raise self.error(line, f"expected whole numbers, but found {found}") from None

    def check_counts(self, line: int, n: int, m: int = 0) -> None:
        """Refuse a header's counts before anything is allocated for them."""
        if min(n, m) < 0:
            raise self.error(line, "the header gives a negative count")
        try:
            check_size(n, m)
        except InputError as error:
            raise self.error(line, f"the header's {error}") from None
        if n > _FREE_VERTICES + _VERTICES_PER_BYTE * len(self.data):
            problem = f"the header promises {n:,} vertices in a file of {len(self.data):,} bytes"
            raise self.error(line, f"{problem}; nearly all would have no edge, so check that count")

    def check_edge_count(self, line: int, m: int, ends: Array, hint: str = "") -> None:
        if len(ends) != m and not _is_count(m, ends):
            message = f"the header promises {m:,} edges, but the file has {len(ends):,}"
            raise self.error(line, f"{message} ({hint})" if hint else message)

    def vertex_numbers(self, line: int, words: list[str], n: int) -> list[int]:
        """Vertices that the file numbers from 1, as numbers from 0."""
        numbers = self.integers(line, words)
        for number in numbers:
            if not 1 <= number <= n:
                raise self.error(line, f"vertex {number} is outside the header's range, 1 to {n}")
        return [number - 1 for number in numbers]
