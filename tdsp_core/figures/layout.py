"""Where every vertex of a whole graph goes: communities apart, neighbours together, and no dot on another.

A sketch, by stress or by neighbour embedding, says who lies near whom. Each community then gets a disc with room for
its dots, discs and dots are pushed apart, and the components are set in rows. The unit is an average dot's radius.
"""

from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from ..graph import Floats, Graph, Ints
from ..kernel import kernel
from ..work import Progress, Work
from .embedding import STAGE, embed
from .packing import ASPECT, pack
from .placement import arrange

COVER = 0.16  # the share of a community's disc that its dots cover
_ELBOW_ROOM, _GUTTER = 1.25, 3.0  # a factor on a dot's radius; a margin around a community
_SPREADING = 0.3  # at 1 a community is an even disc, and its groups no longer show
_MOST_FOR_STRESS, _LARGEST_POLYGON = 150, 5


class GraphLayout(NamedTuple):
    xy: Floats  # from 0; y points down
    radii: Floats

    @property
    def extent(self) -> Floats:
        return (self.xy + self.radii[:, None]).max(axis=0, initial=1)


_latest: WeakKeyDictionary[Graph, tuple[tuple[bytes, bool], GraphLayout]] = WeakKeyDictionary()


def layout_of(graph: Graph, partition: Ints, weighted: bool, progress: Progress | None = None) -> GraphLayout:
    """`lay_out`, remembered for each graph's latest partition, so that a change of colours is quick."""
    asked, known = (partition.tobytes(), weighted), _latest.get(graph)
    if known is None or known[0] != asked:
        known = _latest[graph] = asked, lay_out(graph, partition, weighted, Work(progress=progress))
    return known[1]


def lay_out(graph: Graph, partition: Ints, weighted: bool, work: Work) -> GraphLayout:
    """The same every time. `partition` has a number for each vertex's community."""
    if not graph.num_vertices:
        return GraphLayout(np.zeros((0, 2)), np.zeros(0))
    mean_degree = 2 * graph.num_edges / (np.count_nonzero(graph.degrees) or 1) or 1
    radii = np.clip((graph.degrees / mean_degree) ** 0.25, 0.7, 2.5)
    component = graph.components().astype(np.int64)
    community = np.unique(partition * (component.max() + 1) + component, return_inverse=True)[1]
    areas = radii**2 / COVER  # each over π
    sketch = _sketch(graph, community, weighted, work)
    xy = _community_centres(sketch, community, component, areas, work)[community]
    xy += _fill_discs(sketch, community, areas, _SPREADING)
    _set_on_polygons(xy, component, radii)
    _push_apart(xy, _ELBOW_ROOM * radii, component, work)
    pack(xy, component, radii, np.minimum(np.bincount(component) + 1, 3 * _GUTTER))
    return GraphLayout(xy - (xy - radii[:, None]).min(axis=0), _without_overlap(xy, radii))


def _sketch(graph: Graph, community: Ints, weighted: bool, work: Work) -> Floats:
    """It owes nothing to the vertices' order or to lone ones, so that a node table leaves the picture as it was."""
    linked = np.array(sorted(np.flatnonzero(graph.degrees).tolist(), key=lambda at: str(graph.ids[at])), np.int64)
    number, sketch = np.zeros(graph.num_vertices, np.int64), np.zeros((graph.num_vertices, 2))
    number[linked] = np.arange(len(linked))
    tails, heads = number[graph.edges()].T
    graph = Graph.from_edges(tails, heads, range(len(linked)), weights=graph.edge_weights())
    community = np.unique(community[linked], return_inverse=True)[1]
    if len(linked) <= _MOST_FOR_STRESS:
        sketch[linked] = arrange(graph, [np.flatnonzero(community == each) for each in np.unique(community)])
    else:
        sketch[linked] = embed(graph, community, weighted, work)
    return sketch


def means(xy: Floats, part: Ints) -> Floats:
    return np.column_stack([np.bincount(part, along) for along in xy.T]) / np.bincount(part).clip(min=1)[:, None]


def _community_centres(sketch: Floats, community: Ints, component: Ints, areas: Floats, work: Work) -> Floats:
    """Those of each component fill an ellipse around the origin."""
    reach = np.sqrt(np.bincount(community, areas)) + _GUTTER
    component = component[np.unique(community, return_index=True)[1]]
    centres = _fill_discs(means(sketch, community), component, reach**2 / 0.8, 0.7) * ASPECT ** np.array([0.6, -0.6])
    _push_apart(centres, reach, component, work)
    return centres


def _fill_discs(xy: Floats, part: Ints, areas: Floats, step: float) -> Floats:
    """Spread each part towards an even disc around the origin, by sliced optimal transport (Rabin and others, 2012).

    Along each of several directions, a point moves a `step` of the way to where its rank would lie in such a disc.
    """
    totals = np.bincount(part, areas)
    radius, before = np.sqrt(totals)[part], (np.cumsum(totals) - totals)[part]
    xy = xy - means(xy, part)[part]
    xy *= 2 / 3 * radius[:, None] / (means(np.hypot(*xy.T)[:, None], part)[part] + 1e-9)
    chord = np.linspace(-1, 1, 101)
    share_of_disc = 0.5 + (chord * np.sqrt(1 - chord**2) + np.arcsin(chord)) / np.pi
    for angle in np.arange(12) * np.pi * 0.618:
        direction = np.array([np.cos(angle), np.sin(angle)])
        along, passed = xy @ direction, np.empty(len(xy))
        order = np.lexsort([along, part])
        passed[order] = np.cumsum(areas[order]) - areas[order] / 2
        wanted = radius * np.interp((passed - before) / totals[part], share_of_disc, chord)
        xy += step * (wanted - along)[:, None] * direction
    return xy / (1 + (np.hypot(*xy.T) / (1.15 * radius))[:, None] ** 8) ** (1 / 8)  # draws in those that still stray


def _set_on_polygons(xy: Floats, component: Ints, radii: Floats) -> None:
    """So that tiny components of one size look alike."""
    size, order = np.bincount(component)[component], np.lexsort([np.arctan2(*xy.T), component])
    turn = np.argsort(order) - np.searchsorted(component[order], component)
    angle, tiny = np.pi * (2 * turn + 1) / size, size <= _LARGEST_POLYGON
    xy[tiny] = ((1 + size / 2) * radii.mean() * [np.sin(angle), np.cos(angle)]).T[tiny]


def _close_pairs(xy: Floats, radii: Floats) -> Ints:
    """All pairs of discs that touch, and some more. The large are sought apart, or they would widen every search."""
    from scipy.spatial import KDTree  # slow to import

    octave, pairs = np.ceil(np.log2(radii / radii.min()) + 1e-9), []
    for each in np.unique(octave):
        large, smaller = np.flatnonzero(octave == each), np.flatnonzero(octave < each)
        tree, reach = KDTree(xy[large], balanced_tree=False), 2.5 * radii[large].max()
        mixed = tree.sparse_distance_matrix(KDTree(xy[smaller], balanced_tree=False), reach, output_type="ndarray")
        pairs += [large[tree.query_pairs(reach, output_type="ndarray")], np.c_[large[mixed["i"]], smaller[mixed["j"]]]]
    return np.concatenate(pairs)


def _push_apart(xy: Floats, radii: Floats, component: Ints, work: Work) -> None:
    """Within each component."""
    own_lane = np.outer(component, [4 * np.ptp(xy) + 8 * radii.max(), 0])
    xy += own_lane
    for _ in range(12):
        work.step(STAGE)
        if _sweep(xy, radii, _close_pairs(xy, radii)) < 0.1:
            break
    xy -= own_lane


@kernel
def _sweep(xy: Floats, radii: Floats, pairs: Ints) -> float:
    """The smaller of two discs gives way more. Returns the worst overlap that it met, as a share of the radii."""
    worst = 0.0
    for _ in range(12):
        for pair in range(len(pairs)):
            a, b = pairs[pair, 0], pairs[pair, 1]
            dx, dy, needed = xy[a, 0] - xy[b, 0] + 1e-6, xy[a, 1] - xy[b, 1], radii[a] + radii[b]
            if dx * dx + dy * dy < needed * needed:
                gap = np.sqrt(dx * dx + dy * dy)
                worst = max(worst, 1 - gap / needed)
                step = 1.1 * (needed / gap - 1) / needed
                xy[a, 0] += step * radii[b] * dx
                xy[a, 1] += step * radii[b] * dy
                xy[b, 0] -= step * radii[a] * dx
                xy[b, 1] -= step * radii[a] * dy
    return worst


def _without_overlap(xy: Floats, radii: Floats) -> Floats:
    """The few dots that still touch get smaller."""
    pairs, shares = _close_pairs(xy, radii), np.ones(len(radii))
    room = np.hypot(*(xy[pairs[:, 0]] - xy[pairs[:, 1]]).T) / radii[pairs].sum(axis=1)
    np.minimum.at(shares, pairs.ravel(), room.repeat(2))
    return radii * shares
