"""flow, lp, supermodular and grow against brute force and against plain restatements of the paper."""

import random
import subprocess
from fractions import Fraction
from itertools import count, pairwise

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tdsp_core as tdsp
from tdsp_core import cliques
from tdsp_core.question import Motif
from tdsp_core.solvers.paper import highs
from tdsp_core.solvers.paper.clique_network import Network
from tdsp_core.work import OutOfTime, Work
from tests.brute_force import best_set, cliques_of, density_of, small_problems

EXACT = ["flow", "lp", "supermodular"]
HOSTS = ["Alexander (R-TN)", "Allard (R-CO)", "Allen (R-VA)"]


@pytest.mark.parametrize("method", EXACT)
@settings(max_examples=200)
@given(problem=small_problems(largest_k=6))
def test_exact_methods_give_the_largest_optimal_set(method, problem):
    graph, k, include = problem
    density, members = best_set(graph, k, include)
    found = tdsp.densest_subgraph(graph, k, method, include=include)
    assert (found.density, found.upper_bound, set(found.vertices)) == (density, density, members)
    assert not found.stopped_early
    assert not (density and found.notes)


@pytest.mark.parametrize("method", EXACT)
@pytest.mark.parametrize("seed", range(12))
def test_exact_methods_agree_with_exact_on_larger_graphs(method, seed):
    rng = random.Random(seed)
    graph = [
        nx.gnp_random_graph(40, 0.3, seed=seed),
        nx.powerlaw_cluster_graph(120, 4, 0.7, seed=seed),
        nx.relaxed_caveman_graph(6, 9, 0.1, seed=seed),
        nx.disjoint_union_all([nx.complete_graph(6)] * 5 + [nx.path_graph(20)]),
    ][seed % 4]
    chosen = rng.sample(list(graph), 6)
    question = {"k": rng.randint(2, 4), "include": chosen[: rng.choice([0, 3])], "exclude": chosen[3:]}
    found, known = (tdsp.densest_subgraph(graph, method=name, **question) for name in (method, "exact"))
    assert (found.vertices, found.density, found.optimal) == (known.vertices, known.density, True)
    assert found.notes == known.notes


def papers_network(graph, k, alpha, include):
    network = nx.DiGraph()
    found = cliques_of(graph, k)
    for vertex in graph:
        own = [clique for clique in found if vertex in clique]
        network.add_edge("source", vertex, **({} if vertex in include else {"capacity": len(own)}))
        network.add_edge(vertex, "sink", capacity=k * alpha)
        network.add_edges_from(((vertex, clique) for clique in own), capacity=1)
        network.add_edges_from(((clique, vertex) for clique in own), capacity=k - 1)
    return network


@settings(max_examples=40)
@given(small_problems(most_vertices=7, largest_k=4))
def test_flow_keeps_each_step_of_the_bisection_on_the_papers_network(problem):
    graph, k, include = problem
    optimum, _ = best_set(graph, k, include)
    trace = tdsp.densest_subgraph(graph, k, "flow", include=include).trace
    assert (trace is not None) == (optimum > 0)
    steps = trace.steps if trace else ()
    for step in steps:
        assert step.lower < optimum <= step.upper
        assert step.alpha == (step.lower + step.upper) / 2
        assert step.beaten == (optimum > step.alpha)
        assert step.cut == nx.maximum_flow_value(papers_network(graph, k, step.alpha, include), "source", "sink")
        assert step.beaten == (density_of(graph, k, step.source_side.tolist()) > step.alpha)
    for step, following in pairwise(steps):
        halves = (step.lower, step.alpha), (step.alpha, step.upper)
        assert (following.lower, following.upper) == halves[step.beaten]


@given(small_problems(most_vertices=8), st.lists(st.fractions(0, 6, max_denominator=12), min_size=1, max_size=4))
def test_one_network_answers_any_sequence_of_alphas(problem, alphas):
    graph, k, include = problem
    found, size = cliques_of(graph, k), len(graph)
    required = np.isin(np.arange(size), include)
    network = Network(cliques.listed(tdsp.as_graph(graph), Motif(k)), size, required)
    sets = [group for bits in range(2**size) if (group := {v for v in graph if bits >> v & 1}) >= set(include)]
    for alpha in alphas:
        gains = [sum(clique <= group for clique in found) - alpha * len(group) for group in sets]
        best = [group for group, gain in zip(sets, gains, strict=True) if gain == max(gains)]
        cut = network.min_cut(alpha)
        assert cut.capacity == k * (len(found) - max(gains))
        assert set(np.flatnonzero(cut.smallest)) == set.intersection(*best)


def test_capacities_may_pass_32_bits_and_are_refused_before_they_pass_64():
    network = Network(np.array([[0, 1, 2]]), 3)
    just_below = Fraction(1, 3) - Fraction(1, 2**50)
    assert network.min_cut(just_below).capacity == 9 * just_below
    with pytest.raises(tdsp.LimitError, match="64-bit"):
        network.min_cut(Fraction(1, 2**62))


@pytest.fixture
def started_processes(monkeypatch):
    processes, start = [], subprocess.Popen
    monkeypatch.setattr(subprocess, "Popen", lambda *a, **kw: processes.append(start(*a, **kw)) or processes[-1])
    return processes


def test_a_large_linear_program_is_solved_in_its_own_process(started_processes):
    found = tdsp.densest_subgraph(tdsp.load_sample("senate"), 3, "lp", include=HOSTS)
    assert (found.density, found.optimal, found.notes) == (Fraction(16442, 49), True, ())
    assert [process.returncode for process in started_processes] == [0]


def test_cancelling_ends_that_process(started_processes):
    def cancel(stage, done):
        if started_processes:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        tdsp.densest_subgraph(tdsp.load_sample("polblogs"), 3, "lp", progress=cancel)
    assert started_processes[0].returncode not in (None, 0)


def test_a_wrong_answer_of_the_linear_program_is_caught_by_the_check(monkeypatch):
    monkeypatch.setattr(highs, "vertex_values", lambda listed, required: np.arange(34.0))
    found = tdsp.densest_subgraph(tdsp.load_sample("karate"), 3, "lp")
    assert found.density == found.upper_bound == Fraction(8, 3)
    assert "missed the optimum" in found.notes[0]


def test_supermodular_stores_no_cliques(monkeypatch):
    monkeypatch.delattr(cliques, "stored")
    monkeypatch.delattr(cliques, "listed")
    found = tdsp.densest_subgraph(tdsp.load_sample("senate"), 8, "supermodular", memory_gb=0.002)
    assert found.density == found.upper_bound == Fraction(224372292, 47)


def test_supermodular_stays_truthful_where_counts_outrun_floats():
    graph = nx.complete_graph(62)
    graph.remove_edges_from([(0, 1), (1, 2), (3, 4), (5, 6), (5, 7), (5, 8)])
    found, known = (tdsp.densest_subgraph(graph, 28, method) for method in ("supermodular", "peel"))
    assert found.num_cliques == tdsp.count_cliques(found.subgraph, 28)
    assert known.density <= found.upper_bound
    assert found.optimal or "Floats" in found.notes[0]


@pytest.mark.parametrize(
    ("method", "graph", "options"),
    [
        ("flow", nx.complete_graph(100), {"k": 12}),
        ("flow", nx.complete_graph(60), {"memory_gb": 0.001}),
        ("lp", nx.complete_graph(100), {"time_limit": 60}),
        ("supermodular", nx.path_graph(2_000), {"k": 2}),
        ("supermodular", nx.gnp_random_graph(200, 0.7, seed=1), {"k": 9}),
    ],
)
def test_a_method_that_is_too_slow_names_the_one_to_use(method, graph, options):
    with pytest.raises(tdsp.LimitError, match=f"too big for the method '{method}'.*Use the method 'exact'"):
        tdsp.densest_subgraph(graph, method=method, **options)


@pytest.mark.parametrize("method", [*EXACT, "grow"])
@pytest.mark.parametrize("include", [[], ["12"]])
def test_time_may_run_out_at_any_step(method, include, monkeypatch):
    graph = tdsp.load_sample("karate")
    optimum = tdsp.densest_subgraph(graph, 2, include=include).density
    monkeypatch.setattr("tdsp_core.solvers.greedy.grow.SLICE", 500)
    for last_step in count():
        steps = count()

        def step(work, stage, done=None, steps=steps, last_step=last_step):
            if work.time_limit == 60 and next(steps) >= last_step:
                raise OutOfTime

        monkeypatch.setattr(Work, "step", step)
        found = tdsp.densest_subgraph(graph, 2, method, include=include, time_limit=60)
        assert found.density == Fraction(found.num_edges, found.size) <= optimum <= found.upper_bound
        assert set(include) <= set(found.vertices)
        if not found.stopped_early:
            break
        assert "time limit" in found.notes[0]
    assert last_step > 1


def grown_plainly(graph, k, include):
    found = cliques_of(graph, k)
    degree = {vertex: sum(vertex in clique for clique in found) for vertex in graph}
    members = set(include) or {max(graph, key=degree.get)}
    passed = [set(members)]

    def merit(vertex):
        overlaps = [len(clique & members) for clique in found if vertex in clique]
        return overlaps.count(k - 1), sum(overlaps), degree[vertex], -vertex

    while neighbours := nx.node_boundary(graph, members):
        members.add(max(neighbours, key=merit))
        passed.append(set(members))
    best = max(passed, key=lambda group: (density_of(graph, k, group), len(group)))
    return best if density_of(graph, k, best) else set(include)


@settings(max_examples=300)
@given(small_problems(largest_k=6))
def test_grow_follows_the_papers_rule_and_has_a_true_bound(problem):
    graph, k, include = problem
    found = tdsp.densest_subgraph(graph, k, "grow", include=include)
    assert set(found.vertices) == grown_plainly(graph, k, include)
    assert density_of(graph, k, found.vertices) == found.density <= best_set(graph, k, include)[0] <= found.upper_bound


def test_grow_stays_with_the_hosts_where_exact_takes_a_far_clique():
    graph = nx.disjoint_union(nx.complete_graph(4), nx.complete_graph(9))
    assert tdsp.densest_subgraph(graph, include=[0]).vertices == [0, *range(4, 13)]
    found = tdsp.densest_subgraph(graph, method="grow", include=[0])
    assert (found.vertices, found.optimal, found.notes) == ([0, 1, 2, 3], False, ())


@pytest.mark.parametrize(
    ("include", "members", "note"),
    [
        ([], [3, 4, 5, 6], "grew from 3"),
        ([0, 3], [0, 3, 4, 5, 6], "different components"),
        ([7], [7], "No triangle can be reached"),
    ],
)
def test_grow_explains_odd_cases(include, members, note):
    graph = nx.disjoint_union_all([nx.complete_graph(3), nx.complete_graph(4), nx.path_graph(3)])
    found = tdsp.densest_subgraph(graph, method="grow", include=include)
    assert found.vertices == members
    assert note in found.notes[0]
