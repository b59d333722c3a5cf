"""The network of Algorithms 2 and 6, arc for arc, and its minimum cut in integers.

    source -> vertex   the cliques at the vertex       vertex -> clique   1
    vertex -> sink     k·α                             clique -> vertex   k - 1

A required vertex gets more from the source than it can pass on. All capacities are scaled by α's denominator.
The arcs of the source and the sink count as full, and what a node then has too much or too little is its *excess*.
The flow is maximal when no positive excess can reach a negative one. A new α changes only the excess, so the flow
carries over.
"""

from fractions import Fraction
from functools import partial
from typing import NamedTuple

import numpy as np

from ...cliques.families import MOST
from ...graph import Ints, Mask
from ...work import Work
from ..exact.network import Flow, FlowTerms
from ..exact.push_relabel import maximise
from .refusals import too_big


class MinCut(NamedTuple):
    capacity: Fraction
    smallest: Mask  # the vertices on the source's side of every minimum cut


class Network:
    """Nodes are the vertices, then the cliques."""

    def __init__(self, listed: Ints, num_vertices: int, required: Mask | None = None, work: Work | None = None) -> None:
        num_cliques, self._k = listed.shape
        self.clique_degrees = np.bincount(listed.ravel(), minlength=num_vertices)
        self._required = np.zeros(num_vertices, dtype=bool) if required is None else required
        self._work = work or Work()
        # `maximise` gives the largest source side. So the arcs and the excess are reversed, which gives the smallest.
        self._terms = FlowTerms.of_pairs(np.c_[listed.ravel(), num_vertices + np.arange(listed.size) // self._k])
        self._incidence = self._terms.incidence(num_vertices + num_cliques)
        self._flow = Flow(np.empty(2 * listed.size, np.int64), np.empty(num_vertices + num_cliques, np.int64))
        self._empty()

    def min_cut(self, alpha: Fraction, share_done: float | None = None) -> MinCut:
        supply, step = self._set_alpha(alpha), partial(self._work.step, "Bisecting by minimum cuts", share_done)
        step()
        sink_side = maximise(self._terms, self._incidence, self._flow, step)
        stranded = -int(self._flow.excess[self._flow.excess < 0].sum())
        return MinCut(Fraction(supply - stranded, self._scale), ~sink_side[: len(self._required)])

    def _empty(self) -> None:
        self._scale = 1
        self._flow.shares[::2], self._flow.shares[1::2] = self._k - 1, 1
        self._flow.excess[:] = 0
        self._from_outside = np.zeros(len(self._required), dtype=np.int64)

    def _set_alpha(self, alpha: Fraction) -> int:
        """Rescale the flow and set the arcs of the source and the sink. Returns the source's total capacity."""
        scale, to_sink = alpha.denominator, self._k * alpha.numerator
        # No excess and no sum of them can pass the capacities of all arcs together.
        if self._k * len(self._flow.shares) * scale + (to_sink + scale) * (int(self._required.sum()) + 1) >= MOST:
            raise too_big("flow", "its capacities would not fit 64-bit integers")
        if scale % self._scale:
            self._empty()
        for amounts in *self._flow, self._from_outside:
            amounts *= scale // self._scale
        self._scale = scale
        from_source = self.clique_degrees * scale + self._required * (to_sink + scale)
        self._flow.excess[: len(from_source)] -= from_source - to_sink - self._from_outside
        self._from_outside = from_source - to_sink
        return int(from_source.sum())
