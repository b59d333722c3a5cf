"""From an upload to a figure: what is saved is what is on screen."""

from io import BytesIO
from itertools import combinations
from math import dist
from xml.etree import ElementTree

import networkx as nx
import pytest
from PIL import Image

import tdsp_core as tdsp
from tdsp_core.exports import Look
from tdsp_core.exports.reports import list_report
from tdsp_core.figures.theme import DIVERGING, channels
from tdsp_core.summaries.summary import summarise


def drag(app, name, x, y):
    app.page.locator(".network .stage").scroll_into_view_if_needed()
    stage = app.page.locator(".network .stage").bounding_box()
    from_x, from_y = app.picture()["places"][name]
    app.page.mouse.move(stage["x"] + from_x, stage["y"] + from_y)
    app.page.mouse.down()
    app.page.mouse.move(stage["x"] + x, stage["y"] + y, steps=12)
    app.page.mouse.up()
    app.settle()


@pytest.mark.thorough
def test_a_dragged_vertex_stays_and_is_saved_where_it_lies(app, tmp_path):
    genes = nx.Graph()
    genes.add_nodes_from((f"G{i}", {"log2FC": fold}) for i, fold in enumerate([2.0, -1.3, 0.2, 0.0, -0.4]))
    genes.add_weighted_edges_from((u, v, (i + 1) / 10) for i, (u, v) in enumerate(combinations(genes, 2)))
    nx.write_graphml(genes, tmp_path / "genes.graphml")
    app.open()
    app.upload(tmp_path / "genes.graphml")
    first = app.picture()["places"]["G0"]
    drag(app, "G0", 40, 60)
    moved = app.picture()["places"]["G0"]
    assert dist(moved, (40, 60)) < dist(first, (40, 60)) / 2
    app.choose("Colour by", "log2FC")
    shown = app.picture()
    assert (shown["headings"], shown["ticks"]) == (["log2FC", "Edge weight"], ["−2", "0", "2"])
    assert dist(shown["places"]["G0"], moved) < 30  # the taller legend takes a little room

    app.click("Download", "tab")
    drag(app, "G1", 60, 200)
    app.page.locator("[data-behind]").wait_for(state="detached")
    app.settle()
    at = app.picture()["places"]
    svg = ElementTree.fromstring(app.save("Picture (SVG)"))
    for name, circle in svg.find(".//*[@id='vertices']"):
        assert (float(circle.get("cx")), float(circle.get("cy"))) == pytest.approx(at[name.text], abs=0.1)
    png = Image.open(BytesIO(app.save("Picture (PNG)"))).convert("RGB")
    scale = png.width / int(svg.get("width"))
    assert png.width >= 2400 and png.getpixel([scale * along for along in at["G0"]]) == channels(DIVERGING[-1])
    exported = nx.read_graphml(BytesIO(app.save("Group (GraphML)"))).nodes
    zoom = app.page.locator(".network").evaluate("figure => figure.view.camera.scale")
    across = [exported[name]["x"] - exported["G0"]["x"] for name in at]
    assert across == pytest.approx([20 / zoom * (x - at["G0"][0]) for x, _ in at.values()], abs=0.5)

    app.click("Put the dragged vertices back")
    assert dist(app.picture()["places"]["G0"], first) < 30


@pytest.mark.thorough
def test_a_png_that_is_asked_for_in_the_middle_of_a_zoom_comes_and_shows_the_zoom(app):
    app.open("?graph=lesmis")
    app.click("Download", "tab")
    for zoom in "Zoom in", "Fit the picture", "Zoom in":
        app.page.get_by_role("button", name=zoom).click()
        hasty = app.save("Picture (PNG)")
        app.settle()
        assert hasty == app.save("Picture (PNG)")
        app.settle()


@pytest.mark.thorough
def test_pasted_names_are_marked_in_every_view_of_a_group(app):
    for view in "group", "surroundings", "whole", "matrix":
        app.open(f"groups?graph=lesmis&group=1&find=Joly,Marius&view={view}")
        assert "Your names" in app.page.locator(".legend").inner_text()


@pytest.mark.thorough
def test_the_matrix_names_the_pair_under_the_pointer_and_is_saved_whole(app):
    app.open("?graph=lesmis&view=matrix")
    matrix = app.page.locator(".matrix[data-drawn]")
    row = matrix.locator("#rows text", has_text="Enjolras").bounding_box()
    column = matrix.locator("#columns text", has_text="Courfeyrac").bounding_box()
    spot = column["x"] + column["width"] / 2, row["y"] + row["height"] / 2
    app.page.mouse.move(*spot)
    assert matrix.locator(".tooltip", has_text="weight").inner_text() == "Enjolras · Courfeyrac · weight 17"
    app.page.mouse.click(*spot)
    app.page.locator(".st-key-vertex-card", has_text="Enjolras").wait_for()

    app.click("Zoom in")
    app.click("Zoom in")
    assert "Enjolras" in matrix.locator(".labels .along-1").all_inner_texts()  # though the margin is out of sight
    assert "Zoomed in" in matrix.locator(".note").evaluate("note => getComputedStyle(note, '::before').content")
    app.click("Download", "tab")
    svg = ElementTree.fromstring(app.save("Picture (SVG)"))
    assert len(svg.findall(".//*[@id='rows']/{*}text")) == 13


@pytest.mark.thorough
def test_every_vertex_is_drawn_when_the_window_shrinks(visit):
    app = visit(viewport={"width": 1900, "height": 1300})
    app.open("?graph=lesmis")
    app.page.set_viewport_size({"width": 1100, "height": 700})
    app.settle()
    assert app.picture()["vertices"] == 13


@pytest.mark.thorough
def test_the_whole_picture_lights_neighbours_and_is_saved_as_it_is_zoomed(app):
    app.open("groups?graph=lesmis")
    stage, names = app.page.locator(".whole .stage").bounding_box(), app.page.locator(".whole .labels")

    def point_at(name):
        spot = app.spot(name)
        app.page.mouse.move(stage["x"] + spot["x"], stage["y"] + spot["y"])
        return spot["x"], spot["y"]

    point_at("Napoleon")
    names.locator(".selected").wait_for()
    assert names.locator("span:not(.dimmed)").all_inner_texts() == ["Napoleon", "Myriel"]
    before = point_at("Valjean")
    app.page.keyboard.down("Control")
    for _ in range(3):
        app.page.mouse.wheel(0, -100)
    app.page.keyboard.up("Control")
    app.settle()
    assert point_at("Valjean") == pytest.approx(before, abs=2)

    app.click("Download")
    svg = app.save("Picture (SVG)")
    dots = {name.text: shape for name, shape in ElementTree.fromstring(svg).find(".//*[@id='vertices']")}
    assert [float(dots["Valjean"].get(along)) for along in ("cx", "cy")] == pytest.approx(before, abs=2)
    assert len(dots) < 77 and b"In view:" in svg
    assert Image.open(BytesIO(app.save("Picture (PNG)"))).width >= 2400


@pytest.mark.thorough
def test_the_report_is_searched_and_zoomed_offline(app):
    report = list_report(summarise(tdsp.find_groups(tdsp.load_sample("football"))), Look())
    app.page.set_content(report.decode())
    app.page.locator(".whole[data-drawn]").wait_for()
    app.page.get_by_role("searchbox").fill("clemson")
    assert app.page.locator(".labels .selected").inner_text() == "Clemson"
    assert app.page.locator("#community tbody tr:visible a").all_inner_texts() == ["Atlantic Coast"]
    afar = app.page.evaluate("view.fitted.scale")
    app.page.get_by_role("button", name="Zoom in").click()
    app.page.wait_for_function("scale => view.camera.scale > 1.9 * scale", arg=afar)


@pytest.mark.thorough
def test_the_key_lights_the_densest_group_and_opens_it(app):
    app.open("groups")
    key = app.page.locator(".legend").get_by_role("button", name="Densest group (18), proved optimal")
    key.hover()
    app.page.locator(".tooltip", has_text="18 members").wait_for()
    key.click()
    app.page.get_by_role("heading", name="Densest group", level=1).wait_for()
