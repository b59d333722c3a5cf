from itertools import combinations

import networkx as nx
import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from tdsp_core import count_cliques, densest_subgraph
from tdsp_core.graph import Graph
from tdsp_core.lessons import hide_a_clique
from tdsp_core.lessons.growing_optimum import optimum_at_each_stage
from tdsp_core.lessons.hide_a_clique import Hiding
from tdsp_core.lessons.planting import Planting
from tdsp_core.lessons.subject import KS
from tdsp_core.lessons.typed import read_typed
from tests.brute_force import best_set, cliques_of, density_of, small_problems
from tests.lessons.helpers import frames_of

TOPICS = hide_a_clique.topics()
USUAL = Hiding(Graph.from_edges([], [], []), 60, 9, 3)


@settings(max_examples=60)
@given(small_problems(most_vertices=8), st.randoms(use_true_random=False))
def test_the_optimum_follows_cliques_that_arrive_in_any_order(problem, random):
    graph, k, _ = problem
    cliques = random.sample(cliques_of(graph, k), len(cliques_of(graph, k)))
    totals = sorted(random.choices(range(len(cliques) + 1), k=4))
    listed = np.array([sorted(clique) for clique in cliques], dtype=np.uint8).reshape(-1, k)
    groups = [set(group) for size in range(len(graph)) for group in combinations(graph, size + 1)]
    for total, found in zip(totals, optimum_at_each_stage(listed, np.array(totals), len(graph)), strict=True):
        best = max(groups, key=lambda group: (sum(each <= group for each in cliques[:total]) / len(group), len(group)))
        assert set(np.flatnonzero(found)) == (best if total else set())


@settings(max_examples=8)
@given(st.integers(20, 100), st.integers(4, 18), st.integers(0, 9999))
def test_a_growing_graph_has_the_counts_and_optima_of_the_exact_solver(n, size, seed):
    chances = hide_a_clique.CHANCES[:50:4]
    planting = Planting(Graph.from_edges([], [], range(n)), size, seed, chances)
    for k, totals, optima in zip(KS, planting.totals, planting.optima(), strict=True):
        for p, total, found in zip(chances, totals, optima, strict=True):
            graph = Graph.from_edges(*np.nonzero(planting.draws < p), range(n))
            assert total == count_cliques(graph, k)
            assert np.flatnonzero(found).tolist() == densest_subgraph(graph, k).positions.tolist()


def test_the_answers_are_about_the_graph_that_is_drawn():
    hiding = Hiding(read_typed("A B\nB 1", hide_a_clique.LIMITS), 0, 4, 3)
    screen, races = TOPICS["find"].build(hiding), frames_of(TOPICS, "race", hiding)
    clique = set(screen.facts["clique"])
    assert screen.drawing["names"] == ["A", "B", *"123456"]
    for frame, race in zip(screen.runs[""][::10], races[::10], strict=True):
        graph = nx.empty_graph(8)
        graph.add_edges_from(screen.drawing["edges"][: frame["edges"]])
        assert all(graph.has_edge(*pair) for pair in [(0, 1), (1, 2), *combinations(clique, 2)])
        for k, answer, scores in zip(KS, frame["answers"], race["races"], strict=True):
            assert set(answer["members"]) == best_set(graph, k)[1]
            assert answer["found"] == (set(answer["members"]) >= clique and len(answer["members"]) <= 6)
            assert scores["scores"] == [float(density_of(graph, k, group)) for group in (clique, graph)]


def test_the_lesson_opens_where_edges_fail_and_triangles_do_not():
    opening = frames_of(TOPICS, "find", USUAL)[USUAL.opening]
    assert [answer["found"] for answer in opening["answers"]] == [False, True, True]
    assert opening["caption"].endswith(
        "triangles and 4-cliques find the clique, with few others or none; edges do not single the clique out."
    )


def test_next_stops_wherever_one_more_k_loses_the_clique():
    assert [frame["winners"] for frame in frames_of(TOPICS, "find", USUAL) if frame.get("stop")] == [2, 1, 0]


def test_recovery_opens_where_the_curves_make_its_point():
    screen = TOPICS["recovery"].build(USUAL)
    facts, p = screen.facts, float(screen.opens_at["p"])
    edges, triangles, _ = (np.interp(p, facts["chances"], curve) for curve in facts["curves"])
    assert edges < 0.2 and triangles > 0.9 and facts["limits"][0] < p < facts["limits"][1]
    assert f"{triangles:.0%} by triangles" in screen.runs[""][round(100 * p)]["caption"]


def test_recovery_falls_near_the_predicted_limit():
    facts = TOPICS["recovery"].build(USUAL).facts
    for limit, curve in zip(facts["limits"], facts["curves"], strict=True):
        falls_at = next(p for p, recovery in zip(facts["chances"], curve, strict=True) if recovery < 0.5)
        assert 0.7 < falls_at / limit < 1.1


def test_the_first_screen_owns_up_to_the_vertices_that_it_adds():
    small, large = (read_typed(text, hide_a_clique.LIMITS) for text in ("A B\nB 1", "A B\nC D\nE F\nG H"))
    assert "The graph had 3, and gained 5." in TOPICS["hide"].build(Hiding(small, 0, 4, 3)).text
    assert not any("gained" in TOPICS["hide"].build(hiding).text for hiding in (Hiding(large, 0, 4, 3), USUAL))
