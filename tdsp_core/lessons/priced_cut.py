"""A minimum cut of the paper's network, priced arc by arc as in its Lemma on the cost of a cut."""

from fractions import Fraction
from math import ceil

import numpy as np

from ..graph import Ints
from ..solvers.paper.clique_network import Network
from .storyboard import Json, exact
from .subject import Subject


def priced_cut(subject: Subject, side: Ints, alpha: Fraction) -> Json:
    """The frame of the cut that leaves the vertices `side` with the source.

    A clique's *type* is how many of its corners are on the source's side. It costs that much, unless all are.
    """
    k, types = subject.k, np.isin(subject.cliques, side).sum(axis=1).tolist()
    from_source = k * len(types) - sum(types)  # the arcs to the vertices on the sink's side
    inside = types.count(k)
    amounts = {
        "alpha": alpha,
        "sinkArc": k * alpha,
        "fromSource": from_source,
        "cost": from_source + sum(types) - k * inside + k * alpha * len(side),
        "profit": inside - alpha * len(side),
    }
    return {
        "at": exact(alpha),
        "label": f"α = {exact(alpha)}",
        "alpha": float(alpha),
        "side": side.tolist(),
        "types": types,
        "inside": inside,
        "written": {"score": subject.written_score(side)} | {name: exact(value) for name, value in amounts.items()},
    }


def cuts_along_the_slider(subject: Subject) -> tuple[list[Json], Json, Json]:
    """The cuts at round values of α, to a little past the optimum, and two of them for Next to stop at.

    Those are one a little below the optimum, where there is a group to see, and one at the optimum itself.
    """
    network, optimum = Network(subject.cliques, subject.graph.num_vertices), subject.best.density
    per_unit = 20 if optimum < 3 else 10 if optimum < 10 else 2
    alphas = sorted({optimum, *(Fraction(i, per_unit) for i in range(1, ceil(optimum * per_unit * 5 / 4) + 3))})
    cuts = [priced_cut(subject, np.flatnonzero(network.min_cut(alpha).smallest), alpha) for alpha in alphas]
    return cuts, cuts[max(alphas.index(optimum) - 3, 0)], cuts[alphas.index(optimum)]
