"""The graph that a lesson is about, and what its screens all need to know of it."""

from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

import numpy as np

from .. import cliques
from ..densest import densest_subgraph
from ..errors import InputError
from ..figures.placement import arrange
from ..graph import Graph, Ints
from ..question import Motif
from ..result import Result
from ..words import clique_name
from .examples import Places
from .storyboard import Json, score
from .typed import Limits

KS = (2, 3, 4)


@dataclass(frozen=True)
class Subject:
    graph: Graph
    k: int = 3
    places: Places = field(default_factory=dict)
    limits: Limits | None = None

    @property
    def one(self) -> str:
        return clique_name(self.k, plural=False)

    @property
    def many(self) -> str:
        return clique_name(self.k)

    @property
    def corners(self) -> str:
        return "ends" if self.k == 2 else "corners"

    @cached_property
    def drawing(self) -> Json:
        """Names, edges and a place for each vertex: the given ones if they cover the graph."""
        names = list(self.graph.labels)
        points = (
            np.array([self.places[name] for name in names]) if self.places.keys() >= {*names} else arrange(self.graph)
        )
        return {"names": names, "edges": self.graph.edges().tolist(), "places": points.round(4).tolist()}

    @cached_property
    def cliques(self) -> Ints:
        """All of them, for a lesson that has nothing to show without one."""
        listed = cliques.listed(self.graph, Motif(self.k))
        if not len(listed):
            advice = f"Link {self.k} vertices to each other{', or count something smaller' if self.k > 3 else ''}."
            raise InputError(f"The graph has no {self.one}, so every group scores 0. {advice}")
        if self.limits and self.limits.cliques:
            self.limits.check(cliques=len(listed))
        return listed

    @cached_property
    def facts(self) -> Json:
        return {"k": self.k, "one": self.one, "many": self.many, "cliques": self.cliques.tolist()}

    @cached_property
    def best(self) -> Result:
        return densest_subgraph(self.graph, self.k)

    def counts(self, members: Ints | None = None) -> Ints:
        """The cliques at each vertex inside the group, or inside the whole graph. Outside it the count is -1."""
        inside = np.full(self.graph.num_vertices, members is None)
        if members is not None:
            inside[members] = True
        kept = self.cliques[inside[self.cliques].all(axis=1)]
        return np.where(inside, np.bincount(kept.ravel(), minlength=len(inside)), -1)

    def cliques_in(self, members: Ints) -> int:
        return int(np.isin(self.cliques, members).all(axis=1).sum())

    def density(self, members: Ints) -> Fraction:
        return Fraction(self.cliques_in(members), len(members) or 1)

    def written_score(self, members: Ints) -> str:
        return score(self.cliques_in(members), len(members))

    def counted(self, num_cliques: int) -> str:
        return Motif(self.k).counted(num_cliques)

    def name(self, vertex: int, opens_sentence: bool = False) -> str:
        """A bare number would be read as a count, and a bare I as the speaker."""
        name = self.graph.labels[vertex]
        return f"{'Vertex' if opens_sentence else 'vertex'} {name}" if name.isdigit() or name == "I" else name
