"""Which picture an export takes: as SVG, or for the places of the vertices in a network file."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..figures.network_picture import all_together, result_picture
from ..figures.picture import Picture
from ..figures.placement import Points
from ..figures.svg import Drawing, to_svg
from ..figures.whole_picture import results_in_whole, whole_picture
from ..graph import Ints
from ..result import Result
from ..summaries.summary import Summary
from .look import Look

_MOST_GROUPS_DRAWN = 16
_UNITS_TO_A_RADIUS = 20  # Cytoscape's default vertex is 75 units wide and 35 high


class Placed(NamedTuple):
    xy: Points  # y points down
    colours: list[str]
    sizes: list[float]


def to_picture(subject: Result | Summary, look: Look) -> bytes:
    return to_svg(
        picture_of_list(subject, look) if isinstance(subject, Summary) else drawing_of(subject, look)
    ).encode()


def drawing_of(result: Result, look: Look) -> Drawing:
    return look.drawing or result_picture(result, colour_by=look.colour_by)


def picture_of_list(summary: Summary, look: Look) -> Picture:
    return look.drawing if isinstance(look.drawing, Picture) else whole_picture(summary, colour_by=look.colour_by)


def places_of_results(results: Sequence[Result], look: Look, rows: Ints, whole: bool) -> Placed:
    """From a picture that has every vertex in `rows`: the one on screen if it does."""
    picture = look.drawing if isinstance(look.drawing, Picture) else None
    if picture is None and not whole:
        several = results[:_MOST_GROUPS_DRAWN]
        picture = all_together(several) if len(several) > 1 else result_picture(results[0], colour_by=look.colour_by)
    if picture and (picture.is_whole or not whole) and np.isin(rows, picture.positions).all():
        return placed(picture, np.searchsorted(picture.positions, rows))
    if not whole:
        among = results[0].graph.subgraph(rows)
        results = [replace(each, graph=among, positions=np.searchsorted(rows, each.positions)) for each in results]
    return placed(results_in_whole({str(rank): each for rank, each in enumerate(results, 1)}, colour_by=look.colour_by))


def placed(picture: Picture, vertices: Ints | slice = slice(None)) -> Placed:
    xy, radii = (_UNITS_TO_A_RADIUS * part[vertices] for part in picture.layout)
    symbols, symbol_of, _ = picture.colouring
    colours = [symbols[number].colour for number in symbol_of[vertices].tolist()]
    if not picture.is_whole:  # a network's dots stand for less of its layout
        xy, radii = xy * ((picture.screen or picture.fitted()).stretch, 1), radii / 2
    return Placed(xy.round(1), colours, radii.round(1).tolist())
