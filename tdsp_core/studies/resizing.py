"""Smaller sets inside a result, and larger ones around it."""

from dataclasses import replace
from functools import partial

import numpy as np

from ..errors import LimitError
from ..graph import Ints
from ..quasi_cliques.tightest import tightest_subgraph
from ..result import HandPicked, Result, total_of
from ..work import OutOfTime, Progress, Work


def resized(
    result: Result,
    size: int | None,
    tightness: float | None,
    time_limit: float | None,
    progress: Progress | None = None,
) -> Result:
    """The tightest group of that size, or the largest that is so tight: among the members, or with their neighbours."""
    search = partial(tightest_subgraph, size=size, edge_density=tightness, time_limit=time_limit, progress=progress)
    if (size or 0) > result.size or (tightness or 1) < result.tightness:
        found = search(result.graph, around=result.vertices, exclude=result.exclude)
    else:
        found = search(result.subgraph, include=result.include)
    if found.vertices == result.vertices:
        return result
    aim = f"{size:,} members" if size else f"a tightness of {100 * (tightness or 0):g}%"
    origin = f"resized from {f'{result.noun} {result.rank}' if result.rank else 'the first answer'} to {aim}"
    picked = hand_picked(result, result.graph.locate(found.vertices), time_limit, progress)
    return replace(picked, method="resized", origin=origin) if found.size else found


def hand_picked(
    result: Result, positions: Ints, time_limit: float | None, progress: Progress | None = None
) -> HandPicked:
    """Another set, measured as an answer to the same question."""
    work = Work(time_limit, progress=progress)
    try:
        total = total_of(result.graph, result.motif, positions, work)
    except OutOfTime:
        problem = f"Counting this group's {result.motif.name()} takes longer than the time limit."
        raise LimitError(f"{problem} Raise it, or choose fewer vertices.") from None
    return HandPicked(
        graph=result.graph,
        question=replace(result.question, include=result.include, exclude=result.exclude),
        positions=np.sort(positions),
        total=total,
        upper_bound=result.upper_bound,
        seconds=work.seconds,
    )
