"""`vc cores`: the connectivity of each distinct k-core."""

from argparse import Namespace

from vc.algorithms.exact.survey import survey_cores
from vc.cli.inputs import load_input, table_entry
from vc.cli.output import aligned, graph_rows, show_json
from vc.cli.terminal import show
from vc.graph import network_of
from vc.support.words import in_columns

_COLUMNS = ("k", "n", "m", "min_degree", "connectivity")


def run(arguments: Namespace) -> None:
    graph = load_input(arguments)
    cores = survey_cores(network_of(graph))
    if arguments.json:
        result = {"n": graph.n, "m": graph.m, "directed": graph.directed, "cores": cores}
        show_json(result | table_entry(graph))
    else:
        if graph.directed:
            show(aligned(graph_rows(graph)))
        rows = [_COLUMNS, *(tuple(str(core[name]) for name in _COLUMNS) for core in cores)]
        show(in_columns(rows))
    if arguments.plot:
        from vc.cli.pictures.cores import draw_cores

        draw_cores(cores, arguments.plot)
