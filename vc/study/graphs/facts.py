"""The truth about a stored graph, against which runs on it are judged."""

import hashlib

from vc.algorithms.exact.survey import describe_graph, survey_cores
from vc.graph import network_of
from vc.io.stored import load_graph
from vc.study.records import write_record
from vc.support.files import PathLike


def survey(source: PathLike, target: PathLike, code: str) -> None:
    """List a graph's k-cores with their connectivity. `code` is the digest of what finds that."""
    write_record(target, {"cores": survey_cores(network_of(load_graph(source))), "code": code})


def find_facts(source: PathLike, target: PathLike, code: str) -> None:
    """Note a graph's size, connectivity and checksum. `code` is as for `survey`."""
    network = network_of(load_graph(source))
    checksum = hashlib.sha256(network.forward.offsets.data)
    checksum.update(network.forward.targets.data)
    identity = {"directed": network.directed, "sha256": checksum.hexdigest()}
    write_record(target, describe_graph(network) | identity | {"code": code})
