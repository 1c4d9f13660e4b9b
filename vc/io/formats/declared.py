"""For formats that declare each vertex, with attributes: its label, its name, and group boxes."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

import numpy as np

from vc.algorithms.network import Array
from vc.io.decoding import Text
from vc.io.formats.parsed import Parsed, is_used, labels_from_text, usable_names, without
from vc.io.options import ReadOptions
from vc.io.tables.values import is_number, number
from vc.support.errors import unknown

NAMING = ("display name", "display_name", "label", "name", "shared name", "shared_name")
POSITION = "pos"  # the attribute for where a file draws a vertex: "x,y", with y upwards


def position(x: object, y: object, y_is_down: bool = False) -> str | None:
    """Write the value of POSITION. None unless both are numbers."""
    if not (is_number(str(x)) and is_number(str(y))):
        return None
    return f"{number(str(x))},{-number(str(y)) if y_is_down else number(str(y))}"


def distinct_labels(source: Text, title: str, values: list[str | None], ids: list[Any]) -> Array:
    """Make labels of an attribute's values. One that repeats or is missing has the id added."""
    uses = Counter(values)
    labels = [
        value if value and uses[value] == 1 else f"{value or ''} ({own})".lstrip()
        for value, own in zip(values, ids, strict=True)
    ]
    if not usable_names(labels):
        raise source.error(None, f"--label: {title!r} does not tell the vertices apart")
    if unclear := sum(count for value, count in uses.items() if count > 1 or not value):
        source.note(f"vertices that lack or share a {title!r} have their id added: {unclear:,}")
    return labels_from_text(labels)


class Attributes:
    """Of a file's vertices, by number."""

    def __init__(self, options: ReadOptions) -> None:
        self._chosen, self._may_lack_chosen = options.label, options.may_lack_label
        self._values: dict[str, dict[int, str]] = {}
        self.defaults: dict[str, str] = {}
        self.boxes: set[int] = set()  # the vertices that stand for a group of others

    def put(self, vertex: int, key: str, value: object) -> None:
        if value is not None:
            self._values.setdefault(key, {})[vertex] = str(value)

    def _keys_like(self, name: str) -> list[str]:
        alike = [key for key in self._values if key.lower() == name.lower()]
        return sorted(alike, key=lambda key: key != name)

    def _first_of(self, keys: Iterable[str], vertices: list[int]) -> list[str | None]:
        merged: dict[int, str] = {}
        for key in keys:
            merged = {at: text for at, text in self._values[key].items() if text.strip()} | merged
        return [merged[at].strip() if at in merged else None for at in vertices]

    def _chosen_labels(self, source: Text, ids: Array, vertices: list[int]) -> Array:
        assert self._chosen is not None
        keys = self._keys_like(self._chosen)[:1]
        if not keys and (self._chosen == "id" or self._may_lack_chosen):
            return ids
        if not keys:
            known = dict.fromkeys(["id", *self._values])
            raise source.error(None, f"--label: {unknown('attribute', self._chosen, known)}")
        return distinct_labels(source, keys[0], self._first_of(keys, vertices), ids.tolist())

    def applied(self, source: Text, parsed: Parsed, labelling: Iterable[str] = ()) -> Parsed:
        """Apply what the file declares of its vertices to `parsed`, whose labels are their ids.

        An attribute in `labelling` replaces those labels if it can.
        """
        vertices = list(range(len(parsed.labels)))
        if self.boxes:
            is_box = np.isin(vertices, list(self.boxes))
            is_dropped = is_box & ~is_used(parsed.ends, len(vertices))
            for chosen, fate in (
                (is_dropped, "left out"),
                (is_box & ~is_dropped, "with edges kept"),
            ):
                if chosen.any():
                    source.note(f"boxes around groups {fate}: {chosen.sum():,}")
            parsed, vertices = without(parsed, is_dropped), np.flatnonzero(~is_dropped).tolist()
        labels = parsed.labels
        if self._chosen is not None:
            labels = self._chosen_labels(source, labels, vertices)
        else:
            for key in labelling:
                values = list(map(self._values.get(key, {}).get, vertices))
                if usable_names(values):
                    labels = labels_from_text(list(map(str, values)))
                    break
        naming = [key for name in NAMING for key in self._keys_like(name)]
        label_of = dict(zip(vertices, labels.tolist(), strict=True))
        by_label = {
            key: dict.fromkeys(labels.tolist(), text) for key, text in self.defaults.items()
        }
        for key, texts in self._values.items():
            own = {label_of[at]: text for at, text in texts.items() if at in label_of}
            by_label[key] = by_label.get(key, {}) | own
        names = self._first_of(naming, vertices)
        return parsed._replace(labels=labels, names=names, attributes=by_label)
