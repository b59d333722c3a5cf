"""All groups: the whole graph with its communities and tight groups, in a picture and a table."""

import streamlit as st

from pages.parts.all_groups import finding, opened, overview, tables
from pages.parts.all_groups.terms_file import chosen_terms, terms_menu
from pages.parts.controls import choose_colour
from pages.parts.page_frame import frame, go_to
from pages.parts.pictures import last_click, show_picture
from pages.parts.result_view.vertex_card import select, selected
from pages.parts.sidebar.picker import chosen_graph, is_own_graph
from pages.parts.state.address import linked

frame("groups")
graph = chosen_graph()
settings, resolution = finding.chosen_settings()
click = last_click("whole")
if click and click.kind in ("group", "community"):
    opened.open_group(click.number, click.kind)
elif click and click.kind == "densest":
    st.session_state.update(k=3, p=2, q=2, method="exact")
    go_to("app")
elif click:
    select(graph, click.number)
listing = linked("list", "group", tables.LISTS)
rank = linked("group", 0, low=0, scope=(graph.digest, settings, resolution))
text = linked("find", "", scope=graph.digest, private=is_own_graph())

tools = st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="tools")
colour = ""
with st.container(gap="xsmall"):
    terms = chosen_terms(graph)
    if not rank:
        with tools:
            overview.search_box()
            colour = choose_colour(graph, overview.COLOURS, 200)
            terms_menu(terms)
    found = finding.found_groups(graph, settings, resolution, terms, text, colour)
listed = found.communities if listing == "community" else found
opened.follow_its_group(found)
if rank:
    opened.show_group(listed, rank, found)
    st.stop()

with st.container(gap="xsmall"):
    finding.headline(found)
    overview.follow_search(listed)
left, right = st.container(key="abreast").columns([11, 9])
with right.container(gap="xsmall"):
    with st.container(gap="xsmall", key="list-panel"):
        focus = tables.show_table(listed)
    overview.vertex_card(found)
with left.container(gap=None):
    picture, is_saving = overview.picture_of(found, colour), bool(st.session_state.get("download-all"))
    on_screen = show_picture(picture, "whole", selected=selected(graph), focus=focus, saving=is_saving)
with tools:
    overview.download_menu(listed, on_screen)
