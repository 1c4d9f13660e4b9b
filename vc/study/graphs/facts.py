"""The truth about a stored graph, against which runs on it are judged."""

import hashlib

from vc.algorithms.exact.solver import minimum_separation
from vc.algorithms.exact.survey import describe_graph, survey_cores
from vc.graph import Graph, network_of
from vc.io.stored import load_graph
from vc.proofs import checked_proof
from vc.study.json_files import write_json
from vc.support.errors import ProofTooLargeError
from vc.support.files import PathLike


def checksum_of(graph: Graph) -> str:
    """Hash a graph's rows, without its labels."""
    rows = network_of(graph).forward
    checksum = hashlib.sha256(rows.offsets.data)
    checksum.update(rows.targets.data)
    return checksum.hexdigest()


def survey(source: PathLike, target: PathLike, code: str) -> None:
    """List a graph's k-cores with their connectivity. `code` is the digest of what finds that."""
    graph = load_graph(source)
    cores = survey_cores(network_of(graph))
    write_json(target, {"cores": cores, "sha256": checksum_of(graph), "code": code})


def find_facts(source: PathLike, target: PathLike, code: str) -> None:
    """Note a graph's size and checksum, and prove its connectivity. `code` is as for `survey`."""
    graph = load_graph(source)
    network = network_of(graph)
    separation = minimum_separation(network)[0]
    identity = {"directed": graph.directed, "sha256": checksum_of(graph), "code": code}
    facts = describe_graph(network, separation) | identity
    try:
        checked_proof(graph, separation)
        write_json(target, facts | {"proved": True})
    except ProofTooLargeError as reason:
        write_json(target, facts | {"proved": False, "why_not_proved": str(reason)})
