from dataclasses import replace
from itertools import combinations
from math import dist
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tdsp_core import as_graph, densest_subgraph, load_sample
from tdsp_core.figures.network_picture import draw, result_picture
from tdsp_core.figures.placement import arrange
from tdsp_core.figures.scene import MOST_EDGES, MOST_VERTICES, stage
from tdsp_core.figures.svg import to_svg
from tdsp_core.figures.theme import plain
from tdsp_core.figures.viewer import viewer_data
from tests.figures.graphs import pens_by_edge, sent


@given(st.integers(1, 30), st.sampled_from([0, 0.1, 0.5, 1]), st.integers(0, 99))
def test_a_layout_is_repeatable_and_keeps_the_vertices_apart(size, p, seed):
    graph = as_graph(nx.gnp_random_graph(size, p, seed=seed))
    points = arrange(graph, [np.arange(size // 2)])
    assert np.array_equal(points, arrange(graph, [np.arange(size // 2)]))
    assert points.min() > -1e-9 and points.max() < 1 + 1e-9
    assert all(dist(a, b) > 0.01 for a, b in combinations(points, 2))


@given(st.integers(1, 20), st.integers(0, 99), st.booleans())
def test_a_small_result_is_drawn_whole_with_exactly_its_edges(size, seed, surroundings):
    network = nx.gnp_random_graph(size, 0.3, seed=seed)
    result = densest_subgraph(network, 3)
    picture = result_picture(result, surroundings=surroundings)
    drawn = network.subgraph({*result.vertices, *(nx.node_boundary(network, result.vertices) if surroundings else ())})
    assert picture.positions.tolist() == sorted(drawn)
    assert np.delete(picture.positions, picture.names.faint).tolist() == result.vertices
    assert list(pens_by_edge(picture)) == sorted(map(tuple, map(sorted, drawn.edges)))
    assert "all drawn" in picture.note if surroundings else not picture.note
    assert len(ElementTree.fromstring(to_svg(picture)).findall(".//*[@id='edges']//{*}path")) == drawn.number_of_edges()


@pytest.mark.parametrize("network", [nx.complete_graph(200), nx.caveman_graph(500, 3)])
def test_a_big_group_is_drawn_in_part_says_so_and_keeps_the_required(network):
    last = len(network) - 1
    picture = result_picture(densest_subgraph(network, include=[last]))
    assert len(picture.drawn) <= MOST_VERTICES and len(picture.drawn) <= len(pens_by_edge(picture)) <= MOST_EDGES
    assert f"{len(picture.drawn)} well linked vertices of {len(network):,}" in picture.note
    assert picture.positions[picture.marked].tolist() == [last]


def test_pictures_of_one_scene_share_positions_and_a_small_group_is_not_crowded_out():
    graph = as_graph(nx.disjoint_union(nx.cycle_graph(1000), nx.complete_graph(5)))
    big, small = np.arange(1000), np.arange(1000, 1005)
    scene = stage(graph, [big, small])
    first, second = draw(graph, {"big": big}, scene=scene), draw(graph, {"small": small}, scene=scene)
    assert np.array_equal(first.positions, second.positions) and np.array_equal(first.layout.xy, second.layout.xy)
    assert "Drawn in part" in first.note and not second.note


def test_every_kind_of_an_attribute_has_a_symbol_of_its_own():
    picture = result_picture(densest_subgraph(load_sample("football"), 2), colour_by="conference")
    assert len({(symbol.colour, symbol.shape) for symbol in picture.legend}) == len(picture.legend) == 12


def test_names_stay_text():
    names = ("</text><script>", "a&b\x00", "007")
    picture = result_picture(densest_subgraph(replace(as_graph(nx.complete_graph(3)), given_labels=names)))
    titles = {title.text for title in ElementTree.fromstring(to_svg(picture)).findall(".//{*}title")}
    assert titles == {"</text><script>", "a&b\ufffd", "007"}
    assert sent(picture)["names"] == list(names)
    caption = viewer_data(replace(draw(picture.graph, {names[0]: [0]}), note=names[0]))["caption"]
    assert "<script>" not in caption and caption.count("&lt;script&gt;") == 2
    assert plain("<b>%{x}$") == "&lt;b&gt;&#37;{x}&#36;"
