"""Putting networks, matrices and charts on a page."""

import json
import time
from base64 import b64encode
from dataclasses import replace
from functools import cache
from typing import TYPE_CHECKING, Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
import streamlit as st
from numpy.typing import ArrayLike
from streamlit import runtime

from tdsp_core.figures import viewer
from tdsp_core.figures.picture import Camera, Picture
from tdsp_core.figures.svg import Drawing, to_svg
from tdsp_core.figures.thumbnail import Thumbnail

from .assets import WEB, component

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

_SECONDS_TO_SAVE = 15
_SCRIPTS = [*viewer.SCRIPTS, WEB / "network.js", WEB / "matrix.js", WEB / "png.js", WEB / "picture_mount.js"]
_viewer = component("picture", _SCRIPTS, [viewer.STYLE, WEB / "matrix.css"], viewer.FRAME)


class Click(NamedTuple):
    kind: str  # "vertex", "group", "community", "densest" or "nothing"
    number: int  # a vertex's position, or a rank


_data_of: WeakKeyDictionary[Drawing, dict[str, Any]] = WeakKeyDictionary()


def show_picture(
    drawing: Drawing,
    key: str,
    height: int | None = None,
    selected: int | None = None,
    focus: ArrayLike = (),
    saving: bool | None = None,
) -> Drawing:
    """With no height, it takes what the window has room for. A whole graph flies to the positions in `focus`.

    One key must keep to one kind: a network, a whole graph or a matrix. For the picture that can be saved, `saving`
    says if its menu is open. The browser then reports each drag and zoom, and the drawing is returned as it is there.
    """
    if drawing not in _data_of:
        _data_of[drawing] = viewer.viewer_data(drawing)
    screen = st.session_state.get(key, {}).get("screen")
    data = _data_of[drawing] | {"key": key, "height": height, "selected": selected, "focus": np.asarray(focus).tolist()}
    told, wish = json.loads(screen or "{}"), st.session_state.get("_png", {})
    wants_png = saving is not None and wish and time.time() < wish["pressed"] + _SECONDS_TO_SAVE
    if isinstance(drawing, Picture):
        data |= {"saving": bool(saving or wants_png), "screen": screen}
        data["library"] = "" if drawing.is_whole else _library_address()
        drawing = _as_told(drawing, told) if told.pop("layout", None) == data["layout"] else drawing
    if wants_png:
        data["png"] = wish | {"svg": to_svg(drawing)}
    # Given anything but bytes, Streamlit would encode the drawing twice in every run of every visitor.
    _viewer(key=key, data=json.dumps(data).encode(), on_clicked_change=lambda: None, on_screen_change=lambda: None)
    return drawing


def ask_for_png(name: str) -> None:
    """The wish stands for a while, since a zoom may start another run meanwhile. The browser grants it once."""
    st.session_state["_png"] = {"name": name, "pressed": time.time()}


def last_click(key: str) -> Click | None:
    """The click in that picture which started this run."""
    clicked = st.session_state.get(key, {}).get("clicked")
    return Click(**clicked) if clicked else None


def show_preview(preview: Thumbnail, height: int = 120) -> None:
    st.image(f"data:image/svg+xml;base64,{b64encode(preview.svg.encode()).decode()}", width=height * 4 // 3)


def show_chart(figure: "Figure", key: str | None = None, **options: Any) -> Any:
    config = {"displaylogo": False, "modeBarButtons": [["toImage", "resetScale2d"]]}
    return st.plotly_chart(figure, key=key, **{"config": config, **options})


def _as_told(picture: Picture, told: dict[str, Any]) -> Picture:
    if not picture.is_whole:
        layout = picture.layout._replace(xy=np.column_stack([told.pop("xs"), told.pop("ys")]))
        names = picture.names._replace(scales=np.zeros(1), sides=np.array([told.pop("sides")]))
        picture = replace(picture, layout=layout, names=names)
    return replace(picture, screen=Camera(**told))


def _library_address() -> str:
    """Where this server offers vis-network, so that the browser fetches it once and not with every picture."""
    if not runtime.exists():
        return ""
    return runtime.get_instance().media_file_mgr.add(_library(), "text/javascript", "vis-network")


@cache
def _library() -> bytes:
    from tdsp_core.figures.network import vis_script

    return vis_script().encode()
