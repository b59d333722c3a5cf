"""A picture or a matrix as the viewer in web/ takes it, in the app, the report and a notebook."""

import json
import zlib
from base64 import b64encode
from dataclasses import asdict
from pathlib import Path
from typing import Any

import numpy as np

from .labels import as_digits
from .matrix import Matrix
from .pens import OPACITIES
from .picture import Picture
from .svg import Drawing, cells
from .svg.caption import caption_html
from .svg.elements import document

WEB = Path(__file__).parent / "web"
SCRIPTS = [WEB / name for name in ("labels.js", "gestures.js", "painting.js", "view.js", "dots.js")]
STYLE, FRAME = WEB / "drawing.css", WEB / "frame.html"
_SIDE_OF_A_MATRIX = 300  # pixels. Small cells keep their names legible in a small frame, and a large one magnifies them


def viewer_data(drawing: Drawing) -> dict[str, Any]:
    """The bulk is compressed, which also keeps names from being read as HTML."""
    bulk = _matrix(drawing) if isinstance(drawing, Matrix) else _picture(drawing)
    text = json.dumps(bulk, separators=(",", ":"), default=np.ndarray.tolist)
    return {
        "kind": "matrix" if isinstance(drawing, Matrix) else "whole" if drawing.is_whole else "network",
        "layout": bulk["layout"],
        "bulk": b64encode(zlib.compress(text.encode(), 1)).decode(),
        "caption": caption_html(drawing.legend, drawing.note),
    }


def viewer_html(picture: Picture) -> str:
    """A whole graph's viewer on a page of its own, with no network. A script after it can use `view` and `data`."""
    style, alone, frame, *scripts = (file.read_text("utf-8") for file in (STYLE, WEB / "alone.css", FRAME, *SCRIPTS))
    data = json.dumps(viewer_data(picture)).replace("<", "\\u003c")
    start = (
        f'const data = {data}, view = new DotsView(document.querySelector(".drawing")); view.show(data, () => {{}});'
    )
    return f"<style>{style}{alone}</style>{frame}<script>{''.join(scripts)}{start}</script>"


def _picture(picture: Picture) -> dict[str, Any]:
    """Vertices are numbered as in `drawn`."""
    drawn, (xy, radii) = picture.drawn, picture.layout
    number = np.full(picture.graph.num_vertices, -1)
    number[drawn] = np.arange(len(drawn))
    names = [picture.graph.labels[position] for position in drawn.tolist()]
    bulk = {
        "layout": zlib.crc32(xy.tobytes() + ascii(names).encode()),
        "extent": picture.layout.extent,
        **picture.framing._asdict(),
        "positions": picture.positions[drawn],
        "x": xy[drawn, 0].round(2),
        "y": xy[drawn, 1].round(2),
        "radii": radii[drawn].round(2),
        "names": names,
        "captions": picture.names.captions if picture.names.captions != names else None,
        "symbols": [asdict(symbol) for symbol in picture.colouring.symbols],
        "symbolOf": picture.colouring.symbol_of[drawn],
        "pens": [pen._asdict() | {"edges": number[pen.edges].ravel()} for pen in picture.pens],
        "opacities": OPACITIES,
        "regions": [
            each._asdict()
            | {
                "first_scale": None,
                "members": number[each.members],
                "size": len(each.members),
                "outline": each.outline.round(1).ravel(),
            }
            for each in picture.regions
        ],
        "scales": picture.names.scales,
        "sides": list(map(as_digits, picture.names.sides)),
        "faint": picture.names.faint,
        "marked": number[picture.marked],
    }
    if picture.is_whole:
        return bulk
    from .network import network_data  # pyvis is slow to import

    return bulk | {"network": network_data(picture)}


def _matrix(matrix: Matrix) -> dict[str, Any]:
    elements, width, height = cells.drawn(matrix, _SIDE_OF_A_MATRIX)
    values = matrix.values
    return {
        "layout": zlib.crc32(matrix.rows.positions.tobytes()),
        "extent": (width, height),
        "svg": document(elements, width, height),
        "axes": [vars(matrix.columns), vars(matrix.rows)],
        "shades": matrix.shades,
        "values": None if values is None else np.where(np.isnan(values), np.array(None), values),
        "pooled": matrix.pooled,
    }
