"""What stands above a result's picture: what is proved, the group's shape and measures, and what to try next."""

from collections.abc import Callable

import streamlit as st

from tdsp_core.graph import Ints
from tdsp_core.groups.listed import Group
from tdsp_core.quasi_cliques.tightest import Tightest
from tdsp_core.result import Result
from tdsp_core.solvers.methods import METHODS
from tdsp_core.summaries.members import busiest, is_loose, shape_in_words
from tdsp_core.words import clique_name
from tdsp_core.work import Limit

from ..markdown import duration, escape
from ..sidebar.picker import is_own_graph
from ..state.running import offer_more_time, run
from ..steering import Role, assign
from .metrics import measures, verdict
from .tightness import back_button, offer_a_tight_group

_ADVICE = {
    Limit.TIME: "Raise the time limit under Settings, or count something smaller.",
    Limit.MEMORY: "More time will not help: count something smaller, or leave out the busiest vertices.",
    Limit.COUNTS: "Count smaller cliques to get a proved answer.",
}


def summary(shown: Result, found: Result, can_leave_out: bool, offers: Callable[[], object] | None) -> None:
    """`shown` is `found`, unless the visitor has asked for a tighter or looser group."""
    with st.container(gap=None):
        shape, loose, hubs = run("Measuring the group", _facts, shown)
    with st.container(gap="xsmall"):
        _headline(shown, found, f"**This group is loose.** {shape}" if loose else shape)
        if notes := notes_and_advice(shown):
            st.caption(notes)
        if isinstance(shown, Tightest) and found.motif != shown.motif:
            st.caption(f"A search by size or tightness counts only edges, and not {found.motif.quantity}.")
        with st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="distribute"):
            measures(shown)
            if can_leave_out and len(hubs):
                _offer_to_leave_out(shown, hubs)
            if loose and shown is found:
                offer_a_tight_group()
            if offers:
                offers()


def _headline(shown: Result, found: Result, shape: str) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        verdict(shown)
        is_unusual = shown.method in METHODS.keys() - {"exact"}
        method = f" · {METHODS[shown.method].title}, {duration(shown.seconds)}" if is_unusual else ""
        st.markdown(shape + method, width="stretch")
        if shown.notes:  # a first look has none, and its search is not over
            offer_more_time(shown)
        if shown is not found:
            back_button()


def notes_and_advice(result: Result) -> str:
    """The result's notes in Markdown and, if a limit stopped it, what to do about that. A first look has neither."""
    advice = [_ADVICE[result.stopped_by]] if result.stopped_by and result.notes else []
    return escape(" ".join([*result.notes, *advice]))


def explain_empty(result: Result) -> None:
    st.info(notes_and_advice(result) or "No group was found.", icon=":material/search_off:")
    offer_more_time(result)
    if result.k == 3 and not result.upper_bound and result.graph.sides is None and is_own_graph():
        advice = "Does it link two kinds of thing, such as genes to diseases? Read it as two-mode, to count bicliques"
        st.page_link("pages/your_graph.py", label=advice, icon=":material/tune:")
    if result.k > 2 and result.graph.num_edges:
        smaller = 3 if result.k > 3 and result.graph.sides is None else 2
        label = f"Count {clique_name(smaller)} instead"
        st.button(label, type="primary", on_click=st.session_state.update, args=({"k": smaller},))


def _facts(result: Result) -> tuple[str, bool, Ints]:
    """Its shape in Markdown, whether it is loose, and its hubs. Also works out its measures, which can be slow."""
    _ = result.num_triangles, result.num_cliques
    return escape(shape_in_words(result)), not isinstance(result, Group) and is_loose(result), busiest(result)


def _offer_to_leave_out(result: Result, hubs: Ints) -> None:
    st.button(
        f"Leave out the {len(hubs):,} busiest" if len(hubs) > 1 else "Leave out the busiest vertex",
        icon=":material/filter_alt:",
        help="Vertices that nearly everyone is linked to, such as bestsellers, can hide a small, tight block.",
        on_click=assign,
        args=(result.graph, Role.LEFT_OUT, hubs),
    )
