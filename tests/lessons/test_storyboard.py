"""What holds for every screen of every lesson."""

import json
import re
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import pytest

from tdsp_core import InputError, LimitError
from tdsp_core.lessons import flow_network, other_roads, peeling, why_triangles
from tdsp_core.lessons.examples import OWN
from tdsp_core.lessons.storyboard import enumerated, exact, score
from tests.lessons.helpers import example, subject_of


def test_numbers_say_whether_they_are_exact():
    assert [exact(Fraction(text)) for text in ("10", "7/5", "7/6", "1/512")] == ["10", "1.4", "7/6", "0.001953125"]
    assert [score(7, 5), score(28, 3)] == ["7 ÷ 5 = 1.4", "28 ÷ 3 ≈ 9.33"]
    assert [score(9, 8), score(33, 40)] == ["9 ÷ 8 ≈ 1.13", "33 ÷ 40 ≈ 0.83"]
    assert [enumerated(words) for words in ("A", "AB", "ABC")] == ["A", "A and B", "A, B and C"]


@pytest.mark.parametrize(
    ("lesson", "name", "k"),
    [
        (lesson, name, k)
        for lesson in (why_triangles, peeling, flow_network, other_roads)
        for name in (*lesson.EXAMPLES, OWN)
        for k in ((2, 3, 4) if lesson in (peeling, flow_network) else (3,))
        if (name, k) != ("bipartite", 4)
    ],
)
def test_every_example_fits_its_lesson(lesson, name, k):
    subject = replace(example(lesson, name, k), limits=lesson.LIMITS)
    for topic in lesson.topics().values():
        screen = topic.build(subject)
        sent = json.dumps(vars(screen), allow_nan=False)
        assert k == 3 or not re.search(r"(?<!count )triangle", sent)  # but for advice to switch
        assert k != 4 or not re.search(r"\d (4-clique|clique(?!s? of size 4))", sent)  # a triangle is a clique too
        assert not re.search(r"(?<![\d.])1 (vertices|edges|triangles)", sent)
        assert len(set(map(tuple, screen.drawing["places"]))) == len(screen.drawing["names"])
        for frames in screen.runs.values():
            assert len({frame["at"] for frame in frames}) == len(frames)
            claims = {frame["claim"] for frame in frames if "claim" in frame}
            listed = screen.code or claims
            assert all(len(frame["lines"]) > 0 and max(frame["lines"]) < len(listed) for frame in frames if listed)
            assert not claims or all(frame["stop"] for frame in frames)


@pytest.mark.parametrize("lesson", [peeling, flow_network, other_roads])
def test_every_screen_refuses_a_graph_with_nothing_to_count(lesson):
    for graph in nx.cycle_graph(4), nx.empty_graph(3):
        graph.add_edge(0, 0)  # dropped when read
        for topic in lesson.topics().values():
            with pytest.raises(InputError, match="no triangle"):
                topic.build(subject_of(graph))


@pytest.mark.parametrize(
    ("k", "size", "excess"), [(2, 9, "35 edges.* has 36 edges"), (3, 8, "35 triangles.* has 56 triangles")]
)
def test_every_screen_of_the_flow_lesson_states_its_limit(k, size, excess):
    subject = replace(subject_of(nx.complete_graph(size), k), limits=replace(flow_network.LIMITS, k=k))
    for topic in flow_network.topics(k).values():
        with pytest.raises(LimitError, match=excess):
            topic.build(subject)
