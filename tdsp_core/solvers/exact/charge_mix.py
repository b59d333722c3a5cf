"""Bounds the density by a mix of the charges of several orders, and says which order to count next.

`cliques.charging` gives each set an estimate that is never too low. So does any mix of such estimates, and a minimum
cut over the edges alone finds the set that a mix rates highest. A small linear program picks the mix that does best
against the sets found so far. Where no mix rules them all out, its dual weighs those sets, and the order that puts them
first has charges that do better.

Floats only pick the mix. Its weights are then whole numbers, and the cut that gives the bound is in integers.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from math import ceil
from typing import NamedTuple

import numpy as np

from ...cliques.charging import Charges
from ...cliques.families import MOST, checked_count
from ...graph import Floats, Graph, Ints, Mask
from . import push_relabel
from .network import Flow, FlowTerms

# The cut aims this much above the gap that the program promises, as the last of it takes most of the cuts.
_MARGIN = 1.1
_FINEST_WEIGHTS = 2**40
# HiGHS's tolerances are absolute, and a set may be within a billionth of the best.
_MAGNIFIED = 1e4


class Verdict(NamedTuple):
    bound: Fraction
    may_be_optimal: Mask | None  # once the bound is the density: the set that holds every optimal one
    weights: Floats  # of the orders
    priority: Floats  # by vertex, for the next order


class ChargeMix:
    """`density` is the best set's. No order gives a vertex more than `busiest` cliques."""

    def __init__(self, graph: Graph, k: int, required: Mask, density: Fraction, busiest: int) -> None:
        self._k, self._required, self._density = k, required, density
        tails = np.repeat(np.arange(graph.num_vertices, dtype=np.uint32), graph.degrees)
        upwards, downwards = np.flatnonzero(tails < graph.indices), np.flatnonzero(tails > graph.indices)
        self._arcs = np.column_stack([upwards, downwards[np.argsort(graph.indices[downwards], kind="stable")]]).ravel()
        self._terms = FlowTerms.of_pairs(tails[self._arcs].reshape(-1, 2))
        self._incidence = self._terms.incidence(graph.num_vertices)
        self._tails, self._heads = tails, graph.indices
        # The weights sum to a multiple of the density's denominator, and no load passes that many times `busiest`.
        coarsest = checked_count(busiest * (k - 1) * density.denominator, k)
        self._whole = density.denominator * min(MOST // coarsest, _FINEST_WEIGHTS)
        self._busiest = busiest

    def verdicts(self, charges: list[Charges], best: Mask, step: Callable[[], None]) -> Iterator[Verdict]:
        """One for each cut, until these orders can do little better. Each must rate `best` exactly.

        `step` is called between slices of the work.
        """
        k, density, scale = self._k, self._density, self._whole * (self._k - 1)
        sets: list[Mask] = []
        gaps: list[list[float]] = []  # by set and order: how far the rating passes the density, as a share of it
        mix, gap, priority = np.eye(len(charges))[-1], 0.0, np.zeros(len(best))
        bound, may_be_optimal = Fraction(self._busiest), None
        while True:
            weights = (mix * self._whole).astype(np.int64)
            weights[weights.argmax()] += self._whole - weights.sum()
            limit = ceil(min(density * (1 + Fraction(_MARGIN * max(gap, 0))), Fraction(self._busiest)) * scale)
            side = self._cut(charges, weights, limit, step)
            size, ratings = int(side.sum()), self._ratings(charges, side)
            excess = sum(map(int.__mul__, weights.tolist(), ratings)) - limit * size
            # No set passes the limit by more than this one does, and one with any clique has k vertices.
            bound = min(bound, Fraction(limit * k + max(excess, 0), scale * k))
            if excess <= 0 and limit == density * scale:
                may_be_optimal = side
            yield Verdict(bound, may_be_optimal, mix, priority)
            if (excess <= 0 and limit > density * scale) or any(np.array_equal(side, seen) for seen in [best, *sets]):
                return
            sets.append(side)
            gaps.append([float(rating / (density * size * (k - 1)) - 1) for rating in ratings])
            mix, gap, duals = _best_mix(np.array(gaps))
            priority = np.zeros(len(best))
            for row in np.flatnonzero(duals):
                priority[sets[row]] += duals[row] / sets[row].sum()

    def _cut(self, charges: list[Charges], weights: Ints, limit: int, step: Callable[[], None]) -> Mask:
        """The largest set with the required vertices that maximises its rating less `limit` for each vertex."""
        step()
        passable, excess = np.zeros(len(self._arcs), dtype=np.int64), np.where(self._required, 0, -limit)
        for weight, each in zip(weights.tolist(), charges, strict=True):
            if weight:
                passable += weight * each.passable
                excess += weight * each.loads
        return push_relabel.maximise(self._terms, self._incidence, Flow(passable[self._arcs], excess), step)

    def _ratings(self, charges: list[Charges], members: Mask) -> list[int]:
        leaving = np.flatnonzero(members[self._tails] & ~members[self._heads])
        return [int(each.loads[members].sum() - each.passable[leaving].sum()) for each in charges]


def _best_mix(gaps: Floats) -> tuple[Floats, float, Floats]:
    """The mix of columns whose highest row is lowest: its weights, that row's value, and the rows' dual weights."""
    rows, columns = gaps.shape
    if columns == 1:  # the usual case, which spares the import
        return np.ones(1), float(gaps.max()), (gaps[:, 0] == gaps.max()).astype(float)
    from scipy.optimize import linprog

    highest = np.eye(columns + 1)[-1]
    solved = linprog(
        highest,
        A_ub=np.column_stack([gaps * _MAGNIFIED, -np.ones(rows)]),
        b_ub=np.zeros(rows),
        A_eq=[1 - highest],
        b_eq=[1],
        bounds=[(0, None)] * columns + [(None, None)],
    )
    if not solved.success:  # any mix gives a true bound
        return np.full(columns, 1 / columns), float(gaps.mean(axis=1).max()), np.ones(rows)
    weights = np.maximum(solved.x[:-1], 0)
    return weights / weights.sum(), solved.x[-1] / _MAGNIFIED, -solved.ineqlin.marginals
