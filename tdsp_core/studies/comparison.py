"""The groups that different k and different methods find in one graph."""

from dataclasses import replace

from ..densest import densest_subgraph
from ..graph import Graph
from ..question import Question
from ..result import Result
from ..work import Progress, Work

# The rows of the paper's Table 2, each a k and a method.
TABLE_2_ROWS = {"DS": (2, "exact"), "½-DS": (2, "peel"), "TDS": (3, "exact"), "⅓-TDS": (3, "peel")}


def group_name(k: int) -> str:
    return {2: "DS", 3: "TDS"}.get(k, f"k = {k}")


def judged_against(approximate: Result, exact: Result) -> Result:
    """The approximation with the tighter bound that the exact answer to the same question gives."""
    if approximate.upper_bound <= exact.upper_bound:
        return approximate  # with the measures that it has worked out
    return replace(approximate, upper_bound=exact.upper_bound)


def groups_by_k(
    graph: Graph, question: Question, largest_k: int, time_limit: float | None = None, progress: Progress | None = None
) -> list[Result]:
    """The best group for k = 2, 3, ..., ending before a k with no clique, or with one that a limit cut short."""
    work, groups = Work(time_limit), []
    for k in range(2, largest_k + 1):
        asked = replace(question, motif=replace(question.motif, k=k))
        found = densest_subgraph(graph, **asked.keywords(), time_limit=work.time_left, progress=progress)
        if found.num_cliques:
            groups.append(found)
        if found.stopped_early or not found.num_cliques:
            break
    return groups
