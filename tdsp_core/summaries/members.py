"""A closer look at a group: its members, one vertex, and the pairs that keep it from being a clique."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from .. import cliques
from ..errors import LimitError
from ..graph import Ints, possible_edges
from ..question import Motif
from ..report import some
from ..result import Result
from ..words import counted
from ..work import OutOfTime, Work

_SECONDS_TO_COUNT = 1.0
_MOST_MEMBERS_TO_PAIR = 2_000
_MOST_SIZES_LISTED = 6
_MOST_CLIQUES_LISTED = 500
_LOOSE, _MOST_MEMBERS_NEVER_LOOSE = 0.4, 10
_BUSY_OVER_THE_MEAN, _FEWEST_BUSIEST = 4, 10
_NUMBER_WORDS = dict(enumerate(["Two", "Three", "Four", "Five", "Six", "Seven", "Eight", "Nine"], 2))


@dataclass(frozen=True, eq=False)
class Standing:
    """How one vertex stands to a group."""

    member: bool
    neighbours_inside: Ints
    neighbours_outside: Ints
    cliques_inside: int | None  # those it forms with members; None if they are too many to count at once
    partners: Ints  # for each of these, if they are few, a row with its other vertices


@dataclass(frozen=True, eq=False)
class MissingPairs:
    total: int
    pairs: Ints  # positions in the graph, the likeliest pair first
    table: pd.DataFrame  # their names, and the members that are linked to both, or the bicliques that each would close
    remark: str  # what the table lists


def shape_in_words(result: Result) -> str:
    """Whether the group is a clique or a full block, how far it is from one, or what parts it falls into."""
    parts = result.part_positions
    if len(parts) == 1:
        return _one_part_in_words(result)
    sizes, count = [len(part) for part in parts], _NUMBER_WORDS.get(len(parts), f"{len(parts):,} separate")
    if result.graph.sides is None and sizes[0] == sizes[-1] > 2 and _tightness_of_parts(result) == 1:
        return f"{count} {sizes[0]}-cliques"
    listed = some((f"{size:,}" for size in sizes), len(sizes), _MOST_SIZES_LISTED)
    return f"{count} parts that no {result.motif.name(plural=False)} joins, of sizes {listed}"


def _one_part_in_words(result: Result) -> str:
    if result.size == 1:
        return "A single vertex"
    missing, sides = result.possible_edges - result.num_edges, result.subgraph.sides
    short = f"{counted(missing, 'edge')} short of"
    if sides is not None:
        block = f"block of {np.count_nonzero(~sides):,} × {np.count_nonzero(sides):,}"
        if not missing:
            return f"A full {block}"
        return f"A {block}, {short} full" if missing <= result.size else f"A {block}"
    if not missing:
        return f"A clique of {result.size:,}: every pair is linked"
    if missing <= result.size:
        return f"One group, {short} a clique"
    return f"A member is linked to about {result.average_degree:,.0f} of the {result.size - 1:,} others"


def is_loose(result: Result) -> bool:
    """Whether the group is far from a near-clique, and is not just several tight parts side by side."""
    return result.size > _MOST_MEMBERS_NEVER_LOOSE and max(result.tightness, _tightness_of_parts(result)) < _LOOSE


def _tightness_of_parts(result: Result) -> float:
    part, sides = _part_of_each(result), result.subgraph.sides
    sizes, ends = np.bincount(part), part[result.subgraph.edges()]
    possible = possible_edges(sizes, None if sides is None else np.bincount(part[sides], minlength=len(sizes))).sum()
    return int(np.count_nonzero(ends[:, 0] == ends[:, 1])) / int(possible or 1)


def busiest(result: Result) -> Ints:
    """The bestsellers of a two-mode graph, if the group holds one: each side's top hundredth, if far above the mean.

    Those that are required or already left out are passed over, so asking again gives the next busiest.
    """
    graph = result.graph
    if graph.sides is None:
        return result.positions[:0]
    is_free = np.ones(graph.num_vertices, dtype=bool)
    is_free[graph.locate((*result.question.required, *result.question.exclude))] = False
    found = []
    for side in (np.flatnonzero(is_free & graph.sides), np.flatnonzero(is_free & ~graph.sides)):
        degrees = graph.degrees[side]
        top = np.argsort(-degrees, kind="stable")[: max(len(side) // 100, _FEWEST_BUSIEST)]
        found.append(side[top[degrees[top] * len(side) > _BUSY_OVER_THE_MEAN * degrees.sum()]])
    hubs = np.sort(np.concatenate(found))
    return hubs if np.isin(hubs, result.positions).any() else hubs[:0]


def _part_of_each(result: Result) -> Ints:
    parts = result.part_positions
    return np.repeat(np.arange(1, len(parts) + 1), [len(part) for part in parts])[np.argsort(np.concatenate(parts))]


def member_table(result: Result) -> pd.DataFrame:
    """One row a member, indexed by position, by part and side, and the best linked first."""
    group = result.subgraph
    columns: dict[str, object] = {"Name": pd.Series(group.labels, result.positions, object)}
    if len(set(group.labels)) < result.size:
        columns["Id"] = pd.Series(map(str, group.ids), result.positions, object)
    if len(result.part_positions) > 1:
        columns["Part"] = _part_of_each(result)
    if group.sides is not None:
        columns["Side"] = pd.Categorical.from_codes(group.sides.astype(np.int8), group.side_names)
    columns["Edges"] = group.degrees
    if result.motif.weighted:
        tails = np.repeat(np.arange(result.size), group.degrees)
        columns["Weight"] = np.bincount(tails, group.weights, minlength=result.size)
    if result.k > 2:
        try:
            counts = cliques.degrees(group, result.motif.unweighted, Work(_SECONDS_TO_COUNT))
            columns[result.motif.name().capitalize()] = counts
        except (OutOfTime, LimitError):
            pass  # the table is of more use at once than with this column
    for name, values in () if group.attributes is None else group.attributes.items():
        columns[f"{name} (attribute)" if name in columns else str(name)] = values.to_numpy()
    table = pd.DataFrame(columns, index=result.positions)
    applies = {"Part": len(result.part_positions) > 1, "Side": group.sides is not None, "Edges": True}
    order = [name for name in applies if applies[name]]
    return table.sort_values(order, ascending=[name != "Edges" for name in order], kind="stable")


def profile(result: Result, position: int) -> Standing:
    graph = result.graph
    neighbours = graph.neighbours(position)
    inside = np.isin(neighbours, result.positions)
    count: int | None = int(np.count_nonzero(inside))
    partners: Ints = np.empty((0, result.k - 1), dtype=np.int64)
    try:
        if result.motif.biclique:
            joined = np.union1d(result.positions, [position])
            counts = cliques.degrees(graph.subgraph(joined), result.motif, Work(_SECONDS_TO_COUNT))
            count = int(counts[joined.searchsorted(position)])
        elif result.k > 2:
            circle = graph.subgraph(neighbours[inside])
            count = cliques.count(circle, Motif(result.k - 1), Work(_SECONDS_TO_COUNT))
            if 0 < count <= _MOST_CLIQUES_LISTED:
                partners = neighbours[inside][cliques.listed(circle, Motif(result.k - 1))]
    except (OutOfTime, LimitError):
        count = None
    return Standing(position in result.positions, neighbours[inside], neighbours[~inside], count, partners)


def missing_pairs(result: Result, most: int = 1_000) -> MissingPairs:
    """The unlinked pairs of members, ranked by the neighbours that they share inside the group.

    In a two-mode graph a pair has one of each side and shares none, so the 2 × 2 bicliques that it would close count.
    """
    from scipy.sparse import csr_array

    group = result.subgraph
    paired = np.sort(np.argsort(-group.degrees, kind="stable")[:_MOST_MEMBERS_TO_PAIR])
    ones = np.ones(len(group.indices), dtype=np.int64)
    links = csr_array((ones, group.indices, group.indptr), shape=(result.size,) * 2)
    rows = links[paired]
    is_missing = rows[:, paired].toarray() == 0
    if group.sides is None:
        paths = (rows @ rows.T).toarray()
    else:
        second = group.sides[paired]
        is_missing &= second[:, None] != second
        across = rows[~second][:, paired[second]].toarray().astype(float)
        paths = np.zeros(is_missing.shape, dtype=np.int64)
        paths[np.ix_(~second, second)] = np.linalg.multi_dot([across, across.T, across])
        paths += paths.T
    unlinked = np.argwhere(np.triu(is_missing, 1))
    shared = paths[unlinked[:, 0], unlinked[:, 1]]
    best = np.argsort(-shared, kind="stable")[:most]
    total = result.possible_edges - result.num_edges
    why, title = "share most neighbours", "Shared neighbours"
    if group.sides is not None:
        why, title = "would close most 2 × 2 bicliques", "Bicliques closed"
    remark = f"Not linked: {counted(total, 'pair')} of members. Those that {why} in the group are the likeliest links."
    if len(best) < total:
        among = f", among the {len(paired):,} best linked members" if len(paired) < result.size else ""
        remark += f" These are the top {len(best):,}{among}."
    pairs = paired[unlinked[best]]
    table = pd.DataFrame(np.array(group.labels, object)[pairs], columns=["Vertex", "Other vertex"], dtype=object)
    return MissingPairs(total, result.positions[pairs], table.assign(**{title: shared[best]}), remark)
