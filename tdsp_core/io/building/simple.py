"""The last step for files and Python objects alike: from the listed edges to the simple graph."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any

from ...graph import Graph
from ...report import Report
from ..options import Options
from .sides import Sides
from .weights import Listed, weighed

DIRECTIONS_IGNORED = "Directions are ignored: an edge either way links two vertices."


def simple_graph(
    listed: Listed, ids: Sequence[Hashable], sides: Sides | None, options: Options, report: Report, **about: Any
) -> Graph:
    """`about` holds the labels, attributes and name, as `Graph.from_edges` takes them."""
    report.loops_dropped = report.repeats_merged = 0
    listed = weighed(listed, options, report)
    graph = Graph.from_edges(
        listed.ends[:, 0],
        listed.ends[:, 1],
        ids,
        report=report,
        weights=listed.weights,
        sides=sides.is_second if sides else None,
        **about,
    )
    graph.report.loops_dropped += report.loops_dropped
    graph.report.repeats_merged += report.repeats_merged
    return replace(graph, side_names=sides.names, sides_guessed=sides.is_guessed) if sides else graph
