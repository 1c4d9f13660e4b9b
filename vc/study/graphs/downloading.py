"""Bringing a SNAP file into a study's folder."""

from vc.io import snap
from vc.study.config.plan import how_to_supply, snap_location
from vc.study.config.study import Study
from vc.support.errors import UnavailableError
from vc.support.files import PathLike


def download(study: Study, file_name: str, target: PathLike) -> None:
    (dataset,) = (entry for entry in snap.CATALOG.values() if entry.file_name == file_name)
    try:
        snap.fetch(snap_location(study, dataset), dataset.sha256, target)
    except UnavailableError as error:
        raise UnavailableError(
            f"{error}. {how_to_supply(dataset)}; or take it out of the config."
        ) from None
