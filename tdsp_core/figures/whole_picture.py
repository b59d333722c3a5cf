"""The picture of a whole graph, with its communities and groups or with some results on it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import TYPE_CHECKING
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import ArrayLike

from ..graph import Graph, Ints, Mask
from ..result import Result
from ..work import Progress, Work
from .colouring import Colouring, colouring, group_numbers
from .labels import sides_facing
from .layout import GraphLayout, layout_of, means
from .legend import Legend, Symbol, captions_of
from .naming import DotNames, Framing, ladder, names_by_scale
from .pens import pens_of
from .picture import Picture
from .regions import NAMED_FROM_AFAR, NAMED_FROM_NEARBY, Region, distinct_colours, region
from .theme import CLEAR, CURRENT_INK, MUTED, PALETTE, REGION_COLOURS, SLATE, colour_of_k, translucent

# The first page imports this module, and must not wait for these.
if TYPE_CHECKING:
    from ..groups.listed import Groups
    from ..summaries.summary import Summary

MOST_VERTICES, _MOST_REGIONS = 100_000, 5_000
_MOST_EDGES_WITH_WIDTHS = 1_500
_DOT_NAMED_FROM, _FEW_DOTS = 3.8, 300  # a radius in pixels; among many, twice that
_HUB = 1.18  # the radius of a vertex with twice the mean degree
_GROUPS_NAMED_FROM = 1_100  # the picture's size in pixels, which takes zooming in
_MOST_HITS_NAMED_FIRST = 5
_FRAMING = Framing((26, 26, 26, 26))
_PALE, _BESIDE_MARKS = 0.58, 0.35  # opacities
# Each graph's communities, with weights and without, so that its next result is quick to draw.
_partitions: WeakKeyDictionary[Graph, dict[bool, Ints]] = WeakKeyDictionary()


def whole_picture(
    summary: Summary, *, colour_by: str | None = None, by_group: bool = False, progress: Progress | None = None
) -> Picture:
    """Coloured by community, by tight group or by an attribute. The sought names are marked."""
    graph, groups, communities = summary.graph, summary.groups, summary.communities
    partition, weighted = communities.groups.best_ranks, communities.groups.settings.weighted
    layout = layout_of(graph, partition, weighted, progress)
    has_tight_groups = groups.noun == "group" and len(groups) > 0
    by_group = by_group and has_tight_groups
    coloured = summary if by_group else communities
    colours = _colours_of(coloured.groups, layout)
    if colour_by is None:
        in_a_group = (groups.best_ranks if has_tight_groups else partition) > 0
        paint = _by_rank(graph, colours, coloured.groups.best_ranks, in_a_group)
    else:
        paint, colours = _by_attribute(graph, colour_by), [SLATE] * len(colours)
    regions, keys = _regions(coloured, colours, layout, NAMED_FROM_AFAR), Legend()
    if 0 < (densest := groups.densest).size < graph.num_vertices:
        name = "Densest group" if densest.optimal else "Densest group found"
        paint = paint.restyled(densest.positions, outline=CURRENT_INK)
        about = f"{name} ({densest.size:,}), {densest.verdict}{densest.scope}"
        keys.append(Symbol(about, CLEAR, outline=CURRENT_INK, opens="densest"))
        regions.append(region("densest", 0, name, CURRENT_INK, densest.positions, layout, np.inf))
    if has_tight_groups:
        keys.append(Symbol("Tight group", translucent(SLATE, 0.25), "square"))
        if colour_by is None and not groups.best_ranks.all():
            keys.append(Symbol("In no group", translucent(MUTED, _PALE)))
        if not by_group:
            regions += _regions_inside(summary, colours, layout)
    marked, regions = summary.lookup.positions if summary.lookup else (), _hits_first(regions, summary)
    notes = [*dict.fromkeys(note for each in (groups, communities.groups) if each.stopped_early for note in each.notes)]
    if max(len(groups), len(communities.groups)) > _MOST_REGIONS:
        notes.append(f"Only the first {_MOST_REGIONS:,} of a list have names and patches.")
    paint = paint._replace(legend=[*keys, *paint.legend])
    return _assembled(graph, layout, partition, weighted, paint, regions, marked, "Your names", notes, progress)


def results_in_whole(
    results: Mapping[str, Result],
    progress: Progress | None = None,
    *,
    colour_by: str | None = None,
    marked: ArrayLike | None = None,
    marked_name: str | None = None,
) -> Picture:
    """Results that do not overlap, each in its colour, on a grey graph."""
    first = next(iter(results.values()))
    graph, weighted, partition = first.graph, _uses_weights(first), partition_of(first, progress)
    layout, keys = layout_of(graph, partition, weighted, progress), list[Symbol]()
    numbers = group_numbers(np.arange(graph.num_vertices), [result.positions for result in results.values()])
    if colour_by is None:
        colours = cycle(PALETTE if len(results) > 1 else [colour_of_k(first.k)])
        for (name, result), colour in zip(results.items(), colours, strict=False):
            keys.append(Symbol(f"{name} ({result.size:,})", colour, outline=colour))
        paint = Colouring([Symbol("", translucent(MUTED, 0.45)), *keys], numbers + 1, [*keys]).with_sides(graph)
    else:
        paint = _by_attribute(graph, colour_by).restyled(np.flatnonzero(numbers >= 0), outline=CURRENT_INK)
        paint.legend.insert(0, Symbol(", ".join(results), CLEAR, outline=CURRENT_INK))
    marked = graph.locate(first.include) if marked is None else marked
    return _assembled(graph, layout, partition, weighted, paint, [], marked, marked_name or "Required", [], progress)


def partition_of(result: Result, progress: Progress | None = None) -> Ints:
    """The rank of each vertex's community in the result's graph."""
    from ..groups.communities import find_communities

    known, weighted = _partitions.setdefault(result.graph, {}), _uses_weights(result)
    if weighted not in known:
        known[weighted] = find_communities(result.graph, weighted=weighted, progress=progress).best_ranks
    return known[weighted]


def _uses_weights(result: Result) -> bool:
    """A result may have left out the vertices whose weights are unusable."""
    weights = result.graph.weights
    return result.motif.weighted and weights is not None and bool((np.isfinite(weights) & (weights >= 0)).all())


def _colours_of(groups: Groups, layout: GraphLayout) -> list[str]:
    """By rank. Rank 0 and those of under three members are grey."""
    sizes = np.diff(groups.membership.indptr)
    centres = (groups.membership @ layout.xy / sizes[:, None])[sizes >= 3]
    numbers = iter(distinct_colours(centres, len(REGION_COLOURS)).tolist())
    return [MUTED, *(REGION_COLOURS[next(numbers)] if size >= 3 else MUTED for size in sizes.tolist())]


def _regions(summary: Summary, colours: Sequence[str], layout: GraphLayout, named_from: float) -> list[Region]:
    """Names that were cut short, and now look alike, get their ranks."""
    regions = [
        region(summary.groups.noun, rank, name, colours[rank], group.positions, layout, named_from)
        for rank, (group, name) in enumerate(zip(summary.groups[:_MOST_REGIONS], summary.names, strict=False), 1)
        if group.size >= 3
    ]
    counts = Counter(tuple(each.lines) for each in regions)
    for each in regions:
        if counts[tuple(each.lines)] > 1:
            each.lines[-1] += f" ({each.rank})"
    return regions


def _regions_inside(summary: Summary, colours: Sequence[str], layout: GraphLayout) -> list[Region]:
    """The tight groups, in their communities' colours. One that is most of its community needs no name of its own."""
    communities, taken = summary.communities.groups, set(summary.communities.names)
    homes = [communities.best_ranks[members[0]] for members in summary.members]
    regions = _regions(summary, [MUTED, *(colours[home] for home in homes)], layout, NAMED_FROM_NEARBY)
    sizes = np.bincount(communities.best_ranks)
    zoomed_in = _GROUPS_NAMED_FROM / layout.extent.max()
    return [
        each._replace(first_scale=np.inf)
        if each.name in taken or 3 * len(each.members) > 2 * sizes[homes[each.rank - 1]]
        else each._replace(first_scale=max(each.first_scale, zoomed_in), insists=False)
        for each in regions
    ]


def _hits_first(regions: list[Region], summary: Summary) -> list[Region]:
    """Those that hold surprisingly many of the sought names are named at any scale, and before all else."""
    from ..summaries.enrichment import LEVEL

    lookup = summary.lookup
    hits = (lookup.numbers[lookup.q <= LEVEL][:_MOST_HITS_NAMED_FIRST] + 1).tolist() if lookup else []
    noun = summary.groups.noun
    return [
        each._replace(first_scale=0.0, insists=True) if each.kind == noun and each.rank in hits else each
        for each in regions
    ]


def _by_rank(graph: Graph, colours: Sequence[str], ranks: Ints, solid: Mask) -> Colouring:
    distinct, numbers = np.unique(colours, return_inverse=True)
    paint = Colouring([Symbol("", colour) for colour in distinct.tolist()], numbers[ranks], [])
    return paint.paled(~solid, _PALE).with_sides(graph)


def _by_attribute(graph: Graph, attribute: str) -> Colouring:
    everyone = np.arange(graph.num_vertices)
    return colouring(graph, everyone, {"": everyone}, attribute)


def _assembled(
    graph: Graph,
    layout: GraphLayout,
    partition: Ints,
    weighted: bool,
    paint: Colouring,
    regions: list[Region],
    marked: ArrayLike,
    marked_name: str,
    notes: list[str],
    progress: Progress | None,
) -> Picture:
    everyone = np.arange(graph.num_vertices)
    is_marked = np.isin(everyone, marked)
    if is_marked.any():
        paint = paint.restyled(np.flatnonzero(is_marked), shape="diamond", outline=CURRENT_INK)
        paint = paint.paled(paint.where(lambda symbol: not symbol.outline), _BESIDE_MARKS)
        paint.legend.insert(0, Symbol(f"{marked_name} ({is_marked.sum():,})", MUTED, "diamond", outline=CURRENT_INK))
    stands_out = paint.where(lambda symbol: symbol.outline not in ("", MUTED))
    drawn = np.sort(np.lexsort([-graph.degrees, ~stands_out])[:MOST_VERTICES])
    with_widths = weighted and graph.num_edges <= _MOST_EDGES_WITH_WIDTHS
    pens, widths = pens_of(graph, layout, drawn, partition, paint, with_widths)
    num_edges = sum(len(pen.edges) for pen in pens)
    if len(drawn) < graph.num_vertices:
        notes.append(f"Drawn in part: the {len(drawn):,} best linked of {graph.num_vertices:,} vertices.")
    if num_edges < graph.num_edges:
        notes.append(f"Of {graph.num_edges:,} edges, a sample of {num_edges:,} is drawn.")
    dots, away = GraphLayout(layout.xy[drawn], layout.radii[drawn]), layout.xy - means(layout.xy, partition)[partition]
    first_scale = (_DOT_NAMED_FROM if len(drawn) <= _FEW_DOTS else 2 * _DOT_NAMED_FROM) / dots.radii
    insists_from = np.where((dots.radii >= _HUB) & (len(drawn) <= _FEW_DOTS), 0, np.inf)
    asking = DotNames(
        captions_of(graph, drawn), sides_facing(away[drawn]), first_scale, is_marked[drawn], False, insists_from
    )
    scales = ladder(min(200 / layout.extent.max(), 4), 3)
    names = names_by_scale(scales, regions, asking, dots, _FRAMING, Work(progress=progress))
    legend, note = [*paint.legend, *widths], " ".join(notes)
    return Picture(True, graph, everyone, layout, _FRAMING, paint, drawn, pens, regions, names, legend, note)
