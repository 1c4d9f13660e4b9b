"""A graph file's text, with the checks that several formats share."""

import numpy as np

from vc.algorithms.network import Array
from vc.graph import check_size
from vc.io.decoding import Text, excerpt
from vc.support.errors import InputError


class Source(Text):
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

    def check_edge_count(self, line: int, m: int, ends: Array, hint: str = "") -> None:
        # Some files list both directions of the edges that they count once.
        if len(ends) != m and len(np.unique(np.sort(ends, axis=1), axis=0)) != m:
            message = f"the header promises {m:,} edges, but the file has {len(ends):,}"
            raise self.error(line, f"{message} ({hint})" if hint else message)

    def vertex_numbers(self, line: int, words: list[str], n: int) -> list[int]:
        """Vertices that the file numbers from 1, as numbers from 0."""
        numbers = self.integers(line, words)
        for number in numbers:
            if not 1 <= number <= n:
                raise self.error(line, f"vertex {number} is outside the header's range, 1 to {n}")
        return [number - 1 for number in numbers]
