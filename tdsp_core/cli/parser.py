"""The commands and their options. Values are checked by the library, which has the one message for each mistake."""

import argparse
from collections.abc import Sequence
from textwrap import fill
from typing import Any, NoReturn

from .. import __version__
from ..datasets.catalogue import LARGE_GRAPHS, SAMPLES
from ..errors import InputError
from ..solvers.methods import METHODS
from .read_options import READ_OPTIONS

_EXAMPLES = """examples:
  tdsp                                       open the app in a browser
  tdsp solve football                        the triangle-densest group of a sample
  tdsp groups edges.csv --export groups.csv  all the tight groups, with their members
  tdsp groups edges.csv --terms go.gmt       the same, each named by its best term
  tdsp solve edges.csv -k 4 --top 3          the three best groups by 4-cliques
  tdsp solve edges.csv --around Drogo        the best group among a vertex's neighbours
  tdsp solve edges.csv --export report.html  the group, as a page to hand on
"""
_NAMES = "\n".join(
    f"{title}:\n{fill(', '.join(names), 78, initial_indent='  ', subsequent_indent='  ', break_on_hyphens=False)}\n"
    for title, names in {
        "samples": [*SAMPLES],
        "the paper's large graphs, downloaded on first use": [*LARGE_GRAPHS],
    }.items()
)


class _Parser(argparse.ArgumentParser):
    def __init__(self, **settings: Any) -> None:
        # An abbreviation that works today would break when another flag is added.
        super().__init__(allow_abbrev=False, formatter_class=argparse.RawDescriptionHelpFormatter, **settings)

    def error(self, message: str) -> NoReturn:
        if message.endswith("required: PROOF"):  # the one file that was given is likely the proof
            message = "give the graph, and then its proof"
        raise InputError(f"{message[0].upper()}{message[1:]}. See '{self.prog} --help'.")


def parse(arguments: Sequence[str]) -> argparse.Namespace:
    """`command` names the module in this package whose `run` takes the options."""
    about = "Find near-cliques: the group of vertices with the most triangles, or k-cliques, per vertex."
    parser = _Parser(prog="tdsp", description=fill(about, 78), epilog=f"{_EXAMPLES}\n{_NAMES}")
    parser.add_argument("--version", action="version", version=f"tdsp {__version__}", help="show the version and exit")
    commands = parser.add_subparsers(dest="command", title="commands", metavar="COMMAND", required=True)

    def on_a_graph(name: str, summary: str) -> argparse.ArgumentParser:
        command = commands.add_parser(
            name, help=summary, description=f"{summary[0].upper()}{summary[1:]}.", epilog=_NAMES
        )
        command.add_argument("file", metavar="FILE", help="a graph file, a sample's name, or - for standard input")
        command.add_argument("--json", action="store_true", help="print one JSON object")
        _add_reading(command)
        return command

    _add_app(commands.add_parser("app", help="open the app (the default)", description="Open the app."))
    _add_solve(on_a_graph("solve", "find the densest group"))
    _add_groups(on_a_graph("groups", "list all the tight groups, or the communities"))
    _add_k(on_a_graph("info", "show how a graph was read, and count its cliques"))
    _add_compare(on_a_graph("compare", "set the groups by edges, triangles and k-cliques side by side"))
    _add_sweep(on_a_graph("sweep", "run batch peeling for a range of epsilon"))
    verify = on_a_graph("verify", "check a proof of optimality against its graph")
    verify.add_argument("proof", metavar="PROOF", help="a file written by 'tdsp solve --proof' or by the app")

    opens_app = not arguments or arguments[0].partition("=")[0] in ("--port", "--host", "--no-browser")
    return parser.parse_args(["app", *arguments] if opens_app else arguments)


def flag(keyword: str) -> str:
    return "-k" if keyword == "k" else "--" + keyword.replace("_", "-")


def _add_reading(command: argparse.ArgumentParser) -> None:
    graph = command.add_argument_group("the graph")
    graph.add_argument("--nodes", metavar="FILE", help="a table of the vertices' labels and attributes")
    graph.add_argument("--largest-component", action="store_true", help="keep only the largest connected component")
    guesses = command.add_argument_group("overriding what is guessed about FILE")
    for keyword, settings in READ_OPTIONS.items():
        guesses.add_argument(flag(keyword), **settings)


def _add_app(command: argparse.ArgumentParser) -> None:
    command.add_argument("--port", type=int, metavar="N", help="default: the first free one from 8501")
    command.add_argument("--host", metavar="ADDRESS", help="the address to listen on (default: this computer only)")
    command.add_argument("--no-browser", action="store_true", help="do not open a browser")


def _add_k(command: argparse.ArgumentParser) -> None:
    command.add_argument("-k", type=int, default=3, help="2 counts edges, 3 triangles (default), and so on")


def _add_question(command: argparse.ArgumentParser) -> None:
    names: dict[str, Any] = {"action": "append", "default": [], "metavar": "NAME"}
    command.add_argument("--include", **names, help="a required vertex, by id or label; can be repeated")
    command.add_argument("--exclude", **names, help="a vertex to leave out; can be repeated")
    command.add_argument("--time-limit", type=float, metavar="SECONDS", help="then give the best found so far")
    command.add_argument("--memory-gb", type=float, metavar="GB", help="the memory budget (default: 2)")


def _add_solve(command: argparse.ArgumentParser) -> None:
    _add_k(command)
    command.add_argument("--weighted", action="store_true", help="a clique weighs as much as its lightest edge")
    about = "in a two-mode graph, count P of the first side that are all linked to Q of the second"
    command.add_argument("--biclique", nargs=2, type=int, metavar=("P", "Q"), help=about)
    about = "a host: it is required, and only its neighbours may join; can be repeated"
    command.add_argument("--around", action="append", default=[], metavar="NAME", help=about)
    command.add_argument("--method", default="exact", metavar="NAME", help=f"{', '.join(METHODS)} (default: exact)")
    command.add_argument("--epsilon", metavar="E", help="for batch: how much goes in a round (default: 0.1)")
    command.add_argument("--top", type=int, metavar="N", help="the N best groups that share no vertex")
    _add_question(command)

    tight = command.add_argument_group("a given size or tightness, searched for by edges")
    either = tight.add_mutually_exclusive_group()
    either.add_argument("--size", type=int, metavar="N", help="the most edges among exactly N vertices")
    either.add_argument("--edge-density", type=float, metavar="D", help="the largest group this dense, such as 0.9")
    tight.add_argument("--seed", type=int, metavar="N", help="of the search's random choices (default: 0)")

    files = command.add_argument_group("files to write")
    paths: dict[str, Any] = {"action": "append", "default": [], "metavar": "FILE"}
    kinds = ".csv, .xlsx, .graphml, .gexf, .svg, .html, .json or .py"
    files.add_argument("--export", **paths, help=f"the group, as {kinds}; can be repeated")
    files.add_argument("--export-whole", **paths, help="the whole graph with a group column, as .graphml or .gexf")
    files.add_argument("--proof", metavar="FILE", help="the proof of optimality, for 'tdsp verify'")

    spark = command.add_argument_group("graphs beyond one machine")
    spark.add_argument("--engine", choices=["local", "spark"], default="local", help="default: local")
    spark.add_argument("--master", metavar="URL", help="the Spark cluster (default: a Spark on this computer)")
    spark.add_argument("--scratch", metavar="FOLDER", help="a folder that all executors can write to")
    spark.add_argument("--max-edges", type=int, metavar="N", help="the most edges to collect for the exact finish")
    spark.add_argument("--members", metavar="FOLDER", help="write the members there as CSV, from the cluster")


def _add_groups(command: argparse.ArgumentParser) -> None:
    switch: dict[str, Any] = {"action": "store_false", "default": None}
    command.add_argument("--ignore-weights", dest="weighted", **switch, help="let every edge count the same")
    command.add_argument("--time-limit", type=float, metavar="SECONDS", help="then give the groups found so far")
    about = "all groups, as .csv, .xlsx, .gmt, .graphml, .gexf, .svg, .html or .json; can be repeated"
    command.add_argument("--export", action="append", default=[], metavar="FILE", help=about)

    tight = command.add_argument_group("tight groups, which may overlap")
    tight.add_argument("--min-size", type=int, metavar="N", help="the fewest members of a group (default: 3)")
    about = "the least share of a group's pairs that are linked; 1 asks for cliques"
    tight.add_argument("--min-tightness", type=float, metavar="SHARE", help=about)
    tight.add_argument("--no-overlap", dest="overlap", **switch, help="put each vertex in one group at most")
    tight.add_argument("--allow-trees", action="store_true", default=None, help="also list chains and stars")

    divided = command.add_argument_group("communities, which divide the whole graph")
    divided.add_argument("--communities", action="store_true", help="list these instead of the tight groups")
    divided.add_argument("--resolution", type=float, metavar="R", help="higher gives more (default: from the data)")

    named = command.add_argument_group("what each one is")
    named.add_argument("--terms", metavar="FILE", help="name them by these terms: GMT, GAF or a table")
    named.add_argument("--terms-column", metavar="COLUMN", help="the column of that table that holds the terms")
    named.add_argument("--names", metavar="FILE", help="rank them by their share of this list of names")


def _add_compare(command: argparse.ArgumentParser) -> None:
    command.add_argument("-k", type=int, default=4, help="the clique size to set beside 2 and 3 (default: 4)")
    _add_question(command)


def _add_sweep(command: argparse.ArgumentParser) -> None:
    _add_k(command)
    about = "a value to try; can be repeated (default: 0.1 to 1.8 in steps of 0.1)"
    command.add_argument("--epsilon", action="append", metavar="E", help=about)
    _add_question(command)
