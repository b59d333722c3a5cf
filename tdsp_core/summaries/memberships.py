"""Who is in which of a list of overlapping groups."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..graph import Floats, Ints
from ..groups.listed import Groups
from ..groups.network import inner_degrees, weight_matrix


class Memberships(NamedTuple):
    """One entry for each member of each group: by rank, and in a group the best linked first."""

    ranks: Ints
    positions: Ints
    edges: Ints  # to the other members
    weights: Floats | None  # of those edges, if the weights were used


def memberships(groups: Groups) -> Memberships:
    graph, table = groups.graph, groups.membership
    numbers, positions = table.tocoo().coords

    links = weight_matrix(graph, groups.settings.weighted)
    edges, weights = inner_degrees(table, links.sign()).astype(np.int64), None
    if groups.settings.weighted:  # summed in floats, and cut to the digits that were typed
        weights = np.array([float(f"{total:.12g}") for total in inner_degrees(table, links).tolist()])
    order = np.lexsort([-graph.degrees[positions], -(edges if weights is None else weights), numbers])
    return Memberships(numbers[order] + 1, positions[order], edges[order], None if weights is None else weights[order])


def members_in_order(groups: Groups) -> list[list[int]]:
    """The positions in each group, the best linked first."""
    positions = memberships(groups).positions.tolist()
    return [positions[first:end] for first, end in pairwise(groups.membership.indptr.tolist())]


def enclosing_ranks(groups: Groups) -> Ints:
    """For each group, the rank of the smallest other group that holds all of it, or 0."""
    sizes, shared = np.diff(groups.membership.indptr), (groups.membership @ groups.membership.T).tocoo()
    is_within = (shared.data == sizes[shared.row]) & (shared.data < sizes[shared.col])
    inner, outer = shared.row[is_within], shared.col[is_within]
    by_size = np.lexsort([outer, sizes[outer]])
    enclosed, smallest = np.unique(inner[by_size], return_index=True)
    ranks = np.zeros(len(groups), np.int64)
    ranks[enclosed] = outer[by_size][smallest] + 1
    return ranks


def ranks_of(groups: Groups, position: int) -> list[int]:
    """Of the groups that hold this vertex."""
    return (np.flatnonzero(count_in_each(groups, [position])) + 1).tolist()


def count_in_each(groups: Groups, positions: list[int]) -> Ints:
    """How many of these vertices each group holds."""
    is_sought = np.zeros(groups.graph.num_vertices, np.int64)
    is_sought[positions] = 1
    return groups.membership @ is_sought
