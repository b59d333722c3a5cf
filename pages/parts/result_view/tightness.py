"""Tighter or looser: in place of a result, the tightest group of a size or an edge density.

That search would lead away from a group of a list, so such a group shrinks and grows along a chain of its own. The
address's `members` always means a size on that chain.
"""

from typing import Any

import streamlit as st

from tdsp_core.quasi_cliques.tightest import density_by_size, tightest_subgraph
from tdsp_core.result import HandPicked, Result
from tdsp_core.studies.nesting import Chain, chain_through, hand_picked

from ..markdown import escape
from ..pictures import show_chart
from ..state import address
from ..state.address import linked
from ..state.fingerprint import fingerprint
from ..state.running import attempt, run, time_limit

_EDGE_DENSITIES = (0.5, 0.75, 0.9, 1.0)
_TIGHT = 0.9
_FEWEST_SIZES_PLOTTED = 30
_UNSET = {"size": 0, "density": 0.0, "members": 0}


def adjusted(result: Result) -> Result:
    """The group that the visitor asked for in place of the result, or else the result."""
    graph, question = result.graph, result.question
    # A size or density holds while vertices are required or left out; a place on the chain does not.
    scope = graph.digest, address.current_page(), result.motif, question.around, result.rank
    size = linked("size", 0, low=0, high=graph.num_vertices, scope=scope)
    density = linked("density", 0.0, low=0.0, high=1.0, scope=scope)
    members = linked("members", 0, low=0, high=graph.num_vertices, scope=fingerprint(result))
    with st.container(gap=None):
        if size or density:
            return _searched(result, {"size": size} if size else {"edge_density": density}) or result
        if not members:
            return result
        chain = _chain(result)
        members = min(max(members, chain.smallest), len(chain.order))
        if members == result.size:
            return result
        return attempt("Measuring the group", hand_picked, result, chain.order[:members], time_limit()) or result


def offer_a_tight_group(result: Result) -> None:
    st.button(
        "Find a tight group",
        type="primary",
        icon=":material/compress:",
        help=f"The largest group that is at least {_TIGHT:.0%} tight. Tighter or looser has other choices.",
        **_jump_to(result, _TIGHT, on_chain=bool(result.rank)),
    )


def back_button() -> None:
    st.button("Back to the first answer", type="tertiary", on_click=_ask_for)


def tighter_or_looser(found: Result, shown: Result) -> None:
    if found.rank or (isinstance(shown, HandPicked) and shown is not found):
        _along_the_chain(found, shown)
    else:
        _by_search(found, shown)


def _ask_for(**setting: float) -> None:
    st.session_state.update(_UNSET | setting)


def _jump_to(result: Result, density: float, on_chain: bool) -> dict[str, Any]:
    """The arguments of a button that asks for this density."""
    if not on_chain:
        return {"on_click": _ask_for, "kwargs": {"density": density}}
    size = _chain(result).largest_with(density)
    return {"on_click": _ask_for, "kwargs": {"members": size}, "disabled": size is None}


def _searched(result: Result, asked: dict[str, Any]) -> Result | None:
    asked = asked | result.question.constraints()
    found = attempt("Seeking the tightest group", tightest_subgraph, result.graph, **asked, time_limit=time_limit())
    if found and not found.size:
        st.warning(f"{escape(' '.join(found.notes))} Ask for less. This is the first answer again.")
    return found if found and found.size else None


def _by_search(found: Result, shown: Result) -> None:
    from tdsp_core.figures.group_charts import curve_chart

    graph, state = found.graph, st.session_state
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
    _density_buttons(found, on_chain=False)
    largest = max(2 * found.size, shown.size, _FEWEST_SIZES_PLOTTED)
    curve = attempt("Trying each size", density_by_size, graph, found.question, largest, time_limit=time_limit())
    if curve and len(curve.sizes):
        show_chart(curve_chart(curve, found, shown))
    where = "among the hosts' neighbours" if found.question.around else "in the whole graph"
    st.caption(f"This searches {where}, by edges.")


def _along_the_chain(found: Result, shown: Result) -> None:
    from tdsp_core.figures.group_charts import chain_chart

    chain = _chain(found)
    if chain.smallest == len(chain.order):
        st.info("There is no vertex to drop from this group, and none to add.")
        return
    st.session_state["_members"] = min(max(shown.size, chain.smallest), len(chain.order))
    st.slider(
        "Vertices in the group",
        chain.smallest,
        len(chain.order),
        key="_members",
        on_change=lambda: _ask_for(members=st.session_state["_members"]),
        help="To the left, the member with the fewest links leaves. To the right, the outsider with the most joins.",
    )
    _density_buttons(found, on_chain=True)
    show_chart(chain_chart(chain, found, shown))
    st.caption("The groups on this line are suggestions: nothing is proved of them.")


def _density_buttons(result: Result, on_chain: bool) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="densities"):
        st.caption("Tightness at least", width="content")
        for density in _EDGE_DENSITIES:
            st.button(f"{density:.0%}", **_jump_to(result, density, on_chain))


def _chain(result: Result) -> Chain:
    return run("Finding tighter and looser groups", chain_through, result)
