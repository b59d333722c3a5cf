"""The one view of a result, for every page that shows one."""

from collections.abc import Callable
from itertools import compress
from typing import Any, NamedTuple

import streamlit as st

from tdsp_core.exports import Look
from tdsp_core.figures.matrix import result_matrix, suits_a_matrix
from tdsp_core.figures.network_picture import result_picture, with_missing_pairs
from tdsp_core.figures.picture import Picture
from tdsp_core.figures.svg import Drawing
from tdsp_core.figures.whole_picture import results_in_whole
from tdsp_core.result import Result
from tdsp_core.summaries.makeup import attribute_names
from tdsp_core.summaries.members import missing_pairs

from ..controls import choose_colour, switch, vertex_search
from ..pictures import show_picture
from ..state.address import linked
from ..state.running import run
from ..steering import Role, holders
from . import tabs
from .downloads import downloads
from .summary import explain_empty, summary
from .tightness import adjusted, tighter_or_looser
from .vertex_card import select, select_clicked, selected, vertex_card

_VIEWS = {"group": "Alone", "surroundings": "In context", "whole": "Whole graph", "matrix": "Matrix"}
_MISSING_PAIRS_DRAWN = 15


class Listing(NamedTuple):
    """What All groups knows of a group that it opens."""

    name: str = ""
    sought: tuple[int, ...] = ()  # positions of the pasted names
    marks: tuple[tuple[int, ...], str] | None = None  # positions to mark, and what they are
    terms_tab: Callable[[], object] | None = None
    its_groups: Callable[[int], object] | None = None  # lists a vertex's groups in its card
    offers: Callable[[], object] | None = None  # controls beside the measures


def result_view(
    result: Result,
    *,
    hosting: bool = False,
    can_require: bool = True,
    can_leave_out: bool = True,
    listing: Listing | None = None,
) -> Result:
    """The measures, the picture, and the tools for working with a result of any kind.

    With `hosting`, a card adds to the hosts. Returns the group on screen, which is another if the visitor asked for
    a tighter one.
    """
    if not result.size:
        explain_empty(result)
        return result
    roles = list(compress([Role.HOST if hosting else Role.REQUIRED, Role.LEFT_OUT], [can_require, can_leave_out]))
    graph, listing = result.graph, listing or Listing()
    with st.container(gap="xsmall", key="result"):
        with st.container(border=True, gap=None, key="summary"):
            shown = adjusted(result)
            summary(shown, result, can_leave_out, listing.offers)
        view, colour_by = _picture_controls(shown)
        left, right = st.container(key="workbench").columns([11, 9])
    with left.container(gap="xsmall"):
        key = view if view in ("whole", "matrix") else "network"  # a picture keeps to one kind
        select_clicked(graph, f"result-{key}")
        with st.container(gap=None):
            drawing = _drawing(shown, view, colour_by, listing, hosting)
        # A listed group was just seen from afar.
        focus = shown.positions.tolist() if view == "whole" and listing.name else []
        is_saving = st.session_state.get("result-tab") == "Download"
        drawing = show_picture(drawing, f"result-{key}", selected=selected(graph), focus=focus, saving=is_saving)
    with right:
        with st.container():
            vertex_card(shown, roles, listing.its_groups)
        fillers = {
            "Terms": listing.terms_tab,
            "Members": lambda: tabs.members(shown),
            "Make-up": (lambda: tabs.make_up(shown, colour_by)) if attribute_names(graph) else None,
            "Tighter or looser": lambda: tighter_or_looser(result, shown),
            "Missing pairs": lambda: tabs.missing(shown),
            "Download": lambda: downloads(shown, drawing, Look(colour_by, name=listing.name, sought=listing.sought)),
        }
        offered = {title: fill for title, fill in fillers.items() if fill}
        places = st.tabs(list(offered), key="result-tab", on_change="rerun")
    for place, fill in zip(places, offered.values(), strict=True):
        if place.open:
            with place:
                fill()
    return shown


def _picture_controls(result: Result) -> tuple[str, str | None]:
    graph = result.graph
    usual = "group"
    if suits_a_matrix(result):
        usual = "whole" if result.noun == "community" else "matrix"  # a community's matrix is nearly empty
    view = linked("view", usual, _VIEWS, scope=usual)
    with st.container(horizontal=True, gap="xsmall", key="views"):
        switch("View", "view", _VIEWS)
        colour_by = choose_colour(graph, {"": "the group"})
        vertex_search(graph, "Find a vertex", "result-find", lambda position: select(graph, position), show_label=False)
    return view, colour_by or None


def _drawing(result: Result, view: str, colour_by: str | None, listing: Listing, hosting: bool) -> Drawing:
    look: dict[str, Any] = {"colour_by": colour_by, "marked_name": "Hosts" if hosting else None}
    if listing.marks:
        look["marked"], look["marked_name"] = listing.marks
    if view == "whole":
        return run("Drawing the graph", results_in_whole, {listing.name or "The group": result}, **look)
    if view == "matrix":
        return run("Drawing", result_matrix, result, **look)
    tab = st.session_state.get("result-tab")
    look |= {"surroundings": view == "surroundings", "with_missing": tab == "Missing pairs"}
    picture, position = run("Drawing", _picture, result, **look), selected(result.graph)
    # The vertex whose card is open is drawn too, unless it has just been left out.
    if position in (None, *holders(result.graph, Role.LEFT_OUT), *picture.positions.tolist()):
        return picture
    return run("Drawing", _picture, result, **look, also=[position])


def _picture(result: Result, with_missing: bool, **look: Any) -> Picture:
    picture = result_picture(result, **look)
    return with_missing_pairs(picture, missing_pairs(result, _MISSING_PAIRS_DRAWN).pairs) if with_missing else picture
