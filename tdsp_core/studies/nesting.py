"""Smaller sets inside a result, and larger ones around it."""

from dataclasses import replace
from functools import partial

import numpy as np

from ..errors import LimitError
from ..graph import Graph, Ints
from ..quasi_cliques.tightest import tightest_subgraph
from ..result import HandPicked, Result, total_of
from ..work import OutOfTime, Progress, Work


def resized(
    result: Result,
    size: int | None,
    tightness: float | None,
    time_limit: float | None,
    progress: Progress | None = None,
) -> Result:
    """The tightest group of that size, or the largest that is so tight: among the members, or with their neighbours."""
    search = partial(tightest_subgraph, size=size, edge_density=tightness, time_limit=time_limit, progress=progress)
    if (size or 0) > result.size or (tightness or 1) < result.tightness:
        found = search(result.graph, around=result.vertices, exclude=result.exclude)
    else:
        found = search(result.subgraph, include=result.include)
    if found.vertices == result.vertices:
        return result
    return hand_picked(result, result.graph.locate(found.vertices), time_limit, progress) if found.size else found


def hand_picked(result: Result, positions: Ints, time_limit: float | None, progress: Progress | None = None) -> Result:
    """Another set, measured as an answer to the same question."""
    work = Work(time_limit, progress=progress)
    try:
        total = total_of(result.graph, result.motif, positions, work)
    except OutOfTime:
        problem = f"Counting this group's {result.motif.name()} takes longer than the time limit."
        raise LimitError(f"{problem} Raise it, or choose fewer vertices.") from None
    return HandPicked(
        graph=result.graph,
        question=replace(result.question, include=result.include, exclude=result.exclude),
        positions=np.sort(positions),
        total=total,
        upper_bound=result.upper_bound,
        seconds=work.seconds,
    )


def grown(graph: Graph, start: Ints, size: int) -> Ints:
    """`start`, then again and again the vertex with most links to those before it, up to `size` vertices."""
    # The degree, scaled to less than one link, breaks ties.
    pull = links_into(graph, start) + graph.degrees / (graph.num_vertices + 1)
    pull[start] = -np.inf
    order = start.tolist()[:size]
    while len(order) < min(size, graph.num_vertices):
        order.append(int(pull.argmax()))
        pull[order[-1]] = -np.inf
        pull[graph.neighbours(order[-1])] += 1
    return np.array(order, dtype=np.int64)


def links_into(graph: Graph, members: Ints) -> Ints:
    """For every vertex of the graph, how many of `members` it is linked to."""
    is_member = np.zeros(graph.num_vertices, dtype=bool)
    is_member[members] = True
    return np.bincount(graph.indices[np.repeat(is_member, graph.degrees)], minlength=graph.num_vertices)


def edges_closed(graph: Graph, order: Ints) -> Ints:
    """Entry i counts the edges from `order[i]` to `order[:i]`."""
    turns = np.argsort(order)[graph.subgraph(order).edges()]
    return np.bincount(turns.max(axis=1), minlength=len(order))
