"""The subcommands and their flags."""

import argparse
from typing import Any

from vc import __version__
from vc.algorithms import ALGORITHMS
from vc.generators.sizes import ORIENTATIONS
from vc.io.formats import FORMATS

# Such a flag adds to its list each time that it is given.
_VERTICES: dict[str, Any] = {"nargs": "+", "action": "extend", "metavar": "V"}


def _command(
    commands: "argparse._SubParsersAction[argparse.ArgumentParser]",
    name: str,
    summary: str,
    *examples: str,
) -> argparse.ArgumentParser:
    return commands.add_parser(
        name,
        help=summary,
        description=f"{summary[0].upper()}{summary[1:]}.",
        epilog="examples:\n" + "\n".join(f"  {example}" for example in examples),
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,  # a later flag could make an abbreviation ambiguous
    )


_LOOK_EXAMPLE = """
A look.yaml has keys of the folder's config.yaml, and each replaces the one there:
  page: {width_mm: 85, font_pt: 8}
  labels: {hrg: "Henzinger et al.", n: vertices}
  experiments:
    - name: planted
      plot: [{kind: time, x: n, algorithms: [hrg, exact], log: xy}]
Only a figure's PNG has a title. The PDF is for the paper."""


def _add_report(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    report = _command(
        commands,
        "report",
        "make a study's tables, figures and page from its results folder alone",
        "vc report results/mine",
        "vc report results/mine --config look.yaml -o for-slides",
        "vc report results/laptop results/cluster -o both",
    )
    report.epilog = f"{report.epilog}\n{_LOOK_EXAMPLE}"
    add = report.add_argument
    add("folders", metavar="FOLDER", nargs="+", help="results; several are set side by side")
    add("-o", "--output", metavar="OUT", help="the folder to write to (default: the one FOLDER)")
    add("--config", metavar="FILE", help="YAML with other labels, page, or experiments' plots")


def _add_rerun(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    rerun = _command(
        commands,
        "rerun",
        "make one run of a study again, in this process, and store nothing",
        "vc rerun results/mine --graph planted-n100-kappa4-side5-seed0 --solver hrg --seed 2",
        "python -m pdb -m vc rerun results/mine --graph INSTANCE --solver NAME",
    )
    add = rerun.add_argument
    add("folder", metavar="FOLDER", help="the study's results")
    add("--graph", metavar="INSTANCE", required=True, help="from the column instance of runs.csv")
    add("--solver", metavar="NAME", required=True, help="from its column algorithm")
    add("--seed", metavar="S", type=int, default=0, help="the run's seed (default: 0)")


def _add_check(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    check = _command(
        commands,
        "check",
        "look for a small graph on which a solver fails; the status is 3 if there is one",
        "vc check mine.py:solve",
        "vc check mine --directed --seconds 600",
        "vc check mine --graph data/graphs/INSTANCE.npz -o small.txt",
    )
    add = check.add_argument
    add("solver", metavar="SOLVER", help="a solver of the study's config, or FILE.py:FUNCTION")
    add("--directed", action="store_true", help="try digraphs")
    add("--seconds", metavar="S", type=float, default=60, help="how long to look (default: 60)")
    add("--graph", metavar="FILE", help="start from this graph")
    add("--seed", metavar="S", type=int, default=0, help="of the graphs and runs (default: 0)")
    add("--always-right", action="store_true", help="take even one miss for a fault")
    add("--config", metavar="FILE", help="the study's config (default: config/config.yaml)")
    add("-o", "--output", metavar="FILE", help="for the graph (default: SOLVER-fails.txt)")


def _add_output(parser: argparse.ArgumentParser, picture: str) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.set_defaults(plot=None)
    if picture:
        parser.add_argument("--plot", metavar="FILE", help=f"draw {picture} (.png, .pdf or .svg)")


def _add_input(parser: argparse.ArgumentParser, picture: str, *, directed: bool = True) -> None:
    parser.add_argument("file", metavar="FILE", help="a graph, packed or not; - for standard input")
    parser.add_argument("--without", **_VERTICES, help="first remove these vertices")
    _add_output(parser, picture)
    reading = parser.add_argument_group("reading the file (detected unless given)")
    add = reading.add_argument
    direction = reading.add_mutually_exclusive_group()
    if directed:
        summary = "read edges as arcs, though the file does not say so"
        direction.add_argument("--directed", action="store_true", default=None, help=summary)
    direction.add_argument(
        "--undirected",
        dest="directed",
        action="store_false",
        default=None,
        help="ignore the directions that the file declares",
    )
    parser.set_defaults(takes_digraphs=directed)
    add("--format", choices=FORMATS, metavar="NAME", help=", ".join(FORMATS))
    add("--columns", nargs=2, metavar=("A", "B"), help="the ends, by name or position from 1")
    add("--header", action=argparse.BooleanOptionalAction, help="the first row holds names")
    add("--delimiter", metavar="CHAR", help="one character, tab or space")
    add("--comments", metavar="CHARS", help="what starts a comment line; '' for nothing")
    add("--encoding", metavar="NAME", help="such as cp1250 or shift_jis")
    add("--where", action="append", metavar="TEST", help="keep the rows that pass: 'score>=700'")
    add("--ties", metavar="COLUMN", help="0 or nothing there means no edge; the vertices stay")
    add("--bipartite", action=argparse.BooleanOptionalAction, help="user 7 is not item 7")
    add("--missing", nargs="+", action="extend", metavar="WORD", help="skip rows with such an end")
    add("--pick", metavar="WHICH", help="one of several graphs or sheets, by name or number")
    add("--label", metavar="ATTRIBUTE", help="label the vertices by this, such as name or id")
    add("--nodes", action="append", metavar="FILE", help="a table of names, weights, coordinates")
    add("--node-id", action="append", metavar="COLUMN", help="where that table has the ids")


def _add_weights(parser: argparse.ArgumentParser, meaning: str) -> None:
    add = parser.add_argument
    add("--weights", metavar="WHERE", help=f"{meaning}: an attribute, or a file")
    add("--default-weight", metavar="X", help="for a vertex that has none, or a negative one")


def _add_core(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--core", type=int, metavar="K", help="use the K-core's largest component")


def _add_cut(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    cut = _command(
        commands,
        "cut",
        "find a minimum vertex cut",
        "vc cut network.txt.gz --core 9 --plot cut.png",
        "vc cut lines.csv --nodes towns.csv --between Oslo Rome --length km --count 2",
        "vc cut backbone.gml --all --plot weak.png",
        "vc cut backbone.gml --from Oslo Rome --to Lima --weights costs.csv",
    )
    _add_input(cut, "the cut and its small side, or the paths")
    _add_core(cut)
    add = cut.add_argument
    add("--between", nargs=2, metavar=("S", "T"), help="separate S from T, with paths")
    add("--shortest", action="store_true", help="make those paths as short as can be, in hops")
    add("--length", metavar="WHERE", help="... or by this column or attribute of the edges")
    add("--count", type=int, metavar="K", help="only the K paths that are shortest together")
    add("--from", dest="sources", **_VERTICES, help="separate these ...")
    add("--to", dest="targets", **_VERTICES, help="... from these")
    _add_weights(cut, "costs")
    add("--all", action="store_true", help="list the minimum cuts and their vertices")
    add("--limit", type=int, metavar="N", help="stop --all after N cuts (default 100)")
    add("--algorithm", choices=ALGORITHMS, default="exact", help="default: exact")
    add("--seed", type=int, default=0, help="fixes the cut (default 0)")


def _add_failures(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    failures = _command(
        commands,
        "failures",
        "rank the vertices, or the pairs, whose loss cuts off the most",
        "vc failures backbone.gml --size 2 --plot map.png",
        "vc failures lines.csv --nodes substations.csv --weights load --csv worst.csv",
        "vc failures feeder.csv --weights loads.csv --default-weight 0 --supply Plant",
    )
    _add_input(failures, "the worst, on a map if there are coordinates", directed=False)
    _add_core(failures)
    add = failures.add_argument
    add("--size", type=int, choices=(1, 2), default=1, help="how many fail at once (default 1)")
    _add_weights(failures, "what is lost with each")
    add("--supply", **_VERTICES, help="count what loses its last path to one of these")
    add("--limit", type=int, default=10, metavar="N", help="list the worst N (default 10)")
    add("--no-fold", action="store_true", help="list pairs even if they show the same weak place")
    add("--csv", metavar="FILE", help="write a row for each; - to print")


def _add_proofs(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    prove = _command(
        commands,
        "prove",
        "write a proof of a graph's connectivity, which anyone can check",
        "vc prove network.txt --core 5 -o proof.npz",
    )
    _add_input(prove, picture="")
    _add_core(prove)
    prove.add_argument("-o", "--output", metavar="PROOF", required=True, help="the file to write")
    verify = _command(
        commands,
        "verify",
        "check a proof; the status is 1 if it does not hold",
        "vc verify proof.npz",
    )
    verify.add_argument("proof", metavar="PROOF", help="a file that vc prove has written")


def _add_generators(generate: argparse.ArgumentParser) -> None:
    families = generate.add_subparsers(dest="family", metavar="FAMILY", required=True)
    planted = _command(
        families,
        "planted",
        "a random graph with a planted minimum cut",
        "vc generate planted --n 1000 --kappa 8 -o planted.txt",
    )
    hyperbolic = _command(
        families,
        "hyperbolic",
        "a random hyperbolic graph of average degree 32",
        "vc generate hyperbolic --n 4096 -o hyperbolic.txt.gz",
    )
    for family in (planted, hyperbolic):
        family.add_argument("--n", type=int, required=True, help="the number of vertices")
        family.add_argument("--seed", type=int, default=0, help="fixes the graph (default 0)")
        family.add_argument("-o", "--output", metavar="FILE", help="default: standard output")
        family.add_argument("--force", action="store_true", help="overwrite FILE if it exists")
    planted.add_argument("--kappa", type=int, required=True, help="the size of the cut")
    planted.add_argument("--side", type=int, default=5, help="vertices cut off (default 5)")
    planted.add_argument("--directed", action="store_true", help="make a digraph")
    planted.add_argument(
        "--orientation", choices=ORIENTATIONS, help="which way a digraph's cut blocks (default out)"
    )


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="vc",
        description="Vertex connectivity: the fewest vertices whose removal disconnects a graph.",
        epilog="example: vc cut network.txt --core 5",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"vc {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)

    _add_cut(commands)
    _add_failures(commands)
    cores = _command(
        commands,
        "cores",
        "list the size, minimum degree and connectivity of each distinct k-core",
        "vc cores network.txt --plot cores.png",
    )
    _add_input(cores, "connectivity and size against k")

    components = _command(
        commands,
        "components",
        "show the tree of cohesive groups: the maximal k-connected subgraphs for every k",
        "vc components network.txt --csv levels.csv --plot tree.png",
    )
    _add_input(components, "the hierarchy", directed=False)
    _add_core(components)
    components.add_argument("--csv", metavar="FILE", help="write each vertex's level; - to print")
    components.add_argument(
        "--min-size", type=int, default=0, metavar="N", help="leave smaller groups out of the tree"
    )

    pairs = _command(
        commands,
        "pairs",
        "count the disjoint paths between all pairs of vertices",
        "vc pairs network.txt --core 5 --csv pairs.csv --plot pairs.png",
    )
    _add_input(pairs, "a heat map, in the order of the cohesive blocks")
    _add_core(pairs)
    pairs.add_argument("--vertices", **_VERTICES, help="only the pairs among these")
    pairs.add_argument("--csv", metavar="FILE", help="write the square table; - to print")
    pairs.add_argument("--average", action="store_true", help="leave the table out, in JSON too")

    _add_proofs(commands)
    _add_generators(
        _command(
            commands,
            "generate",
            "write a random graph as an edge list",
            "vc generate planted --n 1000 --kappa 8 -o planted.txt",
        )
    )
    init = _command(
        commands,
        "init",
        "start a study: write a Snakefile, a config, a README and pins into a folder",
        "vc init my-study && cd my-study && snakemake --cores 8",
    )
    init.add_argument("folder", metavar="DIR")

    _add_check(commands)
    _add_report(commands)
    _add_rerun(commands)
    compare = _command(
        commands,
        "compare",
        "say what got faster, slower or less often right between two studies",
        "vc compare results/before results/after --plot changes.png",
    )
    compare.add_argument("old", metavar="OLD", help="a study's folder, with its runs.csv")
    compare.add_argument("new", metavar="NEW", help="another")
    _add_output(compare, "the changes with their intervals")
    compare.add_argument(
        "--fail-on-regression", action="store_true", help="end with status 3 if anything got worse"
    )
    return parser
