"""The graphs that `family: snap` can name: SNAP's, and those under a config's `downloads`."""

import re
from typing import Any
from urllib.parse import unquote, urlsplit

from vc.io.snap import CATALOG, Dataset
from vc.study.config.schema import at_key
from vc.support.errors import InputError

_GUESSED_EDGES = 1_000_000


def _end_of(url: str) -> str:
    end = unquote(urlsplit(url).path.rpartition("/")[2])
    return re.sub(r"[^\w.+-]|^\.", "_", end, flags=re.ASCII)[-100:]


def datasets_of(config: dict[str, Any]) -> dict[str, Dataset]:
    """Give the downloads by name. A config's own hide SNAP's, so that we can add more of those."""
    entries, own = config.get("downloads", []), dict[str, Dataset]()
    hidden = {entry["name"] for entry in entries}
    ends = [_end_of(entry["url"]) for entry in entries]
    ends += [dataset.file_name for name, dataset in CATALOG.items() if name not in hidden]
    for entry in entries:
        name, end = entry["name"], _end_of(entry["url"])
        if name.lower() in map(str.lower, own):
            with at_key("downloads"):
                raise InputError(f"the name {name!r} is taken; choose another")
        # The files lie side by side, in data/snap/ and in a mirror.
        stored_as = end if end and ends.count(end) == 1 else f"{name}-{end}"
        checksum = entry.get("sha256", "").lower() or None
        own[name] = Dataset(entry["url"], checksum, _GUESSED_EDGES, stored_as)
    return CATALOG | own
