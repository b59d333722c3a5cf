"""Plotly reads tags, hover templates and TeX in any text. A user's words must reach every chart as plain text."""

import inspect
import json
import pkgutil
from dataclasses import replace
from importlib import import_module

import networkx as nx
import pandas as pd
import pytest

import tdsp_core as tdsp
from tdsp_core import figures
from tdsp_core.figures.theme import plain
from tdsp_core.summaries.makeup import makeup

TYPED = "<b>%{x}$a$"


@pytest.fixture(scope="module")
def found():
    labels = tuple(f"{TYPED}{i}" for i in range(5))
    attributes = pd.DataFrame({TYPED: labels})
    graph = replace(tdsp.as_graph(nx.complete_graph(5)), given_labels=labels, attribute_source=attributes, name=TYPED)
    return tdsp.densest_subgraph(graph)


WITH_USERS_TEXT = {
    "makeup_chart": lambda found: [makeup(found.graph, TYPED, found.positions)],
    "term_chart": lambda _: [pd.DataFrame({"term": [TYPED], "overlap": [3], "fold": [2.0], "q": [0.01]}), 5],
}
# These are given numbers, and the product's own words.
WITHOUT = {"by_k_chart", "curve_chart", "panels", "weight_histogram"}


def charts():
    modules = [import_module(info.name) for info in pkgutil.walk_packages(figures.__path__, f"{figures.__name__}.")]
    return {
        name: function
        for module in modules
        for name, function in inspect.getmembers(module, inspect.isfunction)
        if function.__module__ == module.__name__ and not name.startswith("_") and name != "styled"
        if "Figure" in str(function.__annotations__.get("return"))
    }


def test_every_chart_is_on_one_of_the_two_lists():
    assert set(charts()) <= set(WITH_USERS_TEXT) | WITHOUT


@pytest.mark.parametrize("name", WITH_USERS_TEXT)
def test_a_chart_shows_users_text_as_typed(name, found):
    sent = json.dumps(json.loads(charts()[name](*WITH_USERS_TEXT[name](found)).to_json()))
    assert plain(TYPED) in sent
    assert not [live for live in ("<b>", "%{x}$", "$a$") if live in sent]
