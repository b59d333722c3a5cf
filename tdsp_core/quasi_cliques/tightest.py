"""The densest k-subgraph (most edges at a given size) and the largest quasi-clique (of a given edge density)."""

from dataclasses import dataclass, replace
from fractions import Fraction
from math import ceil
from typing import Any, NamedTuple

import numpy as np

from ..errors import InputError
from ..graph import Graph, Ints
from ..io.convert import GraphLike, as_graph
from ..question import EDGES, Motif, Names, Question, whole_number
from ..result import GUESSED_SIDES, Result
from ..solvers.problem import Problem
from ..words import counted
from ..work import Progress, Work
from .sized_search import SizedSearch, spread_sizes

_POINTS_ON_A_CURVE = 28


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Tightest(Result):
    """An answer of `tightest_subgraph`. It counts edges, so its `density` is its edges per vertex."""

    method: str = "tightest"
    least_density: Fraction | None = None  # the edge density that was asked for, or else the size was
    bound: Fraction  # on what is maximised: `reached`
    seed: int = 0

    def __repr__(self) -> str:
        sizes = f"{counted(self.size, 'vertex')}, {counted(self.num_edges, 'edge')}"
        return f"<Result: {sizes}, {self.verdict}{self.scope}>"

    @property
    def maximises(self) -> str:
        if self.least_density is None:
            return "edges"
        return "vertices" if self.graph.sides is None else "edges per vertex"

    @property
    def reached(self) -> Fraction:
        return {"edges": self.total, "vertices": Fraction(self.size), "edges per vertex": self.density}[self.maximises]

    @property
    def optimal(self) -> bool:
        return self.reached == self.bound

    @property
    def verdict(self) -> str:
        if self.optimal:
            return ("proved optimal" if self.size else "proved that there is no group") + self.caveat
        most = f"{int(self.bound):,}" if self.bound.denominator == 1 else f"{ceil(100 * self.bound) / 100:g}"
        return f"best found; the bound is {most} {self.maximises}{self.caveat}"

    @property
    def scope(self) -> str:
        asked = "its size" if self.least_density is None else f"{_as_asked(self.least_density)} tightness"
        return f" for {asked}{super().scope}"

    @property
    def slug(self) -> str:
        return f"tightest-{self.size}"

    @property
    def _sought(self) -> str:
        found = "" if self.optimal else " found"
        if self.least_density is None:
            return f"the tightest group of {self.size:,}{found}"
        best = "best block" if self._uses_sides else "largest group"
        return f"the {best}{found} that is at least {_as_asked(self.least_density)} tight"

    @property
    def call(self) -> tuple[str, dict[str, Any]]:
        asked = {"size": self.size} if self.least_density is None else {"edge_density": self.least_density}
        return "tightest_subgraph", asked | self.question.constraints() | {"seed": self.seed}

    @property
    def details(self) -> dict[str, Any]:
        return {
            "asked_size": self.size if self.least_density is None else None,
            "asked_edge_density": self.least_density and str(self.least_density),
            "maximises": self.maximises,
            "bound": str(self.bound),
            "seed": self.seed,
        }


class Curve(NamedTuple):
    """For some sizes, the edge density of the tightest group that a short search finds, and a bound on it."""

    sizes: Ints
    found: list[float]
    bounds: list[float]  # empty for a two-mode graph, where a star of any size has every edge that it can


def tightest_subgraph(
    graph: GraphLike,
    *,
    size: int | None = None,
    edge_density: float | Fraction | None = None,
    include: Names = None,
    exclude: Names = None,
    around: Names = None,
    seed: int = 0,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Tightest:
    """Find the most edges among `size` vertices, or the most vertices that are at least `edge_density` dense.

    These are the densest k-subgraph [1] and the maximum quasi-clique, and both are NP-hard. This is a tabu search
    of about a second, followed by a short branch and bound. Weights are ignored. In a bipartite (two-mode) graph
    density is measured between the sides, where any star is 100% dense; so there `edge_density` seeks the dense enough
    group with the most edges per vertex.

    Args:
        graph: a `Graph`, or anything that `as_graph` takes.
        size: how many members, the required ones included.
        edge_density: in place of `size`, the least share of the pairs of members that are linked. 1 asks for a clique.
        include, exclude: vertices that the group must, or must not, contain. All names are ids or unique labels.
        around: hosts. They are required, and only their neighbours may join them.
        seed: the same seed gives the same group, unless the time limit ends the search.
        time_limit: seconds after which the best group so far is returned, marked `stopped_early`.
        progress: called as `progress(stage, share_done_or_None)`. Raise from it to cancel.

    Returns:
        A `Result`, which is `optimal` only if it meets its `bound`: the most edges for the size, or the most vertices
        for the density. It is empty if no two or more vertices, with the required ones, were found to be dense enough.

    Raises:
        InputError: both or neither of `size` and `edge_density` are given, or an argument cannot be used.

    >>> edges = [(1, 2), (2, 3), (1, 3), (3, 4), (2, 4), (4, 5)]
    >>> tightest_subgraph(edges, size=4)
    <Result: 4 vertices, 5 edges, proved optimal for its size>
    >>> tightest_subgraph(edges, edge_density=1, include=[5]).vertices
    [4, 5]

    References:
        [1] U. Feige, G. Kortsarz and D. Peleg, "The Dense k-Subgraph Problem", Algorithmica 29, 2001.
    """
    graph = as_graph(graph)
    question = Question.checked(graph, EDGES, include, exclude, around)
    if (size is None) == (edge_density is None):
        raise InputError("Give either a size or an edge density.")
    seed, least = whole_number(seed, "The seed", least=0), None if edge_density is None else _share(edge_density)
    problem = _problem(graph, question, Work(time_limit, progress=progress))
    size = None if size is None else _checked_size(size, problem)
    search = SizedSearch(problem, seed)
    upper_bound = search.densest.upper_bound
    if least is None:
        assert size is not None
        group, most_edges = search.of_size(size)
        positions, bound, upper_bound = search.positions(group), Fraction(most_edges), Fraction(most_edges, size)
    else:
        largest, most_vertices = search.of_density(least)
        positions, bound = search.positions(largest) if largest else np.empty(0, np.int64), Fraction(most_vertices)
        if graph.sides is not None:
            positions, bound = _best_block(problem.graph, [positions, search.densest.positions], least), upper_bound
    notes = []
    if search.stopped_by:
        notes.append(f"{search.stopped_by.value} ended the search, so this is the best group found so far.")
    if least and not len(positions):
        holding = " that holds the required vertices" if question.required else ""
        notes.append(f"No group{holding} {'was found to be' if bound else 'is'} {_as_asked(least)} tight.")
    if graph.sides_guessed:
        notes.append(GUESSED_SIDES)
    return Tightest(
        graph=graph,
        question=question,
        positions=problem.original(positions),
        total=Fraction(problem.graph.subgraph(positions).num_edges),
        upper_bound=upper_bound,
        seconds=problem.work.seconds,
        time_limit=problem.work.time_limit,
        stopped_by=search.stopped_by,
        notes=tuple(notes),
        least_density=least,
        bound=bound,
        seed=seed,
    )


def density_by_size(
    graph: Graph, question: Question, largest: int, *, time_limit: float | None = None, progress: Progress | None = None
) -> Curve:
    """How tight a group can be, at sizes from a pair up to `largest` or to all who may join."""
    search = SizedSearch(_problem(graph, question, Work(time_limit, progress=progress)), seed=0)
    within = search.problem.graph
    largest = min(max(largest, search.fewest), within.num_vertices)
    sizes = spread_sizes(max(search.fewest, 2), largest, _POINTS_ON_A_CURVE) if largest > 1 else np.empty(0, np.int64)
    most_edges = search.most_edges(sizes)
    groups = search.quick_look(sizes, most_edges)
    found = [float(within.subgraph(search.positions(group)).tightness) for group in groups]
    return Curve(sizes, found, [] if graph.sides is not None else (2 * most_edges / (sizes * (sizes - 1))).tolist())


def _as_asked(share: Fraction) -> str:
    return f"{float(100 * share):.12g}%"


def _problem(graph: Graph, question: Question, work: Work) -> Problem:
    """In a two-mode graph, those who may join a host are those who could share a biclique with it."""
    motif = EDGES if graph.sides is None else Motif.checked(biclique=True)
    return replace(Problem.of(graph, replace(question, motif=motif), work), motif=EDGES)


def _share(edge_density: object) -> Fraction:
    """As it was typed: 0.9 is 9/10, not the float next to it."""
    is_number = isinstance(edge_density, int | float | Fraction | np.number) and not isinstance(edge_density, bool)
    if not is_number or not 0 < edge_density <= 1:  # type: ignore[operator]
        raise InputError(f"The edge density must be a number above 0 and at most 1, such as 0.9, not {edge_density!r}.")
    return Fraction(str(edge_density))


def _checked_size(size: object, problem: Problem) -> int:
    size = whole_number(size, "The size", least=1)
    if size > problem.graph.num_vertices:
        raise InputError(f"No group can have {size:,} members: only {problem.graph.num_vertices:,} may join.")
    if size < (required := int(problem.required.sum())):
        raise InputError(
            f"A group of {size:,} cannot hold the {counted(required, 'required vertex', 'required vertices')}."
        )
    return size


def _best_block(graph: Graph, candidates: list[Ints], least: Fraction) -> Ints:
    """Of the two-mode groups that are dense enough, the one with the most edges per vertex once it is widened."""
    blocks = [_widened(graph, each, least) for each in candidates if graph.subgraph(each).tightness >= least]
    return max(blocks, key=lambda block: Fraction(graph.subgraph(block).num_edges, len(block)), default=candidates[0])


def _widened(graph: Graph, block: Ints, least: Fraction) -> Ints:
    """The search favours equal sides. Add to one side all who raise the score and are linked to enough of the other."""
    assert graph.sides is not None
    while True:
        links = np.bincount(np.concatenate([graph.neighbours(at) for at in block]), minlength=graph.num_vertices)
        above_the_score = links > links[block].sum() // (2 * len(block))
        above_the_score[block] = False
        joiners = [
            np.flatnonzero(above_the_score & side & (links >= ceil(least * int((~side[block]).sum()))))
            for side in (graph.sides, ~graph.sides)
        ]
        if not len(more := max(joiners, key=len)):
            return block
        block = np.union1d(block, more)
