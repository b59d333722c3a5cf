"""A group of vertices that a method found, with its measures."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from importlib import import_module
from math import comb
from typing import Any, ClassVar

import numpy as np

from . import cliques
from .graph import Graph, Ints, possible_edges
from .question import TRIANGLES, Motif, Question
from .traces import Trace
from .words import percent
from .work import Limit, Work

GUESSED_SIDES = (
    "The two ends of the edges share no name, so the graph was taken as two-mode, and this answer depends on that. "
    "To settle it, set two_mode when reading the graph."
)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Result:
    """The answer to one question. Measures that the method did not need are computed on first use.

    Other kinds of search subclass it, and override what is claimed (`optimal`, `verdict`, `description`) and how to ask
    again (`call`). The exports and the pages need to know no more of them.
    """

    graph: Graph
    question: Question
    method: str
    positions: Ints  # the members' positions in `graph`, in rising order
    total: Fraction  # of the motif inside: its number, or its weight in the graph's own units
    upper_bound: Fraction  # no set that obeys the question is denser
    seconds: float
    epsilon: Fraction | None = None
    time_limit: float | None = None
    stopped_by: Limit | None = None
    notes: tuple[str, ...] = ()  # plain text: why the result is empty, or not proved
    rank: int | None = None  # from 1, in a list of groups
    removed: Ints = field(default_factory=lambda: np.empty(0, dtype=np.int64))  # the groups before it in that list
    trace: Trace | None = None
    proof: dict[str, Any] | None = None
    weight_unit: Fraction = Fraction(1)  # the weights were taken as whole multiples of it
    weights_rounded: bool = False  # whether that lost digits

    engine: ClassVar[str] = "local"
    collected: ClassVar[bool] = True  # whether the members are on this computer

    def __repr__(self) -> str:
        score = f"{self.density} {self.motif.quantity} each"
        return f"<Result: {self.size:,} vertices, {score}, {self.verdict}{self.scope}>"

    def _repr_html_(self) -> str | None:
        """In a notebook: the picture and the members. The exports build on this module, so they are found by name."""
        return import_module(".exports.notebook", __package__).result_html(self)

    @property
    def motif(self) -> Motif:
        return self.question.motif

    @property
    def k(self) -> int:
        return self.motif.k

    @property
    def include(self) -> tuple[Hashable, ...]:
        """Who had to be a member. In a list, that binds the first group only."""
        return () if len(self.removed) else self.question.required

    @property
    def exclude(self) -> tuple[Hashable, ...]:
        """Who could not be: those left out, and the groups before this one."""
        return (*self.question.exclude, *(self.graph.ids[position] for position in self.removed.tolist()))

    @property
    def call(self) -> tuple[str, dict[str, Any]] | None:
        """The public function and the keywords that find this again: with a `rank`, the list that it is in."""
        keywords = self.question.keywords() | {"method": self.method, "epsilon": self.epsilon}
        return ("top_subgraphs", {"count": self.rank} | keywords) if self.rank else ("densest_subgraph", keywords)

    @property
    def details(self) -> dict[str, Any]:
        """What only this kind of result has, as further fields of its JSON."""
        return {}

    @property
    def own_shares(self) -> dict[str, tuple[float, str]]:
        """What only this kind of result measures: for each title, the share and what it means."""
        return {}

    @property
    def noun(self) -> str:
        return "group"

    @property
    def slug(self) -> str:
        """What tells it from other results on its graph, in a file's name."""
        counted = "{}x{}".format(*self.motif.biclique) if self.motif.biclique else f"k{self.k}"
        return counted + ("-weighted" if self.motif.weighted else "") + ("-around" if self.question.around else "")

    @property
    def vertices(self) -> list[Hashable]:
        """The members' ids."""
        return [self.graph.ids[position] for position in self.positions.tolist()]

    @property
    def labels(self) -> list[str]:
        return [self.graph.labels[position] for position in self.positions.tolist()]

    @property
    def size(self) -> int:
        return len(self.positions)

    @property
    def density(self) -> Fraction:
        """The k-cliques inside, or their weight, per vertex. This is what the methods maximise."""
        return Fraction(self.total, self.size or 1)

    @property
    def optimal(self) -> bool:
        """Whether it is proved, in integers, that no set is denser."""
        return self.density == self.upper_bound

    @property
    def has_proof(self) -> bool:
        """Whether what is claimed is a claim that `verify` can check: of the score, in the whole graph."""
        return self.optimal and self.maximises_score

    @property
    def stopped_early(self) -> bool:
        """Whether a limit cut the work short."""
        return self.stopped_by is not None

    @property
    def maximises_score(self) -> bool:
        """Whether `verdict` and `upper_bound` speak of `density`. Other searches seek something else, or nothing."""
        return self.call is not None and self.call[0] in ("densest_subgraph", "top_subgraphs")

    @property
    def caveat(self) -> str:
        """What the claim rests on that the user did not state, as the end of `verdict`; or else nothing."""
        if self.weights_rounded:
            return " (weights rounded)"
        return " (taken as two-mode)" if self.graph.sides_guessed and self._uses_sides else ""

    @property
    def _uses_sides(self) -> bool:
        """The densest group by edges takes no notice of a two-mode graph's sides. Every other search does."""
        return self.graph.sides is not None and (self.motif.biclique is not None or not self.maximises_score)

    @property
    def verdict(self) -> str:
        """What is proved, in a few words."""
        claim = "proved optimal" if self.optimal else share_of_optimum(self.density, self.upper_bound)
        return (claim or "not proved to be near the optimum") + self.caveat

    @property
    def scope(self) -> str:
        """The words that follow `verdict` where it does not speak of the whole graph, or else nothing."""
        if self.question.around:
            hosts = "the host and its" if len(self.question.around) == 1 else "the hosts and their"
            return f" among {hosts} neighbours" + (", and theirs" if self._uses_sides else "")
        return " once the earlier groups are removed" if len(self.removed) else ""

    @property
    def description(self) -> str:
        """Such as "the group with the most triangles per member". It claims no more than is proved."""
        return self._sought + (", given your choices" if self.include or self.exclude else "")

    @property
    def _sought(self) -> str:
        if self.optimal:
            return f"the group with the most {self.motif.quantity} per member"
        return f"the best group found{' so far' if self.stopped_early else ''} by {self.motif.quantity} per member"

    @cached_property
    def subgraph(self) -> Graph:
        """The members and the edges among them. Its vertex i is `positions[i]`."""
        return self.graph.subgraph(self.positions)

    @property
    def input_size(self) -> tuple[int, int]:
        """The vertices and edges of the graph that was searched."""
        return self.graph.num_vertices, self.graph.num_edges

    @cached_property
    def num_cliques(self) -> int:
        """The k-cliques or bicliques inside, whatever they weigh."""
        return cliques.count(self.subgraph, self.motif.unweighted) if self.motif.weighted else int(self.total)

    @property
    def num_edges(self) -> int:
        return self.subgraph.num_edges

    @cached_property
    def num_triangles(self) -> int:
        return self.num_cliques if self.motif.unweighted == TRIANGLES else cliques.count(self.subgraph, TRIANGLES)

    @property
    def vertex_share(self) -> float:
        """The share of the graph's vertices that are members."""
        return self.size / (self.input_size[0] or 1)

    @property
    def average_degree(self) -> float:
        return 2 * self.num_edges / (self.size or 1)

    @property
    def possible_edges(self) -> int:
        """The pairs of members that could be linked: in a two-mode graph, only those across its sides."""
        sides = self.graph.sides
        return possible_edges(self.size, None if sides is None else int(np.count_nonzero(sides[self.positions])))

    @property
    def tightness(self) -> float:
        """The share of `possible_edges` that exist: 1 for a clique, and for a perfect block of a two-mode graph."""
        return self.num_edges / (self.possible_edges or 1)

    @property
    def edge_density(self) -> float:
        """The share of the pairs of members that are linked. Where the sides matter, it is `tightness`."""
        return self.tightness if self._uses_sides else self.num_edges / (comb(self.size, 2) or 1)

    @property
    def triangles_per_vertex(self) -> float:
        """The triangles that the average member is in: Table 2's τ, three times the density at k = 3."""
        return 3 * self.num_triangles / (self.size or 1)

    @property
    def triangle_density(self) -> float:
        """The share of the triples of members that are triangles."""
        return self.num_triangles / (comb(self.size, 3) or 1)

    @cached_property
    def part_positions(self) -> list[Ints]:
        """`parts`, as positions in `graph`."""
        return [self.positions[part] for part in cliques.parts(self.subgraph, self.motif.unweighted)]

    @property
    def parts(self) -> list[list[Hashable]]:
        """The members' ids, split into the groups that their k-cliques connect, largest first."""
        return [[self.graph.ids[position] for position in part.tolist()] for part in self.part_positions]


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class HandPicked(Result):
    """A set that the user chose, or made of another result. It may reach the bound, but nothing is claimed for it."""

    method: str = "hand-picked"
    origin: str = "hand-picked"

    @property
    def optimal(self) -> bool:
        return False

    @property
    def verdict(self) -> str:
        return f"{self.origin}, not proved"

    @property
    def scope(self) -> str:
        return ""

    @property
    def description(self) -> str:
        return "the group that you asked for"

    @property
    def slug(self) -> str:
        return f"{self.method}-{self.size}"

    @property
    def call(self) -> None:
        return None


def share_of_optimum(density: Fraction, bound: Fraction) -> str:
    """Such as "at least 77.4% of the optimum", or nothing if it is under a thousandth."""
    return f"at least {percent(density / bound, round_down=True)} of the optimum" if 1000 * density >= bound else ""


def total_of(graph: Graph, motif: Motif, positions: Ints, work: Work | None = None) -> Fraction:
    """The `total` of any set of vertices."""
    inside = graph.subgraph(positions)
    if not motif.weighted:
        return Fraction(cliques.count(inside, motif, work))
    return cliques.total(inside.in_whole_weights(), motif, work) * inside.whole_weights.unit
