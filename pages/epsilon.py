"""ε trade-off: what batch peeling gains in rounds and loses in quality as ε grows."""

from fractions import Fraction

import streamlit as st

from pages.parts.counting import choose_k
from pages.parts.markdown import escape
from pages.parts.page_frame import frame
from pages.parts.pictures import show_chart
from pages.parts.result_view.view import result_view
from pages.parts.sidebar.picker import choose_graph, chosen_graph
from pages.parts.sidebar.weights import uses_weights
from pages.parts.state.address import linked
from pages.parts.state.running import run, time_limit
from pages.parts.steering import steered
from tdsp_core.figures.sweep_charts import panels, rounds_table
from tdsp_core.question import Motif
from tdsp_core.studies.sweep import rounds_of, sweep
from tdsp_core.words import number

STAND_IN = "cond-mat-2005"
MOST_VALUES = 100


def pick_clicked(key: str) -> None:
    if points := st.session_state[key].selection.points:
        st.session_state["pick"] = float(points[0]["x"])


frame("epsilon")
graph = chosen_graph()

st.markdown(
    "Batch peeling removes all the weak vertices at once, round after round. A larger ε removes more each time: "
    "fewer rounds, but a weaker promise. These are the panels of the paper's Figure 3."
)
with st.container(horizontal=True, vertical_alignment="bottom"):
    k = choose_k()
    settings = {"from": 0.1, "to": 1.8, "by": 0.1}
    first, last, step = (
        Fraction(linked(name, default, low=0.01, high=10.0)).limit_denominator(1000)
        for name, default in settings.items()
    )
    with st.popover("Values of ε"):
        for name in settings:
            st.number_input(name.capitalize(), 0.01, 10.0, step=0.1, key=name)
    with_bound = linked("bound", False)
    st.toggle("Show the bound on rounds", key="bound", help="log n ÷ log(1+ε), rounded down, plus one.")
    if graph.name != STAND_IN:
        st.button(
            "Use cond-mat-2005",
            on_click=choose_graph,
            args=(STAND_IN,),
            icon=":material/article:",
            help="The paper's DBLP graph is not available. This co-authorship graph is of like size and kind.",
        )

first, last = sorted([first, last])
epsilons = [first + i * step for i in range(int((last - first) / step) + 1)]
if len(epsilons) > MOST_VALUES:
    epsilons = epsilons[:MOST_VALUES]
    st.info(f"Only the first {MOST_VALUES} values are tried, up to ε = {float(epsilons[-1]):g}. Take larger steps.")
question = steered(graph, Motif(k, uses_weights()))
swept = run("Trying each ε", sweep, graph, question, epsilons, time_limit=time_limit())
if not swept.optimum.upper_bound:
    result_view(swept.optimum)
    st.stop()

values = swept.table["epsilon"].tolist()
picked = linked("pick", values[0], values)
charts = panels(swept.table, picked, with_bound)
for column, (title, chart) in zip(st.container(key="abreast").columns(3), charts.items(), strict=True):
    with column.container(gap=None):
        st.markdown(f"**{title}**")
        show_chart(chart, title, on_select=lambda key=title: pick_clicked(key), selection_mode="points")
best = swept.optimum
inside = best.motif.counted(best.num_cliques)
facts = f"The optimum has {best.size:,} vertices and {inside}: a score of {number(best.density)}."
tighter = "Above 100%, a group is tighter than the optimal one, though it scores less."
st.caption(f"{facts} {tighter}" if best.optimal else escape(" ".join(swept.table.attrs["notes"])))

st.subheader(f"The rounds and the group at ε = {picked:g}", anchor=False)
if len(values) > 1:
    st.select_slider("Pick ε, here or by clicking on a point", values, key="pick", format_func="{:g}".format)
chosen = swept.runs[values.index(picked)]
counts, decimals = st.column_config.NumberColumn(format="localized"), "%.2f"
st.dataframe(
    rounds_table(rounds_of(chosen), chosen.size),
    hide_index=True,
    column_config={
        "Vertices": counts,
        "Removed": counts,
        "Cliques": st.column_config.NumberColumn(question.motif.quantity.capitalize(), format="localized"),
        "Score": st.column_config.NumberColumn(format=decimals),
        "Threshold": st.column_config.NumberColumn(
            format=decimals, help=f"A vertex with no more {question.motif.quantity} than this is removed."
        ),
    },
)
result_view(chosen)
