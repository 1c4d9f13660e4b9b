"""Graphs of the Stanford Large Network Dataset Collection, from SNAP or from a mirror."""

import os
import shutil
import tempfile
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlsplit
from urllib.request import url2pathname

from vc.support.errors import InputError, UnavailableError
from vc.support.files import PathLike, replacing, sha256
from vc.support.privacy import public_url

SNAP_URL = "https://snap.stanford.edu/data"
MIRROR_VARIABLE = "VC_SNAP_MIRROR"


class Dataset(NamedTuple):
    path: str  # below SNAP_URL, or a whole URL
    sha256: str | None  # None until it has been pinned
    edges: int  # lines of the file, to plan memory with
    stored_as: str = ""  # if the end of its URL will not do

    @property
    def file_name(self) -> str:
        return self.stored_as or self.path.rpartition("/")[2]


CATALOG = {
    "ca-AstroPh": Dataset(
        "ca-AstroPh.txt.gz",
        "51bf1e2cace269b884481a8502474efa67c0fd01d998ff7f5a154d7d3e527f27",
        396_160,
    ),
    "ca-CondMat": Dataset(
        "ca-CondMat.txt.gz",
        "11b47db52441ce0140f2ec54999345459fecbc52ff6f9fe3956dc3cad9835872",
        186_936,
    ),
    "ca-HepPh": Dataset(
        "ca-HepPh.txt.gz",
        "8d679f64ea507834613f4c09e6f692cc8a2405d5a01bfe1ee3b24fbbea1d807f",
        237_010,
    ),
    "email-Eu-core": Dataset(
        "email-Eu-core.txt.gz",
        "4b47acdb80197b085fe63c819c357ae488131ee904ed93d1b219a68b0f9e245f",
        25_571,
    ),
    "facebook_combined": Dataset(
        "facebook_combined.txt.gz",
        "125e84db872eeba443d270c70315c256b0af43a502fcfe51f50621166ad035d7",
        88_234,
    ),
    "soc-Epinions1": Dataset(
        "soc-Epinions1.txt.gz",
        "69a2dab71fa5e3a0715487599fc16ca17ddc847379325a6c765bbad6e3e36938",
        508_837,
    ),
    "com-LiveJournal": Dataset(
        "bigdata/communities/com-lj.ungraph.txt.gz",
        "e0e8996341b963ecbe0a572c71446c03fd6e93a6c521578eaae7566c68ff608e",
        34_681_189,
    ),
    "web-BerkStan": Dataset(
        "web-BerkStan.txt.gz",
        "760a1de92b8f5a68616254f1eafce337cc924a095c0af636a0337294a27fbb1b",
        7_600_595,
    ),
}


def _is_url(mirror: str) -> bool:
    return mirror.startswith(("http://", "https://"))


def locate(dataset: Dataset, mirror: str | None) -> str:
    """A mirror is a folder or base URL that holds the files side by side, under SNAP's names.

    In a URL, ${NAME} stands for a variable of the environment, so that no config needs a secret.
    """
    if not mirror:
        return (
            os.path.expandvars(dataset.path)
            if _is_url(dataset.path)
            else f"{SNAP_URL}/{dataset.path}"
        )
    if _is_url(mirror):
        folder, mark, query = os.path.expandvars(mirror).partition("?")
        return f"{folder.rstrip('/')}/{dataset.file_name}{mark}{query}"
    folder = url2pathname(urlsplit(mirror).path) if mirror.startswith("file:") else mirror
    return str(Path(folder).expanduser() / dataset.file_name)


def why_unavailable(location: str, is_gzip: bool = True) -> str | None:
    """A quick look, so that a study can be planned without the graphs that it cannot get."""
    if not _is_url(location):
        return None if Path(location).is_file() else f"{location} does not exist"
    from vc.io.download import why_unreachable  # requests is an extra, and slow to import

    return why_unreachable(location, is_gzip)


def verify(path: PathLike, checksum: str | None, origin: str) -> None:
    if checksum and (found := sha256(path)) != checksum:
        raise UnavailableError(f"{origin} has SHA-256 {found}, but {checksum} was expected")


def _check_is_graph(path: Path, origin: str) -> None:
    """Refuse what a server may send in a graph's place, such as an error or nothing at all."""
    from vc.io.reading import read_graph

    try:
        # Two words, such as "Not Found", would pass for an edge.
        problem = "it has fewer than two edges" if read_graph(path, directed=False).m < 2 else ""
    except InputError as error:
        problem = str(error).removeprefix(str(path)).lstrip(":, ")
    if problem:
        raise UnavailableError(f"{origin} does not read as a graph: {problem}")


def fetch(location: str, checksum: str | None, target: PathLike) -> None:
    """Bring a file to `target`, once it is whole and has its checksum, or else reads as a graph."""
    target = Path(target)
    target.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".", dir=target.parent) as scratch:
        draft = Path(scratch, target.name)  # its ending may tell its format
        if _is_url(location):
            from vc.io.download import download

            download(location, draft, is_gzip=target.suffix == ".gz")
        else:
            try:
                shutil.copyfile(location, draft)
            except OSError as error:
                raise UnavailableError(f"{location}: {error.strerror}") from None
        verify(draft, checksum, public_url(location))
        if not checksum:
            _check_is_graph(draft, public_url(location))
        with replacing(target) as final:
            shutil.move(draft, final)
