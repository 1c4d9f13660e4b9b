"""`vc prove`: a proof of a graph's connectivity."""

from argparse import Namespace

from vc.cli.inputs import load_input, table_entry
from vc.cli.output import aligned, check_output, graph_rows, show_json
from vc.cli.terminal import show
from vc.proofs import prove


def run(arguments: Namespace) -> None:
    check_output("--output", arguments.output, arguments)
    graph = load_input(arguments)
    connectivity = prove(graph, arguments.output)
    if arguments.json:
        result = {"n": graph.n, "m": graph.m, "directed": graph.directed}
        show_json(result | {"connectivity": connectivity} | table_entry(graph))
    else:
        rows = {"connectivity": f"{connectivity} (proved)", "proof": arguments.output}
        show(aligned(graph_rows(graph) | rows))
