"""The flow network that the cuts work on, as the kernels take it."""

from typing import NamedTuple

import numpy as np

from ...cliques.families import Families, Incidence
from ...graph import Ints


class FlowTerms(NamedTuple):
    """Each term has a supply to share among its slots, which are laid out as in `Families`."""

    starts: Ints  # uint32
    held: Ints  # int32: how many of the first slots can take any share
    members: Ints  # uint32, by slot
    caps: Ints  # int64: the most that each of the other slots can take

    @classmethod
    def of_pairs(cls, ends: Ints) -> "FlowTerms":
        """An ordinary network: a term for each row of two nodes, whose shares are what each may pass to the other."""
        starts, held = np.arange(0, ends.size + 1, 2, dtype=np.uint32), np.full(len(ends), 2, dtype=np.int32)
        return cls(starts, held, ends.astype(np.uint32).ravel(), np.zeros(len(ends), dtype=np.int64))

    def incidence(self, num_vertices: int) -> Incidence:
        return Families(0, num_vertices, self.starts, self.held, self.members).incidence()


class Flow(NamedTuple):
    shares: Ints  # int64, by slot
    excess: Ints  # int64, by vertex: its load, less what it may pass to the sink
