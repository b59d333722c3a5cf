"""Tighter or looser: in place of a result, the tightest group of a size, or the largest that is tight enough.

A search of the whole graph would lead away from a group of a list, so such a group only shrinks or grows.
"""

from typing import Any

import streamlit as st

from tdsp_core.quasi_cliques.tightest import density_by_size, tightest_subgraph
from tdsp_core.question import Question
from tdsp_core.result import Result
from tdsp_core.studies.resizing import resized

from ..markdown import escape
from ..pictures import show_chart
from ..state import address
from ..state.address import linked
from ..state.fingerprint import fingerprint
from ..state.running import attempt, time_limit

_EDGE_DENSITIES = (0.5, 0.75, 0.9, 1.0)
_TIGHT = 0.9
_FEWEST_SIZES_PLOTTED = 30
_UNSET = {"size": 0, "density": 0.0, "members": 0}


def adjusted(result: Result) -> Result:
    """The group that the visitor asked for in place of the result, or else the result."""
    graph, question, label = result.graph, result.question, "Seeking the tightest group"
    # A size or density holds while vertices are required or left out.
    scope = graph.digest, address.current_page(), result.motif, question.around, result.noun, result.rank
    members = linked("members", 0, low=0, high=graph.num_vertices, scope=fingerprint(result))  # of released links
    size = linked("size", 0, low=0, high=graph.num_vertices, scope=scope) or members or None
    density = linked("density", 0.0, low=0.0, high=1.0, scope=scope)
    if not (size or density):
        return result
    with st.container(gap=None):
        if result.rank or members:
            found = attempt(label, resized, result, size, None if size else density, time_limit())
        else:
            asked: dict[str, Any] = {"size": size} if size else {"edge_density": density}
            found = attempt(label, tightest_subgraph, graph, **asked, **question.constraints(), time_limit=time_limit())
        if found and not found.size:
            st.warning(f"{escape(' '.join(found.notes))} Ask for less. This is the first answer again.")
    return found if found and found.size else result


def offer_a_tight_group() -> None:
    about = f"The largest group that is at least {_TIGHT:.0%} tight. Tighter or looser has other choices."
    look: dict[str, Any] = {"type": "primary", "icon": ":material/compress:", "help": about}
    st.button("Find a tight group", on_click=_ask_for, kwargs={"density": _TIGHT}, **look)


def back_button() -> None:
    st.button("Back to the first answer", type="tertiary", on_click=_ask_for)


def _ask_for(**setting: float) -> None:
    st.session_state.update(_UNSET | setting)


def tighter_or_looser(found: Result, shown: Result) -> None:
    from tdsp_core.figures.group_charts import curve_chart

    graph, question, state = found.graph, found.question, st.session_state
    # Each box shows a value only while that is what is asked for.
    state["_size"], state["_percent"] = state["size"] or None, 100 * state["density"] or None
    with st.container(horizontal=True):
        st.number_input(
            "Exactly this many vertices",
            1,
            graph.num_vertices,
            None,
            key="_size",
            placeholder=f"{shown.size:,}",
            on_change=lambda: _ask_for(size=state["_size"] or 0),
        )
        st.number_input(
            "Or at least this tight (%)",
            0.0,
            100.0,
            None,
            step=5.0,
            format="%g",
            key="_percent",
            placeholder=f"{100 * shown.tightness:.0f}",
            on_change=lambda: _ask_for(density=round((state["_percent"] or 0) / 100, 6)),
        )
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="densities"):
        st.caption("Tightness at least", width="content")
        for density in _EDGE_DENSITIES:
            st.button(f"{density:.0%}", on_click=_ask_for, kwargs={"density": density})
    where = "among the hosts' neighbours" if question.around else "in the whole graph"
    if found.rank:
        graph, question = found.subgraph, Question(include=found.include)
        where = "among the members, which the plot shows, or else adds their neighbours"
    largest = max(2 * found.size, shown.size, _FEWEST_SIZES_PLOTTED)
    curve = attempt("Trying each size", density_by_size, graph, question, largest, time_limit=time_limit())
    if curve and len(curve.sizes):
        show_chart(curve_chart(curve, found, shown))
    st.caption(f"This searches {where}. It counts edges.")
