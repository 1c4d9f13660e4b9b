"""`vc generate`: random graphs as edge lists."""

import sys
from argparse import Namespace
from pathlib import Path

from vc.algorithms.network import numbered_edges
from vc.cli.output import check_output, note
from vc.generators.hyperbolic import hyperbolic
from vc.generators.planted import planted_cut
from vc.graph import Graph, network_of
from vc.io.edge_lists import edge_list_blocks, write_edge_list
from vc.io.formats.edge_list_header import snap_preamble
from vc.support import progress
from vc.support.errors import InputError
from vc.support.files import is_stream


def _generate(arguments: Namespace) -> tuple[Graph, str]:
    n, seed = arguments.n, arguments.seed
    if arguments.family == "hyperbolic":
        return hyperbolic(n, seed=seed), f"hyperbolic, seed {seed}"
    if arguments.orientation and not arguments.directed:
        raise InputError("--orientation needs --directed")
    graph = planted_cut(
        n,
        arguments.kappa,
        side=arguments.side,
        seed=seed,
        directed=arguments.directed,
        orientation=arguments.orientation or "out",
    )
    return graph, f"planted cut, kappa {arguments.kappa}, side {arguments.side}, seed {seed}"


def run(arguments: Namespace) -> None:
    output = None if arguments.output == "-" else arguments.output
    if output:
        check_output("--output", output, arguments)
        if Path(output).exists() and not (arguments.force or is_stream(output)):
            raise InputError(f"{output} exists; pass --force to overwrite it")
    graph, description = _generate(arguments)
    preamble = snap_preamble(description, graph.n, graph.m, graph.directed)
    if output:
        with progress.task(lambda: f"writing {output}"):
            write_edge_list(output, numbered_edges(network_of(graph)), preamble)
        note(f"wrote {graph.n:,} vertices and {graph.m:,} edges to {output}")
    else:
        sys.stdout.buffer.writelines(edge_list_blocks(numbered_edges(network_of(graph)), preamble))
