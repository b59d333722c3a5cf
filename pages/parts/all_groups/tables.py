"""The table beside the picture: the tight groups, the communities, or the vertices that bridge those."""

from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

from tdsp_core.groups.settings import Settings
from tdsp_core.summaries.bridges import bridge_table
from tdsp_core.summaries.summary import Summary
from tdsp_core.words import percent

from ..controls import pick_a_row, switch
from ..markdown import escape
from ..result_view.vertex_card import select, selected
from ..state.fingerprint import fingerprint
from ..state.running import run
from .opened import CAME_FROM, open_group

LISTS = {"group": "Tight groups", "community": "Communities", "bridge": "Bridges"}
_ROWS_IN_VIEW, _ROWS_ABOVE_A_CARD = 13, 6
_SHARES = ("tightness", "separation")
_FORMATS = dict.fromkeys(_SHARES, "%d%%") | {"q": "%.2g", "hits_q": "%.2g", "mean": "%.3g", "mean_weight": "%.3g"}
# The table is narrow. So what the visitor has asked for follows the name, under a short title.
_IN_FRONT = {"rank": 40, "name": 150, "mean": 68, "hits": 80, "hits_q": 80}  # with their widths
_SHORT_TITLES = {"rank": "#", "mean": "Mean", "hits_q": "Their q"}


def show_table(listed: Summary) -> list[int]:
    """Returns the members of the group whose row the visitor has chosen."""
    if switch("List", "list", LISTS) == "bridge":
        _bridges(listed)
    elif listed.groups:
        return _groups(listed)
    else:
        _what_to_try(listed)
    return []


def _groups(listed: Summary) -> list[int]:
    """The arrow keys only move the choice, so that the table keeps the focus."""
    graph, noun, lookup = listed.graph, listed.groups.noun, listed.lookup
    table = listed.ranked.head(len(lookup.numbers)) if lookup and len(lookup.numbers) else listed.table
    if lookup and len(lookup.positions) < 2:
        table = table.drop(columns=["hits", "hit_names"])
    table = table.assign(**{share: table[share].map(_whole_percent) for share in _SHARES})
    order = [*_IN_FRONT, *table.columns.drop("hit_names", errors="ignore"), "hit_names"]
    table = table[[name for name in dict.fromkeys(order) if name in table]]
    key, position = f"groups-{fingerprint(listed)}", selected(graph)
    came_from = st.session_state.pop(CAME_FROM, None)
    if position is not None or came_from:
        followed = came_from if position is None else listed.groups.best_ranks[position]
        rows = np.flatnonzero(table["rank"] == followed).tolist()
        st.session_state[key] = {"selection": {"cells": [[row, "name"] for row in rows]}}
    rows_in_view = _ROWS_IN_VIEW if position is None else _ROWS_ABOVE_A_CARD
    number = pick_a_row(table, key, lambda _: select(graph, -1), _columns(listed), rows_in_view)
    if position is not None:
        return []
    if number is None:
        st.caption(f"Choose a row, by mouse or arrow keys, to see its {noun}.")
        return []
    label = f"Open {noun} {number + 1:,}: {escape(listed.names[number])}"
    st.button(label, "open", on_click=open_group, args=(number + 1, noun), type="primary", shortcut="O", wrap=False)
    return listed.groups[number].positions.tolist()


def _whole_percent(share: float) -> int:
    """A number, so that the column sorts."""
    return int(percent(share, 0).strip("<%"))


def _columns(listed: Summary) -> dict[str, Any]:
    columns, config = dict[str, Any](), st.column_config
    pinned = ("rank", "name") if listed.lookup or listed.mean_of else ()  # only in a wide table, as pinning greys them
    for name, (title, about) in listed.columns.items():
        column = partial(config.NumberColumn, format=_FORMATS[name]) if name in _FORMATS else config.Column
        # Aligned to the right, a number in a column that is cut off would look like a blank.
        look: dict[str, Any] = {"width": _IN_FRONT.get(name), "pinned": name in pinned, "alignment": "left"}
        explanation = f"**{escape(title)}.** {about}" if about else None
        columns[name] = column(_SHORT_TITLES.get(name, title), help=explanation, **look)
    return columns


def _bridges(listed: Summary) -> None:
    table = run("Finding the bridges", _bridge_table, listed)
    if table.empty:
        st.info("No vertex has links into two communities.")
        return
    about = "The participation coefficient is 0 if all links go into one community, and nears 1 as they spread."
    columns = {"Participation": st.column_config.NumberColumn(format="%.2f", help=about)}
    pick_a_row(table, f"bridges-{fingerprint(listed)}", partial(select, listed.graph), columns, _ROWS_ABOVE_A_CARD)
    st.caption("Vertices whose links spread over several communities.")


def _bridge_table(listed: Summary) -> pd.DataFrame:
    return bridge_table(listed.groups)


def _what_to_try(listed: Summary) -> None:
    settings = listed.settings
    st.info(escape(" ".join(listed.groups.notes)) or "No vertex has an edge.", icon=":material/search_off:")
    if not isinstance(settings, Settings):
        return
    usual = {"least": Settings.min_size, "tight": round(100 * Settings.min_tightness)}
    is_strict = settings.min_size > Settings.min_size or settings.min_tightness > Settings.min_tightness
    for label, change, applies in (
        ("Allow smaller and looser groups", usual, is_strict),
        ("See the communities", {"list": "community"}, len(listed.groups.communities) > 1),
        ("Look for chains and stars too", {"trees": True}, not settings.allow_trees),
        ("Do without weights", {"weighted": False}, settings.weighted),
    ):
        if applies:
            st.button(label, on_click=st.session_state.update, args=(change,))
    st.page_link("app.py", label="Find the densest group all the same", icon=":material/hub:")
