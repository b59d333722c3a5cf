"""An adjacency matrix in SVG. It is as large as its names need, up to a size that still fits a page."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..labels import FONT_SIZE, text_width
from ..legend import shortened
from ..matrix import EMPTY, Axis, Matrix
from ..theme import MUTED
from .elements import box, marker, paint, text

_MOST_NAMED, _LARGEST_CELL = 80, 28
_MARGIN, _STRIP, _MARK = 16, 10, 12


class _Fit(NamedTuple):
    """An axis in pixels."""

    cell: int
    names: list[str]  # none if they have no room
    beside: int  # the room that its strip of colours and its marks take
    depth: int  # and with the names and the title


def drawn(matrix: Matrix, side: int = 600) -> tuple[list[str], int, int]:
    """The elements, and the width and height that they take. The cells aim to fill a square of this `side`."""
    rows, columns = _fit(matrix.rows, side), _fit(matrix.columns, side)
    across, down = columns.cell * len(matrix.columns.names), rows.cell * len(matrix.rows.names)
    width = max(rows.depth + across + 2 * _MARGIN, side * 3 // 4)
    left, top = (width - across + rows.depth) // 2, _MARGIN + columns.depth
    elements = [f'<g transform="translate({left} {top})">', box(0, 0, across, down, matrix.colours[EMPTY])]
    elements += [f'<g id="cells" transform="scale({columns.cell} {rows.cell})" shape-rendering="crispEdges">']
    elements += [*_runs(matrix), '</g>\n<g id="rows">', *_margin(matrix.rows, rows, turned=False)]
    elements += ['</g>\n<g id="columns" transform="rotate(-90)">', *_margin(matrix.columns, columns, turned=True)]
    return [*elements, "</g>\n</g>"], width, top + down + 8


def _fit(axis: Axis, side: int) -> _Fit:
    """Cells are whole pixels, or a screen would draw some rows thicker than others."""
    count = max(len(axis.names), 1)
    named = count <= _MOST_NAMED and axis.pool == 1
    cell = min(max(round(side / count), FONT_SIZE + 1 if named else 1), _LARGEST_CELL)
    names = list(map(shortened, axis.names)) if named else []
    beside = 4 + _STRIP * bool(axis.colours) + _MARK * bool(axis.marked)
    return _Fit(cell, names, beside, round(beside + max(map(text_width, names), default=0) + 22 * bool(axis.title)))


def _runs(matrix: Matrix) -> Iterator[str]:
    """One path a shade, with one box for each run of it along a row."""
    steps = np.diff(matrix.shades.astype(np.int16), prepend=-1, append=-1)
    rows, columns = np.nonzero(steps)
    within = np.flatnonzero(rows[:-1] == rows[1:])
    runs = np.column_stack([columns[within], rows[within], np.diff(columns)[within]])
    shades = matrix.shades[runs[:, 1], runs[:, 0]]
    for shade in np.setdiff1d(shades, [EMPTY]).tolist():
        path = "".join(f"M{x} {y}h{length}v1H{x}z" for x, y, length in runs[shades == shade].tolist())
        yield f'<path {paint("fill", matrix.colours[shade])} d="{path}"/>'


def _margin(axis: Axis, fit: _Fit, turned: bool) -> Iterator[str]:
    """To the left of the rows. The columns' margin is drawn to the right, and then turned to the top."""
    way = 1 if turned else -1
    yield '<g shape-rendering="crispEdges">'
    for band, colour in enumerate(axis.colours):
        yield box(2 if turned else -_STRIP, band * fit.cell, _STRIP - 2, fit.cell, colour)
    yield "</g>"
    for band in axis.marked:
        yield marker("diamond", way * (fit.beside - 8), (band + 0.5) * fit.cell, 5, MUTED)
    for band, name in enumerate(fit.names):
        yield text(name, way * fit.beside, (band + 0.5) * fit.cell, anchor="start" if turned else "end")
    if axis.title:
        place = f"translate({way * (fit.depth - 8)} {len(axis.names) * fit.cell / 2}) rotate({way * 90})"
        yield text(axis.title, 0, 0, anchor="middle", more=f' font-weight="bold" transform="{place}"')
