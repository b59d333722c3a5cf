"""Weights, and the keywords that choose edges by them."""

import json

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy.io import mmwrite
from scipy.sparse import coo_array

from tdsp_core import InputError, as_graph
from tdsp_core.figures.weight_histogram import weight_histogram
from tdsp_core.io.building.weights import histogram
from tests.io.helpers import read, written

WEIGHTS = {"12": 0.1, "13": 2.5, "23": 3.0, "34": 0.7}
NETWORK = nx.Graph((*pair, {"weight": weight}) for pair, weight in WEIGHTS.items())
FRAME = nx.to_pandas_edgelist(NETWORK)
CONTACTS = "from,to,score\na,b,0.1\nb,a,0.2\nb,c,-0.5\nc,d,\nd,d,9\n"


def lines(template):
    return "".join(template.format(*pair, weight) + "\n" for pair, weight in WEIGHTS.items())


def weights(graph):
    pairs = ("".join(sorted(graph.labels[end] for end in edge)) for edge in graph.edges())
    return {pair: None if np.isnan(one) else one for pair, one in zip(pairs, graph.edge_weights(), strict=True)}


FILES = {
    "csv": FRAME.to_csv(index=False),
    "no header": lines("{} {} {}"),
    "xlsx": written(lambda file: FRAME.to_excel(file, index=False)),
    "parquet, float32": FRAME.astype({"weight": "float32"}).to_parquet(),
    "matrix": nx.to_pandas_adjacency(NETWORK).to_csv(),
    "braces": "\n".join(nx.generate_edgelist(NETWORK)),
    "gml": "\n".join(nx.generate_gml(NETWORK)),
    "graphml": "\n".join(nx.generate_graphml(NETWORK)),
    "gexf": "\n".join(nx.generate_gexf(NETWORK)),
    "pajek": "\n".join(nx.generate_pajek(NETWORK)),
    "json": json.dumps(nx.node_link_data(NETWORK)),
    "mtx": written(lambda file: mmwrite(file, nx.to_scipy_sparse_array(NETWORK), symmetry="general")),
    "dot": "graph {" + lines("{} -- {} [weight={}]") + "}",
    "dimacs": "p edge 4 4\n" + lines("e {} {} {}"),
    "xgmml": "<graph>" + lines('<edge source="{}" target="{}"><att name="score" value="{}"/></edge>') + "</graph>",
}


@pytest.mark.parametrize("kind", FILES)
@pytest.mark.parametrize("repeats", [None, "sum"])
def test_every_format_keeps_its_weights(kind, repeats):
    assert weights(read(FILES[kind], repeats=repeats)) == WEIGHTS


@pytest.mark.parametrize(
    "source",
    [
        NETWORK,
        nx.Graph((*pair, {"weight": np.float32(weight)}) for pair, weight in WEIGHTS.items()),
        NETWORK.edges(data=True),
        [(*pair, weight) for pair, weight in WEIGHTS.items()],
        igraph.Graph.TupleList(NETWORK.edges(data="weight"), weights=True),
        FRAME,
        FRAME.astype({"weight": "float32"}),
        FRAME.astype({"weight": "Float32"}),
        FRAME.set_axis(range(3), axis=1),
        coo_array((np.float32(list(WEIGHTS.values())), ([1, 1, 2, 3], [2, 3, 3, 4])), shape=(5, 5)),
    ],
)
def test_python_objects_keep_their_weights(source):
    assert weights(as_graph(source)) == WEIGHTS
    assert weights(as_graph(source, min_weight=0.7, max_weight=2.5)) == {"13": 2.5, "34": 0.7}


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, {"ab": 0.2, "bc": -0.5, "cd": None}),
        ({"repeats": "sum"}, {"ab": 0.3, "bc": -0.5, "cd": None}),
        ({"repeats": "sum", "min_weight": 0.3}, {"ab": 0.3}),
        ({"repeats": "count"}, {"ab": 2, "bc": 1, "cd": 1}),
        ({"repeats": "count", "min_weight": 2}, {"ab": 2}),
        ({"min_weight": 0}, {"ab": 0.2}),
        ({"min_weight": 0, "keep_unweighted": True}, {"ab": 0.2, "cd": None}),
        ({"absolute_weights": True, "min_weight": 0.3}, {"bc": 0.5}),
        ({"min_weight": -1, "max_weight": 0.1}, {"ab": 0.1, "bc": -0.5}),
    ],
)
def test_the_keywords_mean_the_same_for_files_and_objects(options, expected):
    frame = pd.DataFrame([line.split(",") for line in CONTACTS.split()[1:]], columns=["from", "to", "score"])
    network = nx.from_pandas_edgelist(frame, "from", "to", True, nx.MultiGraph)
    for graph in (read(CONTACTS, **options), as_graph(frame, **options), as_graph(network, **options)):
        assert (weights(graph), graph.num_vertices) == (expected, 4)


def test_a_graph_can_be_weighed_again():
    graph = read(CONTACTS, nodes="id,age\na,3\n")
    again = as_graph(graph, absolute_weights=True, min_weight=0)
    assert (weights(again), again.attributes["age"][0]) == ({"ab": 0.2, "bc": 0.5}, 3)
    assert as_graph(graph) is graph
    with pytest.raises(InputError, match="one weight an edge"):
        as_graph(graph, repeats="count")


def test_a_matrix_of_ones_has_no_weights():
    assert read(",a,b,c\na,0,1,1\nb,1,0,0\nc,1,0,0\n").weights is None
    assert as_graph(nx.to_scipy_sparse_array(nx.path_graph(3))).weights is None


@pytest.mark.parametrize("least", [-8, -300])
def test_p_values_get_a_bar_for_each_power_of_ten_or_few(least):
    values = np.logspace(least, 0, 200)
    bars = histogram(values)
    assert bars.logarithmic
    assert sum(bars.counts) == len(values)
    assert max(bars.counts) < len(values) / 4
    assert len(weight_histogram(bars, 0, 0.05).layout.shapes) == 1
    assert not histogram(np.linspace(1e-9, 1, 200)).logarithmic


def in_every_form(frame):
    """The same edges and numbers, read from a table, from graph formats and from Python objects."""
    network = nx.from_pandas_edgelist(frame, edge_attr=True, create_using=nx.MultiDiGraph)
    texts = frame.to_csv(index=False), frame.to_json(orient="records")
    lines = nx.generate_edgelist(network), nx.generate_graphml(network), nx.generate_gml(network)
    return [*map(read, [*texts, *map("\n".join, lines)]), *map(as_graph, (frame, network, network.edges(data=True)))]


@pytest.mark.parametrize(
    ("numbers", "expected"),
    [
        ({"r": [7, 2, 40, 3], "g": [5, 9, 2, 8]}, None),
        ({"r": [0.7, 0.2, 0.4, 0.3], "g": [5, 9, 2, 8]}, [0.2, 0.3, 0.4, 0.7]),
        ({"amount": [7, 2, 40, 3], "year": [2001, 2004, 2003, 2002]}, [2, 3, 7, 40]),
        ({"saint_score": [7, 2, 40, 3], "amount": [5, 9, 2, 8]}, [2, 3, 7, 40]),
        ({"flow_id": [7, 2, 40, 3]}, None),
    ],
)
def test_one_rule_names_the_weight_wherever_the_edges_come_from(numbers, expected):
    for graph in in_every_form(pd.DataFrame({"source": list("aabc"), "target": list("bccd")} | numbers)):
        assert (None if graph.weights is None else sorted(graph.edge_weights())) == expected


@pytest.mark.parametrize(
    ("numbers", "expected"), [({"amount": [2, 7] * 4 + [90]}, [36, 90]), ({"seconds": [20] * 9}, [1, 8])]
)
def test_a_log_adds_up_wherever_it_comes_from(numbers, expected):
    for graph in in_every_form(pd.DataFrame({"source": list("aaaaaaaab"), "target": list("bbbbbbbbc")} | numbers)):
        assert sorted(graph.edge_weights()) == expected


def test_a_log_of_messages_counts_them_and_asks_about_their_bytes():
    log = pd.DataFrame([("a", "b", 10 + n) for n in range(8)] + [("b", "c", 9000)], columns=["from", "to", "bytes"])
    content = log.to_csv(index=False)
    for graph in read(content), read(log.to_json(orient="records")), as_graph(log):
        assert (weights(graph), "“bytes”" in graph.report.doubts[0]) == ({"ab": 8, "bc": 1}, True)
    summed = read(content, **read(content).report.alternatives[0].options)
    assert (weights(summed), summed.report.doubts) == ({"ab": 108, "bc": 9000}, [])
