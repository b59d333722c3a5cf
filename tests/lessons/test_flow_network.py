"""What the frames claim, against brute force and NetworkX."""

from fractions import Fraction
from itertools import combinations, pairwise

import networkx as nx
import numpy as np
from hypothesis import given, settings

from tdsp_core.lessons import flow_network
from tests.brute_force import best_set, cliques_of, density_of
from tests.lessons.helpers import counts_in, example, frames_of, graphs_with_cliques, right_answer, subject_of, yes_if

TOPICS = flow_network.topics()
PROBLEMS = graphs_with_cliques(most_cliques=flow_network.LIMITS.cliques)


def true_minimum_cut(graph, k, alpha):
    """By NetworkX, on the network as the paper builds it."""
    network, scale = nx.DiGraph(), alpha.denominator
    for v, count in counts_in(graph, k, graph).items():
        network.add_edge("s", v, capacity=count * scale)
        network.add_edge(v, "t", capacity=k * alpha.numerator)
    for clique in cliques_of(graph, k):
        for v in clique:
            network.add_edge(v, clique, capacity=scale)
            network.add_edge(clique, v, capacity=(k - 1) * scale)
    return Fraction(nx.minimum_cut_value(network, "s", "t"), scale)


@settings(max_examples=20)
@given(PROBLEMS)
def test_the_costs_of_the_types_sum_to_the_minimum_cut(problem):
    (graph, k), subject, (optimum, _) = problem, subject_of(*problem), best_set(*problem)
    cuts, halvings = (frames_of(TOPICS, name, subject) for name in ("cut", "bisection"))
    for frame in cuts[::3] + halvings:
        written = {name: Fraction(text) for name, text in frame["written"].items() if name != "score"}
        total = (
            sum(each % k for each in frame["types"]) + written["fromSource"] + len(frame["side"]) * written["sinkArc"]
        )
        assert total == written["cost"] == true_minimum_cut(graph, k, written["alpha"])
    for frame in cuts + halvings:
        is_beaten = Fraction(frame["written"]["alpha"]) < optimum
        assert bool(frame["side"]) == is_beaten
        assert not frame.get("guess") or right_answer(frame) == yes_if(is_beaten)


@settings(max_examples=25)
@given(PROBLEMS)
def test_the_bisection_starts_above_the_optimum_and_stops_inside_the_least_gap(problem):
    (graph, k), subject, (optimum, members) = problem, subject_of(*problem), best_set(*problem)
    *halvings, result = frames_of(TOPICS, "bisection", subject)
    assert all(frame["lower"] < optimum <= frame["upper"] for frame in halvings)
    assert set(result["side"]) == members
    *_, ceiling, rounded_up = (frame["levels"] for frame in frames_of(TOPICS, "start", subject))
    assert float(optimum) <= ceiling[-1]["value"] <= rounded_up[-1]["value"] == halvings[0]["upper"]

    groups = (group for size in range(len(graph)) for group in combinations(graph, size + 1))
    scores, screen = sorted({density_of(graph, k, group) for group in groups}), TOPICS["stop"].build(subject)
    assert screen.facts["scores"] == [float(score) for score in scores]
    high, low = (density_of(graph, k, each["members"]) for each in screen.runs[""][-1]["pair"])
    assert high - low == min(b - a for a, b in pairwise(scores))
    assert (
        (halvings[-1]["upper"] - halvings[-1]["lower"]) / 2 < Fraction(1, len(graph) * (len(graph) - 1)) <= high - low
    )


@settings(max_examples=40)
@given(PROBLEMS)
def test_the_shares_prove_the_optimum(problem):
    subject, (optimum, members) = subject_of(*problem), best_set(*problem)
    puzzle, proof = TOPICS["share"].build(subject).facts, TOPICS["proof"].build(subject)
    assert set(map(frozenset, puzzle["cliques"])) == set(cliques_of(*problem))
    assert Fraction(puzzle["limit"], puzzle["unit"]) == optimum
    for shares in puzzle["dealt"], puzzle["solution"], proof.facts["shares"]:
        assert all(sum(row) == puzzle["unit"] and min(row) >= 0 for row in shares)
        heaviest = np.bincount(np.ravel(puzzle["cliques"]), np.ravel(shares)).max()
        assert heaviest == puzzle["limit"] or shares is puzzle["dealt"]
    assert set(proof.runs[""][-1]["group"]) == members


def test_every_example_leaves_some_sharing_to_do():
    for name in flow_network.EXAMPLES:
        puzzle = TOPICS["share"].build(example(flow_network, name)).facts
        assert np.bincount(np.ravel(puzzle["cliques"]), np.ravel(puzzle["dealt"])).max() > puzzle["limit"]


def test_the_lesson_opens_on_all_three_types():
    screen = TOPICS["types"].build(example(flow_network, flow_network.EXAMPLES[0]))
    (frame,) = (frame for frame in screen.runs[""] if frame["at"] == screen.opens_at["alpha"])
    assert {1, 2, 3} <= set(frame["types"])
