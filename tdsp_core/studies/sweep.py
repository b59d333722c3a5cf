"""Batch peeling for many ε against the optimum: the paper's Figure 3."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from math import log, log1p, nan
from typing import Any

import pandas as pd

from ..densest import batch_results, densest_subgraph
from ..errors import InputError, LimitError
from ..graph import Graph
from ..io.convert import GraphLike, as_graph
from ..question import Motif, Names, Question
from ..result import Result
from ..solvers.problem import checked_epsilon
from ..traces import BatchTrace, Round
from ..work import Progress, Work
from .comparison import judged_against

PAPERS_EPSILONS = tuple(Fraction(tenths, 10) for tenths in range(1, 19))


@dataclass(frozen=True, eq=False)
class Sweep:
    optimum: Result
    runs: list[Result]  # one an ε
    table: pd.DataFrame  # one row an ε


def epsilon_sweep(
    graph: GraphLike,
    k: int = 3,
    epsilons: Iterable[float | Fraction] | None = None,
    *,
    include: Names = None,
    exclude: Names = None,
    time_limit: float | None = None,
    memory_gb: float | None = None,
    progress: Progress | None = None,
) -> pd.DataFrame:
    """What batch peeling [1] costs and finds for each ε (0.1 to 1.8 by default). The rest is as for `densest_subgraph`.

    Returns:
        One row an ε, with the columns `epsilon`, `rounds`, `rounds_bound`, `size`, `density` (a Fraction),
        `relative_density`, `guarantee`, `relative_edge_density` and `relative_triangle_density`. Relative means
        divided by the optimal set's. If a limit leaves the optimum unproved, `relative_density` is a lower bound,
        the other two are NaN, and `attrs["notes"]` says so.

    Raises:
        InputError: an argument cannot be used.
        LimitError: `batch` itself does not fit the time limit or the memory budget.

    >>> epsilon_sweep([(1, 2), (2, 3), (1, 3), (3, 4)], epsilons=[0.1])[["rounds", "size"]].values.tolist()
    [[2, 3]]

    References:
        [1] C. E. Tsourakakis, "A Novel Approach to Finding Near-Cliques: The Triangle-Densest Subgraph Problem",
            arXiv:1405.1477, 2014.
    """
    graph = as_graph(graph)
    question = Question.checked(graph, Motif.checked(k), include, exclude)
    epsilons = PAPERS_EPSILONS if epsilons is None else epsilons
    return sweep(graph, question, epsilons, time_limit=time_limit, memory_gb=memory_gb, progress=progress).table


def sweep(
    graph: Graph,
    question: Question,
    epsilons: Iterable[float | Fraction],
    *,
    time_limit: float | None = None,
    memory_gb: float | None = None,
    progress: Progress | None = None,
) -> Sweep:
    exact_epsilons = [checked_epsilon(each) for each in epsilons] if isinstance(epsilons, Iterable) else []
    if not exact_epsilons:
        raise InputError("A sweep needs a list of one or more values of ε (epsilon).")
    work = Work(time_limit, memory_gb, progress)
    runs = batch_results(graph, question, exact_epsilons, work)
    if limit := runs[0].stopped_by:
        raise LimitError(f"{limit.value} is too small for this sweep. Raise it, or choose a smaller k.")
    optimum = densest_subgraph(
        graph, **question.keywords(), time_limit=work.time_left, memory_gb=memory_gb, progress=progress
    )
    table = pd.DataFrame([_row(run, epsilon, optimum) for run, epsilon in zip(runs, exact_epsilons, strict=True)])
    unproved = "The optimum was not proved within the limits, so each relative score is only a lower bound."
    table.attrs["notes"] = list(optimum.notes) if optimum.optimal else [unproved]
    return Sweep(optimum, [judged_against(run, optimum) for run in runs], table)


def rounds_of(run: Result) -> tuple[Round, ...]:
    return run.trace.rounds if isinstance(run.trace, BatchTrace) else ()


def _row(run: Result, epsilon: Fraction, optimum: Result) -> dict[str, Any]:
    def relative(measure: str) -> float:
        return (
            getattr(run, measure) / getattr(optimum, measure) if optimum.optimal and getattr(optimum, measure) else nan
        )

    free = run.graph.num_vertices - len(run.include) - len(run.exclude)
    return {
        "epsilon": float(epsilon),
        "rounds": len(rounds_of(run)),
        # A round leaves less than 1/(1+ε) of the free vertices.
        "rounds_bound": int(log(max(free, 1)) / log1p(epsilon)) + 1,
        "size": run.size,
        "density": run.density,
        "relative_density": float(run.density / optimum.upper_bound) if optimum.upper_bound else nan,
        "guarantee": float(1 / (run.k * (1 + epsilon))),
        "relative_edge_density": relative("edge_density"),
        "relative_triangle_density": relative("triangle_density"),
    }
