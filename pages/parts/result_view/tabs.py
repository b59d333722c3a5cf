"""The tabs beside the picture of a result."""

from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from tdsp_core.figures.legend import shortened
from tdsp_core.result import Result
from tdsp_core.summaries.makeup import attribute_names, makeup
from tdsp_core.summaries.members import member_table, missing_pairs
from tdsp_core.words import percent

from ..controls import pick_a_row
from ..markdown import escape
from ..pictures import show_chart
from ..state.fingerprint import fingerprint
from ..state.running import run
from .vertex_card import select

_MOST_ROWS = 10_000


def members(result: Result) -> None:
    table = run("Listing the members", member_table, result).head(_MOST_ROWS)
    open_card = partial(select, result.graph)
    pick_a_row(table, f"members-{fingerprint(result)}", open_card, _member_columns(result, table), rows_in_view=10)
    if len(table) < result.size:
        st.caption(f"These are the first {len(table):,} of {result.size:,} members. The download has them all.")


def _member_columns(result: Result, table: pd.DataFrame) -> dict[str, Any]:
    formats = {name: _leading_digits(table[name]) for name in table.select_dtypes("floating")}
    formats |= dict.fromkeys([result.motif.name().capitalize(), "Edges"], "localized")
    helps = {"Edges": "Its links to other members."}
    if result.motif.weighted:
        helps["Weight"] = "The weight of those links."
    return {name: st.column_config.NumberColumn(format=style, help=helps.get(name)) for name, style in formats.items()}


def _leading_digits(numbers: pd.Series) -> str:
    """A format that rounds, and keeps a large number's whole part. Streamlit's own cuts a small number short."""
    whole_digits = len(f"{numbers.abs().max():.0f}")
    return f"%.{min(max(whole_digits + 2, 6), 15)}g"


def make_up(result: Result, colour_by: str | None) -> None:
    from tdsp_core.figures.group_charts import makeup_chart

    attributes = attribute_names(result.graph)
    attribute = colour_by or attributes[0]
    if len(attributes) > 1:
        attribute = st.selectbox("Attribute", attributes, attributes.index(attribute), label_visibility="collapsed")
    table = run("Counting", makeup, result.graph, attribute, result.positions)
    top = table.loc[table["members"].idxmax()]
    st.markdown(
        f"By {escape(attribute)}, **{escape(shortened(top['kind']))}** is {percent(top['group_share'])} of the group "
        f"and {percent(top['graph_share'])} of the graph."
    )
    show_chart(makeup_chart(table))


def missing(result: Result) -> None:
    found = run("Finding the missing pairs", missing_pairs, result)
    if not found.total:
        shape = "clique" if result.graph.sides is None else "full block"
        st.success(f"No pair is missing: the group is a {shape}.", icon=":material/check_circle:")
        return
    st.markdown(found.remark)
    columns: dict[str, Any] = {name: {"width": 130} for name in found.table}  # or long names hide the count
    height: Any = 280 if len(found.table) > 8 else "content"
    st.dataframe(found.table, hide_index=True, row_height=30, height=height, column_config=columns)
