"""A clique planted among random edges, and how well each k finds it as the edges grow more likely."""

from collections.abc import Sequence

import numpy as np

from ..graph import Floats, Graph, Ints, Mask
from .growing_optimum import optimum_at_each_stage
from .subject import KS


class Planting:
    """Each pair draws one number and is an edge once the chance p passes it, so raising p only adds edges.

    For each k, `listed` has the k-cliques in the order in which they appear, and `totals` their number at each of the
    rising `chances`, of which there are fewer than 256.
    """

    def __init__(self, base: Graph, size: int, seed: int, chances: Sequence[float]) -> None:
        n, never = base.num_vertices, len(chances)
        # The legacy generator's stream is frozen, so a link shows the same graph under any version of NumPy.
        random = np.random.RandomState(seed)
        self.clique = np.sort(random.permutation(n)[:size])
        self.draws = random.random_sample((n, n))
        self.draws[np.ix_(self.clique, self.clique)] = self.draws[tuple(base.edges().T)] = -1  # edges at any p
        self.draws[np.tril_indices(n)] = np.inf
        self.listed: list[Ints] = []
        self.totals: list[Ints] = []

        edge_stages = np.searchsorted(chances, self.draws, side="right").astype(np.uint8)
        listed, stages = np.arange(n, dtype=np.uint8)[:, None], np.zeros(n, dtype=np.uint8)
        for _ in KS:
            # A clique grows by a later vertex at the stage at which the last of the edges between them appears.
            grown = stages[:, None]
            for column in listed.T:
                grown = np.maximum(grown, edge_stages[column])
            cells = np.flatnonzero(grown < never)
            cells = cells[np.argsort(grown.ravel()[cells], kind="stable")]
            smaller, added = np.divmod(cells, n)
            listed = np.column_stack([listed.take(smaller, axis=0), added.astype(np.uint8)])
            stages = grown.ravel()[cells]
            self.listed.append(listed)
            self.totals.append(np.searchsorted(stages, np.arange(never, dtype=np.uint8), side="right"))

    def optima(self) -> list[Mask]:
        """For each k, the largest optimal set at each chance."""
        return [optimum_at_each_stage(*each, len(self.draws)) for each in zip(self.listed, self.totals, strict=True)]

    def overlaps(self, found: Mask) -> Floats:
        """For each row, the vertices in both it and the clique, over those in either: 1 only for the clique itself."""
        shared = found[:, self.clique].sum(axis=1)
        return shared / (found.sum(axis=1) + len(self.clique) - shared)
