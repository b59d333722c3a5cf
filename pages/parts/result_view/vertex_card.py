"""The card of the vertex that was clicked or found."""

from collections.abc import Callable, Hashable, Iterable, Sequence

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from tdsp_core.graph import Graph, Ints
from tdsp_core.result import Result
from tdsp_core.summaries.members import Standing, profile
from tdsp_core.words import counted

from ..markdown import escape, listed
from ..page_frame import go_to
from ..pictures import last_click
from ..state import address
from ..state.running import run
from ..steering import Role, assign, holders, release

ITS_GROUP = "_its_group"  # in the session: All groups is to open the group of the selected vertex
_MOST_NEIGHBOURS_NAMED = 200
# For each role: the button that gives it and the one that takes it away, each with its explanation.
_BUTTONS = {
    Role.REQUIRED: (
        ("Require", "Solve again, with this vertex in the group."),
        ("Stop requiring", "Solve again, freely."),
    ),
    Role.HOST: (
        ("Add to hosts", "Solve again, around this vertex too."),
        ("Drop from hosts", "Solve again, without this host."),
    ),
    Role.LEFT_OUT: (("Leave out", "Solve again without this vertex."), ("Let back in", "Let this vertex join again.")),
}


def select(graph: Graph, position: int) -> None:
    """Open the card of a vertex. A negative position closes it."""
    st.session_state["_selected"] = {graph.digest: position} if 0 <= position < graph.num_vertices else {}


def select_clicked(graph: Graph, *picture_keys: str) -> int | None:
    """Open the card of the vertex just clicked in one of the pictures. Call it first, so that they all mark it."""
    for key in picture_keys:
        if click := last_click(key):
            select(graph, click.number if click.kind == "vertex" else -1)
            return selected(graph)
    return None


def selected(graph: Graph) -> int | None:
    return st.session_state.get("_selected", {}).get(graph.digest)


def card(graph: Graph, position: int, badge: str = "") -> DeltaGenerator:
    """A box with the vertex's name and attributes, for the caller to fill."""
    attributes: dict[Hashable, object] = {"id": graph.ids[position]} if graph.given_labels else {}
    if graph.sides is not None:
        attributes["side"] = graph.side_names[int(graph.sides[position])]
    if graph.attributes is not None:
        attributes |= graph.attributes.iloc[[position]].astype(object).iloc[0].dropna().to_dict()
    box = st.container(border=True, gap="xsmall", key="vertex-card")
    with box.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.markdown(f"**{escape(graph.labels[position])}** &nbsp; {badge}", width="stretch")
        st.button("Close", icon=":material/close:", type="tertiary", on_click=select, args=(graph, -1))
    if facts := [f"{escape(name)}: {escape(value)}" for name, value in attributes.items() if str(value)]:
        box.caption(" · ".join(facts))
    return box


def vertex_card(result: Result, roles: Sequence[Role], its_groups: Callable[[int], object] | None) -> None:
    graph, position = result.graph, selected(result.graph)
    if position is None:
        return
    about = run("Looking at the vertex", profile, result, position)
    with card(graph, position, ":blue-badge[in the group]" if about.member else ":gray-badge[outside the group]"):
        st.markdown(_ties_in_words(result, position, about))
        if its_groups:
            its_groups(position)
        with st.container(horizontal=True, gap="xsmall"):
            if not its_groups:
                if st.button("Its group", help="The best of its tight groups, on All groups."):
                    st.session_state[ITS_GROUP] = True
                    go_to("groups")
                around_button(graph, position)
            for role in roles:
                _role_button(graph, position, role)
            _neighbours(graph, about)
            _cliques(result, about)


def _ties_in_words(result: Result, position: int, about: Standing) -> str:
    if (sides := result.graph.sides) is None:
        others = counted(result.size - about.member, "other member" if about.member else "member")
    else:
        others = counted(int((sides[result.positions] != sides[position]).sum()), "member") + " of the other side"
    text = f"Linked to **{len(about.neighbours_inside):,}** of {others}"
    if result.k > 2 and about.cliques_inside is not None:
        text += f", with whom it forms **{result.motif.counted(about.cliques_inside)}**"
    return text + "."


def host_alone(graph: Graph, positions: Iterable[int]) -> None:
    """Make these the only hosts, and show their own group on Cocktail party."""
    assign(graph, Role.HOST, positions, alone=True)
    select(graph, -1)
    st.session_state["answer"] = ""
    if address.current_page() == "cocktail_party":
        st.rerun()
    go_to("cocktail_party")


def around_button(graph: Graph, position: int, first_offer: bool = False) -> None:
    about = "The proved densest group of this vertex and its neighbours, on Cocktail party."
    if st.button("Densest around it", help=about, type="primary" if first_offer else "secondary"):
        host_alone(graph, [position])


def _role_button(graph: Graph, position: int, role: Role) -> None:
    """It stays the same button whichever way it acts, so that it keeps the keyboard's focus."""
    has_role = position in holders(graph, role)
    label, explanation = _BUTTONS[role][has_role]
    act = release if has_role else assign
    st.button(label, f"card-{role.setting}", help=explanation, on_click=act, args=(graph, role, [position]))


def _neighbours(graph: Graph, about: Standing) -> None:
    with st.popover("Neighbours"):
        for title, positions in (("In the group", about.neighbours_inside), ("Outside", about.neighbours_outside)):
            st.markdown(f"**{title} ({len(positions):,})**  \n{_named(graph, positions)}")


def _cliques(result: Result, about: Standing) -> None:
    if len(about.partners):
        with st.popover(result.motif.name().capitalize()):
            st.markdown("\n".join(f"1. with {_named(result.graph, row)}" for row in about.partners))


def _named(graph: Graph, positions: Ints) -> str:
    return listed(sorted(graph.labels[position] for position in positions), _MOST_NEIGHBOURS_NAMED)
