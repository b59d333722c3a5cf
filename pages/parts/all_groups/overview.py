"""The whole graph: its picture, what the search box found, a vertex's card, and the downloads."""

from dataclasses import replace
from typing import Any

import streamlit as st

from tdsp_core.exports import LIST_EXPORTS, Look, list_file_stem
from tdsp_core.figures.picture import Picture
from tdsp_core.figures.svg import Drawing
from tdsp_core.figures.whole_picture import whole_picture
from tdsp_core.summaries.summary import Summary
from tdsp_core.words import counted

from ..markdown import listed
from ..result_view.downloads import save_buttons
from ..result_view.vertex_card import card, select, selected
from ..state.running import run
from .opened import groups_of

_BY_TIGHT_GROUP = "(groups)"
COLOURS = {"": "community", _BY_TIGHT_GROUP: "tight group"}
_MOST_NAMES = 8


def search_box() -> None:
    look: dict[str, Any] = {"icon": ":material/search:", "label_visibility": "collapsed"}
    st.text_input("Find the groups of", key="find", placeholder="Find a name, or paste a list", **look)


def picture_of(found: Summary, colour: str) -> Picture:
    if found.lookup and len(found.lookup.positions) < 2:
        found = replace(found, sought="")  # one vertex is selected instead, which needs no new picture
    by_group = colour == _BY_TIGHT_GROUP
    return run(
        "Drawing the graph", whole_picture, found, colour_by=None if by_group else colour or None, by_group=by_group
    )


def follow_search(found: Summary) -> None:
    """One name opens its card. Of several, say where they are and which are missing."""
    graph, lookup, noun = found.graph, found.lookup, found.groups.noun
    if st.session_state.get("_sought", "") != found.sought:
        st.session_state["_sought"] = found.sought
        select(graph, lookup.positions[0] if lookup and len(lookup.positions) == 1 else -1)
    if not lookup:
        return
    parts = []
    if (count := len(lookup.positions)) > 1:
        where = counted(len(lookup.numbers), noun, "communities" if noun == "community" else None)
        held, given = count - len(lookup.ungrouped), count + len(lookup.unknown)
        parts.append(f"**{held:,} of your {given:,} names** are in {where}.")
        if lookup.ungrouped:
            parts.append(f"In no {noun}: {listed([graph.labels[at] for at in lookup.ungrouped], _MOST_NAMES)}.")
    if lookup.unknown:
        searched = "largest component" if graph.provenance.largest_component else "graph"
        parts.append(f"Not in the {searched}: {listed(lookup.unknown, _MOST_NAMES)}.")
    if lookup.unsearched:
        parts.append(f"{lookup.unsearched:,} more names match. Type more of the name.")
    if parts:
        st.markdown(" ".join(parts))


def vertex_card(found: Summary) -> None:
    graph = found.graph
    if (position := selected(graph)) is not None:
        with card(graph, position, f":gray-badge[{counted(int(graph.degrees[position]), 'edge')}]"):
            groups_of(found, position)


def download_menu(found: Summary, picture: Drawing) -> None:
    menu = st.popover("Download", icon=":material/download:", key="download-all", on_change="rerun")
    with menu, st.container(gap="xsmall", width=320):
        stem = list_file_stem(found.groups)
        save_buttons(LIST_EXPORTS, lambda kind: stem + LIST_EXPORTS[kind].suffix, found, picture, Look())
