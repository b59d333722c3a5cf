"""One public function over the table of methods."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from fractions import Fraction
from importlib import import_module
from itertools import cycle

from . import cliques
from .errors import InputError
from .graph import Graph
from .io.convert import GraphLike, as_graph
from .question import EDGES, Motif, Names, Question
from .result import GUESSED_SIDES, Result
from .solvers.methods import METHODS
from .solvers.problem import Problem, Solution, checked_epsilon, nothing_to_find
from .whole_weights import rounding_note
from .work import Limit, OutOfTime, OverBudget, Progress, Work

_SECONDS_FOR_A_STAND_IN = 0.25


def count_cliques(graph: GraphLike, k: int = 3, *, progress: Progress | None = None) -> int:
    """Count the k-cliques of a graph, by pivoting [1], without storing them.

    Args:
        graph: a `Graph`, or anything that `as_graph` takes.
        progress: called as `progress(stage, share_done_or_None)`. Raise from it to cancel.

    Returns:
        Their number, exact however large it is.

    Raises:
        InputError: `graph` is no graph, or `k` is not a whole number of at least 2.

    >>> count_cliques([(1, 2), (2, 3), (1, 3), (3, 4)], 3)
    1

    References:
        [1] S. Jain and C. Seshadhri, "The Power of Pivoting for Exact Clique Counting", WSDM 2020.
    """
    return cliques.count(as_graph(graph), Motif.checked(k), Work(progress=progress))


def densest_subgraph(
    graph: GraphLike,
    k: int = 3,
    method: str = "exact",
    *,
    weighted: bool = False,
    biclique: tuple[int, int] | bool | None = None,
    around: Names = None,
    include: Names = None,
    exclude: Names = None,
    epsilon: float | Fraction | None = None,
    time_limit: float | None = None,
    memory_gb: float | None = None,
    progress: Progress | None = None,
    proof: bool = False,
) -> Result:
    """Find the set S that maximises (k-cliques inside S) / |S|: the k-clique densest subgraph [1].

    `exact` gives the largest optimal set, which is unique. `flow`, `lp` and `supermodular` are the paper's
    exact methods. `peel` reaches at least 1/k of the optimum, `batch` 1/(k(1 + epsilon)), and `grow` promises
    nothing.

    Args:
        graph: a `Graph`, or anything that `as_graph` takes.
        k: 2 counts edges, 3 triangles, and so on.
        weighted: let each clique weigh as much as its lightest edge.
        biclique: (p, q), in place of `k`, for a bipartite (two-mode) graph: count p vertices of the first side
            that are all linked to q of the second [2]. True is (2, 2).
        around: hosts. They are required, and only their neighbours may join them.
        include, exclude: vertices that the set must, or must not, contain. All names are ids or unique labels.
        epsilon: how much `batch` removes in a round; 0.1 by default.
        time_limit: seconds after which the best set so far is returned, marked `stopped_early`.
        memory_gb: the memory budget; 2 by default.
        progress: called as `progress(stage, share_done_or_None)`. Raise from it to cancel.
        proof: also give an optimal result its `proof`, for `verify`, or else a note on why it has none.

    Returns:
        A `Result`. Whatever the method, its `upper_bound` is true and `optimal` means proved in integers.

    Raises:
        InputError: an argument cannot be used, or the method cannot count what is asked.
        LimitError: the work passes the memory budget or 64-bit counts, and there is no time limit.

    >>> found = densest_subgraph([(1, 2), (2, 3), (1, 3), (3, 4)], k=3)
    >>> found.vertices, found.density, found.optimal
    ([1, 2, 3], Fraction(1, 3), True)

    References:
        [1] C. E. Tsourakakis, "A Novel Approach to Finding Near-Cliques: The Triangle-Densest Subgraph Problem",
            arXiv:1405.1477, 2014.
        [2] M. Mitzenmacher, J. Pachocki, R. Peng, C. Tsourakakis and S. C. Xu, "Scalable Large Near-Clique Detection
            in Large-Scale Networks via Sampling", KDD 2015.
    """
    graph = as_graph(graph)
    question = Question.checked(graph, Motif.checked(k, weighted, biclique), include, exclude, around)
    check_method(method, question.motif, epsilon)
    problem = Problem.of(graph, question, Work(time_limit, memory_gb, progress))
    problem, notes = replace(problem, epsilon=checked_epsilon(epsilon)), tuple[str, ...]()
    if question.around and (motif := _motif_at_the_hosts(problem, graph, question)) != question.motif:
        hosts = "The host is" if len(question.around) == 1 else "The hosts are"
        notes = (f"{hosts} in no {question.motif.name(plural=False)}, so this group is the best by {motif.name()}.",)
        question = replace(question, motif=motif)
        problem = replace(Problem.of(graph, question, problem.work), epsilon=problem.epsilon)
    result = as_result(graph, question, problem, method, solution_by(method, problem))
    result = replace(result, notes=notes + result.notes)
    if not proof:
        return result
    from .proofs.writer import with_proof

    return with_proof(result, problem.work)


def batch_results(
    graph: Graph, question: Question, epsilons: Iterable[float | Fraction], work: Work | None = None
) -> list[Result]:
    """`batch` for each ε, from cliques that are found once. Each result carries the time of them all."""
    from .solvers.greedy.batch import solve_each

    exact_epsilons = [checked_epsilon(epsilon) for epsilon in epsilons]
    problem = Problem.of(graph, question, work or Work())
    solutions = _within_limits(problem, "batch", lambda: solve_each(problem, exact_epsilons))
    return [
        as_result(graph, question, replace(problem, epsilon=epsilon), "batch", solution)
        for solution, epsilon in zip(cycle(solutions), exact_epsilons)
    ]


def check_method(method: str, motif: Motif, epsilon: object) -> None:
    if not isinstance(method, str) or method not in METHODS:
        raise InputError(f"There is no method {method!r}. Choose one of: {', '.join(METHODS)}.")
    if epsilon is not None and method != "batch":
        raise InputError(f"ε (epsilon) belongs to the method 'batch', not to {method!r}.")
    if not motif.is_plain and not METHODS[method].takes_any_motif:
        able = ", ".join(name for name, each in METHODS.items() if each.takes_any_motif)
        what = "take weights" if motif.weighted else "count bicliques"
        raise InputError(f"The method {method!r} cannot {what}. Choose one of: {able}.")


def solution_by(method: str, problem: Problem) -> Solution:
    return _within_limits(problem, method, lambda: [_solver(method)(problem)])[0]


def as_result(graph: Graph, question: Question, problem: Problem, method: str, solution: Solution) -> Result:
    """A solution on the user's graph, in the user's units."""
    notes = solution.notes if solution.upper_bound else (_why_empty(question),)
    if problem.rounded:
        notes += (f"{rounding_note(problem.unit)} The score, and what is proved, hold for the rounded weights.",)
    if question.motif.biclique and graph.sides_guessed:
        notes += (GUESSED_SIDES,)
    return Result(
        graph=graph,
        question=question,
        method=method,
        positions=problem.original(solution.positions),
        total=solution.total * problem.unit,
        upper_bound=solution.upper_bound * problem.unit,
        seconds=problem.work.seconds,
        epsilon=problem.epsilon if method == "batch" else None,
        time_limit=problem.work.time_limit,
        stopped_by=solution.stopped_by,
        notes=notes,
        trace=solution.trace,
        weight_unit=problem.unit,
        weights_rounded=problem.rounded,
    )


def _why_empty(question: Question) -> str:
    motif = question.motif
    subject = (
        "The neighbourhood" if question.around else "What is left of the graph" if question.exclude else "The graph"
    )
    advice = "" if motif.k == 2 else " Try a smaller biclique, or edges." if motif.biclique else " Try a smaller k."
    what = motif.name(plural=False) + (" that weighs anything" if motif.weighted else "")
    return f"{subject} has no {what}, so every group scores 0.{advice}"


def _motif_at_the_hosts(problem: Problem, graph: Graph, question: Question) -> Motif:
    """What is asked, if a host lies in one; or else the largest clique that a host does lie in."""
    hosts = graph.locate(question.around)
    if problem.kept is not None:
        hosts = problem.kept.searchsorted(hosts)
    motif = question.motif
    try:
        if motif.biclique:
            return motif if cliques.lies_in_any(problem.graph, motif, hosts, problem.work) else EDGES
        while motif.k > 2 and not cliques.lies_in_any(problem.graph, motif.unweighted, hosts, problem.work):
            motif = replace(motif, k=min(motif.k - 1, max(2, int(problem.graph.degrees[hosts].max()) + 1)))
    except OutOfTime:
        pass
    return motif


def _solver(method: str) -> Callable[[Problem], Solution]:
    return import_module(f".solvers.{METHODS[method].module}", __package__).solve


def _within_limits(problem: Problem, method: str, solve: Callable[[], list[Solution]]) -> list[Solution]:
    """What `solve` gives or, if a limit stops it before it has any set, the best of a short exact search."""
    if problem.k > problem.graph.num_vertices or not problem.graph.num_edges:
        return [nothing_to_find(problem)]
    try:
        return solve()
    except OutOfTime:
        limit = Limit.TIME
    except OverBudget:
        if problem.work.time_limit is None or METHODS[method].exact:
            raise
        limit = Limit.MEMORY
    work = Work(_SECONDS_FOR_A_STAND_IN, problem.work.memory_gb, problem.work.progress)
    note = f"{limit.value} stopped the method {method!r}, so this is the best group of a short exact search instead."
    return [replace(_solver("exact")(replace(problem, work=work)), notes=(note,), stopped_by=limit)]
