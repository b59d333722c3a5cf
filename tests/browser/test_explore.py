"""The page Densest group, and the result view that every page uses."""

import json
from io import BytesIO
from itertools import combinations
from math import dist
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import pandas as pd
import pytest
from PIL import Image

from tests.browser.driver import ROOT

ATLANTIC = {"Clemson", "Duke", "FloridaState", "GeorgiaTech", "Maryland", "NorthCarolina", "NorthCarolinaState"}
ATLANTIC |= {"Virginia", "WakeForest"}


def test_football_is_two_cliques_by_triangles_and_the_whole_league_by_edges(app):
    app.open()
    picture = app.picture()
    assert (picture["vertices"], picture["edges"], picture["legend"]) == (18, 74, ["Part 1 (9)", "Part 2 (9)"])
    assert sorted(picture["written"]) == sorted(picture["labels"])
    assert "proved optimal" in app.text() and "Two 9-cliques" in app.text()
    across = sorted(picture["places"], key=picture["places"].get)
    assert ATLANTIC in (set(across[:9]), set(across[9:]))
    assert min(dist(a, b) for a, b in combinations(picture["places"].values(), 2)) > 25
    box = app.page.locator(".network").bounding_box()
    assert box["y"] + box["height"] <= 720

    app.click("Edges", "radio")
    assert app.picture()["vertices"] == 115


@pytest.mark.thorough
def test_a_clicked_vertex_is_left_out_and_the_link_reopens_on_a_fresh_server(app, fresh_app):
    app.open()
    app.click_vertex("Clemson")
    card = app.page.locator(".st-key-vertex-card").inner_text()
    assert "Atlantic Coast" in card and "28 triangles" in card
    app.page.get_by_role("button", name="Leave out").filter(visible=True).press("Enter")
    app.settle()
    assert app.page.evaluate("document.activeElement.innerText") == "Let back in"
    assert app.picture()["vertices"] == 9
    assert not ATLANTIC & set(app.picture()["labels"])

    app.choose("Find a vertex", "Navy")
    assert "outside the group" in app.text()
    app.click("Require")
    app.click("Close")
    app.choose("Colour by", "conference")
    shown = app.picture()
    assert "Navy" in shown["labels"] and {"Western Athletic", "Required"} <= set(shown["legend"])

    fresh_app.open(app.page.url.removeprefix(f"{app.url}/"))
    assert fresh_app.picture() == shown
    fresh_app.click("Left out: Clemson")
    assert set(fresh_app.picture()["labels"]) >= ATLANTIC


@pytest.mark.thorough
def test_make_up_missing_pairs_and_a_link_to_a_place_on_the_chain(app):
    app.open("?graph=senate")
    app.click("Make-up", "tab")
    assert "Republican is 100% of the group and 55.0% of the graph" in app.text()
    edges = app.picture()["edges"]
    app.click("Missing pairs", "tab")
    assert "50 pairs" in app.text()
    assert app.picture()["edges"] == edges + 15

    app.open("?graph=senate&members=45")
    assert app.picture()["vertices"] == 45
    assert (
        "resized from the first answer to 45 members, not proved" in app.text() and "that you asked for" in app.text()
    )
    app.click("Tighter or looser", "tab")
    app.click("100%")
    size = app.picture()["vertices"]
    assert app.picture()["edges"] == size * (size - 1) // 2
    assert app.page.url.endswith("density=1.0")
    app.click("Back to the first answer")
    assert app.picture()["vertices"] == 49


def test_every_button_saves_a_file_and_they_hold_the_same_members(app):
    app.open("?graph=karate")
    members = set(app.picture()["labels"])
    app.click("Download", "tab")
    files, buttons = {}, app.page.get_by_role("tabpanel").get_by_role("button").filter(visible=True)
    assert sorted(buttons.all_inner_texts()) == ["Members (Excel)", "Picture (PNG)", "Report (HTML)"]
    app.page.get_by_text("Other formats").click()
    app.click("Write the proof")
    for button in buttons.all():
        with app.page.expect_download() as download:
            button.click()
        files[button.inner_text()] = Path(download.value.path()).read_bytes()
        app.settle()  # the PNG takes a run of the page, and Chromium drops the eleventh download within a second
    assert all(files.values()) and "Proof (JSON)" in files
    assert set(pd.read_csv(BytesIO(files["Members (CSV)"]), dtype=str)["id"]) == members
    assert set(nx.read_graphml(BytesIO(files["Group (GraphML)"]))) == members
    assert set(json.loads(files["Result (JSON)"])["vertices"]) == members
    assert {text.text for text in ElementTree.fromstring(files["Picture (SVG)"]).findall(".//{*}title")} == members
    colours = Image.open(BytesIO(files["Picture (PNG)"])).convert("RGB").getcolors(1 << 24)
    assert (0x1F, 0x7F, 0xCB) in {colour for _, colour in colours}


@pytest.mark.thorough
def test_a_big_group_is_drawn_in_part_and_any_of_many_names_can_be_found(app):
    app.open("?graph=enron&method=peel&view=group")
    assert "of the optimum" in app.text()
    assert app.picture()["note"].startswith(f"Drawn in part: {app.picture()['vertices']} ")
    search = app.page.get_by_label("Find a vertex")
    search.fill("36001")
    search.press("Enter")
    app.settle()
    assert "36001" in app.picture()["written"]


@pytest.mark.thorough
def test_a_graph_without_triangles_gets_an_explanation_and_the_offer_of_edges(app):
    app.open()
    app.upload(ROOT / "tests" / "fixtures" / "no-triangles.csv")
    assert "has no triangle" in app.text()
    app.click("Count edges instead")
    assert app.picture()["edges"]


@pytest.mark.thorough
def test_weights_are_offered_only_where_there_are_some_and_bad_ones_have_a_way_on(app, tmp_path):
    rows = [(*pair, 0.1) for pair in combinations("abcde", 2)] + [(*pair, -0.9) for pair in combinations("xyz", 2)]
    pd.DataFrame(rows, columns=["source", "target", "weight"]).to_csv(tmp_path / "signed.csv", index=False)
    app.open("?method=flow")
    assert "Use weights" not in app.text()
    app.upload(tmp_path / "signed.csv")
    app.answer("with a weight of")
    assert "Weights are not used: they are negative on 3 edges" in app.text()
    assert sorted(app.picture()["labels"]) == list("abcde")
    app.go("Your graph")
    app.page.get_by_text("Ignore the signs", exact=True).click()
    app.settle()
    app.go("Densest group")
    assert sorted(app.picture()["labels"]) == ["x", "y", "z"]
    assert "most triangle weight per member" in app.text() and "flow" not in app.page.url
    for graph in ("Football", "signed.csv"):
        app.choose("Graph", graph)
    assert "most triangle weight per member" in app.text()
