"""Cocktail party: the best group around the hosts, and the paper's best group that contains them."""

from dataclasses import replace
from typing import Any

import streamlit as st

from pages.parts.controls import choose_method, vertex_search
from pages.parts.counting import choose_motif
from pages.parts.markdown import escape, listed
from pages.parts.page_frame import frame
from pages.parts.pictures import show_chart, show_preview
from pages.parts.result_view.metrics import verdict
from pages.parts.result_view.view import result_view
from pages.parts.sidebar.picker import choose_graph, chosen_graph, is_own_graph, load_graph
from pages.parts.solving import solve
from pages.parts.state.address import linked
from pages.parts.state.running import run, time_limit
from pages.parts.steering import Role, assign, release_all, steered
from tdsp_core.figures.group_charts import makeup_chart
from tdsp_core.figures.thumbnail import previews
from tdsp_core.result import Result
from tdsp_core.solvers.methods import METHODS
from tdsp_core.studies.cocktail import SENATE_HOSTS, Party, party_of
from tdsp_core.studies.comparison import judged_against
from tdsp_core.studies.resizing import hand_picked
from tdsp_core.summaries.makeup import attribute_names, makeup
from tdsp_core.words import counted, number, percent

MOST_NAMES = 5
TITLES = {
    "around": "Around the hosts",
    "best": "In the whole graph, as in the paper",
    "grown": "Grown from the hosts",
    "near": "Only the hosts' part of the grown group",
}


def set_up_the_senate() -> None:
    choose_graph("senate")
    senate = load_graph("senate")
    release_all(senate)
    assign(senate, Role.HOST, senate.locate(SENATE_HOSTS))
    st.session_state.update(k=3, method="peel", colour="party", answer="best")


def party(result: Result) -> Party:
    return run("Measuring the group", party_of, result)


def answer(name: str) -> Result:
    if name == "around":
        return solve(graph, around_the_hosts, **method)
    if name == "best":
        return solve(graph, with_the_hosts, **method)
    grown = judged_against(solve(graph, with_the_hosts, "grow"), answer("best"))
    return grown if name == "grown" else run("Measuring the group", hand_picked, grown, party(grown).near, time_limit())


def show_button(name: str, label: str, **look: Any) -> None:
    st.button(label, f"show-{name}", on_click=st.session_state.update, args=({"answer": name},), **look)


def card(name: str) -> None:
    result = answer(name)
    about = party(result)
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        show_preview(run("Drawing", previews, [result], name == chosen)[0], height=66)
        with st.container(gap=None):
            with st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="distribute"):
                st.markdown(f"**{TITLES[name]}**")
                if name == chosen:
                    st.badge("shown below" if is_unchanged else "adjusted below", icon=":material/arrow_downward:")
            linked_to = f"{len(about.known):,} of {counted(len(about.guests), 'guest')} linked to a host"
            st.markdown(f"{counted(result.size, 'vertex')} · {percent(result.tightness)} tight · {linked_to}")
            if name != chosen:
                with st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="distribute"):
                    verdict(result)
                    show_button(name, "Show this group", icon=":material/zoom_in:", type="tertiary")


def remarks(result: Result, about: Party) -> None:
    clique = result.motif.name(plural=False)
    if chosen == "best" and about.guests_are_strangers:
        with st.container(horizontal=True, vertical_alignment="center"):
            text = f"This is merely the hosts plus a dense group elsewhere: no host shares a {clique} with a guest."
            st.warning(text, icon=":material/social_distance:")
            if motif.is_plain and result.method != "grow":
                show_button("grown", "Grow a group from the hosts")
    elif chosen == "grown" and len(about.hosts) < len(about.near) < result.size:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(
                f"The grown group runs on into other regions. The part that {motif.name()} tie to a host has "
                f"**{counted(len(about.near), 'vertex')}**."
            )
            show_button("near", "Only the hosts' part")
    elif len(about.guests) and len(about.lonely_hosts):
        names = listed([graph.labels[host] for host in about.lonely_hosts], MOST_NAMES)
        st.info(f"Hosts in no {clique} with a guest: {names}")


frame("cocktail_party")
graph = chosen_graph()

with st.container(horizontal=True, vertical_alignment="bottom"):
    with st.container():
        vertex_search(graph, "Add a host", "host", lambda position: assign(graph, Role.HOST, [position]))
    motif = choose_motif(graph)
method = choose_method(motif)
question = steered(graph, motif, with_hosts=True)
if not question.required:
    st.session_state["answer"] = ""
    linked("answer", "")
    st.info(
        "Name a host, and get the best group around them: whom should they invite? "
        "Or try the paper's experiment, in which three Republican senators host.",
        icon=":material/person_add:",
    )
    st.button("The paper's Senate experiment", icon=":material/account_balance:", on_click=set_up_the_senate)
    st.stop()

# Where no host is named, the required vertices host, and the paper's answer comes first.
around_the_hosts = question if question.around else replace(question, around=question.include, include=())
with_the_hosts = replace(question, around=(), include=question.required)
chosen = linked("answer", "", ["", *list(TITLES)[: None if motif.is_plain else 2]])
if not chosen and question.around:
    chosen = "around"
elif not chosen:
    chosen = "grown" if motif.is_plain and party(answer("best")).guests_are_strangers else "best"

first, second = st.container(key="abreast").columns(2, border=True)
with st.container(gap="xsmall"):
    result = answer(chosen)
    about = party(result)
    remarks(result, about)
    if result.method == method["method"] and not METHODS[result.method].exact:
        exact = solve(graph, result.question)
        result = judged_against(result, exact)
        if exact.optimal:
            st.markdown(
                f"**{counted(len(about.hosts), 'host')} and {counted(len(about.guests), 'guest')}.** "
                f"The exact method invites {exact.size - len(about.hosts):,}, for a score of {number(exact.density)}."
            )
shown = result_view(result, hosting=True)
is_unchanged = shown is result
with first:
    card("around")

guests = party(shown).guests
if len(guests) and (attributes := attribute_names(graph)):
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.subheader("Who the guests are", anchor=False, width="stretch")
        attribute = linked("guests", attributes[0], attributes, private=is_own_graph())
        st.selectbox("Break down by", attributes, key="guests", width=240)
    kinds = makeup(graph, attribute, guests)
    present = kinds[kinds["members"] > 0].sort_values("members", ascending=False)
    st.markdown(" · ".join(f"{escape(row.kind)}: **{row.members:,}**" for row in present.itertuples()))
    show_chart(makeup_chart(kinds, "The guests"), "guests-chart")

# The answer for the whole graph is the slow one, so the rest of the page does not wait for it.
with second:
    card("best" if chosen == "around" else chosen)
