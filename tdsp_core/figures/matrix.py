"""A whole group as its adjacency matrix, in plain data."""

from collections import Counter
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..graph import Floats, Graph, Ints
from ..result import Result
from .colouring import colouring, group_numbers, named_parts
from .legend import ColourBar, Legend, Symbol, shortened
from .network_picture import marked_name_of
from .scales import WIDE_FOR_WEIGHTS, Scale
from .scene import MOST_VERTICES
from .seriation import by_likeness
from .theme import ACCENT, GROUP, MUTED, NEGATIVE, SLATE, translucent

MOST_BANDS = 500  # along a side; a screen has hardly more pixels for them
_MOST_NAMES_IN_A_BAND = 3
_LEAST_EDGES_OF_A_HAIRBALL = 1_500
_STEPS, _PALEST = 24, 0.28
_NO_WEIGHT = translucent(ACCENT, 0.5)
# The shades, which index `Matrix.colours`. The last two each start a run of `_STEPS`.
EMPTY, _MISSING, _POSITIVE, _NEGATIVE = 0, 1, 2, 2 + _STEPS
_Cells = tuple[NDArray[np.uint8], Floats | None, Legend]  # as `Matrix` has them


@dataclass(frozen=True, eq=False)
class Axis:
    """The rows or the columns. A *band* is one of them: a member, or in a very large group `pool` members."""

    title: str  # the side's name in a two-mode graph
    positions: Ints  # of all its members in the graph, in order
    pool: int
    names: list[str]  # one a band
    colours: list[str]  # one a band, for the margin; none if they would tell nothing
    marked: list[int]  # the bands that hold a required vertex


@dataclass(frozen=True, eq=False)
class Matrix:
    rows: Axis
    columns: Axis  # `rows` itself, unless the graph has two sides
    shades: NDArray[np.uint8]  # one a cell
    colours: list[str]  # one a shade
    values: Floats | None  # one a cell: the share of its pairs that are linked if `pooled`, or else the weight
    legend: Legend
    note: str

    @property
    def pooled(self) -> bool:
        return self.rows.pool * self.columns.pool > 1


def suits_a_matrix(result: Result) -> bool:
    """Whether the group's network picture would be clipped, or a hairball."""
    return result.size > MOST_VERTICES or result.num_edges > _LEAST_EDGES_OF_A_HAIRBALL


def result_matrix(
    result: Result,
    *,
    colour_by: str | None = None,
    marked_name: str | None = None,
    colour: str = GROUP,
    marked: ArrayLike | None = None,
) -> Matrix:
    """Every member and every edge. Members with the same neighbours stand together, so a near-clique is a block.

    The margin shows the parts, or the attribute `colour_by`.
    """
    graph, group, parts = result.graph, result.subgraph, named_parts(result)
    coloured = colouring(replace(graph, sides=None), result.positions, parts, colour_by)
    margin, legend = _without_shapes(coloured.each(), coloured.legend) if colour_by or len(parts) > 1 else ([], [])
    is_marked = np.isin(result.positions, graph.locate(result.include) if marked is None else marked)
    part_of = group_numbers(result.positions, list(parts.values()))
    orders = [order[np.argsort(part_of[order], kind="stable")] for order in by_likeness(group)]

    def axis(order: Ints, title: str) -> Axis:
        pool = max(-(-len(order) // MOST_BANDS), 1)
        bands = [order[first : first + pool].tolist() for first in range(0, len(order), pool)]
        colours = [Counter(margin[i] for i in band).most_common(1)[0][0] for band in bands] if margin else []
        required = np.unique(np.flatnonzero(is_marked[order]) // pool).tolist()
        return Axis(title, result.positions[order], pool, [_names(group, band) for band in bands], colours, required)

    if graph.sides is None:
        rows = columns = axis(orders[0], "")
    else:
        rows, columns = map(axis, orders, map(shortened, graph.side_names))
    colour = colour if colour_by is None else SLATE  # or the cells would seem to have a value of the attribute
    shades, values, key = _cells(group, result.positions, rows, columns, colour)
    if is_marked.any():
        legend.append(Symbol(marked_name or marked_name_of(result), MUTED, "diamond"))
    colours = [translucent(MUTED, 0.1), _NO_WEIGHT, *_ramp(colour), *_ramp(NEGATIVE)]
    return Matrix(rows, columns, shades, colours, values, [*key, *legend], _note(rows, columns))


def _without_shapes(symbols: list[Symbol], legend: Legend) -> tuple[list[str], Legend]:
    """A margin has only colours, so the kinds that a network tells apart by squares are paler here."""

    def colour(symbol: Symbol) -> str:
        return translucent(symbol.colour, 0.45) if symbol.shape == "square" else symbol.colour

    entries: Legend = [
        replace(entry, colour=colour(entry), shape="square") if isinstance(entry, Symbol) else entry for entry in legend
    ]
    return list(map(colour, symbols)), [replace(entry, heading=entry.heading or "Margin") for entry in entries]


def _names(group: Graph, band: list[int]) -> str:
    if len(band) == 1:
        return group.labels[band[0]]
    more = len(band) - _MOST_NAMES_IN_A_BAND
    named = ", ".join(shortened(group.labels[i]) for i in band[:_MOST_NAMES_IN_A_BAND])
    return f"{named} and {more:,} more" if more > 0 else named


def _cells(group: Graph, members: Ints, rows: Axis, columns: Axis, colour: str) -> _Cells:
    band_of = np.zeros(group.num_vertices, dtype=np.int64)
    for axis in (rows, columns):
        band_of[np.searchsorted(members, axis.positions)] = np.arange(len(axis.positions)) // axis.pool
    tails = np.repeat(np.arange(group.num_vertices), group.degrees)
    arcs = slice(None) if group.sides is None else ~group.sides[tails]
    shape = len(rows.names), len(columns.names)
    cell_of_arc = band_of[tails[arcs]] * shape[1] + band_of[group.indices[arcs]]
    links = np.bincount(cell_of_arc, minlength=shape[0] * shape[1]).reshape(shape)
    if rows.pool * columns.pool > 1:
        return _by_share(links, rows, columns, colour)
    linked, weights = links > 0, None
    if group.weights is not None:
        weights = np.zeros(shape)
        weights.flat[cell_of_arc] = np.where(np.isfinite(group.weights), group.weights, np.nan)[arcs]
        if len(np.unique(weights[linked])) > 1:  # or shading would tell nothing
            return _by_weight(weights, linked, colour)
    if rows is columns:
        np.fill_diagonal(linked, True)  # so that a clique is a solid block
    return (linked * (_POSITIVE + _STEPS - 1)).astype(np.uint8), weights, [Symbol("Linked", colour, "square")]


def _by_share(links: Ints, rows: Axis, columns: Axis, colour: str) -> _Cells:
    heights, widths = (np.bincount(np.arange(len(axis.positions)) // axis.pool) for axis in (rows, columns))
    pairs = np.outer(heights, widths) - (np.diag(heights) if rows is columns else 0)
    shares = links / np.maximum(pairs, 1)
    top = next(top for top in (0.01, 0.04, 0.2, 0.4, 1.0) if top >= shares.max(initial=0))
    # By the square root, or the sparse parts of a large group would look empty.
    shades = np.where(shares > 0, _POSITIVE + _step(np.sqrt(shares / top)), EMPTY).astype(np.uint8)
    ticks = ((0.0, "> 0"), (0.5, f"{25 * top:.3g}%"), (1.0, f"{100 * top:.3g}%"))
    return shades, shares, [ColourBar("Pairs linked", tuple(_ramp(colour)), ticks)]


def _by_weight(weights: Floats, linked: NDArray[np.bool_], colour: str) -> _Cells:
    known = linked & ~np.isnan(weights)
    some = weights[known]
    scale = Scale.spanning(np.abs(some), WIDE_FOR_WEIGHTS)
    shades = (linked * _MISSING).astype(np.uint8)
    shades[known] = np.where(some < 0, _NEGATIVE, _POSITIVE) + _step(scale.shares(np.abs(some)))
    legend: Legend = []
    if (some >= 0).any():
        legend.append(ColourBar(scale.heading("Edge weight"), tuple(_ramp(colour)), scale.ticks()))
    if (some < 0).any():
        ticks = tuple(
            (share, text if text == "0" else f"−{text}".replace("−≤ ", "≥ −")) for share, text in scale.ticks()
        )
        legend.append(ColourBar(scale.heading("Negative weight"), tuple(_ramp(NEGATIVE)), ticks))
    if len(some) < linked.sum():
        legend.append(Symbol("missing", _NO_WEIGHT, "square", legend[0].heading))
    return shades, weights, legend


def _step(shares: Floats) -> Ints:
    return (shares * (_STEPS - 1)).round().astype(np.int64)


def _ramp(colour: str) -> list[str]:
    """Translucent, so that it runs from the background to the colour, on a light page and on a dark one."""
    return [translucent(colour, alpha) for alpha in np.linspace(_PALEST, 1, _STEPS).tolist()]


def _note(rows: Axis, columns: Axis) -> str:
    if rows is columns:
        note = f"All {len(rows.positions):,} members, in the same order down and across."
    else:
        note = f"All members. Rows: {rows.title} ({len(rows.positions):,}). "
        note += f"Columns: {columns.title} ({len(columns.positions):,})."
    if rows.pool * columns.pool > 1:
        note += f" A cell pools {rows.pool:,} × {columns.pool:,} pairs"
        note += ", and the margin has their commonest colour." if rows.colours else "."
    return note
