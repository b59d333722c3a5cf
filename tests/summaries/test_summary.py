from dataclasses import replace
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

from tdsp_core import InputError, as_graph, find_communities, find_groups, load_sample
from tdsp_core.summaries.bridges import bridge_table
from tdsp_core.summaries.lookup import look_up, nearest_group
from tdsp_core.summaries.memberships import ranks_of
from tdsp_core.summaries.naming import Theme, distinct_names
from tdsp_core.summaries.summary import summarise
from tdsp_core.summaries.terms import read_terms
from tests.summaries.given import given_groups, nested_groups


def group_table(groups):
    return summarise(groups).table


def cliques(*sizes):
    """Apart from each other. The second has the members b0, b1 and so on."""
    teams = [[f"{letter}{i}" for i in range(size)] for letter, size in zip("abcdefghij", sizes, strict=False)]
    return nx.Graph(pair for team in teams for pair in combinations(team, 2))


def by_letter(summary, column):
    return {group.labels[0][0]: cell for group, cell in zip(summary.groups, summary.table[column], strict=True)}


@pytest.fixture(scope="module")
def houses():
    """Two cliques that share Jon-Snow, a hanger-on, and a pair apart."""
    stark, watch = ["Jon-Snow", "Arya", "Sansa", "Bran", "Robb"], ["Jon-Snow", "Sam_Tarly", "Edd", "Grenn"]
    edges = [*combinations(stark, 2), *combinations(watch, 2), ("Gilly", "Sam_Tarly"), ("x", "y")]
    return given_groups(edges, [stark, watch])


def test_the_table_and_the_line_on_the_graph(houses):
    summary = summarise(houses)
    assert list(summary.table) == ["rank", "name", "size", "tightness", "separation", "community", "leading"]
    row = summary.table.drop(columns="community").iloc[0].tolist()
    assert row == [1, "Jon-Snow, Arya", 5, 1, pytest.approx(20 / 23), "Jon-Snow, Arya, Sansa, …"]
    assert summary.coverage == (
        "11 vertices, 18 edges, 2 components. 73% of the vertices are in a group, 1 of them in several."
    )
    assert "community" not in summary.communities.table and summary.communities.columns["rank"].title == "Community"


def test_weights_choose_the_leading_members_and_commas_in_names_stay_clear():
    graph = nx.complete_graph(["Lee, A", "Lee, B", "Wu, C"])
    nx.set_edge_attributes(graph, dict(zip(graph.edges, [0.5, 0.7, 0.9], strict=True)), "weight")
    [row] = group_table(find_groups(graph)).to_dict("records")
    assert row["leading"] == "Wu, C; Lee, B; Lee, A" and row["mean_weight"] == pytest.approx(0.7)


def test_a_group_inside_another_names_the_smallest_that_holds_it():
    table = group_table(nested_groups())
    assert table["part_of"].fillna(0).tolist() == [0, 3, 1, 0]


def test_a_block_is_counted_by_side():
    groups = find_groups(load_sample("davis"))
    table = group_table(groups)
    assert table["second_side"].tolist() == [groups.graph.sides[group.positions].sum() for group in groups]
    assert summarise(groups).columns["first_side"].title == groups.graph.side_names[0]
    assert "over_represented" not in table


def test_footballs_conferences_name_its_groups():
    table = group_table(find_groups(load_sample("football"))).set_index("name")
    assert table.loc["Atlantic Coast", "over_represented"] == "conference: Atlantic Coast (9 of 9)"
    assert table.loc["Atlantic Coast", "q"] < 1e-9 and table.index.is_unique


def test_a_term_names_a_group_before_an_attribute_and_that_before_its_members():
    network = cliques(8, 8, 8, 8, 8)
    for vertex, about in network.nodes.items():
        about["place"] = {"a": "north", "b": "south", "c": "7"}.get(vertex[0], f"{vertex} isle")
        about["score"] = ord(vertex[0]) + int(vertex[1]) / 10
    graph = as_graph(network)
    terms = read_terms(graph, {"ribosome": [f"a{i}" for i in range(7)], "any": graph.ids})
    summary = summarise(find_groups(graph), terms)
    assert by_letter(summary, "name") == {"a": "ribosome", "b": "south", "c": "place: 7", "d": "d0, d1", "e": "e0, e1"}
    assert by_letter(summary, "over_represented")["a"] == "ribosome (7 of 8)"
    assert by_letter(summary, "over_represented")["e"] == "score: 101 to 101.7 (8 of 8)"


@pytest.mark.parametrize("form", ["{}; {}", "{}|{}", "{}, {}", "['{}', '{}']"])
def test_an_attribute_may_list_several_values(form):
    network = cliques(8, 8, 8, 8)
    for vertex, about in network.nodes.items():
        tags = f"shade {vertex[1]}", f"team {vertex[0]}"
        about["tags"] = "shade 0" if vertex == "a0" else form.format(*(tags if vertex[1] < "5" else tags[::-1]))
    found = by_letter(summarise(find_groups(network)), "over_represented")
    assert (found["a"], found["b"]) == ("tags: team a (7 of 8)", "tags: team b (8 of 8)")


def test_attributes_dealt_out_at_random_on_two_sides_name_nothing():
    network = nx.disjoint_union_all([nx.complete_bipartite_graph(30, 4)] * 6 + [nx.complete_bipartite_graph(4, 30)] * 6)
    rng = np.random.default_rng(1)
    for about in network.nodes.values():
        about["kind"] = rng.choice(["book", "film"] if about["bipartite"] else ["free", "paid"])
    groups = find_groups(network)
    assert len(groups) == 12 and "over_represented" not in group_table(groups)


def test_a_term_that_few_members_have_is_shown_but_names_nothing():
    graph = as_graph(cliques(30, 30, 30, 30, 30))
    terms = {"rare": [f"a{i}" for i in range(5)], "common": [f"b{i}" for i in range(6)], "any": graph.ids}
    summary = summarise(find_groups(graph), read_terms(graph, terms))
    assert by_letter(summary, "over_represented")["a"] == "rare (5 of 30)"
    assert [by_letter(summary, "name")[letter] for letter in "ab"] == ["a0, a1", "common"]


def test_a_term_names_a_block_that_has_it_on_its_small_side():
    graph = as_graph(nx.disjoint_union_all([nx.complete_bipartite_graph(30, 4)] * 6))
    terms = read_terms(graph, {"films": range(30, 34), "any": graph.ids})
    assert "films" in summarise(find_groups(graph), terms).names


def test_a_community_is_not_called_as_the_tight_group_with_its_leaders(houses):
    summary = summarise(houses)
    assert summary.names[0] == "Jon-Snow, Arya"
    assert summarise(find_communities(cliques(5, 2))).names == ["a0, a1 +3", "b0, b1"]


def test_no_two_names_are_alike():
    graph = as_graph(nx.complete_graph([f"4932.{letter}" for letter in "abcd"]))
    theme = Theme("ribosome", "", 2, 0.0)
    members = [[0, 1], [0, 2], [0, 1], [1, 0, 2], [1, 0], [1, 0]]
    names = distinct_names(graph, members, {1: theme, 2: theme}, counts_rest=False)
    assert names == ["ribosome (a)", "ribosome (c)", "a, b", "b, c", "b (2)", "b (3)"]


def test_a_small_group_full_of_hits_comes_before_a_large_one_with_as_many():
    network = cliques(40, 30, 30, 6)
    summary = replace(summarise(find_groups(network)), sought="a1 a2 a3 a4 a5 d1 d2 d3 d4 zz")
    first, second, third = summary.ranked.iloc[:3].to_dict("records")
    assert (first["size"], first["hits"], first["hit_names"]) == (6, 4, "d1, d2, d3, d4")
    assert first["hits_q"] < 0.01 < second["hits_q"] and (second["hits"], third["hits"]) == (5, 0)
    assert summary.lookup.unknown == ["zz"] and summary.communities.ranked["hits"].iloc[0] == 4


def test_the_mean_is_over_the_members_that_have_a_value():
    network = cliques(4, 4, 4)
    nx.set_node_attributes(network, {"a0": "1.5", "a1": "-0.5", "a2": "NA", "b0": "-2.25"}, "fold")
    nx.set_node_attributes(network, "text", "kind")
    summary = replace(summarise(find_groups(network)), mean_of="fold")
    assert by_letter(summary, "mean") == pytest.approx({"a": 0.5, "b": -2.25, "c": np.nan}, nan_ok=True)
    with pytest.raises(InputError, match="no numbers"):
        _ = replace(summary, mean_of="kind").table


@pytest.mark.parametrize("weighted", [False, True])
def test_bridges_are_ranked_by_participation_coefficient(weighted):
    network = nx.les_miserables_graph()
    communities = find_communities(network, weighted=weighted)
    home = {vertex: group.rank for group in communities for vertex in group.vertices}
    expected = {}
    for vertex, links in network.adjacency():
        shares = np.bincount([home[other] for other in links], [x["weight"] ** weighted for x in links.values()])
        if np.count_nonzero(shares) > 1:
            expected[vertex] = 1 - ((shares / shares.sum()) ** 2).sum()
    table = bridge_table(communities)
    assert dict(zip(table["Name"], table["Participation"], strict=True)) == pytest.approx(expected) and expected
    assert table["Participation"].round(9).is_monotonic_decreasing
    assert table["Community"].tolist() == [home[name] for name in table["Name"]]


def test_an_empty_list_has_an_empty_table():
    graph = as_graph(nx.star_graph(5))
    summary = replace(summarise(find_groups(graph), read_terms(graph, {"x": [1, 2]})), sought="1, 2")
    assert summary.ranked.empty and summary.terms_of().empty and summary.lookup.ungrouped == [1, 2]
    assert bridge_table(summary.groups).empty


@pytest.mark.parametrize(
    ("text", "numbers", "counts", "unknown"),
    [
        ("jon snow", [0, 1], [1, 1], []),
        ("tarl", [1], [1], []),
        ("SAM TARLY, edd, arya, Hodor", [1, 0], [2, 1], ["Hodor"]),
        ("Hodor Osha Jojen Meera Bran", [0], [1], ["Hodor", "Osha", "Jojen", "Meera"]),
        ("Hodor", [], [], ["Hodor"]),
    ],
)
def test_names_find_their_groups(houses, text, numbers, counts, unknown):
    found = look_up(houses, text)
    assert (found.numbers.tolist(), found.counts.tolist(), found.unknown) == (numbers, counts, unknown)


def test_a_vertex_in_no_group_is_told_the_nearest(houses):
    [gilly], [far] = look_up(houses, "gilly").ungrouped, look_up(houses, "x").ungrouped
    assert ranks_of(houses, gilly) == []
    assert nearest_group(houses, gilly) == (2, 1) and nearest_group(houses, far) == (0, 0)
