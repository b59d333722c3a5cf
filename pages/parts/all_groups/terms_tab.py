"""An opened group's terms, as a dot plot and a table. A click on either marks the members that have one."""

import streamlit as st

from tdsp_core.summaries.summary import Summary
from tdsp_core.words import counted

from ..controls import pick_a_row
from ..markdown import escape
from ..pictures import show_chart
from ..state.fingerprint import fingerprint
from ..state.running import run

_MOST_DOTS, _MOST_ROWS_IN_VIEW = 8, 5


def marked(summary: Summary, rank: int) -> tuple[tuple[int, ...], str] | None:
    """The positions of the members that have the clicked term, and that term."""
    return st.session_state.get("_marked_terms", {}).get(_key(summary, rank))


def terms_tab(summary: Summary, rank: int) -> None:
    """For a summary that has terms."""
    from tdsp_core.figures.term_chart import term_chart

    table, key = run("Listing the terms", Summary.terms_of, summary, rank), _key(summary, rank)
    if table.empty:
        st.info(f"No term is more common in this {summary.groups.noun} than chance would make it.")
        return

    def mark(row: int) -> None:
        st.session_state["_marked_terms"] = {key: (table["positions"][row], table["term"][row])} if row >= 0 else {}

    st.caption(f"{counted(len(table), 'term')}, without near-duplicates. Click one to mark its members.")
    now = marked(summary, rank)
    # The widgets start anew with each mark, so that neither keeps a selection that the other has replaced.
    dots, rows = (f"terms-{kind}-{fingerprint(key, now)}" for kind in ("dots", "rows"))
    show_chart(
        term_chart(table.head(_MOST_DOTS), summary.groups[rank - 1].size),
        dots,
        on_select=lambda: mark(next(iter(st.session_state[dots].selection.point_indices), -1)),
        selection_mode="points",
        config={"displayModeBar": False},
    )
    number = st.column_config.NumberColumn
    columns = {
        "term": st.column_config.TextColumn("Term", width=230),
        "overlap": number("Here", help="The members that have it."),
        "term_size": number("In all", help="The vertices of the graph that have it."),
        "q": number(format="%.2g", help=summary.columns["q"].about),
        "members": "Members",
    }
    pick_a_row(table[list(columns)], rows, mark, columns, _MOST_ROWS_IN_VIEW)
    if now:
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", wrap=False):
            st.caption(f"Marked: the {counted(len(now[0]), 'member')} with **{escape(now[1])}**.")
            st.button("Unmark", on_click=mark, args=(-1,))


def _key(summary: Summary, rank: int) -> str:
    return fingerprint(summary.graph, summary.settings, summary.seconds, summary.terms, rank)
