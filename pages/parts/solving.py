"""Solving from a page, with a first look while a slow search goes on."""

from contextlib import nullcontext
from dataclasses import replace
from typing import Any

import streamlit as st

from tdsp_core.densest import densest_subgraph
from tdsp_core.graph import Graph
from tdsp_core.question import Question
from tdsp_core.result import Result

from .state.queueing import LIGHT_GB
from .state.running import goes_on_behind, run, time_limit

_SECONDS_FOR_A_FIRST_LOOK = 0.3


def solve(
    graph: Graph, question: Question, method: str = "exact", *, first_look: bool = False, **options: Any
) -> Result:
    """The answer under the visitor's time limit.

    With `first_look`, a slow solve gives a quick answer to draw meanwhile, and reruns the page when it is done.
    """
    label = f"Finding the group with the most {question.motif.quantity} per member"
    options = {**question.keywords(), "method": method, "time_limit": time_limit(), **options}
    with st.container() if first_look else nullcontext():
        if first_look and goes_on_behind(densest_subgraph, graph, **options):
            return run("Taking a first look", _first_look, graph, question)
        return run(label, densest_subgraph, graph, **options)


def _first_look(graph: Graph, question: Question) -> Result:
    quick = densest_subgraph(graph, **question.keywords(), time_limit=_SECONDS_FOR_A_FIRST_LOOK, memory_gb=LIGHT_GB)
    return replace(quick, notes=()) if quick.size else quick
