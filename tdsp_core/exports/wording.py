"""What an export says of a result, in words that are true for every kind of result."""

from typing import NamedTuple

import numpy as np

from ..result import Result
from ..words import number, percent


class Measure(NamedTuple):
    name: str
    value: str
    meaning: str


def sentences(result: Result) -> list[str]:
    """What the group holds, how good that is, and whether it hangs together."""
    motif, parts = result.motif, len(result.part_positions)
    said = [f"The {result.noun} holds {motif.counted(result.num_cliques)}"]
    if motif.weighted:
        said[0] += f", with a weight of {float(result.total):,.15g} in all"
        if motif.k > 2:
            said[0] += " (each weighs as much as its lightest edge)"
    if result.maximises_score:
        said[0] += f", so its score ({motif.quantity} ÷ vertices) is {result.density}"
        if not result.optimal:
            said.append(f"No group that answers the same question scores above {result.upper_bound}")
    if parts > 1:
        said.append(f"It falls into {parts:,} parts that none of its {motif.name()} connect")
    return [f"{sentence}." for sentence in said]


def measures(result: Result) -> tuple[list[Measure], list[Measure]]:
    """The few that lead, and the rest. A two-mode graph has no triangles to measure."""
    sides = result.graph.sides
    size = Measure("Vertices", f"{result.size:,}", f"{percent(result.vertex_share)} of the graph")
    if sides is not None:
        counts = np.bincount(sides[result.positions], minlength=2).tolist()
        by_side = (f"{name}: {count:,}" for name, count in zip(result.graph.side_names, counts, strict=True))
        size = size._replace(meaning=" · ".join(by_side))
    pairs = "of the pairs" if sides is None else "of the pairs across the sides"
    leading = [
        size,
        Measure("Edges", f"{result.num_edges:,}", f"of {result.possible_edges:,} possible"),
        Measure("Tightness", percent(result.tightness), f"{pairs} are linked"),
    ]
    if result.maximises_score:
        leading.append(Measure("Score", number(result.density), f"{result.motif.quantity} ÷ vertices"))
    leading += [Measure(name, percent(share), meaning) for name, (share, meaning) in result.own_shares.items()]
    rest = [Measure("Average degree", number(result.average_degree), "neighbours in the group")]
    if sides is None:
        rest += [
            Measure("Triangles per vertex", number(result.triangles_per_vertex), "that the average member is in"),
            Measure("Triangle density", percent(result.triangle_density), "of the triples are triangles"),
        ]
    return leading, rest
