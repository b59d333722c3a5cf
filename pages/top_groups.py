"""Top groups: the best group, then the best of what is left, and so on."""

import streamlit as st

from pages.parts.controls import choose_method
from pages.parts.counting import choose_motif
from pages.parts.markdown import listed
from pages.parts.page_frame import frame
from pages.parts.pictures import show_picture, show_preview
from pages.parts.result_view.downloads import download_all
from pages.parts.result_view.metrics import verdict
from pages.parts.result_view.summary import notes_and_advice
from pages.parts.result_view.vertex_card import select_clicked
from pages.parts.result_view.view import result_view
from pages.parts.sidebar.picker import chosen_graph
from pages.parts.solving import solve
from pages.parts.state.address import linked
from pages.parts.state.running import run, time_limit
from pages.parts.steering import steered
from tdsp_core.figures.network_picture import all_together
from tdsp_core.figures.svg import Drawing
from tdsp_core.figures.thumbnail import previews
from tdsp_core.question import EDGES, Motif
from tdsp_core.result import Result
from tdsp_core.solvers.methods import METHODS
from tdsp_core.studies.comparison import group_name
from tdsp_core.studies.top_groups import top_subgraphs
from tdsp_core.words import counted, number, percent

MOST_GROUPS = 16
NAMES_SHOWN = 4


def inspect(rank: int, counting_edges: bool = False) -> None:
    st.session_state.update(group=rank, ds=counting_edges)


def ranked(motif: Motif) -> list[Result]:
    asked = motif.keywords() | question.constraints() | method
    return run(f"Ranking by {motif.quantity}", top_subgraphs, graph, count, **asked, time_limit=time_limit())


def show_list(motif: Motif, groups: list[Result], overview: Drawing | None = None) -> None:
    """The list that the overview shows has its colours."""
    pictures = run("Drawing", previews, groups, overview is not None)
    with st.container(horizontal=True, vertical_alignment="center"):
        claim = "Most" if all(group.optimal for group in groups) else "Best found by"
        name = f" ({group_name(motif.k)})" if motif.is_plain and motif.k <= 3 else ""
        st.markdown(f"**{claim} {motif.quantity} per member{name}**", width="stretch")
        if groups:
            download_all(groups, overview, "download-all" if overview else "download-others")
    for rank, (group, preview) in enumerate(zip(groups, pictures, strict=True), 1):
        with st.container(border=True, horizontal=True, vertical_alignment="center", wrap=False):
            show_preview(preview, height=84)
            with st.container(gap=None):
                size = counted(group.size, "vertex")
                facts = f"{percent(group.tightness)} tight · score {number(group.density)}"
                st.markdown(f":gray-badge[#{rank}] **{size}** · {facts}")
                st.caption(
                    listed(group.labels, NAMES_SHOWN) + (" (drawn in part)" if preview.size < group.size else "")
                )
                with st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="distribute"):
                    verdict(group, with_scope=False)
                    st.button(
                        "Inspect",
                        f"inspect-{motif.k}-{rank}",
                        on_click=inspect,
                        args=(rank, motif.unweighted == EDGES),
                        icon=":material/zoom_in:",
                        type="tertiary",
                    )
    if groups and groups[-1].stopped_early:
        st.caption(notes_and_advice(groups[-1]))
    elif len(groups) < count:
        st.caption(f"No {motif.name(plural=False)} is left." if groups else f"There are no {motif.name()}.")


frame("top_groups")
graph = chosen_graph()

with st.container(horizontal=True, vertical_alignment="bottom", key="question"):
    st.container().markdown("The best group, then the best of what is left, and so on. Click one to inspect it.")
    motif = choose_motif(graph)
    linked("count", 7, low=1, high=MOST_GROUPS)
    count = st.number_input("Groups", 1, MOST_GROUPS, key="count", width=120)
method = choose_method(motif)
question = steered(graph, motif)
by_edges = Motif(2, motif.weighted)
by_cliques = motif if motif != by_edges else Motif(3, motif.weighted)
if by_cliques != motif and graph.sides is not None and METHODS[method["method"]].takes_any_motif:
    by_cliques = Motif.checked(biclique=True)

if (clicked := select_clicked(graph, "all-groups")) is not None:
    inspect(
        next((rank for rank, group in enumerate(ranked(motif), 1) if clicked in group.positions), 0), motif == by_edges
    )
rank, in_ds_list = linked("group", 0, low=0, high=MOST_GROUPS, scope=(graph.digest, motif)), linked("ds", False)
if rank and rank <= len(groups := ranked(by_edges if in_ds_list else by_cliques)):
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button("Back to the list", icon=":material/arrow_back:", on_click=inspect, args=(0,))
        st.segmented_control(
            "Group", range(1, len(groups) + 1), key="group", required=True, label_visibility="collapsed"
        )
        among = ", among the vertices that the groups before it leave" if rank > 1 else ""
        st.markdown(f"Group {rank} by {groups[0].motif.quantity}{among}.")
    result_view(groups[rank - 1], can_require=rank == 1)
    st.stop()

groups = ranked(motif)
if not groups:
    result_view(solve(graph, question, **method))
    st.stop()
is_saving = bool(st.session_state.get("download-all"))
overview = show_picture(run("Drawing", all_together, groups), "all-groups", height=440, saving=is_saving)

left, right = st.container(key="abreast").columns(2)
with left:
    show_list(motif, groups, overview)
with right:
    other = by_cliques if motif == by_edges else by_edges
    show_list(other, ranked(other))
st.caption("Groups that tie are listed apart. What is proved of a group holds among the vertices left by those above.")
