"""A result's measures, and what is proved about it."""

from collections.abc import Mapping

import pandas as pd
import streamlit as st

from tdsp_core.exports import wording
from tdsp_core.groups.listed import Group
from tdsp_core.result import HandPicked, Result
from tdsp_core.words import percent

from ..markdown import escape

_IN_THE_PAPER = {"Tightness": "fₑ", "Average degree": "δ", "Triangles per vertex": "τ", "Triangle density": "fₜ"}


def measures(result: Result, compact: bool = False) -> None:
    """The few measures that say most, with the rest of the paper's Table 2 a click away unless `compact`."""
    leading, rest = wording.measures(result)
    with st.container(horizontal=True, vertical_alignment="center", width="content"):
        for each in leading:
            is_spelled_out = each.name == "Score" and not compact
            title = f"{result.motif.quantity.capitalize()} per member" if is_spelled_out else each.name
            if each.name != "Edges" or not compact:
                st.metric(title, each.value, help=_explained(each, result), width="content")
        if not compact:
            st.popover("More measures", type="tertiary").markdown("\n\n".join(_explained(it, result) for it in rest))


def _explained(measure: wording.Measure, result: Result) -> str:
    name, value, meaning = measure
    value = str(result.density) if name == "Score" else value
    symbol = f" ({_IN_THE_PAPER[name]} in the paper)" if name in _IN_THE_PAPER else ""
    if name == "Triangles per vertex":
        meaning += ": three times the triangles ÷ vertices, as each has three corners"
    return f"{name}{symbol}: **{escape(value)}**  \n:gray[{escape(meaning)}]"


def measure_table(results: Mapping[str, Result]) -> None:
    """All of Table 2's measures, one row a result."""
    rows = []
    for name, result in results.items():
        values = {each.name: each.value for part in wording.measures(result) for each in part}
        rows.append({"Group": name, "Share": percent(result.vertex_share), **values, "Proved": result.verdict})
    symbols = {"Share": "|S|/|V|", **_IN_THE_PAPER}
    columns = {
        name: st.column_config.TextColumn(help=symbols.get(name), alignment="right") for name in list(rows[0])[1:-1]
    }
    st.dataframe(pd.DataFrame(rows), hide_index=True, column_config=columns)


def verdict(result: Result, with_scope: bool = True) -> None:
    """A badge that says what is proved."""
    claim = result.verdict + result.scope if with_scope else result.verdict
    if result.optimal:
        why = "It is proved in whole numbers that no group that obeys your choices does better."
        st.badge(claim, icon=":material/verified:", color="green", help=why)
    elif isinstance(result, Group):
        st.badge(claim, color="gray", help="“Its densest part” and the page Densest group give groups that are proved.")
    elif isinstance(result, HandPicked):
        st.badge(
            claim, icon=":material/tune:", color="gray", help="You asked for this group, and nothing is proved of it."
        )
    else:
        why = "Nothing more than this is proved. A better group may exist."
        st.badge(claim, icon=":material/timelapse:", color="orange", help=why)
