from dataclasses import replace
from itertools import combinations

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from tdsp_core import as_graph, densest_subgraph, load_sample
from tdsp_core.studies.resizing import resized
from tdsp_core.summaries.makeup import NO_VALUE, OTHER, makeup
from tdsp_core.summaries.members import busiest, is_loose, member_table, missing_pairs, profile, shape_in_words


@st.composite
def solved(draw):
    network = nx.gnp_random_graph(draw(st.integers(4, 11)), draw(st.sampled_from([0.3, 0.6])), draw(st.integers(0, 99)))
    include, exclude = draw(st.sampled_from([[], [0], [0, 1]])), draw(st.sampled_from([[], [2]]))
    result = densest_subgraph(network, draw(st.integers(2, 4)), include=include, exclude=exclude)
    assume(result.size)
    return network, result


def cliques_among(network, vertices, k):
    return [set(c) for c in combinations(vertices, k) if all(network.has_edge(*pair) for pair in combinations(c, 2))]


@given(solved())
def test_a_result_shrinks_to_its_tightest_part_and_grows_by_its_neighbours(case):
    network, result = case
    members, required = set(result.vertices), set(result.include)
    near = nx.node_boundary(network, members) - set(result.exclude)
    assert resized(result, result.size, None, None) is result
    for size in range(max(len(required), 1), result.size + len(near) + 1):
        kept, free = (required, members - required) if size <= result.size else (members, near)
        allowed = [kept | set(others) for others in combinations(free, size - len(kept))]
        picked = resized(result, size, None, None)
        assert set(picked.vertices) in allowed
        assert picked is result or picked.verdict == f"resized from the first answer to {size} members, not proved"
        assert picked.num_edges == max(network.subgraph(each).number_of_edges() for each in allowed)
        assert picked.num_cliques == len(cliques_among(network, picked.vertices, result.k))
    for tightness in 0.3, 1:
        picked = resized(result, None, tightness, None)
        assert picked.tightness >= tightness or not picked.size or picked.size == 1
        assert set(picked.vertices) >= members if tightness <= result.tightness else set(picked.vertices) < members


@given(solved())
def test_profiles_and_the_member_table_count_the_cliques_at_each_vertex(case):
    network, result = case
    table = member_table(result)
    for vertex in network:
        about = profile(result, vertex)
        own = [c - {vertex} for c in cliques_among(network, {vertex, *result.vertices}, result.k) if vertex in c]
        assert about.cliques_inside == len(own)
        assert set(about.neighbours_outside) == set(network[vertex]) - set(result.vertices)
        if result.k > 2:
            assert sorted(map(sorted, own)) == about.partners.tolist()
        if about.member:
            assert table.loc[vertex].iloc[-1] == len(own)


@given(solved())
def test_missing_pairs_are_the_unlinked_ones_by_shared_neighbours(case):
    network, result = case
    group, found = network.subgraph(result.vertices), missing_pairs(result)
    expected = {tuple(sorted(pair)): len(nx.common_neighbors(group, *pair)) for pair in nx.non_edges(group)}
    assert dict(zip(map(tuple, found.pairs.tolist()), found.table.iloc[:, 2].tolist(), strict=True)) == expected
    assert found.total == len(expected) and list(found.table.iloc[:, 2]) == sorted(expected.values(), reverse=True)


@pytest.mark.parametrize(
    ("network", "words"),
    [
        (nx.complete_graph(5), "A clique of 5: every pair is linked"),
        (nx.diamond_graph(), "One group, 1 edge short of a clique"),
        (nx.turan_graph(12, 3), "A member is linked to about 8 of the 11 others"),
        (nx.barbell_graph(4, 0), "Two 4-cliques"),
        (nx.disjoint_union(nx.diamond_graph(), nx.diamond_graph()), "Two parts that no triangle joins, of sizes 4, 4"),
    ],
)
def test_the_shape_in_words(network, words):
    assert shape_in_words(densest_subgraph(network)) == words


def test_tight_parts_side_by_side_are_not_loose():
    assert is_loose(densest_subgraph(load_sample("football"), 2))
    assert not is_loose(densest_subgraph(nx.caveman_graph(5, 4)))


def test_a_two_mode_group_is_measured_between_its_sides():
    network = nx.davis_southern_women_graph()
    result = densest_subgraph(network, biclique=True)
    group, labels = network.subgraph(result.vertices), result.graph.labels
    women, events = ([v for v in group if group.nodes[v]["bipartite"] == side] for side in (0, 1))
    assert shape_in_words(result) == f"A block of {len(women)} × {len(events)}"
    assert set(member_table(result)["Name"][: len(women)]) == set(women)

    def closed(woman, event):
        return sum(group.has_edge(w, e) for w in set(group[event]) - {woman} for e in set(group[woman]) - {event})

    found = missing_pairs(result)
    expected = {(w, e): closed(w, e) for w in women for e in events if not group.has_edge(w, e)}
    assert {
        (labels[a], labels[b]): n for (a, b), n in zip(found.pairs, found.table.iloc[:, 2], strict=True)
    } == expected
    assert found.total == len(expected)
    inside = profile(result, labels.index(women[0])).cliques_inside
    assert 2 * inside == sum(closed(women[0], event) for event in group[women[0]])
    assert resized(result, None, 1, None).tightness == 1


def test_the_busiest_are_offered_only_while_they_are_in_the_group():
    network = nx.complete_bipartite_graph(200, 2)
    for account in range(100):
        network.add_node(300 + account // 4, bipartite=1)
        network.add_edge(account, 300 + account // 4)
    assert busiest(densest_subgraph(network, biclique=True)).tolist() == [200, 201]
    assert busiest(densest_subgraph(network, biclique=True, include=[200])).tolist() == [201]
    assert not len(busiest(densest_subgraph(network, 2, exclude=[200, 201])))


def test_make_up_by_few_values_many_values_and_numbers():
    columns = {"few": ["a", "b", "", None] * 10, "many": [f"v{i}" for i in range(40)], "age": map(str, range(40))}
    graph = replace(as_graph(nx.path_graph(40)), attribute_source=pd.DataFrame(columns))
    few, many, age = (makeup(graph, name, np.array([0, 4, 39])).set_index("kind") for name in columns)
    assert few["members"].to_dict() == {"a": 2, "b": 0, NO_VALUE: 1}
    assert few.loc[NO_VALUE, "graph_share"] == 0.5
    assert set(many.index[:3]) == {"v0", "v4", "v39"} and many.index[-1] == OTHER
    assert age["members"].to_dict() == {"0 to 7": 2, "8 to 15": 0, "16 to 23": 0, "24 to 31": 0, "32 to 39": 1}
