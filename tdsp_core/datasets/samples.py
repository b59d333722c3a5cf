"""Loading a graph by its name."""

from dataclasses import replace
from pathlib import Path

from ..errors import InputError
from ..graph import Graph
from ..io import read_graph
from ..provenance import Provenance
from ..report import Report
from ..work import Progress
from .catalogue import LARGE_GRAPHS, SAMPLES
from .large_graphs import load_large_graph


def load_sample(name: str, *, progress: Progress | None = None) -> Graph:
    """A graph that ships with the package, with its labels and attributes.

    The name of one of the paper's large graphs, such as "ca-GrQc", downloads that graph unless it is cached.

    Returns:
        The `Graph`.

    Raises:
        InputError: there is no such name, or the download fails.

    >>> load_sample("karate")
    <Graph 'karate': 34 vertices, 78 edges>
    """
    if isinstance(name, str) and name in LARGE_GRAPHS:
        return load_large_graph(name, progress)
    edges, nodes = sample_files(name)
    # The samples are clean and their isolated vertices are meant, so the reader's remarks would only mislead.
    graph = replace(read_graph(edges, nodes=nodes), report=Report(), sides_guessed=False)
    return replace(graph, name=name, provenance=Provenance(sample=name))


def sample_files(name: str) -> tuple[Path, Path | None]:
    """The edge table and, if there is one, the node table."""
    if not isinstance(name, str) or name not in SAMPLES:
        raise InputError(f"There is no sample {name!r}. Choose one of: {', '.join([*SAMPLES, *LARGE_GRAPHS])}.")
    package = Path(__file__).parents[1]
    # A wheel has the samples inside the package, a checkout beside it.
    folder = package / "sample_graphs" if (package / "sample_graphs").is_dir() else package.parent / "sample_graphs"
    return next(folder.glob(f"{name}.edges.csv*")), next(folder.glob(f"{name}.nodes.csv*"), None)
