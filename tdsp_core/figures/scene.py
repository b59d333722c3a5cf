"""Who is drawn, and where. A scene is never bigger than a browser can draw at once."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..graph import Graph, Ints
from .bands import arrange_in_bands
from .placement import Points, arrange

MOST_VERTICES = 300
MOST_EDGES = 3_000
_MOST_NEIGHBOURS = 100
_MOST_EDGES_OF_NEIGHBOURS = 1_000


@dataclass(frozen=True, eq=False)
class Scene:
    positions: Ints  # in the graph, rising
    xy: Points
    note: str = ""  # what is missing of the surroundings


def stage(
    graph: Graph,
    groups: Sequence[ArrayLike],
    *,
    keep: ArrayLike = (),
    surroundings: bool = False,
    most: int = MOST_VERTICES,
) -> Scene:
    """Lay out the groups, which may overlap. If they are too big, `keep` and the best linked part of each are drawn."""
    sets = [np.unique(np.asarray(group, dtype=np.int64)) for group in groups]
    kept = np.asarray(keep, dtype=np.int64)
    centres = [group[_grown(graph.subgraph(group), np.flatnonzero(np.isin(group, kept)), most)] for group in sets]
    # The groups take turns, so that a big one cannot crowd out a small one.
    turns = np.concatenate([np.full(len(kept), -1), *(np.arange(len(centre)) for centre in centres)])
    queue = np.concatenate([kept, *centres])[np.argsort(turns, kind="stable")]
    queue = queue[np.sort(np.unique(queue, return_index=True)[1])][:most]
    drawn, note = queue[np.cumsum(_edges_closed(graph, queue)) <= MOST_EDGES], ""
    if surroundings:
        neighbours, note = _neighbours(graph, np.unique(np.concatenate([kept, *sets])), drawn)
        drawn = np.concatenate([drawn, neighbours])
    drawn = np.sort(drawn)
    rings = [np.flatnonzero(np.isin(drawn, group)) for group in sets]
    if graph.sides is not None:
        return Scene(drawn, arrange_in_bands(graph.subgraph(drawn), rings), note)
    disjoint = [ring for i, ring in enumerate(rings) if not any(np.isin(ring, other).any() for other in rings[:i])]
    return Scene(drawn, arrange(graph.subgraph(drawn), disjoint), note)


def _neighbours(graph: Graph, members: Ints, drawn: Ints) -> tuple[Ints, str]:
    """The outsiders that have most links to the drawn members."""
    everyone = np.setdiff1d(np.flatnonzero(_links_into(graph, members)), members)
    links = _links_into(graph, drawn)[everyone]
    closest = everyone[np.argsort(-links, kind="stable")][: min(_MOST_NEIGHBOURS, np.count_nonzero(links))]
    closed = _edges_closed(graph, np.concatenate([drawn, closest]))[len(drawn) :]
    closest = closest[np.cumsum(closed) <= _MOST_EDGES_OF_NEIGHBOURS]
    if len(closest) < len(everyone):
        return closest, f"Of {len(everyone):,} direct neighbours, the {len(closest):,} with most links are drawn."
    return closest, f"Direct neighbours: {len(everyone):,}, all drawn. The rest of the graph is not."


def _grown(graph: Graph, start: Ints, size: int) -> Ints:
    """`start`, then again and again the vertex with most links to those before it, up to `size` vertices."""
    # The degree, scaled to less than one link, breaks ties.
    pull = _links_into(graph, start) + graph.degrees / (graph.num_vertices + 1)
    pull[start] = -np.inf
    order = start.tolist()[:size]
    while len(order) < min(size, graph.num_vertices):
        order.append(int(pull.argmax()))
        pull[order[-1]] = -np.inf
        pull[graph.neighbours(order[-1])] += 1
    return np.array(order, dtype=np.int64)


def _links_into(graph: Graph, members: Ints) -> Ints:
    """For every vertex of the graph, how many of `members` it is linked to."""
    is_member = np.zeros(graph.num_vertices, dtype=bool)
    is_member[members] = True
    return np.bincount(graph.indices[np.repeat(is_member, graph.degrees)], minlength=graph.num_vertices)


def _edges_closed(graph: Graph, order: Ints) -> Ints:
    """Entry i counts the edges from `order[i]` to `order[:i]`."""
    turns = np.argsort(order)[graph.subgraph(order).edges()]
    return np.bincount(turns.max(axis=1), minlength=len(order))
