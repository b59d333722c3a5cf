"""Round trips through other libraries' writers, packing, damage and limits."""

import bz2
import gzip
import json
import os
import tarfile
import zipfile
from contextlib import suppress
from io import BufferedReader, BytesIO, FileIO

import networkx as nx
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.io import mmwrite

from tdsp_core import InputError, LimitError, read_graph
from tdsp_core.io import limits
from tdsp_core.io.tables import columns
from tests.io.helpers import NUMBERED, PAIRS, links, read, rows, unordered, written

AWKWARD = [
    "NA",
    "007",
    "7",
    "#rain",
    "a,b",
    'say "hi"',
    "x;y",
    "Zoë",
    "北京",
    "=1+1",
    "<b>&",
    "a b",
    "%d",
    "1e3",
    "[x]",
]
graphs = st.lists(st.lists(st.sampled_from(AWKWARD), min_size=2, max_size=2, unique=True), min_size=1).map(nx.Graph)


def table(network):
    return nx.to_pandas_edgelist(network)


def workbook(network):
    def write(file):
        with pd.ExcelWriter(file, engine="openpyxl") as book:
            table(network).to_excel(book, index=False)
            for cell in (cell for row in book.book.active for cell in row):
                cell.data_type = "s"  # or =1+1 would be a formula

    return written(write)


WRITERS = {
    "csv": lambda network: table(network).to_csv(index=False).encode(),
    "tsv": lambda network: table(network).to_csv(sep="\t").encode("utf-16"),
    "xlsx": workbook,
    "parquet": lambda network: table(network).to_parquet(),
    "gml": lambda network: "\n".join(nx.generate_gml(network)).encode(),
    "graphml": lambda network: "\n".join(nx.generate_graphml(network)).encode(),
    "gexf": lambda network: "\n".join(nx.generate_gexf(network)).encode(),
    "node-link": lambda network: json.dumps(nx.node_link_data(network)).encode(),
    "adjacency json": lambda network: json.dumps(nx.adjacency_data(network)).encode(),
    "cytoscape": lambda network: json.dumps(nx.cytoscape_data(network)).encode(),
    "dot": lambda network: (
        "graph {" + ";".join(" -- ".join(json.dumps(v, ensure_ascii=False) for v in e) for e in network.edges) + "}"
    ).encode(),
}
MTX = written(lambda file: mmwrite(file, nx.to_scipy_sparse_array(nx.Graph(NUMBERED))))
NUMBERED_FILES = {
    "mtx": MTX,
    "dense mtx": written(lambda file: mmwrite(file, nx.to_numpy_array(nx.Graph(NUMBERED)))),
    "Network Repository": "%MatrixMarket matrix coordinate pattern symmetric\n5 5 7\n" + rows("{b} {a}", NUMBERED),
    "dimacs": "c x\np edge 5 7\n" + rows("e {a} {b}", NUMBERED),
    "metis": "5 7\n2 3 4\n1 3 4\n1 2 4\n1 2 3 5\n4\n",
    "pajek": '*Network x\n*Vertices 5\n1 "a b"\n*Arcs :1 "likes"\n1 2 0.5\n*Edgeslist\n1 3 4\n2 3 4\n4 3 5\n',
    "dot": "strict digraph { node [shape=box]; 1 -> {2 3 4} /* x */ 2:n -> 3 -> 4 [w=1]\nsubgraph s { 2, 5 } -> 4 }",
    "xgmml": "<graph>" + rows('<edge source="{a}" target="{b}"/>', NUMBERED) + "</graph>",
    "d3": json.dumps(
        {
            "nodes": [{"name": name} for name in "12345"],
            "links": [{"source": int(a) - 1, "target": int(b) - 1} for a, b in NUMBERED],
        }
    ),
    "gzip": gzip.compress(MTX),
    "bz2": bz2.compress(MTX),
}


def zipped(members):
    def write(file):
        with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, content in members.items():
                archive.writestr(zipfile.ZipInfo(name), content)

    return written(write)


def tarred(members):
    def write(file):
        with tarfile.open(fileobj=file, mode="w") as archive:
            for name, content in members.items():
                entry = tarfile.TarInfo(name)
                entry.size = len(content)
                archive.addfile(entry, BytesIO(content))

    return gzip.compress(written(write))


NUMBERED_FILES["SuiteSparse"] = tarred({"x/x_coord.mtx": b"0\n" * 999, "x/x.mtx": MTX})
NUMBERED_FILES["zip"] = zipped({"README": "x " * 999, "nodes.csv": "1\n" * 999, "e.txt": rows("{a} {b}", NUMBERED)})
ALL_FILES = {name: write(nx.Graph(PAIRS)) for name, write in WRITERS.items()} | {
    f"numbered {name}": content.encode() if isinstance(content, str) else content
    for name, content in NUMBERED_FILES.items()
}


@pytest.mark.parametrize("kind", WRITERS)
@settings(max_examples=20)
@given(network=graphs)
def test_awkward_names_survive_a_round_trip(kind, network):
    assert links(read(WRITERS[kind](network)), by="labels") == unordered(network.edges)


@pytest.mark.parametrize("kind", NUMBERED_FILES)
def test_numbered_formats(kind):
    assert links(read(NUMBERED_FILES[kind])) == unordered(NUMBERED)


def test_a_two_mode_pajek_matrix():
    assert links(read("*vertices 5 2\n*matrix\n1 0 1\n0 1 0\n")) == unordered(["13", "15", "24"])


@pytest.mark.parametrize("kind", ALL_FILES)
@settings(max_examples=40)
@given(place=st.floats(0, 1), lost=st.sampled_from([0, 1, 5, 10**6]), patch=st.binary(max_size=2))
def test_damage_raises_only_our_own_errors(kind, place, lost, patch):
    content = ALL_FILES[kind]
    at = int(place * len(content))
    with suppress(InputError, LimitError):
        assert read(content[:at] + patch + content[at + lost :]).num_vertices


@pytest.mark.parametrize("kind", ["xlsx", "parquet", "gml", "graphml", "gexf", "node-link", "dot", "numbered mtx"])
def test_a_cut_off_file_is_refused(kind):
    with pytest.raises(InputError, match="cut off"):
        read(ALL_FILES[kind][:-12])


def test_entities_are_never_expanded():
    with pytest.raises(InputError, match="entities"):
        read('<!DOCTYPE graphml [<!ENTITY a "b">]><graphml><graph><edge source="&a;" target="c"/></graph></graphml>')


@pytest.mark.parametrize(
    "content",
    ["*Vertices 20000000\n*Edges\n1 2\n", "graph [" + "a [" * 500, "<gexf>" + "<a>" * 500, "graph " + "{" * 500],
    ids=["vertices", "gml", "xml", "dot"],
)
def test_limits(content):
    with pytest.raises(LimitError):
        read(content)


def test_a_file_that_swells_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "BYTES_AT_ANY_SHRINKAGE", 1000)
    with pytest.raises(LimitError, match="unpacks"):
        read(gzip.compress(b"1 2\n" * 100_000))


@pytest.mark.parametrize("comment", ["// our lab, 2026\n", "/* our\n   lab */\n", "# our lab\n\n# again\n"])
def test_json_may_start_with_comments(comment):
    content = comment + json.dumps({"links": [{"source": a, "target": b} for a, b in PAIRS]}, indent=1)
    assert links(read(content)) == unordered(PAIRS)
    with pytest.raises(InputError, match=f"Line {comment.count(chr(10)) + 2}: the JSON is damaged"):
        read(content.replace("[", "oops [", 1))


CX2 = [
    {"CXVersion": "2.0"},
    {"attributeDeclarations": [{"nodes": {"name": {"a": "n"}}, "edges": {"score": {"a": "s", "v": 0.5}}}]},
    {"nodes": [{"id": 0, "v": {"n": "ana"}}, {"id": 5, "v": {"n": "ben"}}]},
    {"nodes": [{"id": 9, "v": {"n": "cy"}}]},
    {"edges": [{"id": 0, "s": 0, "t": 5, "v": {"s": 2, "source": "a paper"}}, {"id": 1, "s": 5, "t": 9}]},
]
CX = [
    {"metaData": []},
    {"edges": [{"@id": 7, "s": 0, "t": 5}, {"@id": 8, "s": 5, "t": 9}]},
    {"nodes": [{"@id": 0, "n": "ana"}, {"@id": 5, "n": "ben"}, {"@id": 9, "n": "cy"}]},
    {"edgeAttributes": [{"po": 7, "n": "weight", "v": "2"}, {"po": [8], "n": "weight", "v": "0.5"}]},
]
KUMU = {
    "elements": [{"_id": f"e{name}", "attributes": {"label": name}} for name in ("ana", "ben", "cy")],
    "connections": [
        {"from": "eana", "to": "ben", "attributes": {"weight": 2}},
        {"from": "ben", "to": "cy", "weight": 0.5},
    ],
}
WEIGHTED_PATHS = {
    "cx": json.dumps(CX),
    "cx2": json.dumps(CX2),
    "kumu": json.dumps(KUMU),
    "neo4j": "\n".join(
        json.dumps({"type": "relationship", "start": {"id": a}, "end": {"id": b}, "properties": {"weight": weight}})
        for a, b, weight in (("ana", "ben", 2), ("ben", "cy", 0.5))
    ),
    "lgl": "# ana\nben 2\n# ben\ncy 0.5\n",
    "dot defaults": "graph { edge [weight=0.5]; subgraph { edge [weight=2]; ana -- ben } ben -- cy }",
    "pajek project": "*Partition p\n*Vertices 1\n1\n*Network\n*Vertices 3\n1 ana\n2 ben\n3 cy\n*Edges\n1 2 2\n2 3 .5",
    "long rows": "from,ana,ben,cy\nto,ben,cy,cy\nweight,2,0.5,1\n",
}


@pytest.mark.parametrize("kind", WEIGHTED_PATHS)
def test_each_format_follows_its_own_rules(kind):
    graph = read(WEIGHTED_PATHS[kind])
    assert (graph.labels, graph.edges().tolist()) == (("ana", "ben", "cy"), [[0, 1], [1, 2]])
    assert graph.edge_weights().tolist() == [2, 0.5]


def test_no_line_of_neo4j_is_lost_in_silence():
    lines = WEIGHTED_PATHS["neo4j"].splitlines() * 2
    with pytest.raises(InputError, match="Item 4 of Neo4j"):
        read("\n".join([*lines[:3], lines[3].replace("relationship", "link")]))


@pytest.mark.parametrize("write", [nx.to_graph6_bytes, nx.to_sparse6_bytes])
@pytest.mark.parametrize("size", [8, 16, 23, 70])
def test_graph6_and_sparse6(write, size):
    network = nx.gnm_random_graph(size, 2 * size, seed=size)
    graph = read(write(network, header=size == 8))
    assert (graph.num_vertices, unordered(graph.edges().tolist())) == (size, unordered(network.edges))


@pytest.mark.parametrize("head", ["9 9 7\n", "%9 9 7\n", "%%MatrixMarket matrix coordinate pattern general\n% 7 9 9\n"])
@pytest.mark.parametrize("entry", ["{a} {b}", "{a} {b} {n}"])
def test_matrix_market_keeps_its_isolated_vertices(head, entry):
    graph = read(head + rows(entry, NUMBERED))
    assert (links(graph), graph.num_vertices) == (unordered(NUMBERED), 9)


@pytest.mark.parametrize("name", ["x.sif", ""])
def test_a_comma_in_a_sif_relation_is_no_separator(name):
    assert links(read(rows("{a} binds,blocks {b}"), name)) == unordered(PAIRS)


def test_graphml_drops_r_g_and_b_only_as_a_colour():
    network = nx.Graph([(1, 2, {"r": 0.7})])
    network.add_node(1, b=3)
    graph = read("\n".join(nx.generate_graphml(network)), weight="r")
    assert (graph.edge_weights().tolist(), list(graph.attributes)) == ([0.7], ["b"])
    network.add_node(1, r=1, g=2)
    assert read("\n".join(nx.generate_graphml(network))).attributes is None


def test_a_number_that_is_not_taken_as_the_weight_is_named():
    assert "could be the weight: “amount”" in str(read("graph { a -- b [amount=3] }").report)


def test_dot_gives_a_node_the_defaults_of_its_time():
    graph = read("graph { a; node [club=x]; a -- b; c [club=y] }")
    assert graph.attributes["club"].fillna("").tolist() == ["", "x", "y"]


def test_a_pipe_that_claims_to_be_seekable_is_read():
    class AsOnWindows(BufferedReader):
        def seekable(self):
            return True

        def seek(self, *_):
            return 0

        tell = seek

    out, into = os.pipe()
    os.write(into, rows("{a} {b}").encode())
    os.close(into)
    with AsOnWindows(FileIO(out)) as pipe:
        assert links(read_graph(pipe)) == unordered(PAIRS)


def gexf(*edges):
    declared = '<attributes class="edge"><attribute id="0" title="confidence"/></attributes>'
    listed = "".join(
        f'<edge source="{n}" target="hub" {weight}><attvalues><attvalue for="0" value="0.5"/></attvalues></edge>'
        for n, weight in enumerate(edges)
    )
    return f"<gexf><graph>{declared}<edges>{listed}</edges></graph></gexf>"


def dot(*edges):
    return "graph {" + "".join(f"{n} -- hub [confidence=0.5 {weight}];" for n, weight in enumerate(edges)) + "}"


@pytest.mark.parametrize("plain", [1, 1500])
@pytest.mark.parametrize("spelled", [gexf, dot])
def test_a_weight_that_is_left_out_is_one_even_on_the_first_edges(spelled, plain):
    assert sorted(read(spelled(*[""] * plain, 'weight="3"')).edge_weights()) == [1] * plain + [3]
    assert set(read(spelled("", 'weight="3"'), weight="confidence").edge_weights()) == {0.5}
    assert set(read(spelled("", "")).edge_weights()) == {0.5}


def test_json_does_not_mix_two_columns_of_weights():
    links = [{"source": "a", "target": "b", "confidence": 0.5}, {"source": "b", "target": "c", "weight": 3}]
    assert str(read(json.dumps({"links": links})).edge_weights().tolist()) == "[nan, 3.0]"


def test_so_is_one_in_lgl():
    assert read("# a\nb\nc 2.5\n", "g.lgl").edge_weights().tolist() == [1, 2.5]
    assert read("# a\nb\nc\n", "g.lgl").weights is None


def test_text_may_stand_above_pajeks_vertices():
    graph = read('Friends at school, 1998\nby class\n*Vertices 3\n1 "a"\n2 "b"\n3 "c"\n*Edges\n1 2\n2 3\n')
    assert links(graph, "labels") == unordered(["ab", "bc"])


@pytest.mark.parametrize(
    "content",
    [
        '{"type":"node","id":"0","labels":["Person"],"properties":{"name":"Ana","title":"Dr"}}\n'
        '{"type":"node","id":"1","labels":["Movie"],"properties":{"title":"Up"}}\n'
        '{"type":"relationship","id":"0","label":"SAW","start":{"id":"0"},"end":{"id":"1"}}\n',
        '<graphml><graph><node id="n0" labels=":Person"><data key="name">Ana</data><data key="title">Dr</data></node>'
        '<node id="n1" labels=":Movie"><data key="title">Up</data></node><edge source="n0" target="n1"/>'
        "</graph></graphml>",
    ],
)
def test_each_kind_of_neo4j_node_shows_its_own_name(content):
    assert read(content).labels == ("Ana", "Up")


@pytest.mark.parametrize(("true_id", "ids"), [("a b", ("a b", "c")), ("c", ("a_b", "c"))])
def test_graphml_gives_back_the_ids_that_it_could_not_spell(true_id, ids):
    nodes = f'<node id="a_b"><data key="v">{true_id}</data></node><node id="c"/>'
    key, edge = '<key id="v" for="node" attr.name="vertex_id"/>', '<edge source="a_b" target="c"/>'
    graph = read(f"<graphml>{key}<graph>{nodes}{edge}</graph></graphml>")
    assert (graph.ids, graph.num_edges) == (ids, 1)


def test_the_keys_of_the_ends_are_worked_out_once_for_records_that_are_alike(monkeypatch):
    calls, promised_ends = [], columns.promised_ends
    monkeypatch.setattr(columns, "promised_ends", lambda names: calls.append(names) or promised_ends(names))
    assert read(json.dumps([{"payer": n, "payee": n + 1} for n in range(500)])).num_edges == 500
    assert len(calls) < 20


def test_half_a_surrogate_pair_in_json_is_a_question_mark():
    graph = read(r'[{"source": "a\ud83d", "target": "\uD83D\uDE00\\ud83d", "kind": "\ude00"}]')
    assert (graph.ids, graph.report.values) == (("a?", "😀\\ud83d"), {"kind": ["?"]})


def test_an_end_in_json_may_be_the_one_node_of_that_name():
    nodes = [{"id": 1, "name": "ana"}, {"id": 2, "name": "ben"}, {"id": 3, "name": "ben"}]
    graph = read(json.dumps({"nodes": nodes, "links": [["ana", 2], [3, "ben"]]}))
    assert links(graph) == unordered([("1", "2"), ("3", "ben")])


def test_a_nested_attribute_is_not_taken_for_an_end():
    link = {"startNode": "a", "endNode": "b", "properties": {"from": 1990, "to": 1995}}
    assert read(json.dumps({"relationships": [link]})).ids == ("a", "b")


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("x.sif", rows('"{a}","interacts with","{b}"')),
        ("x.sif", rows("lone {n}", PAIRS * 20) + rows("{a}\tpp\t{b}")),
        ("", rows("{a},{b},\"{{'weight': {n}, 'x': 2}}\"")),
        ("", json.dumps([{"x": 1, "y": 2, "data": {"source": a, "target": b}} for a, b in PAIRS])),
        ("", json.dumps({"nodes": [{"_id": "7f", "name": "ana"}], "links": PAIRS})),
    ],
    ids=[
        "quoted SIF",
        "SIF of mostly lone vertices",
        "quoted dictionaries",
        "a place beside the data",
        "MongoDB's ids",
    ],
)
def test_what_stands_around_the_ends_does_not_hide_them(name, content):
    assert links(read(content, name)) == unordered(PAIRS)


def test_a_graphml_key_may_be_declared_for_the_other_kind():
    edge = '<edge source="a" target="b"><data key="d">3</data></edge>'
    graph = read(f'<graphml><key id="d" for="node" attr.name="weight"/><graph>{edge}</graph></graphml>')
    assert graph.edge_weights().tolist() == [3]
