"""Bringing a SNAP file into a study's folder."""

import os

from vc.io import snap
from vc.study.config.downloads import datasets_of
from vc.study.config.plan import URL_ENDING, how_to_supply, snap_location
from vc.study.config.schema import check_known
from vc.study.config.study import Study
from vc.study.store.stored_graphs import is_of_other_url
from vc.support.errors import UnavailableError
from vc.support.files import PathLike, write_text


def download(study: Study, file_name: str, target: PathLike, is_forced: bool = False) -> None:
    """Download a file, unless the right one is there."""
    datasets = {dataset.file_name: dataset for dataset in datasets_of(study.config).values()}
    check_known("file to download", [file_name], datasets)
    dataset = datasets[file_name]
    if os.path.exists(target) and not is_forced and not is_of_other_url(dataset):
        return
    try:
        snap.fetch(snap_location(study, dataset), dataset.sha256, target)
    except UnavailableError as error:
        raise UnavailableError(
            f"{error}. {how_to_supply(dataset)}; or take it out of the config."
        ) from None
    write_text(f"{target}{URL_ENDING}", dataset.path)
