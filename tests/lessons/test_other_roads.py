"""What the frames claim, against brute force and NetworkX."""

from fractions import Fraction
from itertools import combinations

import networkx as nx
from hypothesis import given, settings

from tdsp_core.lessons import other_roads
from tests.brute_force import best_set, cliques_of, density_of
from tests.lessons.helpers import counts_in, example, frames_of, graphs_with_cliques, subject_of

TOPICS = other_roads.topics()
GRAPHS = graphs_with_cliques(ks=[3]).map(lambda problem: problem[0])


@settings(max_examples=20)
@given(GRAPHS)
def test_the_first_two_groups_are_nested_and_the_newcomer_adds_to_both(graph):
    screen = TOPICS["gains"].build(subject_of(graph))
    newcomer = int(screen.opens_at["newcomer"])
    small, large = ({newcomer, *map(int, screen.opens_at[name].split("-"))} for name in ("small", "large"))
    assert small <= large
    assert counts_in(graph, 3, small)[newcomer] > 0


@settings(max_examples=20)
@given(GRAPHS)
def test_each_price_shows_the_most_profit_and_its_group_is_a_corner_of_the_rim(graph):
    subject, triangles = subject_of(graph), cliques_of(graph, 3)
    groups = (set(group) for size in range(len(graph)) for group in combinations(graph, size + 1))
    points = {(len(group), sum(each <= group for each in triangles)) for group in groups}
    price, hard = TOPICS["price"].build(subject), TOPICS["hard"].build(subject)
    assert set(price.facts["points"]) == points
    for frame in price.runs[""]:
        profit = max(0, *(total - Fraction(frame["at"]) * size for size, total in points))
        assert Fraction(frame["written"]["profit"]) == profit
        assert (len(frame["side"]), frame["inside"]) in hard.runs[""][1]["rim"]
    _, best, largest, spoiled, _ = hard.runs[""]
    assert tuple(best["point"]) == best["rim"][1]
    assert len(largest["members"]) == nx.max_weight_clique(graph, None)[1]
    assert nx.density(graph.subgraph(largest["members"])) == 1
    assert spoiled.get("newcomer") not in largest["members"]


def test_the_first_example_hides_its_largest_clique_under_the_rim():
    frame = frames_of(TOPICS, "hard", example(other_roads, other_roads.EXAMPLES[0]))[2]
    assert frame["point"] == [5, 10] and "under the rim" in frame["caption"]


@settings(max_examples=25)
@given(GRAPHS)
def test_some_level_reaches_what_a_solution_earns_and_the_best_solution_earns_the_optimum(graph):
    optimum, _ = best_set(graph, 3)
    for name in "levels", "rounding":
        screen = TOPICS[name].build(subject_of(graph))
        values, frames, earned = screen.facts["values"], screen.runs[""], screen.facts["earned"]["value"]
        assert abs(sum(values) - 1) < 1e-9
        assert abs(sum(min(values[v] for v in each) for each in cliques_of(graph, 3)) - earned) < 1e-9
        assert all(frame["members"] == [v for v in graph if values[v] >= frame["r"]] for frame in frames)
        groups = {tuple(frame["members"]) for frame in frames} - {()}
        assert len(groups) == len(set(values) - {0})
        assert float(max(density_of(graph, 3, group) for group in groups)) >= earned
    assert earned == float(optimum)
    assert {density_of(graph, 3, group) for group in groups} == {optimum}
