"""The best disjoint groups, by solving and removing."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

import numpy as np

from .. import cliques
from ..densest import as_result, check_method, solution_by
from ..graph import Graph
from ..io.convert import GraphLike, as_graph
from ..question import Motif, Names, Question, whole_number
from ..result import Result
from ..solvers.problem import Problem, Solution, checked_epsilon
from ..words import counted
from ..work import Progress, Work
from .levels import optima_down_to

# Up to here a solve of the whole graph for each group is the quicker way.
_FEW_GROUPS = 20
# Each level is this share of the last score, rounded down to sixteenths so that its cut needs few bits.
_NEXT_LEVEL, _LEVEL_STEPS = Fraction(7, 8), 16


def top_subgraphs(
    graph: GraphLike,
    count: int = 7,
    k: int = 3,
    method: str = "exact",
    *,
    weighted: bool = False,
    biclique: tuple[int, int] | bool | None = None,
    include: Names = None,
    exclude: Names = None,
    epsilon: float | Fraction | None = None,
    time_limit: float | None = None,
    memory_gb: float | None = None,
    progress: Progress | None = None,
) -> list[Result]:
    """Up to `count` disjoint groups: the densest, then the densest of what is left, and so on [1].

    The other arguments are those of `densest_subgraph`. `include` binds the first group only, and `time_limit` is
    for the whole list.

    Returns:
        The groups in the order found. Parts that tie are groups of their own. A group's `exclude` holds the groups
        before it, so its `optimal` and `upper_bound` speak of the remaining vertices. The list is shorter than
        `count` if no k-clique is left, or if a limit ended it: then its last entry is `stopped_early`, and says so.

    Raises:
        InputError, LimitError: as `densest_subgraph` does.

    >>> [group.vertices for group in top_subgraphs([(1, 2), (2, 3), (1, 3), (3, 4), (4, 5), (5, 6), (4, 6)])]
    [[1, 2, 3], [4, 5, 6]]

    References:
        [1] C. E. Tsourakakis, "A Novel Approach to Finding Near-Cliques: The Triangle-Densest Subgraph Problem",
            arXiv:1405.1477, 2014.
    """
    graph = as_graph(graph)
    question = Question.checked(graph, Motif.checked(k, weighted, biclique), include, exclude)
    count = whole_number(count, "The number of groups", least=1)
    check_method(method, question.motif, epsilon)
    problem = Problem.of(graph, question, Work(time_limit, memory_gb, progress))
    problem = replace(problem, epsilon=checked_epsilon(epsilon))
    groups: list[Result] = []
    # Each group's `removed` is a view of the start of this one array.
    removed, num_removed = np.empty(graph.num_vertices, dtype=np.int64), 0
    for asked, solution in _one_after_another(graph, problem, method, method == "exact" and count > _FEW_GROUPS):
        if solution.stopped_by and groups and not solution.total:
            note = (
                f"{solution.stopped_by.value} ended the list after {counted(len(groups), 'group')}. There may be more."
            )
            groups[-1] = replace(groups[-1], stopped_by=solution.stopped_by, notes=(*groups[-1].notes, note))
            break
        found = as_result(graph, question, asked, method, solution)
        groups.append(replace(found, rank=len(groups) + 1, removed=removed[:num_removed]))
        removed[num_removed : num_removed + found.size] = found.positions
        num_removed += found.size
        if len(groups) == count or found.stopped_early:
            break
    return groups


def _one_after_another(
    graph: Graph, problem: Problem, method: str, by_levels: bool
) -> Iterator[tuple[Problem, Solution]]:
    """The groups until no clique is left, each with what was left of the problem when it was found."""
    while (solution := solution_by(method, problem)).upper_bound and (len(solution.positions) or solution.stopped_by):
        found = _densest_parts(problem, solution)
        yield from ((problem, part) for part in found)
        problem = _without(found, problem)
        if by_levels and (level := Fraction(int(solution.density * _NEXT_LEVEL * _LEVEL_STEPS), _LEVEL_STEPS)):
            found = []
            for optimum in optima_down_to(level, replace(problem, kept=None)):
                found += (parts := _densest_parts(problem, optimum))
                yield from ((problem, part) for part in parts)
            problem = _without(found, problem)
        if problem.rounded:  # the heaviest edges may be gone, and a finer unit possible
            problem = problem.weighed_as(graph.subgraph(np.asarray(problem.kept)))


def _without(groups: list[Solution], problem: Problem) -> Problem:
    left = np.ones(problem.graph.num_vertices, dtype=bool)
    for group in groups:
        left[group.positions] = False
    return problem.restricted(np.flatnonzero(left))


def _densest_parts(problem: Problem, solution: Solution) -> list[Solution]:
    """The parts of an optimal set all tie. An approximation's weaker parts go back, to be found again in their turn."""
    if problem.required.any() or solution.stopped_by:
        return [solution]
    group = problem.graph.subgraph(solution.positions)
    parts = cliques.parts(group, problem.motif.unweighted)
    if len(parts) == 1 or solution.density == solution.upper_bound:
        totals = [int(solution.density * len(part)) for part in parts]
    else:
        degrees = cliques.degrees(group, problem.motif)
        totals = [sum(degrees[part].tolist()) // problem.k for part in parts]
    split = [replace(solution, positions=solution.positions[p], total=t) for p, t in zip(parts, totals, strict=True)]
    best = max(part.density for part in split)
    return [part for part in split if part.density == best]
