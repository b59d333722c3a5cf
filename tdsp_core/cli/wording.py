"""Results as lines of text."""

from collections import Counter
from collections.abc import Iterable
from fractions import Fraction

from ..exports import wording
from ..graph import Ints
from ..result import Result
from ..solvers.methods import method_title
from ..words import counted
from . import terminal


def heading(name: str, num_vertices: int, num_edges: int) -> str:
    return f"{name or 'The graph'}: {counted(num_vertices, 'vertex')}, {counted(num_edges, 'edge')}"


def exact_and_decimal(value: Fraction) -> str:
    return f"{value.numerator:,}" if value.denominator == 1 else f"{value} (about {float(value):,.3f})"


def indented(lines: Iterable[str]) -> list[str]:
    return [f"  {line}" for line in lines]


def measures(result: Result) -> list[tuple[str, str]]:
    leading, rest = wording.measures(result)
    return [(each.name, each.value) for each in [*leading, *rest] if each.name not in ("Vertices", "Score")]


def described(result: Result) -> list[str]:
    """The verdict, the measures and the members."""
    if not result.size and result.collected:
        return [f"No group. {terminal.with_flags(' '.join(result.notes))}"]
    rows = [(f"Score ({result.motif.quantity} ÷ vertices)", exact_and_decimal(result.density))]
    if result.maximises_score and not result.optimal:
        rows.append(("No group scores above", exact_and_decimal(result.upper_bound)))
    epsilon = f", ε = {result.epsilon}" if result.epsilon else ""
    rows += [*measures(result), ("Method", f"{method_title(result.method)}{epsilon}, {result.seconds:.2f} s")]
    title = f"{f'Group {result.rank}' if result.rank else 'Group'}: {counted(result.size, 'vertex')}"
    doubt = terminal.doubt(result.graph.report.doubts)
    notes = map(terminal.with_flags, result.notes)
    lines = [f"{title}, {result.verdict}{result.scope}{doubt}", *indented([*terminal.aligned(rows), *notes])]
    return lines + (_members(result) if result.collected else [])


def _members(result: Result) -> list[str]:
    graph, parts = result.graph, result.part_positions
    uses = Counter(graph.labels)
    roles = dict.fromkeys(result.include, " (required)") | dict.fromkeys(result.question.around, " (host)")

    def names(positions: Ints) -> list[str]:
        labelled = ((graph.labels[position], graph.ids[position]) for position in positions.tolist())
        return [
            (f"{label} (id {vertex})" if uses[label] > 1 else label) + roles.get(vertex, "")
            for label, vertex in labelled
        ]

    def by_side(part: Ints) -> list[str]:
        if graph.sides is None:
            return terminal.listing(names(part))
        sides = [(name, part[graph.sides[part] == side]) for side, name in enumerate(graph.side_names)]
        return [
            line
            for name, members in sides
            if len(members)
            for line in [f"{name} ({len(members):,})", *indented(terminal.listing(names(members)))]
        ]

    lines = []
    for number, part in enumerate(parts, 1):
        title = f"Part {number} of {len(parts):,}: {counted(len(part), 'vertex')}"
        lines += ["", title if len(parts) > 1 else "Members", *indented(by_side(part))]
    return lines
