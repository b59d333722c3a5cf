"""Algorithm 1: bisect on the density α, and ask a minimum cut each time whether any set beats it.

A cut whose source side has the vertices S costs k·(all cliques) - k·(cliques(S) - α·|S|). So α is beaten just when
the minimum cut costs less than k·(all cliques), a test that also works with required vertices. At the last α that
is beaten only optimal sets gain anything, and the largest gains most, so that is the answer.
"""

from fractions import Fraction

import numpy as np

from ...graph import Ints
from ...traces import BisectionStep, BisectionTrace
from ...work import Limit, OutOfTime
from ..problem import Problem, Solution, nothing_to_find
from .bisection import Bisection
from .clique_network import Network
from .refusals import listed_cliques

_MOST_CORNERS = 5_000_000
_BYTES_PER_CORNER = 100


def solve(problem: Problem) -> Solution:
    listed = listed_cliques(problem, "flow", _MOST_CORNERS, _BYTES_PER_CORNER)
    if not len(listed):
        return nothing_to_find(problem)
    network = Network(listed, problem.graph.num_vertices, problem.required, problem.work)
    search = Bisection(network.clique_degrees, problem.k)
    steps: list[BisectionStep] = []
    best: Ints | None = None
    stopped_early = False
    try:
        for alpha in search:
            cut = network.min_cut(alpha, search.share_done)
            side, beaten = np.flatnonzero(cut.smallest), cut.capacity < listed.size
            steps.append(BisectionStep(search.lower, search.upper, alpha, cut.capacity, problem.original(side), beaten))
            search.narrow(beaten)
            if beaten:
                best = side
    except OutOfTime:
        if best is None:
            raise
        stopped_early = True
    assert best is not None  # one clique alone is denser than the resolution
    inside = int(np.isin(listed, best).all(axis=1).sum())
    trace = BisectionTrace(tuple(steps))
    if stopped_early:
        return Solution(best, inside, search.upper, trace).cut_short(Limit.TIME)
    return Solution(best, inside, Fraction(inside, len(best)), trace)
