"""What is asked. It travels from the caller to the solver, and stays on the `Result`."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from numbers import Integral
from typing import Any

from .errors import InputError
from .graph import Graph
from .words import clique_name, counted

# Ids or unique labels.
Names = Iterable[Hashable] | None


@dataclass(frozen=True)
class Motif:
    """What is counted: k-cliques, by number or by weight, or else bicliques."""

    k: int = 3  # its vertices: p + q for a biclique
    weighted: bool = False  # a clique weighs as much as its lightest edge
    biclique: tuple[int, int] | None = None  # p vertices of the first side, each linked to q of the second

    @classmethod
    def checked(cls, k: object = 3, weighted: object = False, biclique: object = None) -> Motif:
        """From a caller's arguments. `biclique=True` is 2 × 2."""
        k = whole_number(k, "k", least=2)
        if weighted not in (True, False):
            raise InputError(f"weighted must be True or False, not {weighted!r}. Choose the column when reading.")
        if biclique is None or biclique is False:
            return cls(k, bool(weighted))
        sizes = (2, 2) if biclique is True else biclique
        if not isinstance(sizes, Sequence) or len(sizes) != 2:
            raise InputError(f"A biclique is a pair of sizes, such as (2, 2), not {biclique!r}.")
        p, q = (whole_number(size, "Each side of a biclique", least=1) for size in sizes)
        if weighted:
            raise InputError("Bicliques cannot take weights. Ask for one or the other.")
        if k not in (cls.k, p + q):
            raise InputError("Give either k or a biclique, not both.")
        return cls(p + q, biclique=(p, q))

    @property
    def is_plain(self) -> bool:
        """Whether this is the paper's problem, which every method and engine takes."""
        return not self.weighted and self.biclique is None

    @property
    def unweighted(self) -> Motif:
        return replace(self, weighted=False)

    def name(self, plural: bool = True) -> str:
        """Such as "triangles" or "2 × 2 biclique"."""
        if self.biclique:
            return f"{self.biclique[0]} × {self.biclique[1]} {'bicliques' if plural else 'biclique'}"
        return clique_name(self.k, plural)

    def counted(self, count: int) -> str:
        """Such as "3 triangles", or "18 cliques of size 4", since "18 4-cliques" would read as one number."""
        if self.biclique:
            return f"{counted(count, 'biclique')} of {self.biclique[0]} × {self.biclique[1]}"
        return (
            counted(count, self.name(plural=False)) if self.k <= 3 else f"{counted(count, 'clique')} of size {self.k}"
        )

    @property
    def quantity(self) -> str:
        """What the score has per vertex: "triangles", or "triangle weight"."""
        return f"{self.name(plural=False)} weight" if self.weighted else self.name()

    def keywords(self) -> dict[str, Any]:
        if self.biclique:
            return {"biclique": self.biclique}
        return {"k": self.k} | ({"weighted": True} if self.weighted else {})


EDGES, TRIANGLES = Motif(2), Motif(3)


@dataclass(frozen=True)
class Question:
    """Which set has the most of `motif` per vertex? The vertices are ids, in the graph's order."""

    motif: Motif = TRIANGLES
    include: tuple[Hashable, ...] = ()
    exclude: tuple[Hashable, ...] = ()
    around: tuple[Hashable, ...] = ()  # the hosts: they are required, and only those near them may join

    @classmethod
    def checked(
        cls, graph: Graph, motif: Motif, include: Names = None, exclude: Names = None, around: Names = None
    ) -> Question:
        """From a caller's names, if the question can be put to this graph."""
        if motif.weighted and graph.weights is None:
            raise InputError(
                "This graph has no weights. Name their column when reading it, with a minimum weight if you set a "
                "maximum, or do without them."
            )
        if motif.biclique and graph.sides is None:
            raise InputError(
                "Bicliques need a graph with two sides, such as accounts and products. Read the file with "
                "two_mode=True, or give a NetworkX graph the vertex attribute 'bipartite'."
            )
        required, banned, hosts = (
            graph.locate(() if names is None else names).tolist() for names in (include, exclude, around)
        )
        if clash := set(banned).intersection(required + hosts):
            raise InputError(f"{graph.labels[min(clash)]!r} cannot be both required and left out.")
        return cls(motif, *(tuple(graph.ids[position] for position in some) for some in (required, banned, hosts)))

    @property
    def required(self) -> tuple[Hashable, ...]:
        """The hosts and the included vertices."""
        return tuple(dict.fromkeys(self.around + self.include))

    def constraints(self) -> dict[str, Any]:
        vertices = {"include": self.include, "exclude": self.exclude, "around": self.around}
        return {name: list(ids) for name, ids in vertices.items() if ids}

    def keywords(self) -> dict[str, Any]:
        """The arguments of `densest_subgraph` that ask this."""
        return self.motif.keywords() | self.constraints()


def whole_number(value: object, what: str, least: int) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise InputError(f"{what} must be a whole number of at least {least}, not {value!r}.")
    return int(value)
